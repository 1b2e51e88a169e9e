//! `batch`: the polynomials of a list or a table, worked on side by side and answered in their order.

mod columns;
mod entries;
mod headings;
mod labels;
mod lines;
mod output;
mod points;
mod pool;
mod replies;
mod rows;
mod separator;
pub mod sweep;
mod table;
mod worker;

use std::fs::File;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use super::arguments::Batch;
use super::failure::{Failure, Result, Status};
use super::save::{Addition, Destination};
use super::{input, streams};
use crate::session;
use entries::Entry;
use output::Output;
use worker::Task;

pub fn run(Batch { file, jobs, columns, flags, save, list }: Batch) -> Result<ExitCode> {
    let format = list.format(&flags);
    if worker::is_this_process() {
        let task = Task { flags, save, format, timeout: list.limits.timeout, members: None };
        return worker::serve(task).map(|()| ExitCode::SUCCESS);
    }
    flags.method()?;
    let destination = Destination::open_early(save.to, list.limits)?;
    let variables = flags.variables.list()?.unwrap_or_default();
    let entries: Arc<[Entry]> = entries::read(&text_of(&file)?, &columns, &variables)?.into();
    if entries.is_empty() {
        streams::note("the input has no polynomials");
    }
    let output = Output::start(format, None)?;
    let from_pool = pool::start(Arc::clone(&entries), "", jobs, list.limits)?;

    let (mut runs, mut findings) = (Vec::new(), Vec::new());
    let outcome = replies::write_all(&entries, &from_pool, output, |reply| {
        if let Some(text) = &reply.session {
            let failed =
                |error| Failure::new(Status::Failed, format!("a run cannot be saved: {error}"));
            let saved = session::decode(text).map_err(failed)?;
            runs.extend(saved.runs);
            findings.extend(saved.findings.known);
        }
        Ok(())
    });
    // What was found is saved even if the output was closed.
    if let Some(file) = destination.map(Destination::without_deadline) {
        let runs = (!runs.is_empty()).then_some(Addition::Runs(runs));
        for addition in findings.into_iter().map(Addition::Finding).chain(runs) {
            file.add(&addition, || {})?;
        }
    }
    outcome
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
