mod lists;
mod pasting;
mod properties;
mod reading;
mod several;
mod writing;

use super::{Style, read_operators, read_polynomial};

/// The polynomial in plain text.
#[track_caller]
fn plain(text: &str) -> String {
    let read = read_polynomial(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    read.names.printer(Style::Plain).operator(&read.polynomial)
}

#[track_caller]
fn plain_operator(text: &str) -> String {
    let read = read_operators(&[text]).unwrap_or_else(|error| panic!("{text}: {error}"));
    read.names.printer(Style::Plain).operator(&read.operators[0])
}
