//! Checking a run's results afresh.
//!
//! What is unique (b, the candidates, the normal forms) must equal a new computation. What is not (a
//! basis, a unit) may differ, as it could between releases, but must then be shown to be valid.

use num_traits::Zero;

use super::replay::replay;
use super::seal::Seal;
use super::{Run, proof_of};
use crate::algebra::{LocalOrder, Monomial, Operator};
use crate::bfunction::{
    Answer, BFunction, LoopStep, Method, Observer, Options, Stratum, Verdict, annihilator,
    global_b_function, ideal_contains, local_b_function, strata,
};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::notation::{Style, clipped};

/// Fails with [`Error::CheckFailed`], naming the part, unless all that the run holds is true and
/// unaltered.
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
        check.paper_method()?;
    }
    require(run.seal != Seal::Broken, "the results have been edited since they were computed")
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
        let has_b = |all: &[Stratum], one: &Stratum| all.iter().any(|other| other.b == one.b);
        let same_b = stored.iter().all(|one| has_b(&fresh, one))
            && fresh.iter().all(|one| has_b(stored, one));
        // One set has many descriptions, so the seal has to vouch for a different one.
        require(
            same_b && (stored == fresh || self.run.seal == Seal::Intact),
            "the strata are wrong",
        )
    }

    fn annihilator(&self) -> Result<()> {
        let (run, control) = (self.run, self.control);
        let fresh = annihilator(&run.f, run.options.annihilator, control, self.observer)?;
        let same = *run.annihilator == fresh
            || (ideal_contains(&fresh, &run.annihilator, control)?
                && ideal_contains(&run.annihilator, &fresh, control)?);
        require(same, "the stored operators do not generate the annihilator")
    }

    fn paper_method(&self) -> Result<()> {
        let (run, order) = (self.run, self.run.order());
        let fresh = replay(run, run.options.start_n, run.steps.len(), self.control, self.observer)?;
        if !run.basis.is_empty() && run.basis != fresh.basis {
            let valid = leads_cover(&run.basis, &fresh.basis, &order)
                && self.in_ideal(&run.basis, &fresh)?;
            require(valid, "the stored operators are not a standard basis")?;
        }
        require(run.steps.len() <= fresh.steps.len(), "the loop has too many steps")?;
        for (stored, again) in run.steps.iter().zip(&fresh.steps) {
            let wrong = |part: &str| format!("{part} at N = {} is wrong", again.n);
            require(stored.n == again.n, wrong("the precision"))?;
            require(stored.candidate == again.candidate, wrong("the candidate"))?;
            let forms = &stored.normal_forms;
            require(forms.is_empty() || *forms == again.normal_forms, wrong("a normal form"))?;
            require(self.is_valid(stored, again, &fresh)?, wrong("the verdict"))?;
        }
        Ok(())
    }

    fn is_valid(&self, stored: &LoopStep, again: &LoopStep, fresh: &Run) -> Result<bool> {
        use Verdict::{MoraRemainder, MoraZero, NormalForm, UnitFound};
        match (&stored.verdict, &again.verdict) {
            (stored, again) if stored == again => Ok(true),
            (stored, again) if proof_of(stored).is_none() => {
                Ok(stored.is_member() == again.is_member())
            }
            (MoraZero(unit) | UnitFound(unit), MoraZero(_) | UnitFound(_)) => {
                let member =
                    unit.times(&Operator::in_s(unit.dimension(), &stored.candidate), self.control)?;
                Ok(!unit.value_at(&[]).is_zero() && self.in_ideal(&[member], fresh)?)
            }
            // The fresh rejection proves the verdict, and the seal vouches for the old remainder.
            (MoraRemainder(rest) | NormalForm(rest), MoraRemainder(_) | NormalForm(_)) => {
                Ok(!rest.is_zero() && self.run.seal == Seal::Intact)
            }
            _ => Ok(false),
        }
    }

    /// Whether the operators, centred at the point, are in Ann f^s + (f).
    fn in_ideal(&self, operators: &[Operator], fresh: &Run) -> Result<bool> {
        let generators = fresh.annihilator.iter().chain([&**fresh.f]);
        let centred = generators.map(|operator| operator.centred_at(&fresh.point, self.control));
        ideal_contains(&centred.collect::<Result<Vec<_>>>()?, operators, self.control)
    }
}

/// Whether each leading monomial of `others` is a multiple of one of `basis`.
fn leads_cover(basis: &[Operator], others: &[Operator], order: &LocalOrder) -> bool {
    let leads = |operators: &[Operator]| -> Vec<Monomial> {
        operators
            .iter()
            .filter_map(|operator| Some(order.leading_term(operator)?.0.clone()))
            .collect()
    };
    let divisors = leads(basis);
    leads(others).iter().all(|lead| divisors.iter().any(|divisor| lead.over(divisor).is_some()))
}
