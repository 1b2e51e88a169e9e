//! Which columns of a table hold f, its name and the point.

use super::headings;
use super::rows::{Row, unquoted};
use super::separator::SAMPLE;
use crate::cli::arguments::Columns;
use crate::cli::failure::{Failure, Result, Status};
use crate::notation::{Shape, clipped};

/// The value of a flag for a table that has no such column.
const NONE: &str = "none";

/// The headings, and what the first rows look like.
pub struct Survey<'a> {
    /// Empty without a header.
    pub headings: Vec<String>,
    rows: Vec<(&'a Row, Vec<Shape>)>,
}

impl<'a> Survey<'a> {
    pub fn new(headings: Vec<String>, rows: &'a [Row], variables: &[String]) -> Self {
        let rows = rows.iter().filter(|row| {
            row.cells.len() > 1 && (row.only_cell().is_none() || !headings.is_empty())
        });
        let shapes = |row: &Row| row.cells.iter().map(|cell| Shape::of(cell, variables)).collect();
        Self { rows: rows.take(SAMPLE).map(|row| (row, shapes(row))).collect(), headings }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.headings.is_empty()
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|(row, _)| row.width()).fold(self.headings.len(), usize::max)
    }

    /// R and pandas may leave out the heading of their row names.
    pub fn align_headings(&mut self, columns: &Columns) {
        let f = self.find(|heading| headings::is_f(heading) || columns.names_f(heading));
        let is_wider = !self.rows.is_empty()
            && self.rows.iter().all(|(row, _)| row.cells.len() == self.headings.len() + 1);
        let formulas = self.with_mostly(Shape::Formula);
        if is_wider
            && f.first().is_some_and(|f| !formulas.contains(f) && formulas.contains(&(f + 1)))
        {
            self.headings.insert(0, String::new());
        }
    }

    pub fn f(&self, columns: &Columns) -> Result<usize> {
        if let Some(wanted) = &columns.f {
            return self.chosen("--column", wanted);
        }
        let mut formulas = self.with_mostly(Shape::Formula);
        let taken = columns
            .name
            .iter()
            .chain(&columns.point)
            .filter_map(|wanted| self.chosen("", wanted).ok());
        let taken: Vec<usize> = taken
            .chain(self.find(|heading| headings::is_known(heading) && !headings::is_f(heading)))
            .collect();
        formulas.retain(|column| !taken.contains(column));
        let mut headed = self.find(headings::is_f);
        let has_any = |column: &usize| {
            [Shape::Formula, Shape::Letters].iter().any(|&shape| self.count(*column, shape) > 0)
        };
        let candidates = match (&headed[..], &formulas[..]) {
            ([], []) => {
                (0..self.width()).filter(|column| !taken.contains(column)).filter(has_any).collect()
            }
            ([], _) => formulas,
            _ if formulas.is_empty() || headed.iter().any(has_any) => {
                if headed.iter().any(has_any) {
                    headed.retain(has_any);
                }
                headed
            }
            _ => [headed, formulas].concat(),
        };
        match candidates[..] {
            [only] => Ok(only),
            [] => Err(unclear(format!(
                "no column seems to hold f; choose one with --column. {}",
                self.listing()
            ))),
            [first, ..] => {
                let listed: Vec<_> =
                    candidates.iter().take(8).map(|&column| self.describe(column)).collect();
                Err(unclear(format!(
                    "it is unclear which column is f: {}; choose one, as in --column {}",
                    listed.join(" or "),
                    first + 1
                )))
            }
        }
    }

    /// One column, or one for each coordinate.
    pub fn point(&self, columns: &Columns, f: usize) -> Result<Vec<usize>> {
        if !columns.point.is_empty() {
            let wanted = columns.point.iter().filter(|wanted| *wanted != NONE);
            return wanted.map(|wanted| self.chosen("--point-column", wanted)).collect();
        }
        let is_free = |column: &usize| {
            *column != f
                && columns
                    .name
                    .as_ref()
                    .is_none_or(|name| self.chosen("", name).ok() != Some(*column))
        };
        let mut found: Vec<usize> =
            self.find(headings::is_point).into_iter().filter(is_free).collect();
        let coordinates: Vec<usize> =
            self.find(headings::is_coordinate).into_iter().filter(is_free).collect();
        if found.is_empty() && !coordinates.is_empty() {
            return Ok(coordinates);
        }
        if found.is_empty() {
            found = (0..self.width())
                .filter(is_free)
                .filter(|&column| self.holds_points(column, f))
                .collect();
        }
        match found[..] {
            [first, second, ..] => Err(unclear(format!(
                "it is unclear which column is the point: {} or {}; choose with --point-column",
                self.describe(first),
                self.describe(second)
            ))),
            _ => Ok(found),
        }
    }

    /// `k=2` before f is a name, and `(3, 2)` under a heading may be anything.
    fn holds_points(&self, column: usize, f: usize) -> bool {
        let heading = self.heading(column).to_lowercase();
        let is_point = |cell: &str| match cell.split_once(['=', '>']) {
            Some((key, _)) => {
                let letters = key.trim_matches(|c: char| !c.is_alphabetic());
                headings::is_coordinate(letters)
                    || key.contains(',')
                    || (column > f && letters.len() == 1)
            }
            None => {
                cell.starts_with(char::is_alphabetic)
                    || ["", "p"].contains(&heading.as_str())
                    || heading.contains("point")
            }
        };
        let points = self.rows.iter().filter(|(row, shapes)| {
            shapes.get(column) == Some(&Shape::Point) && is_point(row.cell(column))
        });
        let (points, filled) = (
            points.count(),
            self.rows.iter().filter(|(row, _)| !row.cell(column).is_empty()).count(),
        );
        !headings::is_remark(&heading) && points > 0 && 2 * points >= filled
    }

    pub fn name(&self, columns: &Columns, f: usize, point: &[usize]) -> Result<Option<usize>> {
        if let Some(wanted) = &columns.name {
            return (wanted != NONE).then(|| self.chosen("--name-column", wanted)).transpose();
        }
        let free = || (0..self.width()).filter(|column| *column != f && !point.contains(column));
        let headed = free()
            .filter_map(|column| Some((headings::rank_as_name(self.heading(column))?, column)))
            .min();
        let has_words = |&column: &usize| {
            let words = self.count(column, Shape::Words) + self.count(column, Shape::Letters);
            2 * words >= self.rows.len().max(1) && (column < f || self.headings.is_empty())
        };
        let first = || {
            free()
                .next()
                .filter(|&column| column < f && self.count(column, Shape::Empty) < self.rows.len())
        };
        Ok(headed.map(|(_, column)| column).or_else(|| free().find(has_words)).or_else(first))
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// Its number, with its heading or else its first cell.
    pub fn describe(&self, column: usize) -> String {
        let cells = self.rows.iter().map(|(row, _)| row.cell(column));
        let text = [self.heading(column)].into_iter().chain(cells).find(|text| !text.is_empty());
        format!("{} ({})", column + 1, clipped(text.unwrap_or("empty"), 24))
    }

    pub fn is_filled(&self, column: usize) -> bool {
        self.rows.iter().any(|(row, _)| !row.cell(column).is_empty())
    }

    /// The column that a flag gives by its number or its heading.
    fn chosen(&self, flag: &str, wanted: &str) -> Result<usize> {
        let numbered =
            wanted.parse::<usize>().ok().filter(|number| (1..=self.width()).contains(number));
        let headed = || {
            self.find(|heading| heading == wanted)
                .into_iter()
                .chain(self.find(|heading| is_called(heading, wanted)))
                .next()
        };
        numbered.map(|number| number - 1).or_else(headed).ok_or_else(|| {
            unclear(format!("{flag}: there is no column {wanted}. {}", self.listing()))
        })
    }

    fn listing(&self) -> String {
        let columns: Vec<_> =
            (0..self.width().min(12)).map(|column| self.describe(column)).collect();
        format!("The columns are {}", columns.join(", "))
    }

    fn find(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.headings.len()).filter(|&column| test(&self.headings[column])).collect()
    }

    fn count(&self, column: usize, shape: Shape) -> usize {
        self.rows.iter().filter(|(_, shapes)| shapes.get(column) == Some(&shape)).count()
    }

    fn with_mostly(&self, shape: Shape) -> Vec<usize> {
        let rows = self.rows.iter().filter(|(_, shapes)| shapes.contains(&shape)).count();
        (0..self.width()).filter(|&column| 2 * self.count(column, shape) >= rows.max(1)).collect()
    }
}

impl Columns {
    /// Whether `--column` gives this heading.
    pub(super) fn names_f(&self, heading: &str) -> bool {
        self.f
            .as_deref()
            .is_some_and(|wanted| wanted.parse::<usize>().is_err() && is_called(heading, wanted))
    }

    /// The place of the heading among the first lines of a file with one column.
    pub(super) fn check_for_list<'a>(
        &self,
        lines: impl Iterator<Item = &'a str>,
    ) -> Result<Option<usize>> {
        let mut titles = lines.take_while(|line| {
            line.contains(' ')
                || headings::is_f(line.trim_end_matches([',', ';']))
                || Shape::of(line, &[]) != Shape::Formula
        });
        let heading = titles.position(|line| {
            let line = unquoted(line.trim_end_matches([',', ';']));
            headings::is_f(line) || self.names_f(line)
        });
        let f = self.f.iter().filter(|wanted| {
            *wanted != "1" && (heading.is_none() || wanted.parse::<usize>().is_ok())
        });
        match f.chain(self.name.iter().chain(&self.point).filter(|wanted| *wanted != NONE)).next() {
            Some(wanted) => {
                Err(unclear(format!("there is no column {wanted}: the input has only one")))
            }
            None => Ok(heading),
        }
    }
}

fn is_called(heading: &str, wanted: &str) -> bool {
    heading.to_lowercase() == wanted.to_lowercase()
        || (!heading.contains('(') && headings::plain(heading) == wanted.to_lowercase())
}

fn unclear(message: String) -> Failure {
    Failure::new(Status::BadInput, message)
}
