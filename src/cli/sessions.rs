//! `show`, `verify` and `--save`.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::arguments::{Format, OfSession, Show};
use super::b_function::Report;
use super::failure::{Failure, Result, Status};
use super::supervisor::supervise;
use super::{sheet, solve, streams};
use crate::bfunction::Method;
use crate::error::Error;
use crate::notation::{Style, visible, write_input, write_point};
use crate::session::{self, FileError, Playback, Run, Session, Stamp};

/// How often to add a run again when other processes keep saving to the same file.
const SAVE_ATTEMPTS: usize = 1000;

pub fn show(arguments: Show) -> Result<()> {
    let Show { run, trace, operator, of } = arguments;
    let format = of.common.format.unwrap_or_default();
    streams::print(supervise(of.common.limits, move |task| {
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

        let suffices = (!trace || !stored.steps.is_empty())
            && (!operator
                || stored.answer.as_ref().is_some_and(|answer| answer.certificate.is_some()));
        let mut text = match &stored.answer {
            Some(answer) if suffices => {
                streams::note("read from the file, and not checked; `bsato verify` checks it");
                Report::new(stored, answer, trace).written(format)
            }
            _ => {
                let mut run = stored.restarted();
                run.options.details = false;
                run.options.certificate |= operator;
                if trace {
                    run.options.method = Method::Nakayama;
                }
                let answer = solve::compute(&mut run, task)?;
                Report::new(&run, &answer, trace).written(format)
            }
        };
        if format == Format::Text && !session.notes.trim().is_empty() {
            text += "notes:\n";
            text.extend(
                session
                    .notes
                    .trim()
                    .lines()
                    .map(|line| format!("  {}", visible(line)).trim_end().to_owned() + "\n"),
            );
        }
        Ok(text)
    })?)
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
            session::verify(run, &task.control, &|event| task.observe(&event)).map_err(
                |error| match error {
                    Error::CheckFailed(reason) => {
                        Failure::new(Status::Failed, format!("{title}: check failed: {reason}"))
                    }
                    other => other.into(),
                },
            )?;
            let b = run
                .answer
                .as_ref()
                .map(|answer| run.names.printer(Style::Plain).b_function(&answer.b));
            text += &match (format, &run.answer, &b) {
                (Format::Text, _, Some(b)) => {
                    format!("{title}: verified, b({}) = {b}\n", run.names.parameter())
                }
                (Format::Text, _, None) => format!("{title}: has no b-function yet\n"),
                (_, Some(answer), _) => Report::new(run, answer, false).written(format),
                _ => String::new(),
            };
            entries.push(json!({ "f": f, "b": b }));
        }
        Ok(if format == Format::Json {
            sheet::json(&json!({ "verified": true, "runs": entries }))
        } else {
            text
        })
    })?)
}

/// The session that a run can be added to: an empty one if there is no file, or an empty file.
pub fn open_for_adding(path: &Path) -> Result<(Session, Option<Stamp>)> {
    let not_saved = |error: FileError| {
        Failure::new(
            Status::Failed,
            format!("cannot save to {}; it is left as it is", error.about(path)),
        )
    };
    match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Default::default()),
        Ok(metadata) if metadata.len() == 0 => Ok(Default::default()),
        _ => session::load(path).map(|(session, stamp)| (session, Some(stamp))).map_err(not_saved),
    }
}

/// Saves the run beside those that the file has, in place of one that asked the same question.
pub fn add(path: &Path, run: Run) -> Result<()> {
    // Past `ulimit -f`, writing should fail as it does on a full disk, and not kill the process.
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
    let run = Arc::new(run);
    for attempt in 1.. {
        let (mut session, seen) = open_for_adding(path)?;
        session.runs.retain(|other| !run.supersedes(other));
        let others = session.runs.len();
        session.playback = Playback { run: others, step: None };
        session.runs.push(Arc::clone(&run));
        match session::save(path, &session, seen) {
            Err(FileError::Conflict(_)) if attempt < SAVE_ATTEMPTS => continue,
            Err(error) => {
                return Err(Failure::new(
                    Status::Failed,
                    format!("cannot save to {}", error.about(path)),
                ));
            }
            Ok(_) if others > 0 => streams::note(&format!(
                "saved as run {}, after those that the file had",
                others + 1
            )),
            Ok(_) => {}
        }
        break;
    }
    Ok(())
}

fn open(path: &Path) -> Result<Session> {
    let source = if path == "-" { Path::new("/dev/stdin") } else { path };
    Ok(session::load(source).map_err(|error| Failure::file(error, path))?.0)
}
