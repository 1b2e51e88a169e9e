//! `--save`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::failure::{Failure, Result, Status};
use super::streams;
use super::supervisor::QUIET_START;
use crate::notation::visible;
use crate::session::{self, FileError, Playback, Run, Session, Stamp, Transcript};

/// Even past the time limit, another process gets this long to finish a save of its own.
const LEAST_WAIT: Duration = Duration::from_millis(500);

/// The session file that a run is to be added to.
pub struct Destination {
    path: PathBuf,
    deadline: Option<Instant>,
}

impl Destination {
    /// A file that cannot take the run is better found out before the work than after.
    pub fn new(path: PathBuf, timeout: Option<Duration>) -> Result<Self> {
        let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let destination = Self { path, deadline };
        destination.open().map(|_| destination)
    }

    /// Saves the run beside those that the file has, in place of any that it supersedes.
    /// `before_waiting` is called if another process holds the save up.
    pub fn add(&self, run: Run, before_waiting: impl FnOnce()) -> Result<()> {
        // Past `ulimit -f`, writing should fail as it does on a full disk, and not kill the process.
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        let (run, mut before_waiting) = (Arc::new(run), Some(before_waiting));
        let mut keeps_waiting = |waited| {
            if let Some(before_waiting) = before_waiting.take_if(|_| waited > QUIET_START) {
                before_waiting();
                let name = visible(&self.path.to_string_lossy());
                streams::note(&format!("waiting to save to {name}: {}", FileError::Locked));
            }
            waited < LEAST_WAIT || self.deadline.is_none_or(|deadline| Instant::now() < deadline)
        };
        loop {
            let (mut session, seen) = self.open()?;
            let is_better = |other: &Arc<Run>| other.supersedes(&run) && !run.supersedes(other);
            if let Some(index) = session.runs.iter().position(is_better) {
                let number = index + 1;
                streams::note(&format!(
                    "not saved: run {number} of the file has all this, and more"
                ));
                return Ok(());
            }
            session.runs.retain(|other| !run.supersedes(other));
            let others = session.runs.len();
            session.playback = Playback { run: others, step: None };
            session.runs.push(Arc::clone(&run));
            match session::save(&self.path, &Transcript::of(&session)?, seen, &mut keeps_waiting) {
                // Another process has saved meanwhile, so its runs have to be read in too.
                Err(FileError::Conflict(_)) => continue,
                saved => saved.map_err(|error| self.failure(&error))?,
            };
            if others > 0 {
                streams::note(&format!(
                    "saved as run {}, after those that the file had",
                    others + 1
                ));
            }
            if run.abridged().is_some() || (run.options.details && run.lacks_operators()) {
                streams::note(
                    "large operators were left out of the file, and are computed on demand; \
                     --keep-operators saves them",
                );
            }
            return Ok(());
        }
    }

    fn open(&self) -> Result<(Session, Option<Stamp>)> {
        session::load_for_saving(&self.path).map_err(|error| self.failure(&error))
    }

    fn failure(&self, error: &FileError) -> Failure {
        let message = format!("cannot save to {}", error.about(&self.path));
        match error {
            FileError::Locked => Failure::new(
                Status::Stopped,
                message + ", and the time limit was reached (--timeout)",
            ),
            _ => Failure::new(Status::Failed, message),
        }
    }
}
