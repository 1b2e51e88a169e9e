//! Runs and sessions, their file format, and their storage.

mod abridge;
mod decode;
mod encode;
mod error;
mod files;
mod folders;
mod format;
mod journal;
mod memory;
mod preferences;
mod recovery;
mod replace;
mod replay;
mod run;
mod seal;
mod slips;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod transcript;
mod verify;

use std::sync::Arc;

use abridge::bare_verdict;
pub(crate) use abridge::proof_of;
pub(crate) use error::FileError;
pub(crate) use files::{Entry, Stamp, delete, list, load, load_for_saving, read_all, rename, save};
pub(crate) use folders::Folders;
pub(crate) use journal::load as load_autosave;
pub(crate) use memory::{default_memory_limit, spare_address_space};
pub(crate) use preferences::Preferences;
pub(crate) use recovery::{Autosave, Orphan};
pub(crate) use run::{Run, StageRecord};
pub(crate) use text::{decode_lossily, decode_text};
pub(crate) use transcript::Transcript;
pub(crate) use verify::verify;

use crate::notation::labelled;

/// All that a user has in the workbench.
#[derive(Clone, Debug, Default)]
pub(crate) struct Session {
    /// Oldest first. They are shared, so that a copy for saving is cheap.
    pub runs: Vec<Arc<Run>>,
    pub divide: DivideInput,
    pub notes: String,
    pub playback: Playback,
    pub draft: Option<Draft>,
    /// Those of the file, as RON. They are written back at its head.
    pub comments: String,
    /// Texts that hold some of the runs already.
    pub transcripts: Vec<Transcript>,
}

/// An f that has been typed but not run, and its point. Neither need be readable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Draft {
    pub f: String,
    pub point: String,
}

/// The Divide view's fields, as typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DivideInput {
    pub kind: DivisionKind,
    pub dividend: String,
    pub divisors: Vec<String>,
    pub precision: String,
}

/// One of the paper's three divisions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum DivisionKind {
    #[default]
    Series,
    Dhat,
    Mora,
}

labelled!(DivisionKind {
    Series: "series", "approximate division of power series";
    Dhat: "dhat", "approximate division in D-hat";
    Mora: "mora", "Mora's division";
});

/// The place reached, as indices. In a loaded session both are in range, where there is a range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Playback {
    pub run: usize,
    /// The row of the loop; `None` is the end.
    pub step: Option<usize>,
}
