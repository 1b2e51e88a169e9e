//! The inputs of a division, and the reading of them.

use std::sync::Arc;
use std::time::Duration;

use crate::algebra::LocalOrder;
use crate::control::Control;
use crate::notation::{Names, ParseError, read_operators_in};
use crate::question::DivisionKind;
use crate::session::DivideInput;
use crate::tui::background::{Derived, Workers};
use crate::tui::steps::Problem;
use crate::tui::widgets::{Editor, Theme, Typesetter};

/// The N of both of the paper's examples.
pub const USUAL_PRECISION: u64 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Kind,
    Dividend,
    Divisors,
    Precision,
}

#[derive(Clone, Copy)]
pub enum Preset {
    Series,
    Operators,
    Mora,
}

impl Preset {
    pub const ALL: [Self; 3] = [Self::Series, Self::Operators, Self::Mora];

    pub fn input(self) -> DivideInput {
        let (kind, dividend, divisor) = match self {
            Self::Series => (DivisionKind::Series, "x", "1+x"),
            Self::Operators => (DivisionKind::Dhat, "dx^2", "(1+x)*dx+x"),
            Self::Mora => (DivisionKind::Mora, "x*dx^2", "(1-x)*dx+1"),
        };
        DivideInput {
            kind,
            dividend: dividend.into(),
            divisors: vec![divisor.into()],
            precision: USUAL_PRECISION.to_string(),
        }
    }
}

pub struct Mistake {
    pub part: Part,
    pub error: ParseError,
}

/// The variables and the order of the run that an operator was sent from.
#[derive(Clone, PartialEq)]
pub struct Ring {
    pub names: Names,
    pub order: LocalOrder,
}

pub struct Read {
    pub problem: Problem,
    /// The dividend and the divisors, each on a line.
    pub as_read: [String; 2],
    pub notes: Vec<String>,
}

type Outcome = Result<Arc<Read>, Mistake>;

#[derive(Default)]
pub struct Form {
    pub kind: DivisionKind,
    pub dividend: Editor,
    pub divisors: Editor,
    pub precision: Editor,
    pub ring: Option<Ring>,
    read: Derived<(DivisionKind, [String; 3], Option<Ring>), Outcome>,
}

impl Form {
    pub fn of(input: &DivideInput) -> Self {
        Self {
            kind: input.kind,
            dividend: Editor::with(&input.dividend),
            divisors: Editor::with(&input.divisors.join("; ")),
            precision: Editor::with(&input.precision),
            ..Self::default()
        }
    }

    /// The fields, with all the divisors as one text: this is asked for in every frame.
    pub fn input(&self) -> DivideInput {
        DivideInput {
            kind: self.kind,
            dividend: self.dividend.text().into(),
            divisors: Some(self.divisors.text().to_owned())
                .into_iter()
                .filter(|text| !text.is_empty())
                .collect(),
            precision: self.precision.text().into(),
        }
    }

    fn texts(&self) -> [&str; 3] {
        [&self.dividend, &self.divisors, &self.precision].map(Editor::text)
    }

    pub fn follow_text(&mut self, workers: &Workers, theme: Theme, patience: Duration) {
        let key = (self.kind, self.texts().map(String::from), self.ring.clone());
        self.read.follow_in_turn(key, |key| {
            let (kind, texts, ring) = key.clone();
            workers
                .spawn(Control::new(), move |_| Ok(read(kind, &texts, ring, theme).map(Arc::new)))
        });
        self.read.wait(patience);
    }

    /// `None` while the parser is behind the text.
    pub fn read(&self) -> Option<&Outcome> {
        self.read.value().filter(|_| {
            self.read
                .key()
                .is_some_and(|(kind, texts, _)| *kind == self.kind && *texts == self.texts())
        })
    }
}

/// The same input with one divisor to an entry, as a session keeps it.
pub fn parted(input: DivideInput) -> DivideInput {
    let divisors = input.divisors.iter().flat_map(|text| split(text));
    DivideInput { divisors: divisors.map(|(_, text)| text.trim().into()).collect(), ..input }
}

/// The divisors with their offsets. A semicolon parts them, and so does a comma outside brackets.
fn split(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut depth, mut offset) = (0i64, 0);
    let parts = text.split(move |c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        c == ';' || (c == ',' && depth <= 0)
    });
    let placed = parts.map(move |part| {
        let start = offset;
        offset += part.len() + 1;
        (start, part)
    });
    placed.filter(|(_, part)| !part.trim().is_empty())
}

fn read(
    kind: DivisionKind,
    [dividend, divisors, precision]: &[String; 3],
    ring: Option<Ring>,
    theme: Theme,
) -> Result<Read, Mistake> {
    let mistake = |part, span, reason: &str| Mistake { part, error: ParseError::new(span, reason) };
    if dividend.trim().is_empty() {
        return Err(mistake(Part::Dividend, 0..0, "type what is to be divided"));
    }
    let (offsets, texts): (Vec<usize>, Vec<&str>) =
        [(0, &**dividend)].into_iter().chain(split(divisors)).unzip();
    let in_ring = ring.and_then(|Ring { names, order }| {
        Some((read_operators_in(&texts, Some(names.variables())).ok()?, Some(order)))
    });
    let (mut read, order) = in_ring
        .map_or_else(|| Ok((read_operators_in(&texts, None)?, None)), Ok)
        .map_err(|error: ParseError| {
            let part = if error.input == 0 { Part::Dividend } else { Part::Divisors };
            Mistake { part, error: error.clone().shifted(offsets[error.input]) }
        })?;
    if texts.len() == 1 {
        return Err(mistake(Part::Divisors, 0..0, "type the divisors, with ; between them"));
    }
    if let Some(zero) = (1..texts.len()).find(|&index| read.operators[index].is_zero()) {
        return Err(mistake(
            Part::Divisors,
            offsets[zero]..offsets[zero] + texts[zero].len(),
            "a divisor cannot be zero",
        ));
    }
    let precision = match precision.trim().parse::<u32>() {
        _ if precision.trim().is_empty() || kind == DivisionKind::Mora => USUAL_PRECISION,
        Ok(n @ 1..) => n.into(),
        _ => {
            return Err(mistake(
                Part::Precision,
                0..precision.len(),
                "N is a whole number from 1 to 4294967295",
            ));
        }
    };
    let order = order.filter(|order| {
        kind == DivisionKind::Mora || order.weights().iter().all(|&weight| weight == 1)
    });
    let mut typesetter = Typesetter::new(theme, &read.names, order.as_ref());
    if kind == DivisionKind::Series {
        typesetter = typesetter.for_series();
    }
    let (divisors, dividend) = (read.operators.split_off(1), read.operators.remove(0));
    let shown: Vec<String> =
        divisors.iter().take(20).map(|divisor| typesetter.cell(divisor)).collect();
    let as_read = [typesetter.cell(&dividend), shown.join(";  ")];
    let problem =
        Problem { dividend, divisors, precision, typesetter, name: "P".into(), letter: "P" };
    Ok(Read { problem, as_read, notes: read.notes })
}
