//! GB-b: a standard basis by Lazard's homogenisation.
//!
//! This is Buchberger's algorithm on the homogenised generators, but the variable h is never written:
//! an element of écart e stands for one whose leading monomial has the factor h^e.

use std::time::Instant;

use super::agenda::{Agenda, Pending};
use super::missing_leads::MissingLeads;
use super::pairs::{Kind, Pairs};
use super::recorder::{ModularBasis, Recorder};
use crate::control::{Effort, Watch};
use crate::division::Reducers;
use crate::error::Result;
use crate::kernel::{Poly, Prime, Ring, Terms};

/// A minimal standard basis modulo a prime, for a local order on a commutative ring.
pub fn lazard_basis(
    ring: &Ring,
    prime: Prime,
    generators: &[Terms<u32>],
    missing: &mut MissingLeads,
    watch: Watch,
) -> Result<ModularBasis> {
    let mut recorder = Recorder::new(ring, prime, watch.control);
    let mut agenda =
        Agenda::new(Kind::Homogenised, generators, Poly::degree, &mut recorder.workspace)?;
    let mut reducers = Reducers::default();
    let mut level = missing.generated_at;
    let (mut effort, start) =
        (Effort { is_homogenised: true, ..Effort::default() }, Instant::now());
    while let Some(pending) = agenda.pop() {
        // The homogeneous basis goes on far beyond the local one, which is complete once all of its
        // own pairs lie in finished levels.
        if pending.level() > level {
            level = pending.level();
            if highest_local_pair(&agenda.pairs, &mut recorder)? < level {
                break;
            }
        }
        watch.report_effort(effort, start, agenda.waiting())?;
        if !missing.matters(pending.lead(), &mut recorder.workspace)? {
            continue;
        }
        effort.pairs += usize::from(matches!(pending, Pending::Pair(_)));
        let (poly, cancellations) = recorder.reduce(pending.seed(), |monomials, id| {
            reducers.within_degree(pending.sugar(), monomials, id)
        })?;
        if !poly.is_zero() {
            missing.record(poly.lead());
            let element = recorder.count();
            let monomials = &mut recorder.workspace.monomials;
            agenda.pairs.insert(element, &poly, poly.ecart(monomials), monomials)?;
            reducers.add(element, &poly, monomials);
            effort.elements += 1;
            effort.meet(poly.ecart(monomials), poly.len());
            recorder.keep(poly, pending.source(), vec![cancellations]);
        }
    }
    watch.report_effort(effort, start, 0)?;
    let minimal = agenda.pairs.minimal(&recorder.workspace.monomials);
    Ok(recorder.finish(&minimal))
}

/// The highest level of a pair among the elements that are minimal once h is set to 1.
fn highest_local_pair(homogenised: &Pairs, recorder: &mut Recorder) -> Result<u64> {
    let mut pairs = Pairs::new(Kind::ByLevel);
    for element in homogenised.minimal(&recorder.workspace.monomials) {
        let poly = recorder.workspace.elements()[element].clone();
        pairs.insert(element, &poly, 0, &mut recorder.workspace.monomials)?;
    }
    Ok(pairs.highest_level())
}
