//! The short lists that go with a polynomial: its variables, a point, weights and a ranking.

use std::ops::Range;

use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::characters::{bracket_step, folded};
use super::error::{ParseError, Result, clipped};
use super::limits::Allowance;
use super::scanner::Scanner;
use super::spelling::{self, Ring};
use super::token::Kind;
use super::word::Word;
use super::{Names, Style, lexer, limits, parser};
use crate::algebra::{LocalOrder, Monomial, Polynomial, Rational, Variable};

/// Reads `x,y,z`, `x y z` or `(x, y, z)`.
pub(crate) fn read_variables(text: &str) -> Result<Vec<String>> {
    let mut variables = Vec::new();
    for (word, span) in words(text)? {
        if word.partial {
            return Err(ParseError::new(span, "a derivation cannot be a variable"));
        }
        if variables.contains(&word.name()) {
            return Err(ParseError::new(span, format!("{} is listed twice", word.name())));
        }
        if variables.len() == limits::VARIABLES {
            return Err(ParseError::limit(span, limits::VARIABLES, "variables"));
        }
        variables.push(word.name());
    }
    Ok(variables)
}

/// Reads `s,dx,dy,x,y` or `s > dx > dy > x > y`. Generators left out follow in the standard order.
pub(crate) fn read_ranking(text: &str, names: &Names) -> Result<Vec<Variable>> {
    let mut ranking = Vec::new();
    for (word, span) in words(text)? {
        let meaning = spelling::spell(&word, names, Ring::Operators);
        let Some(&[Kind::Generator(generator)]) = meaning.as_deref() else {
            let reason = format!(
                "{} is not {}, a variable or a derivation",
                &text[span.clone()],
                names.parameter()
            );
            return Err(ParseError::new(span, reason).suggest(names.suggestion_for(&word.name())));
        };
        if ranking.contains(&generator) {
            return Err(ParseError::new(span, format!("{} is listed twice", names.of(generator))));
        }
        ranking.push(generator);
    }
    let standard = LocalOrder::standard(names.dimension());
    let missing: Vec<_> = standard.ranking().iter().filter(|x| !ranking.contains(x)).collect();
    ranking.extend(missing);
    Ok(ranking)
}

/// Reads `x=1,y=-1/2`, `(1, -1/2)`, `origin` or nothing, and gives every coordinate.
pub(crate) fn read_point(text: &str, f: &Polynomial, names: &Names) -> Result<Vec<Rational>> {
    let point = read_stored_point(text, f, names)?;
    if has_too_many_terms_at(f, &point) {
        let whole = 0..text.len();
        return Err(ParseError::limit(whole, limits::TERMS, "terms once f is moved to the point"));
    }
    Ok(point)
}

/// As [`read_point`], without the limit on terms, which a saved run may have passed before it was set.
pub(crate) fn read_stored_point(
    text: &str,
    f: &Polynomial,
    names: &Names,
) -> Result<Vec<Rational>> {
    let mut point = vec![Rational::zero(); names.dimension()];
    if ["origin", "0"].contains(&text.trim().to_lowercase().as_str()) {
        return Ok(point);
    }
    let mut bits = 0;
    for (i, value, span) in assignments(text, names)? {
        let degree = f.terms().map(|(m, _)| m.exponent(Variable::X(i))).max().unwrap_or(0);
        // (x + a)^k has coefficients of about k times the size of a.
        let size = if value.is_zero() { 0 } else { value.numer().bits().max(value.denom().bits()) };
        bits += u64::from(degree) * size;
        if bits > Allowance::POLYNOMIAL.bits() {
            return Err(ParseError::limit(
                span,
                Allowance::POLYNOMIAL.digits,
                "digits once f is moved to the point",
            ));
        }
        point[i] = value;
    }
    Ok(point)
}

/// Moving a variable brings in all its lower powers. They count even if they then cancel, since
/// they are computed first.
fn has_too_many_terms_at(f: &Polynomial, point: &[Rational]) -> bool {
    let mut terms: Vec<Monomial> = f.terms().map(|(monomial, _)| monomial.clone()).collect();
    for x in (0..point.len()).filter(|&i| !point[i].is_zero()).map(Variable::X) {
        let mut degrees: FxHashMap<Monomial, u32> = FxHashMap::default();
        for monomial in terms.drain(..) {
            let exponent = monomial.exponent(x);
            let degree = degrees.entry(monomial.with(x, 0)).or_default();
            *degree = exponent.max(*degree);
        }
        if degrees.values().map(|&degree| u64::from(degree) + 1).sum::<u64>() > limits::TERMS as u64
        {
            return true;
        }
        for (others, degree) in degrees {
            terms.extend((0..=degree).map(|exponent| others.clone().with(x, exponent)));
        }
    }
    false
}

/// Whether the text has the form of a point, and not of one number.
pub(super) fn is_point(text: &str) -> bool {
    let is_number = |span: Range<usize>| {
        let number = text[span].replace("\\frac", "");
        number.contains(char::is_numeric) && !number.contains(char::is_alphabetic)
    };
    let is_assignment = |item: &Range<usize>| {
        split_at_sign(text, item.clone()).is_some_and(|(keys, values)| {
            let names = items(text, keys).into_iter().all(|key| {
                words(&text[key])
                    .is_ok_and(|words| matches!(&words[..], [(word, _)] if word.is_single()))
            });
            names && is_number(values)
        })
    };
    let entries = items(text, 0..text.len());
    text.trim().eq_ignore_ascii_case("origin")
        || entries.iter().all(is_assignment)
        || (entries.len() > 1 && entries.into_iter().all(is_number))
}

/// Reads `x=3,y=2` or `3,2`. Variables left out have weight 1.
pub(crate) fn read_weights(text: &str, names: &Names) -> Result<Vec<u32>> {
    let mut weights = vec![1; names.dimension()];
    for (i, value, span) in assignments(text, names)? {
        let weight = value.to_integer().to_u32().filter(|&w| w > 0 && value.is_integer());
        weights[i] =
            weight.ok_or_else(|| ParseError::new(span, "a weight is a positive whole number"))?;
    }
    Ok(weights)
}

/// Reads a rational number such as `-1/2` or `0.25`.
pub(crate) fn read_number(text: &str) -> Result<Rational> {
    let tokens = lexer::tokens(text, Allowance::POLYNOMIAL, &mut Vec::new())?;
    let is_foreign = |kind: &Kind| matches!(kind, Kind::Word(_) | Kind::Equals | Kind::Equation);
    if let Some(token) = tokens.iter().find(|token| is_foreign(&token.kind)) {
        return Err(ParseError::new(token.span.clone(), "a rational number is expected")
            .suggest("write it like 2, -1/2 or 0.25, with commas between the entries"));
    }
    let value = parser::evaluate(text, &tokens, 0, Allowance::POLYNOMIAL, &mut Vec::new())?;
    Ok(value.terms().map(|(_, coefficient)| coefficient).sum())
}

/// `x=1,y=-1/2` without the zeros, or `origin`.
pub(crate) fn write_point(point: &[Rational], names: &Names) -> String {
    let text = write_assignments(point, names, Rational::is_zero);
    if text.is_empty() { "origin".to_owned() } else { text }
}

/// `x=3,y=2` without the weights that are 1.
pub(crate) fn write_weights(weights: &[u32], names: &Names) -> String {
    write_assignments(weights, names, u32::is_one)
}

/// `s,dx,dy,x,y`
pub(crate) fn write_ranking(ranking: &[Variable], names: &Names) -> String {
    let printer = names.printer(Style::Plain);
    ranking.iter().map(|&generator| printer.generator(generator)).collect::<Vec<_>>().join(",")
}

fn write_assignments<T: std::fmt::Display>(
    values: &[T],
    names: &Names,
    omit: fn(&T) -> bool,
) -> String {
    let given = names.variables().iter().zip(values).filter(|(_, value)| !omit(value));
    given.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(",")
}

/// Names with commas, spaces or `>` between them.
pub(super) fn words(text: &str) -> Result<Vec<(Word, Range<usize>)>> {
    let mut scanner = Scanner::new(text);
    let mut words = Vec::new();
    let separates = |c: char| c.is_whitespace() || ",;>()[]{}$\"".contains(c);
    loop {
        scanner.take(|c| separates(c).then_some(c));
        let start = scanner.position;
        if scanner.peek().is_none() {
            return Ok(words);
        }
        let word = match scanner.eat("∂") || scanner.eat("\\partial") {
            true => Some(Word::scan_derivation(&mut scanner)),
            false => Word::scan(&mut scanner),
        };
        let ended = scanner.peek().is_none_or(separates);
        scanner.take(|c| (!separates(c)).then_some(c));
        let span = scanner.since(start);
        match word.filter(|word| ended && word.name().len() <= limits::NAME_LENGTH) {
            Some(word) => words.push((word, span)),
            None => {
                let reason = format!("{} is not a name", clipped(&text[span.clone()], 40));
                return Err(ParseError::new(span, reason).suggest(
                    "a name is letters and then perhaps an index, as in x, x1 or alpha_2",
                ));
            }
        }
    }
}

/// Numbers for the variables, all by name or all by position, each with its place in the text.
fn assignments(text: &str, names: &Names) -> Result<Vec<(usize, Rational, Range<usize>)>> {
    let whole = 0..text.len();
    let sides = |item: &Range<usize>| split_at_sign(text, item.clone());
    let mut entries = items(text, whole.clone());
    // (x, y) = (1, 2)
    if let [only] = &entries[..]
        && let Some((left, right)) = sides(only)
        && let (keys, values) = (items(text, left), items(text, right))
        && keys.len() == values.len()
    {
        return named(text, keys.into_iter().zip(values), names);
    }
    entries.pop_if(|item| Range::is_empty(item));
    match entries.iter().find(|item| sides(item).is_none()) {
        None => named(text, entries.iter().filter_map(sides), names),
        Some(item) if entries.iter().any(|item| sides(item).is_some()) => {
            Err(ParseError::new(item.clone(), "this entry names no variable")
                .suggest("write each entry like x=1/2, and decimals with a point"))
        }
        Some(_) => {
            let numbers = entries
                .iter()
                .enumerate()
                .map(|(i, item)| Ok((i, number(text, item)?, item.clone())));
            let numbers: Vec<_> = numbers.collect::<Result<_>>()?;
            if numbers.len() == names.dimension() {
                return Ok(numbers);
            }
            let reason =
                format!("{} numbers are expected, not {}", names.dimension(), numbers.len());
            Err(ParseError::new(whole, reason).suggest("or name the variables, as in x=1,y=-1/2"))
        }
    }
}

fn named(
    text: &str,
    entries: impl Iterator<Item = (Range<usize>, Range<usize>)>,
    names: &Names,
) -> Result<Vec<(usize, Rational, Range<usize>)>> {
    let mut values: Vec<(usize, Rational, Range<usize>)> = Vec::new();
    for (key, value) in entries {
        let found = words(&text[key.clone()]).map_err(|error| error.shifted(key.start))?;
        let [(word, _)] = &found[..] else {
            return Err(ParseError::new(key, "one variable is expected before the = sign"));
        };
        let name = word.name();
        let Some(Variable::X(i)) = names.find(&name).filter(|_| !word.partial) else {
            let error = ParseError::new(key, format!("f has no variable {name}"));
            return Err(error.suggest(names.suggestion_for(&name)));
        };
        if values.iter().any(|entry| entry.0 == i) {
            return Err(ParseError::new(key, format!("{name} is given twice")));
        }
        values.push((i, number(text, &value)?, value));
    }
    Ok(values)
}

fn number(text: &str, span: &Range<usize>) -> Result<Rational> {
    read_number(&text[span.clone()]).map_err(|error| error.shifted(span.start))
}

/// The sides of `x=1`, `x:1`, `x->1` or `x=>1`.
pub(super) fn split_at_sign(
    text: &str,
    item: Range<usize>,
) -> Option<(Range<usize>, Range<usize>)> {
    let mut scanner = Scanner { text: &text[..item.end], position: item.start };
    loop {
        let end = scanner.position;
        if ["->", "=>", ":=", "==", "=", ":", "→"].iter().any(|sign| scanner.eat(sign)) {
            return Some((item.start..end, scanner.position..item.end));
        }
        scanner.advance()?;
    }
}

/// The parts of a list, which may stand in one pair of brackets. Commas and semicolons part them,
/// and so does a space before `name=`.
pub(super) fn items(text: &str, list: Range<usize>) -> Vec<Range<usize>> {
    let list = unbracketed(text, trimmed(text, list));
    let (mut items, mut start) = (Vec::new(), list.start);
    let mut scanner = Scanner { text: &text[..list.end], position: list.start };
    let (mut depth, mut after_digit) = (0, false);
    loop {
        let end = scanner.position;
        let Some(c) = scanner.advance() else { break };
        depth += bracket_step(c);
        let mut ahead = scanner;
        let starts_entry =
            after_digit && c == ' ' && Word::scan(&mut ahead).is_some() && ahead.eat("=");
        if depth == 0 && (c == ',' || c == ';' || starts_entry) {
            items.push(trimmed(text, start..end));
            start = scanner.position;
        }
        after_digit = c.is_ascii_digit() || (after_digit && c == ' ');
    }
    items.push(trimmed(text, start..list.end));
    items
}

fn unbracketed(text: &str, span: Range<usize>) -> Range<usize> {
    let mut depth = 0;
    let closes = text[span.clone()].char_indices().find(|&(_, c)| {
        depth += bracket_step(folded(c));
        depth <= 0
    });
    match (text[span.clone()].chars().next(), closes) {
        (Some(open), Some((end, close)))
            if end > 0 && span.start + end + close.len_utf8() == span.end =>
        {
            span.start + open.len_utf8()..span.start + end
        }
        _ => span,
    }
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let is_padding = |c: char| folded(c).is_whitespace() || c == '$';
    let start = span.end - text[span.clone()].trim_start_matches(is_padding).len();
    start..start + text[start..span.end].trim_end_matches(is_padding).len()
}
