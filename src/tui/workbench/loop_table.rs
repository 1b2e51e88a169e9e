//! The loop: a row for each N, beside the page for the selected one.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::step;
use crate::tui::app::App;
use crate::tui::keys::Key::{Char, Down, End, Enter, Home, Left, Right, Up};
use crate::tui::keys::{Binding, Keymap, Way};
use crate::tui::runs::{Beat, Entry, Goal};
use crate::tui::sessions::RECOVERY_OFFER;
use crate::tui::widgets::{
    Document, Hotspot, List, Row, Screen, Tone, Typesetter, below, bottom_edge,
};

pub const KEYS: Keymap = Keymap {
    title: "Workbench: the loop",
    bindings: &[
        Binding::new(&[Char(' ')], "Pause", |app| with_entry(app, |entry| entry.playback.pause()))
            .hint("pause")
            .when(|app| has_loop(app) && is_playing(app)),
        Binding::new(&[Char(' ')], "Play; at the end, play again from the start", play)
            .hint("play")
            .when(has_loop),
        Binding::pair(
            &[Left, Right, Up, Down, Char('k'), Char('j')],
            "Step back, step forward",
            step,
        )
        .hint("step")
        .when(has_loop),
        Binding::new(&[End, Enter], "Jump to the end", |app| with_entry(app, Entry::play_out))
            .hint("skip")
            .when(|app| {
                app.runs.current().is_some_and(|entry| entry.playback.selected < entry.last_beat())
            }),
        Binding::new(&[Home], "Back to the start", |app| {
            with_entry(app, |entry| entry.playback.select(Beat::Annihilator));
        })
        .when(has_loop),
        Binding::pair(
            &[Char('-'), Char('+'), Char('_'), Char('=')],
            "Slower, faster",
            |app, way| {
                app.runs.speed = app.runs.speed.changed(way);
            },
        ),
        super::PAGE,
    ],
};

fn has_loop(app: &App) -> bool {
    app.runs.current().is_some_and(Entry::has_loop)
}

fn is_playing(app: &App) -> bool {
    app.runs.current().is_some_and(|entry| entry.playback.is_playing())
}

fn with_entry(app: &mut App, change: impl FnOnce(&mut Entry)) {
    if let Some(entry) = app.runs.current_mut() {
        change(entry);
    }
}

fn play(app: &mut App) {
    let now = app.now;
    with_entry(app, |entry| {
        if entry.playback.selected >= entry.last_beat() && !entry.is_pursuing(Goal::Answer) {
            entry.playback.select(Beat::Annihilator);
        }
        entry.playback.play(now);
    });
}

fn step(app: &mut App, way: Way) {
    with_entry(app, |entry| entry.playback.step(way, entry.last_beat()));
}

pub fn draw(app: &App, screen: &mut Screen, frame: Rect, area: Rect) {
    let Some(entry) = app.runs.current() else { return welcome(app).draw(screen, area) };
    if !entry.has_loop() {
        return step::draw(app, screen, area, None);
    }
    let columns = [Length((area.width * 3 / 7).clamp(20, 64)), Length(3), Fill(1)];
    let [left, gap, right] = Layout::horizontal(columns).areas(area);
    draw_rows(app, entry, screen, left);
    screen.divider(gap);
    let spare = below(left, entry.run.steps.len().min(1_000) as u16 + 2);
    step::draw(app, screen, right, Some(spare).filter(|spare| spare.height >= 6));

    if app.tour.is_some() {
        return;
    }
    let state = match entry.playback.is_playing() {
        true if entry.is_pursuing(Goal::Answer) && entry.is_played_out() => "▸ live",
        true => "▸ playing",
        false if entry.playback.selected < entry.last_beat() => "paused",
        false if entry.is_pursuing(Goal::Answer) => "paused",
        false if entry.run.stages.iter().any(|record| record.elapsed.is_none()) => "stopped",
        false => "at the end",
    };
    let speed = format!("  speed ×{} ", app.runs.speed.factor());
    let pieces =
        [(Tone::Plain, " "), (Tone::Strong, state), (Tone::Faint, &speed), (Tone::Accent, "-/+ ")];
    screen.put_all(bottom_edge(frame), &pieces);
    if app.workbench.step.scroll.has_more() {
        let rest = screen.put_right(bottom_edge(frame), Tone::Plain, " more of this step ");
        screen.put_right(rest, Tone::Accent, " PgDn");
    }
}

fn draw_rows(app: &App, entry: &Entry, screen: &mut Screen, area: Rect) {
    let steps = &entry.run.steps;
    let shown = entry.playback.revealed.step().map_or(0, |index| index + 1).min(steps.len());
    let digits = steps.last().map_or(1, |step| screen.width(&step.n.to_string()));
    let list = List {
        columns: &[
            ("N", Length(digits)),
            ("deg", Length(3)),
            ("candidate", Fill(1)),
            ("in I?", Length(5)),
        ],
        count: shown,
        selected: entry.playback.selected.step(),
        scroll: &app.workbench.table,
        select: |app, index| {
            with_entry(app, |entry| {
                entry.playback.select(Beat::Step(index).min(entry.last_beat()))
            });
        },
    };
    let typesetter = Typesetter::new(app.theme, &entry.run.names, None);
    list.draw(screen, area, |index| {
        let step = &steps[index];
        let candidate = typesetter.beginning_in_s(&step.candidate, area.width.into());
        let verdict =
            if step.verdict.is_member() { (Tone::Good, "✓ yes") } else { (Tone::Bad, "✗ no") };
        Row::Cells(vec![
            (Tone::Plain, step.n.to_string()),
            (Tone::Plain, format!("{:>2}", step.degree())),
            (Tone::Plain, if area.width < 48 { candidate.replace(' ', "") } else { candidate }),
            (verdict.0, verdict.1.into()),
        ])
    });
    screen.react(area, Hotspot::Wheel(step));
}

fn welcome(app: &App) -> Document {
    let mut text = Document::new(app.theme);
    if app.has_recoverable_work() {
        text.say(Tone::Marked, RECOVERY_OFFER).line();
    }
    text.say(
        Tone::Plain,
        "The local b-function of f is the monic b(s) of least degree with P·f^(s+1) = b(s)·f^s for \
         some differential operator P near the point. bsato finds it exactly, and shows how.",
    );
    text.line();
    for (key, what) in [
        ("Enter ", "runs f, written as in a paper, in LaTeX or for any algebra system"),
        ("Ctrl-T", "takes you on a guided tour of the algorithm"),
        ("Esc, 4", "opens a gallery of examples"),
        ("?     ", "lists every key"),
    ] {
        text.label(Tone::Accent, &format!("{key} ")).words(Tone::Plain, what);
    }
    text
}
