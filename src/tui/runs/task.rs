//! The calls into the engine that a run can ask for.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Instant;

use super::ledger::{Credit, Ledger};
use crate::bfunction::{
    Answer, Event, Options, Stratum, global_b_function, local_b_function, strata,
};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::question::job::{Job, Limits};
use crate::session::{Run, verify};
use crate::tui::background::Workers;

/// Counts are passed on no more often than this.
const PROGRESS_MILLIS: u64 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The local b-function by the run's own method.
    Answer,
    /// The same by the quickest route, while the paper's method is slow, or to prove an unproved b.
    QuickAnswer,
    Global,
    Certificate,
    Strata,
    /// The check of results that were read from a file.
    Check,
    /// The operators that were left out.
    Operators,
}

pub enum Finding {
    /// The ledger has it.
    Entered,
    Strata(Vec<Stratum>),
    Checked,
    Restored(Box<Run>),
}

pub struct Task {
    pub goal: Goal,
    pub job: Job<Finding>,
    /// Only the run's own method reports any.
    pub events: Receiver<Event>,
}

impl Task {
    pub fn start(
        goal: Goal,
        run: &Arc<Run>,
        ledger: &Arc<Ledger>,
        workers: &Workers,
        limits: Limits,
    ) -> Self {
        let (outbox, events) = channel();
        let (run, ledger, wake) = (run.clone(), ledger.clone(), workers.wake.clone());
        let job = workers.spawn(limits.control(), move |control| {
            let (began, last_count) = (Instant::now(), AtomicU64::new(u64::MAX));
            Work { goal, run, ledger, outbox, wake, began, last_count }.find(control)
        });
        Self { goal, job, events }
    }
}

/// The worker's side of a task.
struct Work {
    goal: Goal,
    run: Arc<Run>,
    ledger: Arc<Ledger>,
    outbox: Sender<Event>,
    wake: Arc<dyn Fn() + Send + Sync>,
    began: Instant,
    /// The period in which a count was last passed on.
    last_count: AtomicU64,
}

impl Work {
    fn find(&self, control: &Control) -> Result<Finding> {
        let (run, quickest) = (&self.run, Options::default());
        match self.goal {
            Goal::Answer => {
                let options = Options { details: true, large_basis: false, ..run.options.clone() };
                self.local(&options, control)
            }
            Goal::QuickAnswer => self.local(&quickest, control),
            Goal::Certificate => self.local(&Options { certificate: true, ..quickest }, control),
            Goal::Global => {
                self.ledger.enter_global(global_b_function(&run.f, &quickest, control, &|_| {})?.b);
                Ok(Finding::Entered)
            }
            Goal::Strata => strata(&run.f, &quickest, control, &|_| {}).map(Finding::Strata),
            Goal::Check => verify(run, control, &|_| {}).map(|()| Finding::Checked),
            Goal::Operators => Ok(Finding::Restored(Box::new(run.restored(control)?))),
        }
    }

    fn local(&self, options: &Options, control: &Control) -> Result<Finding> {
        let observer = |event| self.observe(event);
        let outcome = local_b_function(&self.run.f, &self.run.point, options, control, &observer);
        if let Err(Error::CheckFailed(_)) = outcome {
            self.ledger.strike_unproved();
        }
        self.enter(outcome?);
        Ok(Finding::Entered)
    }

    fn enter(&self, answer: Answer) {
        let credit = if self.goal == Goal::Answer { Credit::Later } else { Credit::Earlier };
        self.ledger.enter_local(answer, self.began.elapsed(), credit);
    }

    fn observe(&self, event: Event) {
        match event {
            Event::Known(answer) => self.enter(answer),
            _ if self.goal != Goal::Answer => return,
            Event::Progress(_) => {
                let period = self.began.elapsed().as_millis() as u64 / PROGRESS_MILLIS;
                if self.last_count.swap(period, Relaxed) != period {
                    let _ = self.outbox.send(event);
                }
                return;
            }
            // A task that was stopped has no reader.
            _ => drop(self.outbox.send(event)),
        }
        (self.wake)();
    }
}
