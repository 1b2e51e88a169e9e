//! The verdict on a candidate, which stays in view above the page of its row.

use ratatui::layout::Rect;

use super::factors::b_function;
use crate::algebra::Operator;
use crate::bfunction::{LoopStep, Verdict};
use crate::control::Control;
use crate::dmodule::as_b_function;
use crate::error::Result;
use crate::session::proof_of;
use crate::tui::widgets::{Document, Screen, Tone, Typesetter, below};

/// Enter opens the rest.
const MOST_TERMS: usize = 24;

pub struct VerdictLines {
    sentence: Document,
    candidate: Document,
    /// The unit or the remainder.
    proof: Document,
    is_accepted: bool,
}

impl VerdictLines {
    /// `excuse` stands in for a proof that is not there.
    pub fn of(
        step: &LoopStep,
        typesetter: &Typesetter,
        excuse: &str,
        control: &Control,
    ) -> Result<Self> {
        let typesetter = &typesetter.clone().shortening().at_most(MOST_TERMS);
        let (verdict, is_accepted) = (&step.verdict, step.verdict.is_member());
        let tone = if is_accepted { Tone::Good } else { Tone::Bad };

        let mut candidate = typesetter.document();
        candidate.label(Tone::Strong, "g =");
        match is_accepted.then(|| as_b_function(&step.candidate, control)).transpose()?.flatten() {
            Some(b) => b_function(&mut candidate, typesetter, Tone::Good, &b),
            None => {
                let g = Operator::in_s(typesetter.order.weights().len(), &step.candidate);
                typesetter.write(&mut candidate, &g, control)?;
            }
        }

        let mut proof = typesetter.document();
        match proof_of(verdict) {
            Some(operator) => {
                proof.label(Tone::Strong, if is_accepted { "unit u =" } else { "r =" });
                typesetter.write(&mut proof, operator, control)?;
            }
            None if *verdict == Verdict::OtherRoute => {}
            None => _ = proof.say(Tone::Faint, &format!("Proof: {excuse}")),
        }
        let sentence = Document::of(typesetter.theme, tone, sentence(verdict));
        Ok(Self { sentence, candidate, proof, is_accepted })
    }

    /// Draws at the top of `area`, and returns what is left of it.
    pub fn draw(&self, screen: &mut Screen, area: Rect) -> Rect {
        let [sentence, candidate, proof] =
            [&self.sentence, &self.candidate, &self.proof].map(|text| text.height(area.width));
        let share = (area.height / 6).max(1);
        let proof = proof.min(share);
        let room = area.height.saturating_sub(sentence + proof).max(1);
        let candidate = candidate.min(if self.is_accepted { room } else { share });
        let parts =
            [(&self.sentence, sentence), (&self.candidate, candidate), (&self.proof, proof)];
        parts.into_iter().fold(area, |rest, (text, height)| {
            text.draw(screen, Rect { height: height.min(rest.height), ..rest });
            below(rest, height)
        })
    }
}

fn sentence(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::OtherRoute => {
            "✓ No unit was found in time; the quickest route proved that g is b."
        }
        _ if proof_of(verdict).is_none() && verdict.is_member() => "✓ g is in I.",
        _ if proof_of(verdict).is_none() => "✗ g is not in I.",
        Verdict::MoraZero(_) => "✓ Mora's division takes u·g to 0",
        Verdict::UnitFound(_) => "✓ Mora's division is too long; linear algebra put u·g in I",
        Verdict::MoraRemainder(_) => "✗ Mora's division of g leaves r",
        Verdict::NormalForm(_) => {
            "✗ Mora's division is too long; at a higher N, NF(g) has the terms r"
        }
    }
}
