//! Keeps the autosave in step with the unsaved work.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::content::Content;
use crate::control::Control;
use crate::question::job::Job;
use crate::session::{Autosave, FileError, Orphan, Session};
use crate::tui::background::Workers;

/// Changes are gathered for this long before they are written.
const DELAY: Duration = Duration::from_millis(500);

/// The unsaved work, with the file that it belongs to. `None` when all is saved.
pub type Unsaved = Option<(Session, Option<PathBuf>)>;

pub struct Keeper {
    autosave: Arc<Mutex<Autosave>>,
    /// What was last handed over to be kept.
    kept: Option<Content>,
    due: Option<Instant>,
    job: Option<Job<Result<(), FileError>>>,
    /// The autosave that the work came from, which goes once the work is safe again.
    pub adopted: Option<Orphan>,
    /// A failure is told once, and not at every change.
    has_failed: bool,
}

impl Keeper {
    pub fn new(folder: &Path) -> Self {
        let autosave = Arc::new(Mutex::new(Autosave::new(folder)));
        Self { autosave, kept: None, due: None, job: None, adopted: None, has_failed: false }
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.due.filter(|_| self.job.is_none())
    }

    /// Whether it is time for [`Self::keep`].
    pub fn is_due(&mut self, unsaved: Option<&Content>, now: Instant) -> bool {
        self.due = (unsaved != self.kept.as_ref()).then(|| self.due.unwrap_or(now + DELAY));
        self.deadline().is_some_and(|due| due <= now)
    }

    pub fn keep(&mut self, content: Option<Content>, unsaved: Unsaved, workers: &Workers) {
        let (autosave, adopted) = (self.autosave.clone(), self.adopted.take());
        self.job =
            Some(workers.spawn(Control::new(), move |_| Ok(write(&autosave, unsaved, adopted))));
        (self.kept, self.due) = (content, None);
    }

    /// A failure that the user has not yet heard of.
    pub fn news(&mut self) -> Option<FileError> {
        let failure = self.job.as_ref()?.poll()?.ok().and_then(Result::err);
        self.job = None;
        let was_failing = std::mem::replace(&mut self.has_failed, failure.is_some());
        failure.filter(|_| !was_failing)
    }

    /// Keeps the work at once, after any write that is under way.
    pub fn finish(&mut self, unsaved: Unsaved) -> Result<(), FileError> {
        if let Some(job) = self.job.take() {
            job.wait(Duration::MAX);
        }
        write(&self.autosave, unsaved, self.adopted.take())
    }
}

fn write(
    autosave: &Mutex<Autosave>,
    unsaved: Unsaved,
    adopted: Option<Orphan>,
) -> Result<(), FileError> {
    let mut autosave = autosave.lock().unwrap_or_else(PoisonError::into_inner);
    match unsaved {
        Some((session, origin)) => autosave.write(&session, origin.as_deref())?,
        None => autosave.discard(),
    }
    if let Some(orphan) = adopted {
        orphan.discard();
    }
    Ok(())
}
