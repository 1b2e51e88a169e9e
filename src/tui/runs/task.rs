//! The calls into the engine that a run can ask for.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crate::bfunction::{
    Answer, BFunction, Event, Observer, Options, Stratum, global_b_function, local_b_function,
    strata,
};
use crate::control::Control;
use crate::error::Result;
use crate::session::{Run, verify};
use crate::tui::job::{Job, Limits, Workers};

/// Counts are passed on no more often than this.
const PROGRESS_MILLIS: u64 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The local b-function by the run's own method.
    Answer,
    /// The same by the quickest route, while the paper's method is slow.
    QuickAnswer,
    Global,
    Certificate,
    Strata,
    /// The check of results that were read from a file.
    Check,
}

pub enum Finding {
    /// With the time that it took.
    Local(Answer, Duration),
    Global(BFunction),
    Strata(Vec<Stratum>),
    Checked,
}

pub struct Task {
    pub goal: Goal,
    pub job: Job<Finding>,
}

impl Task {
    /// Only the run's own method reports to `events`.
    pub fn start(
        goal: Goal,
        run: &Arc<Run>,
        workers: &Workers,
        limits: Limits,
        events: Sender<Event>,
    ) -> Self {
        // A job that held the whole run would force a copy of it at each event.
        let run = if goal == Goal::Check { run.clone() } else { Arc::new(run.restarted()) };
        let wake = workers.wake.clone();
        let job = workers.spawn(limits.control(), move |control| {
            let (began, last_count) = (Instant::now(), AtomicU64::new(u64::MAX));
            let forward = |event: Event| {
                let is_count = matches!(event, Event::Progress(_));
                let tick = began.elapsed().as_millis() as u64 / PROGRESS_MILLIS;
                if !is_count || last_count.swap(tick, Relaxed) != tick {
                    let _ = events.send(event);
                }
                if !is_count {
                    wake();
                }
            };
            find(goal, &run, control, if goal == Goal::Answer { &forward } else { &|_| {} })
        });
        Self { goal, job }
    }
}

fn find(goal: Goal, run: &Run, control: &Control, observer: Observer) -> Result<Finding> {
    let (quickest, began) = (Options::default(), Instant::now());
    let local = |options: &Options| {
        let answer = local_b_function(&run.f, &run.point, options, control, observer)?;
        Ok(Finding::Local(answer, began.elapsed()))
    };
    match goal {
        Goal::Answer => local(&Options { details: true, ..run.options.clone() }),
        Goal::QuickAnswer => local(&quickest),
        Goal::Certificate => local(&Options { certificate: true, ..quickest }),
        Goal::Global => {
            Ok(Finding::Global(global_b_function(&run.f, &quickest, control, observer)?.b))
        }
        Goal::Strata => strata(&run.f, &quickest, control, observer).map(Finding::Strata),
        Goal::Check => verify(run, control, observer).map(|()| Finding::Checked),
    }
}
