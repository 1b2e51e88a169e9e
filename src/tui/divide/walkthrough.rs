//! A division written out: a table with a row for each step, and a page for each row.

use crate::algebra::Operator;
use crate::control::Control;
use crate::error::Result;
use crate::question::DivisionKind;
use crate::tui::widgets::{Document, Tone, Typesetter, count};

/// Later steps are counted but not kept, since each holds a whole remainder.
const MOST_STEPS: usize = 300;

pub struct Problem {
    pub kind: DivisionKind,
    pub dividend: Operator,
    pub divisors: Vec<Operator>,
    pub precision: u64,
    pub typesetter: Typesetter,
    /// The dividend and the divisors, each on a line.
    pub as_read: [String; 2],
    pub notes: Vec<String>,
}

pub struct Walkthrough {
    pub title: String,
    pub is_approximate: bool,
    /// The head of each column, and its share of the width: 0 for a narrow one.
    pub columns: &'static [(&'static str, u16)],
    pub rows: Vec<(Vec<String>, Document)>,
}

/// The first steps of a division, and how many there were.
pub struct Steps<T> {
    pub kept: Vec<T>,
    pub total: usize,
}

impl<T: Clone> Steps<T> {
    pub fn new() -> Self {
        Self { kept: Vec::new(), total: 0 }
    }

    pub fn push(&mut self, step: &T) {
        self.total += 1;
        self.kept.extend((self.total <= MOST_STEPS).then(|| step.clone()));
    }

    /// "4 steps", and a word on those left out.
    pub fn told(&self) -> String {
        let told = count(self.total, "step");
        if self.total > MOST_STEPS {
            format!("{told} (the table has the first {MOST_STEPS})")
        } else {
            told
        }
    }
}

/// Writes the lines that the three kinds of page have in common.
pub struct Writer<'a> {
    pub problem: &'a Problem,
    pub control: &'a Control,
}

impl Writer<'_> {
    pub fn page(&self, sentence: &str) -> Document {
        Document::of(self.problem.typesetter.theme, Tone::Plain, sentence)
    }

    pub fn cell(&self, operator: &Operator) -> String {
        self.problem.typesetter.cell(operator)
    }

    pub fn cells(&self, operators: &[Operator]) -> String {
        operators
            .iter()
            .take(20)
            .map(|operator| self.cell(operator))
            .collect::<Vec<_>>()
            .join(";  ")
    }

    /// `name = operator`, with a bar after the terms of degree below `trusted` if that is given.
    pub fn line(
        &self,
        page: &mut Document,
        name: &str,
        operator: &Operator,
        trusted: Option<u64>,
    ) -> Result<()> {
        page.label(Tone::Strong, &format!("{name} ="));
        match trusted {
            Some(degree) => {
                self.problem.typesetter.write_trusted(page, operator, degree, self.control)
            }
            None => self.problem.typesetter.write(page, operator, self.control),
        }
    }

    /// A line for each quotient. Each is trusted to `trusted`, less the degree of its divisor's leading term.
    pub fn quotients(
        &self,
        page: &mut Document,
        letter: &str,
        quotients: &[Operator],
        trusted: Option<u64>,
    ) -> Result<()> {
        for (index, (quotient, divisor)) in quotients.iter().zip(&self.problem.divisors).enumerate()
        {
            let lead = self
                .problem
                .typesetter
                .sorted(divisor)
                .first()
                .map_or(0, |(monomial, _)| monomial.total_degree());
            if quotients.len() <= 3 || !quotient.is_zero() {
                self.line(
                    page,
                    &format!("{letter}{}", index + 1),
                    quotient,
                    trusted.map(|degree| degree.saturating_sub(lead)),
                )?;
            }
        }
        Ok(())
    }

    /// The operands, with their leading terms marked.
    pub fn operands(&self, page: &mut Document) -> Result<()> {
        self.led(page, "P", &self.problem.dividend)?;
        (self.problem.divisors.iter().zip(1..))
            .try_for_each(|(divisor, number)| self.led(page, &format!("P{number}"), divisor))
    }

    pub fn led(&self, page: &mut Document, name: &str, operator: &Operator) -> Result<()> {
        page.label(Tone::Strong, &format!("{name} ="));
        self.problem.typesetter.write_led(page, operator, self.control)
    }

    /// "Q1·P1 + Q2·P2", shortened if there are many.
    pub fn combination(&self, letter: &str) -> String {
        let term = |number| format!("{letter}{number}·P{number}");
        match self.problem.divisors.len() {
            many @ 4.. => format!("{} + … + {}", term(1), term(many)),
            few => (1..=few).map(term).collect::<Vec<_>>().join(" + "),
        }
    }
}
