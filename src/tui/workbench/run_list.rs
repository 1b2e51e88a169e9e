//! The earlier runs of the session.

use ratatui::layout::Constraint::{Fill, Length};

use super::factors::summary;
use super::panel::{Panel, Place};
use crate::bfunction::Method;
use crate::notation::{Labelled, write_point};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Delete, Down, Enter, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::places::Pane;
use crate::tui::runs::Errand;
use crate::tui::widgets::{List, Row, Screen, Scroll, Tone};

pub const KEYS: Keymap<RunList> = Keymap {
    title: "Workbench: runs",
    bindings: &[
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Reopen the run above or below", move_by)
            .hint("choose")
            .when(has_runs),
        Binding::<RunList>::new(&[Enter], "Go to its loop", |_, desk| {
            desk.send(Message::Focus(Pane::Loop))
        })
        .hint("open")
        .when(has_runs),
        Binding::<RunList>::new(&[Char('d'), Delete], "Take it out of the session", |_, desk| {
            desk.send(Message::AskToRemoveRun);
        })
        .hint("delete")
        .when(has_runs),
    ],
};

#[derive(Default)]
pub struct RunList {
    scroll: Scroll,
}

fn has_runs(_: &RunList, desk: &Desk) -> bool {
    desk.runs.current().is_some()
}

fn move_by(_: &mut RunList, desk: &mut Desk, way: Way) {
    desk.send(Message::Reopen(way.moved(desk.runs.selected, 1, desk.runs.entries.len())));
}

impl Component for RunList {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }
}

impl Panel for RunList {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { inside: area, .. }: Place) {
        if desk.runs.entries.is_empty() {
            screen.put(area, Tone::Faint, "Your runs will be listed here.");
            return;
        }
        let all = [("f", Fill(3)), ("by", Length(7)), ("b(s)", Fill(4))];
        let list = List {
            columns: &all[..if area.width < 60 { 2 } else { 3 }],
            count: desk.runs.entries.len(),
            selected: Some(desk.runs.selected),
            scroll: &self.scroll,
            select: RunList::on_select(|_, desk, index| desk.send(Message::Reopen(index))),
        };
        list.draw(screen, area, |index| {
            let entry = &desk.runs.entries[index];
            let (run, point) = (&entry.run, write_point(&entry.run.point, &entry.run.names));
            let f = desk.theme.fit(&run.title, area.width.into());
            let method = match run.options.method {
                Method::Nakayama => format!("GB-{}", run.options.strategy.key()),
                other => other.key().into(),
            };
            let outcome = match entry.shown_answer() {
                None if entry.is_pursuing(Errand::Answer) || !entry.is_played_out() => "…".into(),
                Some(_) if !run.checked => format!("(not checked) {}", summary(desk.theme, run)),
                _ => summary(desk.theme, run),
            };
            // A narrow list has no column for b.
            let f =
                if run.is_unproved() && area.width < 60 { format!("(unproved) {f}") } else { f };
            let f = if point == "origin" { f } else { format!("{f} at {point}") };
            Row::Cells(vec![(Tone::Plain, f), (Tone::Faint, method), (Tone::Plain, outcome)])
        });
        screen.react(area, RunList::on_wheel(move_by));
    }
}
