//! Polynomials in the coordinates alone.

use std::ops::Deref;

use num_traits::Zero;

use super::{Monomial, Operator, Rational, Variable, rational};
use crate::control::Control;
use crate::error::Result;

/// A polynomial over Q: an [`Operator`] free of ∂ and s.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial(Operator);

impl Polynomial {
    /// `None` if the operator involves a ∂ or s.
    pub fn new(operator: Operator) -> Option<Self> {
        (operator.order() == 0).then_some(Self(operator))
    }

    /// The value at a point; coordinates left out are 0.
    pub fn value_at(&self, point: &[Rational]) -> Rational {
        let zero = Rational::zero();
        let term_value = |(monomial, coefficient): (&Monomial, &Rational)| {
            let powers = monomial.x_exponents().iter().enumerate().filter(|(_, e)| **e > 0);
            powers.fold(coefficient.clone(), |value, (i, &e)| {
                value * num_traits::Pow::pow(point.get(i).unwrap_or(&zero), e)
            })
        };
        self.terms().map(term_value).sum()
    }

    /// The sum of the terms c·x^a, each given as (a, c).
    pub(crate) fn from_terms<A: AsRef<[u32]>>(
        dimension: usize,
        terms: impl IntoIterator<Item = (A, Rational)>,
    ) -> Self {
        let monomial = |a: A| {
            Monomial::from_exponents(
                a.as_ref().iter().copied().chain(std::iter::repeat_n(0, dimension + 1)),
            )
        };
        Self(Operator::from_terms(dimension, terms.into_iter().map(|(a, c)| (monomial(a), c))))
    }

    pub(crate) fn derivative(&self, coordinate: usize) -> Self {
        Self(differentiate(self, coordinate))
    }

    /// f(x + point).
    pub(crate) fn centred_at(&self, point: &[Rational], control: &Control) -> Result<Self> {
        self.0.centred_at(point, control).map(Self)
    }

    /// The total degree; 0 for zero.
    pub(crate) fn degree(&self) -> u64 {
        self.terms().map(|(monomial, _)| monomial.total_degree()).max().unwrap_or(0)
    }

    /// The quotient of a polynomial in x and s by `self`, if the division is exact.
    pub(crate) fn divide_exactly(
        &self,
        dividend: &Operator,
        control: &Control,
    ) -> Result<Option<Operator>> {
        // The terms are kept in a lexicographic order, so the last one leads.
        let Some((lead, lead_coefficient)) = self.terms().next_back() else { return Ok(None) };
        let mut rest = dividend.clone();
        let mut quotient = Operator::zero(self.dimension());
        loop {
            let Some((monomial, coefficient)) = rest.terms().next_back() else {
                return Ok(Some(quotient));
            };
            let Some(factor) = monomial.over(lead) else { return Ok(None) };
            let step = Operator::term(factor, coefficient / lead_coefficient);
            rest -= &step.times_as_symbols(self, control)?;
            quotient += &step;
        }
    }
}

/// The derivative of each coefficient by one coordinate.
pub(super) fn differentiate(operator: &Operator, coordinate: usize) -> Operator {
    let x = Variable::X(coordinate);
    let terms = operator.terms().filter_map(|(monomial, coefficient)| {
        let exponent = monomial.exponent(x);
        Some((
            monomial.clone().with(x, exponent.checked_sub(1)?),
            coefficient * rational(exponent.into()),
        ))
    });
    Operator::from_terms(operator.dimension(), terms)
}

impl Deref for Polynomial {
    type Target = Operator;

    fn deref(&self) -> &Operator {
        &self.0
    }
}

impl From<Polynomial> for Operator {
    fn from(polynomial: Polynomial) -> Self {
        polynomial.0
    }
}
