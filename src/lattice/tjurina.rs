//! The Tjurina number: the dimension of the power series modulo f and its partial derivatives.
//!
//! A basis that is truncated at some degree has all the leading monomials up to there. So if its
//! staircase is finite and no higher, it is the true one. A prime only suggests where to truncate.

use super::milnor::Jacobian;
use crate::algebra::Polynomial;
use crate::basis::{Truncation, truncated_basis};
use crate::commutative::{Weights, support};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Domain, Integers};

/// The singularity of f at the origin must be isolated.
pub fn tjurina_number(f: &Polynomial, watch: Watch) -> Result<u64> {
    let jacobian = Jacobian::new(f, Weights::principal(f))?;
    let mut degree = support(f).map(|e| jacobian.weights.weigh(e)).min().unwrap_or(0);
    // Each round has a prime of its own, since modulo one the algebra could be infinite.
    for prime in jacobian.graph.primes() {
        if let Some((_, enough)) = dimension(prime, &jacobian, degree, watch)? {
            degree = enough;
            break;
        }
        degree += degree.div_ceil(2);
    }
    loop {
        if let Some((dimension, _)) = dimension(Integers, &jacobian, degree, watch)? {
            return Ok(dimension);
        }
        degree += degree.div_ceil(2);
    }
}

/// With the least degree that shows it; `None` if `degree` does not.
fn dimension(
    domain: impl Domain,
    jacobian: &Jacobian,
    degree: u64,
    watch: Watch,
) -> Result<Option<(u64, u64)>> {
    let Jacobian { graph, weights, ring, .. } = jacobian;
    let generators =
        domain.all_images(&[&graph.partials[..], std::slice::from_ref(&graph.f)].concat());
    let truncation = Truncation { leads: degree, parts: &[degree] };
    let basis = truncated_basis(ring, domain, &generators, &truncation, watch)?;
    let Some(staircase) = jacobian.staircase(&basis, watch.control)? else { return Ok(None) };
    let leads = basis.iter().map(|element| &element[0].exponents);
    let enough = leads.chain(staircase.last()).map(|e| weights.weigh(e)).max().unwrap_or(0);
    Ok((enough <= degree).then_some((staircase.len() as u64, enough)))
}
