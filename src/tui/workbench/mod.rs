//! The Workbench view: f, the settings, the loop and the result.

mod comparison;
mod curve;
mod factors;
mod history;
mod input;
mod layout;
mod loop_table;
mod matrix;
mod notes;
mod number_line;
mod plots;
mod polygon;
mod result;
mod run_list;
mod settings;
mod shorter;
mod stages;
mod step;
mod strata;

pub use factors::{b_function, summary};
pub use input::{begin_new_f, draft, resume_draft, run_text, shelve_draft};
pub use layout::draw;
pub use plots::Picture;
pub use result::explain;
pub use run_list::reopen;
pub use settings::Settings;

use super::app::{App, Field};
use super::keys::Key::{BackTab, Char, Down, End, Esc, Home, PageDown, PageUp, Tab, Up};
use super::keys::{Binding, Keymap, Way};
use super::runs::{self, Goal};
use super::widgets::Scroll;
use crate::notation::Style;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    #[default]
    F,
    Point,
    Loop,
    Result,
    Settings,
    Plots,
    Runs,
    Notes,
    Comparison,
    Strata,
}

impl Pane {
    /// Tab passes by the comparison and the strata, since going there starts a computation.
    const RING: [Self; 8] = [
        Self::F,
        Self::Point,
        Self::Loop,
        Self::Result,
        Self::Settings,
        Self::Plots,
        Self::Runs,
        Self::Notes,
    ];
}

#[derive(Default)]
pub struct Workbench {
    pub focus: Pane,
    /// Whether the focused pane fills the view.
    zoomed: bool,
    pub input: input::Input,
    pub settings: settings::Settings,
    pub notes: notes::Notes,
    table: Scroll,
    run_list: Scroll,
    comparison: Scroll,
    step: step::Step,
    result: result::Outcome,
    shorter: shorter::Shorter,
    plots: plots::Plots,
    strata: strata::Strata,
}

impl Workbench {
    pub fn field(&self) -> Option<Field> {
        match self.focus {
            Pane::F => Some(Field::F),
            Pane::Point => Some(Field::Point),
            Pane::Settings => self.settings.field(),
            Pane::Notes => Some(Field::Notes),
            _ => None,
        }
    }

    /// The text that the page keys move in.
    pub fn scroll(&mut self) -> &mut Scroll {
        match self.focus {
            Pane::Result => &mut self.result.scroll,
            Pane::Comparison => &mut self.comparison,
            Pane::Strata => &mut self.strata.scroll,
            _ => &mut self.step.scroll,
        }
    }
}

const PAGE: Binding =
    Binding::pair(&[PageUp, PageDown, Char('K'), Char('J')], "Scroll by a page", |app, way| {
        app.workbench.scroll().by_page(way);
    });

const READING_KEYS: Keymap = Keymap {
    title: "Workbench: result, comparison and strata",
    bindings: &[
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Scroll", |app, way| {
            app.workbench.scroll().by_lines(way, 1);
        })
        .hint("scroll"),
        PAGE,
        Binding::pair(&[Home, End], "Top, bottom", |app, way| {
            app.workbench.scroll().all_the_way(way);
        }),
    ],
};

const KEYS: Keymap = Keymap {
    title: "Workbench",
    bindings: &[
        Binding::new(&[Esc], "Stop the computation", App::stop_computing).hint("stop").when(
            |app| app.workbench.focus == Pane::Loop && !app.workbench.zoomed && app.is_computing(),
        ),
        Binding::new(&[Esc], "Back to the loop", show_loop)
            .hint("back")
            .when(|app| app.workbench.focus != Pane::Loop || app.workbench.zoomed),
        Binding::new(&[Char('f')], "Type a new f", begin_new_f).hint("new f"),
        Binding::new(&[Char('e')], "Edit f", |app| focus(app, Pane::F)).hint("edit f"),
        Binding::new(&[Char('r')], "Run again, with the settings as they are now", input::submit)
            .hint("run again")
            .when(|app| !app.workbench.input.f.text().is_empty()),
        Binding::new(
            &[Char('z')],
            "Let the focused pane fill the window, or shrink it again",
            |app| {
                app.workbench.zoomed = !app.workbench.zoomed;
            },
        )
        .hint("zoom"),
        Binding::pair(&[BackTab, Tab], "Previous pane, next pane", next_pane),
        Binding::new(&[Char('p')], "Edit the point", |app| focus(app, Pane::Point)).hint("point"),
        Binding::new(&[Char('s')], "Settings", |app| focus(app, Pane::Settings)),
        Binding::new(&[Char('g')], "Graphs: the real curve and the Newton polygon", |app| {
            focus(app, Pane::Plots);
        }),
        Binding::new(&[Char('c')], "Compare GB-a, GB-b and Oaku's method", |app| {
            focus(app, Pane::Comparison);
        }),
        Binding::new(&[Char('t')], "Strata: where each local b-function holds", |app| {
            focus(app, Pane::Strata);
        }),
        Binding::new(&[Char('h')], "Earlier runs", |app| focus(app, Pane::Runs)),
        Binding::new(&[Char('n')], "The session's notes", |app| focus(app, Pane::Notes)),
        Binding::new(&[Char('y')], "Copy b(s) as plain text", |app| {
            result::copy(app, Style::Plain);
        })
        .hint("copy b")
        .when(result::is_shown),
        Binding::new(&[Char('Y')], "Copy b(s) as LaTeX", |app| result::copy(app, Style::Latex))
            .when(result::is_shown),
        Binding::new(&[Char('G')], "Find the global b-function, however long it takes", |app| {
            runs::pursue(app, Goal::Global);
        })
        .when(|app| app.runs.current().is_some_and(|entry| entry.lacks(Goal::Global))),
        runs::RESTORE,
        Binding::new(&[Char('l')], "Run the loop on a shorter f with the same b(s)", shorter::take)
            .when(|app| shorter::offer(app).is_some()),
        Binding::new(&[Char('v')], "Prove or refute an unproved b(s)", |app| {
            runs::pursue(app, Goal::QuickAnswer);
        })
        .hint("prove")
        .when(|app| {
            app.runs.current().is_some_and(|entry| entry.run.is_unproved() && !entry.is_proving())
        }),
        Binding::new(&[Char('v')], "Check afresh a result that was read from a file", |app| {
            runs::pursue(app, Goal::Check);
        })
        .hint("check")
        .when(|app| app.runs.current().is_some_and(|entry| entry.lacks(Goal::Check))),
    ],
};

pub const KEYMAPS: &[&Keymap] = &[
    &input::KEYS,
    &loop_table::KEYS,
    &settings::KEYS,
    &plots::KEYS,
    &run_list::KEYS,
    &notes::KEYS,
    &READING_KEYS,
    &KEYS,
];

pub fn keymaps(app: &App) -> Vec<&'static Keymap> {
    let own = match app.workbench.focus {
        Pane::F | Pane::Point => &input::KEYS,
        Pane::Loop => &loop_table::KEYS,
        Pane::Settings => &settings::KEYS,
        Pane::Plots => &plots::KEYS,
        Pane::Runs => &run_list::KEYS,
        Pane::Notes => &notes::KEYS,
        Pane::Result | Pane::Comparison | Pane::Strata => &READING_KEYS,
    };
    vec![own, &KEYS]
}

/// Moves the focus, and starts what the pane is there to show.
pub fn focus(app: &mut App, pane: Pane) {
    app.workbench.focus = pane;
    match pane {
        Pane::F | Pane::Point => app.workbench.zoomed = false,
        Pane::Comparison => runs::compare(app),
        Pane::Strata => runs::pursue(app, Goal::Strata),
        _ => {}
    }
}

pub fn show_loop(app: &mut App) {
    app.workbench.zoomed = false;
    focus(app, Pane::Loop);
}

fn next_pane(app: &mut App, way: Way) {
    let from = Some(app.workbench.focus).filter(|pane| Pane::RING.contains(pane));
    focus(app, way.cycled(from.unwrap_or(Pane::Loop), &Pane::RING));
}

pub fn refresh(app: &mut App) {
    input::refresh(app);
    step::refresh(app);
    result::refresh(app);
    shorter::refresh(app);
    plots::refresh(app);
    strata::refresh(app);
}
