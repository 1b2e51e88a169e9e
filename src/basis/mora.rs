//! GB-a: a standard basis by Buchberger's algorithm with Mora's division.

use std::time::Instant;

use super::agenda::{Agenda, Pending};
use super::missing_leads::MissingLeads;
use super::pairs::Kind;
use super::plan::{Cancellations, Source};
use super::recorder::{ModularBasis, Recorder};
use crate::control::{Effort, Watch};
use crate::division::Reducers;
use crate::error::Result;
use crate::kernel::{Fate, Poly, Prime, Ring, Seed, Terms};

/// A minimal standard basis modulo a prime, for a local order on a commutative ring.
pub fn mora_basis(
    ring: &Ring,
    prime: Prime,
    generators: &[Terms<u32>],
    missing: &mut MissingLeads,
    watch: Watch,
) -> Result<ModularBasis> {
    let mut recorder = Recorder::new(ring, prime, watch.control);
    let mut agenda = Agenda::new(Kind::ByLevel, generators, Poly::degree, &mut recorder.workspace)?;
    // The remainders that one division keeps serve the later ones too: in the power series they have
    // standard representations, since any cycle among them multiplies by an x.
    let mut reducers = Reducers::default();
    let (mut effort, start) = (Effort::default(), Instant::now());
    while let Some(pending) = agenda.pop() {
        watch.report_effort(effort, start, agenda.waiting())?;
        effort.pairs += usize::from(matches!(pending, Pending::Pair(_)));
        if pending.level() > missing.generated_at && matches!(pending, Pending::Generator { .. }) {
            continue;
        }
        if let Some(element) = divide(&pending, &mut reducers, missing, &mut recorder)? {
            let poly = recorder.workspace.elements()[element].clone();
            let monomials = &mut recorder.workspace.monomials;
            missing.record(poly.lead());
            agenda.pairs.insert(element, &poly, poly.ecart(monomials), monomials)?;
            effort.elements += 1;
            effort.meet(poly.ecart(monomials), poly.len());
        }
    }
    watch.report_effort(effort, start, 0)?;
    let minimal = agenda.pairs.minimal(&recorder.workspace.monomials);
    Ok(recorder.finish(&minimal))
}

/// Mora's division. A remainder that is not zero is stored, and its index returned.
fn divide(
    pending: &Pending<u32>,
    reducers: &mut Reducers,
    missing: &mut MissingLeads,
    recorder: &mut Recorder,
) -> Result<Option<usize>> {
    let mut remainder = recorder.workspace.reduce(pending.seed(), |_, _| Fate::Keep)?;
    let (mut source, mut cancellations) = (pending.source(), Cancellations::new());
    while !remainder.is_zero() && missing.matters(remainder.lead(), &mut recorder.workspace)? {
        let monomials = &recorder.workspace.monomials;
        let choice = reducers.choose(&remainder, monomials);
        let degree = choice.map_or(0, |choice| choice.degree);
        if choice.is_none_or(|choice| choice.keeps_remainder) {
            reducers.add(recorder.count(), &remainder, monomials);
            let element =
                recorder.keep(remainder.clone(), source, vec![std::mem::take(&mut cancellations)]);
            source = Source::Element(element);
            if choice.is_none() {
                return Ok(Some(element));
            }
        }
        // One pass makes all the steps that keep nothing.
        let (mut first, mut is_stuck) =
            (choice.map(|choice| Fate::ReduceBy(choice.element)), false);
        let steps;
        (remainder, steps) = recorder.reduce(Seed::Poly(&remainder), |monomials, id| {
            let fate = if is_stuck {
                Fate::Keep
            } else {
                first.take().unwrap_or_else(|| reducers.within_degree(degree, monomials, id))
            };
            is_stuck = fate == Fate::Keep;
            fate
        })?;
        cancellations.extend(steps);
    }
    Ok(None)
}
