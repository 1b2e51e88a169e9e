//! Autosaves, and those that a dead instance left behind.
//!
//! An instance holds a lock on `NAME.lock` beside its `NAME.ron`. The system drops the lock however
//! the process ends, so an autosave whose lock is free has no owner. The lock file's content is the
//! path that the session was opened from.

use std::ffi::OsString;
use std::fs::{self, DirBuilder, File};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::journal::{self, Journal};
use super::{FileError, Session, files};

/// This instance's autosave. Dropping it leaves the file to be offered back.
#[derive(Debug)]
pub(crate) struct Autosave {
    folder: PathBuf,
    claim: Option<(Claim, Journal)>,
}

/// Unsaved work whose instance has gone. No other instance is offered it while this value lives.
#[derive(Debug)]
pub(crate) struct Orphan {
    pub modified: SystemTime,
    /// The file that the session had been opened from or saved to.
    pub origin: Option<PathBuf>,
    claim: Claim,
}

#[derive(Debug)]
struct Claim {
    session: PathBuf,
    _lock: File,
}

impl Autosave {
    /// Touches nothing until the first [`Self::write`].
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), claim: None }
    }

    pub fn write(&mut self, session: &Session, origin: Option<&Path>) -> Result<(), FileError> {
        let (claim, journal) = match &mut self.claim {
            Some(claim) => claim,
            none => none.insert((Claim::new(&self.folder)?, Journal::default())),
        };
        journal.write(&claim.session, session)?;
        let origin = origin.map(std::path::absolute).transpose()?.unwrap_or_default();
        Ok(fs::write(lock_path(&claim.session), origin.as_os_str().as_bytes())?)
    }

    /// For when the work is saved, or given up.
    pub fn discard(&mut self) {
        if let Some((claim, _)) = self.claim.take() {
            claim.remove();
        }
    }
}

impl Orphan {
    /// Newest first.
    pub fn all(folder: &Path) -> Vec<Self> {
        let adopt = |entry: files::Entry| {
            let lock_path = lock_path(&entry.path);
            let lock = File::options().append(true).create(true).open(&lock_path).ok()?;
            lock.try_lock().ok().filter(|()| entry.path.exists())?;
            let origin = fs::read(&lock_path).ok().filter(|bytes| !bytes.is_empty());
            let origin = origin.map(|bytes| OsString::from_vec(bytes).into());
            Some(Self {
                modified: entry.modified,
                origin,
                claim: Claim { session: entry.path, _lock: lock },
            })
        };
        files::list(folder).unwrap_or_default().into_iter().filter_map(adopt).collect()
    }

    /// The autosaved session's own file.
    pub fn path(&self) -> &Path {
        &self.claim.session
    }

    pub fn load(&self) -> Result<Session, FileError> {
        journal::load(&self.claim.session)
    }

    /// For when the work is safe elsewhere, or given up.
    pub fn discard(self) {
        self.claim.remove();
    }
}

impl Claim {
    fn new(folder: &Path) -> Result<Self, FileError> {
        DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
        let file =
            tempfile::Builder::new().prefix("autosave-").suffix(".lock").tempfile_in(folder)?;
        // Without locks the work is still saved, though nothing can tell when it is orphaned.
        let _ = file.as_file().lock();
        let (lock, path) = file.keep().map_err(std::io::Error::from)?;
        Ok(Self { session: path.with_extension("ron"), _lock: lock })
    }

    /// A file that cannot be removed is merely offered once more.
    fn remove(self) {
        let _ = fs::remove_file(&self.session);
        let _ = fs::remove_dir_all(journal::parts_folder(&self.session));
        let _ = fs::remove_file(lock_path(&self.session));
    }
}

fn lock_path(session: &Path) -> PathBuf {
    session.with_extension("lock")
}
