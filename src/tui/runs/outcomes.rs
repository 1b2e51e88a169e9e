//! Taking what the workers have found into a run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::pursuit::{Outcome, Pursuit};
use super::{Entry, Errand};
use crate::bfunction::Event;
use crate::error::Error;
use crate::question::{Finding, Global, Strata};
use crate::session::Run;
use crate::tui::background::{Workers, discard};

/// The time that the Milnor number, the global b-function and the operator P get without being asked for.
const UNASKED: Duration = Duration::from_secs(5);

impl Entry {
    pub(super) fn accept(&mut self, pursuit: &Pursuit, outcome: Outcome, now: Instant) {
        self.record(pursuit.events.try_iter(), now);
        match outcome {
            Outcome::Entered if pursuit.errand == Errand::Answer => self.note_missing_operators(),
            Outcome::Entered => {}
            Outcome::Found(finding) => self.keep(finding),
            // A file does not record these two, so they are nothing to save.
            Outcome::Checked => Arc::make_mut(&mut self.run).checked = true,
            Outcome::Restored(whole) => {
                let run = Arc::make_mut(&mut self.run);
                run.annihilator = whole.annihilator;
                run.basis = whole.basis;
                run.steps = whole.steps;
                run.is_abridged = false;
            }
        }
    }

    pub(super) fn fail(&mut self, pursuit: &Pursuit, error: Error) {
        if pursuit.errand == Errand::Answer {
            self.record(pursuit.events.try_iter(), Instant::now());
            self.playback.select(self.last_beat());
            self.note_missing_operators();
            let reason = self.reason_for_stop(&error).unwrap_or_else(|| error.to_string());
            let run = self.change();
            run.stopped.get_or_insert(reason);
            if run.answer.is_none() {
                run.elapsed = pursuit.job.started.elapsed();
            }
        }
        match &error {
            Error::CheckFailed(part)
                if !self.run.checked
                    && matches!(pursuit.errand, Errand::Check | Errand::Operators) =>
            {
                self.alarm = Some(format!("The result in the file is wrong: {part}."));
            }
            Error::CheckFailed(part) => {
                self.alarm = Some(format!("A result failed its check and is withheld: {part}."));
            }
            _ => {}
        }
        self.failures.push((pursuit.errand, error));
    }

    /// The global b-function reaches the run through the ledger.
    fn keep(&mut self, finding: Finding) {
        if let Some(strata) = finding.found::<Strata>() {
            self.change().strata = Some(strata.clone());
        } else if finding.found::<Global>().is_none() {
            self.unfiled.push(finding.clone());
            self.revision += 1;
        }
        self.findings.push(finding);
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
        self.pursuits.retain(|pursuit| pursuit.errand != Errand::QuickAnswer);
        let seeks_certificate = self.run.options.certificate && self.is_pursuing(Errand::Answer);
        for extra in [Errand::MilnorNumber, Errand::GLOBAL, Errand::Certificate] {
            if self.lacks(extra) && !(extra == Errand::Certificate && seeks_certificate) {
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
