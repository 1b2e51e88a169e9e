//! Finding the line and column of a faulty string.

use super::FileError;
use super::slips::{about_smart_quote, closing_smart_quote};
use super::tokens::{Literal, literals};
use crate::notation::ParseError;
use crate::question::Mistake;

/// One field of one run in the text of a file.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    text: &'a str,
    /// Its index in `runs`; `None` for the run that is written in short.
    run: Option<usize>,
    is_in_scenes: bool,
    key: &'a str,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, run: Option<usize>) -> Self {
        Self { text, run, is_in_scenes: false, key: "" }
    }

    pub fn in_scenes(text: &'a str) -> Self {
        Self { is_in_scenes: true, ..Self::new(text, None) }
    }

    pub fn field(self, key: &'a str) -> Self {
        Self { key, ..self }
    }

    pub fn read<T>(
        self,
        value: &str,
        read: impl FnOnce(&str) -> Result<T, ParseError>,
    ) -> Result<T, FileError> {
        read(value).map_err(|error| self.locate(value, &error))
    }

    /// For a mistake that names its own field.
    pub fn blame(self, mistake: Mistake) -> FileError {
        match mistake {
            Mistake::Parse { what, text, error } => {
                Source { key: &what, ..self }.locate(&text, &error)
            }
            other => self.fault("", 0, other.to_string()),
        }
    }

    fn locate(self, value: &str, error: &ParseError) -> FileError {
        match closing_smart_quote(value) {
            Some((offset, quote)) => self.fault(value, offset, about_smart_quote(quote)),
            None => self.fault(value, error.span.start, error.to_string()),
        }
    }

    /// An error at `offset` in the string `value`. For a field that is missing, it is at the run.
    pub fn fault(self, value: &str, offset: usize, reason: impl Into<String>) -> FileError {
        let own = || {
            literals(self.text).filter(|literal| {
                literal.run == self.run
                    && self.is_in_scenes == (literal.section == "scenes")
                    && !matches!(literal.section, "draft" | "divide" | "notes" | "findings")
            })
        };
        let is_it = |literal: &Literal| {
            let key = match literal.key {
                "at" => "point",
                "vars" => "variables",
                key => key,
            };
            key == self.key && literal.value().is_some_and(|found| found == value)
        };
        let place = own().find(is_it).map(|literal| literal.place_of(offset));
        let place = place.or_else(|| Some(own().next()?.start));
        let before = place.and_then(|place| self.text.get(..place));
        FileError::damaged(before.unwrap_or_default(), reason)
    }
}
