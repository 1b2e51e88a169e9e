//! The loop: a row for each N, beside the page for the selected one.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::beat_page::BeatPage;
use super::factors::factors;
use super::panel::{Panel, Place, Scrolling};
use crate::session::Framing;
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::{Desk, RECOVERY_OFFER};
use crate::tui::keys::Key::{Char, Down, End, Enter, Home, Left, Right, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::runs::{Beat, Entry, Errand};
use crate::tui::widgets::{Document, List, Row, Screen, Scroll, Tone, Typesetter, bottom_edge};

pub const KEYS: Keymap<LoopTable> = Keymap {
    title: "Workbench: the loop",
    bindings: &[
        Binding::new(&[Char(' ')], "Pause or play; at the end, play again", play)
            .hint("play/pause")
            .when(has_loop),
        Binding::pair(
            &[Left, Right, Up, Down, Char('k'), Char('j')],
            "Step back, step forward",
            step,
        )
        .hint("step")
        .when(has_loop),
        Binding::<LoopTable>::new(
            &[Enter],
            "Open the row: its divisions, or how the basis is built",
            |_, desk| desk.send(Message::OpenBeat),
        )
        .hint("open")
        .when(has_loop),
        Binding::<LoopTable>::pair(&[Home, End], "First row, last row", |_, desk, way| match way {
            Way::Back => with_entry(desk, |entry| entry.playback.select(Beat::Annihilator)),
            Way::Forward => with_entry(desk, Entry::play_out),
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
    fn draw_page(&self, screen: &mut Screen, area: Rect) {
        self.page.draw(screen, area);
        screen.react(area, Self::on_wheel(|pane, _, way| pane.page.scroll.by_wheel(way)));
    }
}

fn has_loop(_: &LoopTable, desk: &Desk) -> bool {
    desk.runs.current().is_some_and(Entry::has_loop)
}

fn with_entry(desk: &mut Desk, change: impl FnOnce(&mut Entry)) {
    if let Some(entry) = desk.runs.current_mut() {
        change(entry);
    }
}

fn play(_: &mut LoopTable, desk: &mut Desk) {
    let now = desk.now;
    with_entry(desk, |entry| {
        if entry.playback.is_playing() {
            return entry.playback.pause();
        }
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
    let shown = entry.playback.revealed.min(entry.last_beat()).index() + 1;
    let digits = steps.last().map_or(1, |step| screen.width(&step.n.to_string()));
    let list = List {
        columns: &[
            ("N", Length(digits)),
            ("deg", Length(3)),
            ("candidate", Fill(1)),
            ("in I?", Length(5)),
        ],
        count: shown,
        selected: Some(entry.playback.selected.index()),
        scroll: &pane.rows,
        select: LoopTable::on_select(|_, desk, index| {
            with_entry(desk, |entry| entry.playback.select(Beat::at(index).min(entry.last_beat())));
        }),
    };
    let typesetter = Typesetter::new(desk.theme, &entry.run.names, None);
    list.draw(screen, area, |index| {
        let Some(step) = Beat::at(index).step().map(|index| &steps[index]) else {
            let name = [&format!("Ann f^{}", typesetter.s()), "standard basis"][index].to_owned();
            let blank = (Tone::Plain, String::new());
            return Row::Cells(vec![blank.clone(), blank, (Tone::Faint, name)]);
        };
        let b = entry.run.proved_answer().map(|answer| &answer.b);
        let candidate = match b.filter(|b| step.verdict.is_member() && b.degree() == step.degree())
        {
            Some(b) => factors(&typesetter, b).take(area.width.into()).collect(),
            None => typesetter.beginning_in_s(&step.candidate, area.width.into()),
        };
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
        ("?     ", "lists the keys"),
    ] {
        text.label(Tone::Accent, &format!("{key} ")).words(Tone::Plain, what);
    }
    text
}

impl Component for LoopTable {
    fn frame(&self, _: &Desk, framing: &mut Framing) {
        framing.scroll = self.page.scroll.top();
    }

    fn steer(&mut self, _: &mut Desk, framing: &Framing) {
        self.page.scroll.to(framing.scroll);
    }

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
            return self.draw_page(screen, area);
        }
        let columns = [Length((area.width * 3 / 7).clamp(20, 64)), Length(3), Fill(1)];
        let [left, gap, right] = Layout::horizontal(columns).areas(area);
        draw_rows(self, desk, entry, screen, left);
        screen.divider(gap);
        self.draw_page(screen, right);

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
