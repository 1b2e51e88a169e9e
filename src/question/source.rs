//! Where the texts of a question come from, and what can be wrong with them.

use std::io;

use crate::notation::{ListReading, ParseError, read_list, write_entries};

#[derive(Clone, Copy)]
pub enum Source {
    /// With the way from an argument to its text, which may be on standard input.
    CommandLine(fn(&str) -> io::Result<String>),
    Session,
}

impl Source {
    pub fn text(self, argument: &str) -> Result<String, Mistake> {
        match self {
            Self::CommandLine(text) => Ok(text(argument)?),
            Self::Session => Ok(argument.to_owned()),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Mistake {
    /// In `text`, which is the value of the flag or the field that `what` names.
    #[error("{what}: {error}")]
    Parse { what: String, text: String, error: Box<ParseError> },
    #[error("{0}")]
    Invalid(String),
    #[error(transparent)]
    Several(SeveralGiven),
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// A list with no word on its meaning.
#[derive(Debug, thiserror::Error)]
#[error("one polynomial is expected, but this is a list of {count}; say what it means")]
pub struct SeveralGiven {
    count: usize,
    pub text: String,
    /// The value of `--vars`, if the text alone would give other variables.
    pub variables: Option<String>,
}

impl SeveralGiven {
    pub fn of(ListReading { entries, names, .. }: &ListReading) -> Self {
        let text = write_entries(entries, names).join("; ");
        let is_implied = read_list(&text).is_ok_and(|again| again.names == *names);
        let variables = (!is_implied).then(|| names.variables().join(","));
        Self { count: entries.len(), text, variables }
    }
}

impl Mistake {
    pub fn parse(what: &str, text: &str, error: ParseError) -> Self {
        Self::Parse { what: what.to_owned(), text: text.to_owned(), error: Box::new(error) }
    }

    /// For a text that is wrong as a whole.
    pub fn whole(what: &str, text: &str, reason: &str) -> Self {
        Self::parse(what, text, ParseError::new(0..text.len(), reason))
    }
}
