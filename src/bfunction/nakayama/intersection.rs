//! The N loop.

use super::ideal::LocalIdeal;
use super::membership::Membership;
use super::normal_forms::NormalForms;
use crate::bfunction::site::Site;
use crate::bfunction::{BFunction, Event, LoopStep, Observer, Options, Verdict};
use crate::control::Watch;
use crate::dmodule::as_b_function;
use crate::error::{Error, Result};

/// The paper's algorithm for the generator of I ∩ Q\[s\].
pub fn generator(
    site: &Site,
    ideal: &LocalIdeal,
    options: &Options,
    observer: Observer,
    watch: Watch,
) -> Result<BFunction> {
    let mut normal_forms = NormalForms::new(ideal.order, &ideal.reduced, watch.control)?;
    let mut membership = Membership::new(site, ideal);
    let mut last: Option<(usize, Verdict)> = None;
    for n in options.start_n..=u32::MAX {
        let candidate = normal_forms.first_relation(n)?;
        watch.report(candidate.len(), 0)?;
        // A candidate changes only with its degree.
        let verdict = match last {
            Some((earlier, verdict)) if earlier == candidate.len() => verdict,
            _ => membership.decide(&candidate, &mut normal_forms, watch.control)?,
        };
        let forms = if options.details { normal_forms.cut(n)? } else { Vec::new() };
        observer(Event::Step(LoopStep {
            n,
            normal_forms: forms,
            candidate: candidate.clone(),
            verdict: verdict.clone(),
        }));
        if verdict.is_member() {
            let b = as_b_function(&candidate, watch.control)?;
            return b
                .ok_or_else(|| Error::CheckFailed("the accepted candidate does not split".into()));
        }
        last = Some((candidate.len(), verdict));
    }
    Err(Error::ExponentOverflow)
}
