//! Work done away from the keys, and values that follow the state by such work.

use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use crate::control::{Control, Stop};
use crate::error::Result;
use crate::question::job::{Job, Limits};
use crate::question::{Position, Work};

/// Work that ends within this is waited for, which spares the screen a flash of "working".
const GRACE: Duration = Duration::from_millis(25);

/// Enter waits this long for a parser or a file, so that the keys typed after it find that done.
pub const PATIENCE: Duration = Duration::from_millis(80);

/// Starts jobs, and wakes the event loop when one has news.
#[derive(Clone)]
pub struct Workers {
    pub limits: Limits,
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

impl Workers {
    pub fn spawn<T: Send + 'static>(
        &self,
        control: Control,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        let wake = self.wake.clone();
        Job::start(
            control,
            move |control| {
                let _tidy = Tidy(Instant::now());
                work(control)
            },
            move || wake(),
        )
    }

    /// For work that tells how far it has got, within the usual limits.
    pub fn watch<T: Send + 'static>(
        &self,
        work: impl FnOnce(Work) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        self.watch_within(self.limits, work)
    }

    pub fn watch_within<T: Send + 'static>(
        &self,
        limits: Limits,
        work: impl FnOnce(Work) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        let position = Arc::new(Position::default());
        let own = position.clone();
        let mut job = self.spawn(limits.control(), move |control| {
            let (observer, reached) = (&|event| own.observe(&event), &|step| own.reach(step));
            work(Work { control, observer, reached })
        });
        job.position = position;
        job
    }
}

/// Frees a value on another thread, since that takes as long as the value is large.
pub fn discard(value: impl Send + 'static) {
    static BIN: LazyLock<Sender<Box<dyn Send>>> = LazyLock::new(|| {
        let (bin, rubbish) = channel();
        // Without the thread, sending fails, and that frees the value too.
        let _ = std::thread::Builder::new().spawn(move || rubbish.into_iter().for_each(drop));
        bin
    });
    let _ = BIN.send(Box::new(value));
}

/// Gives memory back at the end of long work, however that ends.
struct Tidy(Instant);

impl Drop for Tidy {
    fn drop(&mut self) {
        if self.0.elapsed() > GRACE {
            release_freed_memory();
        }
    }
}

/// The memory limit is on the resident size of the process, and glibc keeps freed pages. Without
/// this, one run that was too large would make every later one too large.
pub fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: malloc_trim takes no pointers and is thread-safe.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// A value that follows a key, and is worked out afresh in the background when the key changes.
pub struct Derived<K, T> {
    key: Option<K>,
    job: Option<Job<T>>,
    outcome: Option<Result<T>>,
}

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self { key: None, job: None, outcome: None }
    }
}

impl<K: PartialEq, T: Send + 'static> Derived<K, T> {
    /// Collects a finished job, or calls `start` if the key is new. True if the key was new.
    pub fn follow(&mut self, key: K, start: impl FnOnce(&K) -> Job<T>) -> bool {
        let is_new = self.key.as_ref() != Some(&key);
        if is_new {
            self.clear();
            *self = Self { job: Some(start(&key)), key: Some(key), outcome: None };
        }
        self.wait(if is_new { GRACE } else { Duration::ZERO });
        is_new
    }

    /// As [`Self::follow`], for work that cannot be cancelled: one job ends before the next starts,
    /// so that fast typing does not pile up threads.
    pub fn follow_in_turn(&mut self, key: K, start: impl FnOnce(&K) -> Job<T>) {
        self.wait(Duration::ZERO);
        if !self.is_working() {
            self.follow(key, start);
        }
    }

    /// Collects the outcome if it comes within `patience`.
    pub fn wait(&mut self, patience: Duration) {
        if let Some(outcome) = self.job.as_ref().and_then(|job| job.wait(patience)) {
            (self.job, self.outcome) = (None, Some(outcome));
        }
    }

    /// Forgets the key and the value, and cancels the work.
    pub fn clear(&mut self) {
        if let Some(outcome) = std::mem::take(self).outcome {
            discard(outcome);
        }
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some()
    }

    pub fn job(&self) -> Option<&Job<T>> {
        self.job.as_ref()
    }

    /// Ends the work, if it goes on, with the outcome that it was stopped.
    pub fn stop(&mut self) {
        if self.job.take().is_some() {
            self.outcome = Some(Err(Stop::Cancelled.into()));
        }
    }

    pub fn key(&self) -> Option<&K> {
        self.key.as_ref()
    }

    pub fn outcome(&self) -> Option<&Result<T>> {
        self.outcome.as_ref()
    }

    pub fn value(&self) -> Option<&T> {
        self.outcome.as_ref()?.as_ref().ok()
    }
}

/// Work that the user can see and stop.
pub struct Activity {
    pub what: String,
    /// How far it has got, if it tells.
    pub stage: Option<String>,
    pub since: Instant,
}

impl Activity {
    pub fn of<T>(what: impl Into<String>, job: &Job<T>) -> Self {
        Self { what: what.into(), stage: job.position.now(), since: job.started }
    }
}
