//! The zero set of the ideal of a pair, in the (s₁, s₂) plane.

use num_traits::Zero;

use super::Product;
use super::factored::Factored;
use crate::algebra::{Polynomial, Rational, to_rational};
use crate::basis::GlobalBasis;
use crate::commutative::{IntegerPolynomial, PolynomialIdeal, factorise};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Ring, Wins};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneZeros {
    /// The common factors of the generators, with their multiplicities.
    pub lines: Vec<(Polynomial, u32)>,
    /// The rational zeros of what is left, on none of the lines.
    pub isolated: Vec<[Rational; 2]>,
    /// Those on a line.
    pub embedded: Vec<[Rational; 2]>,
    /// Whether there may be irrational ones as well.
    pub has_others: bool,
}

/// There is a generator.
pub fn plane_zeros(generators: &[Product], watch: Watch) -> Result<PlaneZeros> {
    let Factored { common, rest } = Factored::of_products(2, generators, watch)?;
    let lines: Vec<_> =
        common.iter().map(|g| (g.polynomial.to_polynomial(), g.multiplicity)).collect();
    let (first, second) = (values(&rest, 0, watch)?, values(&rest, 1, watch)?);
    let has_others = first.iter().chain(&second).any(Option::is_none);
    let pairs = first
        .iter()
        .flatten()
        .flat_map(|a| second.iter().flatten().map(|b| [a.clone(), b.clone()]));
    let rest: Vec<_> = rest.basis().iter().map(IntegerPolynomial::to_polynomial).collect();
    let points = pairs.filter(|point| rest.iter().all(|g| g.value_at(point).is_zero()));
    let (embedded, isolated) =
        points.partition(|point| lines.iter().any(|g| g.0.value_at(point).is_zero()));
    Ok(PlaneZeros { lines, isolated, embedded, has_others })
}

/// Those that one variable takes on the zeros, with `None` for any that are not rational.
fn values(ideal: &PolynomialIdeal, variable: usize, watch: Watch) -> Result<Vec<Option<Rational>>> {
    let ring = Ring::graded(vec![1, 1], [Criterion::Exponent(1 - variable, Wins::More)]);
    let generators: Vec<_> = ideal.basis().iter().map(IntegerPolynomial::to_terms).collect();
    let least = GlobalBasis::new(ring, &generators, watch)?.elements.swap_remove(0);
    let least = IntegerPolynomial::from_terms(2, least);
    let factors = factorise(&least, watch.control)?.filter(|_| least.degree_in(1 - variable) == 0);
    let Some(factors) = factors else { return Ok(vec![None]) };
    let root = |g: &IntegerPolynomial| {
        (g.degree() == 1).then(|| -to_rational(&g.coefficient(&[0, 0]), &g.linear_part()[variable]))
    };
    Ok(factors.iter().map(|factor| root(&factor.polynomial)).collect())
}
