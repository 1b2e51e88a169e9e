//! The parameters of a family, and the equations that they have to solve.

use std::ops::Range;

use super::characters::{bracket_step, folded, greek_letter};
use super::error::{ParseError, Result};
use super::guess::PLAIN_COORDINATES;
use super::lists::{read_variables, words};
use super::names::{self, Names};
use super::read::read_operator;
use crate::algebra::Polynomial;

/// Single letters that stand for coordinates more often than for coefficients.
const OTHER_COORDINATES: &str = "uv";

/// Reads `a,b`, which must name something.
pub(crate) fn read_parameters(text: &str) -> Result<Vec<String>> {
    Some(read_variables(text)?).filter(|list| !list.is_empty()).ok_or_else(|| {
        ParseError::new(0..text.len(), "no parameter is named").suggest("write them like a,b")
    })
}

/// The place of an entry in a list that has been read.
pub(crate) fn place_of_parameter(text: &str, index: usize) -> Range<usize> {
    words(text).ok().and_then(|words| Some(words.get(index)?.1.clone())).unwrap_or(0..text.len())
}

/// Reads `a^2=2, b=a+1` as differences. The first `count` of the names are the parameters.
pub(crate) fn read_equations(text: &str, names: &Names, count: usize) -> Result<Vec<Polynomial>> {
    let signs = ["!=", "<>", "<", ">", "≠", "≤", "≥", "\\neq", "\\ne"];
    if let Some((start, sign)) = signs.iter().find_map(|sign| Some((text.find(sign)?, sign))) {
        return Err(ParseError::new(start..start + sign.len(), "only equations are allowed")
            .suggest("the cases tell where a polynomial does not vanish"));
    }
    let mut equations = Vec::new();
    for item in parts(text, 0..text.len(), ",;").into_iter().filter(|item| !item.is_empty()) {
        let mut sides = parts(text, item, "=");
        // The gap in `==`.
        sides.retain(|side| {
            !(side.is_empty()
                && text[..side.start].ends_with('=')
                && text[side.end..].starts_with('='))
        });
        let read = |side: &Range<usize>| {
            read_side(&text[side.clone()], names, count).map_err(|error| error.shifted(side.start))
        };
        let sides: Vec<_> = sides.iter().map(read).collect::<Result<_>>()?;
        if let [only] = &sides[..] {
            equations.push(only.clone());
        }
        for pair in sides.windows(2) {
            let mut difference = (*pair[0]).clone();
            difference -= &pair[1];
            equations.extend(Polynomial::new(difference));
        }
    }
    equations.retain(|equation| !equation.is_zero());
    Ok(equations)
}

fn read_side(text: &str, names: &Names, count: usize) -> Result<Polynomial> {
    let parameters = Names::new(names.variables()[..count].to_vec());
    let hint = format!("the parameters are {}", parameters.variables().join(", "));
    let side = read_operator(text, &parameters).map_err(|error| {
        let word = text.get(error.span.clone()).unwrap_or_default();
        let is_name =
            word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric);
        match is_name && !error.reason.starts_with("a root") {
            true => {
                ParseError::new(error.span, format!("{word} is not a parameter")).suggest(&hint)
            }
            false => error,
        }
    })?;
    let side = Polynomial::new(side).ok_or_else(|| {
        ParseError::new(0..text.len(), "a polynomial in the parameters is expected").suggest(&hint)
    })?;
    let terms = side.terms().map(|(monomial, c)| {
        ([monomial.x_exponents(), &vec![0; names.dimension() - count]].concat(), c.clone())
    });
    Ok(Polynomial::from_terms(names.dimension(), terms))
}

/// What lies between the `marks` outside all brackets, without the spaces around it.
fn parts(text: &str, span: Range<usize>, marks: &str) -> Vec<Range<usize>> {
    let trimmed = |part: Range<usize>| {
        let start = part.end - text[part.clone()].trim_start().len();
        start..start + text[part].trim().len()
    };
    let (mut parts, mut start, mut depth) = (Vec::new(), span.start, 0);
    for (offset, c) in text[span.clone()].char_indices() {
        depth += bracket_step(folded(c));
        if depth <= 0 && marks.contains(folded(c)) {
            parts.push(trimmed(start..span.start + offset));
            start = span.start + offset + c.len_utf8();
        }
    }
    parts.push(trimmed(start..span.end));
    parts
}

/// The variables that look like coefficients: letters such as a, t or lambda, beside x or y.
pub(crate) fn likely_parameters(names: &Names) -> Vec<&str> {
    let is_among = |letters: &str, all: &str| letters.len() == 1 && all.contains(letters);
    let letters = |name: &&str| names::split(name).0.to_lowercase();
    let all = || names.variables().iter().map(String::as_str);
    let is_likely = |name: &&str| match letters(name) {
        own if is_among(&own, PLAIN_COORDINATES) || is_among(&own, OTHER_COORDINATES) => false,
        own => own.len() == 1 || greek_letter(&own).is_some(),
    };
    let has_coordinates = all().any(|name| is_among(&letters(&name), "xy"));
    all().filter(|name| has_coordinates && is_likely(name)).collect()
}
