//! A digest of a run's operators and of the names of its theorems.
//!
//! It tells that a file was edited, and no verdict rests on it. The first release needs it to accept
//! a remainder that differs from its own.

use super::run::{Run, Seal};
use crate::algebra::Operator;
use crate::bfunction::Verdict;
use crate::notation::Labelled;

impl Run {
    /// Whether its file was changed after bsato wrote it.
    pub fn was_edited(&self) -> bool {
        self.seal == Seal::Broken
    }
}

impl Seal {
    pub(super) fn of(run: &Run, stored: Option<&str>) -> Self {
        match stored {
            Some(stored) if stored == digest(run) => Self::Intact,
            Some(_) => Self::Broken,
            None => Self::Absent,
        }
    }

    /// The digest to store. Saving again does not mend a seal.
    pub(super) fn stored(self, run: &Run) -> Option<String> {
        match self {
            Self::Intact => run.has_results().then(|| digest(run)),
            Self::Broken => Some("edited".to_owned()),
            Self::Absent => None,
        }
    }
}

/// FNV-1a, which is part of the file format. It sees values, so spacing and term order are free.
struct Digest(u64);

fn digest(run: &Run) -> String {
    let mut digest = Digest::new();
    digest.operators(&*run.annihilator);
    digest.operators(&*run.basis);
    let zero = Operator::zero(run.names.dimension());
    for step in &run.steps {
        let (kind, proof): (_, &Operator) = match &step.verdict {
            Verdict::MoraZero(unit) => ("zero", unit),
            Verdict::UnitFound(unit) => ("unit", unit),
            Verdict::MoraRemainder(remainder) => ("remainder", remainder),
            Verdict::NormalForm(terms) => ("form", terms),
            Verdict::OtherRoute => ("route", &zero),
        };
        digest.word(kind);
        digest.operators([proof].into_iter().chain(&step.normal_forms));
    }
    if let Some(answer) = &run.answer {
        digest.word(answer.route.key());
        answer.shortcuts.iter().for_each(|shortcut| digest.word(shortcut.key()));
        digest
            .operators(answer.certificate.iter().flat_map(|found| [&found.unit, &found.operator]));
    }
    for stratum in run.strata.iter().flat_map(|all| all.iter()) {
        for list in [&stratum.equations].into_iter().chain(&stratum.inequations) {
            digest.operators(list.iter().map(|polynomial| &**polynomial));
        }
    }
    format!("{:016x}", digest.0)
}

impl Digest {
    fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    fn bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    fn word(&mut self, word: &str) {
        self.bytes(word.as_bytes());
        self.bytes(&[0]);
    }

    fn operators<'a>(&mut self, operators: impl IntoIterator<Item = &'a Operator>) {
        for operator in operators {
            let terms = operator.terms().map(|(monomial, coefficient)| {
                let mut term = Self::new();
                monomial
                    .exponents()
                    .iter()
                    .for_each(|exponent| term.bytes(&exponent.to_le_bytes()));
                term.word(&coefficient.to_string());
                term.0
            });
            self.bytes(&terms.fold(0, u64::wrapping_add).to_le_bytes());
        }
        self.word("");
    }
}
