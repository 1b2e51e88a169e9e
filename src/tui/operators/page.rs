//! One operator in full, and what it does to f^s.

use super::catalogue::{Place, Search};
use crate::algebra::{Operator, Polynomial, apply};
use crate::control::Control;
use crate::error::Result;
use crate::session::Run;
use crate::tui::widgets::{Document, Mark, Tone, Typesetter};

pub fn write(
    run: &Run,
    place: Place,
    applied: bool,
    search: &Search,
    typesetter: &Typesetter,
    control: &Control,
) -> Result<Document> {
    let mut out = typesetter.document();
    let Some(operator) = place.find(run) else { return Ok(out) };
    let is_moved = place.group.is_centred()
        && run.point.iter().any(|coordinate| *coordinate != Default::default());
    if is_moved {
        out.say(Tone::Faint, "In coordinates that have the point at 0.");
    }
    if applied {
        let f = if is_moved { run.f.centred_at(&run.point, control)? } else { run.f.clone() };
        write_action(&mut out, place, operator, &f, typesetter, control)?;
        out.line();
    }
    out.label(Tone::Strong, &format!("{} =", place.name(typesetter)));
    typesetter.write_marked(
        &mut out,
        typesetter.sorted(operator),
        control,
        |index, monomial, coefficient| match search.finds_term(monomial, coefficient) {
            true => Mark::Found,
            false if index == 0 => Mark::Bracketed,
            false => Mark::None,
        },
    )?;
    Ok(out)
}

fn write_action(
    out: &mut Document,
    place: Place,
    operator: &Operator,
    f: &Polynomial,
    typesetter: &Typesetter,
    control: &Control,
) -> Result<()> {
    let (name, s) = (place.name(typesetter), typesetter.s());
    let (action, power) = match place == Place::P {
        true => (apply(&operator.times(f, control)?, f, control)?, format!("f^({s}+1)")),
        false => (apply(operator, f, control)?, format!("f^{s}")),
    };
    out.label(Tone::Accent, &format!("{name}·{power} ="));
    if action.factor.is_zero() {
        out.piece(Tone::Good, "0");
        return Ok(());
    }
    out.piece(Tone::Plain, "(");
    typesetter.write_plainly(out, &action.factor, control)?;
    let power =
        if action.drop == 0 { format!("f^{s}") } else { format!("f^({s}−{})", action.drop) };
    out.piece(Tone::Plain, ")").join(Tone::Accent, &format!("·{power}"));
    Ok(())
}
