//! The guided tour: captions over the real views, which compute what they show.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use serde::Deserialize;

use super::app::{App, View};
use super::divide::{self, Divide, Preset};
use super::keys::Key::{Char, Down, Enter, Esc, Left, PageDown, PageUp, Right, Up};
use super::keys::{Binding, Keymap, Way};
use super::operators::Operators;
use super::runs::{Beat, Goal, Playback};
use super::widgets::{Document, Screen, Tone, bottom_edge};
use super::workbench::{self, Pane, Settings};
use crate::session::DivideInput;

/// A scene stays for a look at the panes, and for as long as its caption takes to read.
const LOOKING: Duration = Duration::from_millis(1_500);
const PER_WORD: Duration = Duration::from_millis(170);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    title: String,
    #[serde(default)]
    f: String,
    show: Show,
    caption: String,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
enum Show {
    Annihilator,
    Basis,
    /// The row for this N.
    Step(usize),
    /// The end of the last row's page.
    Verdict,
    Result,
    Certificate,
    Plots,
    Comparison,
    SeriesDivision,
    OperatorDivision,
}

pub static SCENES: LazyLock<Vec<Scene>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../assets/tour.ron")).expect("the tour is valid RON")
});

pub const KEYS: Keymap = Keymap {
    title: "The tour",
    bindings: &[
        Binding::pair(
            &[Left, Right, Up, Down, PageUp, PageDown],
            "Previous scene, next scene",
            |app, way| {
                let scene = app.tour.as_ref().map_or(0, |tour| tour.scene);
                enter(app, way.moved(scene, 1, SCENES.len()), false);
            },
        )
        .hint("scenes"),
        Binding::new(&[Char(' ')], "Hold the tour", |app| {
            app.tour.iter_mut().for_each(|tour| tour.moves_on = None);
        })
        .hint("hold")
        .when(|app| app.tour.as_ref().is_some_and(|tour| tour.moves_on.is_some())),
        Binding::new(&[Char(' ')], "Let it run by itself", |app| {
            let scene = app.tour.as_ref().map_or(0, |tour| tour.scene + 1);
            enter(app, scene % SCENES.len(), true);
        })
        .hint("play"),
        Binding::new(&[Esc, Enter], "Leave the tour, and explore from here", leave)
            .hint("explore from here"),
    ],
};

pub struct Tour {
    scene: usize,
    /// When the next scene comes, unless the visitor has taken over.
    moves_on: Option<Instant>,
    /// The user's own inputs and settings, which come back afterwards.
    pub divide: DivideInput,
    settings: Settings,
}

impl Tour {
    pub fn deadline(&self) -> Option<Instant> {
        self.moves_on
    }

    /// Whether the result should have room where there is little.
    pub fn shows_result(&self) -> bool {
        SCENES[self.scene].show == Show::Result
    }
}

pub fn start(app: &mut App) {
    if app.runs.entries.iter().any(|entry| entry.is_pursuing(Goal::Answer) && !entry.is_exhibit) {
        return app.warn("The tour would end your computation. Stop that first, with Ctrl-C.");
    }
    if app.tour.is_none() {
        workbench::shelve_draft(app);
        let (divide, settings) = (app.divide_input(), std::mem::take(&mut app.workbench.settings));
        app.tour = Some(Tour { scene: 0, moves_on: None, divide, settings });
    }
    enter(app, 0, true);
}

/// Of the tour's runs, only the one on show stays.
pub fn leave(app: &mut App) {
    let Some(tour) = app.tour.take() else { return };
    app.workbench.settings = tour.settings;
    let current = app.runs.current().map(|entry| entry.id);
    app.runs.retain(|entry| !entry.is_exhibit || Some(entry.id) == current);
    if app.view != View::Divide || tour.divide != DivideInput::default() {
        app.divide = Divide::of(&tour.divide);
    }
}

fn enter(app: &mut App, index: usize, by_itself: bool) {
    let scene = &SCENES[index];
    let stay = LOOKING + PER_WORD * scene.caption.split_whitespace().count() as u32;
    if let Some(tour) = &mut app.tour {
        tour.scene = index;
        tour.moves_on = (by_itself && index + 1 < SCENES.len()).then(|| app.now + stay);
    }
    if !scene.f.is_empty() {
        app.view = View::Workbench;
        match app.runs.entries.iter().position(|entry| {
            entry.is_exhibit && entry.run.typed == scene.f && entry.run.answer.is_some()
        }) {
            Some(run) => workbench::reopen(app, run),
            None => workbench::run_text(app, &scene.f, ""),
        }
        workbench::show_loop(app);
    }
    match scene.show {
        Show::Plots => workbench::focus(app, Pane::Plots),
        Show::Comparison => workbench::focus(app, Pane::Comparison),
        Show::Result => workbench::focus(app, Pane::Result),
        Show::Certificate => (app.view, app.operators) = (View::Operators, Operators::default()),
        Show::SeriesDivision | Show::OperatorDivision => {
            app.view = View::Divide;
            divide::load(
                app,
                if scene.show == Show::SeriesDivision { Preset::Series } else { Preset::Operators },
            );
        }
        _ => {}
    }
}

/// Moves on when it is time, and steers the views to what the scene is about as results arrive.
pub fn refresh(app: &mut App) {
    if let Some(tour) =
        app.tour.as_ref().filter(|tour| tour.moves_on.is_some_and(|at| at <= app.now))
    {
        enter(app, tour.scene + 1, true);
    }
    let (Some(tour), Some(entry)) = (&app.tour, app.runs.current_mut()) else { return };
    let beat = match SCENES[tour.scene].show {
        Show::Annihilator => Beat::Annihilator,
        Show::Basis => Beat::Basis,
        Show::Step(n) => Beat::Step(n - 1),
        Show::SeriesDivision | Show::OperatorDivision => return app.divide.row = usize::MAX,
        Show::Certificate => return app.operators.present_certificate(),
        Show::Verdict => {
            app.workbench.scroll().all_the_way(Way::Forward);
            entry.last_beat()
        }
        Show::Result | Show::Plots | Show::Comparison => entry.last_beat(),
    };
    entry.playback = Playback::paused_at(beat.min(entry.last_beat()));
}

/// Draws the caption at the foot of `body`, and returns what is left.
pub fn draw(tour: &Tour, screen: &mut Screen, body: Rect) -> Rect {
    let scene = &SCENES[tour.scene];
    let caption = Document::of(screen.theme, Tone::Strong, &scene.caption);
    let height = caption.height(body.width.saturating_sub(4)).max(2) + 2;
    let [rest, frame] = Layout::vertical([Fill(1), Length(height)]).areas(body);
    let inside = screen.pane(
        frame,
        &format!("Tour {}/{}: {}", tour.scene + 1, SCENES.len(), scene.title),
        true,
    );
    caption.draw(screen, inside);
    screen.put_right(
        bottom_edge(frame),
        Tone::Faint,
        if tour.moves_on.is_some() { " ▸ running by itself " } else { " held " },
    );
    rest
}
