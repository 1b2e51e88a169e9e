//! The pieces into which a text is cut.

use std::ops::Range;
use std::rc::Rc;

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
}

impl Kind {
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Small(_) | Self::Number(_))
    }

    pub fn word(&self) -> Option<&Word> {
        match self {
            Self::Word(word) => Some(word),
            _ => None,
        }
    }
}
