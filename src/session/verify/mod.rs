//! Checking a run's results afresh.
//!
//! What is unique (b, the sets of the strata, the candidates, the normal forms) must equal a new
//! computation. What is not (a basis, a unit, a remainder) may differ, as it does between releases,
//! but must then be shown to be valid. Nothing rests on the file's digest.

mod paper;

use super::Run;
use crate::bfunction::{
    Answer, BFunction, Method, Observer, Options, Route, Stratum, annihilator, global_b_function,
    ideal_contains, local_b_function, strata,
};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::notation::{Style, clipped};

/// Fails with [`Error::CheckFailed`], naming the part, unless all that the run holds is true.
pub(crate) fn verify(run: &Run, control: &Control, observer: Observer) -> Result<()> {
    let check = Check { run, control, observer };
    if let Some(answer) = &run.answer {
        check.answer(answer)?;
    }
    if let Some(stored) = &run.global {
        let fresh = global_b_function(&run.f, &Options::default(), control, observer)?;
        check.same_b("the global b-function", stored, &fresh.b)?;
    }
    if let Some(stored) = &run.strata {
        check.strata(stored)?;
    }
    if !run.annihilator.is_empty() {
        check.annihilator()?;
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

fn require(holds: bool, otherwise: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::CheckFailed(otherwise.into())) }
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
        let what = if stored.proved {
            "the b-function"
        } else {
            "the unproved b is refuted: the b-function"
        };
        self.same_b(what, &stored.b, &fresh.b)?;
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

    fn same_b(&self, what: &str, stored: &BFunction, fresh: &BFunction) -> Result<()> {
        let printer = self.run.names.printer(Style::Plain);
        let [stored_text, fresh_text] =
            [stored, fresh].map(|b| clipped(&printer.b_function(b), 200));
        require(stored == fresh, format!("{what} is {fresh_text}, but the file has {stored_text}"))
    }

    fn strata(&self, stored: &[Stratum]) -> Result<()> {
        let fresh = strata(&self.run.f, &Options::default(), self.control, self.observer)?;
        let (printer, dimension) =
            (self.run.names.printer(Style::Plain), self.run.names.dimension());
        let wrong = |b: &BFunction, fault: &str| {
            format!(
                "the strata are wrong: the one for {} {fault}",
                clipped(&printer.b_function(b), 200)
            )
        };
        for (index, one) in stored.iter().enumerate() {
            require(
                stored[..index].iter().all(|other| other.b != one.b),
                wrong(&one.b, "comes twice"),
            )?;
            let Some(again) = fresh.iter().find(|again| again.b == one.b) else {
                return require(false, wrong(&one.b, "does not exist"));
            };
            let is_same = one.is_same_set(again, dimension, self.control)?;
            require(is_same, wrong(&one.b, "has other points"))?;
        }
        fresh.iter().try_for_each(|again| {
            require(stored.iter().any(|one| one.b == again.b), wrong(&again.b, "is missing"))
        })
    }

    fn annihilator(&self) -> Result<()> {
        let (run, control) = (self.run, self.control);
        let fresh = annihilator(&run.f, run.options.annihilator, control, self.observer)?;
        let same = *run.annihilator == fresh
            || (ideal_contains(&fresh, &run.annihilator, control)?
                && ideal_contains(&run.annihilator, &fresh, control)?);
        require(same, "the stored operators do not generate the annihilator")
    }
}
