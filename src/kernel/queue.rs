//! The monomials of a polynomial in mid-reduction, largest first.

use super::{Id, Monomials};

const ABSENT: u32 = u32::MAX;

/// A binary heap in which each waiting monomial holds a small *slot*, so that the sums stay dense.
/// The standard heap cannot serve, because long monomials compare through their table.
#[derive(Default)]
pub struct Queue {
    heap: Vec<Entry>,
    /// The table's width when the keys were made.
    width: u32,
    slot_of: Vec<u32>,
    free_slots: Vec<u32>,
    slot_count: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    key: [u64; 2],
    id: Id,
}

impl Entry {
    #[inline]
    fn new(id: Id, monomials: &Monomials) -> Self {
        let key = monomials.sort_key(id);
        Self { key: [(key >> u64::BITS) as u64, key as u64], id }
    }

    #[inline]
    fn above(&self, other: &Self, monomials: &Monomials) -> bool {
        let [a, b] = [self, other]
            .map(|entry| u128::from(entry.key[0]) << u64::BITS | u128::from(entry.key[1]));
        if a == b { monomials.compare(self.id, other.id).is_gt() } else { a > b }
    }
}

impl Queue {
    pub fn slot_count(&self) -> usize {
        self.slot_count as usize
    }

    /// Queues those of `ids` that are new, and writes the slot of each to `slots`.
    pub fn enter(&mut self, ids: &[Id], monomials: &Monomials, slots: &mut Vec<u32>) {
        if self.width != monomials.width() {
            self.width = monomials.width();
            self.heap.iter_mut().for_each(|entry| *entry = Entry::new(entry.id, monomials));
        }
        self.slot_of.resize(monomials.count(), ABSENT);
        slots.clear();
        slots.extend(ids.iter().map(|&id| match self.slot_of[id as usize] {
            ABSENT => self.push(id, monomials),
            slot => slot,
        }));
    }

    /// The largest monomial and its slot, whose sum must be taken before the next `enter`.
    pub fn pop(&mut self, monomials: &Monomials) -> Option<(Id, u32)> {
        let Some(last) = self.heap.pop() else {
            self.free_slots.clear();
            self.slot_count = 0;
            return None;
        };
        let top = self.heap.first().map_or(last.id, |entry| entry.id);
        if !self.heap.is_empty() {
            let mut hole = 0;
            while let Some(left) = self.heap.get(2 * hole + 1) {
                let right_wins =
                    self.heap.get(2 * hole + 2).is_some_and(|right| right.above(left, monomials));
                let child = 2 * hole + 1 + usize::from(right_wins);
                self.heap[hole] = self.heap[child];
                hole = child;
            }
            self.sift_up(hole, last, monomials);
        }
        let slot = std::mem::replace(&mut self.slot_of[top as usize], ABSENT);
        self.free_slots.push(slot);
        Some((top, slot))
    }

    #[inline(never)]
    fn push(&mut self, id: Id, monomials: &Monomials) -> u32 {
        let slot = self.free_slots.pop().unwrap_or(self.slot_count);
        self.slot_count = self.slot_count.max(slot + 1);
        self.slot_of[id as usize] = slot;
        let entry = Entry::new(id, monomials);
        self.heap.push(entry);
        self.sift_up(self.heap.len() - 1, entry, monomials);
        slot
    }

    #[inline]
    fn sift_up(&mut self, mut hole: usize, entry: Entry, monomials: &Monomials) {
        while hole > 0 && entry.above(&self.heap[(hole - 1) / 2], monomials) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = entry;
    }
}
