//! Whether a file is a table, and what parts its columns.
//!
//! Formulas have commas, semicolons and spaces of their own, so a character counts only where it
//! stands between cells on most lines.

use super::headings;
use super::lines::Line;
use crate::cli::arguments::Columns;
use crate::notation::{self, Shape, without_trailing_comment};

/// How many lines decide.
pub const SAMPLE: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Character(u8),
    /// Any run of spaces.
    Spaces,
    /// Two spaces or more, as in aligned columns.
    Gap,
}

/// Those that are least likely to stand inside a cell come first.
const ALL: [Separator; 7] = [
    Separator::Character(b'\t'),
    Separator::Character(b'|'),
    Separator::Character(b'&'),
    Separator::Character(b';'),
    Separator::Character(b','),
    Separator::Spaces,
    Separator::Gap,
];

impl Separator {
    /// Excel's `sep=;`.
    pub fn announced_by(line: &str) -> Option<Self> {
        match line.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
            &[byte] => Some(Self::Character(byte)),
            _ => None,
        }
    }

    pub fn of(lines: &[Line], columns: &Columns, variables: &[String]) -> Option<Self> {
        let lines: Vec<&str> = lines.iter().take(SAMPLE).map(|line| line.text.as_str()).collect();
        let by_header = ALL.into_iter().find(|separator| separator.parts_a_header(&lines, columns));
        by_header.or_else(|| {
            ALL.into_iter().find(|separator| separator.parts_most(&lines, columns, variables))
        })
    }

    /// The pieces between the separators that stand outside brackets and quotes.
    pub fn split(self, line: &str) -> Vec<&str> {
        let (mut cells, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0_usize, false);
        for (place, c) in line.char_indices() {
            is_quoted ^= c == '"';
            match c {
                _ if is_quoted || place < start => {}
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ if depth > 0 && c != '\t' => {}
                _ => {
                    if let Some(length) = self.length_at(&line[start..place], &line[place..]) {
                        cells.push(line[start..place].trim());
                        start = place + length;
                    }
                }
            }
        }
        cells.push(line[start..].trim());
        cells
    }

    /// Its length, if it stands at the start of `rest` and ends the cell `before`.
    fn length_at(self, before: &str, rest: &str) -> Option<usize> {
        let length = match self {
            Self::Character(byte) => usize::from(rest.as_bytes()[0] == byte),
            _ if before.ends_with(' ') => 0,
            _ => rest.len() - rest.trim_start_matches(' ').len(),
        };
        let is_in_formula = || {
            let after = rest[length..].trim_start();
            before.trim_end().ends_with(['+', '-', '*', '/', '^', '=', '@', ','])
                || after.starts_with(['+', '*', '/', '^', '=', '@'])
                || after.starts_with("- ")
        };
        let parts = match self {
            _ if length == 0 => false,
            Self::Gap => length > 1 && !is_in_formula(),
            Self::Character(b'&') | Self::Spaces => !is_in_formula(),
            Self::Character(_) => true,
        };
        parts.then_some(length)
    }

    fn parts_a_header(self, lines: &[&str], columns: &Columns) -> bool {
        let is_header = |line: &&str| {
            let cells = self.split(line);
            let is_heading =
                |cell: &&str| headings::is_f(cell) || columns.names_f(cell.trim_matches('"'));
            cells.len() > 1
                && cells.iter().any(is_heading)
                && !line.contains(['^', '='])
                && !line.starts_with('#')
        };
        let Some(place) = lines.iter().take(headings::TITLE_LINES).position(is_header) else {
            return false;
        };
        let header = self.split(lines[place]);
        let body = &lines[place + 1..];
        let mut widths = body.iter().map(|line| self.split(before_point(line)).len());
        let has_known_headings = header.iter().filter(|cell| headings::is_known(cell)).count() > 1;
        if self != Self::Spaces {
            return has_known_headings || widths.any(|width| width >= header.len());
        }
        // Any title has spaces too. R and pandas print row numbers, which have no heading.
        let is_numbered =
            body.iter().all(|line| line.starts_with(|c: char| c == '"' || c.is_ascii_digit()));
        let is_even = widths.clone().all(|width| width == header.len())
            || (is_numbered && widths.all(|width| width == header.len() + 1));
        is_even
            && (has_known_headings
                || lines[place].starts_with('"')
                || header.iter().any(|cell| headings::plain(cell) == "f"))
    }

    fn parts_most(self, lines: &[&str], columns: &Columns, variables: &[String]) -> bool {
        let (mut parted, mut whole) = (0, 0);
        for line in lines.iter().filter(|line| !line.starts_with('#')) {
            let line = without_remark(line);
            let cells = self.split(before_point(line));
            let width = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
            // `0,5*x^2` speaks for neither.
            if self == Self::Character(b',')
                && columns.f.is_none()
                && width > 1
                && cells.windows(2).all(is_decimal_comma)
            {
                continue;
            }
            let is_parted = width > 1
                && match self {
                    Self::Spaces => line.contains("\" \""),
                    Self::Character(b',' | b';') => !notation::is_script(line),
                    _ => true,
                };
            if is_parted {
                let may_be_f = |cell: &&str| {
                    matches!(Shape::of(cell, variables), Shape::Formula | Shape::Letters)
                };
                parted += usize::from(cells.iter().any(may_be_f));
            } else {
                whole += usize::from(Shape::of(line, variables) != Shape::Words);
            }
        }
        // A tab has no place in a formula.
        parted > whole || (parted > 0 && self == Self::Character(b'\t'))
    }
}

/// The text up to its comment. The `#` of `Example #1` starts none.
pub fn without_remark(text: &str) -> &str {
    let kept = without_trailing_comment(text);
    let number = text[kept.len()..].trim_start().strip_prefix('#');
    if number.is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit())) {
        text
    } else {
        kept
    }
}

/// Whether the comma between two cells may be that of `0,5*x`.
fn is_decimal_comma(pair: &[&str]) -> bool {
    let head = pair[0].trim_end_matches(|c: char| c.is_ascii_digit());
    head.len() < pair[0].len()
        && !head.ends_with(|c: char| c.is_alphabetic() || "_^".contains(c))
        && pair[1].starts_with(|c: char| c.is_ascii_digit())
}

/// A point has commas of its own.
fn before_point(line: &str) -> &str {
    line.split(['@', '＠']).next().unwrap_or(line)
}
