//! Sending the chosen operator to the clipboard or to the Divide view.

use std::time::Duration;

use super::catalogue::Place;
use crate::algebra::Operator;
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Style, displayed, fits_a_line};
use crate::session::Run;
use crate::tui::app::{App, Request};
use crate::tui::background::PATIENCE;
use crate::tui::divide::{self, Ring};

#[derive(Clone, Copy)]
pub enum Target {
    Clipboard(Style),
    Dividend,
    Divisor,
}

/// An operator as text, ready for its target.
pub enum Parcel {
    Clipboard(String),
    /// With the standard basis to divide it by.
    Dividend(Ring, String, String),
    Divisor(Ring, String),
}

/// Writes the operator out in the background, since it may be huge.
pub fn send(app: &mut App, target: Target) {
    let (Some(entry), Some(place)) = (app.runs.current(), app.operators.selected) else { return };
    let run = entry.run.clone();
    let job = app.workers.spawn(app.workers.limits.control(), move |control| {
        place.find(&run).map(|operator| pack(&run, place, operator, target, control)).transpose()
    });
    app.operators.parcel = Some(job);
    deliver(app, PATIENCE);
}

fn pack(
    run: &Run,
    place: Place,
    operator: &Operator,
    target: Target,
    control: &Control,
) -> Result<Parcel> {
    let ring = Ring { names: run.names.clone(), order: run.order() };
    let write =
        |operator: &Operator, style| run.names.printer(style).operator_in(operator, &run.order());
    // Divisions are at the origin, which is where the standard basis has the point.
    let centre = if place.group.is_centred() { &[] } else { &run.point[..] };
    let centred = || operator.centred_at(centre, control).map(|moved| write(&moved, Style::Plain));
    Ok(match target {
        Target::Clipboard(Style::Latex) => {
            let formula = write(operator, Style::Latex);
            Parcel::Clipboard(if fits_a_line(&formula) { formula } else { displayed(&formula) })
        }
        Target::Clipboard(style) => Parcel::Clipboard(write(operator, style)),
        Target::Divisor => Parcel::Divisor(ring, centred()?),
        Target::Dividend => {
            let basis: Vec<String> =
                run.basis.iter().map(|element| write(element, Style::Plain)).collect();
            Parcel::Dividend(ring, centred()?, basis.join("; "))
        }
    })
}

/// Hands over the parcel, if it is ready within `patience`.
pub fn deliver(app: &mut App, patience: Duration) {
    let Some(outcome) = app.operators.parcel.as_ref().and_then(|job| job.wait(patience)) else {
        return;
    };
    app.operators.parcel = None;
    match outcome {
        Ok(Some(Parcel::Clipboard(text))) => {
            app.tell(format!("{} characters were sent to your terminal's clipboard.", text.len()));
            app.requests.push(Request::Copy(text));
        }
        Ok(Some(Parcel::Dividend(ring, text, basis))) => {
            divide::receive_dividend(app, ring, &text, &basis);
        }
        Ok(Some(Parcel::Divisor(ring, text))) => divide::receive_divisor(app, ring, &text),
        Ok(None) => {}
        Err(error) => app.warn(format!("Not sent: {error}.")),
    }
}
