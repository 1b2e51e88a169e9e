//! Operators as pieces of a document, with some of their terms marked.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Document, Theme, Tone};
use crate::algebra::{LocalOrder, Monomial, Operator, Rational, Variable};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, Printer, Style, terms_as_written};

/// More terms than this fill any line.
const TERMS_IN_A_LINE: usize = 40;

/// A number of about ten digits or more may be shortened.
const LONG_BITS: u64 = 33;
/// Past this, even finding its first digits would hold up a frame.
const HUGE_BITS: u64 = 20_000;

/// How a term stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    None,
    /// In brackets: a leading term.
    Bracketed,
    /// With a dagger: a term that has just come into view.
    New,
    /// What a search found.
    Found,
}

type Terms<'a> = Vec<(&'a Monomial, &'a Rational)>;

/// Writes values of one ring for the screen, leading terms first.
#[derive(Clone)]
pub struct Typesetter {
    pub theme: Theme,
    pub printer: Printer,
    pub order: LocalOrder,
    compare: fn(&LocalOrder, &Monomial, &Monomial) -> Ordering,
    /// Further terms of an operator are only counted.
    most_terms: usize,
    shortens_numbers: bool,
}

impl Typesetter {
    /// `None` is the standard order.
    pub fn new(theme: Theme, names: &Names, order: Option<&LocalOrder>) -> Self {
        let printer = names.printer(if theme.ascii { Style::Ascii } else { Style::Unicode });
        let order = order.cloned().unwrap_or_else(|| LocalOrder::standard(names.dimension()));
        Self {
            theme,
            printer,
            order,
            compare: LocalOrder::compare,
            most_terms: usize::MAX,
            shortens_numbers: false,
        }
    }

    /// For commutative power series: ξ for ∂, and the lowest degree leads.
    pub fn for_series(self) -> Self {
        Self {
            printer: self.printer.with_symbols(),
            compare: LocalOrder::compare_as_series,
            ..self
        }
    }

    pub fn in_order(self, order: &LocalOrder) -> Self {
        Self { order: order.clone(), ..self }
    }

    pub fn at_most(self, most_terms: usize) -> Self {
        Self { most_terms, ..self }
    }

    /// It writes only the ends of a long number.
    pub fn shortening(self) -> Self {
        Self { shortens_numbers: true, ..self }
    }

    pub fn number(&self, value: &Rational) -> String {
        match self.shortens_numbers && is_long(value) {
            true => format!("{}{}", self.printer.sign(value.is_negative(), true), ends_of(value)),
            false => self.printer.number(value),
        }
    }

    pub fn term(&self, monomial: &Monomial, coefficient: &Rational, first: bool) -> String {
        match self.shortens_numbers {
            true => self.short_term(monomial, coefficient, first),
            false => self.printer.term(monomial, coefficient, first),
        }
    }

    fn short_term(&self, monomial: &Monomial, coefficient: &Rational, first: bool) -> String {
        if !is_long(coefficient) {
            return self.printer.term(monomial, coefficient, first);
        }
        let (sign, ends) =
            (self.printer.sign(coefficient.is_negative(), first), ends_of(coefficient));
        match (monomial.is_one(), self.theme.ascii) {
            (true, _) => format!("{sign}{ends}"),
            (false, true) => format!("{sign}{ends}*{}", self.printer.monomial(monomial)),
            (false, false) => format!("{sign}({ends}){}", self.printer.monomial(monomial)),
        }
    }

    pub fn document(&self) -> Document {
        Document::new(self.theme)
    }

    /// The name of the parameter.
    pub fn s(&self) -> &str {
        self.printer.generator(Variable::S)
    }

    /// 1, s, s², …
    pub fn power_of_s(&self, exponent: usize) -> String {
        let one = Monomial::one(self.order.weights().len());
        self.printer.monomial(&one.with(Variable::S, exponent as u32))
    }

    pub fn sorted<'a>(&self, operator: &'a Operator) -> Terms<'a> {
        let mut terms: Vec<_> = operator.terms().collect();
        terms.sort_unstable_by(|a, b| (self.compare)(&self.order, b.0, a.0));
        terms
    }

    /// As much of an operator as a line can hold, leading term first.
    pub fn cell(&self, operator: &Operator) -> String {
        self.first_of(self.sorted(operator))
    }

    /// As [`Self::cell`], in the sequence of [`Self::write_trusted`].
    pub fn trusted_cell(&self, operator: &Operator, precision: u64) -> String {
        let (trusted, tail) = self.parted(operator, precision);
        let mut cell = self.first_of(trusted);
        if !tail.is_empty() {
            cell += " ┊";
        }
        let tail = tail.into_iter().take(TERMS_IN_A_LINE);
        cell.extend(tail.map(|(monomial, value)| self.short_term(monomial, value, false)));
        cell
    }

    /// The terms of total degree below `precision`, and the others.
    fn parted<'a>(&self, operator: &'a Operator, precision: u64) -> (Terms<'a>, Terms<'a>) {
        self.sorted(operator)
            .into_iter()
            .partition(|(monomial, _)| monomial.total_degree() < precision)
    }

    /// As much of an operator as a line can hold, as it is usually written.
    pub fn beginning(&self, operator: &Operator) -> String {
        self.first_of(terms_as_written(operator))
    }

    /// As much of a polynomial in s, given constant term first, as these cells can hold. Unlike
    /// [`Self::beginning`], it is cheap enough for each frame however large the polynomial is.
    pub fn beginning_in_s(&self, coefficients: &[Rational], width: usize) -> String {
        let (mut line, one) = (String::new(), Monomial::one(self.order.weights().len()));
        for (power, value) in
            coefficients.iter().enumerate().rev().filter(|(_, value)| !value.is_zero())
        {
            // The caller may take out the spaces.
            if line.chars().count() > 2 * width {
                return line + " …";
            }
            line += &self.short_term(
                &one.clone().with(Variable::S, power as u32),
                value,
                line.is_empty(),
            );
        }
        line
    }

    fn first_of(&self, terms: Terms) -> String {
        let more = if terms.len() > TERMS_IN_A_LINE { " …" } else { "" };
        let first = terms.into_iter().take(TERMS_IN_A_LINE).enumerate();
        let line: String = first.map(|(place, (m, c))| self.short_term(m, c, place == 0)).collect();
        if line.is_empty() { "0".into() } else { line + more }
    }

    /// Adds an operator to the last paragraph.
    pub fn write(&self, out: &mut Document, operator: &Operator, control: &Control) -> Result<()> {
        self.write_marked(out, self.sorted(operator), control, |_, _, _| Mark::None)
    }

    /// Adds a polynomial or an operator as it is usually written, whatever the order.
    pub fn write_plainly(
        &self,
        out: &mut Document,
        operator: &Operator,
        control: &Control,
    ) -> Result<()> {
        self.write_marked(out, terms_as_written(operator), control, |_, _, _| Mark::None)
    }

    /// Adds an operator with its leading term in brackets.
    pub fn write_led(
        &self,
        out: &mut Document,
        operator: &Operator,
        control: &Control,
    ) -> Result<()> {
        let mark = |place, _: &_, _: &_| if place == 0 { Mark::Bracketed } else { Mark::None };
        self.write_marked(out, self.sorted(operator), control, mark)
    }

    /// Adds terms in the sequence given, asking `mark` about each with its place.
    pub fn write_marked(
        &self,
        out: &mut Document,
        terms: Terms,
        control: &Control,
        mark: impl Fn(usize, &Monomial, &Rational) -> Mark,
    ) -> Result<()> {
        if terms.is_empty() {
            out.piece(Tone::Plain, "0");
        }
        let left_out = terms.len().saturating_sub(self.most_terms);
        for (place, (monomial, coefficient)) in terms.into_iter().take(self.most_terms).enumerate()
        {
            control.check()?;
            let term = self.term(monomial, coefficient, place == 0);
            match mark(place, monomial, coefficient) {
                Mark::None => out.piece(Tone::Plain, term.trim()),
                Mark::Bracketed => out.piece(Tone::Marked, &format!("[{}]", term.trim())),
                Mark::New => out.piece(Tone::Marked, &format!("{}†", term.trim())),
                Mark::Found => out.piece(Tone::Selected, term.trim()),
            };
        }
        tell_left_out(out, left_out);
        Ok(())
    }

    /// Adds the terms of total degree below `precision`, then a bar and the others.
    pub fn write_trusted(
        &self,
        out: &mut Document,
        operator: &Operator,
        precision: u64,
        control: &Control,
    ) -> Result<()> {
        let (trusted, tail) = self.parted(operator, precision);
        self.write_marked(out, trusted, control, |_, _, _| Mark::None)?;
        if !tail.is_empty() {
            out.piece(Tone::Marked, "┊");
        }
        for (monomial, coefficient) in tail.iter().take(self.most_terms) {
            control.check()?;
            out.piece(Tone::Faint, self.term(monomial, coefficient, false).trim());
        }
        tell_left_out(out, tail.len().saturating_sub(self.most_terms));
        Ok(())
    }
}

pub fn tell_left_out(out: &mut Document, terms: usize) {
    if terms > 0 {
        out.piece(Tone::Faint, &format!("… {terms} more"));
    }
}

fn is_long(value: &Rational) -> bool {
    value.numer().bits().max(value.denom().bits()) > LONG_BITS
}

/// The first and last digits of its numerator and its denominator, without the sign.
fn ends_of(value: &Rational) -> String {
    let ends = |number: &BigInt| match number.bits() {
        0..=LONG_BITS => number.magnitude().to_string(),
        bits @ HUGE_BITS.. => format!("over {} digits", bits * 3 / 10 - 1),
        _ => {
            let digits = number.magnitude().to_string();
            format!("{}…{}", &digits[..3], &digits[digits.len() - 3..])
        }
    };
    match value.is_integer() {
        true => ends(value.numer()),
        false => format!("{}/{}", ends(value.numer()), ends(value.denom())),
    }
}

/// "1 term", "2 terms".
pub fn count(number: usize, thing: &str) -> String {
    format!("{number} {thing}{}", if number == 1 { "" } else { "s" })
}
