//! Cancelling, the deadline and the memory budget: handed to everything that can run long.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Reading the resident size takes a system call, so it is sampled.
const MEMORY_SAMPLE_MICROS: u64 = 2_000;

/// What ended a computation early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// [`Control::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("the time limit was reached")]
    Timeout,
    /// The process outgrew its memory budget.
    #[error("the memory limit was reached")]
    Memory,
}

/// The limits of a computation. Clones share one cancel switch.
///
/// ```
/// use bsato::{Control, Stop};
/// let control = Control::new();
/// control.clone().cancel();
/// assert_eq!(control.check(), Err(Stop::Cancelled));
/// ```
#[derive(Clone, Debug)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    memory_limit: Option<u64>,
    threads: Option<NonZeroUsize>,
    /// The work that is left to each attempt that this is part of: see [`Watch::within`].
    allowances: Vec<Arc<AtomicI64>>,
}

#[derive(Debug)]
struct Shared {
    cancelled: AtomicBool,
    created: Instant,
    next_sample_micros: AtomicU64,
    resident_bytes: AtomicU64,
}

impl Default for Control {
    fn default() -> Self {
        Self::new()
    }
}

impl Control {
    /// No deadline, no memory limit, and all cores.
    pub fn new() -> Self {
        let shared = Shared {
            cancelled: AtomicBool::new(false),
            created: Instant::now(),
            next_sample_micros: AtomicU64::new(MEMORY_SAMPLE_MICROS),
            resident_bytes: AtomicU64::new(0),
        };
        Self {
            shared: Arc::new(shared),
            deadline: None,
            memory_limit: None,
            threads: None,
            allowances: Vec::new(),
        }
    }

    /// Stops the work this long from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Stops the work when the resident size of the whole process passes this many bytes.
    #[must_use]
    pub fn with_memory_limit(mut self, bytes: u64) -> Self {
        self.memory_limit = Some(bytes);
        self
    }

    /// Uses at most this many threads; 0 means all cores.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = NonZeroUsize::new(threads);
        self
    }

    /// Stops the work under this control and its clones, from any thread.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether the work may go on. This costs one reading of the clock.
    pub fn check(&self) -> Result<(), Stop> {
        if self.shared.cancelled.load(Relaxed) || self.is_spent() {
            return Err(Stop::Cancelled);
        }
        if self.deadline.is_none() && self.memory_limit.is_none() {
            return Ok(());
        }
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Stop::Timeout);
        }
        match self.memory_limit {
            Some(limit) if self.shared.resident_bytes(now) > limit => Err(Stop::Memory),
            _ => Ok(()),
        }
    }

    /// Counts work, in word operations, and then checks.
    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        self.allowances.iter().for_each(|left| _ = left.fetch_sub(work as i64, Relaxed));
        self.check()
    }

    fn is_spent(&self) -> bool {
        self.allowances.iter().any(|left| left.load(Relaxed) < 0)
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }
}

impl Shared {
    fn resident_bytes(&self, now: Instant) -> u64 {
        let micros = now.duration_since(self.created).as_micros() as u64;
        if micros >= self.next_sample_micros.load(Relaxed) {
            self.next_sample_micros.store(micros + MEMORY_SAMPLE_MICROS, Relaxed);
            let bytes = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
            self.resident_bytes.store(bytes as u64, Relaxed);
        }
        self.resident_bytes.load(Relaxed)
    }
}

/// Counts of a stage in mid-work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Things found so far: basis elements, normal forms or roots, by stage.
    pub found: usize,
    /// Things known to be still waiting: S-pairs, for a basis.
    pub waiting: usize,
    /// Present in the reports of GB-a and GB-b themselves.
    pub(crate) effort: Option<Effort>,
}

/// The sizes that GB-a or GB-b has reached, and its own time so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Effort {
    /// The S-pairs that were reduced.
    pub pairs: usize,
    pub elements: usize,
    /// The highest écart, or in Lazard's method the highest power of h in a leading monomial.
    pub ecart: u64,
    pub is_homogenised: bool,
    /// Those of the longest operator.
    pub terms: usize,
    pub elapsed: Duration,
}

impl Effort {
    /// Its écart or its power of h, in words.
    pub fn excess(&self) -> String {
        format!("{}{}", if self.is_homogenised { "h^" } else { "écart " }, self.ecart)
    }

    pub fn meet(&mut self, ecart: u64, terms: usize) {
        (self.ecart, self.terms) = (self.ecart.max(ecart), self.terms.max(terms));
    }
}

impl Progress {
    /// In words; empty if nothing has been counted.
    pub(crate) fn told(&self) -> String {
        let counts = match (self.found, self.waiting) {
            (0, 0) => String::new(),
            (found, 0) => format!("{found} found"),
            (found, waiting) => format!("{found} found, {waiting} to do"),
        };
        match self.effort {
            Some(effort) => format!("{counts}, {}, {} terms", effort.excess(), effort.terms),
            None => counts,
        }
    }
}

/// Which of the two works of [`Watch::or_else`] gave the outcome.
pub(crate) enum Choice<A, B> {
    First(A),
    Spare(B),
}

/// A [`Control`] together with the place to which progress is reported.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    pub control: &'a Control,
    pub listener: &'a (dyn Fn(Progress) + Sync),
}

impl<'a> Watch<'a> {
    pub fn silent(control: &'a Control) -> Self {
        Self { control, listener: &|_| {} }
    }

    /// Gives up an attempt, with `None`, once its reductions have taken this much work. It runs on one
    /// thread, so the outcome is the same on every machine.
    pub fn within<T, E: From<Stop>>(
        &self,
        work: u64,
        attempt: impl FnOnce(Watch) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        let mut control = self.control.clone().with_threads(1);
        control.allowances.push(Arc::new(AtomicI64::new(work.try_into().unwrap_or(i64::MAX))));
        match attempt(Watch { control: &control, listener: self.listener }) {
            Err(_) if control.is_spent() => Ok(self.control.check().map(|()| None)?),
            outcome => outcome.map(Some),
        }
    }

    /// Starts `spare` on another thread, if there is one, while `work` goes on here. If `work` then
    /// gives `None`, that of `spare` follows; if not, `spare` is abandoned. So the outcome does not
    /// depend on the number of threads.
    pub fn or_else<A, B: Send, E: From<Stop> + Send>(
        &self,
        work: impl FnOnce() -> Result<Option<A>, E>,
        spare: impl Fn(Watch) -> Result<B, E> + Sync,
    ) -> Result<Choice<A, B>, E> {
        let (mut control, switch) = (self.control.clone(), Arc::new(AtomicI64::new(i64::MAX)));
        control.allowances.push(switch.clone());
        std::thread::scope(|scope| {
            let start = || {
                std::thread::Builder::new()
                    .spawn_scoped(scope, || spare(Watch::silent(&control)))
                    .ok()
            };
            let started = (self.control.threads() > 1).then(start).flatten();
            match work().transpose() {
                Some(outcome) => {
                    switch.store(-1, Relaxed);
                    outcome.map(Choice::First)
                }
                None => match started.map(|thread| thread.join()) {
                    Some(outcome) => outcome
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                        .map(Choice::Spare),
                    None => spare(*self).map(Choice::Spare),
                },
            }
        })
    }

    pub fn report(&self, found: usize, waiting: usize) -> Result<(), Stop> {
        (self.listener)(Progress { found, waiting, effort: None });
        self.control.check()
    }

    /// For GB-a or GB-b, which began at `start`.
    pub fn report_effort(
        &self,
        effort: Effort,
        start: Instant,
        waiting: usize,
    ) -> Result<(), Stop> {
        let effort = Effort { elapsed: start.elapsed(), ..effort };
        (self.listener)(Progress { found: effort.elements, waiting, effort: Some(effort) });
        self.control.check()
    }
}
