//! The lines of a list: a polynomial, perhaps with a label before it and a point or a name after it.
//!
//! Side by side, factors multiply. So what may be either a label or a factor is judged by the other
//! lines, and refused where they do not tell.

mod pieces;

use pieces::{
    after_number, ends_operand, first_word, has_word, in_brackets, is_coordinate, is_date,
    is_ordinal, starts_operand,
};

use super::lines::{Content, Inquiry};
use super::rows::unquoted;
use super::separator::SAMPLE;
use crate::notation::{Shape, clipped, is_keyword, is_script, without_trailing_comment};

/// They show that words are a sentence, and no name.
#[rustfmt::skip]
const SMALL_WORDS: [&str; 16] = [
    "of", "in", "at", "on", "to", "by", "is", "for", "the", "and",
    "with", "from", "like", "near", "over", "are",
];
/// The most words in a name.
const WORDS: usize = 8;

/// A name, and the rest of the line; or why the line is unclear.
type Cut<'a> = Option<Result<(&'a str, &'a str), String>>;

/// How the lines of a list start.
pub struct Labels<'a> {
    variables: &'a [String],
    /// All with `- `.
    has_dashes: bool,
    /// Some with different labels in brackets.
    has_brackets: bool,
    /// Where they count up: the first number.
    first_number: Option<u64>,
    /// All with different letters, such as `f1`.
    has_letters: bool,
}

impl<'a> Labels<'a> {
    pub fn of<'t>(lines: impl Iterator<Item = &'t str>, variables: &'a [String]) -> Self {
        let lines: Vec<&str> = lines
            .take(SAMPLE)
            .map(str::trim)
            .filter(|line| Shape::of(line, variables) == Shape::Formula)
            .collect();
        let differ = |labels: Vec<&str>| {
            labels.len() > 1 && labels.windows(2).all(|pair| pair[0] != pair[1])
        };
        let bracketed = lines
            .iter()
            .filter_map(|line| Some(in_brackets(line)?.0))
            .filter(|label| is_ordinal(label) && !is_coordinate(label));
        let numbers: Vec<u64> =
            lines.iter().filter_map(|line| after_number(line)?.0.parse().ok()).collect();
        let counts_up = numbers.len() > 1
            && numbers[0].checked_add(1) == Some(numbers[1])
            && (numbers[0] < 2 || numbers.len() == lines.len());
        let letters = lines.iter().map(|line| {
            first_word(line)
                .filter(|(word, rest)| {
                    Shape::of(word, variables) == Shape::Letters && !has_word(rest, word)
                })
                .map(|pair| pair.0)
        });
        Self {
            variables,
            has_dashes: lines.len() > 1 && lines.iter().all(|line| line.starts_with("- ")),
            has_brackets: differ(bracketed.collect()),
            first_number: counts_up.then(|| numbers[0]),
            has_letters: letters.collect::<Option<_>>().is_some_and(differ),
        }
    }

    pub fn read(&self, line: &str) -> Content {
        let (text, point) = at_sign(unquoted(line.trim_end_matches([',', '\t'])));
        let mut rest = self.without_bullet(text);
        let mut names = Vec::new();
        for cut in [
            Self::ordinal,
            Self::before_colon,
            Self::leading_words,
            Self::ordinal,
            Self::trailing_words,
        ] {
            match cut(self, rest) {
                Some(Ok((name, others))) => {
                    names.push(name);
                    rest = others;
                }
                Some(Err(reason)) => return Content::Polynomial(None, Err(reason)),
                None => {}
            }
        }
        // As in `Version: 2` and `Author: N.N.`.
        let is_field = names.iter().any(|name| {
            self.shape(name) == Shape::Words && !name.contains(|c: char| c.is_ascii_digit())
        });
        match self.shape(rest) {
            Shape::Words if point.is_none() => Content::Words,
            Shape::Number if is_date(rest) => Content::Words,
            Shape::Number | Shape::Point | Shape::Letters if is_field => Content::Words,
            _ if is_field
                && rest.starts_with(char::is_uppercase)
                && !rest.contains(['^', '*', '+', '-', '=', '(']) =>
            {
                Content::Words
            }
            _ => Content::Polynomial(
                (!names.is_empty()).then(|| names.join(" ")),
                self.inquiry(rest, point),
            ),
        }
    }

    /// The cell of a table, whose label has a column of its own.
    pub fn read_cell(&self, cell: &str) -> Result<Inquiry, String> {
        let (f, point) = at_sign(cell);
        match self.leading_words(f).or_else(|| self.trailing_words(f)) {
            Some(cut) => Err(cut.map_or_else(|reason| reason, |(name, _)| label_or_factor(name))),
            None => self.inquiry(f, point),
        }
    }

    fn inquiry(&self, text: &str, point: Option<&str>) -> Result<Inquiry, String> {
        let inquiry = |f: &str, point: Option<&str>| Inquiry {
            member: None,
            f: f.trim().to_owned(),
            point: point.map(String::from),
            ..Inquiry::default()
        };
        let ends = text
            .rmatch_indices(' ')
            .take(WORDS)
            .map(|(place, _)| (text[..place].trim_end(), &text[place + 1..]));
        let ends = ends.filter(|(f, end)| {
            point.is_none()
                && ends_operand(f)
                && self.shape(end) == Shape::Point
                && !is_keyword(f)
                && !f.contains(['=', ';'])
        });
        match ends.last() {
            Some((f, end)) if f.ends_with(" at") => {
                Ok(inquiry(&f[..f.len() - " at".len()], Some(end)))
            }
            Some((f, end)) if !end.contains('=') && end.contains(['(', 'o']) => {
                Ok(inquiry(f, Some(end)))
            }
            Some((_, end)) if end.contains('=') && !end.contains(" =") => Err(format!(
                "{} may be a point, or the end of an equation; put @ before a point, or * in a product",
                clipped(end, 40)
            )),
            _ => Ok(inquiry(text, point)),
        }
    }

    fn shape(&self, text: &str) -> Shape {
        Shape::of(text, self.variables)
    }

    fn without_bullet<'t>(&self, text: &'t str) -> &'t str {
        let dash = self.has_dashes.then_some("- ");
        let bullets = ["* ", "•", "· ", "◦", "\\item"].into_iter().chain(dash);
        bullets.filter_map(|bullet| text.strip_prefix(bullet)).next().unwrap_or(text).trim_start()
    }

    /// `(a)`, `[1]`, `(E6)`, `iv)`, `2.` and, where the lines count up, `2`.
    fn ordinal<'t>(&self, text: &'t str) -> Cut<'t> {
        if let Some((label, rest)) = in_brackets(text) {
            let label = in_brackets(label).map_or(label, |inner| inner.0);
            let (is_spaced, rest) = (rest.starts_with(char::is_whitespace), rest.trim_start());
            let is_name = self.is_name(label);
            if !starts_operand(rest) || !(is_name || is_ordinal(label)) || label.starts_with("0.") {
                return None;
            }
            let is_letter = label.starts_with(char::is_alphabetic);
            return match (is_coordinate(label), self.has_brackets) {
                _ if is_name => Some(Ok((label, rest))),
                // The fifth and the tenth in Roman numerals.
                (true, true) if is_spaced && has_word(rest, label) => {
                    Some(Err(label_or_factor(label)))
                }
                (true, true) if is_spaced && ["v", "x"].contains(&label) => Some(Ok((label, rest))),
                (true, _) => None,
                (_, false) if is_letter && (!is_spaced || has_word(rest, label)) => {
                    Some(Err(label_or_factor(label)))
                }
                (_, has_brackets) => (is_spaced || has_brackets).then_some(Ok((label, rest))),
            };
        }
        let closed = text
            .split_once(')')
            .filter(|(label, _)| is_ordinal(label) || self.is_name(label) && !label.contains('('));
        // Mathematica writes `2. x + 3. y`.
        let dotted =
            text.split_once(". ").filter(|(label, rest)| is_ordinal(label) && !rest.contains(". "));
        if let Some((label, rest)) = closed.or(dotted).filter(|(_, rest)| !rest.trim().is_empty()) {
            return Some(Ok((label, rest.trim_start())));
        }
        match (after_number(text), self.first_number) {
            (Some(cut @ ("0", _)), _) | (Some(cut), Some(0 | 1)) => Some(Ok(cut)),
            (Some((number, _)), Some(_)) => Some(Err(label_or_factor(number))),
            _ => first_word(text)
                .filter(|_| self.has_letters)
                .map(|(word, _)| Err(label_or_factor(word))),
        }
    }

    fn before_colon<'t>(&self, text: &'t str) -> Cut<'t> {
        let (name, rest) = text.split_once([':', '：'])?;
        let is_label = !name.contains(['=', '^', '*', ';'])
            && !rest.starts_with('=')
            && !rest.trim().is_empty()
            && !is_script(text);
        (is_label && name.matches(['(', '[']).count() == name.matches([')', ']']).count())
            .then(|| Ok((name.trim(), rest.trim_start())))
    }

    /// `E6 x^3+y^4`, `Whitney umbrella x^2-y^2*z`, `Row 14 x^5+y^5`
    fn leading_words<'t>(&self, text: &'t str) -> Cut<'t> {
        let (mut rest, mut last) = (text, "");
        for _ in 0..WORDS {
            let Some((word, after)) = rest.split_once(char::is_whitespace) else { break };
            let is_number = self.shape(word) == Shape::Number
                && is_ordinal(word)
                && starts_operand(after.trim_start());
            if !last.is_empty() && SMALL_WORDS.contains(&word) {
                return None;
            } else if !last.is_empty() && is_number && last.contains(|c: char| !c.is_alphabetic()) {
                return Some(Err(label_or_factor(word)));
            } else if !(self.is_name(word) || (is_number && !last.is_empty())) {
                break;
            }
            (rest, last) = (after.trim_start(), word);
        }
        let name = text[..text.len() - rest.len()].trim_end();
        let dashed = ["- ", "– ", "— "].iter().find_map(|dash| rest.strip_prefix(dash));
        self.named(name, dashed.unwrap_or(rest), dashed.is_some())
    }

    /// `x^3+y^4 E6`, `x^2+y^3 (the cusp)`
    fn trailing_words<'t>(&self, text: &'t str) -> Cut<'t> {
        let cuts = text
            .rmatch_indices(' ')
            .take(WORDS)
            .map(|(place, _)| (text[..place].trim_end(), &text[place + 1..]));
        let cuts = cuts.map(|(f, end)| {
            (
                f,
                in_brackets(end)
                    .filter(|inside| inside.1.is_empty())
                    .map_or(end, |inside| inside.0),
            )
        });
        let is_name = |name: &str| {
            name.split(' ').next().is_some_and(|first| self.is_name(first)) && self.is_name(name)
        };
        let (f, name) = cuts.filter(|(_, name)| is_name(name)).last()?;
        let dashed = [" -", " –", " —"].iter().find_map(|dash| f.strip_suffix(dash));
        let f = dashed.unwrap_or(f);
        self.named(name, f, dashed.is_some())
            .filter(|_| ends_operand(f) && f.contains(['^', '*', '+']) && !is_script(text))
    }

    /// In `A1 x + A2 y`, the first word is a coefficient like the other.
    fn named<'t>(&self, name: &'t str, f: &'t str, has_dash: bool) -> Cut<'t> {
        let letters = name
            .split(|c: char| !c.is_alphabetic())
            .next()
            .filter(|letters| !letters.is_empty())?;
        let is_named =
            starts_operand(f) && self.shape(f) == Shape::Formula && !has_word(f, letters);
        is_named.then(|| if has_dash { Err(label_or_factor(name)) } else { Ok((name, f)) })
    }

    fn is_name(&self, text: &str) -> bool {
        let first = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or(text);
        !text.contains(['^', '*', '+', '=', ';'])
            && !is_keyword(first)
            && self.shape(text) == Shape::Words
    }
}

fn label_or_factor(label: &str) -> String {
    format!(
        "{} may be a label, or a part of f; put a colon after a label before f, or leave no spaces in f",
        clipped(label, 40)
    )
}

/// The text before and after an `@`, without a comment.
fn at_sign(text: &str) -> (&str, Option<&str>) {
    let text = without_trailing_comment(text);
    text.split_once(['@', '＠']).map_or((text, None), |(f, point)| (f.trim_end(), Some(point)))
}
