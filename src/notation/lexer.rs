//! Cutting a text into tokens.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Pow;
use rustc_hash::FxHashSet;

use super::characters::{lowered, raised, vulgar_fraction};
use super::error::{ParseError, Result, clipped};
use super::limits;
use super::scanner::Scanner;
use super::token::{Kind, Token};
use super::word::Word;
use crate::algebra::Rational;

/// LaTeX commands that only size or space.
#[rustfmt::skip]
const LAYOUT: [&str; 21] = [
    "left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr",
    "Biggl", "Biggr", "quad", "qquad", "displaystyle", "textstyle", "nonumber", "notag", "thinspace",
];

/// The tokens of a text. Remarks on how it was read are added to `notes`.
pub fn tokens(text: &str, notes: &mut Vec<String>) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        scanner: Scanner::new(text),
        tokens: Vec::new(),
        words: FxHashSet::default(),
        starts_line: false,
        notes,
    };
    lexer.skip_prompt();
    while lexer.scanner.peek().is_some() {
        lexer.token()?;
    }
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    tokens: Vec<Token>,
    /// A long operator repeats a few words, so its tokens share them.
    words: FxHashSet<Rc<Word>>,
    starts_line: bool,
    notes: &'a mut Vec<String>,
}

impl Lexer<'_> {
    /// Singular's `>` and `_[1]=`, Python's `>>>` and Risa/Asir's `[7] `.
    fn skip_prompt(&mut self) {
        self.scanner.take(|c| (c.is_whitespace() || c == '>').then_some(c));
        for (open, close) in [("[", "] "), ("_[", "]=")] {
            let numbered = |s: &mut Scanner| s.eat(open) && !s.digits().is_empty() && s.eat(close);
            self.scanner.attempt(|s| numbered(s).then_some(()));
        }
    }

    fn token(&mut self) -> Result<()> {
        let start = self.scanner.position;
        let mut ahead = self.scanner;
        ahead.eat(".");
        if ahead.sees(|c| c.is_ascii_digit()) {
            return self.number();
        }
        if self.scanner.sees(|c| raised(c).is_some()) {
            return self.superscript();
        }
        if self.scanner.sees(|c| c == '_' || lowered(c).is_some()) {
            return self.stray_subscript();
        }
        if self.scanner.sees(|c| c.is_alphabetic() || c == '\\')
            && let Some(word) = Word::scan(&mut self.scanner)
        {
            return self.push_word(word, start);
        }
        let Some(c) = self.scanner.advance() else { return Ok(()) };
        let kind = match c {
            '\\' => return self.command(start),
            '∂' => return self.derivation(start),
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' if self.scanner.eat("*") => Kind::Power,
            '*' => Kind::Times,
            '/' => Kind::Over,
            '^' => Kind::Power,
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(c),
            ',' => Kind::Comma,
            '=' if self.scanner.eat("=") => Kind::Equation,
            '=' => Kind::Equals,
            ':' if self.scanner.eat("=") => Kind::Defines,
            ':' | '≔' => Kind::Defines,
            '.' if self.scanner.eat("..") => return Err(self.refuse('…', start)),
            '$' | ';' | '.' | '"' | '`' | '\'' => Kind::Punctuation,
            _ if c.is_whitespace() || c == '&' || c == '~' => {
                self.starts_line |= c == '\n';
                return Ok(());
            }
            _ => match vulgar_fraction(c) {
                Some((top, bottom)) => {
                    Kind::Number(Box::new(Rational::new(top.into(), bottom.into())))
                }
                None => return Err(self.refuse(c, start)),
            },
        };
        self.push(kind, start);
        Ok(())
    }

    fn push(&mut self, kind: Kind, start: usize) {
        let starts_line = std::mem::take(&mut self.starts_line);
        self.tokens.push(Token { kind, span: self.scanner.since(start), starts_line });
    }

    fn push_word(&mut self, word: Word, start: usize) -> Result<()> {
        let kind = self.shared(word, start)?;
        self.push(kind, start);
        Ok(())
    }

    fn shared(&mut self, word: Word, start: usize) -> Result<Kind> {
        if word.letters.len() + word.index.len() + word.primes > limits::NAME_LENGTH {
            let span = self.scanner.since(start);
            return Err(ParseError::limit(span, limits::NAME_LENGTH, "characters in a name"));
        }
        let word = self.words.get(&word).cloned().unwrap_or_else(|| Rc::new(word));
        self.words.insert(Rc::clone(&word));
        Ok(Kind::Word(word))
    }

    fn derivation(&mut self, start: usize) -> Result<()> {
        let spaced = self.scanner.sees(char::is_whitespace);
        let word = Word::scan_derivation(&mut self.scanner);
        if spaced && !word.letters.is_empty() {
            let (typed, name) = (self.typed(start), word.name());
            self.notes.push(format!(
                "{typed} is read as the derivation by {name}; put * between them for a product"
            ));
        }
        self.push_word(word, start)
    }

    fn number(&mut self) -> Result<()> {
        let start = self.scanner.position;
        let whole = self.scanner.digits();
        let decimals = self.scanner.attempt(|s| (s.eat(".") && !s.eat(".")).then(|| s.digits()));
        let exponent = self.scanner.attempt(power_of_ten);
        if exponent.is_some() {
            let typed = self.typed(start);
            let product = typed.replacen('e', "*e", 1).replacen('E', "*E", 1);
            if decimals.is_none() && whole != "1" {
                let number = typed.replacen(['e', 'E'], "*10^", 1);
                let reason = format!("{typed} is ambiguous: {number} or {product}");
                let error = ParseError::new(self.scanner.since(start), reason);
                return Err(error.suggest("write the one that you mean"));
            }
            self.notes.push(format!("{typed} is read as a number; for a variable write {product}"));
        }
        let decimals = decimals.unwrap_or_default();
        let shift = exponent.unwrap_or(0).saturating_sub(decimals.len() as i64);
        let kind = self.scaled(&(whole + &decimals), shift, start)?;
        self.push(kind, start);
        Ok(())
    }

    /// digits · 10^shift
    fn scaled(&self, digits: &str, shift: i64, start: usize) -> Result<Kind> {
        if let (0, Ok(small)) = (shift, digits.parse()) {
            return Ok(Kind::Small(small));
        }
        if digits.len().max(shift.unsigned_abs() as usize) > limits::DIGITS {
            return Err(ParseError::limit(self.scanner.since(start), limits::DIGITS, "digits"));
        }
        let digits: BigInt = digits.parse().unwrap_or_default();
        let scale = BigInt::from(10).pow(shift.unsigned_abs());
        let value = if shift < 0 { Rational::new(digits, scale) } else { (digits * scale).into() };
        Ok(Kind::Number(Box::new(value)))
    }

    fn superscript(&mut self) -> Result<()> {
        let start = self.scanner.position;
        let exponent = self.scanner.take(raised);
        let digits = exponent.trim_start_matches('−');
        if digits.is_empty() || !digits.bytes().all(|c| c.is_ascii_digit()) {
            let span = self.scanner.since(start);
            return Err(ParseError::new(span, "the exponent must be a number"));
        }
        self.push(Kind::Power, start);
        if digits != exponent {
            self.push(Kind::Minus, start);
        }
        let kind = self.scaled(digits, 0, start)?;
        self.push(kind, start);
        Ok(())
    }

    /// The subscript of `x^2_1`, or the underscore of Mathematica's `f[x_, y_]`.
    fn stray_subscript(&mut self) -> Result<()> {
        let start = self.scanner.position;
        let ends_pattern = |s: &mut Scanner| s.eat("_") && s.sees(|c| c == ',' || c == ']');
        if self.scanner.attempt(|s| ends_pattern(s).then_some(())).is_some() {
            return Ok(());
        }
        let last: Vec<_> = self.tokens.iter().rev().take(5).map(|token| &token.kind).collect();
        let base = match last[..] {
            [Kind::Small(_), Kind::Power, Kind::Word(word), ..] => Some((3, word)),
            [Kind::Close('}'), Kind::Small(_), Kind::Open(_), Kind::Power, Kind::Word(word)] => {
                Some((5, word))
            }
            _ => None,
        };
        if let Some((back, word)) = base.filter(|(_, word)| word.index.is_empty()) {
            let mut word = Word::clone(word);
            word.scan_suffix(&mut self.scanner);
            if !word.index.is_empty() {
                let place = self.tokens.len() - back;
                self.tokens[place].kind = self.shared(word, start)?;
                return Ok(());
            }
        }
        self.scanner.advance();
        Err(ParseError::new(self.scanner.since(start), "this subscript cannot be read")
            .suggest("a subscript is digits or letters after a name, as in x_1 or x_{1,2}"))
    }

    fn command(&mut self, start: usize) -> Result<()> {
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

    fn typed(&self, start: usize) -> String {
        clipped(&self.scanner.text[self.scanner.since(start)], 40)
    }

    fn refuse(&self, c: char, start: usize) -> ParseError {
        let error = |reason: &str| ParseError::new(self.scanner.since(start), reason);
        match c {
            '√' | '∛' => super::resolve::root_error(self.scanner.since(start)),
            '…' | '⋯' | '∑' | '∏' => {
                error("terms are left out here").suggest("write them all")
            }
            '±' | '∓' => error("one polynomial is expected").suggest("choose + or -"),
            _ if c.is_alphabetic() => {
                error(&format!("the letter {c} (U+{:04X}) cannot be in a name", c as u32))
                    .suggest("use Latin or Greek letters")
            }
            _ if c.is_ascii_graphic() => error(&format!("{c} has no meaning in a polynomial")),
            _ => error(&format!("{c} (U+{:04X}) has no meaning in a polynomial", c as u32)),
        }
    }
}

/// The `e-3` of `1e-3`.
fn power_of_ten(scanner: &mut Scanner) -> Option<i64> {
    (scanner.eat("e") || scanner.eat("E")).then_some(())?;
    let negative = !scanner.eat("+") && scanner.eat("-");
    let digits = Some(scanner.digits()).filter(|digits| !digits.is_empty())?;
    let size = digits.parse().unwrap_or(i64::MAX);
    Some(if negative { -size } else { size })
}
