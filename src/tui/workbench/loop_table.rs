//! The loop: a row for each N, beside the page for the selected one.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::beat_page::BeatPage;
use super::panel::{Panel, Place, Scrolling};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::{Desk, RECOVERY_OFFER};
use crate::tui::keys::Key::{Char, Down, End, Enter, Home, Left, Right, Up};
use crate::tui::keys::Way;
use crate::tui::runs::{Beat, Entry, Errand};
use crate::tui::widgets::{
    Document, List, Row, Screen, Scroll, Tone, Typesetter, below, bottom_edge,
};

pub const KEYS: Keymap<LoopTable> = Keymap {
    title: "Workbench: the loop",
    bindings: &[
        Binding::<LoopTable>::new(&[Char(' ')], "Pause", |_, desk| {
            with_entry(desk, |entry| entry.playback.pause())
        })
        .hint("pause")
        .when(|pane, desk| has_loop(pane, desk) && is_playing(desk)),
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
        Binding::<LoopTable>::new(&[End, Enter], "Jump to the end", |_, desk| {
            with_entry(desk, Entry::play_out)
        })
        .hint("skip")
        .when(|_, desk| {
            desk.runs.current().is_some_and(|entry| entry.playback.selected < entry.last_beat())
        }),
        Binding::<LoopTable>::new(&[Home], "Back to the start", |_, desk| {
            with_entry(desk, |entry| entry.playback.select(Beat::Annihilator));
        })
        .when(has_loop),
        Binding::pair(
            &[Char('-'), Char('+'), Char('_'), Char('=')],
            "Slower, faster",
            |_, desk, way| {
                desk.runs.speed = desk.runs.speed.changed(way);
            },
        ),
        LoopTable::PAGE,
    ],
};

#[derive(Default)]
pub struct LoopTable {
    rows: Scroll,
    page: BeatPage,
}

impl LoopTable {
    fn draw_page(&self, screen: &mut Screen, area: Rect, spare: Option<Rect>) {
        self.page.draw(screen, area, spare);
        screen.react(area, Self::on_wheel(|pane, _, way| pane.page.scroll.by_wheel(way)));
    }
}

fn has_loop(_: &LoopTable, desk: &Desk) -> bool {
    desk.runs.current().is_some_and(Entry::has_loop)
}

fn is_playing(desk: &Desk) -> bool {
    desk.runs.current().is_some_and(|entry| entry.playback.is_playing())
}

fn with_entry(desk: &mut Desk, change: impl FnOnce(&mut Entry)) {
    if let Some(entry) = desk.runs.current_mut() {
        change(entry);
    }
}

fn play(_: &mut LoopTable, desk: &mut Desk) {
    let now = desk.now;
    with_entry(desk, |entry| {
        if entry.playback.selected >= entry.last_beat() && !entry.is_pursuing(Errand::Answer) {
            entry.playback.select(Beat::Annihilator);
        }
        entry.playback.play(now);
    });
}

fn step(_: &mut LoopTable, desk: &mut Desk, way: Way) {
    with_entry(desk, |entry| entry.playback.step(way, entry.last_beat()));
}

fn draw_rows(pane: &LoopTable, desk: &Desk, entry: &Entry, screen: &mut Screen, area: Rect) {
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
        scroll: &pane.rows,
        select: LoopTable::on_select(|_, desk, index| {
            with_entry(desk, |entry| {
                entry.playback.select(Beat::Step(index).min(entry.last_beat()))
            });
        }),
    };
    let typesetter = Typesetter::new(desk.theme, &entry.run.names, None);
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
    screen.react(area, LoopTable::on_wheel(step));
}

fn welcome(desk: &Desk) -> Document {
    let mut text = Document::new(desk.theme);
    if desk.has_recoverable_work {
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

impl Component for LoopTable {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.page.refresh(desk);
    }
}

impl Scrolling for LoopTable {
    fn scroll(&mut self) -> &mut Scroll {
        &mut self.page.scroll
    }
}

impl Panel for LoopTable {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { frame, inside: area, .. }: Place) {
        let Some(entry) = desk.runs.current() else { return welcome(desk).draw(screen, area) };
        if !entry.has_loop() {
            return self.draw_page(screen, area, None);
        }
        let columns = [Length((area.width * 3 / 7).clamp(20, 64)), Length(3), Fill(1)];
        let [left, gap, right] = Layout::horizontal(columns).areas(area);
        draw_rows(self, desk, entry, screen, left);
        screen.divider(gap);
        let spare = below(left, entry.run.steps.len().min(1_000) as u16 + 2);
        self.draw_page(screen, right, Some(spare).filter(|spare| spare.height >= 6));

        if desk.tour.is_some() {
            return;
        }
        let state = match entry.playback.is_playing() {
            true if entry.is_pursuing(Errand::Answer) && entry.is_played_out() => "▸ live",
            true => "▸ playing",
            false if entry.playback.selected < entry.last_beat() => "paused",
            false if entry.is_pursuing(Errand::Answer) => "paused",
            false if entry.run.stages.iter().any(|record| record.elapsed.is_none()) => "stopped",
            false => "at the end",
        };
        let speed = format!("  speed ×{} ", desk.runs.speed.factor());
        let pieces = [
            (Tone::Plain, " "),
            (Tone::Strong, state),
            (Tone::Faint, &speed),
            (Tone::Accent, "-/+ "),
        ];
        screen.put_all(bottom_edge(frame), &pieces);
        if self.page.scroll.has_more() {
            let rest = screen.put_right(bottom_edge(frame), Tone::Plain, " more of this step ");
            screen.put_right(rest, Tone::Accent, " PgDn");
        }
    }
}
