//! What all components share: the runs, the workers, the clock, and the way to speak up.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Instant;

use super::activity;
use super::background::{Workers, discard};
use super::message::{Message, Request};
use super::runs::{Comparison, Entry, Errand, Runs};
use super::widgets::{Theme, Tone};
use crate::control::Stop;
use crate::error::Error;
use crate::session::{Run, Scene};

/// A kiosk forgets its oldest runs, since its memory limit covers them too.
const MOST_RUNS_IN_A_KIOSK: usize = 30;

pub const RECOVERY_OFFER: &str =
    "Unsaved work from an earlier session was kept. Ctrl-G gets it back.";

pub struct Desk {
    pub theme: Theme,
    pub workers: Workers,
    pub now: Instant,
    pub runs: Runs,
    /// Those of the session's own tour.
    pub scenes: Arc<Vec<Scene>>,
    pub is_kiosk: bool,
    pub has_recoverable_work: bool,
    pub tour: Option<Touring>,
    /// Shown until the next key. No timer removes it, so an idle screen stays silent.
    pub notice: Option<(Tone, String)>,
    pub messages: VecDeque<Message>,
    pub requests: Vec<Request>,
}

/// What the views need to know of the tour.
#[derive(Clone, Copy)]
pub struct Touring {
    /// Whether the result should have room where there is little.
    pub shows_result: bool,
}

impl Desk {
    pub fn new(theme: Theme, workers: Workers) -> Self {
        Self {
            theme,
            workers,
            now: Instant::now(),
            runs: Runs::default(),
            scenes: Arc::default(),
            is_kiosk: false,
            has_recoverable_work: false,
            tour: None,
            notice: None,
            messages: VecDeque::new(),
            requests: Vec::new(),
        }
    }

    pub fn send(&mut self, message: impl Into<Message>) {
        self.messages.push_back(message.into());
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some((Tone::Accent, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some((Tone::Bad, text.into()));
    }

    pub fn change_scenes(&mut self) -> &mut Vec<Scene> {
        self.runs.revision += 1;
        Arc::make_mut(&mut self.scenes)
    }

    pub fn suspend(&mut self) {
        if !self.is_kiosk {
            self.requests.push(Request::Suspend);
        }
    }

    /// Why a computation gave no answer, with the limit that it met.
    pub fn explain(&self, error: &Error) -> String {
        match error {
            Error::Stopped(Stop::Cancelled) => "it was stopped at your request".into(),
            Error::Stopped(Stop::Memory) => {
                format!(
                    "it is too large for the memory limit of {} MiB",
                    self.workers.limits.memory >> 20
                )
            }
            _ => error.to_string(),
        }
    }

    /// As [`Self::explain`], for work on a run, which can be stopped for other reasons too.
    pub fn explain_for(&self, entry: &Entry, error: &Error) -> String {
        entry.reason_for_stop(error).unwrap_or_else(|| self.explain(error))
    }

    /// Starts a run, and stops whatever the earlier ones were still doing.
    pub fn start(&mut self, run: Run) {
        let is_same = |old: &Run| {
            (&old.typed, &old.names, &old.point, &old.options)
                == (&run.typed, &run.names, &run.point, &run.options)
        };
        let ended = activity::noticeable(self.runs.activities(), self.now);
        if !ended.is_empty() && self.tour.is_none() {
            self.tell(format!("Stopped for the new run: {}.", activity::listed(&ended, self.now)));
        }
        self.runs.stop("for a new run");
        self.runs.retain(|entry| {
            entry.run.answer.is_some() || !entry.run.steps.is_empty() || !is_same(&entry.run)
        });
        if self.is_kiosk && self.runs.entries.len() >= MOST_RUNS_IN_A_KIOSK {
            discard(self.runs.entries.remove(0));
        }
        self.runs.revision += usize::from(self.tour.is_none());
        let entry = self.runs.add(Arc::new(run));
        entry.is_exhibit = self.tour.is_some();
        entry.begin(&self.workers, self.now);
    }

    /// Computes something more about the current run, unless it is there or on its way.
    pub fn pursue(&mut self, errand: Errand) {
        if let Some(entry) = self.runs.current_mut().filter(|entry| entry.lacks(errand)) {
            if errand == Errand::Certificate {
                // A certificate that was asked for is saved, however large it is.
                Arc::make_mut(&mut entry.run).options.certificate = true;
            }
            entry.pursue(errand, &self.workers, self.workers.limits);
        }
    }

    /// Times the current run's question by each contender.
    pub fn compare(&mut self) {
        if let Some(entry) = self.runs.current_mut() {
            entry.comparison = Some(Comparison::default());
        }
    }

    /// Takes in what the workers have found, and moves the playback on.
    pub fn refresh_runs(&mut self) {
        for entry in &mut self.runs.entries {
            let (revision, was_sound) = (entry.revision, entry.alarm.is_none());
            entry.collect(&self.workers, self.now);
            self.runs.revision += usize::from(entry.revision != revision && !entry.is_exhibit);
            for finding in entry.unfiled.drain(..) {
                self.runs.findings.known.retain(|old| !finding.supersedes(old));
                self.runs.findings.known.push(finding);
            }
            if let Some(alarm) = entry.alarm.as_ref().filter(|_| was_sound) {
                self.messages.push_back(Message::Alert(alarm.clone()));
            }
        }
        let (now, speed) = (self.now, self.runs.speed);
        if let Some(entry) = self.runs.current_mut() {
            entry.playback.advance(
                now,
                entry.last_beat(),
                !entry.is_pursuing(Errand::Answer),
                speed,
            );
        }
    }
}
