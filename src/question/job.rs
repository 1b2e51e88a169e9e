//! Work on a thread of its own, for both front ends. It is cancelled when its handle is dropped.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::position::Position;
use crate::control::Control;
use crate::error::{Error, Result};

/// What the main thread has. The parser recurses, and a thread's default is smaller.
pub const STACK_BYTES: usize = 8 << 20;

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
        match self.timeout {
            Some(timeout) => control.with_timeout(timeout),
            None => control,
        }
    }

    /// These limits, but no longer than `budget`.
    pub fn within(self, budget: Duration) -> Self {
        Self { timeout: Some(self.timeout.map_or(budget, |timeout| timeout.min(budget))), ..self }
    }
}

/// Work in progress.
pub struct Job<T> {
    pub control: Control,
    pub started: Instant,
    /// Empty unless the work reports to it.
    pub position: Arc<Position>,
    inbox: Receiver<Result<T>>,
    thread: Option<JoinHandle<()>>,
}

impl<T: Send + 'static> Job<T> {
    /// `announce` is called once the outcome can be had. A panic becomes an error.
    pub fn start(
        control: Control,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
        announce: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (started, (sender, inbox)) = (Instant::now(), channel());
        let (own_control, outbox) = (control.clone(), sender.clone());
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&own_control)));
            if outbox.send(outcome.unwrap_or_else(|panic| Err(internal_error(&*panic)))).is_ok() {
                announce();
            }
        });
        if let Err(error) = &thread {
            let _ = sender.send(Err(Error::Invalid(format!("no thread could start: {error}"))));
        }
        Self { control, started, position: Arc::default(), inbox, thread: thread.ok() }
    }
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

    /// Cancels the work, and waits for it to let go of its memory.
    pub fn end(mut self) {
        self.control.cancel();
        // A panic has become the outcome.
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

fn internal_error(panic: &(dyn Any + Send)) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Error::CheckFailed(format!("a bug in bsato ({text})"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const LONG: Duration = Duration::from_secs(60);

    #[test]
    fn dropping_a_job_stops_its_work() {
        let (stopped, news) = channel();
        let work = move |control: &Control| {
            while control.check().is_ok() {
                thread::yield_now();
            }
            Ok(stopped.send(()))
        };
        drop(Job::start(Control::new(), work, || {}));
        assert_eq!(news.recv_timeout(LONG), Ok(()));
    }

    #[test]
    fn a_panic_in_a_job_is_an_error() {
        let job = Job::<()>::start(Control::new(), |_| panic!("on purpose"), || {});
        assert!(
            matches!(job.wait(LONG), Some(Err(Error::CheckFailed(text))) if text.contains("on purpose"))
        );
    }
}
