//! The lines of a batch's file, and what each turns out to be.

use serde::{Deserialize, Serialize};

/// A line that is not empty, or several that quotes hold together.
pub struct Line {
    pub number: usize,
    pub text: String,
    /// Whether the line before it is empty.
    pub follows_gap: bool,
}

/// What a line turns out to be.
pub enum Content {
    Polynomial(Option<String>, std::result::Result<Inquiry, String>),
    /// No polynomial, but perhaps a title.
    Words,
    Header,
    /// The row of sums under a table.
    Totals,
}

/// A polynomial and its point, as they were written.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Inquiry {
    pub f: String,
    pub point: Option<String>,
    /// In a sweep, the index of the member, which stands for f.
    pub member: Option<usize>,
    /// Names that mean something else in the file, each with what to say if f has it as a variable.
    pub no_variables: Vec<(String, String)>,
}
