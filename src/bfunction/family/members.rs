//! The members of a family, as one polynomial.

use std::collections::BTreeMap;

use super::region::Region;
use super::rows::coefficients;
use crate::algebra::{Polynomial, Rational, rational};
use crate::commutative::{IntegerPolynomial, factorise, multiply_out};
use crate::error::Result;
use crate::kernel::Exponents;

/// The x's come first, and the point is their origin.
#[derive(Clone, PartialEq, Eq)]
pub struct Members {
    pub f: IntegerPolynomial,
    /// The number of x's.
    pub n: usize,
}

impl Members {
    /// A constant multiple of f, whose first variables are the parameters.
    pub fn new(f: &Polynomial, parameters: usize) -> Self {
        let moved = |e: &[u32]| [&e[parameters..], &e[..parameters]].concat();
        let n = f.dimension() - parameters;
        Self { f: IntegerPolynomial::of(f).mapped(f.dimension(), moved), n }
    }

    /// For each monomial in the x's, a polynomial in the parameters.
    pub fn coefficients(&self) -> BTreeMap<Exponents, IntegerPolynomial> {
        coefficients(&self.f.to_terms(), self.n, self.f.dimension() - self.n)
    }

    /// The coefficients of the monomials of one degree.
    pub fn of_degree(&self, degree: u32) -> Vec<IntegerPolynomial> {
        self.filtered(|e| e.iter().sum::<u32>() == degree).coefficients().into_values().collect()
    }

    /// The terms whose monomials in the x's pass the test.
    pub fn filtered(&self, keep: impl Fn(&[u32]) -> bool) -> Self {
        Self { f: self.f.filtered(|e| keep(&e[..self.n])), n: self.n }
    }

    /// The sum of the monomials in the x's.
    pub fn support(&self) -> Polynomial {
        Polynomial::from_terms(self.n, self.f.terms().map(|(e, _)| (&e[..self.n], rational(1))))
    }

    pub fn at(&self, values: &[Rational]) -> Polynomial {
        let terms = self.coefficients().into_iter();
        Polynomial::from_terms(self.n, terms.map(|(e, c)| (e, c.to_polynomial().value_at(values))))
    }

    /// The member, if no parameter occurs.
    pub fn only(&self) -> Option<Polynomial> {
        let is_only = self.f.terms().all(|(e, _)| e[self.n..].iter().all(|&e| e == 0));
        is_only.then(|| self.f.mapped(self.n, <[u32]>::to_vec).to_polynomial())
    }

    /// If not, every member is singular along an axis.
    pub fn reaches_every_axis(&self) -> bool {
        let is_near = |e: &[u32], i: usize| e[..self.n].iter().sum::<u32>() - e[i] <= 1;
        (0..self.n).all(|i| self.f.terms().any(|(e, _)| is_near(e, i)))
    }

    /// With coefficients in normal form.
    pub fn on(&self, region: &Region) -> Result<Self> {
        Ok(Self { f: region.reduced(&self.f, self.n)?, n: self.n })
    }

    pub fn without_idle_variables(&self) -> Self {
        let all = 0..self.f.dimension();
        let kept: Vec<_> = all.filter(|&v| v >= self.n || self.f.degree_in(v) > 0).collect();
        let f = self.f.mapped(kept.len(), |e| kept.iter().map(|&v| e[v]).collect());
        Self { n: self.n + kept.len() - self.f.dimension(), f }
    }

    /// Without the factors that do not vanish at the origin; `None` if none is found.
    pub fn without_units(&self, region: &mut Region) -> Result<Option<Self>> {
        let factors = factorise(&self.f, region.control)?.unwrap_or_default();
        let mut kept = Vec::new();
        for factor in &factors {
            let own = Self { f: factor.polynomial.clone(), n: self.n };
            if region.all_vanish(&own.of_degree(0))? {
                kept.push(factor.clone());
            }
        }
        let f = multiply_out(self.f.dimension(), &kept, region.control)?;
        Ok((kept.len() < factors.len()).then_some(Self { f, n: self.n }))
    }
}
