//! Cutting a text into tokens.

mod latex;
mod numbers;

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::characters::{lowered, raised, vulgar_fraction};
use super::error::{ParseError, Result, clipped};
use super::limits::{self, Allowance};
use super::page::NEW_PARAGRAPH;
use super::scanner::Scanner;
use super::token::{Kind, Token};
use super::word::Word;
use crate::algebra::Rational;

/// A text with more is no script.
const MOST_MISTAKES: usize = 1000;

/// The tokens of a text. Remarks on how it was read are added to `notes`.
pub fn tokens(text: &str, allowance: Allowance, notes: &mut Vec<String>) -> Result<Vec<Token>> {
    scan(text, allowance, 0, notes)
}

/// As [`tokens`], with [`Kind::Unreadable`] for what has no place in a formula.
pub fn tokens_with_mistakes(
    text: &str,
    allowance: Allowance,
    notes: &mut Vec<String>,
) -> Result<Vec<Token>> {
    scan(text, allowance, MOST_MISTAKES, notes)
}

pub fn check_length(text: &str, allowance: Allowance) -> Result<()> {
    match text.len() > allowance.bytes {
        true => Err(ParseError::limit(0..text.len(), allowance.bytes, "bytes of input")),
        false => Ok(()),
    }
}

fn scan(
    text: &str,
    allowance: Allowance,
    mut tolerated: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Token>> {
    check_length(text, allowance)?;
    let mut lexer = Lexer {
        allowance,
        vocabulary: 0,
        scanner: Scanner::new(text),
        tokens: Vec::new(),
        words: FxHashSet::default(),
        starts_line: false,
        is_in_matrix: false,
        notes,
    };
    lexer.skip_prompt();
    while lexer.scanner.peek().is_some() {
        let start = lexer.scanner.position;
        let Err(error) = lexer.token() else { continue };
        if tolerated == 0 {
            return Err(lexer
                .tokens
                .iter()
                .find_map(|token| token.kind.mistake().cloned())
                .unwrap_or(error));
        }
        tolerated -= 1;
        lexer.push(Kind::Unreadable(Box::new(error)), start);
    }
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    tokens: Vec<Token>,
    /// A long operator repeats a few words, so its tokens share them.
    words: FxHashSet<Rc<Word>>,
    /// The characters in `words`.
    vocabulary: usize,
    allowance: Allowance,
    starts_line: bool,
    /// In LaTeX's `pmatrix` or its like, where `&` and `\\` part the entries.
    is_in_matrix: bool,
    notes: &'a mut Vec<String>,
}

impl Lexer<'_> {
    /// Singular's `>` and `_[1]=`, Python's `>>>`, Mathematica's `Out[1]=` and Risa/Asir's `[7] `.
    fn skip_prompt(&mut self) {
        self.scanner.take(|c| (c.is_whitespace() || c == '>').then_some(c));
        for (open, close) in [("[", "] "), ("_[", "]="), ("Out[", "]=")] {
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
        if self.scanner.eat(NEW_PARAGRAPH) {
            return Ok(());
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
            '⟨' => Kind::Open('⟩'),
            ')' | ']' | '}' | '⟩' => Kind::Close(c),
            '&' if self.is_in_matrix => Kind::Comma,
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
        if let Some(known) = self.words.get(&word) {
            return Ok(Kind::Word(Rc::clone(known)));
        }
        let (span, length) = (self.scanner.since(start), word.name().len());
        self.vocabulary += length;
        if length > limits::NAME_LENGTH {
            return Err(ParseError::limit(span, limits::NAME_LENGTH, "characters in a name"));
        }
        if self.vocabulary > limits::VOCABULARY {
            return Err(ParseError::limit(
                span,
                limits::VOCABULARY,
                "characters in different names",
            ));
        }
        let word = Rc::new(word);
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

    fn typed(&self, start: usize) -> String {
        clipped(&self.scanner.text[self.scanner.since(start)], 40)
    }

    fn refuse(&self, c: char, start: usize) -> ParseError {
        let error = |reason: &str| ParseError::new(self.scanner.since(start), reason);
        match c {
            '√' | '∛' => ParseError::root(self.scanner.since(start)),
            '…' | '⋯' | '∑' | '∏' => {
                error("terms are left out here").suggest("write them all")
            }
            '\u{fffd}' => error("this is not Unicode text").suggest("save it as UTF-8"),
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
