//! `batch`: lines worked on side by side, and answered in their order.

use std::collections::BTreeMap;
use std::fs::File;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, PoisonError, RwLock};
use std::thread;

use serde::Serialize;

use super::arguments::{Batch, Format, Limits, Question};
use super::b_function::Report;
use super::failure::{Failure, Result, Status};
use super::supervisor::{Job, QUIET_START, Task};
use super::{input, sheet, solve, streams};
use crate::control::Stop;
use crate::notation::{Script, clipped};
use crate::session::{self, default_memory_limit};

/// What the threads share.
struct Work {
    /// The lines that are not blank, with their numbers.
    lines: Vec<(usize, String)>,
    next: AtomicUsize,
    question: Question,
    format: Format,
    limits: Limits,
    jobs: usize,
    /// Shared while lines run side by side, and held whole by a line that runs alone.
    memory: RwLock<()>,
}

/// A line's result, and the notes on how it was read.
type Outcome = Result<(String, Vec<String>)>;

#[derive(Serialize)]
struct FailedLine {
    line: usize,
    input: String,
    error: String,
    status: u8,
}

pub fn run(arguments: Batch) -> Result<ExitCode> {
    let work = Arc::new(Work::new(arguments)?);
    if work.lines.is_empty() {
        streams::note("the input has no polynomials");
    }
    let (sender, outcomes) = mpsc::channel();
    for _ in 0..work.jobs {
        let (work, sender) = (Arc::clone(&work), sender.clone());
        thread::Builder::new().spawn(move || {
            let indices = std::iter::repeat_with(|| work.next.fetch_add(1, Relaxed));
            let mut indices = indices.take_while(|&index| index < work.lines.len());
            indices.try_for_each(|index| sender.send((index, work.answer(index))).ok())
        })?;
    }
    drop(sender);

    let (mut early, mut written, mut statuses) = (BTreeMap::new(), 0, Vec::new());
    let (total, start) = (work.lines.len(), std::time::Instant::now());
    while written < total {
        match outcomes.recv_timeout(QUIET_START) {
            Ok((index, outcome)) => drop(early.insert(index, outcome)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        while let Some(outcome) = early.remove(&written) {
            statuses
                .extend(work.write(written, outcome).inspect_err(|_| streams::clear_progress())?);
            written += 1;
        }
        if start.elapsed() > QUIET_START {
            let (seconds, done) = (start.elapsed().as_secs(), written + early.len());
            streams::show_progress(format!("{seconds} s  {done} of {total} lines done"));
        }
    }
    streams::clear_progress();
    if work.format == Format::Asir {
        streams::print(Script::ASIR_END)?;
    }
    statuses.extend((written..total).map(|_| Status::Failed));
    match statuses.iter().min() {
        Some(&gravest) => {
            streams::note(&format!("{} of {total} lines have no answer", statuses.len()));
            Ok(ExitCode::from(gravest as u8))
        }
        None => Ok(ExitCode::SUCCESS),
    }
}

impl Work {
    fn new(Batch { file, jobs, question, common }: Batch) -> Result<Self> {
        question.method()?;
        question.variables.list()?;
        let bytes = match file.to_str() {
            Some("-") => input::standard_input()?,
            _ => File::open(&file)
                .and_then(session::read_all)
                .map_err(|error| Failure::file(error.into(), &file))?,
        };
        let text = session::decode_lossily(&bytes);
        let is_blank = |line: &str| line.chars().all(|c| c.is_whitespace() || c == '\u{feff}');
        let lines =
            (1..).zip(text.lines().map(input::without_comment)).filter(|(_, line)| !is_blank(line));
        let lines: Vec<_> = lines.map(|(number, line)| (number, line.trim().to_owned())).collect();

        let threads =
            common.limits.threads.or(thread::available_parallelism().ok()).map_or(1, usize::from);
        let jobs = jobs.map_or(threads, usize::from).min(lines.len()).max(1);
        let limits = Limits {
            max_memory: Some(common.limits.max_memory.unwrap_or_else(default_memory_limit)),
            threads: NonZeroUsize::new((threads / jobs).max(1)),
            ..common.limits
        };
        let format = common.format.unwrap_or(Format::Json);
        Ok(Self {
            lines,
            next: AtomicUsize::new(0),
            question,
            format,
            limits,
            jobs,
            memory: RwLock::new(()),
        })
    }

    /// The memory limit is on the whole process, so a line that met it beside others tries alone.
    fn answer(self: &Arc<Self>, index: usize) -> Outcome {
        let beside_others = self.memory.read().unwrap_or_else(PoisonError::into_inner);
        let (outcome, stop) = self.attempt(index)?;
        drop(beside_others);
        if stop != Some(Stop::Memory) || self.jobs == 1 {
            return outcome;
        }
        let _alone = self.memory.write().unwrap_or_else(PoisonError::into_inner);
        release_free_memory();
        self.attempt(index)?.0
    }

    fn attempt(self: &Arc<Self>, index: usize) -> Result<(Outcome, Option<Stop>)> {
        let work = Arc::clone(self);
        let mut job = Job::start(self.limits, move |task| work.solve(index, task))?;
        let outcome = job.wait(drop);
        let stop = job.stop;
        if stop == Some(Stop::Memory) {
            job.join();
            release_free_memory();
        }
        Ok((outcome, stop))
    }

    fn solve(&self, index: usize, task: &Task) -> Outcome {
        let (number, line) = &self.lines[index];
        let mut run = match line.split_once(['@', '＠']) {
            Some((f, point)) => self.question.about(f.trim(), Some(point))?,
            None => self.question.about(line, None)?,
        };
        let answer = solve::compute(&mut run, task)?;
        let report =
            Report { line: Some(*number), ..Report::new(&run, &answer, self.question.paper.trace) };
        Ok((report.written(self.format), run.remarks))
    }

    /// Returns the status of a line that failed.
    fn write(&self, index: usize, outcome: Outcome) -> Result<Option<Status>> {
        let (line, input) = &self.lines[index];
        let failure = match outcome {
            Ok((text, notes)) => {
                notes.iter().for_each(|note| streams::note(&format!("line {line}: {note}")));
                let gap = if index > 0 && self.format != Format::Json { "\n" } else { "" };
                return streams::print(format!("{gap}{}", sheet::unended(&text))).map(|()| None);
            }
            Err(failure) => failure,
        };
        let (error, status) = (failure.summary(), failure.status());
        if self.format == Format::Json {
            let input = clipped(input, 1000);
            streams::print(sheet::json(&FailedLine {
                line: *line,
                input,
                error,
                status: status as u8,
            }))?;
        } else {
            streams::tell(&format!("error: line {line}: {error}"));
        }
        Ok(Some(status))
    }
}

/// glibc keeps freed memory, which would count against the lines that follow.
fn release_free_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: malloc_trim takes no pointer, and may be called from any thread.
    unsafe {
        libc::malloc_trim(0);
    }
}
