//! What a basis computation still has to reduce: generators and S-pairs, lowest sugar first.

use super::pairs::{Kind, Pair, Pairs};
use super::plan::Source;
use crate::error::Result;
use crate::kernel::{Domain, Id, Monomials, Poly, Seed, Terms, Workspace};

pub enum Pending<C> {
    Generator { index: usize, poly: Poly<C>, level: u64, sugar: u64 },
    Pair(Pair),
}

impl<C> Pending<C> {
    pub fn seed(&self) -> Seed<'_, C> {
        match self {
            Self::Generator { poly, .. } => Seed::Poly(poly),
            Self::Pair(pair) => Seed::Pair(pair.first, pair.second, pair.lcm),
        }
    }

    pub fn source(&self) -> Source {
        match self {
            Self::Generator { index, .. } => Source::Generator(*index),
            Self::Pair(pair) => Source::Pair(pair.first, pair.second, pair.lcm),
        }
    }

    /// The leading monomial before anything cancels.
    pub fn lead(&self) -> Id {
        match self {
            Self::Generator { poly, .. } => poly.ids[0],
            Self::Pair(pair) => pair.lcm,
        }
    }

    pub fn sugar(&self) -> u64 {
        self.key().1
    }

    pub fn level(&self) -> u64 {
        self.key().0
    }

    fn key(&self) -> (u64, u64) {
        match self {
            Self::Generator { level, sugar, .. } => (*level, *sugar),
            Self::Pair(pair) => pair.key(),
        }
    }
}

pub struct Agenda<C> {
    pub pairs: Pairs,
    /// The next is last.
    generators: Vec<Pending<C>>,
}

impl<C: Clone> Agenda<C> {
    /// A generator waits until the pairs reach its `sugar`. One without a value is left out.
    pub fn new<D: Domain<Coefficient = C>>(
        kind: Kind,
        generators: &[Terms<C>],
        sugar: fn(&Poly<C>, &Monomials) -> u64,
        workspace: &mut Workspace<D>,
    ) -> Result<Self> {
        let mut waiting = Vec::new();
        for (index, generator) in generators.iter().enumerate() {
            let poly = workspace.import(generator)?;
            if poly.has_value(&workspace.monomials) {
                waiting.push(Pending::Generator {
                    index,
                    level: kind.level(&workspace.monomials, poly.lead()),
                    sugar: sugar(&poly, &workspace.monomials),
                    poly,
                });
            }
        }
        waiting.sort_by_key(Pending::key);
        waiting.reverse();
        Ok(Self { pairs: Pairs::new(kind), generators: waiting })
    }

    pub fn waiting(&self) -> usize {
        self.pairs.waiting() + self.generators.len()
    }

    pub fn pop(&mut self) -> Option<Pending<C>> {
        let due =
            |pending: &mut Pending<C>| self.pairs.next_key().is_none_or(|key| pending.key() <= key);
        self.generators.pop_if(due).or_else(|| self.pairs.pop().map(Pending::Pair))
    }
}
