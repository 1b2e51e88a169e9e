//! `batch`: the polynomials of a list or a table, worked on side by side and answered in their order.

mod columns;
mod entries;
mod headings;
mod labels;
mod lines;
mod points;
mod pool;
mod rows;
mod separator;
mod table;
mod worker;

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};

use serde::Serialize;

use super::arguments::{Batch, Format};
use super::failure::{Failure, Result, Status};
use super::save::{Addition, Destination};
use super::supervisor::QUIET_START;
use super::{input, render, streams};
use crate::notation::{ForeignScript, clipped, visible};
use crate::session::{self, Run};
use entries::Entry;
use worker::Reply;

/// The keys that say which line is answered.
#[derive(Serialize)]
struct Place<'a> {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(flatten)]
    failure: Option<FailedLine<'a>>,
}

#[derive(Serialize)]
struct FailedLine<'a> {
    input: String,
    error: &'a str,
    status: u8,
}

pub fn run(arguments: Batch) -> Result<ExitCode> {
    if worker::is_this_process() {
        return worker::serve(arguments).map(|()| ExitCode::SUCCESS);
    }
    let Batch { file, jobs, columns, flags, save, common } = arguments;
    flags.method()?;
    let destination = Destination::open_early(save.to, common.limits)?;
    let variables = flags.variables.list()?.unwrap_or_default();
    let entries: Arc<[Entry]> = entries::read(&text_of(&file)?, &columns, &variables)?.into();
    if entries.is_empty() {
        streams::note("the input has no polynomials");
    }
    let replies = pool::start(Arc::clone(&entries), jobs, common.limits)?;

    let mut runs = Vec::new();
    let outcome = write_all(&entries, &replies, common.format.unwrap_or(Format::Json), &mut runs);
    // What was found is saved even if the output was closed.
    if let Some(file) = destination.filter(|_| !runs.is_empty()) {
        file.without_deadline().add(&Addition::Runs(runs), || {})?;
    }
    outcome
}

/// Writes the replies in the order of their lines. The runs that are to be saved go to `runs`.
fn write_all(
    entries: &[Entry],
    replies: &Receiver<(usize, Reply)>,
    format: Format,
    runs: &mut Vec<Arc<Run>>,
) -> Result<ExitCode> {
    let (mut early, mut written, mut statuses) = (BTreeMap::new(), 0, Vec::new());
    let (total, start) = (entries.len(), std::time::Instant::now());
    while written < total {
        match replies.recv_timeout(QUIET_START) {
            Ok((index, reply)) => drop(early.insert(index, reply)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        while let Some(reply) = early.remove(&written) {
            if let Some(text) = &reply.session {
                let failed =
                    |error| Failure::new(Status::Failed, format!("a run cannot be saved: {error}"));
                runs.extend(session::decode(text).map_err(failed)?.runs);
            }
            write(&entries[written], &reply, format, written == 0)
                .inspect_err(|_| streams::clear_progress())?;
            statuses.extend(reply.failure.map(|(_, status)| status));
            written += 1;
        }
        if start.elapsed() > QUIET_START {
            let (seconds, done) = (start.elapsed().as_secs(), written + early.len());
            streams::show_progress(format!("{seconds} s  {done} of {total} lines done"));
        }
    }
    streams::clear_progress();
    if format == Format::Asir {
        streams::print(ForeignScript::ASIR_END)?;
    }
    statuses.extend((written..total).map(|_| Status::Failed as u8));
    match statuses.iter().min() {
        Some(&gravest) => {
            streams::note(&format!("{} of {total} lines have no answer", statuses.len()));
            Ok(ExitCode::from(gravest))
        }
        None => Ok(ExitCode::SUCCESS),
    }
}

fn text_of(file: &Path) -> Result<String> {
    let bytes = match file.to_str() {
        Some("-") => input::standard_input()?,
        _ => File::open(file)
            .and_then(session::read_all)
            .map_err(|error| Failure::file(error.into(), file))?,
    };
    // The signatures of xlsx and ods, and of xls.
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Failure::new(
            Status::BadInput,
            "this is a spreadsheet's own format; save it as CSV",
        ));
    }
    Ok(input::decoded(&bytes))
}

fn write(entry: &Entry, reply: &Reply, format: Format, is_first: bool) -> Result<()> {
    let (line, name) = (entry.line, entry.name.as_deref());
    reply.notes.iter().for_each(|note| streams::note(&format!("line {line}: {note}")));
    if format == Format::Json {
        let failure = reply.failure.as_ref().map(|(error, status)| FailedLine {
            input: clipped(&entry.input, 1000),
            error,
            status: *status,
        });
        let place = render::json(&Place { line, name, failure });
        let line = match (place.strip_suffix("}\n"), reply.result.strip_prefix('{')) {
            (Some(place), Some(result)) => format!("{place},{result}"),
            _ => place,
        };
        return Ok(streams::print(line)?);
    }
    if !reply.result.is_empty() {
        let gap = if is_first { "" } else { "\n" };
        let heading = name.map(|name| render::heading(format, name)).unwrap_or_default();
        streams::print(format!("{gap}{heading}{}", render::unended(&reply.result)))?;
    }
    if let Some((error, _)) = &reply.failure {
        let name = name.map(|name| format!(" ({name})")).unwrap_or_default();
        streams::tell(&visible(&format!("error: line {line}{name}: {error}")));
    }
    Ok(())
}
