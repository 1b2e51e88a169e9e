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

use super::entries::Task;
use crate::cli::arguments::{Batch, Format, Limits, Question};
use crate::cli::b_function::Report;
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::supervisor::{self, Job};
use crate::cli::{sheet, solve, streams};

/// Set in the environment of a worker.
const MARK: &str = "BSATO_BATCH_WORKER";
/// How often a busy worker says how much it has grown.
const REPORT_INTERVAL: Duration = Duration::from_millis(10);

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub task: Task,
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
    /// How f was read.
    pub notes: Vec<String>,
    /// The reason, and the exit status.
    pub failure: Option<(String, u8)>,
    /// Whether a limit ended the line, whose work may then still be going on.
    pub was_stopped: bool,
}

impl Reply {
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

pub fn serve(Batch { question, common, .. }: Batch) -> Result<()> {
    let (question, format) = (Arc::new(question), common.format.unwrap_or(Format::Json));
    let requests = requests()?;
    let reporter = Reporter::start()?;
    for Request { task, memory_limit, threads } in requests {
        reporter.begin();
        let limits =
            Limits { max_memory: Some(memory_limit), threads: Some(threads), ..common.limits };
        let asked = Arc::clone(&question);
        let mut job =
            match Job::start(limits, move |progress| answer(&asked, &task, format, progress)) {
                Ok(job) => job,
                Err(failure) => {
                    reporter.finish(Reply::failed(&failure))?;
                    continue;
                }
            };
        let reply = job.wait(drop).unwrap_or_else(|failure| {
            let run = job.stopped_run(&failure);
            let found = run.as_ref().and_then(|run| Report::stopped(run, question.paper.trace));
            let result = found.map(|report| report.written(format)).unwrap_or_default();
            Reply { result, was_stopped: job.stop.is_some(), ..Reply::failed(&failure) }
        });
        reporter.finish(reply)?;
        job.join();
    }
    Ok(())
}

fn answer(
    question: &Question,
    task: &Task,
    format: Format,
    progress: &supervisor::Task,
) -> Result<Reply> {
    let mut run = question.about(&task.f, task.point.as_deref())?;
    if let Some((_, reason)) =
        task.no_variables.iter().find(|(name, _)| run.names.variables().contains(name))
    {
        return Err(Failure::new(Status::BadInput, reason));
    }
    let answer = solve::compute(&mut run, progress)?;
    let result = Report::new(&run, &answer, question.paper.trace).written(format);
    Ok(Reply { result, notes: run.remarks, ..Reply::default() })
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
        streams::print(sheet::json(&Message { growth, reply }))
    }
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}
