//! Operators as pieces of a document, with some of their terms marked.

use std::cmp::Ordering;

use num_traits::Zero;

use super::{Document, Theme, Tone};
use crate::algebra::{LocalOrder, Monomial, Operator, Rational, Variable};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, Printer, Style, terms_as_written};

/// More terms than this fill any line.
const TERMS_IN_A_LINE: usize = 40;

/// How a term stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    None,
    /// In brackets: a leading term, or a new one.
    Bracketed,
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
}

impl Typesetter {
    /// `None` is the standard order.
    pub fn new(theme: Theme, names: &Names, order: Option<&LocalOrder>) -> Self {
        let printer = names.printer(if theme.ascii { Style::Ascii } else { Style::Unicode });
        let order = order.cloned().unwrap_or_else(|| LocalOrder::standard(names.dimension()));
        Self { theme, printer, order, compare: LocalOrder::compare }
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
        cell.extend(tail.map(|(monomial, value)| self.printer.term(monomial, value, false)));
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
            // A digit holds under four bits, and the caller may take out the spaces.
            let digits = (value.numer().bits() + value.denom().bits()) / 4;
            if line.chars().count() > 2 * width || digits > width as u64 {
                return line + " …";
            }
            line += &self.printer.term(
                &one.clone().with(Variable::S, power as u32),
                value,
                line.is_empty(),
            );
        }
        line
    }

    fn first_of(&self, terms: Terms) -> String {
        let more = if terms.len() > TERMS_IN_A_LINE { " …" } else { "" };
        self.printer.sum(terms.into_iter().take(TERMS_IN_A_LINE)) + more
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
        for (place, (monomial, coefficient)) in terms.into_iter().enumerate() {
            control.check()?;
            let term = self.printer.term(monomial, coefficient, place == 0);
            match mark(place, monomial, coefficient) {
                Mark::None => out.piece(Tone::Plain, term.trim()),
                Mark::Bracketed => out.piece(Tone::Marked, &format!("[{}]", term.trim())),
                Mark::Found => out.piece(Tone::Selected, term.trim()),
            };
        }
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
        for (monomial, coefficient) in tail {
            control.check()?;
            out.piece(Tone::Faint, self.printer.term(monomial, coefficient, false).trim());
        }
        Ok(())
    }
}

/// "1 term", "2 terms".
pub fn count(number: usize, thing: &str) -> String {
    format!("{number} {thing}{}", if number == 1 { "" } else { "s" })
}
