//! The offer to run the loop on a shorter f that has the same b-function.

use std::time::Duration;

use super::{input, reopen};
use crate::bfunction::shorter_equivalent;
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Labelled, write_input};
use crate::session::Run;
use crate::tui::app::App;
use crate::tui::background::Derived;
use crate::tui::widgets::{Document, Theme, Tone, Typesetter};

/// Nobody asked for the search, so a huge f must not keep a core busy with it.
const BUDGET: Duration = Duration::from_secs(10);
/// The cells that the polynomial may take in the offer.
const WIDTH: usize = 30;

/// By run.
pub type Shorter = Derived<usize, Option<Offer>>;

pub struct Offer {
    /// As it would be typed.
    f: String,
    typeset: String,
    theorems: String,
}

impl Offer {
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

pub fn offer(app: &App) -> Option<&Offer> {
    let (shorter, entry) = (&app.workbench.shorter, app.runs.current()?);
    shorter.value()?.as_ref().filter(|_| shorter.key() == Some(&entry.id) && app.tour.is_none())
}

pub fn refresh(app: &mut App) {
    let shorter = &mut app.workbench.shorter;
    let Some(entry) = app.runs.current().filter(|entry| entry.has_loop()) else {
        return shorter.clear();
    };
    shorter.follow(entry.id, |_| {
        let (run, theme) = (entry.run.restarted(), app.theme);
        let control = app.workers.limits.within(BUDGET).control();
        app.workers.spawn(control, move |control| Offer::find(&run, theme, control))
    });
}

/// Runs the shorter f at the origin, with the settings of the present run.
pub fn take(app: &mut App) {
    let Some((f, theorems)) = offer(app).map(|offer| (offer.f.clone(), offer.theorems.clone()))
    else {
        return;
    };
    input::shelve_draft(app);
    reopen(app, app.runs.selected);
    input::run_text(app, &f, "");
    if app.notice.is_none() {
        app.tell(format!("This f has the local b-function of the last: {theorems}."));
    }
}
