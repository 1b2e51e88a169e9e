//! Taking what the workers have found into a run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::task::{Finding, Task};
use super::{Entry, Goal};
use crate::bfunction::Event;
use crate::error::Error;
use crate::session::Run;
use crate::tui::background::{Workers, discard};

/// The time that the global b-function and the operator P get without being asked for.
const UNASKED: Duration = Duration::from_secs(5);

impl Entry {
    pub(super) fn accept(&mut self, task: &Task, finding: Finding, now: Instant) {
        self.record(task.events.try_iter(), now);
        match finding {
            Finding::Entered if task.goal == Goal::Answer => self.note_missing_operators(),
            Finding::Entered => {}
            Finding::Strata(strata) => self.change().strata = Some(Arc::new(strata)),
            // A file does not record these two, so they are nothing to save.
            Finding::Checked => Arc::make_mut(&mut self.run).checked = true,
            Finding::Restored(whole) => {
                let (run, Run { annihilator, basis, steps, .. }) =
                    (Arc::make_mut(&mut self.run), *whole);
                (run.annihilator, run.basis, run.steps) = (annihilator, basis, steps);
                run.is_abridged = false;
            }
        }
    }

    pub(super) fn fail(&mut self, task: &Task, error: Error) {
        if task.goal == Goal::Answer {
            self.record(task.events.try_iter(), Instant::now());
            self.playback.select(self.last_beat());
            self.note_missing_operators();
            let run = self.change();
            run.stopped.get_or_insert(error.to_string());
            if run.answer.is_none() {
                run.elapsed = task.job.started.elapsed();
            }
        }
        match &error {
            Error::CheckFailed(part)
                if !self.run.checked && matches!(task.goal, Goal::Check | Goal::Operators) =>
            {
                self.alarm = Some(format!("The result in the file is wrong: {part}."));
            }
            Error::CheckFailed(part) => {
                self.alarm = Some(format!("A result failed its check and is withheld: {part}."));
            }
            _ => {}
        }
        self.failures.push((task.goal, error));
    }

    /// The loop does not wait for a standard basis that takes far longer.
    fn note_missing_operators(&mut self) {
        let run = Arc::make_mut(&mut self.run);
        run.is_abridged = run.lacks_operators();
    }

    pub(super) fn record(&mut self, events: impl IntoIterator<Item = Event>, now: Instant) {
        for event in events {
            if let Event::Started(_) = event {
                self.stage_began = Some(now);
            }
            Arc::make_mut(&mut self.run).record(event);
        }
    }

    /// Takes the b-functions from the ledger. The first proved one starts the work that rests on it.
    pub(super) fn read_ledger(&mut self, workers: &Workers) {
        let known = self.ledger.known();
        if std::mem::replace(&mut self.ledger_version, known.version) == known.version {
            return;
        }
        let was_proved = self.run.proved_answer().is_some();
        let run = self.change();
        discard((run.answer.take(), run.global.take()));
        (run.answer, run.global) = (known.answer, known.global);
        if let Some(contradiction) = known.contradiction {
            return self.raise_alarm(contradiction);
        }
        run.elapsed = known.elapsed;
        if was_proved || run.proved_answer().is_none() {
            return;
        }
        self.tasks.retain(|task| task.goal != Goal::QuickAnswer);
        let seeks_certificate = self.run.options.certificate && self.is_pursuing(Goal::Answer);
        for extra in [Goal::Global, Goal::Certificate] {
            if self.lacks(extra) && !(extra == Goal::Certificate && seeks_certificate) {
                self.pursue(extra, workers, workers.limits.within(UNASKED));
            }
        }
    }

    fn raise_alarm(&mut self, contradiction: String) {
        let blame = match self.run.checked {
            true => "This is a bug in bsato. Please report it, with f and the point.",
            false => "The first was read from a file, which may have been altered.",
        };
        (self.alarm, self.is_withheld) = (Some(format!("{contradiction} {blame}")), true);
        self.change().stopped = Some(contradiction);
    }

    fn change(&mut self) -> &mut Run {
        self.revision += 1;
        Arc::make_mut(&mut self.run)
    }
}
