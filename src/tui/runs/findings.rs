//! Taking a finished task into its run, and holding results against each other.

use std::sync::Arc;
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use super::task::{Finding, Task};
use super::{Entry, Goal};
use crate::bfunction::{Answer, BFunction};
use crate::error::Error;
use crate::notation::{Labelled, Style};
use crate::session::Run;
use crate::tui::job::Workers;

/// The time that the global b-function and the operator P get without being asked for.
const UNASKED: Duration = Duration::from_secs(5);

impl Entry {
    pub(super) fn accept(&mut self, goal: Goal, finding: Finding, workers: &Workers, now: Instant) {
        self.record_events(now);
        match finding {
            Finding::Local(answer, elapsed) => self.accept_answer(goal, answer, elapsed, workers),
            Finding::Global(global) => {
                if let Some(local) =
                    self.run.answer.as_ref().filter(|local| !local.b.divides(&global))
                {
                    let [local, global] = [&local.b, &global].map(|b| self.write(b));
                    return self.raise_alarm(&format!(
                        "The local b-function {local} does not divide the global one, {global}."
                    ));
                }
                self.change().global = Some(global);
            }
            Finding::Strata(strata) => self.change().strata = Some(strata),
            // A file does not record this, so it is nothing to save.
            Finding::Checked => Arc::make_mut(&mut self.run).checked = true,
        }
    }

    fn accept_answer(&mut self, goal: Goal, answer: Answer, elapsed: Duration, workers: &Workers) {
        let earlier = self.run.answer.clone();
        earlier.iter().for_each(|earlier| self.insist_on_agreement(earlier, &answer));
        if self.is_withheld {
            return;
        }
        self.tasks.retain(|task| task.goal != Goal::QuickAnswer);
        let run = self.change();
        run.stopped = None;
        run.answer = Some(match earlier.clone() {
            Some(earlier) if goal == Goal::Certificate => {
                Answer { certificate: answer.certificate, ..earlier }
            }
            Some(earlier) => Answer {
                certificate: answer.certificate.or(earlier.certificate),
                milnor_number: answer.milnor_number.or(earlier.milnor_number),
                ..answer
            },
            None => answer,
        });
        if goal != Goal::Certificate {
            run.elapsed = elapsed;
        }
        for extra in [Goal::Global, Goal::Certificate] {
            if earlier.is_none() && self.lacks(extra) {
                self.pursue(extra, workers, workers.limits.within(UNASKED));
            }
        }
    }

    pub(super) fn fail(&mut self, task: &Task, error: Error) {
        if task.goal == Goal::Answer {
            self.record_events(Instant::now());
            // The worker may send a little more before it sees that it is cancelled.
            self.events = channel();
            self.playback.select(self.last_beat());
            if self.run.answer.is_none() {
                let run = self.change();
                (run.stopped, run.elapsed) = (Some(error.to_string()), task.job.started.elapsed());
            }
        }
        match &error {
            Error::CheckFailed(part) if task.goal == Goal::Check => {
                self.alarm = Some(format!("The result in the file is wrong: {part}."));
            }
            Error::CheckFailed(part) => {
                self.alarm = Some(format!("A result failed its check and is withheld: {part}."));
            }
            _ => {}
        }
        self.failures.push((task.goal, error));
    }

    pub(super) fn insist_on_agreement(&mut self, one: &Answer, other: &Answer) {
        if one.b != other.b {
            let [one, other] = [one, other]
                .map(|answer| format!("{} gives {}", answer.route.label(), self.write(&answer.b)));
            self.raise_alarm(&format!("Two methods disagree: {one}, but {other}."));
        }
    }

    /// Withholds the answer, since nobody can say which side is right.
    fn raise_alarm(&mut self, contradiction: &str) {
        let blame = match self.run.checked {
            true => "This is a bug in bsato. Please report it, with f and the point.",
            false => "The first was read from a file, which may have been altered.",
        };
        (self.alarm, self.is_withheld) = (Some(format!("{contradiction} {blame}")), true);
        let run = self.change();
        (run.answer, run.global, run.stopped) = (None, None, Some(contradiction.to_owned()));
    }

    fn write(&self, b: &BFunction) -> String {
        self.run.names.printer(Style::Plain).b_function(b)
    }

    fn change(&mut self) -> &mut Run {
        self.revision += 1;
        Arc::make_mut(&mut self.run)
    }
}
