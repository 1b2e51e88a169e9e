//! A result as labelled formulas and remarks. It is worded here, and each front end only renders it.

use crate::algebra::{LocalOrder, Operator, Polynomial, Rational};
use crate::bfunction::{BFunction, Stratum};
use crate::invariants::Jump;
use crate::notation::{Names, Printer, Style, write_input};
use crate::tuple::Product;

pub struct Report<'a> {
    pub names: &'a Names,
    pub algebra: Algebra,
    pub lines: Vec<Line<'a>>,
}

/// The ring that a script has to set up for the formulas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Algebra {
    Polynomials,
    Weyl,
    /// The derivations commute with the variables.
    Symbols,
}

pub enum Line<'a> {
    /// label = value, which a script assigns.
    Formula(&'static str, Value<'a>),
    /// Values that people see numbered from 1, and a script gets as a list.
    List(&'static str, Vec<Value<'a>>),
    /// As a list, which a script gets as an ideal of this name.
    Ideal {
        name: &'static str,
        label: &'static str,
        generators: Vec<Value<'a>>,
    },
    BFunction {
        b: &'a BFunction,
        proved: bool,
    },
    /// A whole number, which a script assigns to `name`.
    Count {
        name: &'static str,
        label: &'static str,
        count: u64,
    },
    /// Rationals, each with how often it occurs. A script gets a list of these pairs.
    Numbers {
        name: String,
        label: String,
        numbers: Vec<(&'a Rational, u64)>,
    },
    Point(&'a [Rational]),
    /// A rational, which a script assigns to `name`.
    Number {
        name: &'static str,
        label: &'static str,
        value: &'a Rational,
    },
    /// Jumping numbers, each with its ideal. A script gets a list of these pairs.
    Jumps(&'a [Jump]),
    /// A table of b-functions, each with the conditions under which it holds.
    Cases(&'a [Stratum]),
    /// b-functions of points or of members. A script gets a list of this name, if there is one.
    Places(&'static str, Vec<Place<'a>>),
    /// A title, and labelled values on the way to the result. A script gets it as a comment.
    Aside(String, Vec<(String, Vec<Value<'a>>)>),
    /// Words, which are a comment in LaTeX and in a script.
    Remark(String),
    /// Words that no reader may miss.
    Warning(String),
}

/// Something that has a b-function.
pub struct Place<'a> {
    pub name: String,
    /// Those that vanish there.
    pub equations: &'a [Polynomial],
    pub remarks: Vec<String>,
    /// `None` if it was not found.
    pub b: Option<&'a BFunction>,
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// f, which in plain text has to read back without a list of its variables.
    Input(&'a Polynomial),
    Operator(&'a Operator),
    /// With its leading term first.
    Ordered(&'a Operator, &'a LocalOrder),
    /// The coefficients of a polynomial in s, constant term first.
    InS(&'a [Rational]),
    /// In the first of the report's variables.
    Product(&'a Product),
}

impl<'a> Report<'a> {
    /// A report that starts by showing f as it was read.
    pub fn about(f: &'a Polynomial, names: &'a Names, algebra: Algebra) -> Self {
        Self { names, algebra, lines: vec![Line::Formula("f", Value::Input(f))] }
    }

    pub fn add(&mut self, line: Line<'a>) {
        self.lines.push(line);
    }

    pub fn remark(&mut self, words: impl Into<String>) {
        self.add(Line::Remark(words.into()));
    }

    pub fn stopped_before(&mut self, missing: &str, reason: &str) {
        self.add(Line::Warning(format!("stopped before {missing}: {reason}")));
    }
}

impl Place<'_> {
    /// Each equation, as in `x = 0`.
    pub fn conditions(&self, printer: &Printer) -> Vec<String> {
        let (equations, b) = (self.equations.to_vec(), BFunction::default());
        printer.conditions(&Stratum { equations, inequations: Vec::new(), b })
    }
}

impl Value<'_> {
    pub fn written(self, names: &Names, printer: &Printer) -> String {
        match self {
            Self::Input(f) if printer.style() == Style::Plain => write_input(f, names),
            Self::Input(f) => printer.operator(f),
            Self::Operator(operator) => printer.operator(operator),
            Self::Ordered(operator, order) => printer.operator_in(operator, order),
            Self::InS(coefficients) => printer.in_s(coefficients),
            Self::Product(product) => printer.factors(&product.factors).concat(),
        }
    }
}
