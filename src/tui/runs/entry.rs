//! A run in the workbench: what is known, what is being computed, and the place in its playback.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::ledger::Ledger;
use super::task::Task;
use super::{Beat, Comparison, Goal, Playback};
use crate::bfunction::{Answer, Method, Stage};
use crate::control::Stop;
use crate::error::Error;
use crate::question::job::Limits;
use crate::session::Run;
use crate::tui::background::Workers;
use crate::tui::widgets::{Theme, Typesetter};

/// A run that takes longer is shown live, and the quickest route is started beside it.
const MOMENT: Duration = Duration::from_millis(700);

pub struct Entry {
    pub id: usize,
    pub run: Arc<Run>,
    /// Rises whenever the run gains a result.
    pub revision: usize,
    pub playback: Playback,
    /// When the stage that has not finished began.
    pub stage_began: Option<Instant>,
    pub comparison: Option<Comparison>,
    /// Set when results contradict each other or fail their check.
    pub alarm: Option<String>,
    /// Whether the tour made it, so that losing it is no loss.
    pub is_exhibit: bool,
    /// After a contradiction, no answer is taken any more.
    pub(super) is_withheld: bool,
    pub(super) tasks: Vec<Task>,
    pub(super) failures: Vec<(Goal, Error)>,
    pub ledger: Arc<Ledger>,
    /// That of the ledger when the run last took from it.
    pub(super) ledger_version: usize,
}

impl Entry {
    pub fn new(id: usize, run: Arc<Run>) -> Self {
        Self {
            id,
            ledger: Arc::new(Ledger::of(&run)),
            ledger_version: 0,
            run,
            revision: 0,
            playback: Playback::paused_at(Beat::Annihilator),
            stage_began: None,
            comparison: None,
            alarm: None,
            is_exhibit: false,
            is_withheld: false,
            tasks: Vec::new(),
            failures: Vec::new(),
        }
    }

    pub fn typesetter(&self, theme: Theme) -> Typesetter {
        Typesetter::new(theme, &self.run.names, self.run.options.order.as_ref())
    }

    pub fn has_loop(&self) -> bool {
        self.run.options.method == Method::Nakayama || !self.run.steps.is_empty()
    }

    /// The latest beat that the computation has reached.
    pub fn last_beat(&self) -> Beat {
        let has_begun = |stage| self.run.stages.iter().any(|record| record.stage == stage);
        let is_at_basis = has_begun(Stage::GlobalBasis)
            || has_begun(Stage::StandardBasis)
            || !self.run.basis.is_empty();
        match self.run.steps.len().checked_sub(1) {
            Some(last) => Beat::Step(last),
            None if is_at_basis && self.has_loop() => Beat::Basis,
            None => Beat::Annihilator,
        }
    }

    pub fn is_played_out(&self) -> bool {
        self.playback.revealed >= self.last_beat()
    }

    /// Jumps to the latest beat, and keeps up with the run if it is still going.
    pub fn play_out(&mut self) {
        self.playback.select(self.last_beat());
        if let Some(started) = self.task(Goal::Answer).map(|task| task.job.started) {
            self.playback.play(started);
            self.playback.hurry();
        }
    }

    /// The answer, unless the playback is still leading up to it.
    pub fn shown_answer(&self) -> Option<&Answer> {
        self.run
            .answer
            .as_deref()
            .filter(|_| self.is_played_out() || self.is_pursuing(Goal::Answer))
    }

    fn task(&self, goal: Goal) -> Option<&Task> {
        self.tasks.iter().find(|task| task.goal == goal)
    }

    pub fn is_pursuing(&self, goal: Goal) -> bool {
        self.task(goal).is_some()
    }

    /// Whether a proved answer is on its way.
    pub fn is_proving(&self) -> bool {
        self.is_pursuing(Goal::Answer) || self.is_pursuing(Goal::QuickAnswer)
    }

    pub fn is_working(&self) -> bool {
        !self.tasks.is_empty() || self.comparison.as_ref().is_some_and(Comparison::is_working)
    }

    pub fn failure(&self, goal: Goal) -> Option<&Error> {
        self.failures.iter().find(|failure| failure.0 == goal).map(|failure| &failure.1)
    }

    /// Whether this could be computed, and is neither there nor on its way.
    pub fn lacks(&self, goal: Goal) -> bool {
        let answer = self.run.proved_answer();
        !self.is_pursuing(goal)
            && match goal {
                Goal::Answer | Goal::QuickAnswer => answer.is_none() && !self.is_withheld,
                Goal::Global => answer.is_some() && self.run.global.is_none(),
                Goal::Certificate => answer.is_some_and(|answer| answer.certificate.is_none()),
                Goal::Strata => self.run.strata.is_none(),
                Goal::Check => self.run.has_results() && !self.run.checked,
                Goal::Operators => self.run.is_abridged,
            }
    }

    /// Computes the run from its question, and plays it.
    pub fn begin(&mut self, workers: &Workers, now: Instant) {
        self.run = Arc::new(self.run.restarted());
        (self.ledger, self.ledger_version) = (Arc::new(Ledger::of(&self.run)), 0);
        self.playback = Playback::from_start(now);
        self.pursue(Goal::Answer, workers, workers.limits);
    }

    pub fn pursue(&mut self, goal: Goal, workers: &Workers, limits: Limits) {
        self.failures.retain(|failure| failure.0 != goal);
        self.tasks.push(Task::start(goal, &self.run, &self.ledger, workers, limits));
    }

    pub fn stop(&mut self) {
        self.comparison.iter_mut().for_each(Comparison::stop);
        for task in std::mem::take(&mut self.tasks) {
            self.fail(&task, Stop::Cancelled.into());
        }
    }

    /// Takes in what the workers have found.
    pub fn collect(&mut self, workers: &Workers, now: Instant) {
        let events: Vec<_> = self.tasks.iter().flat_map(|task| task.events.try_iter()).collect();
        self.record(events, now);
        while let Some((index, outcome)) = (self.tasks.iter().enumerate())
            .find_map(|(index, task)| Some((index, task.job.poll()?)))
        {
            let task = self.tasks.remove(index);
            match outcome {
                Ok(finding) => self.accept(&task, finding, now),
                Err(error) => self.fail(&task, error),
            }
        }
        if let Some(comparison) = &mut self.comparison {
            comparison.advance(&self.run, &self.ledger, workers, now);
        }
        self.read_ledger(workers);
        if self.task(Goal::Answer).is_some_and(|task| now >= task.job.started + MOMENT) {
            self.playback.hurry();
            let is_untried =
                self.lacks(Goal::QuickAnswer) && self.failure(Goal::QuickAnswer).is_none();
            if self.run.options.method == Method::Nakayama && is_untried {
                self.pursue(Goal::QuickAnswer, workers, workers.limits);
            }
        }
    }
}
