//! The roots that the origin of a cone may add.

use std::collections::BTreeSet;

use super::cokernel::Cokernels;
use crate::algebra::{Int, Rational, rational, to_rational};
use crate::bfunction::BFunction;
use crate::commutative::Weights;
use crate::control::Watch;
use crate::dmodule::Annihilator;
use crate::error::Result;
use crate::kernel::Exponents;

/// A degree in which M/∂M is not zero.
pub struct Candidate {
    /// How s acts on a δ-module that starts there.
    pub root: Rational,
    /// They span M/∂M there.
    pub monomials: Vec<Exponents>,
}

/// All down to −`bound`, largest first; `None` if the prime confuses two possible roots.
///
/// If −a is the largest root of b/(s + 1), then a root −α has multiplicity at most n − a − α + 1 there
/// (M. Saito, "On microlocal b-function", Theorem 0.4).
pub fn candidates(
    annihilator: &Annihilator,
    weights: &Weights,
    c: &BFunction,
    bound: u64,
    watch: Watch,
) -> Result<Option<Vec<Candidate>>> {
    let (n, d) = (weights.of_x.len() as u64, weights.degree);
    let volume = weights.weigh(&vec![1; n as usize]);
    // Modulo a prime above n·d, the k/d stay distinct.
    let prime = annihilator.prime;
    let others = c.roots().iter().map(|root| &root.value * rational(d as i64));
    let others: BTreeSet<_> = others.filter(|scaled| !scaled.is_integer()).collect();
    let looks_whole =
        |scaled| prime.fraction(scaled).is_none_or(|r| u64::from(prime.minus(0, r)) <= n * d);
    if n * d >= prime.modulus().into()
        || !prime.separates(&others)
        || others.iter().any(looks_whole)
    {
        return Ok(None);
    }

    let Some(highest) = (bound * d).checked_sub(volume) else { return Ok(Some(Vec::new())) };
    let mut cokernels = Cokernels::new(annihilator, weights, highest, watch)?;
    let degrees = cokernels.degrees();
    let mut least = c.log_canonical_threshold();
    let mut candidates = Vec::new();
    for (done, &degree) in degrees.iter().enumerate() {
        watch.report(candidates.len(), degrees.len() - done)?;
        let root = to_rational(&(degree + volume).into(), &-Int::from(d));
        let room = rational(n as i64 - i64::from(c.multiplicity(&root))) + &root;
        if least.as_ref().is_some_and(|a| *a <= -&root && *a > room) {
            continue;
        }
        let monomials = cokernels.basis(degree, &root)?;
        if !monomials.is_empty() {
            // A candidate is a root, or a root of c already.
            least = least.into_iter().chain([-&root]).min();
            candidates.push(Candidate { root, monomials });
        }
    }
    Ok(Some(candidates))
}
