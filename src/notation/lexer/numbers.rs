//! Numbers: whole, decimal and raised.

use num_bigint::BigInt;
use num_traits::Pow;

use super::Lexer;
use crate::algebra::Rational;
use crate::notation::characters::raised;
use crate::notation::error::{ParseError, Result};
use crate::notation::limits;
use crate::notation::scanner::Scanner;
use crate::notation::token::Kind;

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Result<()> {
        let start = self.scanner.position;
        let mut whole = self.scanner.digits();
        while let Some(more) = self.scanner.attempt(digits_after_break) {
            whole += &more;
        }
        let decimals = self.scanner.attempt(|s| (s.eat(".") && !s.eat(".")).then(|| s.digits()));
        let is_exponent = self.tokens.last().is_some_and(|token| token.kind == Kind::Power);
        let exponent = if is_exponent { None } else { self.scanner.attempt(power_of_ten) };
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
        let (limit, of) = match shift {
            0 => (self.allowance.digits, "digits"),
            _ => (limits::DECIMAL_DIGITS, "digits in a decimal"),
        };
        if digits.len().max(shift.unsigned_abs() as usize) > limit {
            return Err(ParseError::limit(self.scanner.since(start), limit, of));
        }
        let digits: BigInt = digits.parse().unwrap_or_default();
        let scale = BigInt::from(10).pow(shift.unsigned_abs());
        let value = if shift < 0 { Rational::new(digits, scale) } else { (digits * scale).into() };
        Ok(Kind::Number(Box::new(value)))
    }

    pub(super) fn superscript(&mut self) -> Result<()> {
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
}

/// The rest of a number that LaTeX may break across lines.
fn digits_after_break(scanner: &mut Scanner) -> Option<String> {
    scanner.eat("\\allowbreak").then(|| scanner.skip_line_ends())?;
    Some(scanner.digits()).filter(|digits| !digits.is_empty())
}

/// The `e-3` of `1e-3`.
fn power_of_ten(scanner: &mut Scanner) -> Option<i64> {
    (scanner.eat("e") || scanner.eat("E")).then_some(())?;
    let negative = !scanner.eat("+") && scanner.eat("-");
    let digits = Some(scanner.digits()).filter(|digits| !digits.is_empty())?;
    let size = digits.parse().unwrap_or(i64::MAX);
    Some(if negative { -size } else { size })
}
