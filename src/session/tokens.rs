//! What RON's parser throws away: the comments of a text, and where and how its strings are spelled.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Comment,
    /// A string, in quotes.
    Quoted,
    /// A string in `r"…"`, which has no escapes.
    Raw,
    Word,
    Other(char),
}

/// Splits any text. A string or a comment that is not closed runs to the end.
pub fn tokens(text: &str) -> impl Iterator<Item = (Kind, Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (end, &text[end..]);
        let (kind, length) = match rest.chars().next()? {
            '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n')),
            '/' if rest.starts_with("/*") => (Kind::Comment, block_length(rest)),
            '"' => (Kind::Quoted, quoted_length(rest)),
            'r' if rest[1..].trim_start_matches('#').starts_with('"') => {
                (Kind::Raw, raw_length(rest))
            }
            first if is_in_word(first) => (Kind::Word, rest.find(|c| !is_in_word(c))),
            first => (Kind::Other(first), Some(first.len_utf8())),
        };
        end += length.unwrap_or(rest.len());
        Some((kind, start..end))
    })
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Block comments nest.
fn block_length(text: &str) -> Option<usize> {
    let (mut depth, mut length) = (1, "/*".len());
    while depth > 0 {
        match text.as_bytes().get(length..length + 2)? {
            b"/*" => (depth, length) = (depth + 1, length + 2),
            b"*/" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 1;
    loop {
        match text.as_bytes().get(length)? {
            b'"' => return Some(length + 1),
            b'\\' => length += 2,
            _ => length += 1,
        }
    }
}

fn raw_length(text: &str) -> Option<usize> {
    let (hashes, inside) = text[1..].split_once('"')?;
    Some(text.len() - inside.split_once(&format!("\"{hashes}"))?.1.len())
}

/// Each comment with its marks, and a line end after it.
pub fn comments_of(text: &str) -> String {
    let comments = tokens(text).filter(|(kind, _)| *kind == Kind::Comment);
    comments.flat_map(|(_, span)| [&text[span], "\n"]).collect()
}

pub fn without_comments(text: &str) -> String {
    tokens(text).filter(|(kind, _)| *kind != Kind::Comment).map(|(_, span)| &text[span]).collect()
}

/// A string of a session file, and what it belongs to.
pub struct Literal<'a> {
    /// With its quotes.
    pub spelling: &'a str,
    pub start: usize,
    /// The field of the session that it lies in.
    pub section: &'a str,
    /// The index of its run in `runs`.
    pub run: Option<usize>,
    /// The field or the verdict that it is the value of.
    pub key: &'a str,
}

pub fn literals(text: &str) -> impl Iterator<Item = Literal<'_>> {
    let (mut depth, mut runs_closed, mut section, mut key) = (0, 0, "", "");
    tokens(text).filter_map(move |(kind, span)| {
        let (start, spelling) = (span.start, &text[span]);
        match kind {
            Kind::Word if spelling != "Some" => key = spelling,
            Kind::Other(':') if depth == 1 => section = key,
            Kind::Other('(' | '[') => depth += 1,
            Kind::Other(')' | ']') => {
                depth -= 1;
                runs_closed += usize::from(depth == 2 && section == "runs");
            }
            Kind::Quoted | Kind::Raw => {
                let run = (section == "runs").then_some(runs_closed);
                return Some(Literal { spelling, start, section, run, key });
            }
            _ => {}
        }
        None
    })
}

impl<'a> Literal<'a> {
    /// The place of each backslash that starts an escape, and all that follows it.
    pub fn escapes(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let spelling = if self.spelling.starts_with('"') { self.spelling } else { "" };
        let (start, mut free) = (self.start, 0);
        spelling.match_indices('\\').filter_map(move |(index, _)| {
            if index < free {
                return None;
            }
            free = index + 2;
            Some((start + index, &spelling[index + 1..]))
        })
    }

    pub fn value(&self) -> Option<String> {
        ron::from_str(self.spelling).ok()
    }

    /// The place in the file of the byte at `offset` in the value.
    pub fn place_of(&self, offset: usize) -> usize {
        let mut place = self.start + self.spelling.find('"').unwrap_or(0) + 1 + offset;
        for (start, rest) in self.escapes() {
            if start >= place {
                break;
            }
            // How much longer the escape is than what it stands for.
            place += match rest.strip_prefix("u{").and_then(|code| code.split_once('}')) {
                Some((code, _)) => {
                    let meant = u32::from_str_radix(code, 16).ok().and_then(char::from_u32);
                    r"\u{}".len() + code.len() - meant.map_or(0, char::len_utf8)
                }
                None if rest.starts_with('x') => r"\x00".len() - 1,
                None => 1,
            };
        }
        place
    }
}
