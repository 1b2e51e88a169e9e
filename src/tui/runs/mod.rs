//! The runs of the session, and the computations that fill them in.

mod comparison;
mod entry;
mod findings;
mod ledger;
mod playback;
mod task;

use std::sync::Arc;
use std::time::Instant;

pub use comparison::{Comparison, Trial};
pub use entry::Entry;
#[cfg(test)]
pub use ledger::Credit;
pub use playback::{Beat, Playback, Speed};
pub use task::Goal;

use super::app::App;
use super::background::discard;
use super::dialog::Dialog;
use super::keys::Binding;
use super::keys::Key::Char;
use crate::session::{self, Findings, Run};

/// A kiosk forgets its oldest runs, since its memory limit covers them too.
const MOST_RUNS_IN_A_KIOSK: usize = 30;

pub const RESTORE: Binding =
    Binding::new(&[Char('o')], "Compute the operators that were left out", |app| {
        pursue(app, Goal::Operators);
    })
    .when(|app| app.runs.current().is_some_and(|entry| entry.lacks(Goal::Operators)));

#[derive(Default)]
pub struct Runs {
    /// Oldest first.
    pub entries: Vec<Entry>,
    pub selected: usize,
    /// The answers to other questions, which no run holds.
    pub findings: Findings,
    pub speed: Speed,
    /// Rises with every change that is worth saving.
    pub revision: usize,
    next_id: usize,
}

impl Runs {
    pub fn current(&self) -> Option<&Entry> {
        self.entries.get(self.selected)
    }

    pub fn current_mut(&mut self) -> Option<&mut Entry> {
        self.entries.get_mut(self.selected)
    }

    fn add(&mut self, run: Arc<Run>) -> &mut Entry {
        self.next_id += 1;
        self.selected = self.entries.len();
        self.entries.push(Entry::new(self.next_id, run));
        &mut self.entries[self.selected]
    }

    /// Keeps the runs that pass the test, and the selection where it can.
    pub fn retain(&mut self, keep: impl Fn(&Entry) -> bool) {
        let before = self.entries.iter().take(self.selected).filter(|entry| keep(entry)).count();
        self.revision +=
            self.entries.iter().filter(|entry| !keep(entry) && !entry.is_exhibit).count();
        self.forget(|entry| !keep(entry));
        self.selected = before.min(self.entries.len().saturating_sub(1));
    }

    fn forget(&mut self, is_unwanted: impl Fn(&Entry) -> bool) {
        for mut entry in self.entries.extract_if(.., |entry| is_unwanted(entry)) {
            entry.stop();
            discard(entry);
        }
    }

    /// Takes the runs of a session in place of these.
    pub fn replace(&mut self, runs: Vec<Arc<Run>>, place: session::Playback) {
        self.forget(|_| true);
        runs.into_iter().for_each(|run| self.add(run).play_out());
        self.selected = place.run;
        self.revision += 1;
        if let (Some(entry), Some(step)) = (self.current_mut(), place.step) {
            entry.playback.select(Beat::Step(step).min(entry.last_beat()));
        }
    }

    /// The place reached, as a session keeps it.
    pub fn place(&self) -> session::Playback {
        let midway = self.current().filter(|entry| entry.playback.selected < entry.last_beat());
        let step = midway.map(|entry| entry.playback.selected.step().unwrap_or(0));
        session::Playback { run: self.selected, step }
    }

    pub fn keep_large_operators(&mut self) {
        for entry in &mut self.entries {
            Arc::make_mut(&mut entry.run).keeps_large_operators = true;
        }
    }

    pub fn is_working(&self) -> bool {
        self.entries.iter().any(Entry::is_working)
    }

    pub fn stop(&mut self) {
        self.entries.iter_mut().for_each(Entry::stop);
    }

    pub fn next_beat(&self) -> Option<Instant> {
        let entry = self.current()?;
        entry.playback.deadline(entry.last_beat(), self.speed)
    }
}

/// Starts a run, and stops whatever the earlier ones were still doing.
pub fn start(app: &mut App, run: Run) {
    let is_same = |old: &Run| {
        (&old.typed, &old.names, &old.point, &old.options)
            == (&run.typed, &run.names, &run.point, &run.options)
    };
    app.runs.stop();
    app.runs.retain(|entry| {
        entry.run.answer.is_some() || !entry.run.steps.is_empty() || !is_same(&entry.run)
    });
    if app.is_kiosk() && app.runs.entries.len() >= MOST_RUNS_IN_A_KIOSK {
        discard(app.runs.entries.remove(0));
    }
    app.runs.revision += usize::from(app.tour.is_none());
    let entry = app.runs.add(Arc::new(run));
    entry.is_exhibit = app.tour.is_some();
    entry.begin(&app.workers, app.now);
}

/// Computes something more about the current run, unless it is there or on its way.
pub fn pursue(app: &mut App, goal: Goal) {
    if let Some(entry) = app.runs.current_mut().filter(|entry| entry.lacks(goal)) {
        if goal == Goal::Certificate {
            // A certificate that was asked for is saved, however large it is.
            Arc::make_mut(&mut entry.run).options.certificate = true;
        }
        entry.pursue(goal, &app.workers, app.workers.limits);
    }
}

/// Times the current run's question in three ways.
pub fn compare(app: &mut App) {
    if let Some(entry) = app.runs.current_mut() {
        entry.comparison = Some(Comparison::default());
    }
}

pub fn refresh(app: &mut App) {
    for entry in &mut app.runs.entries {
        let (revision, was_sound) = (entry.revision, entry.alarm.is_none());
        entry.collect(&app.workers, app.now);
        app.runs.revision += usize::from(entry.revision != revision && !entry.is_exhibit);
        if let Some(alarm) = entry.alarm.as_ref().filter(|_| was_sound) {
            app.dialog = Some(Dialog::alert(alarm));
        }
    }
    let (now, speed) = (app.now, app.runs.speed);
    if let Some(entry) = app.runs.current_mut() {
        entry.playback.advance(now, entry.last_beat(), !entry.is_pursuing(Goal::Answer), speed);
    }
}
