//! One operator in full, and what it does to f^s.

use num_traits::Zero;

use super::catalogue::{Place, Search};
use crate::algebra::{Action, Operator, apply};
use crate::control::Control;
use crate::error::Result;
use crate::session::Run;
use crate::tui::widgets::{Document, Mark, Tone, Typesetter};
use crate::tui::workbench::b_function;

/// After more terms than this, what follows an operator would be out of sight.
const SHORT: usize = 12;

pub struct Page<'a> {
    pub run: &'a Run,
    pub place: Place,
    pub search: &'a Search,
    pub typesetter: &'a Typesetter,
    pub control: &'a Control,
}

impl Page<'_> {
    pub fn write(&self, applied: bool) -> Result<Document> {
        let mut out = self.typesetter.document();
        let Some(operator) = self.place.find(self.run) else { return Ok(out) };
        if self.is_moved() {
            out.say(Tone::Faint, "In coordinates that have the point at 0.");
        }
        let is_short = operator.term_count() <= SHORT && self.place != Place::P;
        if applied && !is_short {
            self.action(&mut out, operator)?;
            out.line();
        }
        self.operator(&mut out, operator)?;
        if applied && is_short {
            self.action(out.line(), operator)?;
        }
        Ok(out)
    }

    fn is_moved(&self) -> bool {
        self.place.group.is_centred() && !self.run.point.iter().all(Zero::is_zero)
    }

    fn operator(&self, out: &mut Document, operator: &Operator) -> Result<()> {
        let mark = |index, monomial: &_, coefficient: &_| match self
            .search
            .finds_term(monomial, coefficient)
        {
            true => Mark::Found,
            false if index == 0 => Mark::Bracketed,
            false => Mark::None,
        };
        out.label(Tone::Strong, &format!("{} =", self.place.name(self.typesetter)));
        self.typesetter.write_marked(out, self.typesetter.sorted(operator), self.control, mark)
    }

    fn action(&self, out: &mut Document, operator: &Operator) -> Result<()> {
        let (run, control, s) = (self.run, self.control, self.typesetter.s());
        let f = &run.f.centred_at(if self.is_moved() { &run.point } else { &[] }, control)?;
        let (action, power) = match self.place == Place::P {
            true => (apply(&operator.times(f, control)?, f, control)?, format!("f^({s}+1)")),
            false => (apply(operator, f, control)?, format!("f^{s}")),
        };
        out.label(Tone::Accent, &format!("{}·{power} =", self.place.name(self.typesetter)));
        if action.factor.is_zero() {
            out.piece(Tone::Good, "0");
            return Ok(());
        }
        let answer = run.answer.as_ref().filter(|_| self.place == Place::P);
        let claim = answer.and_then(|answer| Some((&answer.b, &answer.certificate.as_ref()?.unit)));
        let Some((b, unit)) = claim else { return self.multiplied_out(out, &action) };
        let claimed =
            unit.times(&Operator::in_s(f.dimension(), &b.coefficients(control)?), control)?;
        if action.drop == 0 && action.factor == claimed {
            out.piece(Tone::Good, &format!("u·b({s})·f^{s}"));
            out.words(Tone::Good, "✓ checked just now, by differentiating");
        } else {
            self.multiplied_out(out, &action)?;
            out.say(Tone::Bad, &format!("✗ That is not u·b({s})·f^{s}, for"));
        }
        self.typesetter.write_plainly(out.label(Tone::Strong, "u ="), unit, control)?;
        b_function(out.label(Tone::Strong, &format!("b({s}) =")), self.typesetter, Tone::Plain, b);
        Ok(())
    }

    fn multiplied_out(&self, out: &mut Document, action: &Action) -> Result<()> {
        let s = self.typesetter.s();
        self.typesetter.write_plainly(out.piece(Tone::Plain, "("), &action.factor, self.control)?;
        let power =
            if action.drop == 0 { format!("f^{s}") } else { format!("f^({s}−{})", action.drop) };
        out.piece(Tone::Plain, ")").join(Tone::Accent, &format!("·{power}"));
        Ok(())
    }
}
