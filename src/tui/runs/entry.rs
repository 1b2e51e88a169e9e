//! A run in the workbench: what is known, what is being computed, and the place in its playback.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::ledger::Ledger;
use super::pursuit::Pursuit;
use super::{Beat, Comparison, Errand, Playback};
use crate::bfunction::{Answer, Method, Stage};
use crate::control::Stop;
use crate::error::Error;
use crate::question::job::Limits;
use crate::question::{Finding, Kind};
use crate::session::Run;
use crate::tui::background::{Activity, Workers};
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
    why_stopped: &'static str,
    /// After a contradiction, no answer is taken any more.
    pub(super) is_withheld: bool,
    pub(super) pursuits: Vec<Pursuit>,
    pub(super) failures: Vec<(Errand, Error)>,
    /// The answers to other questions about f that were computed here, and so need no check.
    pub findings: Vec<Finding>,
    /// Those for which the run has no room, until the session takes them.
    pub unfiled: Vec<Finding>,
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
            why_stopped: "",
            is_withheld: false,
            pursuits: Vec::new(),
            failures: Vec::new(),
            findings: Vec::new(),
            unfiled: Vec::new(),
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
        if let Some(started) = self.pursuit(Errand::Answer).map(|pursuit| pursuit.job.started) {
            self.playback.play(started);
            self.playback.hurry();
        }
    }

    /// The answer, unless the playback is still leading up to it.
    pub fn shown_answer(&self) -> Option<&Answer> {
        self.run
            .answer
            .as_deref()
            .filter(|_| self.is_played_out() || self.is_pursuing(Errand::Answer))
    }

    fn pursuit(&self, errand: Errand) -> Option<&Pursuit> {
        self.pursuits.iter().find(|pursuit| pursuit.errand == errand)
    }

    pub fn is_pursuing(&self, errand: Errand) -> bool {
        self.pursuit(errand).is_some()
    }

    /// Whether a proved answer is on its way.
    pub fn is_proving(&self) -> bool {
        self.is_pursuing(Errand::Answer) || self.is_pursuing(Errand::QuickAnswer)
    }

    pub fn is_working(&self) -> bool {
        !self.pursuits.is_empty() || self.comparison.as_ref().is_some_and(Comparison::is_working)
    }

    pub fn activities(&self) -> Vec<Activity> {
        let own =
            self.pursuits.iter().map(|pursuit| Activity::of(pursuit.errand.about(), &pursuit.job));
        own.chain(self.comparison.iter().flat_map(Comparison::activities)).collect()
    }

    /// The words for an error, if it only says that the work was stopped.
    pub fn reason_for_stop(&self, error: &Error) -> Option<String> {
        (*error == Stop::Cancelled.into())
            .then(|| format!("it was stopped {}", self.why_stopped).trim_end().to_owned())
    }

    pub fn failure(&self, errand: Errand) -> Option<&Error> {
        self.failures.iter().find(|(failed, _)| *failed == errand).map(|(_, error)| error)
    }

    pub fn has_answered(&self, kind: Kind) -> bool {
        let is_found = self.findings.iter().any(|finding| finding.kind == kind.name);
        let is_withheld = self.is_withheld && Errand::Ask(kind) == Errand::GLOBAL;
        self.run.holds(kind.name) || (is_found && !is_withheld)
    }

    /// Whether this could be computed, and is neither there nor on its way.
    pub fn lacks(&self, errand: Errand) -> bool {
        let answer = self.run.proved_answer();
        !self.is_pursuing(errand)
            && match errand {
                Errand::Answer | Errand::QuickAnswer => answer.is_none() && !self.is_withheld,
                // It is held against the local one.
                Errand::Ask(_) if errand == Errand::GLOBAL && answer.is_none() => false,
                Errand::Certificate => answer.is_some_and(|answer| answer.certificate.is_none()),
                // Off the hypersurface and at a smooth point, b has degree 0 or 1.
                Errand::MilnorNumber => answer
                    .is_some_and(|answer| answer.milnor_number.is_none() && answer.b.degree() > 1),
                Errand::Ask(kind) => !self.has_answered(kind),
                Errand::Check => self.run.has_results() && !self.run.checked,
                Errand::Operators => self.run.is_abridged,
            }
    }

    /// Computes the run from its question, and plays it.
    pub fn begin(&mut self, workers: &Workers, now: Instant) {
        self.run = Arc::new(self.run.restarted());
        (self.ledger, self.ledger_version) = (Arc::new(Ledger::of(&self.run)), 0);
        self.playback = Playback::from_start(now);
        self.pursue(Errand::Answer, workers, workers.limits);
    }

    pub fn pursue(&mut self, errand: Errand, workers: &Workers, limits: Limits) {
        self.failures.retain(|(failed, _)| *failed != errand);
        self.pursuits.push(Pursuit::start(errand, &self.run, &self.ledger, workers, limits));
    }

    /// `why` follows the words "it was stopped".
    pub fn stop(&mut self, why: &'static str) {
        if self.is_working() {
            self.why_stopped = why;
        }
        if let Some(comparison) = &mut self.comparison {
            comparison.stop();
        }
        for pursuit in std::mem::take(&mut self.pursuits) {
            self.fail(&pursuit, Stop::Cancelled.into());
        }
    }

    /// Takes in what the workers have found.
    pub fn collect(&mut self, workers: &Workers, now: Instant) {
        let events: Vec<_> =
            self.pursuits.iter().flat_map(|pursuit| pursuit.events.try_iter()).collect();
        self.record(events, now);
        while let Some((index, outcome)) = (self.pursuits.iter().enumerate())
            .find_map(|(index, pursuit)| Some((index, pursuit.job.poll()?)))
        {
            let pursuit = self.pursuits.remove(index);
            match outcome {
                Ok(outcome) => self.accept(&pursuit, outcome, now),
                Err(error) => self.fail(&pursuit, error),
            }
        }
        if let Some(comparison) = &mut self.comparison {
            comparison.advance(&self.run, &self.ledger, workers, now);
        }
        self.read_ledger(workers);
        if self.pursuit(Errand::Answer).is_some_and(|pursuit| now >= pursuit.job.started + MOMENT) {
            self.playback.hurry();
            let is_untried =
                self.lacks(Errand::QuickAnswer) && self.failure(Errand::QuickAnswer).is_none();
            if self.run.options.method == Method::Nakayama && is_untried {
                self.pursue(Errand::QuickAnswer, workers, workers.limits);
            }
        }
    }
}
