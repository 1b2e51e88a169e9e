//! `--save`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::arguments::{Limits, Save};
use super::failure::{Failure, Result, Status};
use super::streams;
use super::supervisor::QUIET_START;
use crate::notation::visible;
use crate::question::Finding;
use crate::session::{self, Added, FileError, Run, Session, Stamp, Transcript};

/// Even past the time limit, another process gets this long to finish a save of its own.
const LEAST_WAIT: Duration = Duration::from_millis(500);

/// Prints a result and saves it. `ending` is how its computation ended.
pub fn deliver(
    text: &str,
    ending: Result<()>,
    destination: Option<Destination>,
    addition: &Addition,
) -> Result<()> {
    // Neither a closed pipe, a full disk nor a lock may cost the other copy of the result.
    let (print, mut printed) = (|| Ok(streams::print(text)?), None);
    let saved = destination.map_or(Ok(()), |file| file.add(addition, || printed = Some(print())));
    Failure::gravest([ending, saved, printed.unwrap_or_else(print)])
}

pub enum Addition {
    Runs(Vec<Arc<Run>>),
    Finding(Finding),
}

impl Addition {
    /// Returns whether the session has changed, and what there is to tell.
    fn add_to(&self, session: &mut Session) -> (bool, Vec<String>) {
        let (noun, outcomes) = match self {
            Self::Runs(runs) => {
                ("run", runs.iter().map(|run| session.add_run(run.clone())).collect())
            }
            Self::Finding(finding) => ("finding", vec![session.add_finding(finding.clone())]),
        };
        let saved = outcomes.iter().filter(|outcome| matches!(outcome, Added::As(_))).count();
        let mut notes = match outcomes[..] {
            [Added::NotBeside(number)] => {
                vec![format!("not saved: {noun} {number} of the file has all this, and more")]
            }
            [Added::As(number @ 2..)] => {
                vec![format!("saved as {noun} {number}, after those that the file had")]
            }
            _ if saved < outcomes.len() => vec![format!(
                "{} {noun}s were not saved: the file has them, and more",
                outcomes.len() - saved
            )],
            _ => Vec::new(),
        };
        let is_cut = |run: &Arc<Run>| run.lacks_operators() || run.abridged().is_some();
        if saved > 0 && matches!(self, Self::Runs(runs) if runs.iter().any(is_cut)) {
            notes.push(
                "large operators were left out of the file, and are computed on demand; \
                 --keep-operators saves them"
                    .into(),
            );
        }
        (saved > 0, notes)
    }
}

/// The session file that a result is to be added to.
pub struct Destination {
    path: PathBuf,
    deadline: Option<Instant>,
}

impl Destination {
    /// A file that cannot take the result is better found out before the work than after.
    pub fn open_early(save: Save, limits: Limits) -> Result<Option<Self>> {
        let Some(path) = save.file else { return Ok(None) };
        let deadline = limits.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let destination = Self { path, deadline };
        destination.open().map(|_| Some(destination))
    }

    /// The time limit of a batch is on each line, and so does not bound the wait for a lock.
    pub fn without_deadline(self) -> Self {
        Self { deadline: None, ..self }
    }

    /// Saves beside what the file has, in place of whatever is superseded. `before_waiting` is called
    /// if another process holds the save up.
    pub fn add(&self, addition: &Addition, before_waiting: impl FnOnce()) -> Result<()> {
        // Past `ulimit -f`, writing should fail as it does on a full disk, and not kill the process.
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        let mut before_waiting = Some(before_waiting);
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
            let (has_changed, notes) = addition.add_to(&mut session);
            if has_changed {
                match session::save(
                    &self.path,
                    &Transcript::of(&session)?,
                    seen,
                    &mut keeps_waiting,
                ) {
                    // Another process has saved meanwhile, so its results have to be read in too.
                    Err(FileError::Conflict(_)) => continue,
                    saved => saved.map_err(|error| self.failure(&error))?,
                };
            }
            notes.iter().for_each(|note| streams::note(note));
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
