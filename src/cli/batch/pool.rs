//! Handing the lines to worker processes.
//!
//! A thread cannot be ended in the middle of a step, and takes the whole process with it when the
//! system refuses memory. A process can be killed, which also gives back all that it held.

use std::io::{self, BufRead, BufReader, Write};
use std::num::NonZeroUsize;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, PoisonError, RwLock, mpsc};
use std::thread;

use super::entries::Entry;
use super::worker::{self, Message, Reply, Request};
use crate::cli::arguments::Limits;
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::render;

/// The threads here only pass messages, and `ulimit -v` counts their stacks.
const STACK_BYTES: usize = 256 << 10;
/// A worker is replaced once it keeps this part of its share of the memory after a line.
const KEPT_PART: u64 = 8;

struct Pool {
    entries: Arc<[Entry]>,
    template: String,
    next: AtomicUsize,
    /// For all the workers together.
    memory_limit: u64,
    /// For each line.
    threads: NonZeroUsize,
    /// The bytes by which each worker has grown since its start.
    growth: Vec<AtomicU64>,
    /// Shared while lines run side by side, and held whole by a line that runs alone.
    turn: RwLock<()>,
}

/// The replies, each with the index of its entry, as they become ready. Only a sweep has a template.
pub fn start(
    entries: Arc<[Entry]>,
    template: &str,
    jobs: Option<NonZeroUsize>,
    limits: Limits,
) -> Result<mpsc::Receiver<(usize, Reply)>> {
    let threads = limits.threads.or(thread::available_parallelism().ok()).map_or(1, usize::from);
    let jobs = jobs.map_or(threads, usize::from).min(entries.len()).max(1);
    let pool = Arc::new(Pool {
        entries,
        template: template.to_owned(),
        next: AtomicUsize::new(0),
        memory_limit: limits.settled().memory,
        threads: NonZeroUsize::new(threads / jobs).unwrap_or(NonZeroUsize::MIN),
        growth: (0..jobs).map(|_| AtomicU64::new(0)).collect(),
        turn: RwLock::new(()),
    });
    let (sender, replies) = mpsc::channel();
    for seat in 0..jobs {
        let (pool, sender) = (Arc::clone(&pool), sender.clone());
        let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut worker = None;
            let indices = std::iter::repeat_with(|| pool.next.fetch_add(1, Relaxed));
            let mut indices = indices.take_while(|&index| index < pool.entries.len());
            indices.try_for_each(|index| {
                sender.send((index, pool.answer(index, seat, &mut worker))).ok()
            })
        });
        match started {
            Err(error) if seat == 0 => return Err(error.into()),
            // Fewer jobs do the same work.
            Err(_) => break,
            Ok(_) => {}
        }
    }
    Ok(replies)
}

impl Pool {
    /// The memory limit is on all the workers together, so a line that met it beside others tries alone.
    fn answer<'a>(&'a self, index: usize, seat: usize, worker: &mut Option<Worker<'a>>) -> Reply {
        let request = match &self.entries[index].inquiry {
            Ok(inquiry) => Request {
                inquiry: inquiry.clone(),
                template: self.template.clone(),
                memory_limit: self.memory_limit,
                threads: self.threads,
            },
            Err(reason) => return Reply::failed(&Failure::new(Status::BadInput, reason)),
        };
        let beside_others = self.turn.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(reply) = self.attempt(&request, seat, worker, || self.must_give_way(seat)) {
            return reply;
        }
        drop(beside_others);
        let _alone = self.turn.write().unwrap_or_else(PoisonError::into_inner);
        self.attempt(&request, seat, worker, || false).unwrap_or_default()
    }

    /// `None` if the line gave way.
    fn attempt<'a>(
        &'a self,
        request: &Request,
        seat: usize,
        place: &mut Option<Worker<'a>>,
        gives_way: impl Fn() -> bool,
    ) -> Option<Reply> {
        let mut worker = match place.take().map_or_else(|| Worker::start(&self.growth[seat]), Ok) {
            Ok(worker) => worker,
            Err(error) => {
                return Some(Reply::failed(&Failure::new(
                    Status::Failed,
                    format!("no process could be started for it: {error}"),
                )));
            }
        };
        let Ok(reply) = worker.ask(request, gives_way) else {
            return Some(worker.cause_of_death());
        };
        let most_kept = self.memory_limit / self.growth.len() as u64 / KEPT_PART;
        let is_fit = reply.as_ref().is_some_and(|reply| !reply.was_stopped)
            && worker.growth.load(Relaxed) <= most_kept;
        *place = is_fit.then_some(worker);
        reply
    }

    /// Whether the workers have outgrown the limit, and this one the most. A worker that does so by
    /// itself stops by itself.
    fn must_give_way(&self, seat: usize) -> bool {
        let growth: Vec<u64> = self.growth.iter().map(|bytes| bytes.load(Relaxed)).collect();
        let total: u64 = growth.iter().sum();
        total > self.memory_limit
            && growth[seat] < total
            && growth.iter().all(|&other| other <= growth[seat])
    }
}

/// Dropping it kills the process.
struct Worker<'a> {
    process: Child,
    requests: ChildStdin,
    messages: BufReader<ChildStdout>,
    growth: &'a AtomicU64,
}

impl<'a> Worker<'a> {
    fn start(growth: &'a AtomicU64) -> io::Result<Self> {
        let mut process =
            worker::command()?.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (requests, messages) =
            process.stdin.take().zip(process.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Self { process, requests, messages: BufReader::new(messages), growth })
    }

    fn ask(
        &mut self,
        request: &Request,
        gives_way: impl Fn() -> bool,
    ) -> io::Result<Option<Reply>> {
        self.requests.write_all(render::json(request).as_bytes())?;
        loop {
            let mut line = String::new();
            self.messages.read_line(&mut line)?;
            let Message { growth, reply } = serde_json::from_str(&line)?;
            self.growth.store(growth, Relaxed);
            if reply.is_some() || gives_way() {
                return Ok(reply);
            }
        }
    }

    fn cause_of_death(mut self) -> Reply {
        // One that has already ended keeps its own status.
        let _ = self.process.kill();
        let failure = match self.process.wait().ok().and_then(|status| status.signal()) {
            Some(libc::SIGABRT) if worker::has_memory_limit() => {
                Failure::new(Status::Stopped, "too large: the system refused more memory (ulimit)")
            }
            Some(libc::SIGKILL) => Failure::new(
                Status::Stopped,
                "the computation was killed, perhaps for want of memory",
            ),
            Some(libc::SIGXCPU) => {
                Failure::new(Status::Stopped, "the limit on processor time was reached (ulimit)")
            }
            _ => Failure::new(Status::Failed, "the computation crashed, which is a bug in bsato"),
        };
        Reply::failed(&failure)
    }
}

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.process.kill().and_then(|()| self.process.wait());
        self.growth.store(0, Relaxed);
    }
}
