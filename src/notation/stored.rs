//! f as a session file holds it: one formula in listed variables, in the grammar of the first release.
//!
//! That grammar has no comments, scripts or determinants, and it is frozen. A stored f therefore
//! keeps its meaning, whatever later releases learn to read or to refuse.

use super::limits::Allowance;
use super::page::NEW_PARAGRAPH;
use super::read::{Reading, read_polynomial_in, read_tokens, write_input};
use super::{Names, Style, frame, lexer};
use crate::algebra::Polynomial;

const DECLARATIONS: [&str; 7] = ["poly", "ideal", "def", "let", "var", "local", "const"];
/// What the lexer has learnt since.
#[rustfmt::skip]
const LATER_MARKS: [&str; 9] = [
    "\\det", "\\langle", "⟨", "\\left|", "\\allowbreak", "\\raggedright", "\\openup", "\\jot",
    NEW_PARAGRAPH,
];

/// `None` if the text is no formula of that grammar, and so was not stored by the program.
pub(crate) fn read_stored(text: &str, variables: &[String]) -> Option<Reading> {
    if LATER_MARKS.iter().any(|mark| text.contains(mark)) {
        return None;
    }
    let (code, mut notes) = (without_layout(text), Vec::new());
    let mut tokens = lexer::tokens(&code, Allowance::POLYNOMIAL, &mut notes).ok()?;
    frame::strip_with(&DECLARATIONS, &mut tokens, variables, &mut notes);
    read_tokens(&code, tokens, variables, notes).ok()
}

/// The text to store for f, and to show again: as it was typed if that means f in both grammars.
pub(crate) fn write_stored(typed: &str, f: &Polynomial, names: &Names) -> String {
    let is_f = |reading: Option<Reading>| reading.is_some_and(|read| read.polynomial == *f);
    let is_stored_f = |text: &str| is_f(read_stored(text, names.variables()));
    if is_stored_f(typed) && is_f(read_polynomial_in(typed, Some(names.variables())).ok()) {
        return typed.to_owned();
    }
    Some(write_input(f, names))
        .filter(|text| is_stored_f(text))
        .unwrap_or_else(|| names.printer(Style::Plain).operator(f))
}

/// Tabs, `&` and LaTeX's environments meant nothing, where they now make columns and matrices.
fn without_layout(text: &str) -> String {
    let (mut code, mut rest) = (String::new(), text);
    while let Some((before, command)) = rest.split_once('\\') {
        code += before;
        let name = command.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        if name == "begin" || name == "end" {
            code.push(' ');
            rest = command.split_once('}').map_or("", |(_, after)| after);
        } else {
            // The second backslash of `\\` starts no command.
            let length = usize::from(command.starts_with('\\'));
            code.extend(["\\", &command[..length]]);
            rest = &command[length..];
        }
    }
    (code + rest).replace(['\t', '&'], " ")
}
