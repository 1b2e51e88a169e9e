//! A place in a text, seen through [`folded`] characters.

use std::ops::Range;

use super::characters::folded;

/// Copy it to look ahead, and assign the copy back to accept what it has read.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub text: &'a str,
    pub position: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub fn peek(&self) -> Option<char> {
        self.text[self.position..].chars().next().map(folded)
    }

    pub fn sees(&self, test: impl Fn(char) -> bool) -> bool {
        self.peek().is_some_and(test)
    }

    pub fn advance(&mut self) -> Option<char> {
        let c = self.text[self.position..].chars().next()?;
        self.position += c.len_utf8();
        Some(folded(c))
    }

    /// Steps over `expected` if all of it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        let found = expected.chars().all(|c| ahead.advance() == Some(c));
        if found {
            *self = ahead;
        }
        found
    }

    /// Reads for as long as `convert` accepts the characters.
    pub fn take(&mut self, convert: impl Fn(char) -> Option<char>) -> String {
        let mut taken = String::new();
        while let Some(c) = self.peek().and_then(&convert) {
            taken.push(c);
            self.advance();
        }
        taken
    }

    pub fn digits(&mut self) -> String {
        self.take(|c| c.is_ascii_digit().then_some(c))
    }

    pub fn letters(&mut self) -> String {
        self.take(|c| c.is_ascii_alphabetic().then_some(c))
    }

    pub fn skip_spaces(&mut self) {
        while self.sees(|c| c.is_whitespace() && c != '\n') {
            self.advance();
        }
    }

    /// Skips spaces and the ends of lines.
    pub fn skip_line_ends(&mut self) {
        while self.sees(char::is_whitespace) {
            self.advance();
        }
    }

    /// Keeps what `read` has read only if it succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.position
    }
}
