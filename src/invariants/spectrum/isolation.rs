//! Deciding whether a singularity is isolated.
//!
//! A local standard basis is quick to show that it is, and can take very long to show that it is not.
//! So it takes turns with a global test over Q: the origin is not isolated in the singular set exactly
//! when, for some i, it lies in the closure of the part where xᵢ ≠ 0. That closure is cut out by
//! eliminating u from (f, ∂f, u·xᵢ − 1).

use crate::algebra::Polynomial;
use crate::basis::GlobalBasis;
use crate::commutative::{IntegerPolynomial, PolynomialIdeal};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Int, Ring, Term, Terms, Wins, one, times_variables};
use crate::lattice::{Isolated, Refusal};

/// The work of the first turn.
const FIRST_WORK: u64 = 1 << 22;

/// `None` says nothing.
pub fn at_a_glance(f: &Polynomial, watch: Watch) -> Result<Option<Isolated>> {
    Ok(watch.within(FIRST_WORK, |watch| Isolated::recognise(f, Refusal::Likely, watch))?.flatten())
}

/// Fails with [`Error::NotIsolated`] only after a proof.
pub fn isolated(f: &Polynomial, watch: Watch) -> Result<Isolated> {
    let locally = |watch: Watch| Isolated::recognise(f, Refusal::Proved, watch);
    let mut work = FIRST_WORK;
    let found = loop {
        match watch.within(work, |watch| has_singular_points_near(f, watch))? {
            Some(true) => break None,
            Some(false) => break locally(watch)?,
            None => work = work.saturating_mul(4),
        }
        if let Some(found) = watch.within(work, locally)? {
            break found;
        }
    };
    found.ok_or(Error::NotIsolated)
}

fn has_singular_points_near(f: &Polynomial, watch: Watch) -> Result<bool> {
    let (n, f) = (f.dimension(), IntegerPolynomial::of(f));
    let generators: Vec<_> = (0..n).map(|i| f.derivative(i)).chain([f.clone()]).collect();
    let singular = PolynomialIdeal::new(n, &generators, watch)?;
    if singular.is_finite() {
        return Ok(false);
    }
    let (u, minus_one) = (n, vec![Term::new(Vec::new(), Int::NEG_ONE)]);
    let ring = Ring::graded(vec![1; n + 1], [Criterion::Exponent(u, Wins::More)]);
    let is_unit = |g: &Terms<Int>| {
        g[0].exponents[u] == 0 && g.iter().any(|term| term.exponents.iter().all(|&e| e == 0))
    };
    for i in 0..n {
        let inverse = [times_variables(&one(), &[i, u]), minus_one.clone()].concat();
        let generators = singular.basis().iter().map(IntegerPolynomial::to_terms).chain([inverse]);
        let basis = GlobalBasis::new(ring.clone(), &generators.collect::<Vec<_>>(), watch)?;
        if !basis.elements.iter().any(is_unit) {
            return Ok(true);
        }
    }
    Ok(false)
}
