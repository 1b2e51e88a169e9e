//! Values as the text of a file, and back.

use std::io;

use ron::ser::PrettyConfig;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::FileError;
use super::slips::{misprint, without_lookalikes};
use crate::question::stored::dialect;

pub fn to_ron(value: &impl Serialize) -> io::Result<String> {
    let write = |escape| {
        let layout = PrettyConfig::new().indentor("  ").escape_strings(escape);
        dialect().to_string_pretty(value, layout).map_err(io::Error::other)
    };
    // Unescaped, a note of several lines is several lines of the file; but no other control
    // character belongs in one.
    let text = write(false)?;
    let is_clean = !text.contains(|c: char| c.is_control() && c != '\n');
    Ok(if is_clean { text } else { without_lookalikes(&write(true)?) } + "\n")
}

pub fn from_ron<T: DeserializeOwned>(text: &str) -> Result<T, FileError> {
    dialect().from_str(text).map_err(|error| {
        misprint(text).unwrap_or_else(|| FileError::Damaged {
            line: error.span.start.line,
            column: error.span.start.col,
            reason: crate::notation::clipped(&error.code.to_string(), 300),
        })
    })
}
