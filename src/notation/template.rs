//! A polynomial with letters that stand for numbers, in its coefficients or its exponents.

use super::error::{ParseError, Result};
use super::limits::{self, Allowance};
use super::ranges::Ranges;
use super::read::Reading;
use super::spelling::{self, Ring, Stems};
use super::token::{Kind, Token};
use super::{Names, guess, parser, pasted, suffixes};
use crate::algebra::{Polynomial, Rational, Variable};

/// A template none of whose first members can be read is itself at fault.
const MEMBERS_TRIED: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub text: String,
    pub ranges: Ranges,
    /// The variables of every member, also where some do not occur in it.
    pub names: Names,
    /// The guesses made in reading it.
    pub notes: Vec<String>,
    listed: Option<Vec<String>>,
}

impl Template {
    /// The `input` of an error is 0 for the text and 1 for the ranges.
    pub fn read(text: &str, ranges: &str, variables: Option<&[String]>) -> Result<Self> {
        let in_ranges = |error| ParseError { input: 1, ..error };
        let (ranges, mut notes) = (Ranges::read(ranges).map_err(in_ranges)?, Vec::new());
        let (tokens, names) = spelled(text, &ranges, variables, &mut notes)?;
        for (letter, index) in ranges.letters().iter().zip(names.dimension()..) {
            let (name, generator) = (&letter.name, Kind::Generator(Variable::X(index)));
            let mistake = |reason| in_ranges(ParseError::new(letter.span.clone(), reason));
            if variables.is_some_and(|listed| listed.contains(name)) {
                return Err(mistake(format!("{name} is listed as a variable")));
            } else if tokens.iter().all(|token| token.kind != generator) {
                return Err(mistake(format!("the template has no {name}"))
                    .suggest(format!("its other letters are {}", names.variables().join(", "))));
            }
        }
        if names.parameter() != "s" {
            let parameter = names.parameter();
            notes
                .push(format!("s is one of the variables, so the parameter is called {parameter}"));
        }
        let listed = variables.map(<[_]>::to_vec);
        let template = Self { text: text.to_owned(), ranges, names, notes, listed };
        let mistakes = (0..template.ranges.count().min(MEMBERS_TRIED)).map(|index| {
            template.member(index).err().filter(|error| !error.reason.contains("the limit of"))
        });
        match mistakes.collect::<Option<Vec<_>>>() {
            Some(mut mistakes) => Err(mistakes.swap_remove(0)),
            None => Ok(template),
        }
    }

    pub fn member(&self, index: usize) -> Result<Reading> {
        let (text, n, notes) = (&self.text, self.names.dimension(), &mut Vec::new());
        let (tokens, names) = spelled(text, &self.ranges, self.listed.as_deref(), notes)?;
        let tokens = with_values(tokens, n, &self.ranges.values(index));
        let value = parser::evaluate(text, &tokens, n, Allowance::POLYNOMIAL, notes)?;
        if value.term_count() > limits::TERMS {
            return Err(ParseError::too_many_terms(0..text.len()));
        }
        let polynomial = Polynomial::new(value).filter(|f| !f.is_zero()).ok_or_else(|| {
            ParseError::new(0..text.len(), "this is zero, and zero has no b-function")
        })?;
        Ok(Reading { polynomial, names, notes: Vec::new(), alternative: None, is_script: false })
    }
}

/// The tokens with generators for words, and the variables. The letters of the ranges are the
/// generators that follow those.
fn spelled(
    text: &str,
    ranges: &Ranges,
    listed: Option<&[String]>,
    notes: &mut Vec<String>,
) -> Result<(Vec<Token>, Names)> {
    let letters: Vec<_> = ranges.names().map(String::from).collect();
    let pasted = pasted::read(text, &[listed.unwrap_or_default(), &letters].concat(), notes)?;
    let mut variables = listed.map_or(pasted.declared.variables, <[_]>::to_vec);
    variables.retain(|name| !letters.contains(name));
    let (mut texts, mut stems) = (vec![pasted.tokens], Stems::default());
    if listed.is_none() && !pasted.declared.is_complete {
        let known = Names::new([&variables[..], &letters].concat());
        stems = guess::stems(&texts, &known, Ring::Polynomials, notes)?;
        guess::check_calls(&[text], &texts, &stems, notes)?;
        let are_powers = suffixes::decide(&[text], &texts, &stems, notes)?.are_powers;
        variables = guess::variables(&stems, &known, Ring::Polynomials, are_powers);
        variables.retain(|name| !letters.contains(name));
    }
    if variables.len() + letters.len() > limits::VARIABLES {
        return Err(ParseError::limit(0..text.len(), limits::VARIABLES, "variables"));
    }
    let all = Names::new([&variables[..], &letters].concat());
    let tokens = spelling::replace_words(texts.remove(0), &stems, &all, Ring::Polynomials)?;
    Ok((tokens, Names::new(variables)))
}

/// Puts the values in place of the generators from `first` on.
fn with_values(tokens: Vec<Token>, first: usize, values: &[&Rational]) -> Vec<Token> {
    let mut replaced: Vec<Token> = Vec::with_capacity(tokens.len());
    for mut token in tokens {
        if let Kind::Generator(Variable::X(index)) = token.kind
            && let Some(value) = index.checked_sub(first).map(|place| values[place])
        {
            // Unlike a letter, a number cannot follow a factor without a sign.
            if replaced.last().is_some_and(|last| last.kind.ends_factor()) {
                replaced.push(Token { kind: Kind::Times, ..token.clone() });
            }
            token.kind = Kind::Number(Box::new(value.clone()));
        }
        replaced.push(token);
    }
    replaced
}
