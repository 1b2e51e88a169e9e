//! The earlier runs of the session.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::{Pane, Settings, summary};
use crate::bfunction::Method;
use crate::notation::{Labelled, write_point};
use crate::tui::app::App;
use crate::tui::dialog::{CANCEL, Dialog};
use crate::tui::keys::Key::{Char, Delete, Down, Enter, Up};
use crate::tui::keys::{Binding, Keymap, Way};
use crate::tui::runs::Goal;
use crate::tui::widgets::{Hotspot, List, Row, Screen, Tone};

pub const KEYS: Keymap = Keymap {
    title: "Workbench: runs",
    bindings: &[
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Reopen the run above or below", move_by)
            .hint("choose")
            .when(has_runs),
        Binding::new(&[Enter], "Go to its loop", |app| super::focus(app, Pane::Loop))
            .hint("open")
            .when(has_runs),
        Binding::new(&[Char('d'), Delete], "Take it out of the session", |app| {
            app.dialog = Some(Dialog::new(&REMOVE_KEYS, "Take this run out of the session?"));
        })
        .hint("delete")
        .when(has_runs),
    ],
};

const REMOVE_KEYS: Keymap = Keymap {
    title: "Delete a run",
    bindings: &[Binding::new(&[Char('y')], "Delete it", remove).hint("delete"), CANCEL],
};

fn has_runs(app: &App) -> bool {
    app.runs.current().is_some()
}

fn move_by(app: &mut App, way: Way) {
    reopen(app, way.moved(app.runs.selected, 1, app.runs.entries.len()));
}

fn remove(app: &mut App) {
    let id = app.runs.current().map(|entry| entry.id);
    app.runs.retain(|entry| Some(entry.id) != id);
    app.dialog = None;
    reopen(app, app.runs.selected);
}

/// Makes a run the current one, with its f, its point and its settings back in their fields.
pub fn reopen(app: &mut App, index: usize) {
    if index != app.runs.selected {
        app.runs.current_mut().into_iter().for_each(|entry| entry.play_out());
    }
    let Some(entry) = app.runs.entries.get(index) else { return };
    let (run, workbench) = (&entry.run, &mut app.workbench);
    let point = write_point(&run.point, &run.names);
    workbench.input.f.set(&run.typed);
    workbench.input.point.set(if point == "origin" { "" } else { &point });
    workbench.settings = Settings::of(&run.options, &run.names);
    app.runs.selected = index;
}

pub fn draw(app: &App, screen: &mut Screen, area: Rect) {
    if app.runs.entries.is_empty() {
        screen.put(area, Tone::Faint, "Your runs will be listed here.");
        return;
    }
    let all = [("f", Fill(3)), ("by", Length(7)), ("b(s)", Fill(4))];
    let list = List {
        columns: &all[..if area.width < 60 { 2 } else { 3 }],
        count: app.runs.entries.len(),
        selected: Some(app.runs.selected),
        scroll: &app.workbench.run_list,
        select: reopen,
    };
    list.draw(screen, area, |index| {
        let entry = &app.runs.entries[index];
        let (run, point) = (&entry.run, write_point(&entry.run.point, &entry.run.names));
        let f = app.theme.fit(&run.title, area.width.into());
        let method = match run.options.method {
            Method::Nakayama => format!("GB-{}", run.options.strategy.key()),
            other => other.key().into(),
        };
        let outcome = match entry.shown_answer() {
            None if entry.is_pursuing(Goal::Answer) || !entry.is_played_out() => "…".into(),
            Some(_) if !run.checked => format!("(not checked) {}", summary(app.theme, run)),
            _ => summary(app.theme, run),
        };
        // A narrow list has no column for b.
        let f = if run.is_unproved() && area.width < 60 { format!("(unproved) {f}") } else { f };
        let f = if point == "origin" { f } else { format!("{f} at {point}") };
        Row::Cells(vec![(Tone::Plain, f), (Tone::Faint, method), (Tone::Plain, outcome)])
    });
    screen.react(area, Hotspot::Wheel(move_by));
}
