//! Cutting the tokens of a script into statements.

use std::ops::Range;

use crate::notation::frame::Head;
use crate::notation::token::{Kind, Token, group_length};

/// Modules whose names stand before their functions, as in `sp.Matrix`.
const MODULES: [&str; 7] = ["sp", "sym", "sympy", "np", "linalg", "LinearAlgebra", "ndbf"];

/// The statements that are not empty, without the punctuation around them.
pub fn split(code: &str, tokens: Vec<Token>) -> Vec<Vec<Token>> {
    let tokens = without_modules(code, tokens);
    let (mut statements, mut start, mut depth, mut has_sign) = (Vec::new(), 0, 0_usize, false);
    for (place, token) in tokens.iter().enumerate() {
        let typed = &code[token.span.clone()];
        let ends = depth == 0
            && place > start
            && match token.kind {
                Kind::Punctuation if matches!(typed, ";" | "；" | "$" | "\\]" | "\\)") => true,
                Kind::Comma => has_sign && Head::of(&tokens[place + 1..]).is_some(),
                // Maple's silent terminator, and not the colon after a label.
                Kind::Defines if typed == ":" => has_sign || is_command(&tokens[start..place]),
                _ => {
                    token.starts_line
                        && ends_operand(&tokens[place - 1].kind)
                        && starts_operand(&token.kind)
                }
            };
        if ends {
            statements.push(trimmed(&tokens[start..place]));
            (start, has_sign) = (place, false);
        }
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            Kind::Equals | Kind::Defines => has_sign |= depth == 0 && typed != ":",
            _ => {}
        }
        if ends && matches!(token.kind, Kind::Comma | Kind::Defines) {
            start += 1;
        }
    }
    statements.push(trimmed(&tokens[start..]));
    statements.into_iter().filter(|tokens| !tokens.is_empty()).map(<[_]>::to_vec).collect()
}

pub fn span(tokens: &[Token]) -> Range<usize> {
    match tokens {
        [] => 0..0,
        [first, ..] => first.span.start..tokens[tokens.len() - 1].span.end.max(first.span.end),
    }
}

/// What stands inside, if one pair of brackets holds all the tokens.
pub fn unbracketed(tokens: &[Token]) -> Option<&[Token]> {
    let length = group_length(tokens)?;
    (length == tokens.len()).then(|| &tokens[1..length - 1])
}

/// The first token outside all brackets that passes the test.
pub fn find_outside_brackets(tokens: &[Token], test: impl Fn(&Kind) -> bool) -> Option<&Token> {
    let mut depth = 0;
    tokens.iter().find(|token| {
        depth += token.kind.bracket_step();
        depth == 0 && test(&token.kind)
    })
}

fn is_command(tokens: &[Token]) -> bool {
    tokens[0].kind.word().is_some_and(|word| ["with", "restart"].contains(&word.letters.as_str()))
}

fn ends_operand(kind: &Kind) -> bool {
    kind.is_number()
        || matches!(kind, Kind::Word(_) | Kind::Close(_) | Kind::Punctuation | Kind::Unreadable(_))
}

fn starts_operand(kind: &Kind) -> bool {
    kind.starts_factor() || matches!(kind, Kind::Word(_) | Kind::Punctuation | Kind::Unreadable(_))
}

fn trimmed(tokens: &[Token]) -> &[Token] {
    let is_content = |token: &Token| !matches!(token.kind, Kind::Punctuation | Kind::Comma);
    let end = tokens.iter().rposition(is_content).map_or(0, |last| last + 1);
    let start = tokens[..end].iter().take_while(|token| token.kind == Kind::Punctuation).count();
    &tokens[start..end]
}

fn without_modules(code: &str, tokens: Vec<Token>) -> Vec<Token> {
    let (mut kept, mut skipped_to, mut starts_line) = (Vec::with_capacity(tokens.len()), 0, false);
    for mut token in tokens {
        let after = &code[token.span.end..];
        let joint = [".", ":-"].into_iter().find(|joint| {
            after.strip_prefix(joint).is_some_and(|name| name.starts_with(char::is_alphabetic))
        });
        starts_line |= token.starts_line;
        match joint.filter(|_| MODULES.contains(&&code[token.span.clone()])) {
            Some(joint) => skipped_to = token.span.end + joint.len(),
            None if token.span.start < skipped_to => {}
            None => {
                token.starts_line = std::mem::take(&mut starts_line);
                kept.push(token);
            }
        }
    }
    kept
}
