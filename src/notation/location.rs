//! A point that may have algebraic coordinates: `x=sqrt(2),y=i` or `x^2-2=0,y=0`.

use std::ops::Range;

use num_traits::One;

use super::error::{ParseError, Result};
use super::limits::Allowance;
use super::lists::{items, read_point, split_at_sign};
use super::radicals::{Field, Radical};
use super::spelling::{self, Ring, Stems};
use super::token::{Kind, Token};
use super::{Names, Style, lexer, parser};
use crate::algebra::{Operator, Polynomial, Rational, Variable};

#[derive(Clone)]
pub(crate) enum Location {
    Rational(Vec<Rational>),
    /// In the variables of f and then one for each root that is taken. They are not yet solved.
    Equations(Vec<Polynomial>),
}

enum Piece {
    Token(Token),
    Root(Radical),
}

/// Coordinates that nothing mentions are 0.
pub(crate) fn read_location(text: &str, f: &Polynomial, names: &Names) -> Result<Location> {
    let as_rational = match read_point(text, f, names) {
        Ok(point) => return Ok(Location::Rational(point)),
        Err(error) => error,
    };
    let is_meant =
        text.contains(['^', '²', '³', '√', '∛']) || text.contains("qrt") || text.contains("cbrt");
    match equations(text, names) {
        Ok(Some(equations)) => Ok(Location::Equations(equations)),
        Err(error) if is_meant => Err(error),
        _ => Err(as_rational),
    }
}

/// `x^2-2=0,y=0`
pub(crate) fn write_equations(equations: &[Polynomial], names: &Names) -> String {
    let printer = names.printer(Style::Plain);
    equations.iter().map(|g| printer.operator(g) + "=0").collect::<Vec<_>>().join(",")
}

/// `None` if the text has only lone variables and rational numbers.
fn equations(text: &str, names: &Names) -> Result<Option<Vec<Polynomial>>> {
    let mut entries = Vec::new();
    for sides in sides(text)? {
        entries.push(
            sides.into_iter().map(|side| pieces(text, side, names)).collect::<Result<Vec<_>>>()?,
        );
    }
    let root =
        |piece: &Piece| if let Piece::Root(radical) = piece { Some(radical.clone()) } else { None };
    let radicals: Vec<_> = entries.iter().flatten().flatten().filter_map(root).collect();
    let field = Field::of(&radicals, names)?;
    let (n, dimension) = (names.dimension(), field.dimension());
    let (mut values, mut is_mentioned, mut is_plain) =
        (Vec::new(), vec![false; n], radicals.is_empty());
    for sides in &entries {
        let mut value = Operator::zero(dimension);
        for (place, side) in sides.iter().enumerate() {
            let tokens = spelling::replace_words(
                tokens(side, &field),
                &Stems::default(),
                names,
                Ring::Polynomials,
            )?;
            for token in &tokens {
                if let Kind::Generator(Variable::X(i)) = token.kind
                    && i < n
                {
                    (is_mentioned[i], is_plain) =
                        (true, is_plain && place == 0 && tokens.len() == 1);
                }
            }
            let side =
                parser::evaluate(text, &tokens, dimension, Allowance::POLYNOMIAL, &mut Vec::new())?;
            value += &if place == 0 { side } else { -side };
        }
        values.push(value);
    }
    let coordinate = |i: usize| {
        let unit: Vec<_> = (0..dimension).map(|j| u32::from(i == j)).collect();
        Operator::from(Polynomial::from_terms(dimension, [(unit, Rational::one())]))
    };
    if is_plain {
        return Ok(None);
    } else if is_mentioned.contains(&true) {
        values.extend((0..n).filter(|&i| !is_mentioned[i]).map(coordinate));
    } else if values.len() == n && entries[0].len() == 1 {
        values.iter_mut().enumerate().for_each(|(i, value)| *value -= &coordinate(i));
    } else {
        return Err(ParseError::new(0..text.len(), format!("{n} numbers are expected"))
            .suggest("or name the variables, as in x=sqrt(2),y=i"));
    }
    Ok(Some(values.into_iter().filter_map(Polynomial::new).chain(field.equations()).collect()))
}

/// Two for each entry, or one for each.
fn sides(text: &str) -> Result<Vec<Vec<Range<usize>>>> {
    let mut entries = items(text, 0..text.len());
    entries.pop_if(|item| Range::is_empty(item));
    let split = |item: &Range<usize>| split_at_sign(text, item.clone());
    // (x, y) = (sqrt(2), 0)
    if let [only] = &entries[..]
        && let Some((left, right)) = split(only)
        && let (keys, values) = (items(text, left), items(text, right))
        && keys.len() == values.len()
        && keys.len() > 1
    {
        return Ok(keys.into_iter().zip(values).map(|(key, value)| vec![key, value]).collect());
    }
    let has_signs = entries.iter().any(|item| split(item).is_some());
    let sides = |item: &Range<usize>| match split(item) {
        Some((left, right)) => Ok(vec![left, right]),
        None if has_signs => Err(ParseError::new(item.clone(), "this entry is no equation")
            .suggest("write each like x=sqrt(2) or x^2-2=0")),
        None => Ok(vec![item.clone()]),
    };
    entries.iter().map(sides).collect()
}

fn pieces(text: &str, side: Range<usize>, names: &Names) -> Result<Vec<Piece>> {
    let tokens =
        lexer::tokens_with_mistakes(&text[side.clone()], Allowance::POLYNOMIAL, &mut Vec::new());
    let mut tokens = tokens.map_err(|error| error.shifted(side.start))?;
    if tokens.is_empty() {
        return Err(ParseError::new(side, "a term is missing here"));
    }
    for token in &mut tokens {
        token.span = token.span.start + side.start..token.span.end + side.start;
    }
    let (mut pieces, mut rest) = (Vec::new(), &tokens[..]);
    while let Some(first) = rest.first() {
        let Some((mut radical, length)) = Radical::scan(text, rest, names)? else {
            if let Some(mistake) = first.kind.mistake() {
                return Err(mistake.clone().shifted(side.start));
            }
            pieces.push(Piece::Token(first.clone()));
            rest = &rest[1..];
            continue;
        };
        // The parser divides only by rationals.
        if let Some(Piece::Token(Token { kind: sign @ Kind::Over, .. })) = pieces.last_mut() {
            (*sign, radical) = (Kind::Times, radical.reciprocal());
        }
        pieces.push(Piece::Root(radical));
        rest = &rest[length..];
    }
    Ok(pieces)
}

fn tokens(pieces: &[Piece], field: &Field) -> Vec<Token> {
    let mut tokens = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Token(token) => tokens.push(token.clone()),
            Piece::Root(radical) => {
                let token = |kind| Token { kind, span: radical.span.clone(), starts_line: false };
                tokens.extend(field.spelling(radical).into_iter().map(token));
            }
        }
    }
    tokens
}
