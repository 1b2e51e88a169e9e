//! The comments of Macaulay2, Singular, Risa/Asir, Python, Mathematica and LaTeX.
//!
//! A comment is overwritten with spaces, so that every other byte keeps its place. `--`, `//` and
//! `%` are operators too, and where a formula follows one of them the text is refused.

mod marks;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::characters::folded;
use super::error::{ParseError, Result};

const BLOCKS: [(&str, &str); 5] =
    [("/*", "*/"), ("(*", "*)"), ("-*", "*-"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
/// The dashes are what word processors make of `--`.
const MARKS: [&str; 7] = ["#", "＃", "--", "//", "%", " – ", " — "];

/// The text without its comments. Listed `variables` are never taken for the words of a remark.
pub(super) fn blanked<'a>(text: &'a str, variables: &[String]) -> Result<Cow<'a, str>> {
    let mut openings = MARKS.into_iter().chain(BLOCKS.map(|block| block.0));
    if !openings.any(|opening| text.contains(opening)) {
        return Ok(text.into());
    }
    let mut blanked = text.to_owned();
    for comment in Comments::new(text, variables) {
        blank(&mut blanked, comment?.span);
    }
    Ok(blanked.into())
}

/// The text without its block comments and the comments that fill a line. The others are left,
/// since in a table they may be part of a cell.
pub(crate) fn without_comment_lines(text: &str) -> String {
    let mut blanked = text.to_owned();
    for comment in Comments::new(text, &[]).flatten().filter(|comment| !comment.is_trailing) {
        blank(&mut blanked, comment.span);
    }
    blanked
}

/// A line up to the comment that ends it.
pub(crate) fn without_trailing_comment(line: &str) -> &str {
    let comment = Comments::new(line, &[]).flatten().find(|comment| comment.span.end == line.len());
    comment.map_or(line, |comment| line[..comment.span.start].trim_end())
}

/// Overwrites all but the ends of lines with spaces.
pub(super) fn blank(text: &mut String, span: Range<usize>) {
    let spaces = text[span.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    text.replace_range(span, &spaces.collect::<String>());
}

struct Comment {
    span: Range<usize>,
    /// Whether it runs to the end of a line that has code before it.
    is_trailing: bool,
}

struct Comments<'a> {
    text: &'a str,
    position: usize,
    variables: &'a [String],
    /// The runs of letters in the code so far.
    seen: FxHashSet<&'a str>,
    /// Where the code of this line starts, if it has any.
    line_start: Option<usize>,
    /// The last character of code.
    last: Option<char>,
    /// Whether the code so far has a command of LaTeX's.
    is_latex: bool,
    /// Set by the first block that is never closed, to spare the search for the others' ends.
    has_unclosed_block: bool,
}

impl Iterator for Comments<'_> {
    type Item = Result<Comment>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.position < self.text.len() {
            if let Some(comment) = self.block().or_else(|| self.line_comment()) {
                return Some(comment);
            }
            self.step_over_code();
        }
        None
    }
}

impl<'a> Comments<'a> {
    fn new(text: &'a str, variables: &'a [String]) -> Self {
        let seen = FxHashSet::default();
        Self {
            text,
            position: 0,
            variables,
            seen,
            line_start: None,
            last: None,
            is_latex: false,
            has_unclosed_block: false,
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn step_over_code(&mut self) {
        let rest = self.rest();
        let mut characters = rest.chars();
        let Some(c) = characters.next() else { return };
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = match c {
            '\\' => 1 + characters.next().filter(|&c| c != '\n').map_or(0, char::len_utf8),
            // A string that is an argument, as in print("# of terms").
            '"' if self.last == Some('(') => rest[1..]
                .find(['"', '\n'])
                .filter(|&end| &rest[end + 1..end + 2] == "\"")
                .map_or(1, |end| end + 2),
            _ if letters > 0 => {
                self.seen.insert(&rest[..letters]);
                letters
            }
            _ => c.len_utf8(),
        };
        self.is_latex |= c == '\\' && rest[1..].starts_with(char::is_alphabetic);
        if c == '\n' {
            self.line_start = None;
        } else if !folded(c).is_whitespace() {
            self.line_start.get_or_insert(self.position);
            self.last = Some(c);
        }
        self.position += length;
    }

    fn block(&mut self) -> Option<Result<Comment>> {
        let (start, rest) = (self.position, self.rest());
        let &(open, close) = BLOCKS.iter().find(|block| rest.starts_with(block.0))?;
        // Three quotes within a line are primes or hold the formula, and (*) marks a footnote.
        if (open == close && self.line_start.is_some())
            || rest.starts_with("(*)")
            || self.has_unclosed_block
        {
            return None;
        }
        let mut depth = 1;
        self.position += open.len();
        while let Some(c) = self.rest().chars().next() {
            let (closes, nests) =
                (self.rest().starts_with(close), open == "(*" && self.rest().starts_with(open));
            depth += i32::from(nests) - i32::from(closes);
            self.position += if closes || nests { close.len() } else { c.len_utf8() };
            if depth == 0 {
                return Some(Ok(Comment { span: start..self.position, is_trailing: false }));
            }
        }
        (self.position, self.has_unclosed_block) = (start + open.len(), true);
        let error = ParseError::new(
            start..self.position,
            format!("{open} starts a comment that is never closed"),
        );
        Some(Err(error.suggest(format!("close it with {close}"))))
    }

    fn line_comment(&mut self) -> Option<Result<Comment>> {
        let (start, rest) = (self.position, self.rest());
        let mark = MARKS.into_iter().find(|mark| rest.starts_with(mark))?;
        let is_comment = match mark {
            "#" | "＃" => Some(true),
            "--" => self.are_dashes_a_comment(),
            "//" | "%" => self.is_no_quotient(mark).then_some(true),
            _ => (self.line_start.is_none() || !self.starts_with_a_word(mark)).then_some(false),
        };
        if is_comment == Some(false) {
            return None;
        }
        let error = is_comment.is_none().then(|| self.both_readings(mark));
        self.position += rest.find('\n').unwrap_or(rest.len());
        let comment =
            Comment { span: start..self.position, is_trailing: self.line_start.is_some() };
        Some(error.map_or(Ok(comment), Err))
    }
}
