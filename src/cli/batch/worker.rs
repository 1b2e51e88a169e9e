//! A process that answers the lines of a batch one at a time. It is this program, started with the
//! same arguments, and it speaks lines of JSON with the [pool](super::pool).

use std::io::{self, BufRead};
use std::num::NonZeroUsize;
use std::process::{self, Command};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use rustix::process::{Resource, getrlimit};
use serde::{Deserialize, Serialize};

use super::lines::Inquiry;
use crate::cli::arguments::{ListFormat, LocalFlags, SaveRuns};
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::local::Posed;
use crate::cli::supervisor::{Monitor, Supervised, Unfinished};
use crate::cli::{local, render, streams};
use crate::notation::{Reading, Template};
use crate::question::algebraic::AtAlgebraicPoint;
use crate::question::job::Limits;
use crate::question::sheet::Cells;
use crate::question::sweep::{Member, StoredMember};
use crate::question::{Finding, Mistake};
use crate::session::{Run, Session, Transcript};

/// Set in the environment of a worker.
const MARK: &str = "BSATO_BATCH_WORKER";
/// How often a busy worker says how much it has grown.
const REPORT_INTERVAL: Duration = Duration::from_millis(10);

/// What the arguments ask about every line.
pub struct Task {
    pub flags: LocalFlags,
    pub save: SaveRuns,
    pub format: ListFormat,
    pub timeout: Option<Duration>,
    /// For a sweep.
    pub members: Option<Members>,
}

pub struct Members {
    pub ranges: String,
    pub are_saved: bool,
    /// It comes with the requests, since it may have been on standard input.
    pub template: OnceLock<Template>,
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub inquiry: Inquiry,
    pub template: String,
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
    /// In place of that, for a table.
    pub cells: Option<Cells>,
    /// With `--save` in a sweep, what was found.
    pub member: Option<StoredMember>,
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
    fn about(run: Run, task: &Task) -> Result<Self> {
        let mut reply = Self { notes: run.remarks.clone(), ..Self::default() };
        match task.format {
            ListFormat::Each(format) => {
                reply.result = render::run(&run, task.flags.paper.trace, format)
            }
            ListFormat::Table(style) => reply.cells = Some(run.cells(style)),
        }
        if task.members.as_ref().is_some_and(|members| members.are_saved) {
            let member =
                run.answer.as_deref().map(|answer| Member::of(answer.clone(), run.elapsed));
            reply.member = member.map(|member| StoredMember::of(&member, &run.names));
        } else if task.save.to.file.is_some() {
            let session = Session { runs: vec![Arc::new(run)], ..Session::default() };
            reply.session = Some(Transcript::of(&session)?.text().to_owned());
        }
        Ok(reply)
    }

    fn about_finding(finding: Finding, notes: Vec<String>, task: &Task) -> Result<Self> {
        let mut reply = Self { notes, ..Self::default() };
        let answered =
            finding.question::<AtAlgebraicPoint>().zip(finding.found::<AtAlgebraicPoint>());
        match task.format {
            ListFormat::Each(format) => reply.result = render::finding(&finding, format),
            ListFormat::Table(style) => {
                reply.cells =
                    answered.map(|(question, found)| question.cells(found, finding.elapsed, style));
            }
        }
        if task.save.to.file.is_some() {
            let mut session = Session::default();
            session.add_finding(finding);
            reply.session = Some(Transcript::of(&session)?.text().to_owned());
        }
        Ok(reply)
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

pub fn serve(task: Task) -> Result<()> {
    let (task, requests, reporter) = (Arc::new(task), requests()?, Reporter::start()?);
    for Request { inquiry, template, memory_limit, threads } in requests {
        reporter.begin();
        let limits = Limits { timeout: task.timeout, memory: memory_limit, threads: threads.get() };
        let shared = Arc::clone(&task);
        let mut work =
            Supervised::start(limits, move |monitor| answer(&shared, &inquiry, &template, monitor));
        let reply = match work.wait(drop) {
            Ok(reply) => reply,
            Err(Unfinished { failure, partial }) => {
                let found = partial.map(|partial| Reply::about(local::stopped(partial), &task));
                Reply {
                    notes: Vec::new(),
                    failure: Reply::failed(&failure).failure,
                    was_stopped: work.stop.is_some(),
                    ..found.transpose()?.unwrap_or_default()
                }
            }
        };
        reporter.finish(reply)?;
        work.end();
    }
    Ok(())
}

impl Members {
    fn reading(&self, text: &str, index: usize, flags: &LocalFlags) -> Result<Reading> {
        let in_f = |error| Failure::from(Mistake::parse("f", text, error));
        let template = match self.template.get() {
            Some(known) => known,
            None => {
                let read = Template::read(text, &self.ranges, flags.variables.list()?.as_deref());
                let read = read.map_err(in_f)?;
                self.template.get_or_init(|| read)
            }
        };
        template.member(index).map_err(in_f)
    }
}

fn answer(task: &Task, inquiry: &Inquiry, template: &str, monitor: &Monitor<Run>) -> Result<Reply> {
    let reading = match task.members.as_ref().zip(inquiry.member) {
        Some((members, index)) => members.reading(template, index, &task.flags)?,
        None => task.flags.variables.polynomial(&inquiry.f)?,
    };
    let variables = reading.names.variables();
    if let Some((_, reason)) =
        inquiry.no_variables.iter().find(|(name, _)| variables.contains(name))
    {
        return Err(Failure::new(Status::BadInput, reason));
    }
    let point = inquiry.point.as_deref();
    match task.flags.about(&inquiry.f, reading, point, &task.save, &monitor.control)? {
        Posed::Run(question) => Reply::about(local::compute(question, monitor)?, task),
        Posed::Irrational(question, notes) => {
            Reply::about_finding(local::solve(question, monitor)?, notes, task)
        }
    }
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
