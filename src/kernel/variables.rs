//! Where the variables of a ring of operators are.

use std::ops::Range;

use super::{Criterion, Wins};

/// The x's, then their derivations, then any number of central variables, of which s is the first.
/// A ring may have variables of its own after these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Variables {
    dimension: usize,
    central: usize,
}

impl Variables {
    pub fn new(dimension: usize, central: usize) -> Self {
        Self { dimension, central }
    }

    /// Those of D\[s\].
    pub fn with_s(dimension: usize) -> Self {
        Self::new(dimension, 1)
    }

    pub fn count(self) -> usize {
        self.central().end
    }

    pub fn coordinates(self) -> Range<usize> {
        0..self.dimension
    }

    pub fn derivations(self) -> Range<usize> {
        self.dimension..2 * self.dimension
    }

    pub fn derivation(self, coordinate: usize) -> usize {
        self.dimension + coordinate
    }

    pub fn central(self) -> Range<usize> {
        let first = self.derivations().end;
        first..first + self.central
    }

    /// Where a ring with shifts has one for each central variable.
    pub fn shifts(self) -> Range<usize> {
        self.count()..self.count() + self.central
    }

    pub fn s(self) -> usize {
        debug_assert!(self.central > 0);
        self.central().start
    }

    /// The degree in the ∂'s and the central variables together.
    pub fn order(self, exponents: &[u32]) -> u32 {
        exponents[self.dimension..self.count()].iter().sum()
    }

    /// The criterion under which the higher order leads.
    pub fn by_order(self) -> Criterion {
        Criterion::degree_in(self.dimension..self.count(), Wins::More)
    }

    /// The criterion under which the higher degree in the ∂'s leads.
    pub fn by_derivations(self) -> Criterion {
        Criterion::degree_in(self.derivations(), Wins::More)
    }
}
