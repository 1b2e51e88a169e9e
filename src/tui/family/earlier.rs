//! The runs of the session as rows.

use std::sync::Arc;

use super::rows::{Instance, Row, State, Task};
use crate::notation::{Names, Style, latex_text, visible, write_point};
use crate::question::sheet::{self, Cells};
use crate::session::Run;
use crate::tui::desk::Desk;
use crate::tui::runs::{Entry, Errand};

#[derive(Default)]
pub struct Earlier {
    pub is_shown: bool,
    pub rows: Vec<Row>,
    /// Those of the rows, each with its id.
    runs: Vec<(usize, Arc<Run>)>,
    /// The ids of the runs that were taken off the axis.
    hidden: Vec<usize>,
    /// What the rows were made from.
    seen: Vec<(usize, usize, bool, bool)>,
}

impl Earlier {
    pub fn toggle(&mut self) {
        *self = Self { is_shown: !self.is_shown, ..Self::default() };
    }

    pub fn hide(&mut self, index: usize) {
        self.hidden.push(self.runs[index].0);
    }

    pub fn refresh(&mut self, desk: &Desk) {
        let is_wanted = |entry: &&Entry| self.is_shown && !self.hidden.contains(&entry.id);
        let entries: Vec<_> = desk.runs.entries.iter().filter(is_wanted).collect();
        let stamp =
            |entry: &&Entry| (entry.id, entry.revision, entry.run.checked, entry.is_proving());
        let seen: Vec<_> = entries.iter().map(stamp).collect();
        if seen != self.seen {
            self.rows = entries.iter().map(|entry| row(entry)).collect();
            self.runs = entries.iter().map(|entry| (entry.id, entry.run.clone())).collect();
            self.seen = seen;
        }
    }

    /// The place of a row's run among those of the session.
    pub fn place(&self, index: usize, desk: &Desk) -> Option<usize> {
        desk.runs.entries.iter().position(|entry| entry.id == self.runs[index].0)
    }

    pub fn instance(&self, index: usize) -> Task<Instance> {
        let run = self.runs[index].1.clone();
        Box::new(move |_| {
            Ok(Instance {
                about: None,
                f: (*run.f).clone(),
                names: run.names.clone(),
                point: run.point.clone(),
            })
        })
    }

    pub fn table(&self, style: Style) -> Task<String> {
        let runs = self.runs.clone();
        Box::new(move |_| {
            let numbered = |((_, run), number): (&(usize, Arc<Run>), usize)| {
                let mut cells = run.cells(style);
                cells.keys = vec![number.to_string()];
                cells
            };
            let rows: Vec<Cells> = runs.iter().zip(1..).map(numbered).collect();
            let heading = if style == Style::Latex { latex_text("run") } else { "run".into() };
            Ok(sheet::table(vec![heading], &Names::new(Vec::new()), &rows, style))
        })
    }
}

fn row(entry: &Entry) -> Row {
    let (run, point) = (&entry.run, write_point(&entry.run.point, &entry.run.names));
    let state = match (&run.answer, &run.stopped) {
        _ if entry.alarm.is_some() => {
            State::Missing("a result of this run failed its check".into())
        }
        (Some(answer), _) => State::of(&answer.b, answer.milnor_number, run.elapsed)
            .marked(answer.proved, run.checked),
        _ if entry.is_pursuing(Errand::Answer) => State::Working,
        (None, reason) => State::Missing(reason.clone().unwrap_or("not computed".into())),
    };
    let at = if point == "origin" { String::new() } else { format!(" at {point}") };
    Row { label: visible(&format!("{}{at}", run.title)), state }
}
