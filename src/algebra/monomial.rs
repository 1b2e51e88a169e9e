//! Monomials x^a ∂^b s^c.

use crate::error::{Error, Result};

/// A generator of D\[s\].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Variable {
    /// The coordinate with this index.
    X(usize),
    /// The derivation by the coordinate with this index.
    D(usize),
    /// The parameter s.
    S,
}

impl Variable {
    /// The generators for `n` coordinates: the x's, the ∂'s, then s.
    pub(crate) fn all(n: usize) -> impl Iterator<Item = Self> {
        (0..n).map(Self::X).chain((0..n).map(Self::D)).chain([Self::S])
    }

    /// The place in [`Self::all`].
    pub(crate) fn index(self, n: usize) -> usize {
        match self {
            Self::X(i) => i,
            Self::D(i) => n + i,
            Self::S => 2 * n,
        }
    }
}

/// A monomial x^a ∂^b s^c, with the x's on the left.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial(Box<[u32]>);

impl Monomial {
    /// The exponent of one generator, which must belong to the monomial's ring.
    pub fn exponent(&self, variable: Variable) -> u32 {
        self.0[variable.index(self.dimension())]
    }

    /// |b| + c, the paper's weight e.
    pub fn order(&self) -> u64 {
        sum(&self.0[self.dimension()..])
    }

    /// |a| + |b| + c.
    pub fn total_degree(&self) -> u64 {
        sum(&self.0)
    }

    pub(crate) fn one(n: usize) -> Self {
        Self(vec![0; 2 * n + 1].into())
    }

    /// From exponents in the order of [`Variable::all`].
    pub(crate) fn from_exponents(exponents: impl IntoIterator<Item = u32>) -> Self {
        let exponents: Box<[u32]> = exponents.into_iter().collect();
        debug_assert!(exponents.len() % 2 == 1);
        Self(exponents)
    }

    pub(crate) fn with(mut self, variable: Variable, exponent: u32) -> Self {
        let index = variable.index(self.dimension());
        self.0[index] = exponent;
        self
    }

    /// The number of coordinates.
    pub(crate) fn dimension(&self) -> usize {
        self.0.len() / 2
    }

    pub(crate) fn exponents(&self) -> &[u32] {
        &self.0
    }

    pub(crate) fn x_exponents(&self) -> &[u32] {
        &self.0[..self.dimension()]
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.iter().all(|&exponent| exponent == 0)
    }

    /// The commutative product.
    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let sums = self.0.iter().zip(&other.0).map(|(a, b)| a.checked_add(*b));
        sums.collect::<Option<_>>().map(Self).ok_or(Error::ExponentOverflow)
    }

    /// The commutative quotient, if `divisor` divides.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let differences = self.0.iter().zip(&divisor.0).map(|(a, b)| a.checked_sub(*b));
        differences.collect::<Option<_>>().map(Self)
    }
}

fn sum(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&exponent| u64::from(exponent)).sum()
}
