//! Work done away from the keys: on a thread of its own, and cancelled when its handle is dropped.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use crate::control::Control;
use crate::error::{Error, Result};

/// The parser recurses, and a thread's default stack is smaller than the main one.
const STACK_BYTES: usize = 16 << 20;

/// Work that ends within this is waited for, which spares the screen a flash of "working".
const GRACE: Duration = Duration::from_millis(25);

/// Enter waits this long for a parser or a file, so that the keys typed after it find that done.
pub const PATIENCE: Duration = Duration::from_millis(80);

/// What any one computation may use.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub timeout: Option<Duration>,
    pub memory: u64,
    /// 0 means all cores.
    pub threads: usize,
}

impl Limits {
    /// A control for work that starts now.
    pub fn control(&self) -> Control {
        let control = Control::new().with_memory_limit(self.memory).with_threads(self.threads);
        self.timeout.into_iter().fold(control, Control::with_timeout)
    }

    /// These limits, but no longer than `budget`.
    pub fn within(self, budget: Duration) -> Self {
        Self { timeout: Some(self.timeout.map_or(budget, |timeout| timeout.min(budget))), ..self }
    }
}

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
        let (sender, inbox) = channel();
        let job = Job { control: control.clone(), inbox, started: Instant::now() };
        let (wake, outbox) = (self.wake.clone(), sender.clone());
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let started = Instant::now();
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&control)));
            if started.elapsed() > GRACE {
                release_freed_memory();
            }
            if outbox.send(outcome.unwrap_or_else(|panic| Err(internal_error(&*panic)))).is_ok() {
                wake();
            }
        });
        if let Err(error) = thread {
            let _ = sender.send(Err(Error::Invalid(format!("no thread could start: {error}"))));
        }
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

fn internal_error(panic: &(dyn Any + Send)) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Error::CheckFailed(format!("a bug in bsato ({text})"))
}

/// The memory limit is on the resident size of the process, and glibc keeps freed pages. Without
/// this, one run that was too large would make every later one too large.
fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: malloc_trim takes no pointers and is thread-safe.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Work in progress.
pub struct Job<T> {
    control: Control,
    inbox: Receiver<Result<T>>,
    pub started: Instant,
}

impl<T> Job<T> {
    /// The outcome, once.
    pub fn poll(&self) -> Option<Result<T>> {
        self.inbox.try_recv().ok()
    }

    /// The outcome, if it comes within `patience`.
    pub fn wait(&self, patience: Duration) -> Option<Result<T>> {
        self.inbox.recv_timeout(patience).ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.cancel();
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
        std::mem::take(self).outcome.into_iter().for_each(discard);
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some()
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

#[cfg(test)]
mod tests {
    use super::*;

    const LONG: Duration = Duration::from_secs(60);

    fn workers() -> Workers {
        let limits = Limits { timeout: None, memory: u64::MAX, threads: 1 };
        Workers { limits, wake: Arc::new(|| {}) }
    }

    #[test]
    fn dropping_a_job_stops_its_work() {
        let (stopped, news) = channel();
        drop(workers().spawn(Control::new(), move |control| {
            while control.check().is_ok() {
                std::thread::yield_now();
            }
            Ok(stopped.send(()))
        }));
        assert_eq!(news.recv_timeout(LONG), Ok(()));
    }

    #[test]
    fn a_panic_in_a_job_is_an_error() {
        let job = workers().spawn::<()>(Control::new(), |_| panic!("on purpose"));
        assert!(
            matches!(job.wait(LONG), Some(Err(Error::CheckFailed(text))) if text.contains("on purpose"))
        );
    }
}
