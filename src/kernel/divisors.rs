//! Finding a stored element that can cancel a monomial.

use super::{Fate, Id, Monomials};

const NONE: u32 = u32::MAX;

#[derive(Clone)]
struct Candidate {
    element: usize,
    lead: Id,
    rank: u64,
}

#[derive(Clone, Copy)]
struct Memo {
    /// How many candidates have been tried.
    tried: u32,
    best: u32,
}

/// A growing set of reducers. Each monomial meets each reducer at most once.
#[derive(Clone, Default)]
pub struct Divisors {
    candidates: Vec<Candidate>,
    /// The first words of each candidate's leading monomial, side by side for a quick first test.
    prefixes: Vec<u128>,
    /// The table's width when the prefixes were taken.
    width: u32,
    memos: Vec<Memo>,
}

impl Divisors {
    /// Where several elements divide, the lowest rank is chosen, and then the newest.
    pub fn add(&mut self, element: usize, lead: Id, rank: u64) {
        self.candidates.push(Candidate { element, lead, rank });
    }

    /// The chosen element and its rank.
    #[inline]
    pub fn find(&mut self, monomials: &Monomials, id: Id) -> Option<(usize, u64)> {
        let best = match self.memos.get(id as usize) {
            Some(memo) if memo.tried as usize == self.candidates.len() => memo.best,
            _ => self.search(monomials, id),
        };
        self.candidates.get(best as usize).map(|best| (best.element, best.rank))
    }

    /// The fate of a term in a full reduction.
    #[inline]
    pub fn fate(&mut self, monomials: &Monomials, id: Id) -> Fate {
        self.find(monomials, id).map_or(Fate::Keep, |(element, _)| Fate::ReduceBy(element))
    }

    fn search(&mut self, monomials: &Monomials, id: Id) -> u32 {
        if std::mem::replace(&mut self.width, monomials.width()) != self.width {
            self.prefixes.clear();
        }
        let unseen = &self.candidates[self.prefixes.len()..];
        self.prefixes.extend(unseen.iter().map(|candidate| monomials.prefix(candidate.lead)));
        self.memos.resize(monomials.count(), Memo { tried: 0, best: NONE });

        let memo = &mut self.memos[id as usize];
        let mut rank = self.candidates.get(memo.best as usize).map_or(u64::MAX, |best| best.rank);
        let may_divide = monomials.prefix_test(id);
        for (index, &prefix) in self.prefixes.iter().enumerate().skip(memo.tried as usize) {
            if may_divide(prefix) {
                let candidate = &self.candidates[index];
                if candidate.rank <= rank && monomials.divides(candidate.lead, id) {
                    (memo.best, rank) = (index as u32, candidate.rank);
                }
            }
        }
        memo.tried = self.candidates.len() as u32;
        memo.best
    }
}
