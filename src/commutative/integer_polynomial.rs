//! Sparse polynomials over the integers, for work in which constant factors do not matter.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use dashu_base::DivRem;

use crate::algebra::{Polynomial, to_rational};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Domain, Exponents, Int, Integers, Term, Terms, to_terms};

/// The terms are kept in lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct IntegerPolynomial {
    dimension: usize,
    terms: BTreeMap<Exponents, Int>,
}

impl IntegerPolynomial {
    /// The sum of the terms. Exponents are cut or padded to `dimension`.
    pub fn new(dimension: usize, terms: impl IntoIterator<Item = (Exponents, Int)>) -> Self {
        let mut sum = Self { dimension, terms: BTreeMap::new() };
        for (mut exponents, coefficient) in terms {
            exponents.resize(dimension, 0);
            sum.add_term(exponents, coefficient);
        }
        sum
    }

    pub fn constant(dimension: usize, value: impl Into<Int>) -> Self {
        Self::new(dimension, [(Vec::new(), value.into())])
    }

    pub fn variable(dimension: usize, variable: usize) -> Self {
        Self::new(dimension, [(unit_vector(dimension, variable), Int::ONE)])
    }

    /// Σ coefficients\[i\]·xᵢ.
    pub fn linear(coefficients: &[Int]) -> Self {
        let n = coefficients.len();
        Self::new(n, coefficients.iter().enumerate().map(|(i, c)| (unit_vector(n, i), c.clone())))
    }

    /// The primitive multiple of f.
    pub fn of(f: &Polynomial) -> Self {
        Self::from_terms(f.dimension(), to_terms(f)).primitive()
    }

    pub fn to_polynomial(&self) -> Polynomial {
        let terms = self.terms().map(|(exponents, c)| (exponents, to_rational(c, &Int::ONE)));
        Polynomial::from_terms(self.dimension, terms)
    }

    pub fn from_terms(dimension: usize, terms: Terms<Int>) -> Self {
        Self::new(dimension, terms.into_iter().map(|term| (term.exponents, term.coefficient)))
    }

    pub fn to_terms(&self) -> Terms<Int> {
        self.terms.clone().into_iter().map(Term::from).collect()
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Exponents, &Int)> + DoubleEndedIterator {
        self.terms.iter()
    }

    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn coefficient(&self, exponents: &[u32]) -> Int {
        self.terms.get(exponents).cloned().unwrap_or_default()
    }

    /// The coefficient of each variable.
    pub fn linear_part(&self) -> Vec<Int> {
        (0..self.dimension).map(|i| self.coefficient(&unit_vector(self.dimension, i))).collect()
    }

    /// The highest total degree of a term; 0 for zero.
    pub fn degree(&self) -> u32 {
        self.terms.keys().map(|exponents| total(exponents)).max().unwrap_or(0)
    }

    /// The lowest total degree of a term: the multiplicity at the origin.
    pub fn order(&self) -> u32 {
        self.terms.keys().map(|exponents| total(exponents)).min().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms.keys().map(|exponents| exponents[variable]).max().unwrap_or(0)
    }

    pub fn filtered(&self, keep: impl Fn(&[u32]) -> bool) -> Self {
        let kept = self.terms().filter(|term| keep(term.0)).map(|(e, c)| (e.clone(), c.clone()));
        Self { dimension: self.dimension, terms: kept.collect() }
    }

    /// The terms of one total degree.
    pub fn form(&self, degree: u32) -> Self {
        self.filtered(|exponents| total(exponents) == degree)
    }

    /// The polynomial in `dimension` variables that has each monomial rewritten.
    pub fn mapped(&self, dimension: usize, rewrite: impl Fn(&[u32]) -> Exponents) -> Self {
        Self::new(dimension, self.terms().map(|(exponents, c)| (rewrite(exponents), c.clone())))
    }

    /// Without a common divisor, and with a positive last term.
    pub fn primitive(self) -> Self {
        let (exponents, mut coefficients): (Vec<_>, Vec<_>) = self.terms.into_iter().rev().unzip();
        Integers.normalise(&mut coefficients);
        Self { dimension: self.dimension, terms: exponents.into_iter().zip(coefficients).collect() }
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms().filter(|term| term.0[variable] > 0).map(|(exponents, c)| {
            let mut lowered = exponents.clone();
            lowered[variable] -= 1;
            (lowered, c * exponents[variable])
        });
        Self { dimension: self.dimension, terms: terms.collect() }
    }

    pub fn scaled(&self, factor: &Int) -> Self {
        Self::new(self.dimension, self.terms().map(|(e, c)| (e.clone(), c * factor)))
    }

    pub fn plus(mut self, other: Self) -> Self {
        other.terms.into_iter().for_each(|(exponents, c)| self.add_term(exponents, c));
        self
    }

    pub fn minus(self, other: &Self) -> Self {
        self.plus(other.scaled(&Int::NEG_ONE))
    }

    pub fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut product = Self::new(self.dimension, []);
        for (exponents, coefficient) in self.terms() {
            control.check()?;
            product.add_multiple(other, exponents, coefficient);
        }
        Ok(product)
    }

    /// The product with a monomial.
    pub fn shifted(&self, monomial: &[u32]) -> Self {
        self.mapped(self.dimension, |exponents| sum(exponents, monomial))
    }

    pub fn power(&self, exponent: u32, control: &Control) -> Result<Self> {
        if let (1, Some((monomial, c))) = (self.term_count(), self.terms().next()) {
            let raised = monomial.iter().map(|e| e * exponent).collect();
            return Ok(Self::new(self.dimension, [(raised, c.pow(exponent as usize))]));
        }
        let one = Self::constant(self.dimension, 1);
        (0..exponent).try_fold(one, |power, _| self.times(&power, control))
    }

    /// The quotient, if the division is exact over the integers.
    pub fn over(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        let Some((lead, lead_coefficient)) = divisor.terms.last_key_value() else {
            return Ok(None);
        };
        let highest = self.degree().saturating_sub(divisor.degree());
        let (mut rest, mut quotient) = (self.clone(), Self::new(self.dimension, []));
        while let Some((exponents, coefficient)) = rest.terms.last_key_value() {
            control.check()?;
            let monomial: Option<Exponents> =
                exponents.iter().zip(lead).map(|(a, b)| a.checked_sub(*b)).collect();
            let (factor, remainder) = coefficient.div_rem(lead_coefficient);
            let Some(monomial) = monomial.filter(|m| remainder.is_zero() && total(m) <= highest)
            else {
                return Ok(None);
            };
            rest.add_multiple(divisor, &monomial, &-&factor);
            quotient.add_term(monomial, factor);
        }
        Ok(Some(quotient))
    }

    /// The coefficients of the powers of one variable, constant term first.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients =
            vec![Self::new(self.dimension, []); self.degree_in(variable) as usize + 1];
        for (exponents, coefficient) in self.terms() {
            let mut rest = exponents.clone();
            let power = std::mem::take(&mut rest[variable]);
            coefficients[power as usize].add_term(rest, coefficient.clone());
        }
        coefficients
    }

    /// The value at `variable` = numerator/denominator, times the denominator to the degree in it.
    pub fn substituted(
        &self,
        variable: usize,
        numerator: &Self,
        denominator: &Self,
        control: &Control,
    ) -> Result<Self> {
        let mut coefficients = self.coefficients_in(variable).into_iter().rev();
        let mut value = coefficients.next().expect("there is a constant term");
        let mut scale = Self::constant(self.dimension, 1);
        for coefficient in coefficients {
            scale = denominator.times(&scale, control)?;
            value = numerator.times(&value, control)?.plus(scale.times(&coefficient, control)?);
        }
        Ok(value)
    }

    fn add_multiple(&mut self, other: &Self, monomial: &[u32], factor: &Int) {
        for (exponents, coefficient) in other.terms() {
            self.add_term(sum(exponents, monomial), coefficient * factor);
        }
    }

    fn add_term(&mut self, exponents: Exponents, coefficient: Int) {
        match self.terms.entry(exponents) {
            _ if coefficient.is_zero() => {}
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
}

fn unit_vector(dimension: usize, variable: usize) -> Exponents {
    (0..dimension).map(|i| u32::from(i == variable)).collect()
}

fn sum(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

fn total(exponents: &[u32]) -> u32 {
    exponents.iter().sum()
}
