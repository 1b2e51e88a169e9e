//! Finding a stored element that can cancel a monomial.

use super::{Fate, Id, Monomials};

const NONE: u32 = u32::MAX;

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
#[derive(Default)]
pub struct Divisors {
    candidates: Vec<Candidate>,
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
        if self.memos.len() <= id as usize {
            self.memos.resize(monomials.count(), Memo { tried: 0, best: NONE });
        }
        let memo = &mut self.memos[id as usize];
        let mut rank = self.candidates.get(memo.best as usize).map_or(u64::MAX, |best| best.rank);
        for (index, candidate) in self.candidates.iter().enumerate().skip(memo.tried as usize) {
            if candidate.rank <= rank && monomials.divides(candidate.lead, id) {
                (memo.best, rank) = (index as u32, candidate.rank);
            }
        }
        memo.tried = self.candidates.len() as u32;
        self.candidates.get(memo.best as usize).map(|best| (best.element, rank))
    }

    /// The fate of a term in a full reduction.
    #[inline]
    pub fn fate(&mut self, monomials: &Monomials, id: Id) -> Fate {
        self.find(monomials, id).map_or(Fate::Keep, |(element, _)| Fate::ReduceBy(element))
    }
}
