//! The terminal workbench.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// What the workbench shows first.
#[derive(Clone, Debug, Default)]
pub(crate) enum Start {
    #[default]
    Empty,
    /// Runs this f, given as typed.
    Polynomial(String),
    Session(PathBuf),
    Tour,
}

/// How the command line asks for the workbench. Limits left out take their defaults.
#[derive(Clone, Debug, Default)]
pub(crate) struct Launch {
    pub start: Start,
    pub ascii: bool,
    pub kiosk: bool,
    pub timeout: Option<Duration>,
    pub max_memory: Option<u64>,
    pub threads: Option<usize>,
}

/// Runs the workbench until the user leaves it. It reports its own failures on standard error.
pub(crate) fn run(_launch: Launch) -> ExitCode {
    ExitCode::FAILURE
}
