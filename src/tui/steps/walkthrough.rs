//! A division written out: a table with a row for each step, and a page for each row.

use std::sync::Arc;

use crate::algebra::Operator;
use crate::error::Result;
use crate::question::Work;
use crate::tui::widgets::{Document, Tone, Typesetter, count};

/// Later steps are counted but not kept, since each holds a whole remainder.
const MOST_STEPS: usize = 300;
/// Nor are those after this many bytes.
const MOST_BYTES: u64 = 16 << 20;
/// About what a term takes besides its digits, as a value and on a page.
const BYTES_FOR_A_TERM: u64 = 250;
/// On the page of a step. That of the result has them all.
const MOST_TERMS: usize = 120;

pub struct Problem {
    pub dividend: Operator,
    pub divisors: Vec<Operator>,
    pub precision: u64,
    pub typesetter: Typesetter,
    /// That of the dividend.
    pub name: String,
    /// That of the divisors, which are numbered.
    pub letter: &'static str,
}

pub struct Walkthrough {
    pub title: String,
    pub is_approximate: bool,
    /// The head of each column, and its share of the width: 0 for a narrow one.
    pub columns: &'static [(&'static str, u16)],
    /// At least one.
    pub rows: Vec<Station>,
    /// The row that the cursor starts on.
    pub first: usize,
}

/// One row of a walkthrough, and its page.
pub struct Station {
    pub cells: Vec<String>,
    pub title: String,
    pub page: Document,
    /// What Enter opens.
    pub opening: Option<Opening>,
}

/// A walkthrough that is written when it is asked for.
#[derive(Clone)]
pub struct Opening {
    /// A few words on what it shows.
    pub about: String,
    pub write: Arc<Write>,
}

type Write = dyn Fn(Work) -> Result<Walkthrough> + Send + Sync;

impl Opening {
    pub fn new(
        about: impl Into<String>,
        write: impl Fn(Work) -> Result<Walkthrough> + Send + Sync + 'static,
    ) -> Self {
        Self { about: about.into(), write: Arc::new(write) }
    }
}

impl Walkthrough {
    /// For the start of a division, its steps and its result.
    pub fn of_division(
        title: String,
        columns: &'static [(&'static str, u16)],
        rows: Vec<(Vec<String>, Document)>,
    ) -> Self {
        let last = rows.len() - 1;
        let station = |(index, (cells, page))| {
            let title = match index {
                0 => "The start".into(),
                _ if index == last => "The result".into(),
                _ => format!("Step {index}"),
            };
            Station { cells, title, page, opening: None }
        };
        let rows = rows.into_iter().enumerate().map(station).collect();
        Self { title, is_approximate: true, columns, rows, first: 0 }
    }
}

/// The first steps of a division, and how many there were.
pub struct Log<T> {
    pub kept: Vec<T>,
    total: usize,
    bytes: u64,
}

impl<T: Clone> Log<T> {
    pub fn new() -> Self {
        Self { kept: Vec::new(), total: 0, bytes: 0 }
    }

    /// `left` is what the step leaves undivided.
    pub fn push(&mut self, step: &T, left: &Operator, quotients: &[Operator], work: Work) {
        self.total += 1;
        (work.reached)(format!("step {} left {}", self.total, count(left.term_count(), "term")));
        if self.total <= MOST_STEPS && self.bytes <= MOST_BYTES {
            let terms = quotients.iter().chain([left]).flat_map(Operator::terms);
            let bits = terms.map(|(_, c)| c.numer().bits() + c.denom().bits());
            self.bytes += bits.map(|bits| BYTES_FOR_A_TERM + bits / 2).sum::<u64>();
            self.kept.extend((self.bytes <= MOST_BYTES).then(|| step.clone()));
        }
    }

    /// "4 steps", and a word on those left out.
    pub fn told(&self) -> String {
        let told = count(self.total, "step");
        match self.kept.len() {
            kept if kept < self.total => format!("{told} (the table has the first {kept})"),
            _ => told,
        }
    }
}

/// Writes the lines that the three kinds of page have in common.
pub struct Writer<'a> {
    pub problem: &'a Problem,
    pub work: Work<'a>,
    pub typesetter: Typesetter,
}

impl<'a> Writer<'a> {
    /// For the pages of the steps.
    pub fn new(problem: &'a Problem, work: Work<'a>) -> Self {
        Self { problem, work, typesetter: problem.typesetter.clone().at_most(MOST_TERMS) }
    }

    /// For the page of the result.
    pub fn in_full(self) -> Self {
        Self { typesetter: self.problem.typesetter.clone(), ..self }
    }

    pub fn divisor_name(&self, index: usize) -> String {
        format!("{}{}", self.problem.letter, index + 1)
    }

    pub fn page(&self, sentence: &str) -> Document {
        Document::of(self.typesetter.theme, Tone::Plain, sentence)
    }

    pub fn cell(&self, operator: &Operator) -> String {
        self.typesetter.cell(operator)
    }

    /// Of several quotients, those that are not zero, each after the name of its divisor.
    pub fn cells(&self, quotients: &[Operator]) -> String {
        if let [only] = quotients {
            return self.cell(only);
        }
        let present = quotients.iter().enumerate().filter(|(_, quotient)| !quotient.is_zero());
        let named =
            |(index, quotient)| format!("{}: {}", self.divisor_name(index), self.cell(quotient));
        let cells: Vec<_> = present.take(20).map(named).collect();
        if cells.is_empty() { "0".into() } else { cells.join(";  ") }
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
                self.typesetter.write_trusted(page, operator, degree, self.work.control)
            }
            None => self.typesetter.write(page, operator, self.work.control),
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
        self.led(page, &self.problem.name, &self.problem.dividend)?;
        (self.problem.divisors.iter().enumerate())
            .try_for_each(|(index, divisor)| self.led(page, &self.divisor_name(index), divisor))
    }

    pub fn led(&self, page: &mut Document, name: &str, operator: &Operator) -> Result<()> {
        page.label(Tone::Strong, &format!("{name} ="));
        self.typesetter.write_led(page, operator, self.work.control)
    }

    /// "Q1·P1 + Q2·P2", shortened if there are many.
    pub fn combination(&self, letter: &str) -> String {
        let term = |number| format!("{letter}{number}·{}{number}", self.problem.letter);
        match self.problem.divisors.len() {
            many @ 4.. => format!("{} + … + {}", term(1), term(many)),
            few => (1..=few).map(term).collect::<Vec<_>>().join(" + "),
        }
    }
}
