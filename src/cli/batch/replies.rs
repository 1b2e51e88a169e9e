//! Taking the replies as they come, and writing them in the order of their lines.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::sync::mpsc::{Receiver, RecvTimeoutError};

use super::entries::Entry;
use super::output::Output;
use super::worker::Reply;
use crate::cli::failure::{Result, Status};
use crate::cli::streams;
use crate::cli::supervisor::QUIET_START;

/// `keep` gets each reply before it is written.
pub fn write_all(
    entries: &[Entry],
    replies: &Receiver<(usize, Reply)>,
    mut output: Output,
    mut keep: impl FnMut(&Reply) -> Result<()>,
) -> Result<ExitCode> {
    let (mut early, mut written, mut statuses) = (BTreeMap::new(), 0, Vec::new());
    let (total, noun, start) = (entries.len(), output.noun(), std::time::Instant::now());
    while written < total {
        match replies.recv_timeout(QUIET_START) {
            Ok((index, reply)) => drop(early.insert(index, reply)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        while let Some(reply) = early.remove(&written) {
            keep(&reply)?;
            output.write(&entries[written], &reply).inspect_err(|_| streams::clear_progress())?;
            statuses.extend(reply.failure.map(|(_, status)| status));
            written += 1;
        }
        if start.elapsed() > QUIET_START {
            let (seconds, done) = (start.elapsed().as_secs(), written + early.len());
            streams::show_progress(format!("{seconds} s  {done} of {total} {noun}s done"));
        }
    }
    streams::clear_progress();
    output.finish()?;
    statuses.extend((written..total).map(|_| Status::Failed as u8));
    match statuses.iter().min() {
        Some(&gravest) => {
            streams::note(&format!("{} of {total} {noun}s have no answer", statuses.len()));
            Ok(ExitCode::from(gravest))
        }
        None => Ok(ExitCode::SUCCESS),
    }
}
