//! `show` and `verify`.

use std::path::{Path, PathBuf};
use std::sync::mpsc;

use serde_json::json;

use super::arguments::{Format, OfSession, Show};
use super::b_function::Report;
use super::failure::{Failure, Result, Status};
use super::supervisor::{Task, supervise, supervise_run};
use super::{sheet, solve, streams};
use crate::bfunction::{Answer, Method};
use crate::error::Error;
use crate::notation::{Script, Style, visible, write_input, write_point};
use crate::session::{self, Folders, Run, Session};

pub fn show(arguments: Show) -> Result<()> {
    let Show { run, trace, operator, of } = arguments;
    let format = of.common.format.unwrap_or_default();
    let (stored_answer, from_file) = mpsc::channel();
    let (outcome, mut stopped) = supervise_run(of.common.limits, move |task| {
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

        let _ = stored_answer.send(stored.answer.clone());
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
    // A run that was stopped before it had a b of its own still has the file's.
    if let Some(run) = stopped.as_mut().filter(|run| run.answer.is_none()) {
        run.answer = from_file.try_recv().ok().flatten();
        run.checked = run.answer.is_none();
    }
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
            if run.was_edited() {
                streams::note(&format!(
                    "run {number} was edited; its results hold, but the theorems that it credits \
                     are not checked"
                ));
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
                    sheet::unended(&Report::new(run, &proved, false).written(format)).to_owned()
                }
                _ => String::new(),
            };
            entries.push(
                json!({ "f": f, "b": b, "proved": b.is_some(), "was_unproved": run.is_unproved() }),
            );
        }
        Ok(if format == Format::Json {
            sheet::json(&json!({ "verified": true, "runs": entries }))
        } else if format == Format::Asir {
            text + Script::ASIR_END
        } else {
            text
        })
    })?)
}

/// The file that the user means: the one at this path, or else one that the workbench saved under
/// this name.
pub fn located(path: &Path) -> PathBuf {
    let saved = || Folders::of_user()?.saved_as(path);
    (!path.exists()).then(saved).flatten().unwrap_or_else(|| path.to_owned())
}

fn open(path: &Path) -> Result<Session> {
    let source = if path == "-" { "/dev/stdin".into() } else { located(path) };
    if path != "-" && source != path {
        streams::note(&format!("reading {}", visible(&source.to_string_lossy())));
    }
    Ok(session::load(&source).map_err(|error| Failure::file(error, path))?.0)
}
