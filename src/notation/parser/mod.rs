//! The grammar. Values are multiplied out as they are read.
//!
//! ```text
//! script   = { value ";" } formula                   the values are those of defined names
//! formula  = sum [ ("=" | "==") sum ]             an equation stands for left − right
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed | power }   factors side by side multiply, in order
//! signed   = { "+" | "-" } power
//! power    = atom [ ("^" | "**") { "+" | "-" } atom ]
//! atom     = number | generator | "\frac" atom atom | "(" sum ")" | "[" sum "]" | "{" sum "}"
//!          | name | "det" value
//! ```
//!
//! A divisor must come out as a non-zero number, and an exponent as a whole number. A number cannot
//! follow a factor without `*`, since `x 2` is what copying from a PDF makes of x².

mod matrices;

use std::ops::Range;

use num_traits::{Signed, ToPrimitive, Zero};

use super::error::{ParseError, Result, clipped};
use super::expand::{Expander, TooLarge};
use super::limits::{self, Allowance};
use super::product::Product;
use super::token::{Kind, Token};
use crate::algebra::{Operator, Rational};

/// The value of tokens whose words have been replaced by generators.
pub fn evaluate(
    text: &str,
    tokens: &[Token],
    dimension: usize,
    allowance: Allowance,
    notes: &mut Vec<String>,
) -> Result<Operator> {
    let expander = Expander::new(dimension, allowance, text);
    Parser { text, tokens, next: 0, depth: 0, expander, definitions: Vec::new(), notes }.script()
}

/// The values of the names that follow the definitions.
pub fn entries(
    text: &str,
    tokens: &[Token],
    dimension: usize,
    allowance: Allowance,
    notes: &mut Vec<String>,
) -> Result<Vec<Operator>> {
    let expander = Expander::new(dimension, allowance, text);
    let mut parser =
        Parser { text, tokens, next: 0, depth: 0, expander, definitions: Vec::new(), notes };
    parser.define_all()?;
    let mut entries = Vec::new();
    while parser.peek().is_some() {
        let (start, mut entry) = (parser.next, parser.expander.zero());
        let value = parser.polynomial_operand()?;
        let added = parser.expander.add_product(&mut entry, value);
        parser.within_limits(added, start)?;
        entries.push(entry);
    }
    Ok(entries)
}

/// What a name of a script can stand for.
#[derive(Clone)]
enum Value {
    Polynomial(Operator),
    /// Never of one member, since brackets also group.
    List(Vec<Value>),
    Matrix(Vec<Vec<Operator>>),
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    next: usize,
    depth: usize,
    expander: Expander,
    definitions: Vec<Value>,
    notes: &'a mut Vec<String>,
}

impl Parser<'_> {
    fn define_all(&mut self) -> Result<()> {
        for _ in self.tokens.iter().filter(|token| token.kind == Kind::EndOfDefinition) {
            let value = self.value()?;
            if !self.eat(&Kind::EndOfDefinition) {
                return Err(self.unexpected());
            }
            self.definitions.push(value);
        }
        Ok(())
    }

    fn script(&mut self) -> Result<Operator> {
        self.define_all()?;
        let value = self.formula()?;
        match self.peek() {
            None => Ok(value),
            Some(_) => Err(self.unexpected()),
        }
    }

    fn formula(&mut self) -> Result<Operator> {
        let mut value = self.sum()?;
        if self.eat(&Kind::Equals) || self.eat(&Kind::Equation) {
            let (start, right) = (self.next, self.sum()?);
            let moved = self.expander.add(&mut value, &-right);
            self.within_limits(moved, start)?;
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<Operator> {
        let start = self.next;
        let mut sum = self.expander.zero();
        loop {
            let product = self.product()?;
            let added = self.expander.add_product(&mut sum, product);
            self.within_limits(added, start)?;
            if !matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Product> {
        let start = self.next;
        let mut product = self.signed()?;
        loop {
            let factor = if self.eat(&Kind::Times) {
                self.signed()?
            } else if self.eat(&Kind::Over) {
                let (divisor_start, divisor) = (self.next, self.signed()?);
                self.note_reach_of_division(start, divisor_start);
                self.reciprocal(divisor, divisor_start)?
            } else if self.sees_factor()? {
                self.power()?
            } else {
                return Ok(product);
            };
            let multiplied = self.expander.multiply(product, factor);
            product = self.within_limits(multiplied, start)?;
        }
    }

    fn signed(&mut self) -> Result<Product> {
        let negative = self.signs();
        let value = self.power()?;
        Ok(if negative { -value } else { value })
    }

    fn power(&mut self) -> Result<Product> {
        let start = self.next;
        let mut base = self.atom()?;
        if !self.eat(&Kind::Power) {
            return Ok(base);
        }
        let exponent_start = self.next;
        let (negative, exponent) = (self.signs(), self.atom()?);
        let error = |reason: &str| ParseError::new(self.since(exponent_start), reason);
        let Some(exponent) = exponent.as_number() else {
            return Err(error("the exponent must be a number").suggest("put in a value for it"));
        };
        if !exponent.is_integer() {
            return Err(error(
                "a fractional exponent does not give a polynomial over the rationals",
            ));
        }
        if self.peek() == Some(&Kind::Power) {
            return Err(ParseError::new(self.here(), "a power of a power is ambiguous")
                .suggest("write (x^a)^b or x^(a^b)"));
        }
        if negative != exponent.is_negative() && !exponent.is_zero() {
            if base.as_number().is_none() {
                return Err(error("a negative exponent does not give a polynomial"));
            }
            base = self.reciprocal(base, start)?;
        }
        let exponent = exponent.numer().magnitude().to_u32().unwrap_or(u32::MAX);
        let power = self.expander.power(base, exponent);
        self.within_limits(power, start)
    }

    fn atom(&mut self) -> Result<Product> {
        let start = self.next;
        let value = match self.peek() {
            Some(Kind::Small(value)) => Product::number(Rational::from_integer((*value).into())),
            Some(Kind::Number(value)) => Product::number(Rational::clone(value)),
            Some(Kind::Generator(generator)) => Product::generator(*generator),
            Some(&Kind::Open(close)) => return self.nested(|parser| parser.group(close)),
            Some(Kind::Fraction) => return self.nested(|parser| parser.fraction(start)),
            Some(Kind::Determinant) => return self.nested(|parser| parser.determinant(start)),
            Some(Kind::Defined(_) | Kind::Matrix) => return self.polynomial_operand(),
            _ => {
                let error = ParseError::new(self.here(), "a term is missing here");
                return Err(error.suggest("write a number, a variable or a bracket"));
            }
        };
        self.next += 1;
        Ok(value)
    }

    /// Steps over the opening token, and reads one level deeper.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(ParseError::limit(self.here(), limits::NESTING, "nested brackets"));
        }
        self.next += 1;
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn group(&mut self, close: char) -> Result<Product> {
        let (open, value) = (self.next - 1, self.sum()?);
        self.close(open, close).map(|()| value.into())
    }

    /// Steps over the bracket that closes the token at `open`.
    fn close(&mut self, open: usize, close: char) -> Result<()> {
        let open = self.tokens[open].span.clone();
        match self.peek() {
            Some(Kind::Close(found)) if *found == close => {
                self.next += 1;
                Ok(())
            }
            None | Some(Kind::Close(_) | Kind::Equals | Kind::Equation) => {
                Err(ParseError::new(open, "unclosed bracket")
                    .suggest(format!("close it with {close}")))
            }
            Some(_) => Err(self.unexpected()),
        }
    }

    fn fraction(&mut self, start: usize) -> Result<Product> {
        let numerator = self.atom()?;
        let (denominator_start, denominator) = (self.next, self.atom()?);
        let reciprocal = self.reciprocal(denominator, denominator_start)?;
        let quotient = self.expander.multiply(numerator, reciprocal);
        self.within_limits(quotient, start)
    }

    fn reciprocal(&self, divisor: Product, start: usize) -> Result<Product> {
        let error = |reason: &str| ParseError::new(self.since(start), reason);
        match divisor.as_number() {
            Some(number) if number.is_zero() => Err(error("division by zero")),
            Some(number) => Ok(Product::number(number.recip())),
            None => Err(error("division by a variable does not give a polynomial")
                .suggest("only numbers can divide")),
        }
    }

    /// `1/2x` is x/2 to everyone who means a polynomial, but `x/2y` may not be one.
    fn note_reach_of_division(&mut self, start: usize, divisor_start: usize) {
        let has_variable = |token: &Token| matches!(token.kind, Kind::Generator(_));
        if matches!(self.peek(), Some(Kind::Generator(_) | Kind::Open(_)))
            && divisor_start >= 2
            && has_variable(&self.tokens[divisor_start - 2])
        {
            let quotient = clipped(&self.text[self.since(start)], 40);
            self.notes.push(format!(
                "what follows {quotient} multiplies it, and is not in the denominator"
            ));
        }
    }

    /// Whether another factor follows with no sign before it.
    fn sees_factor(&self) -> Result<bool> {
        let rest = &self.tokens[self.next..];
        let Some(token) = rest.first() else { return Ok(false) };
        let is_label = matches!(rest, [_, number, _] if number.kind.is_number());
        let gap = self.text.get(self.tokens[self.next - 1].span.end..token.span.start);
        match token.kind {
            _ if !token.kind.starts_factor() => Ok(false),
            _ if token.starts_line => Err(ParseError::new_line(self.here())),
            _ if gap.is_some_and(|gap| gap.contains(['\t', '&'])) => Err(ParseError::new(
                self.here(),
                "one polynomial is expected, but this starts another column",
            )
            .suggest(
                "keep only the formula, or write * for a product; `bsato batch` reads tables",
            )),
            Kind::Small(_) | Kind::Number(_) => Err(self.number_after_factor(self.next)),
            Kind::Open(_) if is_label => Err(self.number_after_factor(self.next + 1)),
            _ => Ok(true),
        }
    }

    fn number_after_factor(&self, place: usize) -> ParseError {
        let span = self.tokens[place].span.clone();
        let number = clipped(&self.text[span.clone()], 20);
        ParseError::new(span, "a sign is missing before this number")
            .suggest(format!("write ^{number} for a power or *{number} for a product"))
    }

    fn unexpected(&self) -> ParseError {
        let error = |reason: &str| ParseError::new(self.here(), reason);
        let touches_number = |place: usize| {
            self.tokens.get(place).is_some_and(|token| {
                let comma = self.here();
                token.kind.is_number()
                    && (token.span.end == comma.start || token.span.start == comma.end)
            })
        };
        match self.peek() {
            Some(Kind::Comma) if touches_number(self.next - 1) && touches_number(self.next + 1) => {
                error("a comma cannot be part of a number")
                    .suggest("write decimals with a point, as in 0.5, and thousands without a mark")
            }
            Some(Kind::Close(_)) => error("this bracket was never opened"),
            Some(Kind::Comma) => error("one polynomial is expected, but this comma starts another"),
            Some(Kind::Equals | Kind::Equation | Kind::Defines) => {
                error("one polynomial or equation is expected").suggest("keep only the formula")
            }
            _ => error("one polynomial is expected, but more follows its end")
                .suggest("keep only the formula, and write * for a product"),
        }
    }

    /// Reads any signs, and says whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            negative ^= *sign == Kind::Minus;
            self.next += 1;
        }
        negative
    }

    fn within_limits<T>(&self, value: std::result::Result<T, TooLarge>, start: usize) -> Result<T> {
        value.map_err(|excess| self.expander.error(excess, self.since(start)))
    }

    fn peek(&self) -> Option<&Kind> {
        self.tokens.get(self.next).map(|token| &token.kind)
    }

    fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.next += usize::from(found);
        found
    }

    /// The next token, or the empty place after the last.
    fn here(&self) -> Range<usize> {
        let end = self.tokens.last().map_or(self.text.len(), |token| token.span.end);
        self.tokens.get(self.next).map_or(end..end, |token| token.span.clone())
    }

    fn since(&self, start: usize) -> Range<usize> {
        self.tokens[start].span.start..self.tokens[self.next - 1].span.end
    }
}
