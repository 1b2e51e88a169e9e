//! Watching a job, so that the limits hold even inside one long step of the engine.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::HumanBytes;

use super::failure::{Failure, Result, Status};
use super::{arguments, streams};
use crate::control::{Control, Stop};
use crate::error::Error;
use crate::notation::{Labelled, write_duration};
use crate::question::Position;
use crate::question::job::{Job, Limits};

/// Short enough that memory cannot grow by much between two looks.
const WATCH_INTERVAL: Duration = Duration::from_millis(5);
/// Quicker work shows no progress.
pub const QUIET_START: Duration = Duration::from_millis(400);

/// What the work shares with its supervisor.
pub struct Monitor<P> {
    pub control: Control,
    pub position: Position,
    partial: Mutex<Option<P>>,
}

impl<P> Monitor<P> {
    /// What has been found so far. A stop finds it here, even in the middle of a long step.
    pub fn partial(&self) -> MutexGuard<'_, Option<P>> {
        self.partial.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn now(&self) -> String {
        self.position.now().unwrap_or_else(|| "reading or writing".to_owned())
    }
}

/// Work that gave no result.
pub struct Unfinished<P> {
    pub failure: Failure,
    /// If a limit ended it, and no fault.
    pub partial: Option<Partial<P>>,
}

/// What stopped work had found.
pub struct Partial<P> {
    pub found: P,
    pub reason: String,
    pub elapsed: Duration,
}

/// Work that is being watched.
pub struct Supervised<T, P> {
    job: Job<Result<T>>,
    monitor: Arc<Monitor<P>>,
    limits: Limits,
    /// The limit that ended the work, once one has.
    pub stop: Option<Stop>,
}

/// Does the work within the limits, showing its progress on a terminal.
pub fn supervise<T: Send + 'static, P: Clone + Send + 'static>(
    limits: arguments::Limits,
    work: impl FnOnce(&Monitor<P>) -> Result<T> + Send + 'static,
) -> std::result::Result<T, Unfinished<P>> {
    let outcome = Supervised::start(limits.settled(), work).wait(streams::show_progress);
    streams::clear_progress();
    outcome
}

impl<T: Send + 'static, P: Clone + Send + 'static> Supervised<T, P> {
    pub fn start(
        limits: Limits,
        work: impl FnOnce(&Monitor<P>) -> Result<T> + Send + 'static,
    ) -> Self {
        let control = limits.control();
        let monitor = Arc::new(Monitor {
            control: control.clone(),
            position: Position::default(),
            partial: Mutex::default(),
        });
        let shared = Arc::clone(&monitor);
        let job = Job::start(control, move |_| Ok(work(&shared)), || {});
        Self { job, monitor, limits, stop: None }
    }

    /// Returns as soon as the work ends or a limit is passed. The worker may then still be running.
    pub fn wait(&mut self, show: impl Fn(String)) -> std::result::Result<T, Unfinished<P>> {
        self.watch(show).map_err(|failure| {
            let found =
                self.monitor.partial().clone().filter(|_| failure.status() == Status::Stopped);
            let reason = self.stop.map_or_else(|| failure.summary(), |stop| stop.to_string());
            let elapsed = self.job.started.elapsed();
            Unfinished { failure, partial: found.map(|found| Partial { found, reason, elapsed }) }
        })
    }

    fn watch(&mut self, show: impl Fn(String)) -> Result<T> {
        let stop = loop {
            match self.job.wait(WATCH_INTERVAL) {
                Some(Ok(Err(Failure::Engine(Error::Stopped(stop))))) => break stop,
                Some(Ok(result)) => return result,
                Some(Err(crash)) => return Err(Failure::new(Status::Failed, crash.to_string())),
                None => {}
            }
            if let Err(stop) = self.job.control.check() {
                break stop;
            }
            let elapsed = self.job.started.elapsed();
            if elapsed > QUIET_START {
                show(format!("{:.1} s  {}", elapsed.as_secs_f64(), self.monitor.now()));
            }
        };
        self.job.control.cancel();
        self.stop = Some(stop);
        Err(self.stopped(stop))
    }

    /// Waits for the worker to let go of its memory.
    pub fn end(self) {
        self.job.end();
    }

    fn stopped(&self, stop: Stop) -> Failure {
        let message = match (stop, self.limits.timeout) {
            (Stop::Timeout, Some(limit)) => {
                format!("the time limit of {} was reached (--timeout)", write_duration(limit))
            }
            (Stop::Memory, _) => format!(
                "too large: the memory limit of {} was reached after {} (--max-memory)",
                HumanBytes(self.limits.memory),
                write_duration(self.job.started.elapsed())
            ),
            _ => stop.to_string(),
        };
        let finished: Vec<_> =
            self.monitor.position.finished().iter().map(|stage| stage.label()).collect();
        let finished = (!finished.is_empty()).then(|| format!("finished: {}", finished.join(", ")));
        let details =
            finished.into_iter().chain([format!("stopped in: {}", self.monitor.now())]).collect();
        Failure::Message { status: Status::Stopped, message, details }
    }
}
