//! Many local b-functions as one table, for a spreadsheet or for LaTeX.

use std::time::Duration;

use num_traits::Zero;
use serde::{Deserialize, Serialize};

use crate::algebra::{Polynomial, Rational, Variable};
use crate::bfunction::BFunction;
use crate::notation::{
    Names, Style, clipped, latex_table, latex_text, visible, write_input, write_point,
};

/// The headings in CSV, after those that say which row it is.
const HEADINGS: [&str; 9] =
    ["f", "point", "b", "degree", "lct", "milnor_number", "proved", "seconds", "error"];

/// A spreadsheet rounds a number with more digits.
const EXACT_DIGITS: usize = 15;

/// One row. Its formulas are plain text or LaTeX, and what is not known is empty.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Cells {
    /// Those that say which row it is.
    pub keys: Vec<String>,
    f: String,
    pub point: String,
    b: String,
    degree: Option<usize>,
    lct: String,
    milnor_number: Option<u64>,
    proved: Option<bool>,
    seconds: Option<f64>,
    pub error: String,
}

impl Cells {
    pub fn about(f: &Polynomial, names: &Names, point: &[Rational], style: Style) -> Self {
        let (f, point) = match (style, write_point(point, names)) {
            (Style::Latex, _) if point.iter().all(Zero::is_zero) => {
                (names.printer(style).operator(f), String::new())
            }
            (Style::Latex, _) => {
                let printer = names.printer(style);
                let coordinates: Vec<_> = point.iter().map(|value| printer.number(value)).collect();
                (printer.operator(f), format!("({})", coordinates.join(",\\ ")))
            }
            (_, point) => (write_input(f, names), point),
        };
        Self { f, point, ..Self::default() }
    }

    /// For a text that is no polynomial.
    pub fn unread(text: &str, style: Style) -> Self {
        let is_shown = style != Style::Latex;
        Self { f: if is_shown { clipped(text, 1000) } else { String::new() }, ..Self::default() }
    }

    pub fn with_b(self, b: &BFunction, proved: bool, names: &Names, style: Style) -> Self {
        Self {
            b: names.printer(style).b_function(b),
            degree: Some(b.degree()),
            lct: b.log_canonical_threshold().map(|lct| lct.to_string()).unwrap_or_default(),
            proved: Some(proved),
            ..self
        }
    }

    pub fn with_figures(self, milnor_number: Option<u64>, elapsed: Duration) -> Self {
        Self { milnor_number, seconds: Some(elapsed.as_secs_f64()), ..self }
    }

    /// One line.
    pub fn csv(&self) -> String {
        fn shown(value: Option<impl ToString>) -> String {
            value.map(|value| value.to_string()).unwrap_or_default()
        }
        let texts = self.keys.iter().chain([&self.f, &self.point, &self.b]);
        record(texts.map(|text| as_text(text)).chain([
            shown(self.degree),
            as_text(&self.lct),
            shown(self.milnor_number),
            shown(self.proved),
            shown(self.seconds.map(|seconds| format!("{seconds:.6}"))),
            as_text(&self.error),
        ]))
    }
}

/// LaTeX, or else CSV. `keys` are the first headings.
pub fn table(keys: Vec<String>, names: &Names, rows: &[Cells], style: Style) -> String {
    match style {
        Style::Latex => latex(keys, names.printer(style).generator(Variable::S), rows),
        _ => [csv_head(&keys)].into_iter().chain(rows.iter().map(Cells::csv)).collect(),
    }
}

pub fn csv_head(keys: &[String]) -> String {
    let distinct = |key: &String| match HEADINGS.contains(&key.as_str()) {
        true => format!("value of {key}"),
        false => key.to_owned(),
    };
    record(keys.iter().map(distinct).chain(HEADINGS.map(String::from)))
}

fn latex(keys: Vec<String>, s: &str, rows: &[Cells]) -> String {
    let others = ["f".to_owned(), latex_text("point"), "\\mu".to_owned(), format!("b({s})")];
    let cells = |row: &Cells| {
        let remark = match (row.proved, row.error.split([';', '(']).next().unwrap_or_default()) {
            (Some(false), _) => latex_text(" (unproved)"),
            (Some(true), _) => String::new(),
            (None, reason) => latex_text(&format!("no answer: {}", reason.trim())),
        };
        let milnor_number = row.milnor_number.map(|mu| mu.to_string()).unwrap_or_default();
        let own = [row.f.clone(), row.point.clone(), milnor_number, format!("{}{remark}", row.b)];
        [&row.keys[..], &own].concat()
    };
    latex_table([keys, others.to_vec()].concat(), rows.iter().map(cells).collect())
}

/// An apostrophe keeps a spreadsheet from taking `-x^2` for a formula of its own, or `1/2` for a date.
fn as_text(cell: &str) -> String {
    let cell = visible(cell);
    let is_count = cell.len() <= EXACT_DIGITS
        && cell.bytes().all(|c| c.is_ascii_digit())
        && (cell == "0" || !cell.starts_with('0'));
    let start = cell.trim_start();
    let is_like_a_number = start.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && !cell.contains(['*', '^'])
        && !is_count;
    if is_like_a_number || start.starts_with(['=', '+', '-', '@']) {
        format!("'{cell}")
    } else {
        cell
    }
}

fn record(cells: impl Iterator<Item = String>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("a vector takes any record");
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
