//! Telling the words of a remark, a title or a label from variables.

use rustc_hash::FxHashMap;

use super::characters::greek_letter;
use super::error::{ParseError, Result};
use super::spelling::Stems;
use super::token::{Kind, Token};
use super::word::Word;

/// Runs of these letters are products wherever they stand.
const COORDINATES: &str = "xyzwuvXYZW";

/// Whether a run of letters is likelier a word of a language than variables side by side.
pub fn is_word(letters: &str) -> bool {
    let bytes = letters.as_bytes();
    let is_alphabet = bytes.windows(2).all(|pair| pair[1] == pair[0] + 1);
    let is_short_product = bytes.len() == 3 && bytes.is_sorted_by(|a, b| a < b);
    let is_product = (is_alphabet || is_short_product) && bytes.iter().all(u8::is_ascii_lowercase);
    bytes.len() > 2 && !is_product && !is_coordinates(letters) && greek_letter(letters).is_none()
}

/// Whether letters are like those of `E6`, `A_2` and `ADE`, which name singularities.
pub fn is_label(letters: &str, has_index: bool) -> bool {
    letters.starts_with(|c: char| c.is_ascii_uppercase())
        && (has_index || letters.len() > 1)
        && !is_coordinates(letters)
        && greek_letter(letters).is_none()
}

pub fn is_coordinates(letters: &str) -> bool {
    letters.chars().all(|c| COORDINATES.contains(c))
}

/// Refuses a label before a formula and a remark after it, which would be taken for factors.
pub(super) fn refuse_as_factor(source: &str, tokens: &[Token], stems: &Stems) -> Result<()> {
    let mut counts: FxHashMap<&Word, usize> = FxHashMap::default();
    for word in tokens.iter().filter_map(|token| token.kind.word()) {
        *counts.entry(word).or_default() += 1;
    }
    let kind = |place: usize| tokens.get(place).map(|token| &token.kind);
    // Whether only spaces stand for the product of this token and the one before. A coefficient
    // is no sign of a remark, but an exponent ends a factor.
    let is_spaced_factor = |place: usize| {
        let before = |steps: usize| place.checked_sub(steps).and_then(kind);
        let ends_factor =
            matches!(before(1), Some(Kind::Word(_) | Kind::Defined(_) | Kind::Close(_)))
                || before(2) == Some(&Kind::Power);
        ends_factor
            && kind(place).is_some_and(|kind| kind.starts_factor() || kind.word().is_some())
            && tokens[place - 1].span.end < tokens[place].span.start
    };
    for (place, token) in tokens.iter().enumerate() {
        let Kind::Word(word) = &token.kind else { continue };
        let is_guessed_whole = stems.get(word).is_some_and(|factors| factors.len() == 1);
        if !is_guessed_whole || counts[&**word] > 1 || kind(place + 1) == Some(&Kind::Power) {
            continue;
        }
        let is_bracketed = place > 0
            && matches!(
                (kind(place - 1), kind(place + 1)),
                (Some(Kind::Open(')')), Some(Kind::Close(_)))
            );
        let (first, after) = if is_bracketed { (place - 1, place + 2) } else { (place, place + 1) };
        let is_prose = is_word(&word.letters)
            && (!word.whole || source[token.span.clone()].starts_with("\\text"));
        let is_name = is_bracketed && first == 0 && !is_coordinates(&word.letters);
        if (is_prose && is_spaced_factor(first))
            || ((is_prose || is_name) && is_spaced_factor(after))
        {
            let reason = format!("{} is ambiguous: a label or a remark, or a factor", word.name());
            return Err(ParseError::new(token.span.clone(), reason)
                .suggest("delete it, or write * for a product"));
        }
    }
    Ok(())
}
