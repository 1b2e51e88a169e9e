//! Leaving large operators out of a file, and computing them again.

use std::sync::Arc;

use super::Run;
use super::replay::{Extent, replay};
use crate::algebra::{Operator, Polynomial};
use crate::bfunction::{Answer, LoopStep, Stage, Verdict, annihilator};
use crate::control::Control;
use crate::error::{Error, Result};

/// What a run may spend on each kind of operator: the annihilator, the basis, the normal forms, the
/// proofs of verdicts, and a certificate that was not asked for.
const BYTES_FOR_A_KIND: u64 = 64 << 10;
/// About what a term takes besides its digits.
const BYTES_FOR_A_TERM: u64 = 16;

/// The unit or the remainder of a verdict; `None` if it was left out.
pub(crate) fn proof_of(verdict: &Verdict) -> Option<&Operator> {
    let proof = match verdict {
        Verdict::MoraZero(unit) | Verdict::UnitFound(unit) => unit,
        Verdict::MoraRemainder(rest) | Verdict::NormalForm(rest) => rest,
        Verdict::OtherRoute => return None,
    };
    (!proof.is_zero()).then_some(proof)
}

fn lacks_proof(verdict: &Verdict) -> bool {
    *verdict != Verdict::OtherRoute && proof_of(verdict).is_none()
}

/// A verdict without its proof, for which zero stands: no real proof is zero.
pub(super) fn bare_verdict(is_member: bool, dimension: usize) -> Verdict {
    let zero = Operator::zero(dimension);
    match Polynomial::new(zero.clone()).filter(|_| is_member) {
        Some(unit) => Verdict::UnitFound(unit),
        None => Verdict::NormalForm(zero),
    }
}

/// The bytes that are left for one kind of operator.
struct Room(u64);

impl Room {
    fn new() -> Self {
        Self(BYTES_FOR_A_KIND)
    }

    /// Takes room for all of them, or for none.
    fn takes<'a>(&mut self, operators: impl IntoIterator<Item = &'a Operator>) -> bool {
        let mut needed = 0;
        for (_, coefficient) in operators.into_iter().flat_map(Operator::terms) {
            let digits = (coefficient.numer().bits() + coefficient.denom().bits()) * 3 / 10;
            needed += BYTES_FOR_A_TERM + digits;
            if needed > self.0 {
                return false;
            }
        }
        self.0 -= needed;
        true
    }
}

impl Run {
    /// The run without its large operators; `None` if it has none, or is to keep them.
    pub fn abridged(&self) -> Option<Self> {
        if self.keeps_large_operators {
            return None;
        }
        let (mut short, mut is_shorter) = (self.clone(), false);
        for list in [&mut short.annihilator, &mut short.basis] {
            if !Room::new().takes(list.iter()) {
                (*list, is_shorter) = (Arc::default(), true);
            }
        }
        let (mut forms, mut proofs) = (Room::new(), Room::new());
        for step in &mut short.steps {
            let keeps = [forms.takes(&step.normal_forms), proofs.takes(proof_of(&step.verdict))];
            if keeps != [true, true] {
                (*step, is_shorter) = (Arc::new(self.abridged_step(step, keeps)), true);
            }
        }
        if let Some(answer) = self.answer.as_deref().filter(|_| !self.options.certificate)
            && let Some(found) = &answer.certificate
            && !Room::new().takes([&found.operator, &found.unit])
        {
            let (b, shortcuts) = (answer.b.clone(), answer.shortcuts.clone());
            short.answer = Some(Arc::new(Answer { b, shortcuts, certificate: None, ..*answer }));
            is_shorter = true;
        }
        is_shorter.then_some(short)
    }

    fn abridged_step(&self, step: &LoopStep, [keeps_forms, keeps_proof]: [bool; 2]) -> LoopStep {
        LoopStep {
            n: step.n,
            candidate: step.candidate.clone(),
            normal_forms: if keeps_forms { step.normal_forms.clone() } else { Vec::new() },
            verdict: match keeps_proof {
                true => step.verdict.clone(),
                false => bare_verdict(step.verdict.is_member(), self.names.dimension()),
            },
        }
    }

    /// Whether it has operators that it does not hold: a save left them out, or the loop did not
    /// wait for them.
    pub fn lacks_operators(&self) -> bool {
        self.lacks_annihilator() || self.lacks_in_loop()
    }

    fn lacks_annihilator(&self) -> bool {
        self.annihilator.is_empty() && self.has_finished(Stage::Annihilator)
    }

    fn lacks_in_loop(&self) -> bool {
        let is_bare =
            |step: &Arc<LoopStep>| step.normal_forms.is_empty() || lacks_proof(&step.verdict);
        self.lacks_basis() || self.steps.iter().any(is_bare)
    }

    fn lacks_basis(&self) -> bool {
        self.basis.is_empty() && self.has_finished(Stage::StandardBasis)
    }

    fn has_finished(&self, stage: Stage) -> bool {
        self.stages
            .iter()
            .rfind(|record| record.stage == stage)
            .is_some_and(|last| last.elapsed.is_some())
    }

    /// The run with the operators that were left out.
    pub fn restored(&self, control: &Control) -> Result<Self> {
        let mut whole = Self { is_abridged: false, ..self.clone() };
        if self.lacks_annihilator() {
            whole.annihilator =
                annihilator(&self.f, self.options.annihilator, control, &|_| {})?.into();
        }
        if !self.lacks_in_loop() {
            return Ok(whole);
        }
        let fresh = replay(
            self,
            Extent { basis: self.lacks_basis(), ..Extent::of(self) },
            control,
            &|_| {},
        )?;
        if whole.basis.is_empty() {
            whole.basis = fresh.basis;
        }
        for (index, step) in whole.steps.iter_mut().enumerate() {
            let again = fresh.steps.get(index).filter(|again| {
                (again.n, &again.candidate, again.verdict.is_member())
                    == (step.n, &step.candidate, step.verdict.is_member())
            });
            let wrong = || Error::CheckFailed(format!("the step at N = {} is wrong", step.n));
            let (again, step) = (again.ok_or_else(wrong)?, Arc::make_mut(step));
            if step.normal_forms.is_empty() {
                step.normal_forms.clone_from(&again.normal_forms);
            }
            if lacks_proof(&step.verdict) {
                step.verdict = again.verdict.clone();
            }
        }
        Ok(whole)
    }
}
