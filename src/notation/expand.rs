//! Multiplying out, with the cost of each step charged before it is taken.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};

use super::error::ParseError;
use super::limits::{self, Allowance};
use super::product::Product;
use crate::algebra::{Monomial, Operator, Rational, Variable};
use crate::control::Control;

type Result<T> = std::result::Result<T, TooLarge>;

/// The limit that a step would pass.
#[derive(Clone, Copy, Debug)]
pub enum TooLarge {
    Exponent,
    Terms,
    Digits,
    Steps,
}

pub struct Expander {
    dimension: usize,
    allowance: Allowance,
    steps_allowed: u64,
    steps_taken: u64,
}

impl Expander {
    pub fn new(dimension: usize, allowance: Allowance, text: &str) -> Self {
        Self { dimension, allowance, steps_allowed: allowance.steps(text), steps_taken: 0 }
    }

    pub fn error(&self, excess: TooLarge, span: Range<usize>) -> ParseError {
        match excess {
            TooLarge::Exponent => ParseError::limit(span, limits::EXPONENT, "for an exponent"),
            TooLarge::Terms => ParseError::too_many_terms(span),
            TooLarge::Digits => {
                ParseError::limit(span, self.allowance.digits, "digits in a coefficient")
            }
            TooLarge::Steps => ParseError::limit(span, self.steps_allowed, "steps to expand"),
        }
    }

    pub fn zero(&self) -> Operator {
        Operator::zero(self.dimension)
    }

    pub fn one(&self) -> Operator {
        Operator::one(self.dimension)
    }

    pub fn charge_for_copy(&mut self, terms: u64) -> Result<()> {
        self.charge(terms.saturating_mul(self.term_cost(0)))
    }

    pub fn add_product(&mut self, sum: &mut Operator, product: Product) -> Result<()> {
        match product {
            Product::Term(value, powers) => self.add_term(sum, self.monomial(&powers), value),
            Product::Sum(other) if sum.is_zero() => {
                *sum = other;
                Ok(())
            }
            Product::Sum(other) => self.add(sum, &other),
        }
    }

    pub fn add(&mut self, sum: &mut Operator, other: &Operator) -> Result<()> {
        self.charge(other.term_count() as u64 * self.term_cost(0))?;
        other.terms().try_for_each(|(m, c)| self.add_term(sum, m.clone(), c.clone()))
    }

    pub fn multiply(&mut self, left: Product, right: Product) -> Result<Product> {
        let passes = |left: &[(Variable, u32)], right: &[(Variable, u32)]| {
            left.iter().any(|&(d, _)| {
                matches!(d, Variable::D(i) if right.iter().any(|&(x, _)| x == Variable::X(i)))
            })
        };
        match (left, right) {
            (Product::Term(a, mut powers), Product::Term(b, more)) if !passes(&powers, &more) => {
                for (generator, exponent) in more {
                    match powers.iter_mut().find(|power| power.0 == generator) {
                        Some(power) => power.1 = checked_exponent(u64::from(power.1 + exponent))?,
                        None => powers.push((generator, exponent)),
                    }
                }
                Ok(Product::Term(self.multiply_numbers(a, b)?, powers))
            }
            (left, right) => {
                self.times(&self.operator(left), &self.operator(right)).map(Product::Sum)
            }
        }
    }

    pub fn power(&mut self, base: Product, exponent: u32) -> Result<Product> {
        checked_exponent(exponent.into())?;
        match base {
            _ if exponent == 0 => Ok(Product::number(Rational::one())),
            Product::Term(value, mut powers) if powers.len() <= 1 => {
                for power in &mut powers {
                    power.1 = checked_exponent(u64::from(power.1) * u64::from(exponent))?;
                }
                Ok(Product::Term(self.number_power(&value, exponent)?, powers))
            }
            base => match self.operator(base) {
                base if base.order() == 0 => self.binomial_power(&base, exponent),
                base => (1..exponent).try_fold(base.clone(), |power, _| self.times(&power, &base)),
            }
            .map(Product::Sum),
        }
    }

    /// (t + rest)^k = Σ C(k, j) t^(k−j) rest^j for a term t of a polynomial, which spares the lower
    /// powers of the whole.
    fn binomial_power(&mut self, base: &Operator, exponent: u32) -> Result<Operator> {
        let Some((monomial, coefficient)) = base.terms().next_back() else {
            return Ok(self.zero());
        };
        let rest = base.filtered(|other| other != monomial);
        let mut sum = self.zero();
        let (mut binomial, mut rest_power) = (BigInt::one(), Operator::one(self.dimension));
        for j in 0..=exponent {
            let scaled =
                monomial.exponents().iter().map(|&e| u64::from(e) * u64::from(exponent - j));
            let exponents = scaled.map(checked_exponent).collect::<Result<Vec<_>>>()?;
            let factor = self.number_power(coefficient, exponent - j)?;
            let factor = self.multiply_numbers(factor, binomial.clone().into())?;
            let term = Operator::term(Monomial::from_exponents(exponents), factor);
            let part = self.times(&term, &rest_power)?;
            self.add(&mut sum, &part)?;
            if sum.term_count() > limits::TERMS {
                return Err(TooLarge::Terms);
            }
            if j == exponent || rest.is_zero() {
                break;
            }
            binomial = binomial * (exponent - j) / (j + 1);
            rest_power = self.times(&rest_power, &rest)?;
        }
        Ok(sum)
    }

    pub fn times(&mut self, left: &Operator, right: &Operator) -> Result<Operator> {
        let degree = |operator: &Operator, generator| {
            operator.terms().map(|(m, _)| u64::from(m.exponent(generator))).max().unwrap_or(0)
        };
        let mut terms = left.term_count() as u64 * right.term_count() as u64;
        let mut bits = self.cleared_bits(left)? + self.cleared_bits(right)?;
        for generator in Variable::all(self.dimension) {
            checked_exponent(degree(left, generator) + degree(right, generator))?;
            if let Variable::D(i) = generator {
                let (b, a) = (degree(left, generator), degree(right, Variable::X(i)));
                terms = terms.saturating_mul(a.min(b) + 1);
                bits += a.min(b) * u64::from((a * b + 1).ilog2());
            }
        }
        if bits > self.allowance.bits() {
            return Err(TooLarge::Digits);
        }
        let is_integral = |operator: &Operator| operator.terms().all(|(_, c)| c.is_integer());
        let reducing = if is_integral(left) && is_integral(right) { 0 } else { gcd_cost(bits) };
        self.charge(terms.saturating_mul(self.term_cost(bits) + reducing).saturating_add(4))?;
        let product = left.times(right, &Control::new()).map_err(|_| TooLarge::Exponent)?;
        if product.term_count() > limits::TERMS { Err(TooLarge::Terms) } else { Ok(product) }
    }

    /// A bound on the size of the coefficients over their common denominator.
    fn cleared_bits(&mut self, operator: &Operator) -> Result<u64> {
        let mut denominator = BigInt::one();
        for (_, coefficient) in operator.terms().filter(|(_, c)| !c.is_integer()) {
            if !(&denominator % coefficient.denom()).is_zero() {
                self.charge(gcd_cost(denominator.bits().max(coefficient.denom().bits())))?;
                denominator = num_integer::lcm(denominator, coefficient.denom().clone());
            }
        }
        Ok(denominator.bits() - 1
            + operator.terms().map(|(_, c)| c.numer().bits()).max().unwrap_or(0))
    }

    fn add_term(&mut self, sum: &mut Operator, monomial: Monomial, value: Rational) -> Result<()> {
        if let Some(earlier) = sum.coefficient(&monomial) {
            let bits = match earlier.is_integer() && value.is_integer() {
                true => size(earlier).max(size(&value)),
                false => size(earlier) + size(&value),
            };
            if bits > self.allowance.bits() {
                return Err(TooLarge::Digits);
            }
            self.charge(gcd_cost(bits))?;
        }
        sum.add_term(monomial, value);
        Ok(())
    }

    fn multiply_numbers(&mut self, a: Rational, b: Rational) -> Result<Rational> {
        if a.is_one() || b.is_one() {
            return Ok(if a.is_one() { b } else { a });
        }
        let (top, bottom) = (a.numer() * b.numer(), a.denom() * b.denom());
        let bits = top.bits().max(bottom.bits());
        if bits > self.allowance.bits() {
            return Err(TooLarge::Digits);
        }
        if bottom.is_one() {
            self.charge(self.term_cost(bits) - 1)?;
            return Ok(top.into());
        }
        self.charge(gcd_cost(bits))?;
        Ok(Rational::new(top, bottom))
    }

    fn number_power(&mut self, base: &Rational, exponent: u32) -> Result<Rational> {
        if base.is_one() {
            return Ok(Rational::one());
        }
        let least_bits = size(base).saturating_sub(1) * u64::from(exponent);
        if least_bits > self.allowance.bits() {
            return Err(TooLarge::Digits);
        }
        self.charge(self.term_cost(least_bits))?;
        Some(Pow::pow(base, exponent))
            .filter(|power| size(power) <= self.allowance.bits())
            .ok_or(TooLarge::Digits)
    }

    fn term_cost(&self, bits: u64) -> u64 {
        1 + self.dimension as u64 / 8 + bits / 1024 + (bits / 2048).pow(2)
    }

    fn charge(&mut self, steps: u64) -> Result<()> {
        self.steps_taken = self.steps_taken.saturating_add(steps);
        if self.steps_taken > self.steps_allowed { Err(TooLarge::Steps) } else { Ok(()) }
    }

    fn operator(&self, product: Product) -> Operator {
        match product {
            Product::Term(value, powers) => Operator::term(self.monomial(&powers), value),
            Product::Sum(sum) => sum,
        }
    }

    fn monomial(&self, powers: &[(Variable, u32)]) -> Monomial {
        powers.iter().fold(Monomial::one(self.dimension), |m, &(x, exponent)| m.with(x, exponent))
    }
}

fn checked_exponent(exponent: u64) -> Result<u32> {
    u32::try_from(exponent).ok().filter(|&e| e <= limits::EXPONENT).ok_or(TooLarge::Exponent)
}

fn size(value: &Rational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

/// Reducing a fraction takes a pass over its words for each of its bits.
fn gcd_cost(bits: u64) -> u64 {
    bits / 16 + (bits / 160).pow(2)
}
