//! The LaTeX commands that are not names.

use super::Lexer;
use crate::notation::error::{ParseError, Result};
use crate::notation::token::Kind;

/// LaTeX commands that only size or space.
#[rustfmt::skip]
const LAYOUT: [&str; 24] = [
    "left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr",
    "Biggl", "Biggr", "quad", "qquad", "displaystyle", "textstyle", "nonumber", "notag", "thinspace",
    "raggedright", "openup", "jot",
];

impl Lexer<'_> {
    /// Reads on from the backslash at `start`.
    pub(super) fn command(&mut self, start: usize) -> Result<()> {
        let mut name = self.scanner.letters();
        if name.is_empty() {
            name.extend(self.scanner.advance());
        }
        match name.as_str() {
            "partial" | "p" => return self.derivation(start),
            "cdot" | "times" | "ast" => self.push(Kind::Times, start),
            "div" => self.push(Kind::Over, start),
            "coloneqq" | "colon" => self.push(Kind::Defines, start),
            "{" => self.push(Kind::Open('}'), start),
            "}" => self.push(Kind::Close('}'), start),
            "(" | ")" | "[" | "]" => self.push(Kind::Punctuation, start),
            "frac" | "dfrac" | "tfrac" => self.fraction(start),
            "begin" | "end" | "label" | "tag" => {
                self.scanner.take(|c| (c != '}').then_some(c));
                self.scanner.advance();
            }
            "allowbreak" => self.scanner.skip_line_ends(),
            "\\" => self.starts_line = true,
            "," | ";" | ":" | "!" | " " | "\n" | "\r" => {}
            layout if LAYOUT.contains(&layout) => {}
            "sqrt" => return Err(self.refuse('√', start)),
            "dots" | "ldots" | "cdots" | "sum" | "prod" => return Err(self.refuse('…', start)),
            _ => {
                let reason = format!("not a polynomial: {} has no meaning here", self.typed(start));
                return Err(ParseError::new(self.scanner.since(start), reason));
            }
        }
        Ok(())
    }

    /// In `\frac12`, each digit is an argument.
    fn fraction(&mut self, start: usize) {
        self.push(Kind::Fraction, start);
        for _ in 0..2 {
            self.scanner.skip_spaces();
            let start = self.scanner.position;
            let Some(digit) = self.scanner.attempt(|s| s.advance()?.to_digit(10)) else { return };
            self.push(Kind::Small(digit), start);
        }
    }
}
