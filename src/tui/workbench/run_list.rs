//! The earlier runs of the session.

use ratatui::layout::Constraint::{Fill, Length};

use super::factors::summary;
use super::panel::{Panel, Place};
use super::run_order::{self, SortKey};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Delete, Down, End, Enter, Esc, Home, PageDown, PageUp, Up};
use crate::tui::keys::Way;
use crate::tui::message::Message;
use crate::tui::places::Pane;
use crate::tui::runs::Errand;
use crate::tui::widgets::{Editor, List, Row, Screen, Scroll, Tone, Typing, below};

pub const KEYS: Keymap<RunList> = Keymap {
    title: "Workbench: runs",
    bindings: &[
        Binding::<RunList>::pair(
            &[Up, Down, Char('k'), Char('j')],
            "Previous run, next run",
            |list, desk, way| {
                list.move_by(desk, way, 1);
            },
        )
        .hint("choose")
        .when(has_runs),
        Binding::<RunList>::new(&[Enter], "Open its loop", |list, desk| {
            list.is_searching = false;
            desk.send(Message::Focus(Pane::Loop))
        })
        .hint("open")
        .when(has_choice),
        Binding::<RunList>::new(
            &[Char('/')],
            "Search the runs by f, point, method or b(s)",
            |list, _| list.is_searching = true,
        )
        .hint("search"),
        Binding::<RunList>::new(
            &[Char('R')],
            "Reorder the runs: sort by age, f, degree, largest root or time",
            |list, _| {
                list.key = Way::Forward.cycled(list.key, &SortKey::ALL);
            },
        )
        .hint("sort"),
        Binding::<RunList>::new(&[Esc], "Clear the search", |list, _| {
            list.search.set("");
            list.is_searching = false;
        })
        .hint("clear")
        .when(|list, _| list.is_searching || !list.search.text().is_empty()),
        Binding::<RunList>::new(
            &[Char('d'), Delete],
            "Delete the run from the session",
            |_, desk| {
                desk.send(Message::AskToRemoveRun);
            },
        )
        .hint("delete")
        .when(has_choice),
        Binding::pair(&[Home, End], "First run, last run", |list, desk, way| {
            list.move_by(desk, way, usize::MAX)
        }),
        Binding::pair(&[PageUp, PageDown], "Move by a page", |list, desk, way| {
            list.move_by(desk, way, list.scroll.page())
        }),
    ],
};

#[derive(Default)]
pub struct RunList {
    search: Editor,
    is_searching: bool,
    key: SortKey,
    /// Indices of runs.
    listed: Vec<usize>,
    /// What that list was made from: the search, the order, the revision and the newest run.
    source: (String, SortKey, usize, Option<usize>),
    scroll: Scroll,
}

fn has_runs(list: &RunList, _: &Desk) -> bool {
    !list.listed.is_empty()
}

fn has_choice(list: &RunList, desk: &Desk) -> bool {
    list.place(desk).is_some()
}

impl RunList {
    /// That of the current run, if it is listed.
    fn place(&self, desk: &Desk) -> Option<usize> {
        self.listed
            .iter()
            .position(|&index| index == desk.runs.selected && desk.runs.current().is_some())
    }

    fn reopen(&mut self, desk: &mut Desk, place: usize) {
        if let Some(&index) = self.listed.get(place) {
            desk.send(Message::Reopen(index));
        }
    }

    fn move_by(&mut self, desk: &mut Desk, way: Way, distance: usize) {
        let place =
            self.place(desk).map_or(0, |place| way.moved(place, distance, self.listed.len()));
        self.reopen(desk, place);
    }
}

impl Component for RunList {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        let entries = &desk.runs.entries;
        let source = (
            self.search.text().to_owned(),
            self.key,
            desk.runs.revision + entries.len(),
            entries.last().map(|entry| entry.id),
        );
        let is_new_search = source.0 != self.source.0;
        if source != self.source {
            (self.listed, self.source) = (run_order::listed(entries, &source.0, self.key), source);
        }
        if is_new_search && self.place(desk).is_none() {
            self.reopen(desk, 0);
        }
    }

    fn typing(&self) -> Option<Typing> {
        self.is_searching.then_some(Typing::Line)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        self.is_searching.then_some(&mut self.search)
    }
}

impl Panel for RunList {
    fn draw(
        &self,
        desk: &Desk,
        screen: &mut Screen,
        Place { inside: mut area, focused, .. }: Place,
    ) {
        if desk.runs.entries.is_empty() {
            screen.put(area, Tone::Faint, "Your runs will be listed here.");
            return;
        }
        if focused || !self.search.text().is_empty() {
            let line = screen.put_right(area, Tone::Faint, &format!("  by {}", self.key.name()));
            let field = screen.put(line, Tone::Accent, "/ ");
            screen.react(field, RunList::on_click(|list, _, _| list.is_searching = true, 0));
            self.search.draw(screen, field, focused && self.is_searching, "search", None);
            area = below(area, 1);
        }
        let all = [("f", Fill(3)), ("b(s)", Fill(4)), ("by", Length(12))];
        let list = List {
            columns: &all[..if area.width < 60 { 2 } else { 3 }],
            count: self.listed.len(),
            selected: self.place(desk),
            scroll: &self.scroll,
            select: RunList::on_select(Self::reopen),
        };
        list.draw(screen, area, |place| {
            let Some(entry) = desk.runs.entries.get(self.listed[place]) else {
                return Row::Cells(Vec::new());
            };
            let outcome = match &entry.run.answer {
                None if entry.is_pursuing(Errand::Answer) => "…".into(),
                Some(_) if !entry.run.checked => {
                    format!("(not checked) {}", summary(desk.theme, &entry.run))
                }
                _ => summary(desk.theme, &entry.run),
            };
            let (f, method) = (run_order::question(&entry.run), run_order::method(&entry.run));
            Row::Cells(vec![(Tone::Plain, f), (Tone::Plain, outcome), (Tone::Faint, method)])
        });
        screen.react(area, RunList::on_wheel(|list, desk, way| list.move_by(desk, way, 1)));
    }
}
