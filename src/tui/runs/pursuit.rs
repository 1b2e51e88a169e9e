//! The calls into the engine that a run can ask for.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Instant;

use super::ledger::{Credit, Ledger};
use crate::bfunction::{Answer, Event, Method, Options, local_b_function};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::question::job::{Job, Limits};
use crate::question::{Finding, Global, Kind, Work};
use crate::session::{Run, verify};
use crate::tui::background::Workers;

/// Counts are passed on no more often than this.
const PROGRESS_MILLIS: u64 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errand {
    /// The local b-function by the run's own method.
    Answer,
    /// The same by the quickest route, while the paper's method is slow, or to prove an unproved b.
    QuickAnswer,
    Certificate,
    /// By the lattice, whose b is held against the run's.
    MilnorNumber,
    /// Another question about the run's f.
    Ask(Kind),
    /// The check of results that were read from a file.
    Check,
    /// The operators that were left out.
    Operators,
}

impl Errand {
    pub const GLOBAL: Self = Self::Ask(Kind::of::<Global>());

    pub fn about(self) -> &'static str {
        match self {
            Self::Answer => "b(s)",
            Self::QuickAnswer => "b(s) by the quickest route",
            Self::Certificate => "Operator P",
            Self::MilnorNumber => "Milnor number",
            Self::Ask(kind) => kind.title,
            Self::Check => "Check of the file's results",
            Self::Operators => "Operators that were left out",
        }
    }
}

pub enum Outcome {
    /// The ledger has it.
    Entered,
    Found(Finding),
    Checked,
    Restored(Box<Run>),
}

pub struct Pursuit {
    pub errand: Errand,
    pub job: Job<Outcome>,
    /// Only the run's own method reports any.
    pub events: Receiver<Event>,
}

impl Pursuit {
    pub fn start(
        errand: Errand,
        run: &Arc<Run>,
        ledger: &Arc<Ledger>,
        workers: &Workers,
        limits: Limits,
    ) -> Self {
        let (outbox, events) = channel();
        let (run, ledger, wake) = (run.clone(), ledger.clone(), workers.wake.clone());
        let job = workers.watch_within(limits, move |work| {
            let (began, last_count) = (Instant::now(), AtomicU64::new(u64::MAX));
            Worker { errand, run, ledger, outbox, wake, began, last_count, work }.find(work.control)
        });
        Self { errand, job, events }
    }
}

/// The other side of a pursuit.
struct Worker<'a> {
    work: Work<'a>,
    errand: Errand,
    run: Arc<Run>,
    ledger: Arc<Ledger>,
    outbox: Sender<Event>,
    wake: Arc<dyn Fn() + Send + Sync>,
    began: Instant,
    /// The period in which a count was last passed on.
    last_count: AtomicU64,
}

impl Worker<'_> {
    fn find(&self, control: &Control) -> Result<Outcome> {
        let (run, quickest) = (&self.run, Options::default());
        match self.errand {
            Errand::Answer => {
                let options = Options { details: true, large_basis: false, ..run.options.clone() };
                self.local(&options, control)
            }
            Errand::QuickAnswer => self.local(&quickest, control),
            Errand::Certificate => self.local(&Options { certificate: true, ..quickest }, control),
            Errand::MilnorNumber => {
                self.local(&Options { method: Method::Lattice, ..quickest }, control)
            }
            Errand::Ask(kind) => self.ask(kind),
            Errand::Check => verify(run, control, self.work.observer).map(|()| Outcome::Checked),
            Errand::Operators => Ok(Outcome::Restored(Box::new(run.restored(control)?))),
        }
    }

    /// The global b-function goes to the ledger, which holds it against the local one.
    fn ask(&self, kind: Kind) -> Result<Outcome> {
        let asked =
            (kind.about_f)(self.run.subject()).ok_or(Error::invalid("it takes more than f"))?;
        let finding = asked.solve(self.work, &drop)?;
        if let Some(global) = finding.found::<Global>() {
            self.ledger.enter_global(global.answer.b.clone());
        }
        Ok(Outcome::Found(finding))
    }

    fn local(&self, options: &Options, control: &Control) -> Result<Outcome> {
        let observer = |event| self.observe(event);
        let outcome = local_b_function(&self.run.f, &self.run.point, options, control, &observer);
        if let Err(Error::CheckFailed(_)) = outcome {
            self.ledger.strike_unproved();
        }
        self.enter(outcome?);
        Ok(Outcome::Entered)
    }

    fn enter(&self, answer: Answer) {
        let credit = if self.errand == Errand::Answer { Credit::Later } else { Credit::Earlier };
        self.ledger.enter_local(answer, self.began.elapsed(), credit);
    }

    fn observe(&self, event: Event) {
        if let Event::Started(_) | Event::Progress(_) | Event::Finished(..) = event {
            (self.work.observer)(event.clone());
        }
        match event {
            Event::Known(answer) => self.enter(answer),
            _ if self.errand != Errand::Answer => return,
            Event::Progress(_) => {
                let period = self.began.elapsed().as_millis() as u64 / PROGRESS_MILLIS;
                if self.last_count.swap(period, Relaxed) != period {
                    let _ = self.outbox.send(event);
                }
                return;
            }
            // A pursuit that was stopped has no reader.
            _ => drop(self.outbox.send(event)),
        }
        (self.wake)();
    }
}
