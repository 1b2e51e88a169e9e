//! Guessing the variables from the words of a text. Each guess that could be wrong leaves a note.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::characters::greek_letter;
use super::error::{ParseError, Result, clipped};
use super::names::{self, Names};
use super::spelling::{Ring, Stems, refuse_function, spell};
use super::token::{Kind, Token};
use super::word::Word;

/// Runs of these letters are products to every reader.
pub const PLAIN_COORDINATES: &str = "xyzw";
const CONSTANTS: [&str; 5] = ["pi", "Pi", "i", "I", "ii"];

/// Each word of the texts, at its first place, with the index of its text.
fn distinct_words(texts: &[Vec<Token>]) -> Vec<(usize, &Rc<Word>, Range<usize>)> {
    let mut seen = FxHashSet::default();
    let tokens = texts.iter().enumerate().flat_map(|(i, text)| text.iter().map(move |t| (i, t)));
    let words = tokens.filter_map(|(input, token)| match &token.kind {
        Kind::Word(word) if seen.insert(word) => Some((input, word, token.span.clone())),
        _ => None,
    });
    words.collect()
}

/// Cuts into factors each word that the `known` variables do not explain.
pub fn stems(
    texts: &[Vec<Token>],
    known: &Names,
    ring: Ring,
    notes: &mut Vec<String>,
) -> Result<Stems> {
    let words = distinct_words(texts);
    let singles = words
        .iter()
        .filter(|(_, word, _)| word.is_single() && (word.bare || word.index.is_empty()));
    let alone: FxHashSet<&str> = singles.map(|(_, word, _)| word.letters.as_str()).collect();
    let mut stems = Stems::default();
    for (input, word, span) in &words {
        if word.letters.is_empty() || spell(word, known, ring).is_some() {
            continue;
        }
        refuse_function(word, span.clone()).map_err(|e| ParseError { input: *input, ..e })?;
        let factors = match ring {
            Ring::Polynomials => polynomial_factors(word, &alone, notes),
            Ring::Operators => operator_factors(word, &alone, notes),
        };
        stems.insert(Rc::clone(word), factors);
    }
    Ok(stems)
}

fn polynomial_factors(
    word: &Word,
    alone: &FxHashSet<&str>,
    notes: &mut Vec<String>,
) -> Vec<String> {
    let name = word.name();
    if CONSTANTS.contains(&name.as_str()) {
        notes.push(format!("{name} is read as a variable, since coefficients are rational"));
    }
    if word.is_single() {
        let letters: Vec<_> = word.letters.split_inclusive(|_| true).collect();
        if !word.whole && letters.len() > 1 && letters.iter().all(|letter| alone.contains(letter)) {
            notes.push(format!(
                "{name} is read as a Greek letter; for a product write {}",
                letters.join("*")
            ));
        }
        return vec![word.letters.clone()];
    }
    let letters = letters_of(&word.letters);
    let is_alone = |letter: &String| alone.contains(letter.as_str());
    let is_plain = |letter: &String| PLAIN_COORDINATES.contains(letter.as_str());
    let distinct = FxHashSet::from_iter(&letters).len() == letters.len();
    if distinct && (letters.iter().all(is_alone) || letters.iter().all(is_plain)) {
        return letters;
    }
    let product = letters.join("*") + &word.suffix();
    let has_long_subscript = word.index.chars().filter(char::is_ascii_alphabetic).count() > 1;
    let strangers = letters.iter().filter(|letter| !is_alone(letter)).count();
    let like_product = strangers <= 2 || letters.is_sorted();
    if letters.iter().all(is_alone) || (distinct && like_product && !has_long_subscript) {
        notes.push(format!(
            "{name} is read as {product}; if it is one variable, list the variables first, as in \
             f({name}, ...) = ..."
        ));
        return letters;
    }
    notes.push(format!("{name} is read as one variable; for a product write {product}"));
    vec![word.letters.clone()]
}

fn operator_factors(word: &Word, alone: &FxHashSet<&str>, notes: &mut Vec<String>) -> Vec<String> {
    let mut letters =
        if word.is_single() { vec![word.letters.clone()] } else { letters_of(&word.letters) };
    if word.partial {
        letters[0].insert(0, '∂');
    }
    let mut factors: Vec<String> = Vec::new();
    for letter in letters {
        match factors.last_mut() {
            Some(last) if last == "d" || last == "D" => *last = format!("∂{letter}"),
            _ => factors.push(letter),
        }
    }
    let is_expected = |factor: &String| {
        factor.starts_with('∂')
            || alone.contains(factor.as_str())
            || "sxyzw".contains(factor.as_str())
    };
    if factors.len() > 1 && !factors.iter().all(is_expected) {
        let product = factors.join("*").replace('∂', "d") + &word.suffix();
        notes
            .push(format!("{} is read as {product}; list the variables if it is one", word.name()));
    }
    factors
}

/// Single letters, except where a Greek name is too long to occur by chance.
fn letters_of(mut run: &str) -> Vec<String> {
    let mut letters = Vec::new();
    while !run.is_empty() {
        let shortest = if letters.last().is_some_and(|last| last == "d") { 2 } else { 4 };
        let greek = (shortest..=run.len()).rfind(|&end| greek_letter(&run[..end]).is_some());
        let (letter, rest) = run.split_at(greek.unwrap_or(1));
        letters.push(letter.to_owned());
        run = rest;
    }
    letters
}

/// The `known` variables, and after them the others that the words spell.
pub fn variables(stems: &Stems, known: &Names, ring: Ring, are_powers: bool) -> Vec<String> {
    let (mut found, mut differentiated) = (FxHashSet::default(), FxHashSet::default());
    for (word, factors) in stems {
        for (place, factor) in factors.iter().enumerate() {
            let mut name = factor.clone();
            if place + 1 == factors.len() && !(word.bare && are_powers) {
                name += &word.suffix();
            }
            let derivation = ["∂", "d_", "D_"].iter().find_map(|mark| name.strip_prefix(mark));
            match derivation.filter(|_| ring == Ring::Operators) {
                Some(variable) => differentiated.insert(variable.to_owned()),
                None => found.insert(name),
            };
        }
    }
    if ring == Ring::Operators {
        // The parameter has the first of its names that is not shown to be a variable.
        found.remove(&names::parameter(|name| differentiated.contains(name)));
        found.extend(differentiated);
    }
    let mut found: Vec<_> = found.into_iter().filter(|x| !known.variables().contains(x)).collect();
    names::sort(&mut found);
    [known.variables(), &found].concat()
}

/// The variables that derivations such as `∂` and `∂_2` need where no word names them.
pub fn implied_variables(texts: &[Vec<Token>], variables: &mut Vec<String>) {
    let all_indexed = variables.iter().all(|name| !names::split(name).1.is_empty());
    for (_, word, _) in distinct_words(texts) {
        let is_named = |name: &String| names::split(name).1 == word.index;
        let is_needed = if word.index.is_empty() { variables.is_empty() } else { all_indexed };
        if word.letters.is_empty() && is_needed && !variables.iter().any(is_named) {
            let stem = variables.first().map_or("x", |name| names::split(name).0);
            variables.push(format!("{stem}{}", word.index));
            names::sort(variables);
        }
    }
}

/// A long name before a bracket is a function, and `g(x)` and `V(…)` may be.
pub fn check_calls(
    sources: &[&str],
    texts: &[Vec<Token>],
    stems: &Stems,
    notes: &mut Vec<String>,
) -> Result<()> {
    for (input, tokens) in texts.iter().enumerate() {
        for (place, token) in tokens.iter().enumerate() {
            let (Kind::Word(word), [open, rest @ ..]) = (&token.kind, &tokens[place + 1..]) else {
                continue;
            };
            if !matches!(open.kind, Kind::Open(_)) || open.span.start != token.span.end {
                continue;
            }
            let takes_a_name = word.letters.len() > 2
                && matches!(rest.first().map(|token| &token.kind), Some(Kind::Defined(_)));
            let is_function = |factors: &Vec<String>| factors[0] == word.letters || takes_a_name;
            if !word.is_single() && stems.get(word).is_some_and(is_function) {
                let reason = format!("not a polynomial: {} looks like a function", word.name());
                let error = ParseError::new(token.span.clone(), reason);
                return Err(ParseError {
                    input,
                    ..error.suggest("put * after it if it is a variable")
                });
            }
            if open.kind == Kind::Open('}') {
                continue;
            }
            if let [argument, close, ..] = rest
                && matches!((&argument.kind, &close.kind), (Kind::Word(_), Kind::Close(_)))
            {
                let call = clipped(&sources[input][token.span.start..close.span.end], 40);
                notes.push(format!("{call} is read as a product"));
            } else if ["R", "V", "Z", "f"].contains(&word.name().as_str()) {
                notes.push(format!(
                    "{} is read as a variable that multiplies the bracket",
                    word.name()
                ));
            }
        }
    }
    Ok(())
}
