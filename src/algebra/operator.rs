//! Elements of D\[s\] over Q, and their linear operations.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::{AddAssign, Neg, SubAssign};

use num_traits::{One, Zero};

use super::{Monomial, Rational, Variable};

/// A differential operator with polynomial coefficients and the parameter s.
///
/// An operator knows how many coordinates it has, but not their names. Operators that meet in a
/// sum or a product must have equally many.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    dimension: usize,
    terms: BTreeMap<Monomial, Rational>,
}

impl Operator {
    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The non-zero terms. Callers must not rely on their sequence.
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&Monomial, &Rational)> + DoubleEndedIterator {
        self.terms.iter()
    }

    /// The highest [order](Monomial::order) of a term; 0 for zero.
    pub fn order(&self) -> u64 {
        self.terms.keys().map(Monomial::order).max().unwrap_or(0)
    }

    pub(crate) fn zero(dimension: usize) -> Self {
        Self { dimension, terms: BTreeMap::new() }
    }

    pub(crate) fn one(dimension: usize) -> Self {
        Self::constant(dimension, Rational::one())
    }

    pub(crate) fn constant(dimension: usize, value: Rational) -> Self {
        Self::term(Monomial::one(dimension), value)
    }

    pub(crate) fn variable(dimension: usize, variable: Variable) -> Self {
        Self::term(Monomial::one(dimension).with(variable, 1), Rational::one())
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Rational) -> Self {
        Self::from_terms(monomial.dimension(), [(monomial, coefficient)])
    }

    /// The sum of the terms.
    pub(crate) fn from_terms(
        dimension: usize,
        terms: impl IntoIterator<Item = (Monomial, Rational)>,
    ) -> Self {
        let mut sum = Self::zero(dimension);
        for (monomial, coefficient) in terms {
            sum.add_term(monomial, coefficient);
        }
        sum
    }

    /// The polynomial in s with these coefficients, constant term first.
    pub(crate) fn in_s(dimension: usize, coefficients: &[Rational]) -> Self {
        let powers = (0..).map(|k| Monomial::one(dimension).with(Variable::S, k));
        Self::from_terms(dimension, powers.zip(coefficients.iter().cloned()))
    }

    pub(crate) fn term_count(&self) -> usize {
        self.terms.len()
    }

    pub(crate) fn coefficient(&self, monomial: &Monomial) -> Option<&Rational> {
        self.terms.get(monomial)
    }

    pub(crate) fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        debug_assert_eq!(monomial.dimension(), self.dimension);
        if coefficient.is_zero() {
            return;
        }
        match self.terms.entry(monomial) {
            Entry::Vacant(slot) => {
                slot.insert(coefficient);
            }
            Entry::Occupied(mut slot) => {
                *slot.get_mut() += coefficient;
                if slot.get().is_zero() {
                    slot.remove();
                }
            }
        }
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        Self::from_terms(self.dimension, self.terms().map(|(m, c)| (m.clone(), c * factor)))
    }

    /// The terms whose monomials pass the test.
    pub(crate) fn filtered(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        let kept = self.terms().filter(|(m, _)| keep(m)).map(|(m, c)| (m.clone(), c.clone()));
        Self { dimension: self.dimension, terms: kept.collect() }
    }

    /// The terms of highest order: the paper's in_e.
    pub(crate) fn symbol(&self) -> Self {
        let order = self.order();
        self.filtered(|monomial| monomial.order() == order)
    }
}

impl AddAssign<&Operator> for Operator {
    fn add_assign(&mut self, other: &Self) {
        assert_eq!(self.dimension, other.dimension, "operators in different rings");
        for (monomial, coefficient) in other.terms() {
            self.add_term(monomial.clone(), coefficient.clone());
        }
    }
}

impl SubAssign<&Operator> for Operator {
    fn sub_assign(&mut self, other: &Self) {
        *self += &-other.clone();
    }
}

impl Neg for Operator {
    type Output = Self;

    fn neg(mut self) -> Self {
        for coefficient in self.terms.values_mut() {
            *coefficient = -std::mem::take(coefficient);
        }
        self
    }
}
