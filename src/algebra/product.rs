//! Products and substitutions of operators.

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};
use rustc_hash::FxHashMap;

use super::number::to_big;
use super::{Monomial, Operator, Rational, Variable, from_big, lcm, to_rational};
use crate::control::Control;
use crate::error::{Error, Result};

impl Operator {
    /// The product `self · other` in D\[s\], by Leibniz's rule.
    pub fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        self.product(other, true, control)
    }

    /// The product in which ∂ is read as a commuting ξ.
    pub(crate) fn times_as_symbols(&self, other: &Self, control: &Control) -> Result<Self> {
        self.product(other, false, control)
    }

    /// Replaces an x or s by itself plus `offset`.
    pub(crate) fn shifted(
        &self,
        variable: Variable,
        offset: &Rational,
        control: &Control,
    ) -> Result<Self> {
        if offset.is_zero() {
            return Ok(self.clone());
        }
        // With offset = a/q and all over q^highest, the sums are of integers.
        let (denominator, terms) = self.cleared();
        let highest = terms.iter().map(|term| term.0.exponent(variable)).max().unwrap_or(0);
        let common = Pow::pow(offset.denom(), highest);
        let mut sums: FxHashMap<Monomial, BigInt> = FxHashMap::default();
        for (monomial, coefficient) in terms {
            let exponent = monomial.exponent(variable);
            let mut coefficient = coefficient * &common;
            for k in (0..=exponent).rev() {
                control.check()?;
                *sums.entry(monomial.clone().with(variable, k)).or_default() += &coefficient;
                coefficient =
                    coefficient * k * offset.numer() / (offset.denom() * (exponent - k + 1));
            }
        }
        Self::from_sums(self.dimension(), sums, &(denominator * common), control)
    }

    /// The operator in coordinates centred at `point`: x becomes x + point.
    pub(crate) fn centred_at(&self, point: &[Rational], control: &Control) -> Result<Self> {
        let mut moves = point.iter().enumerate();
        moves.try_fold(self.clone(), |moved, (i, offset)| {
            moved.shifted(Variable::X(i), offset, control)
        })
    }

    /// The least common denominator, and the terms multiplied by it.
    pub(crate) fn cleared(&self) -> (BigInt, Vec<(&Monomial, BigInt)>) {
        let fractions = self.terms().filter(|term| !term.1.is_integer());
        let denominator =
            to_big(&lcm(&fractions.map(|term| from_big(term.1.denom())).collect::<Vec<_>>()));
        let terms =
            self.terms().map(|(m, c)| (m, c.numer() * (&denominator / c.denom()))).collect();
        (denominator, terms)
    }

    fn product(&self, other: &Self, leibniz: bool, control: &Control) -> Result<Self> {
        if self.dimension() != other.dimension() {
            return Err(Error::invalid("the operators have different numbers of variables"));
        }
        // Integers keep the gcds of rational arithmetic out of the double loop.
        let (left_denominator, left) = self.cleared();
        let (right_denominator, right) = other.cleared();
        let mut sums: FxHashMap<Monomial, BigInt> = FxHashMap::default();
        for (a, c) in &left {
            for (b, d) in &right {
                control.check()?;
                let mut terms = vec![(a.times(b)?, c * d)];
                if leibniz {
                    add_commutators(&mut terms, a, b, control)?;
                }
                for (monomial, coefficient) in terms {
                    *sums.entry(monomial).or_default() += coefficient;
                }
            }
        }
        Self::from_sums(self.dimension(), sums, &(left_denominator * right_denominator), control)
    }

    fn from_sums(
        dimension: usize,
        sums: FxHashMap<Monomial, BigInt>,
        denominator: &BigInt,
        control: &Control,
    ) -> Result<Self> {
        let mut operator = Self::zero(dimension);
        for (monomial, sum) in sums {
            control.check()?;
            operator.add_term(
                monomial,
                if denominator.is_one() {
                    sum.into()
                } else {
                    to_rational(&from_big(&sum), &from_big(denominator))
                },
            );
        }
        Ok(operator)
    }
}

/// ∂^b x^a = Σ_k C(b, k) · a!/(a−k)! · x^(a−k) ∂^(b−k), in each coordinate.
fn add_commutators(
    terms: &mut Vec<(Monomial, BigInt)>,
    left: &Monomial,
    right: &Monomial,
    control: &Control,
) -> Result<()> {
    for i in 0..left.dimension() {
        let (x, d) = (Variable::X(i), Variable::D(i));
        let (b, a) = (left.exponent(d), right.exponent(x));
        if a.min(b) == 0 {
            continue;
        }
        for index in 0..terms.len() {
            let (mut monomial, mut coefficient) = terms[index].clone();
            for k in 0..a.min(b) {
                control.check()?;
                coefficient = coefficient * (b - k) * (a - k) / (k + 1);
                let (x_power, d_power) = (monomial.exponent(x), monomial.exponent(d));
                monomial = monomial.with(x, x_power - 1).with(d, d_power - 1);
                terms.push((monomial.clone(), coefficient.clone()));
            }
        }
    }
    Ok(())
}
