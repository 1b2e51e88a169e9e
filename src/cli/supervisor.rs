//! Work on a thread of its own, so that the limits hold even inside one long step of the engine.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::HumanBytes;

use super::arguments::Limits;
use super::failure::{Failure, Result, Status};
use super::streams;
use crate::bfunction::{Event, Stage};
use crate::control::{Control, Progress, Stop};
use crate::error::Error;
use crate::notation::{Labelled, write_duration};
use crate::session::{Run, default_memory_limit};

/// Short enough that memory cannot grow by much between two looks.
const WATCH_INTERVAL: Duration = Duration::from_millis(5);
/// Quicker work shows no progress.
pub const QUIET_START: Duration = Duration::from_millis(400);
/// What the main thread would have had.
const STACK_BYTES: usize = 8 << 20;

/// What the work needs from its supervisor.
pub struct Task {
    pub control: Control,
    position: Mutex<Position>,
    /// Kept here, where a stop finds it even if the worker is in the middle of a long step.
    run: Mutex<Option<Run>>,
}

impl Task {
    /// From now on, [`Self::record`] adds to this run.
    pub fn follow(&self, run: Run) {
        *self.run() = Some(run);
    }

    pub fn record(&self, event: Event) {
        self.observe(&event);
        if let Some(run) = &mut *self.run() {
            run.record(event);
        }
    }

    /// The run that is followed, as far as it has got.
    pub fn recorded(&self) -> Option<Run> {
        self.run().clone()
    }

    fn run(&self) -> MutexGuard<'_, Option<Run>> {
        self.run.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn observe(&self, event: &Event) {
        let mut position = self.position();
        match event {
            Event::Started(stage) => position.current = Some((*stage, Progress::default())),
            Event::Progress(counts) => position.current.iter_mut().for_each(|now| now.1 = *counts),
            Event::Finished(stage, _) => {
                position.current = None;
                if !position.finished.contains(stage) {
                    position.finished.push(*stage);
                }
            }
            Event::Step(step) => {
                position.step = Some(format!("N = {} gave degree {}", step.n, step.degree()))
            }
            _ => {}
        }
    }

    /// For work that has no stages.
    pub fn reach(&self, step: String) {
        self.position().step = Some(step);
    }

    fn position(&self) -> MutexGuard<'_, Position> {
        self.position.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// How far the work has got.
#[derive(Default)]
struct Position {
    finished: Vec<Stage>,
    current: Option<(Stage, Progress)>,
    step: Option<String>,
}

impl Position {
    fn now(&self) -> String {
        let stage =
            self.current.map(|(stage, Progress { found, waiting })| match (found, waiting) {
                (0, 0) => stage.label().to_owned(),
                (_, 0) => format!("{} ({found} found)", stage.label()),
                _ => format!("{} ({found} found, {waiting} waiting)", stage.label()),
            });
        let parts: Vec<_> = stage.into_iter().chain(self.step.clone()).collect();
        if parts.is_empty() { "reading or writing".to_owned() } else { parts.join(", ") }
    }
}

/// Work that has been started.
pub struct Job<T> {
    task: Arc<Task>,
    limits: Limits,
    started: Instant,
    result: mpsc::Receiver<Result<T>>,
    worker: JoinHandle<()>,
    /// The limit that ended the work, once one has.
    pub stop: Option<Stop>,
}

/// Does the work within the limits, showing its progress on a terminal.
pub fn supervise<T: Send + 'static>(
    limits: Limits,
    work: impl FnOnce(&Task) -> Result<T> + Send + 'static,
) -> Result<T> {
    supervise_run(limits, work).0
}

/// As [`supervise`], with the [stopped run](Job::stopped_run) if there is one.
pub fn supervise_run<T: Send + 'static>(
    limits: Limits,
    work: impl FnOnce(&Task) -> Result<T> + Send + 'static,
) -> (Result<T>, Option<Run>) {
    let mut job = match Job::start(limits, work) {
        Ok(job) => job,
        Err(failure) => return (Err(failure), None),
    };
    let result = job.wait(streams::show_progress);
    streams::clear_progress();
    let stopped = result.as_ref().err().and_then(|failure| job.stopped_run(failure));
    (result, stopped)
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        mut limits: Limits,
        work: impl FnOnce(&Task) -> Result<T> + Send + 'static,
    ) -> Result<Self> {
        let memory = *limits.max_memory.get_or_insert_with(default_memory_limit);
        let control = Control::new()
            .with_timeout(limits.timeout.unwrap_or(Duration::MAX))
            .with_memory_limit(memory)
            .with_threads(limits.threads.map_or(0, usize::from));
        let task = Arc::new(Task { control, position: Mutex::default(), run: Mutex::default() });
        let (sender, result) = mpsc::channel();
        let shared = Arc::clone(&task);
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            // After a stop, nobody waits for the result.
            let _ = sender.send(work(&shared));
        })?;
        Ok(Self { task, limits, started: Instant::now(), result, worker, stop: None })
    }

    /// Returns as soon as the work ends or a limit is passed. The worker may then still be running.
    pub fn wait(&mut self, show: impl Fn(String)) -> Result<T> {
        let stop = loop {
            match self.result.recv_timeout(WATCH_INTERVAL) {
                Ok(Err(Failure::Engine(Error::Stopped(stop)))) => break stop,
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Failure::new(
                        Status::Failed,
                        "the computation crashed, which is a bug in bsato",
                    ));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Err(stop) = self.task.control.check() {
                break stop;
            }
            let elapsed = self.started.elapsed();
            if elapsed > QUIET_START {
                show(format!("{:.1} s  {}", elapsed.as_secs_f64(), self.task.position().now()));
            }
        };
        self.task.control.cancel();
        self.stop = Some(stop);
        Err(self.stopped(stop))
    }

    /// What the work had found when `failure` ended it, if that was a limit and no fault.
    pub fn stopped_run(&self, failure: &Failure) -> Option<Run> {
        let run = self.task.recorded().filter(|_| failure.status() == Status::Stopped)?;
        let reason = self.stop.map_or_else(|| failure.summary(), |stop| stop.to_string());
        Some(Run { stopped: Some(reason), elapsed: self.started.elapsed(), ..run })
    }

    /// Waits for the worker to let go of its memory.
    pub fn join(self) {
        // A panic has been reported by `wait`.
        let _ = self.worker.join();
    }

    fn stopped(&self, stop: Stop) -> Failure {
        let message = match (stop, self.limits.timeout, self.limits.max_memory) {
            (Stop::Timeout, Some(limit), _) => {
                format!("the time limit of {} was reached (--timeout)", write_duration(limit))
            }
            (Stop::Memory, _, Some(limit)) => format!(
                "too large: the memory limit of {} was reached after {} (--max-memory)",
                HumanBytes(limit),
                write_duration(self.started.elapsed())
            ),
            _ => stop.to_string(),
        };
        let position = self.task.position();
        let finished: Vec<_> = position.finished.iter().map(|stage| stage.label()).collect();
        let finished = (!finished.is_empty()).then(|| format!("finished: {}", finished.join(", ")));
        let details =
            finished.into_iter().chain([format!("stopped in: {}", position.now())]).collect();
        Failure::Message { status: Status::Stopped, message, details }
    }
}
