//! Checking a run's results afresh.
//!
//! What is unique (b, the sets of the strata, the candidates, the normal forms) must equal a new
//! computation. What is not (a basis, a unit, a remainder) may differ, as it does between releases,
//! but must then be shown to be valid. Nothing rests on the file's digest.

mod paper;

use super::Run;
use crate::bfunction::{Answer, Method, Observer, Options, Route, local_b_function};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::question::answer::require_same_b;
use crate::question::flags::Algorithm;
use crate::question::{Annihilator, Question, Work, require};

/// Fails with [`Error::CheckFailed`], naming the part, unless all that the run holds is true.
pub(crate) fn verify(run: &Run, control: &Control, observer: Observer) -> Result<()> {
    let check = Check { run, control, observer };
    if let Some(answer) = &run.answer {
        check.answer(answer)?;
    }
    let work = Work { observer, ..Work::unwatched(control) };
    for finding in run.findings() {
        finding.verified(work)?;
    }
    if !run.annihilator.is_empty() {
        let annihilator = Algorithm { algorithm: run.options.annihilator };
        Annihilator::of(run.subject(), None)
            .by(annihilator)
            .check(&mut run.annihilator.to_vec(), work)?;
    }
    if !(run.basis.is_empty() && run.steps.is_empty()) {
        paper::verify(run, control, observer)?;
    }
    require(names_its_route(run), "the result names a route that its method does not take")
}

/// A method that was stopped may have had its answer from any route that ran beside it.
fn names_its_route(run: &Run) -> bool {
    let has_ended = run.stopped.is_none()
        && !run.stages.is_empty()
        && run.stages.iter().all(|record| record.elapsed.is_some());
    let Some(route) = run.proved_answer().filter(|_| has_ended).map(|answer| answer.route) else {
        return true;
    };
    let has_loop_ended = run.steps.last().is_some_and(|step| step.verdict.is_member());
    match run.options.method {
        Method::Nakayama => route == Route::Nakayama || !has_loop_ended,
        _ => route != Route::Nakayama,
    }
}

struct Check<'a> {
    run: &'a Run,
    control: &'a Control,
    observer: Observer<'a>,
}

impl Check<'_> {
    fn answer(&self, stored: &Answer) -> Result<()> {
        let (f, point) = (&self.run.f, &self.run.point[..]);
        let solve = |method| {
            local_b_function(
                f,
                point,
                &Options { method, ..Options::default() },
                self.control,
                self.observer,
            )
        };
        let fresh = solve(Method::Auto)?;
        require_same_b("the b-function", stored, &fresh.b, &self.run.names)?;
        if stored.milnor_number.is_some() && stored.milnor_number != fresh.milnor_number {
            let milnor_number = match solve(Method::Lattice) {
                Err(Error::NotIsolated) => None,
                answer => answer?.milnor_number,
            };
            require(stored.milnor_number == milnor_number, "the Milnor number is wrong")?;
        }
        let Some(certificate) = &stored.certificate else { return Ok(()) };
        let holds = certificate.holds(f, Some(point), &stored.b, self.control)?;
        require(holds, "the operator P and the unit u do not satisfy their identity")
    }
}
