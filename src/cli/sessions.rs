//! `show`, `verify` and `--save`.

use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::arguments::{Format, OfSession, Show};
use super::b_function::Report;
use super::failure::{Failure, Result, Status};
use super::supervisor::{Task, supervise, supervise_run};
use super::{sheet, solve, streams};
use crate::bfunction::{Answer, Method};
use crate::error::Error;
use crate::notation::{Style, visible, write_input, write_point};
use crate::session::{self, FileError, Playback, Run, Session, Stamp};

pub fn show(arguments: Show) -> Result<()> {
    let Show { run, trace, operator, of } = arguments;
    let format = of.common.format.unwrap_or_default();
    let (outcome, stopped) = supervise_run(of.common.limits, move |task| {
        let session = open(&of.file)?;
        let (index, count) =
            (run.map_or(session.playback.run, |run| run.get() - 1), session.runs.len());
        let Some(stored) = session.runs.get(index) else {
            let message = format!("there is no run {}: the session has {count}", index + 1);
            return Err(Failure::new(Status::BadInput, message));
        };
        if count > 1 && run.is_none() {
            streams::note(&format!("this is run {} of {count}; --run chooses another", index + 1));
        }
        stored.remarks.iter().for_each(|note| streams::note(note));

        let mut text = result_of(stored, trace, operator, format, task)?;
        if format == Format::Text && !session.notes.trim().is_empty() {
            text += "notes:\n";
            for line in session.notes.trim().lines() {
                text += format!("  {}", visible(line)).trim_end();
                text.push('\n');
            }
        }
        Ok(text)
    });
    let partial = stopped.and_then(|run| Some(Report::stopped(&run, trace)?.written(format)));
    solve::print_outcome(outcome, partial)
}

/// The stored result if it has all that is asked for, and otherwise a new one.
fn result_of(
    stored: &Run,
    trace: bool,
    operator: bool,
    format: Format,
    task: &Task,
) -> Result<String> {
    if let Some(answer) = &stored.answer
        && (!trace || !stored.steps.is_empty())
        && (!operator || answer.certificate.is_some())
    {
        streams::note(match answer.proved {
            true => "read from the file, and not checked; `bsato verify` checks it",
            false => "read from the file, and unproved; `bsato verify` proves or refutes it",
        });
        // The workbench finds P unasked, and it can run to pages.
        let is_asked = operator || stored.options.certificate;
        let certificate = answer.certificate.as_ref().filter(|_| is_asked).cloned();
        let answer = Answer { certificate, ..Answer::clone(answer) };
        return Ok(Report::new(stored, &answer, trace).written(format));
    }
    let mut run = stored.restarted();
    run.options.details = false;
    run.options.certificate |= operator;
    if trace {
        run.options.method = Method::Nakayama;
    }
    let answer = solve::compute(&mut run, task)?;
    Ok(Report::new(&run, &answer, trace).written(format))
}

pub fn verify(arguments: OfSession) -> Result<()> {
    let format = arguments.common.format.unwrap_or_default();
    streams::print(supervise(arguments.common.limits, move |task| {
        let session = open(&arguments.file)?;
        if !session.runs.iter().any(|run| run.has_results()) {
            let advice = "the session holds no result to verify; `bsato show` computes one";
            return Err(Failure::new(Status::Failed, advice));
        }
        let (mut text, mut entries) = (String::new(), Vec::new());
        for (run, number) in session.runs.iter().zip(1..) {
            let (f, point) = (write_input(&run.f, &run.names), write_point(&run.point, &run.names));
            let title = format!("run {number}, {f} at {point}");
            match session::verify(run, &task.control, &|event| task.observe(&event)) {
                Err(error @ Error::CheckFailed(_)) => {
                    return Err(Failure::new(Status::Failed, format!("{title}: {error}")));
                }
                checked => checked?,
            }
            let printer = run.names.printer(Style::Plain);
            let b = run.answer.as_ref().map(|answer| printer.b_function(&answer.b));
            let verdict =
                if run.is_unproved() { "was unproved, and is now proved" } else { "verified" };
            text += &match (format, run.answer.as_deref(), &b) {
                (Format::Text, _, Some(b)) => {
                    format!("{title}: {verdict}, b({}) = {b}\n", run.names.parameter())
                }
                (Format::Text, _, None) => format!("{title}: has no b-function yet\n"),
                (_, Some(answer), _) => {
                    let proved = Answer { proved: true, ..answer.clone() };
                    Report::new(run, &proved, false).written(format)
                }
                _ => String::new(),
            };
            entries.push(
                json!({ "f": f, "b": b, "proved": b.is_some(), "was_unproved": run.is_unproved() }),
            );
        }
        Ok(if format == Format::Json {
            sheet::json(&json!({ "verified": true, "runs": entries }))
        } else {
            text
        })
    })?)
}

/// The session that a run can be added to.
pub fn open_for_adding(path: &Path) -> Result<(Session, Option<Stamp>)> {
    session::load_for_saving(path).map_err(|error| not_saved(&error, path))
}

/// Saves the run beside those that the file has, in place of one that asked the same question.
pub fn add(path: &Path, run: Run) -> Result<()> {
    // Past `ulimit -f`, writing should fail as it does on a full disk, and not kill the process.
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
    let run = Arc::new(run);
    loop {
        let (mut session, seen) = open_for_adding(path)?;
        if let Some(index) =
            session.runs.iter().position(|other| other.supersedes(&run) && !run.supersedes(other))
        {
            streams::note(&format!(
                "not saved: run {} of the file has all this, and more",
                index + 1
            ));
            return Ok(());
        }
        session.runs.retain(|other| !run.supersedes(other));
        let others = session.runs.len();
        session.playback = Playback { run: others, step: None };
        session.runs.push(Arc::clone(&run));
        match session::save(path, &session, seen) {
            // Another process has saved meanwhile, so its runs have to be read in too.
            Err(FileError::Conflict(_)) => continue,
            saved => saved.map_err(|error| not_saved(&error, path))?,
        };
        if others > 0 {
            streams::note(&format!("saved as run {}, after those that the file had", others + 1));
        }
        return Ok(());
    }
}

fn not_saved(error: &FileError, path: &Path) -> Failure {
    Failure::new(Status::Failed, format!("cannot save to {}", error.about(path)))
}

fn open(path: &Path) -> Result<Session> {
    let source = if path == "-" { Path::new("/dev/stdin") } else { path };
    Ok(session::load(source).map_err(|error| Failure::file(error, path))?.0)
}
