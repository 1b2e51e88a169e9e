//! The session's standing with the disk: its file, what is unsaved, and the preferences.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::autosave::Keeper;
use super::content::Content;
use crate::question::job::Job;
use crate::session::{FileError, Folders, Orphan, Preferences, Session, Stamp, Transcript};
use crate::tui::message::Intent;

pub struct Files {
    /// `None` for a user without a home.
    pub folders: Option<Folders>,
    /// The session's file, with the content last seen in it.
    pub(super) file: Option<(PathBuf, Option<Stamp>)>,
    /// What is in that file, or was given up. `None` for recovered work, which is all unsaved.
    pub(super) saved: Option<Content>,
    /// The comments of that file, which a save writes back.
    pub(super) comments: String,
    /// The text that was last read or saved, which spares the autosave writing its runs anew.
    pub(super) transcripts: Vec<Transcript>,
    pub(super) keeper: Option<Keeper>,
    pub(super) transfer: Option<Job<Transfer>>,
    /// Newest first.
    pub(super) orphans: Vec<Orphan>,
    pub(super) preferences: Preferences,
}

impl Files {
    pub fn new(folders: Option<Folders>) -> Self {
        Self {
            file: None,
            saved: Some(Content::default()),
            comments: String::new(),
            transcripts: Vec::new(),
            keeper: folders.as_ref().map(|folders| Keeper::new(&folders.recovery)),
            transfer: None,
            orphans: folders.iter().flat_map(|folders| Orphan::all(&folders.recovery)).collect(),
            preferences: Preferences::default(),
            folders,
        }
    }

    pub fn has_orphans(&self) -> bool {
        !self.orphans.is_empty()
    }

    pub fn title(&self) -> String {
        self.path().map_or("untitled".into(), super::paths::name)
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|(path, _)| &**path)
    }

    /// Where a bare name is looked for.
    pub(super) fn folder(&self) -> &Path {
        self.folders.as_ref().map_or(Path::new("."), |folders| &folders.sessions)
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.keeper.as_ref()?.deadline()
    }
}

/// How a save or a load ended.
pub enum Transfer {
    Saved(PathBuf, Content, Option<Intent>, Result<Written, FileError>),
    Loaded(PathBuf, Result<(Session, Stamp), FileError>),
    Recovered(Orphan, Result<Session, FileError>),
}

pub struct Written {
    pub stamp: Stamp,
    pub transcript: Transcript,
    pub is_abridged: bool,
}
