//! Why a file could not be read or written.

use std::io;
use std::path::Path;

use super::Stamp;
use super::format::VERSION;
use crate::notation::visible;

/// Why a file could not be read or written. The messages hold no control characters.
#[derive(Debug, thiserror::Error)]
pub(crate) enum FileError {
    #[error("{}", without_code(.0))]
    Io(#[from] io::Error),
    #[error("line {line}, column {column}: {}", visible(reason))]
    Damaged { line: usize, column: usize, reason: String },
    #[error(
        "a newer version of bsato wrote this file, in format {0}; this one reads up to format {VERSION}"
    )]
    Newer(u64),
    /// The file is not as the caller last saw it. Saving with this stamp replaces it.
    #[error("the file exists, and has changed or was not opened here")]
    Conflict(Stamp),
    #[error("another process holds the lock on its folder")]
    Locked,
}

impl FileError {
    /// For a fault at the end of `before`, which is the file's text up to there.
    pub(super) fn damaged(before: &str, reason: impl Into<String>) -> Self {
        let line = before.matches('\n').count() + 1;
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        Self::Damaged { line, column, reason: reason.into() }
    }

    /// The message, after the name of the file.
    pub fn about(&self, path: &Path) -> String {
        format!("{}: {self}", visible(&path.to_string_lossy()))
    }
}

fn without_code(error: &io::Error) -> String {
    visible(error.to_string().split(" (os error").next().unwrap_or_default())
}
