//! The N loop.

use super::LocalIdeal;
use super::membership::decide;
use super::normal_forms::NormalForms;
use crate::algebra::{Operator, Rational};
use crate::bfunction::splitting::{small_roots, too_large_to_recognise};
use crate::bfunction::{BFunction, Event, LoopStep, Observer, Options, Verdict};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Prime, to_terms};

/// The paper's algorithm for the generator of I ∩ Q\[s\].
pub fn generator(
    ideal: &LocalIdeal,
    options: &Options,
    observer: Observer,
    watch: Watch,
) -> Result<BFunction> {
    let mut normal_forms = NormalForms::new(ideal, watch.control)?;
    let mut last: Option<(usize, Verdict)> = None;
    for n in options.start_n..=u32::MAX {
        let candidate = normal_forms.first_relation(n)?;
        watch.report(candidate.len(), 0)?;
        // A candidate changes only with its degree.
        let verdict = match last {
            Some((earlier, verdict)) if earlier == candidate.len() => verdict,
            _ => decide(&candidate, ideal, &mut normal_forms, watch.control)?,
        };
        let forms = if options.details { normal_forms.cut(n)? } else { Vec::new() };
        observer(Event::Step(LoopStep {
            n,
            normal_forms: forms,
            candidate: candidate.clone(),
            verdict: verdict.clone(),
        }));
        if verdict.is_member() {
            return factor(&candidate, watch.control);
        }
        last = Some((candidate.len(), verdict));
    }
    Err(Error::ExponentOverflow)
}

fn factor(coefficients: &[Rational], control: &Control) -> Result<BFunction> {
    let terms = to_terms(&Operator::in_s(0, coefficients));
    for prime in Prime::avoiding(terms.iter().map(|term| &term.1)).take(2) {
        let mut image = vec![0; coefficients.len()];
        terms.iter().for_each(|(exponents, c)| image[exponents[0] as usize] = prime.image(c));
        if let Some(b) = small_roots(&image, prime, control)?.map(BFunction::from_roots)
            && b.coefficients(control)? == coefficients
        {
            return Ok(b);
        }
    }
    Err(too_large_to_recognise())
}
