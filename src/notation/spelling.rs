//! Spelling words with the names of known generators.

use std::collections::hash_map::Entry;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::{ParseError, Result};
use super::limits::{self, Allowance};
use super::names::{self, Names};
use super::token::{Kind, Token};
use super::word::Word;
use crate::algebra::Variable;

#[rustfmt::skip]
const FUNCTIONS: [&str; 17] = [
    "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "exp", "log",
    "ln", "abs", "pow", "max", "min",
];

/// The names of a word's factors, derivations marked with ∂. The word's suffix is not included.
pub type Stems = FxHashMap<Rc<Word>, Vec<String>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ring {
    Polynomials,
    Operators,
}

impl Ring {
    pub fn allowance(self) -> Allowance {
        match self {
            Self::Polynomials => Allowance::POLYNOMIAL,
            Self::Operators => Allowance::OPERATOR,
        }
    }
}

/// The tokens with generators in place of words.
pub fn replace_words(
    tokens: Vec<Token>,
    stems: &Stems,
    names: &Names,
    ring: Ring,
) -> Result<Vec<Token>> {
    let mut meanings: FxHashMap<*const Word, Vec<Kind>> = FxHashMap::default();
    let mut replaced = Vec::with_capacity(tokens.len());
    for token in &tokens {
        let Kind::Word(word) = &token.kind else {
            replaced.push(token.clone());
            continue;
        };
        let meaning = match meanings.entry(Rc::as_ptr(word)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                let guessed = stems.get(word).and_then(|factors| follow(word, factors, names));
                let meaning = guessed.or_else(|| spell(word, names, ring));
                slot.insert(meaning.ok_or_else(|| unknown(word, token.span.clone(), names, ring))?)
            }
        };
        for (place, kind) in meaning.iter().enumerate() {
            let starts_line = token.starts_line && place == 0;
            replaced.push(Token { kind: kind.clone(), span: token.span.clone(), starts_line });
        }
    }
    Ok(replaced)
}

fn unknown(word: &Word, span: Range<usize>, names: &Names, ring: Ring) -> ParseError {
    if word.partial && ring == Ring::Polynomials {
        return ParseError::new(span, "not a polynomial: this is a derivation");
    }
    if word.letters.is_empty() {
        return ParseError::new(span, "this derivation does not say by which variable")
            .suggest("write dx for the derivation by x");
    }
    refuse_function(word, span.clone()).err().unwrap_or_else(|| {
        ParseError::new(span, format!("{} is not one of the variables", word.name()))
            .suggest(names.suggestion_for(&word.name()))
    })
}

pub fn refuse_function(word: &Word, span: Range<usize>) -> Result<()> {
    let letters = word.letters.to_lowercase();
    if letters.contains("sqrt") || letters == "cbrt" {
        return Err(ParseError::root(span));
    }
    // A variable may be joined to a function's name, as in `sinx` and `xsin(y)`.
    let is_called = |name: &&&str| match letters.len().checked_sub(name.len()) {
        Some(0) => true,
        Some(1) => ["sin", "cos", "tan", "exp", "log"].contains(name),
        _ => false,
    };
    match FUNCTIONS.iter().filter(|name| letters.contains(**name)).find(is_called) {
        Some(name) => Err(ParseError::new(span, format!("not a polynomial: {name} is a function"))),
        None => Ok(()),
    }
}

/// The generators of a word that was cut into `factors`.
fn follow(word: &Word, factors: &[String], names: &Names) -> Option<Vec<Kind>> {
    let (last, others) = factors.split_last()?;
    with_suffix(word, |suffix| {
        let last = format!("{last}{suffix}");
        others.iter().chain([&last]).map(|name| names.find(name)).collect()
    })
    .filter(|_| !word.partial || factors[0].starts_with('∂'))
}

/// The generators of a word, if the names alone can spell it.
pub fn spell(word: &Word, names: &Names, ring: Ring) -> Option<Vec<Kind>> {
    let find = |name: &str| {
        names.find(name).filter(|found| ring == Ring::Operators || matches!(found, Variable::X(_)))
    };
    if word.letters.is_empty() {
        let i = numbered_variable(&word.index, names).filter(|_| ring == Ring::Operators)?;
        return Some(vec![Kind::Generator(Variable::D(i))]);
    }
    with_suffix(word, |suffix| {
        let text = format!("{}{}{suffix}", if word.partial { "∂" } else { "" }, word.letters);
        find(&text)
            .map(|one| vec![one])
            .or_else(|| (!word.whole).then(|| cut(&text, names, find))?)
    })
}

/// Tries the word's suffix as part of the last name, and then as its exponent.
fn with_suffix(word: &Word, read: impl Fn(&str) -> Option<Vec<Variable>>) -> Option<Vec<Kind>> {
    let kinds = |generators: Vec<Variable>| generators.into_iter().map(Kind::Generator);
    if let Some(generators) = read(&word.suffix()) {
        return Some(kinds(generators).collect());
    }
    let exponent = word.index.parse().unwrap_or(limits::EXPONENT + 1);
    let is_power = word.bare && exponent > 1 && !word.index.starts_with('0');
    let generators = read("").filter(|_| is_power)?;
    Some(kinds(generators).chain([Kind::Power, Kind::Small(exponent)]).collect())
}

/// Cuts the text into names, the longest first.
fn cut(
    text: &str,
    names: &Names,
    find: impl Fn(&str) -> Option<Variable>,
) -> Option<Vec<Variable>> {
    let longest = Variable::all(names.dimension()).map(|x| names.of(x).len() + "∂".len()).max()?;
    let mut rests: Vec<(usize, Vec<Variable>)> = vec![(text.len(), Vec::new())];
    for (start, _) in text.char_indices().rev() {
        let joined = |(end, rest): &(usize, Vec<_>)| {
            Some([&[find(&text[start..*end])?], &rest[..]].concat())
        };
        if let Some(generators) =
            rests.iter().filter(|(end, _)| end - start <= longest).find_map(joined)
        {
            rests.push((start, generators));
        }
    }
    rests.pop().filter(|(start, _)| *start == 0).map(|(_, generators)| generators)
}

/// The variable that `∂_2` means: the one with that subscript, or else the second.
fn numbered_variable(index: &str, names: &Names) -> Option<usize> {
    let suffixes: Vec<_> = names.variables().iter().map(|name| names::split(name).1).collect();
    if index.is_empty() {
        return (suffixes.len() == 1).then_some(0);
    }
    if suffixes.iter().all(|suffix| suffix.is_empty()) {
        return index.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < suffixes.len());
    }
    let mut matches = (0..suffixes.len()).filter(|&i| suffixes[i] == index);
    matches.next().filter(|_| matches.next().is_none())
}
