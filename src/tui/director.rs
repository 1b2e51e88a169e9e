//! Steering the views to what each scene of the tour is about.

use super::app::App;
use super::desk::Touring;
use super::divide::{Divide, Preset};
use super::operators::Operators;
use super::places::{Pane, View};
use super::runs::{Beat, Errand, Playback};
use super::tour::{SCENES, Show, Tour};
use crate::session::DivideInput;

pub fn start(app: &mut App) {
    if app
        .desk
        .runs
        .entries
        .iter()
        .any(|entry| entry.is_pursuing(Errand::Answer) && !entry.is_exhibit)
    {
        return app.desk.warn("The tour would end your computation. Stop that first, with Ctrl-C.");
    }
    if app.tour.is_none() {
        app.workbench.input.shelve_draft(&app.desk);
        let (divide, settings) = (app.divide_input(), std::mem::take(&mut app.workbench.settings));
        app.tour = Some(Tour::new(divide, settings));
    }
    enter(app, 0, true);
}

/// Of the tour's runs, only the one on show stays.
pub fn leave(app: &mut App) {
    let Some(tour) = app.tour.take() else { return };
    (app.desk.tour, app.workbench.settings) = (None, tour.settings);
    let current = app.desk.runs.current().map(|entry| entry.id);
    app.desk.runs.retain(|entry| !entry.is_exhibit || Some(entry.id) == current);
    if app.view != View::Divide || tour.divide != DivideInput::default() {
        app.divide = Divide::of(&tour.divide);
    }
}

pub fn enter(app: &mut App, index: usize, by_itself: bool) {
    let scene = &SCENES[index];
    let Some(tour) = &mut app.tour else { return };
    tour.enter(index, by_itself.then_some(app.desk.now));
    app.desk.tour = Some(Touring { shows_result: scene.show == Show::Result });
    if !scene.f.is_empty() {
        app.view = View::Workbench;
        match app.desk.runs.entries.iter().position(|entry| {
            entry.is_exhibit && entry.run.typed == scene.f && entry.run.answer.is_some()
        }) {
            Some(run) => app.workbench.reopen(&mut app.desk, run),
            None => app.run_text(&scene.f, ""),
        }
        app.workbench.show_loop(&mut app.desk);
    }
    match scene.show {
        Show::Plots => app.workbench.focus(&mut app.desk, Pane::Plots),
        Show::Comparison => app.workbench.focus(&mut app.desk, Pane::Comparison),
        Show::Result => app.workbench.focus(&mut app.desk, Pane::Result),
        Show::Certificate => (app.view, app.operators) = (View::Operators, Operators::default()),
        Show::SeriesDivision => show_division(app, Preset::Series),
        Show::OperatorDivision => show_division(app, Preset::Operators),
        _ => {}
    }
}

fn show_division(app: &mut App, preset: Preset) {
    app.view = View::Divide;
    app.divide.load(&mut app.desk, preset);
}

/// Moves on when it is time, and steers the views to what the scene is about as results arrive.
pub fn refresh(app: &mut App) {
    if let Some(tour) =
        app.tour.as_ref().filter(|tour| tour.deadline().is_some_and(|at| at <= app.desk.now))
    {
        enter(app, tour.scene + 1, true);
    }
    let (Some(tour), Some(entry)) = (&app.tour, app.desk.runs.current_mut()) else { return };
    let beat = match SCENES[tour.scene].show {
        Show::Annihilator => Beat::Annihilator,
        Show::Basis => Beat::Basis,
        Show::Step(n) => Beat::Step(n - 1),
        Show::SeriesDivision | Show::OperatorDivision => return app.divide.row = usize::MAX,
        Show::Certificate => return app.operators.present_certificate(),
        Show::Verdict => {
            app.workbench.show_verdict();
            entry.last_beat()
        }
        Show::Result | Show::Plots | Show::Comparison => entry.last_beat(),
    };
    entry.playback = Playback::paused_at(beat.min(entry.last_beat()));
}
