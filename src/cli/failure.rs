//! Why a command failed, and the exit status that says so.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use super::{advice, streams};
use crate::error::Error;
use crate::notation::{ParseError, visible};
use crate::question::Mistake;
use crate::session::FileError;

pub type Result<T> = std::result::Result<T, Failure>;

/// The exit statuses, gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Failed = 1,
    BadInput = 2,
    Stopped = 3,
}

#[derive(Debug)]
pub enum Failure {
    /// `details` are whole lines that follow the message.
    Message { status: Status, message: String, details: Vec<String> },
    /// A mistake in `text`, which is what `what` names.
    Parse { what: String, text: String, error: Box<ParseError> },
    /// The engine's, before it is known how far the run got.
    Engine(Error),
    /// Also a request for help.
    Usage(clap::Error),
    /// The reader of the output has gone, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self::Message { status, message: message.into(), details: Vec::new() }
    }

    pub fn file(error: FileError, path: &Path) -> Self {
        let status = match error {
            FileError::Damaged { .. } | FileError::Newer(_) => Status::BadInput,
            FileError::Io(_) | FileError::Conflict(_) | FileError::Locked => Status::Failed,
        };
        Self::new(status, error.about(path))
    }

    /// For a list, the commands that are offered keep the point, and include the command that was given.
    pub fn advising(mistake: Mistake, own: Option<(&str, &str)>, at: Option<&str>) -> Self {
        let Mistake::Several(list) = mistake else { return mistake.into() };
        let details = advice::meanings(&list, own, at);
        Self::Message { status: Status::BadInput, message: list.to_string(), details }
    }

    /// The gravest of several failures. The others are reported here.
    pub fn gravest(outcomes: impl IntoIterator<Item = Result<()>>) -> Result<()> {
        let failures = outcomes.into_iter().filter_map(Result::err);
        let mut failures: Vec<_> =
            failures.filter(|failure| !matches!(failure, Self::ClosedPipe)).collect();
        failures.sort_by_key(|failure| std::cmp::Reverse(failure.status()));
        let gravest = failures.pop();
        for failure in failures {
            failure.report();
        }
        gravest.map_or(Ok(()), Err)
    }

    pub fn status(&self) -> Status {
        match self {
            Self::Message { status, .. } => *status,
            Self::Engine(Error::Stopped(_) | Error::ExponentOverflow) => Status::Stopped,
            Self::Engine(Error::CheckFailed(_)) | Self::ClosedPipe => Status::Failed,
            Self::Parse { .. } | Self::Engine(_) | Self::Usage(_) => Status::BadInput,
        }
    }

    /// All of it on one line.
    pub fn summary(&self) -> String {
        match self {
            Self::Message { message, details, .. } => {
                [std::slice::from_ref(message), details].concat().join("; ")
            }
            Self::Parse { what, text, error } => {
                format!("{what}, {}: {error}", error.place(text))
            }
            Self::Engine(error) => error.to_string(),
            Self::Usage(error) => error.to_string(),
            Self::ClosedPipe => "the output was closed".to_owned(),
        }
    }

    pub fn report(self) -> ExitCode {
        let status = ExitCode::from(self.status() as u8);
        let (message, details) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Usage(error) => {
                // Nothing is left to tell if even this cannot be written.
                let _ = error.print();
                return if error.use_stderr() { status } else { ExitCode::SUCCESS };
            }
            Self::Message { message, details, .. } => (message, details),
            Self::Engine(error) => (error.to_string(), Vec::new()),
            Self::Parse { what, text, error } => {
                let help = error.suggestion.iter().map(|suggestion| format!("help: {suggestion}"));
                let message = format!("{what}, {}: {}", error.place(&text), error.reason);
                (message, error.excerpt(&text).into_iter().chain(help).collect())
            }
        };
        streams::tell(&format!("error: {}", visible(&message)));
        for line in details {
            streams::tell(&format!("  {line}"));
        }
        status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Engine(error)
    }
}

impl From<Mistake> for Failure {
    fn from(mistake: Mistake) -> Self {
        match mistake {
            Mistake::Parse { what, text, error } => Self::Parse { what, text, error },
            Mistake::Invalid(reason) => Self::new(Status::BadInput, reason),
            several @ Mistake::Several(_) => Self::advising(several, None, None),
            Mistake::Io(error) => error.into(),
        }
    }
}

/// For the standard streams; a file's errors carry its name.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(Status::Failed, FileError::from(error).to_string()),
        }
    }
}
