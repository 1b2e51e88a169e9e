//! One question timed by GB-a and by GB-b, tuned and as printed, and by Oaku's method.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::ledger::{Credit, Ledger};
use crate::bfunction::{Event, Method, Options, Stage, Strategy, local_b_function};
use crate::control::{Effort, Stop};
use crate::error::Error;
use crate::notation::Labelled;
use crate::question::job::Job;
use crate::session::Run;
use crate::tui::background::{Activity, Workers};

/// The trials take turns, to keep their times fair, but one that stalls holds up the next no longer.
const TURN: Duration = Duration::from_secs(2);
/// As printed, some runs never end.
const PRINTED_LIMIT: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contender {
    Tuned(Strategy),
    Oaku,
    Printed(Strategy),
}

impl Contender {
    /// In the order in which they start.
    const ALL: [Self; 5] = [
        Self::Tuned(Strategy::Mora),
        Self::Tuned(Strategy::Lazard),
        Self::Oaku,
        Self::Printed(Strategy::Mora),
        Self::Printed(Strategy::Lazard),
    ];

    pub fn name(self) -> String {
        match self {
            Self::Tuned(strategy) => format!("tuned GB-{}", strategy.key()),
            Self::Oaku => "Oaku's method".into(),
            Self::Printed(strategy) => format!("GB-{} as printed", strategy.key()),
        }
    }

    fn options(self, usual: &Options) -> Options {
        let (method, strategy) = match self {
            Self::Tuned(strategy) | Self::Printed(strategy) => (Method::Nakayama, strategy),
            Self::Oaku => (Method::Oaku, usual.strategy),
        };
        let as_printed = matches!(self, Self::Printed(_));
        let (order, start_n) = (usual.order.clone(), usual.start_n);
        // A run as printed has Oaku's annihilator whatever the user would choose.
        let annihilator = if usual.as_printed { Default::default() } else { usual.annihilator };
        Options { method, strategy, as_printed, order, start_n, annihilator, ..Options::default() }
    }
}

pub struct Trial {
    pub contender: Contender,
    pub state: TrialState,
    timing: Arc<Mutex<Timing>>,
}

pub enum TrialState {
    Waiting,
    Running(Job<()>),
    Done,
    Failed(Error),
}

/// What a trial has measured so far.
#[derive(Clone, Default)]
pub struct Timing {
    pub finished: Vec<(Stage, Duration)>,
    /// The stage that has not finished, and when it began.
    pub open: Option<(Stage, Instant)>,
    pub effort: Option<Effort>,
    /// The whole time, and the degree of b.
    pub end: Option<(Duration, usize)>,
}

impl Trial {
    pub fn timing(&self) -> MutexGuard<'_, Timing> {
        self.timing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_open(&self) -> bool {
        matches!(self.state, TrialState::Waiting | TrialState::Running(_))
    }

    fn start(&mut self, question: &Run, ledger: Arc<Ledger>, workers: &Workers) {
        let (question, timing) = (question.restarted(), self.timing.clone());
        let options = self.contender.options(&question.options);
        let limits =
            if options.as_printed { workers.limits.within(PRINTED_LIMIT) } else { workers.limits };
        self.state = TrialState::Running(workers.watch_within(limits, move |work| {
            let (timing, began) =
                (|| timing.lock().unwrap_or_else(PoisonError::into_inner), Instant::now());
            let observer = |event: Event| {
                timing().record(&event);
                (work.observer)(event);
            };
            let answer =
                local_b_function(&question.f, &question.point, &options, work.control, &observer)?;
            let elapsed = began.elapsed();
            timing().end = Some((elapsed, answer.b.degree()));
            ledger.enter_local(answer, elapsed, Credit::Earlier);
            Ok(())
        }));
    }
}

impl Timing {
    fn record(&mut self, event: &Event) {
        match *event {
            Event::Started(stage) => self.open = Some((stage, Instant::now())),
            Event::Progress(progress) => self.effort = progress.effort.or(self.effort),
            Event::Finished(stage, elapsed) => {
                self.open = None;
                self.finished.push((stage, elapsed));
            }
            _ => {}
        }
    }
}

pub struct Comparison(pub [Trial; 5]);

impl Default for Comparison {
    fn default() -> Self {
        Self(Contender::ALL.map(|contender| Trial {
            contender,
            state: TrialState::Waiting,
            timing: Arc::default(),
        }))
    }
}

impl Comparison {
    pub fn trial(&self, contender: Contender) -> &Trial {
        self.0.iter().find(|trial| trial.contender == contender).unwrap_or(&self.0[0])
    }

    pub fn is_working(&self) -> bool {
        self.0.iter().any(Trial::is_open)
    }

    pub fn activities(&self) -> impl Iterator<Item = Activity> {
        self.0.iter().filter_map(|trial| match &trial.state {
            TrialState::Running(job) => {
                Some(Activity::of(format!("Timing {}", trial.contender.name()), job))
            }
            _ => None,
        })
    }

    pub fn stop(&mut self) {
        for trial in self.0.iter_mut().filter(|trial| trial.is_open()) {
            trial.state = TrialState::Failed(Stop::Cancelled.into());
        }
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
        for trial in &mut self.0 {
            if is_free && matches!(trial.state, TrialState::Waiting) {
                trial.start(question, ledger.clone(), workers);
            }
            if let TrialState::Running(job) = &trial.state {
                match job.poll() {
                    Some(outcome) => {
                        trial.state = outcome.map_or_else(TrialState::Failed, |()| TrialState::Done)
                    }
                    None => is_free &= now >= job.started + TURN,
                }
            }
        }
    }
}
