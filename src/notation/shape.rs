//! What a line of a list or a cell of a table looks like, judged without multiplying anything out.

use super::comments::without_trailing_comment;
use super::frame::Head;
use super::limits::Allowance;
use super::token::{Kind, Token};
use super::word::Word;
use super::{lexer, lists, pasted, prose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Empty,
    Number,
    /// `x=1,y=0`, `(1, 0)`, `origin`
    Point,
    /// `E6`, `Whitney umbrella`, a title or a heading
    Words,
    /// `a`, `f1`, `ab`: a name or a polynomial
    Letters,
    /// It need not be free of mistakes.
    Formula,
}

impl Shape {
    /// Listed `variables` are never taken for words.
    pub fn of(text: &str, variables: &[String]) -> Self {
        let text = without_trailing_comment(text);
        if lists::is_point(text) {
            return Self::Point;
        }
        let Some(tokens) = tokens(text) else { return Self::Formula };
        let has_foreign_letters = tokens.iter().any(|token| {
            token.kind.mistake().is_some()
                && text[token.span.clone()].chars().all(char::is_alphabetic)
        });
        let kinds: Vec<&Kind> = tokens
            .iter()
            .map(|token| &token.kind)
            .filter(|kind| **kind != Kind::Punctuation)
            .collect();
        let words: Vec<&Word> = kinds.iter().filter_map(|kind| kind.word()).collect();
        let is_listed = |word: &Word| variables.contains(&word.name());
        let is_prose = |word: &Word| prose::is_word(&word.letters) && !is_listed(word);
        let is_keyword = |word: &Word| pasted::is_keyword(&word.name());
        let is_label = |word: &Word| {
            let is_indexed_capital =
                !word.index.is_empty() && word.letters.starts_with(char::is_uppercase);
            (is_indexed_capital || prose::is_label(&word.letters, false)) && !is_listed(word)
        };
        let is_phrase = kinds.windows(2).any(|pair| match (pair[0].word(), pair[1].word()) {
            (Some(first), Some(second)) => {
                (is_prose(first) || is_prose(second)) && !is_keyword(first) && !is_keyword(second)
            }
            (Some(first), None) => is_prose(first) && !is_keyword(first) && pair[1].is_number(),
            _ => false,
        });
        let has = |test: fn(&Kind) -> bool| kinds.iter().any(|kind| test(kind));
        let has_operator =
            has(|kind| matches!(kind, Kind::Plus | Kind::Times | Kind::Power | Kind::Determinant));
        let is_script = words.iter().any(|word| is_keyword(word))
            && has(|kind| matches!(kind, Kind::Open(_) | Kind::Equals));
        let is_difference = has(|kind| matches!(kind, Kind::Minus | Kind::Equals | Kind::Equation));
        match words[..] {
            _ if kinds.is_empty() => Self::Empty,
            _ if is_script && (has_operator || !is_phrase) => Self::Formula,
            _ if is_phrase || (has_foreign_letters && !has_operator) => Self::Words,
            [] => Self::Number,
            // As `D4+` and `E_6^+`.
            [only]
                if is_label(only)
                    && kinds[1..]
                        .iter()
                        .all(|kind| matches!(kind, Kind::Plus | Kind::Minus | Kind::Power)) =>
            {
                Self::Words
            }
            _ if has_operator => Self::Formula,
            _ if words.iter().any(|word| is_prose(word)) => Self::Words,
            [first, ..] if is_label(first) && !is_difference => Self::Words,
            [only]
                if kinds.iter().filter(|kind| kind.bracket_step() == 0).count() == 1
                    && !prose::is_coordinates(&only.letters)
                    && !is_listed(only) =>
            {
                Self::Letters
            }
            _ => Self::Formula,
        }
    }
}

/// The `g` of `g = x^2`. A coordinate there makes an equation.
pub(crate) fn defined_name(text: &str) -> Option<String> {
    let tokens = text.contains('=').then(|| tokens(text))??;
    let head = Head::of(&tokens).filter(|head| !prose::is_coordinates(&head.name.letters))?;
    let name = head.name.name();
    let is_equation =
        tokens[head.length..].iter().any(|token| token.kind.word() == Some(head.name));
    (!is_equation && !pasted::is_script(text)).then_some(name)
}

/// The words of a formula, and their letters.
pub(crate) fn possible_names(text: &str) -> Vec<String> {
    let tokens = tokens(text).unwrap_or_default();
    let words = tokens.iter().filter_map(|token| token.kind.word());
    let mut names: Vec<String> = words
        .flat_map(|word| word.letters.chars().map(String::from).chain([word.name()]))
        .collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn tokens(text: &str) -> Option<Vec<Token>> {
    lexer::tokens_with_mistakes(text, Allowance::POLYNOMIAL, &mut Vec::new()).ok()
}
