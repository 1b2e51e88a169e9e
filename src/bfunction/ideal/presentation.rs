//! An ideal where it is asked about, with the simplest generators that a short search finds.

use num_traits::Zero;

use super::hypersurface;
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::events::{Reporter, Stage};
use crate::commutative::{Agreement, IntegerPolynomial, Weights, simplify};
use crate::error::{Error, Result};

/// Some tens of milliseconds.
const SEARCH_WORK: u64 = 10_000_000;

pub struct Presentation {
    /// Centred at the point, if there is one. There is at least one, and none is zero.
    pub generators: Vec<IntegerPolynomial>,
    /// Whether they are to be taken at the origin. That is so for a graded ideal on the whole space
    /// too, since a torus moves each point as near to the origin as one likes.
    pub is_local: bool,
    /// Whether the search changed them.
    pub is_simplified: bool,
}

impl Presentation {
    /// `None` if the ideal was seen to hold a unit.
    pub fn new(
        generators: &[Polynomial],
        point: Option<&[Rational]>,
        reporter: Reporter,
    ) -> Result<Option<Self>> {
        let n = dimension(generators, point)?;
        let mut centre = point.unwrap_or_default().to_vec();
        centre.resize(n, Rational::zero());
        let nonzero = generators.iter().filter(|f| !f.is_zero());
        let centred = nonzero.map(|f| f.centred_at(&centre, reporter.control));
        let centred = centred.collect::<Result<Vec<_>>>()?;
        let given: Vec<_> = centred.iter().map(IntegerPolynomial::of).collect();
        let is_unit =
            |f: &IntegerPolynomial| if point.is_some() { f.order() == 0 } else { f.degree() == 0 };
        if given.iter().any(is_unit) {
            return Ok(None);
        }
        let agreement = match Weights::homogenising(&hypersurface(&centred)) {
            Some(_) => Agreement::Graded,
            None if point.is_some() => Agreement::AtOrigin,
            None => Agreement::Everywhere,
        };
        let mut generators = given.clone();
        reporter.stage(Stage::Structure, |watch| {
            watch.within(SEARCH_WORK, |watch| simplify(&mut generators, agreement, watch))
        })?;
        let (is_local, is_simplified) = (agreement != Agreement::Everywhere, generators != given);
        Ok((!generators.iter().any(is_unit)).then_some(Self {
            generators,
            is_local,
            is_simplified,
        }))
    }

    pub fn dimension(&self) -> usize {
        self.generators[0].dimension()
    }

    /// The origin, or `None` for the whole space.
    pub fn point(&self) -> Option<&'static [Rational]> {
        self.is_local.then_some(&[])
    }

    pub fn hypersurface(&self) -> Polynomial {
        hypersurface(&self.polynomials())
    }

    pub fn polynomials(&self) -> Vec<Polynomial> {
        self.generators.iter().map(IntegerPolynomial::to_polynomial).collect()
    }

    /// The sum of the generators, if they are monomials. It has the ideal's Newton polyhedron.
    pub fn sum_of_monomials(&self) -> Option<IntegerPolynomial> {
        let terms = self.generators.iter().flat_map(IntegerPolynomial::terms);
        let sum = || terms.map(|(exponents, _)| (exponents.clone(), 1.into()));
        let is_monomial = self.generators.iter().all(|f| f.term_count() == 1);
        is_monomial.then(|| IntegerPolynomial::new(self.dimension(), sum()))
    }
}

/// The number of variables, once the arguments are found to be in order.
pub fn dimension(generators: &[Polynomial], point: Option<&[Rational]>) -> Result<usize> {
    if generators.iter().all(|f| f.is_zero()) {
        return Err(Error::invalid("this is the zero ideal, which has no b-function"));
    }
    let n = generators[0].dimension();
    if generators.iter().any(|f| f.dimension() != n) {
        Err(Error::invalid("the generators must have the same variables"))
    } else if point.is_some_and(|point| point.len() > n) {
        Err(Error::invalid("the point has more coordinates than the ideal has variables"))
    } else {
        Ok(n)
    }
}
