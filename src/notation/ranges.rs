//! The values that the letters of a template take: `p=4..7; a=0,1/2`.

use std::ops::Range;

use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::{ParseError, Result};
use super::lists::{read_number, read_variables};
use crate::algebra::Rational;

/// A larger sweep is refused.
const MOST_MEMBERS: usize = 100_000;

/// It keeps a long range of long numbers from filling the memory.
const MOST_BITS: u64 = 1_000;

const EXAMPLE: &str = "write it like p=4..7, a=0,1/2 or t=0..1:1/4";

/// Every choice of a value for each letter is a member. The last letter changes fastest.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ranges(Vec<Letter>);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Letter {
    pub name: String,
    /// The place of the name in its text.
    pub span: Range<usize>,
    values: Vec<Rational>,
    /// As they were typed.
    written: String,
}

impl Ranges {
    pub fn read(text: &str) -> Result<Self> {
        let signs: Vec<_> = text.match_indices('=').map(|sign| sign.0).collect();
        let names: Vec<_> = signs.iter().map(|&sign| name_before(text, sign)).collect();
        let before = names.first().map_or(text.len(), |name| name.start);
        if names.is_empty() || !text[..before].trim().is_empty() {
            return Err(
                ParseError::new(0..before, "a letter and its values are expected").suggest(EXAMPLE)
            );
        }
        let mut ranges = Self::default();
        for (index, span) in names.iter().cloned().enumerate() {
            let read = read_variables(&text[span.clone()]).map_err(|e| e.shifted(span.start))?;
            let Ok([name]) = <[String; 1]>::try_from(read) else {
                return Err(ParseError::new(span, "a letter is missing here").suggest(EXAMPLE));
            };
            if ranges.names().any(|earlier| earlier == name) {
                return Err(ParseError::new(span, format!("{name} is given twice")));
            }
            let (start, end) =
                (signs[index] + 1, names.get(index + 1).map_or(text.len(), |n| n.start));
            let list =
                text[start..end].trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c));
            let values = values(text, start..start + list.len(), MOST_MEMBERS / ranges.count())?;
            let written = list.split_whitespace().collect::<Vec<_>>().join(" ");
            ranges.0.push(Letter { name, span, values, written });
        }
        Ok(ranges)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|letter| letter.values.len()).product()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|letter| letter.name.as_str())
    }

    pub(super) fn letters(&self) -> &[Letter] {
        &self.0
    }

    /// The value of each letter in one member.
    pub fn values(&self, mut member: usize) -> Vec<&Rational> {
        let mut values = Vec::new();
        for letter in self.0.iter().rev() {
            values.insert(0, &letter.values[member % letter.values.len()]);
            member /= letter.values.len();
        }
        values
    }

    /// `p=4, a=1/2`
    pub fn label(&self, member: usize) -> String {
        let pairs = self.names().zip(self.values(member));
        pairs.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
    }

    /// A text that reads back as these.
    pub fn text(&self) -> String {
        let written = |letter: &Letter| format!("{}={}", letter.name, letter.written);
        self.0.iter().map(written).collect::<Vec<_>>().join("; ")
    }
}

fn name_before(text: &str, sign: usize) -> Range<usize> {
    let before = text[..sign].trim_end();
    let start = before.trim_end_matches(|c: char| !c.is_whitespace() && !",;=".contains(c)).len();
    start..before.len()
}

/// Numbers and ranges with commas between them; at most `room` of them.
fn values(text: &str, list: Range<usize>, room: usize) -> Result<Vec<Rational>> {
    let (mut values, mut start) = (Vec::new(), list.start);
    for item in text[list].split(',') {
        let span = start..start + item.len();
        start = span.end + 1;
        let (first, step, count) = progression(text, span.clone())?;
        if count > room - values.len() {
            return Err(ParseError::limit(span, MOST_MEMBERS, "members in a sweep")
                .suggest("sweep the family in parts"));
        }
        values.extend(std::iter::successors(Some(first), |value| Some(value + &step)).take(count));
    }
    Ok(values)
}

/// The first value, the step and the count of `a`, `a..b` or `a..b:step`.
fn progression(text: &str, span: Range<usize>) -> Result<(Rational, Rational, usize)> {
    let number = |span: Range<usize>| {
        if text[span.clone()].trim().is_empty() {
            return Err(ParseError::new(span, "a number is missing here").suggest(EXAMPLE));
        }
        let value = read_number(&text[span.clone()]).map_err(|error| error.shifted(span.start))?;
        match value.numer().bits().max(value.denom().bits()) > MOST_BITS {
            true => Err(ParseError::limit(span, MOST_BITS * 3 / 10, "digits in a value")),
            false => Ok(value),
        }
    };
    let find = |mark: &str| text[span.clone()].find(mark).map(|offset| span.start + offset);
    let Some(dots) = find("..") else { return Ok((number(span)?, Rational::zero(), 1)) };
    let after = dots + if text[dots..span.end].starts_with("...") { 3 } else { 2 };
    let colon = find(":").filter(|&colon| colon >= after);
    let (first, last) = (number(span.start..dots)?, number(after..colon.unwrap_or(span.end))?);
    let step = colon.map_or(Ok(Rational::one()), |colon| number(colon + 1..span.end))?;
    let mistake = |reason: &str| ParseError::new(span.clone(), reason);
    if step.is_zero() {
        return Err(mistake("the step cannot be 0"));
    }
    let steps = (&last - &first) / &step;
    if steps.is_negative() {
        return Err(mistake("this range is empty").suggest("to count down, write it like 7..4:-1"));
    } else if colon.is_none() && !steps.is_integer() {
        return Err(mistake("steps of 1 miss the end of this range")
            .suggest("give the step, as in 0..1/2:1/8"));
    }
    Ok((first, step, steps.to_integer().to_usize().unwrap_or(usize::MAX).saturating_add(1)))
}
