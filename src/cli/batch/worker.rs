//! A process that answers the lines of a batch one at a time. It is this program, started with the
//! same arguments, and it speaks lines of JSON with the [pool](super::pool).

use std::io::{self, BufRead};
use std::num::NonZeroUsize;
use std::process::{self, Command};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use rustix::process::{Resource, getrlimit};
use serde::{Deserialize, Serialize};

use super::lines::Inquiry;
use crate::cli::arguments::{Batch, Format};
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::supervisor::{Monitor, Supervised, Unfinished};
use crate::cli::{local, render, streams};
use crate::question::job::Limits;
use crate::session::{Run, Session, Transcript};

/// Set in the environment of a worker.
const MARK: &str = "BSATO_BATCH_WORKER";
/// How often a busy worker says how much it has grown.
const REPORT_INTERVAL: Duration = Duration::from_millis(10);

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub inquiry: Inquiry,
    pub memory_limit: u64,
    pub threads: NonZeroUsize,
}

#[derive(Serialize, Deserialize)]
pub struct Message {
    /// The bytes by which the worker has grown since its start.
    pub growth: u64,
    /// The last message on a line has it.
    pub reply: Option<Reply>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Reply {
    /// As it is printed. A stopped line has what it had found, if anything.
    pub result: String,
    /// With `--save`, the text of a session that holds the run.
    pub session: Option<String>,
    /// How f was read.
    pub notes: Vec<String>,
    /// The reason, and the exit status.
    pub failure: Option<(String, u8)>,
    /// Whether a limit ended the line, whose work may then still be going on.
    pub was_stopped: bool,
}

impl Reply {
    fn about(run: Run, arguments: &Batch) -> Result<Self> {
        let format = arguments.common.format.unwrap_or(Format::Json);
        let (result, notes) =
            (render::run(&run, arguments.flags.paper.trace, format), run.remarks.clone());
        let session = Session { runs: vec![Arc::new(run)], ..Session::default() };
        let saved =
            arguments.save.to.file.as_ref().map(|_| Transcript::of(&session)).transpose()?;
        Ok(Self {
            result,
            notes,
            session: saved.map(|saved| saved.text().to_owned()),
            ..Self::default()
        })
    }

    pub fn failed(failure: &Failure) -> Self {
        Self { failure: Some((failure.summary(), failure.status() as u8)), ..Self::default() }
    }
}

pub fn command() -> io::Result<Command> {
    // A new version may have been installed during a long batch.
    let program = std::env::current_exe()?;
    let mut command =
        Command::new(if program.exists() { program } else { "/proc/self/exe".into() });
    command.args(std::env::args_os().skip(1)).env(MARK, "1");
    Ok(command)
}

pub fn is_this_process() -> bool {
    std::env::var_os(MARK).is_some()
}

/// Whether `ulimit -v` or `ulimit -d` is set, under which a failed allocation aborts a process.
pub fn has_memory_limit() -> bool {
    [Resource::As, Resource::Data].into_iter().any(|resource| getrlimit(resource).current.is_some())
}

pub fn serve(arguments: Batch) -> Result<()> {
    let (arguments, requests, reporter) = (Arc::new(arguments), requests()?, Reporter::start()?);
    for Request { inquiry, memory_limit, threads } in requests {
        reporter.begin();
        let timeout = arguments.common.limits.timeout;
        let limits = Limits { timeout, memory: memory_limit, threads: threads.get() };
        let shared = Arc::clone(&arguments);
        let mut work = Supervised::start(limits, move |monitor| answer(&shared, &inquiry, monitor));
        let reply = match work.wait(drop) {
            Ok(reply) => reply,
            Err(Unfinished { failure, partial }) => {
                let found =
                    partial.map(|partial| Reply::about(local::stopped(partial), &arguments));
                let Reply { result, session, .. } = found.transpose()?.unwrap_or_default();
                Reply {
                    result,
                    session,
                    was_stopped: work.stop.is_some(),
                    ..Reply::failed(&failure)
                }
            }
        };
        reporter.finish(reply)?;
        work.end();
    }
    Ok(())
}

fn answer(arguments: &Batch, inquiry: &Inquiry, monitor: &Monitor<Run>) -> Result<Reply> {
    let question = arguments.flags.about(&inquiry.f, inquiry.point.as_deref(), &arguments.save)?;
    let variables = question.names.variables();
    if let Some((_, reason)) =
        inquiry.no_variables.iter().find(|(name, _)| variables.contains(name))
    {
        return Err(Failure::new(Status::BadInput, reason));
    }
    Reply::about(local::compute(question, monitor)?, arguments)
}

/// The requests, read on a thread that ends this process with its input. So no worker outlives the
/// batch, however that ends.
fn requests() -> io::Result<Receiver<Request>> {
    let (sender, requests) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let lines = io::stdin().lock().lines().map_while(io::Result::ok);
        lines
            .map_while(|line| serde_json::from_str(&line).ok())
            .try_for_each(|request| sender.send(request).ok());
        process::exit(0);
    })?;
    Ok(requests)
}

/// Sends the messages to the pool.
struct Reporter {
    first_size: u64,
    /// Held while a message is sent, so that none follows the reply.
    is_busy: Mutex<bool>,
}

impl Reporter {
    fn start() -> io::Result<Arc<Self>> {
        let reporter = Arc::new(Self { first_size: resident_bytes(), is_busy: Mutex::new(false) });
        let shared = Arc::clone(&reporter);
        thread::Builder::new().spawn(move || {
            while shared.send(None).is_ok() {
                thread::sleep(REPORT_INTERVAL);
            }
        })?;
        Ok(reporter)
    }

    fn begin(&self) {
        *self.is_busy.lock().unwrap_or_else(PoisonError::into_inner) = true;
    }

    fn finish(&self, reply: Reply) -> Result<()> {
        self.send(Some(reply))
    }

    fn send(&self, reply: Option<Reply>) -> Result<()> {
        let mut is_busy = self.is_busy.lock().unwrap_or_else(PoisonError::into_inner);
        if !*is_busy {
            return Ok(());
        }
        *is_busy = reply.is_none();
        let growth = resident_bytes().saturating_sub(self.first_size);
        Ok(streams::print(render::json(&Message { growth, reply }))?)
    }
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}
