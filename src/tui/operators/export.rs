//! Sending the chosen operator to the clipboard or to the Divide view.

use std::time::Duration;

use super::catalogue::Place;
use crate::algebra::Operator;
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Style, displayed, fits_a_line};
use crate::question::job::Job;
use crate::session::Run;
use crate::tui::background::PATIENCE;
use crate::tui::desk::Desk;
use crate::tui::divide::Ring;
use crate::tui::message::{Message, Request};

#[derive(Clone, Copy)]
pub enum Target {
    Clipboard(Style),
    Dividend,
    Divisor,
}

/// An operator as text, ready for its target.
enum Parcel {
    Clipboard(String),
    /// With the standard basis to divide it by.
    Dividend(Ring, String, String),
    Divisor(Ring, String),
}

/// Carries one operator at a time.
#[derive(Default)]
pub struct Courier(Option<Job<Option<Parcel>>>);

impl Courier {
    /// Writes the operator out in the background, since it may be huge.
    pub fn send(&mut self, desk: &mut Desk, place: Place, target: Target) {
        let Some(run) = desk.runs.current().map(|entry| entry.run.clone()) else { return };
        self.0 = Some(desk.workers.spawn(desk.workers.limits.control(), move |control| {
            place
                .find(&run)
                .map(|operator| pack(&run, place, operator, target, control))
                .transpose()
        }));
        self.deliver(desk, PATIENCE);
    }

    /// Hands over the parcel, if it is ready within `patience`.
    pub fn deliver(&mut self, desk: &mut Desk, patience: Duration) {
        let Some(outcome) = self.0.as_ref().and_then(|job| job.wait(patience)) else { return };
        self.0 = None;
        match outcome {
            Ok(Some(Parcel::Clipboard(text))) => {
                desk.tell(format!(
                    "{} characters were sent to your terminal's clipboard.",
                    text.len()
                ));
                desk.requests.push(Request::Copy(text));
            }
            Ok(Some(Parcel::Dividend(ring, text, basis))) => {
                desk.send(Message::Dividend(ring, text, basis))
            }
            Ok(Some(Parcel::Divisor(ring, text))) => desk.send(Message::Divisor(ring, text)),
            Ok(None) => {}
            Err(error) => desk.warn(format!("Not sent: {error}.")),
        }
    }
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
