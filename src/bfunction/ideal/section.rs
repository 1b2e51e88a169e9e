//! Splitting off a generator u·x + v, where u is a unit and both are free of x.
//!
//! It can take the place of the coordinate x, and the others can then be reduced by it. So g is y·x plus
//! a polynomial in other variables, and by the theorem of Thom and Sebastiani the roots are 1 less than
//! those for the ideal of the others on the hypersurface x = −v/u.

use super::Presentation;
use crate::algebra::{Int, Polynomial};
use crate::commutative::IntegerPolynomial;
use crate::control::Control;
use crate::error::Result;

/// The most that a substitution may multiply the terms by, and the highest degree that it may give.
const LARGEST_GROWTH: u64 = 1_000;

impl Presentation {
    /// The other generators on that hypersurface, where x no longer occurs in them.
    pub(super) fn section(&self, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        let n = self.dimension();
        let choices = (0..self.generators.len()).flat_map(|k| (0..n).map(move |x| (k, x)));
        let choices = choices.filter(|&(k, x)| self.is_solved_for(&self.generators[k], x));
        let costs = choices.filter_map(|(k, x)| Some((self.growth(k, x)?, k, x)));
        let Some((_, k, x)) = costs.min() else { return Ok(None) };
        let parts = self.generators[k].coefficients_in(x);
        let (numerator, denominator) = (parts[0].scaled(&Int::NEG_ONE), &parts[1]);
        let restricted = |f: &IntegerPolynomial| {
            Ok(f.substituted(x, &numerator, denominator, control)?.to_polynomial())
        };
        self.others(k).map(restricted).collect::<Result<_>>().map(Some)
    }

    fn others(&self, k: usize) -> impl Iterator<Item = &IntegerPolynomial> {
        self.generators[..k].iter().chain(&self.generators[k + 1..])
    }

    fn is_solved_for(&self, f: &IntegerPolynomial, x: usize) -> bool {
        f.degree_in(x) == 1 && {
            let with_x = f.filtered(|exponents| exponents[x] == 1);
            if self.is_local { with_x.order() == 1 } else { with_x.degree() == 1 }
        }
    }

    /// A bound on the factor by which the terms multiply; `None` past the limit.
    fn growth(&self, k: usize, x: usize) -> Option<u64> {
        let (f, power) = (&self.generators[k], self.others(k).map(|f| f.degree_in(x)).max()?);
        let terms = (f.term_count() as u64 - 1).checked_pow(power)?;
        let degree = u64::from(f.degree()) * u64::from(power);
        (terms.max(degree) <= LARGEST_GROWTH).then_some(terms)
    }
}
