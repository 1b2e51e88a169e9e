//! Mistakes in a text, and how they are shown.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// Characters shown on each side of a mistake.
const CONTEXT: usize = 36;

pub(super) type Result<T> = std::result::Result<T, ParseError>;

/// Why a text could not be read, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}{}", suggestion.as_ref().map(|hint| format!("; {hint}")).unwrap_or_default())]
#[non_exhaustive]
pub struct ParseError {
    /// Which text, where several were read together.
    pub input: usize,
    /// The bytes at fault. It is empty where something is missing.
    pub span: Range<usize>,
    /// What is wrong.
    pub reason: String,
    /// What to write instead.
    pub suggestion: Option<String>,
}

impl ParseError {
    pub(crate) fn new(span: Range<usize>, reason: impl Into<String>) -> Self {
        Self { input: 0, span, reason: visible(&reason.into()), suggestion: None }
    }

    pub(crate) fn suggest(mut self, suggestion: impl Into<String>) -> Self {
        self.suggestion = Some(visible(&suggestion.into()));
        self
    }

    pub(super) fn limit(span: Range<usize>, limit: impl std::fmt::Display, of: &str) -> Self {
        Self::new(span, format!("this passes the limit of {limit} {of}"))
    }

    pub(super) fn too_many_terms(span: Range<usize>) -> Self {
        Self::limit(span, super::limits::TERMS, "terms when expanded")
    }

    pub(super) fn root(span: Range<usize>) -> Self {
        Self::new(span, "a root is not allowed: coefficients are rational, and exponents whole")
            .suggest("scaling a variable often removes a root, and keeps the b-function")
    }

    pub(super) fn new_line(span: Range<usize>) -> Self {
        Self::new(span, "one polynomial is expected, but a new line starts another")
            .suggest("join the lines with + or *")
    }

    pub(super) fn not_a_square_matrix(span: Range<usize>) -> Self {
        Self::new(span, "a determinant needs a square matrix")
            .suggest("write it like det(matrix{{a,b},{c,d}})")
    }

    /// For an error in a part of a text that starts at `offset`.
    pub(crate) fn shifted(mut self, offset: usize) -> Self {
        self.span = self.span.start + offset..self.span.end + offset;
        self
    }

    /// "column 5", or "line 2, column 5" in a text of several lines. Both count from 1.
    pub(crate) fn place(&self, text: &str) -> String {
        let line = self.line_in(text);
        let column = text[line.start..self.span.start].chars().count() + 1;
        match text.contains('\n') {
            true => {
                format!("line {}, column {column}", text[..line.start].matches('\n').count() + 1)
            }
            false => format!("column {column}"),
        }
    }

    /// The bytes of the line on which the mistake starts.
    fn line_in(&self, text: &str) -> Range<usize> {
        let (before, after) = text.split_at(self.span.start);
        let start = before.rfind('\n').map_or(0, |end| end + 1);
        start..before.len() + after.find('\n').unwrap_or(after.len())
    }

    /// The part of its line around the mistake, and a line with carets under it.
    pub(crate) fn excerpt(&self, text: &str) -> [String; 2] {
        let flat = |part: &str| visible(&part.replace(['\n', '\r', '\t'], " "));
        let line = self.line_in(text);
        let end = self.span.end.min(line.end);
        let before = &text[line.start..self.span.start];
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((start, _)) => format!("...{}", flat(&before[start..])),
            None => flat(before),
        };
        let fault = flat(&clipped(&text[self.span.start..end], CONTEXT));
        let after = flat(&clipped(&text[end..line.end], CONTEXT));
        let carets = " ".repeat(before.width()) + &"^".repeat(fault.width().max(1));
        [format!("{before}{fault}{}", after.trim_end()), carets]
    }
}

/// At most `length` characters of the text, and dots if there were more.
pub(crate) fn clipped(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// The text with escapes in place of the characters that would steer a terminal.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers_a_terminal(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Control characters, and those that break or reorder a line.
pub(crate) fn steers_a_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
