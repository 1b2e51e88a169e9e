//! One question timed by GB-a, by GB-b and by Oaku's method.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::ledger::{Credit, Ledger};
use crate::bfunction::{Answer, Method, Options, Stage, Strategy, local_b_function};
use crate::control::Stop;
use crate::error::Error;
use crate::question::job::Job;
use crate::session::Run;
use crate::tui::background::Workers;

/// The trials take turns, to keep their times fair, but one that stalls holds up the next no longer.
const TURN: Duration = Duration::from_secs(2);

const WAYS: [(Method, Strategy); 3] = [
    (Method::Nakayama, Strategy::Mora),
    (Method::Nakayama, Strategy::Lazard),
    (Method::Oaku, Strategy::Lazard),
];

#[derive(Default)]
pub enum Trial {
    #[default]
    Waiting,
    Running(Job<Run>),
    Done(Box<Run>),
    Failed(Error),
}

impl Trial {
    /// The time spent in the stages that pass the test, if the trial is done.
    pub fn time(&self, counts: impl Fn(Stage) -> bool) -> Option<Duration> {
        let records = self.run()?.stages.iter().filter(|record| counts(record.stage));
        Some(records.filter_map(|record| record.elapsed).sum())
    }

    pub fn run(&self) -> Option<&Run> {
        if let Self::Done(run) = self { Some(run) } else { None }
    }

    fn is_open(&self) -> bool {
        matches!(self, Self::Waiting | Self::Running(_))
    }
}

/// GB-a, GB-b, Oaku.
#[derive(Default)]
pub struct Comparison(pub [Trial; 3]);

impl Comparison {
    pub fn is_working(&self) -> bool {
        self.0.iter().any(Trial::is_open)
    }

    pub fn stop(&mut self) {
        for trial in self.0.iter_mut().filter(|trial| trial.is_open()) {
            *trial = Trial::Failed(Stop::Cancelled.into());
        }
    }

    pub fn answers(&self) -> impl Iterator<Item = &Answer> {
        self.0.iter().filter_map(|trial| trial.run()?.answer.as_deref())
    }

    /// Collects trials and starts the next. The ledger holds their answers against each other.
    pub fn advance(
        &mut self,
        question: &Run,
        ledger: &Arc<Ledger>,
        workers: &Workers,
        now: Instant,
    ) {
        let mut is_free = true;
        for (trial, (method, strategy)) in self.0.iter_mut().zip(WAYS) {
            if is_free && matches!(trial, Trial::Waiting) {
                let options = Options {
                    method,
                    strategy,
                    details: false,
                    certificate: false,
                    ..question.options.clone()
                };
                *trial =
                    Trial::Running(time(question.restarted(), options, ledger.clone(), workers));
            }
            if let Trial::Running(job) = trial {
                match job.poll() {
                    Some(outcome) => {
                        *trial =
                            outcome.map_or_else(Trial::Failed, |run| Trial::Done(Box::new(run)));
                    }
                    None => is_free &= now >= job.started + TURN,
                }
            }
        }
    }
}

fn time(question: Run, options: Options, ledger: Arc<Ledger>, workers: &Workers) -> Job<Run> {
    workers.spawn(workers.limits.control(), move |control| {
        let (record, began) = (Mutex::new(question.clone()), Instant::now());
        let observer = |event| {
            if let Ok(mut run) = record.lock() {
                run.record(event);
            }
        };
        let answer = local_b_function(&question.f, &question.point, &options, control, &observer)?;
        let (elapsed, mut run) = (began.elapsed(), record.into_inner().unwrap_or(question));
        ledger.enter_local(answer.clone(), elapsed, Credit::Earlier);
        (run.answer, run.elapsed) = (Some(Arc::new(answer)), elapsed);
        Ok(run)
    })
}
