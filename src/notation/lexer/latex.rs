//! The LaTeX commands that are not names.

use super::Lexer;
use crate::notation::error::{ParseError, Result};
use crate::notation::scanner::Scanner;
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
            "langle" => self.push(Kind::Open('⟩'), start),
            "rangle" => self.push(Kind::Close('⟩'), start),
            "det" => self.push(Kind::Determinant, start),
            "left" if self.scanner.attempt(bar_before_environment).is_some() => {
                self.push(Kind::Determinant, start)
            }
            "begin" => self.begin(start),
            "end" => self.end(start),
            "label" | "tag" => drop(argument(&mut self.scanner)),
            "\\" if self.is_in_matrix => {
                self.push_all([Kind::Close('}'), Kind::Comma, Kind::Open('}')], start)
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

    /// A matrix gets the tokens of `matrix{{a, b}, {c, d}}`. Other environments only lay out.
    fn begin(&mut self, start: usize) {
        let environment = argument(&mut self.scanner);
        let last =
            self.tokens.iter().rev().take(2).find(|token| !matches!(token.kind, Kind::Open(_)));
        let follows_det = last.is_some_and(|token| token.kind == Kind::Determinant);
        if environment == "array" {
            argument(&mut self.scanner);
        }
        if environment == "vmatrix" && !follows_det {
            self.push(Kind::Determinant, start);
        }
        let is_bracketed =
            self.tokens.last().is_some_and(|token| matches!(token.kind, Kind::Open(_)));
        if environment.ends_with("matrix")
            || (environment == "array" && (follows_det || is_bracketed))
        {
            self.is_in_matrix = true;
            self.push_all([Kind::Matrix, Kind::Open('}'), Kind::Open('}')], start);
        }
    }

    fn end(&mut self, start: usize) {
        argument(&mut self.scanner);
        if !std::mem::take(&mut self.is_in_matrix) {
            return;
        }
        // The last row may end in `\\` too.
        if self.tokens.pop_if(|token| token.kind == Kind::Open('}')).is_none() {
            self.push(Kind::Close('}'), start);
        }
        self.scanner.attempt(|s| {
            s.skip_line_ends();
            s.eat("\\right|").then_some(())
        });
        self.push(Kind::Close('}'), start);
    }

    fn push_all(&mut self, kinds: [Kind; 3], start: usize) {
        kinds.into_iter().for_each(|kind| self.push(kind, start));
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

/// The `name` of `{name}`.
fn argument(scanner: &mut Scanner) -> String {
    let argument = scanner.take(|c| (c != '}').then_some(c));
    scanner.advance();
    argument.trim_start_matches(['{', ' ']).to_owned()
}

/// The bar of `\left|\begin{array}`.
fn bar_before_environment(scanner: &mut Scanner) -> Option<()> {
    scanner.eat("|").then(|| scanner.skip_line_ends())?;
    scanner.text[scanner.position..].starts_with("\\begin").then_some(())
}
