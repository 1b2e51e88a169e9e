//! Finding a polynomial u, non-zero at a point, with u·g in an ideal.
//!
//! All u with u·g in the ideal form an ideal of Q\[x\], and if any member is non-zero at the point, a
//! basis element is.

use num_traits::Zero;

use super::{Module, Multipliers, QuotientModule};
use crate::algebra::{Polynomial, Rational, from_big};
use crate::basis::GlobalBasis;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Int, Integers, Monomials, Poly, Seed, to_monic};

/// The part that holds the factor by which a normal form is scaled.
const SCALE: u32 = 1;

pub struct UnitSearch<'a> {
    multipliers: Multipliers<'a>,
    point: &'a [Rational],
    control: &'a Control,
}

impl<'a> UnitSearch<'a> {
    /// g is a polynomial in s, constant term first. `point` has one coordinate for each x.
    pub fn new(
        basis: &GlobalBasis,
        g: &[Rational],
        point: &'a [Rational],
        control: &'a Control,
    ) -> Result<Self> {
        let module = Module::of_operators(basis);
        let mut vectors = module.over_integers(control)?;
        // Horner's rule keeps the operands reduced.
        let mut value = vectors.workspace.tagged(Poly::default(), SCALE, Int::ONE)?;
        for coefficient in g.iter().rev() {
            let (tag, scale) = value.pop().expect("no reducer has a cofactor");
            let mut raised = vectors.workspace.times_variable(module.s, &value)?;
            raised.push(tag, scale.clone());
            let constant = Poly::term(Monomials::ONE, scale);
            let summands = [
                (&raised, from_big(coefficient.denom())),
                (&constant, from_big(coefficient.numer())),
            ];
            value = vectors.reduce(Seed::Sum(&summands))?;
        }
        value.pop();
        Self::for_element(vectors, value, point)
    }

    /// For a g that is given by its normal form.
    pub fn for_element(
        vectors: QuotientModule<'a, Integers>,
        g: Poly<Int>,
        point: &'a [Rational],
    ) -> Result<Self> {
        let control = vectors.workspace.control;
        Ok(Self { multipliers: Multipliers::new(vectors, g, 0..point.len())?, point, control })
    }

    /// Whether the search has shown that there is no unit.
    pub fn is_exhausted(&self) -> bool {
        self.multipliers.is_exhausted()
    }

    pub fn work(&self) -> u64 {
        self.multipliers.work()
    }

    /// The first unit. Where there is none, the search may have no end.
    pub fn finish(mut self) -> Result<Option<Polynomial>> {
        while !self.is_exhausted() {
            if let Some(unit) = self.next_degree()? {
                return Ok(Some(unit));
            }
        }
        Ok(None)
    }

    /// Tries the multipliers of the next degree. A unit is scaled to be 1 at the point.
    pub fn next_degree(&mut self) -> Result<Option<Polynomial>> {
        let point = self.point;
        let unit = self.next_degree_for(|u| Ok(!u.value_at(point).is_zero()))?;
        Ok(unit.and_then(|u| Polynomial::new(u.scaled(&u.value_at(point).recip()))))
    }

    /// The same for another meaning of a unit. The polynomials that are none must form an ideal.
    pub fn next_degree_for(
        &mut self,
        is_unit: impl Fn(&Polynomial) -> Result<bool>,
    ) -> Result<Option<Polynomial>> {
        let (n, control) = (self.point.len(), self.control);
        self.multipliers.next_degree(|relation| {
            let relation = Polynomial::new(to_monic(n, &relation, control)?);
            let relation = relation.expect("only x's multiply g");
            Ok(is_unit(&relation)?.then_some(relation))
        })
    }
}
