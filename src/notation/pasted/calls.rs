//! The functions that a formula may call: `ideal`, `det`, `matrix`, and those that change no value.

use std::ops::Range;
use std::rc::Rc;

use super::statements::{find_outside_brackets, span, unbracketed};
use crate::notation::error::{ParseError, Result};
use crate::notation::limits::{self, Allowance};
use crate::notation::scanner::Scanner;
use crate::notation::token::{Kind, Token, group_length};
use crate::notation::word::Word;

const IDEALS: [&str; 2] = ["ideal", "Ideal"];
const DETERMINANTS: [&str; 5] = ["det", "Det", "determinant", "Determinant", "nd_det"];
const MATRICES: [&str; 4] = ["matrix", "Matrix", "newmat", "mat"];
const GENERIC_MATRICES: [&str; 2] = ["genericMatrix", "genericSymmetricMatrix"];
const REWRITINGS: [&str; 6] = ["expand", "Expand", "simplify", "Simplify", "factor", "Factor"];

pub fn is_function(name: &str) -> bool {
    [&IDEALS[..], &DETERMINANTS, &MATRICES, &GENERIC_MATRICES, &REWRITINGS]
        .iter()
        .any(|names| names.contains(&name))
}

/// What the calls of a formula may refer to.
pub struct Context<'a> {
    pub code: &'a str,
    pub ring: Option<&'a str>,
    pub variables: &'a [String],
}

impl Context<'_> {
    /// The generator, if the formula is an ideal.
    pub fn generator<'t>(&self, tokens: &'t [Token]) -> Option<&'t [Token]> {
        let tokens = match tokens {
            [_, dot, rest @ ..] if self.is_dot(dot) => rest,
            _ => tokens,
        };
        let (_, rest) = tokens.split_first().filter(|(first, _)| self.names(first, &IDEALS))?;
        let is_operator = |kind: &Kind| {
            matches!(kind, Kind::Plus | Kind::Minus | Kind::Times | Kind::Over | Kind::Power)
        };
        // Macaulay2 also takes the generator without brackets, or in quotes.
        let argument = match rest.split_first()? {
            (quote, rest) if quote.kind == Kind::Punctuation => rest,
            _ => unbracketed(rest)
                .or_else(|| find_outside_brackets(rest, is_operator).is_none().then_some(rest))?,
        };
        let argument = self.after_ring(argument);
        Some(unbracketed(argument).unwrap_or(argument))
    }

    /// The formula with the parser's own tokens in place of the calls.
    pub fn rewritten(&self, mut tokens: &[Token]) -> Result<Vec<Token>> {
        let mut depth = 0;
        let too_deep = tokens.iter().find(|token| {
            depth += token.kind.bracket_step();
            depth > limits::NESTING as i64
        });
        if let Some(bracket) = too_deep {
            return Err(ParseError::limit(
                bracket.span.clone(),
                limits::NESTING,
                "nested brackets",
            ));
        }
        let mut written: Vec<Token> = Vec::with_capacity(tokens.len());
        while let Some((token, rest)) = tokens.split_first() {
            let with = |kind| Token { kind, ..token.clone() };
            let is_applied = rest.first().is_some_and(|next| {
                matches!(next.kind, Kind::Open(_) | Kind::Word(_) | Kind::Defined(_) | Kind::Matrix)
            });
            let is_called = rest.first().is_some_and(|next| matches!(next.kind, Kind::Open(_)));
            tokens = rest;
            if let [name, open, close, rest @ ..] = rest
                && self.is_dot(token)
                && (&open.kind, &close.kind) == (&Kind::Open(')'), &Kind::Close(')'))
                && (self.names(name, &DETERMINANTS) || self.names(name, &REWRITINGS))
            {
                if self.names(name, &DETERMINANTS) {
                    self.take_determinant_of_last(&mut written, name)?;
                }
                tokens = rest;
            } else if is_applied && self.names(token, &DETERMINANTS) {
                written.push(with(Kind::Determinant));
            } else if is_called && self.names(token, &MATRICES) {
                written.extend([with(Kind::Matrix), rest[0].clone()]);
                tokens = self.after_coefficients(&rest[0], &rest[1..]);
            } else if is_called && self.names(token, &GENERIC_MATRICES) {
                let length = group_length(rest).unwrap_or(rest.len());
                let is_symmetric = self.names(token, &GENERIC_MATRICES[1..]);
                let place = token.span.start..span(&rest[..length]).end;
                written.extend(self.generic_matrix(&rest[..length], is_symmetric, place)?);
                tokens = &rest[length..];
            } else if self.names(token, &IDEALS)
                && (is_applied || written.is_empty())
                && !rest.is_empty()
            {
                return Err(ideal_in_a_formula(token.span.clone()));
            } else if !(is_called && self.names(token, &REWRITINGS)) {
                written.push(token.clone());
            }
            if written.len() > Allowance::POLYNOMIAL.bytes {
                return Err(ParseError::too_many_terms(token.span.clone()));
            }
        }
        Ok(written)
    }

    /// For `M.det()` and `matrix(…).det()`.
    fn take_determinant_of_last(&self, written: &mut Vec<Token>, name: &Token) -> Result<()> {
        let mut depth = 0;
        let operand = written.iter().rposition(|token| {
            depth += token.kind.bracket_step();
            depth >= 0
        });
        let is_marked = |&start: &usize| start > 0 && written[start - 1].kind == Kind::Matrix;
        let start = operand.map(|start| start - usize::from(is_marked(&start)));
        let start =
            start.filter(|&start| matches!(written[start].kind, Kind::Matrix | Kind::Defined(_)));
        let start = start.ok_or_else(|| ParseError::not_a_square_matrix(name.span.clone()))?;
        written.insert(start, Token { kind: Kind::Determinant, ..written[start].clone() });
        Ok(())
    }

    /// Macaulay2's `genericMatrix(R, x, 2, 2)`, filled with the variables from x on.
    fn generic_matrix(
        &self,
        call: &[Token],
        is_symmetric: bool,
        place: Range<usize>,
    ) -> Result<Vec<Token>> {
        let arguments = unbracketed(call).map(|inside| (inside.len(), self.after_ring(inside)));
        let arguments =
            arguments.filter(|(all, rest)| rest.len() < *all).map_or(&[][..], |(_, rest)| rest);
        let kinds: Vec<&Kind> = arguments
            .iter()
            .map(|token| &token.kind)
            .filter(|kind| **kind != Kind::Comma)
            .collect();
        let (first, sizes) = match kinds[..] {
            [Kind::Word(first), ..] => {
                (self.variables.iter().position(|x| *x == first.name()), &kinds[1..])
            }
            _ => (Some(0), &kinds[..]),
        };
        let n = match (sizes, is_symmetric) {
            ([Kind::Small(n)], true) => *n as usize,
            ([Kind::Small(n), Kind::Small(columns)], false) if n == columns => *n as usize,
            _ => return Err(ParseError::not_a_square_matrix(place)),
        };
        let mut kinds = vec![Kind::Matrix, Kind::Open('}')];
        for row in 0..n {
            kinds.push(Kind::Open('}'));
            for column in 0..n {
                let (low, high) = (row.min(column), row.max(column));
                let offset = if is_symmetric {
                    low * n - low * (low + 1) / 2 + high
                } else {
                    row * n + column
                };
                let name = first.and_then(|first| self.variables.get(first + offset));
                let word = name.and_then(|name| Word::scan(&mut Scanner::new(name)));
                let word = word.ok_or_else(|| {
                    ParseError::new(place.clone(), "the ring has too few variables for this matrix")
                })?;
                kinds.extend([
                    Kind::Word(Rc::new(Word { whole: true, bare: false, ..word })),
                    Kind::Comma,
                ]);
            }
            kinds.pop();
            kinds.extend([Kind::Close('}'), Kind::Comma]);
        }
        kinds.pop();
        kinds.push(Kind::Close('}'));
        Ok(kinds
            .into_iter()
            .map(|kind| Token { kind, span: place.clone(), starts_line: false })
            .collect())
    }

    fn after_ring<'t>(&self, arguments: &'t [Token]) -> &'t [Token] {
        match arguments {
            [ring, comma, rest @ ..]
                if comma.kind == Kind::Comma
                    && self.ring == Some(&self.code[ring.span.clone()]) =>
            {
                rest
            }
            _ => arguments,
        }
    }

    /// The arguments after the `R` of `matrix(R, …)` or the `SR` of `matrix(SR, …)`.
    fn after_coefficients<'t>(&self, open: &Token, arguments: &'t [Token]) -> &'t [Token] {
        match arguments {
            [ring, comma, rest @ ..]
                if comma.kind == Kind::Comma && self.names(ring, &["SR", "QQ", "ZZ"]) =>
            {
                rest
            }
            _ if open.kind == Kind::Open(')') => self.after_ring(arguments),
            _ => arguments,
        }
    }

    /// Whether the token is one of these words, and is not declared as a variable.
    fn names(&self, token: &Token, words: &[&str]) -> bool {
        let name = token.kind.word().filter(|word| word.letters.len() > 1).map(Word::name);
        name.is_some_and(|name| words.contains(&name.as_str()) && !self.variables.contains(&name))
    }

    fn is_dot(&self, token: &Token) -> bool {
        &self.code[token.span.clone()] == "."
    }
}

/// The sum of two ideals is not that of their generators.
pub fn ideal_in_a_formula(span: Range<usize>) -> ParseError {
    ParseError::new(span, "an ideal cannot be part of a formula")
        .suggest("put all of its one generator in brackets, as in ideal(x^2+y^3)")
}

/// The value of Singular's `matrix M[2][2] = entries`, whose sizes are taken off the name.
pub fn sized_matrix(name: &mut Word, entries: &[Token], place: Range<usize>) -> Vec<Token> {
    let mut indices: Vec<&str> = name.index.split('_').collect();
    let sizes = indices.split_off(indices.len().saturating_sub(2));
    let sizes =
        sizes.into_iter().flat_map(|size| [Kind::Small(size.parse().unwrap_or(0)), Kind::Comma]);
    let opening: Vec<Kind> =
        [Kind::Matrix, Kind::Open(')')].into_iter().chain(sizes).chain([Kind::Open(')')]).collect();
    name.index = indices.join("_");
    let end = span(entries).end.max(place.end);
    let opening =
        opening.into_iter().map(|kind| Token { kind, span: place.clone(), starts_line: false });
    let close = Token { kind: Kind::Close(')'), span: end..end, starts_line: false };
    opening.chain(entries.iter().cloned()).chain([close.clone(), close]).collect()
}
