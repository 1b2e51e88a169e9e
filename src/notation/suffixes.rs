//! Whether `x2` is a variable, or Singular's way to write x².

use rustc_hash::FxHashSet;

use super::error::{ParseError, Result, clipped};
use super::spelling::Stems;
use super::token::{Kind, Token};
use super::word::Word;

/// Longer readings are cut short in messages.
const SHOWN: usize = 100;

#[derive(Default)]
pub struct Decision {
    pub are_powers: bool,
    /// The first text, rewritten so that it can only be read the other way.
    pub alternative: Option<String>,
}

/// What the texts say about their digits. The sets hold the letters that the digits follow.
#[derive(Default)]
struct Evidence<'a> {
    with_digits: FxHashSet<&'a str>,
    /// As in `x1`, `x2^3` and `x_2`, which are never powers.
    indexed: FxHashSet<&'a str>,
    without_suffix: FxHashSet<&'a str>,
    /// As in `x2*x3`.
    twice_in_a_term: bool,
    /// As in `x2*y`, which Singular would print as `x2y`.
    starred: bool,
}

/// Decides for all the texts at once, and leaves a note if it had to guess.
pub fn decide(
    sources: &[&str],
    texts: &[Vec<Token>],
    stems: &Stems,
    notes: &mut Vec<String>,
) -> Result<Decision> {
    let evidence = Evidence::gather(texts, stems);
    let is_doubtful = |token: &&Token| {
        let word = token.kind.word().filter(|word| word.bare);
        word.and_then(|word| last_stem(word, stems)).is_some_and(|x| !evidence.indexed.contains(x))
    };
    let mut firsts = texts.iter().enumerate();
    let Some((input, first)) = firsts.find_map(|(i, t)| Some((i, t.iter().find(is_doubtful)?)))
    else {
        return Ok(Decision::default());
    };
    let [as_powers, as_indices] =
        ['^', '_'].map(|mark| marked(sources[input], &texts[input], stems, mark));
    let shown = |reading: &str| clipped(reading.trim().trim_end_matches(';'), SHOWN);

    let surely_indexed = !evidence.indexed.is_disjoint(&evidence.with_digits);
    let are_powers = !surely_indexed && !evidence.twice_in_a_term;
    if are_powers && evidence.starred && evidence.with_digits.is_disjoint(&evidence.without_suffix)
    {
        let reason = format!("this is ambiguous: {} or {}", shown(&as_powers), shown(&as_indices));
        let error = ParseError::new(first.span.clone(), reason);
        let error = error.suggest("write ^ before a power and _ before an index");
        return Err(ParseError { input, ..error });
    }
    let (taken, other, kind) = match are_powers {
        true => (as_powers, as_indices, ["powers", "indices"]),
        false => (as_indices, as_powers, ["indices", "powers"]),
    };
    let advice = if surely_indexed { "^ before them".to_owned() } else { shown(&other) };
    notes.push(format!(
        "digits after a letter are read as {}, giving {}; for {} write {advice}",
        kind[0],
        shown(&taken),
        kind[1]
    ));
    Ok(Decision { are_powers, alternative: (input == 0 && !surely_indexed).then_some(other) })
}

impl<'a> Evidence<'a> {
    fn gather(texts: &[Vec<Token>], stems: &'a Stems) -> Self {
        let mut evidence = Self::default();
        for tokens in texts {
            let mut in_term = FxHashSet::default();
            let kind = |place: usize| tokens.get(place).map(|token| &token.kind);
            for (place, token) in tokens.iter().enumerate() {
                let Some(word) = token.kind.word() else {
                    if token.kind != Kind::Times {
                        in_term.clear();
                    }
                    continue;
                };
                let Some(stem) = last_stem(word, stems) else { continue };
                let others = stems[word].iter().rev().skip(1);
                evidence.without_suffix.extend(others.map(|x| x.trim_start_matches('∂')));
                if word.index.is_empty() {
                    evidence.without_suffix.insert(stem);
                    continue;
                }
                let no_power = word.index.starts_with('0') || word.index == "1";
                if !word.bare || no_power || stem.len() > 1 || kind(place + 1) == Some(&Kind::Power)
                {
                    evidence.indexed.insert(stem);
                }
                if word.bare {
                    evidence.with_digits.insert(stem);
                    evidence.twice_in_a_term |= !in_term.insert(stem);
                    let joins = |sign: usize, other: usize| {
                        kind(sign) == Some(&Kind::Times)
                            && kind(other).and_then(Kind::word).is_some()
                    };
                    evidence.starred |= joins(place + 1, place + 2)
                        || joins(place.wrapping_sub(1), place.wrapping_sub(2));
                }
            }
        }
        evidence
    }
}

fn last_stem<'a>(word: &Word, stems: &'a Stems) -> Option<&'a str> {
    Some(stems.get(word)?.last()?.trim_start_matches('∂'))
}

/// The text with `mark` between each word's letters and its digits.
fn marked(source: &str, tokens: &[Token], stems: &Stems, mark: char) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for token in tokens {
        if token.kind.word().is_some_and(|word| word.bare && stems.contains_key(word)) {
            let digits = source[..token.span.end].trim_end_matches(char::is_numeric).len();
            text += &source[copied..digits];
            text.push(mark);
            copied = digits;
        }
    }
    text + &source[copied..]
}
