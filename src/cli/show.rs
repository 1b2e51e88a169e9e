//! `show`.

use std::num::NonZeroUsize;
use std::sync::{Arc, mpsc};

use super::arguments::{Format, Show};
use super::failure::{Failure, Result, Status};
use super::supervisor::{Unfinished, supervise};
use super::{local, render, sessions, streams};
use crate::bfunction::{Answer, Method};
use crate::notation::visible;
use crate::question::{Finding, Standing};
use crate::session::{Run, Session};

pub fn run(arguments: Show) -> Result<()> {
    let (limits, trace) = (arguments.of.common.limits, arguments.trace);
    let format = arguments.of.common.format.unwrap_or_default();
    let (stored_answer, from_file) = mpsc::channel();
    let outcome = supervise(limits, move |monitor| {
        let session = sessions::open(&arguments.of.file)?;
        for unknown in &session.findings.unknown {
            streams::note(&format!("{} is passed over", unknown.description));
        }
        let text = match chosen(&session, &arguments)? {
            Chosen::Finding(finding) => {
                note_unchecked(finding.standing() != Standing::Unproved);
                render::finding(finding, format)
            }
            Chosen::Run(stored) => {
                stored.remarks.iter().for_each(|note| streams::note(note));
                let _ = stored_answer.send(stored.answer.clone());
                let run = match as_stored(stored, &arguments) {
                    Some(run) => run,
                    None => local::compute(afresh(stored, &arguments), monitor)?,
                };
                render::run(&run, trace, format)
            }
        };
        Ok(if format == Format::Text { text + &notes(&session) } else { text })
    });
    let Unfinished { failure, partial } = match outcome {
        Ok(text) => return Ok(streams::print(text)?),
        Err(unfinished) => unfinished,
    };
    let Some(mut run) = partial.map(local::stopped) else { return Err(failure) };
    // A run that was stopped before it had a b of its own still has the file's.
    if run.answer.is_none() {
        run.answer = from_file.try_recv().ok().flatten();
        run.checked = run.answer.is_none();
    }
    let printed = streams::print(render::run(&run, trace, format));
    Failure::gravest([Err(failure), printed.map_err(Failure::from)])
}

enum Chosen<'a> {
    Run(&'a Run),
    Finding(&'a Finding),
}

fn chosen<'a>(session: &'a Session, arguments: &Show) -> Result<Chosen<'a>> {
    let (runs, findings) = (&session.runs, &session.findings.known);
    let wants_run = arguments.run.is_some() || arguments.trace || arguments.operator;
    let only_findings = findings.len().checked_sub(1).filter(|_| runs.is_empty());
    let open_finding = session.findings.open.or(only_findings).filter(|_| !wants_run);
    let is_unsaid = arguments.run.is_none() && arguments.finding.is_none();
    if is_unsaid && !runs.is_empty() && !findings.is_empty() {
        streams::note("the session has both runs and findings; --run and --finding choose");
    }
    if arguments.finding.is_some() || open_finding.is_some() {
        return one_of(findings, "finding", arguments.finding, open_finding.unwrap_or(0))
            .map(Chosen::Finding);
    }
    one_of(runs, "run", arguments.run, session.playback.run).map(|run| Chosen::Run(run))
}

/// The one with the given number, or else the one at the index `open`.
fn one_of<'a, T>(
    all: &'a [T],
    noun: &str,
    given: Option<NonZeroUsize>,
    open: usize,
) -> Result<&'a T> {
    let (number, count) = (given.map_or(open + 1, usize::from), all.len());
    if count > 1 && given.is_none() {
        streams::note(&format!("this is {noun} {number} of {count}; --{noun} chooses another"));
    }
    all.get(number - 1).ok_or_else(|| {
        Failure::new(
            Status::BadInput,
            format!("there is no {noun} {number}: the session has {count}"),
        )
    })
}

/// `None` unless the file has all that is asked for.
fn as_stored(stored: &Run, Show { trace, operator, .. }: &Show) -> Option<Run> {
    let answer = stored.answer.as_deref()?;
    if (*trace && stored.steps.is_empty()) || (*operator && answer.certificate.is_none()) {
        return None;
    }
    note_unchecked(answer.proved);
    // The workbench finds P unasked, and it can run to pages.
    let is_asked = *operator || stored.options.certificate;
    let certificate = answer.certificate.as_ref().filter(|_| is_asked).cloned();
    let answer = Some(Arc::new(Answer { certificate, ..answer.clone() }));
    Some(Run { answer, stopped: None, ..stored.clone() })
}

fn afresh(stored: &Run, arguments: &Show) -> Run {
    let mut run = stored.restarted();
    run.options.details = false;
    run.options.certificate |= arguments.operator;
    if arguments.trace {
        run.options.method = Method::Nakayama;
    }
    run
}

fn note_unchecked(is_proved: bool) {
    streams::note(match is_proved {
        true => "read from the file, and not checked; `bsato verify` checks it",
        false => "read from the file, and unproved; `bsato verify` proves or refutes it",
    });
}

fn notes(session: &Session) -> String {
    let lines = session.notes.trim().lines();
    let lines: String =
        lines.map(|line| format!("  {}", visible(line)).trim_end().to_owned() + "\n").collect();
    if lines.is_empty() { lines } else { format!("notes:\n{lines}") }
}
