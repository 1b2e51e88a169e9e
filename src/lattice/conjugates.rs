//! What Hilbert functions tell of a germ over a number field, where a lattice is dear.
//!
//! Let H(k) be the dimension of mᵏ/mᵏ⁺¹ in the Milnor algebra. H(1) is the corank. In corank 2, H(2)
//! is 1 if the cubic part has distinct factors and 2 if it is a cube. By Arnold's determinator
//! ("Local normal forms of functions"), corank at most 1 is then A_μ, distinct factors are D_μ, and a
//! cube with μ ≤ 8 is E_μ. All of these are weighted homogeneous in suitable coordinates.

use std::collections::BTreeSet;

use super::milnor::Jacobian;
use crate::basis::{Truncation, truncated_basis};
use crate::commutative::{IntegerPolynomial, Orbit, Univariate, Weights};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::Integers;

/// The weights of the normal form of an isolated singularity, if it is simple. The last variable
/// of f is a root of `field`.
pub fn simple_weights(
    f: &IntegerPolynomial,
    field: &Univariate,
    watch: Watch,
) -> Result<Option<Weights>> {
    let n = f.dimension() - 1;
    let jacobian =
        Jacobian::weighted_over_field(f, field, Weights { of_x: vec![1; n], degree: 0 })?;
    let mut highest = 2;
    let (hilbert, mu) = loop {
        let hilbert = hilbert_function(&jacobian, None, highest, watch)?;
        let mu =
            u32::try_from(hilbert.iter().sum::<usize>()).map_err(|_| Error::ExponentOverflow)?;
        if hilbert[1] > 2 || hilbert[2] > 2 || (hilbert[2] == 2 && mu > 8) {
            return Ok(None);
        } else if hilbert.contains(&0) {
            break (hilbert, mu);
        }
        highest += highest.div_ceil(2);
    };
    let (mut of_x, degree) = match (hilbert[1], hilbert[2], mu) {
        (0 | 1, ..) => (vec![2], 2 * (mu + 1)),
        (2, 1, _) => (vec![mu - 2, 2], 2 * (mu - 1)),
        (2, 2, 6) => (vec![4, 3], 12),
        (2, 2, 7) => (vec![6, 4], 18),
        (2, 2, 8) => (vec![10, 6], 30),
        _ => return Ok(None),
    };
    of_x.resize(n, degree / 2);
    Ok(Some(Weights { of_x, degree: degree.into() }))
}

/// At one of the points, which must be isolated singular ones.
pub fn tjurina_number_on_orbit(f: &IntegerPolynomial, orbit: &Orbit, watch: Watch) -> Result<u64> {
    let (centred, uniform) =
        (orbit.centre(f, watch.control)?, Weights { of_x: vec![1; f.dimension()], degree: 0 });
    let jacobian = Jacobian::weighted_over_field(&centred, &orbit.minimal_polynomial, uniform)?;
    let mut highest = 2;
    loop {
        let hilbert = hilbert_function(&jacobian, Some(&centred), highest, watch)?;
        if hilbert.contains(&0) {
            return Ok(hilbert.iter().sum::<usize>() as u64);
        }
        highest += highest.div_ceil(2);
    }
}

/// H(0), …, H(`highest`), modulo `more` too. Over a field, a monomial in the x's leads as soon as it
/// does with some θᵏ.
fn hilbert_function(
    jacobian: &Jacobian,
    more: Option<&IntegerPolynomial>,
    highest: u64,
    watch: Watch,
) -> Result<Vec<usize>> {
    let (partials, n) = (&jacobian.graph.partials, jacobian.graph.partials.len());
    let others = jacobian.field.iter().cloned().chain(more.map(IntegerPolynomial::to_terms));
    let generators: Vec<_> = partials.iter().cloned().chain(others).collect();
    let truncation = Truncation { leads: highest, parts: &[highest] };
    let basis = truncated_basis(&jacobian.ring, Integers, &generators, &truncation, watch)?;
    let is_standard = |monomial: &Vec<u32>| {
        !basis.iter().any(|g| g[0].exponents.iter().zip(monomial).all(|(a, b)| a <= b))
    };
    let (mut level, mut counts) = (BTreeSet::from([vec![0; n + 1]]), Vec::new());
    for _ in 0..=highest {
        watch.control.check()?;
        counts.push(level.len());
        let raised = |monomial: Vec<u32>| {
            (0..n).map(move |i| (0..=n).map(|j| monomial[j] + u32::from(i == j)).collect())
        };
        level = level.into_iter().flat_map(raised).filter(is_standard).collect();
    }
    Ok(counts)
}
