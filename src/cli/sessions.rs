//! Finding and opening the session that a command names.

use std::path::{Path, PathBuf};

use super::failure::{Failure, Result};
use super::streams;
use crate::notation::visible;
use crate::session::{self, Folders, Session};

/// The file that the user means: the one at this path, or else one that the workbench saved under
/// this name.
pub fn located(path: &Path) -> PathBuf {
    let saved = || Folders::of_user()?.saved_as(path);
    (!path.exists()).then(saved).flatten().unwrap_or_else(|| path.to_owned())
}

pub fn open(path: &Path) -> Result<Session> {
    let source = if path == "-" { "/dev/stdin".into() } else { located(path) };
    if path != "-" && source != path {
        streams::note(&format!("reading {}", visible(&source.to_string_lossy())));
    }
    Ok(session::load(&source).map_err(|error| Failure::file(error, path))?.0)
}
