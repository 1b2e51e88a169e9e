//! The pieces into which a text is cut.

use std::ops::Range;
use std::rc::Rc;

use super::error::ParseError;
use super::word::Word;
use crate::algebra::{Rational, Variable};

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
    /// Whether a line ended since the token before.
    pub starts_line: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// Most numbers are small, and need no allocation.
    Small(u32),
    Number(Box<Rational>),
    /// Letters, before it is known which variables they spell.
    Word(Rc<Word>),
    /// What words become.
    Generator(Variable),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    /// Holds the bracket that must close it.
    Open(char),
    Close(char),
    Comma,
    /// `=`
    Equals,
    /// `==`
    Equation,
    /// `:=`, and the colon after a label.
    Defines,
    /// What may stand around a formula: `$`, `;`, a full stop, quotes.
    Punctuation,
    /// A mistake, which matters only in a statement that is needed.
    Unreadable(Box<ParseError>),
    /// A name that a script has defined, with the place of its definition.
    Defined(usize),
    EndOfDefinition,
    /// Stands before the entries of a matrix.
    Matrix,
    Determinant,
}

impl Kind {
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Small(_) | Self::Number(_))
    }

    /// Whether the token starts a factor, once words have been replaced.
    pub fn starts_factor(&self) -> bool {
        use Kind::{Defined, Determinant, Fraction, Generator, Matrix, Open};
        self.is_number()
            || matches!(self, Generator(_) | Defined(_) | Open(_) | Fraction | Matrix | Determinant)
    }

    pub fn ends_factor(&self) -> bool {
        self.is_number() || matches!(self, Self::Generator(_) | Self::Defined(_) | Self::Close(_))
    }

    pub fn bracket_step(&self) -> i64 {
        i64::from(matches!(self, Self::Open(_))) - i64::from(matches!(self, Self::Close(_)))
    }

    pub fn mistake(&self) -> Option<&ParseError> {
        match self {
            Self::Unreadable(error) => Some(error),
            _ => None,
        }
    }

    pub fn word(&self) -> Option<&Word> {
        match self {
            Self::Word(word) => Some(word),
            _ => None,
        }
    }
}

/// If the tokens start with a bracket, how many there are up to and with the one that closes it.
pub fn group_length(tokens: &[Token]) -> Option<usize> {
    let Kind::Open(close) = tokens.first()?.kind else { return None };
    let mut depth = 0;
    let last = tokens.iter().position(|token| {
        depth += token.kind.bracket_step();
        depth == 0
    })?;
    (tokens[last].kind == Kind::Close(close)).then_some(last + 1)
}
