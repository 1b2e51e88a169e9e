//! What a session holds.

use std::sync::{Arc, Weak};

use super::findings::Findings;
use super::run::Run;
use super::scene::{Framing, Show};
use crate::notation::Labelled;
use crate::question::{DivisionKind, Finding};

/// All that a user has in the workbench.
#[derive(Clone, Debug, Default)]
pub(crate) struct Session {
    /// Oldest first. They are shared, so that a copy for saving is cheap.
    pub runs: Vec<Arc<Run>>,
    pub findings: Findings,
    pub scenes: Vec<Scene>,
    pub divide: DivideInput,
    pub notes: String,
    pub playback: Playback,
    pub draft: Option<Draft>,
    /// Those of the file, as RON. They are written back at its head.
    pub comments: String,
    /// Texts that hold some of the runs already.
    pub transcripts: Vec<Transcript>,
}

/// One screen of a tour. It holds no result: what it shows is computed when it comes up.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    /// If it is empty, the scene is named after what it shows.
    pub title: String,
    pub caption: String,
    /// The run that it is about, not started.
    pub run: Option<Arc<Run>>,
    pub divide: DivideInput,
    pub framing: Framing,
}

impl Scene {
    pub fn title(&self) -> &str {
        match self.framing.show {
            _ if !self.title.is_empty() => &self.title,
            Show::Loop if self.framing.rows.len() > 1 => "Inside the loop",
            show => show.label(),
        }
    }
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

/// The place reached, as indices. In a loaded session both are in range, where there is a range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Playback {
    pub run: usize,
    /// The row of the loop; `None` is the end.
    pub step: Option<usize>,
}

/// What became of a run or a finding that was offered to a session. Both count from 1.
#[derive(Clone, Copy)]
pub(crate) enum Added {
    As(usize),
    /// This one has all of it, and more.
    NotBeside(usize),
}

impl Session {
    /// Adds a run in place of any that it supersedes, and opens it.
    pub fn add_run(&mut self, run: Arc<Run>) -> Added {
        let added = add(&mut self.runs, run, |one, other| one.supersedes(other));
        if let Added::As(number) = added {
            self.playback = Playback { run: number - 1, step: None };
            self.findings.open = None;
        }
        added
    }

    /// As [`Self::add_run`].
    pub fn add_finding(&mut self, finding: Finding) -> Added {
        let added = add(&mut self.findings.known, finding, Finding::supersedes);
        if let Added::As(number) = added {
            self.findings.open = Some(number - 1);
        }
        added
    }
}

fn add<T>(all: &mut Vec<T>, new: T, supersedes: impl Fn(&T, &T) -> bool) -> Added {
    if let Some(index) = all.iter().position(|old| supersedes(old, &new) && !supersedes(&new, old))
    {
        return Added::NotBeside(index + 1);
    }
    all.retain(|old| !supersedes(&new, old));
    all.push(new);
    Added::As(all.len())
}

/// The text of a session file, and the runs in it. A run that changes moves to a new address, and
/// these weak references keep the old one from being used again.
#[derive(Clone, Debug)]
pub(crate) struct Transcript {
    pub(super) text: Arc<String>,
    pub(super) runs: Arc<[Weak<Run>]>,
}

impl Transcript {
    pub(super) fn new(text: String, runs: &[Arc<Run>]) -> Self {
        Self { text: Arc::new(text), runs: runs.iter().map(Arc::downgrade).collect() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}
