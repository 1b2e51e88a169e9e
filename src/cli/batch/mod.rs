//! `batch`: the polynomials of a list or a table, worked on side by side and answered in their order.

mod columns;
mod entries;
mod headings;
mod labels;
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
use std::sync::mpsc::RecvTimeoutError;

use serde::Serialize;

use super::arguments::{Batch, Format};
use super::failure::{Failure, Result, Status};
use super::supervisor::QUIET_START;
use super::{input, sheet, streams};
use crate::notation::{Script, clipped, visible};
use crate::session;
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
    let Batch { file, jobs, columns, question, common } = arguments;
    question.method()?;
    let variables = question.variables.list()?.unwrap_or_default();
    let entries: Arc<[Entry]> = entries::read(&text_of(&file)?, &columns, &variables)?.into();
    if entries.is_empty() {
        streams::note("the input has no polynomials");
    }
    let replies = pool::start(Arc::clone(&entries), jobs, common.limits)?;

    let format = common.format.unwrap_or(Format::Json);
    let (mut early, mut written, mut statuses) = (BTreeMap::new(), 0, Vec::new());
    let (total, start) = (entries.len(), std::time::Instant::now());
    while written < total {
        match replies.recv_timeout(QUIET_START) {
            Ok((index, reply)) => drop(early.insert(index, reply)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        while let Some(reply) = early.remove(&written) {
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
        streams::print(Script::ASIR_END)?;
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
        let place = sheet::json(&Place { line, name, failure });
        return streams::print(match (place.strip_suffix("}\n"), reply.result.strip_prefix('{')) {
            (Some(place), Some(result)) => format!("{place},{result}"),
            _ => place,
        });
    }
    if !reply.result.is_empty() {
        let gap = if is_first { "" } else { "\n" };
        let heading = name.map(|name| sheet::heading(format, name)).unwrap_or_default();
        streams::print(format!("{gap}{heading}{}", sheet::unended(&reply.result)))?;
    }
    if let Some((error, _)) = &reply.failure {
        let name = name.map(|name| format!(" ({name})")).unwrap_or_default();
        streams::tell(&visible(&format!("error: line {line}{name}: {error}")));
    }
    Ok(())
}
