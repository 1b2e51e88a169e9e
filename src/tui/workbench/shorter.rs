//! The offer to run the loop on a shorter f that has the same b-function.

use std::time::Duration;

use crate::bfunction::shorter_equivalent;
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Labelled, write_input};
use crate::session::Run;
use crate::tui::background::Derived;
use crate::tui::desk::Desk;
use crate::tui::widgets::{Document, Theme, Tone, Typesetter};

/// Nobody asked for the search, so a huge f must not keep a core busy with it.
const BUDGET: Duration = Duration::from_secs(10);
/// The cells that the polynomial may take in the offer.
const WIDTH: usize = 30;

/// By run.
#[derive(Default)]
pub struct Shorter(Derived<usize, Option<Shortening>>);

#[derive(Clone)]
pub struct Shortening {
    /// As it would be typed.
    pub f: String,
    typeset: String,
    pub theorems: String,
}

impl Shortening {
    fn find(run: &Run, theme: Theme, control: &Control) -> Result<Option<Self>> {
        Ok(shorter_equivalent(&run.f, &run.point, control)?.map(|(f, theorems)| {
            let theorems: Vec<_> = theorems.iter().map(|theorem| theorem.label()).collect();
            Self {
                f: write_input(&f, &run.names),
                typeset: theme.fit(&Typesetter::new(theme, &run.names, None).beginning(&f), WIDTH),
                theorems: if theorems.is_empty() {
                    "the point moved to 0".into()
                } else {
                    theorems.join("; ")
                },
            }
        }))
    }

    pub fn write(&self, text: &mut Document) {
        text.label(Tone::Accent, "l").words(Tone::Faint, "runs the loop on");
        text.words(Tone::Plain, &self.typeset).join(Tone::Faint, ",");
        text.words(Tone::Faint, &format!("with the same local b ({})", self.theorems));
    }
}

impl Shorter {
    pub fn offer(&self, desk: &Desk) -> Option<&Shortening> {
        let is_current = self.0.key() == Some(&desk.runs.current()?.id);
        self.0.value()?.as_ref().filter(|_| is_current && desk.tour.is_none())
    }

    pub fn refresh(&mut self, desk: &Desk) {
        let Some(entry) = desk.runs.current().filter(|entry| entry.has_loop()) else {
            return self.0.clear();
        };
        self.0.follow(entry.id, |_| {
            let (run, theme) = (entry.run.restarted(), desk.theme);
            let control = desk.workers.limits.within(BUDGET).control();
            desk.workers.spawn(control, move |control| Shortening::find(&run, theme, control))
        });
    }
}
