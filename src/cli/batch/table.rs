//! Reading the rows of a table.

use super::columns::Survey;
use super::labels::Labels;
use super::lines::{Content, Inquiry, Line};
use super::rows::Row;
use super::separator::Separator;
use super::{headings, points};
use crate::cli::arguments::Columns;
use crate::cli::failure::Result;
use crate::cli::streams;
use crate::notation::{Shape, read_number, visible};

/// What the columns mean.
struct Layout<'a> {
    f: usize,
    name: Option<usize>,
    /// Each with its variable, if it holds one coordinate.
    point: Vec<(usize, Option<String>)>,
    /// Columns that are not used, and whose headings may be variables.
    parameters: Vec<(usize, String)>,
    /// The number of headings, or else of the cells of most rows.
    width: usize,
    has_header: bool,
    /// Whether a flag or a heading says where f is.
    is_settled: bool,
    separator: Separator,
    variables: &'a [String],
}

pub fn read(
    mut rows: Vec<Row>,
    separator: Separator,
    columns: &Columns,
    variables: &[String],
) -> Result<Vec<(Line, Content)>> {
    let mut header = named_header(&rows, columns, variables);
    let (start, width) = header.map_or((0, 0), |place| (place + 1, rows[place].cells.len()));
    rows[start..].iter_mut().for_each(|row| row.mend(width, variables));
    let mut layout = None;
    if !Survey::new(Vec::new(), &rows, variables).is_empty() || header.is_some() {
        if header.is_none() {
            let f = Survey::new(Vec::new(), &rows, variables).f(columns)?;
            header = unnamed_header(&rows, f, variables);
        }
        layout = Some(Layout::new(&rows, header, separator, columns, variables)?);
    }

    let labels = Labels::of(rows.iter().filter_map(Row::only_cell), variables);
    let headings = header.map(|place| rows[place].cells.clone());
    let contents = rows.into_iter().enumerate().filter_map(|(place, row)| {
        let is_whole = row.cells.len() == 1 || header.is_none();
        let content = match (row.only_cell().filter(|_| is_whole), &layout) {
            _ if Some(&row.cells) == headings.as_ref() => Content::Header,
            _ if headings::is_commented_header(&row.line.text) => return None,
            _ if header.is_some_and(|header| place < header) => Content::Words,
            (Some(text), _) => labels.read(text),
            (None, Some(layout)) => layout.read(&row, &labels),
            (None, None) => Content::Words,
        };
        Some((row.line, content))
    });
    Ok(contents.collect())
}

/// The place of the row that has headings which are known, or are given by a flag.
fn named_header(rows: &[Row], columns: &Columns, variables: &[String]) -> Option<usize> {
    let is_f = |cell: &String| headings::is_f(cell) || columns.names_f(cell);
    let is_formula = |cell: &String| {
        !is_f(cell)
            && !headings::is_coordinate(cell)
            && Shape::of(cell, variables) == Shape::Formula
    };
    let has_formula = |row: &Row| row.cells.iter().any(is_formula);
    // Such a header may have formulas, as `b(s)` and `mu-tau` are.
    let is_header = |row: &Row| {
        row.cells.iter().any(is_f)
            && row.cells.iter().all(|cell| !is_formula(cell) || !cell.contains(['^', '*', '+']))
            && (!has_formula(row)
                || row.cells.len() > 2
                || !row.cell(0).eq_ignore_ascii_case("f")
                || row.cell(1).contains('('))
    };
    let top =
        rows.iter().take(headings::TITLE_LINES).enumerate().filter(|(_, row)| row.cells.len() > 1);
    let top: Vec<_> = top
        .take_while(|(_, row)| is_header(row) || !has_formula(row) || row.only_cell().is_some())
        .collect();
    let with_f = top
        .iter()
        .rev()
        .find(|(_, row)| is_header(row) && row.only_cell().is_none())
        .or(top.iter().find(|(_, row)| is_header(row)));
    let is_known = |row: &Row| {
        row.only_cell().is_none() && row.cells.iter().any(|cell| headings::is_known(cell))
    };
    with_f.or(top.iter().rev().find(|(_, row)| is_known(row))).map(|(place, _)| *place)
}

/// The last row before the polynomials that has words in their column, or pandas' `0,1,2`.
fn unnamed_header(rows: &[Row], f: usize, variables: &[String]) -> Option<usize> {
    let is_header = |row: &Row| {
        let filled = row.cells.iter().filter(|cell| !cell.is_empty());
        let counts = filled.enumerate().all(|(place, cell)| cell.parse() == Ok(place));
        let shape = Shape::of(row.cell(f), variables);
        (counts && row.width() > 1)
            || shape == Shape::Words
            || (shape == Shape::Letters && row.cell(f).len() == 1)
    };
    let first = rows.iter().position(|row| {
        Shape::of(row.cell(f), variables) == Shape::Formula && row.only_cell().is_none()
    })?;
    rows[..first].iter().rposition(|row| is_header(row) && (row.only_cell().is_none() || f > 0))
}

impl<'a> Layout<'a> {
    fn new(
        rows: &[Row],
        header: Option<usize>,
        separator: Separator,
        columns: &Columns,
        variables: &'a [String],
    ) -> Result<Self> {
        let (headings, rows) = header
            .map_or((Vec::new(), rows), |place| (rows[place].cells.clone(), &rows[place + 1..]));
        let mut survey = Survey::new(headings, rows, variables);
        survey.align_headings(columns);
        let f = survey.f(columns)?;
        let point = survey.point(columns, f)?;
        let name = survey.name(columns, f, &point)?;
        let is_unused = |column: &usize| {
            *column != f
                && Some(*column) != name
                && !point.contains(column)
                && survey.is_filled(*column)
        };
        let unused: Vec<usize> = (0..survey.width()).filter(is_unused).collect();

        let roles = [
            ("f is column", &[f][..]),
            ("the name is", name.as_slice()),
            ("the point is", &point),
            ("not used:", &unused),
        ];
        let roles =
            roles.iter().filter(|(_, columns)| !columns.is_empty()).map(|(role, columns)| {
                let described: Vec<_> =
                    columns.iter().take(8).map(|&column| survey.describe(column)).collect();
                format!("{role} {}", described.join(", "))
            });
        let hint = if point.is_empty() && !unused.is_empty() && columns.point.is_empty() {
            "; --point-column takes a point from them"
        } else {
            ""
        };
        streams::note(&visible(&(roles.collect::<Vec<_>>().join("; ") + hint)));

        let mut widths: Vec<usize> =
            rows.iter().map(Row::width).filter(|&width| width > 1).collect();
        widths.sort_unstable();
        let usual_width = widths.get(widths.len().saturating_sub(1) / 2).copied().unwrap_or(0);
        let parameters = unused.iter().filter(|_| columns.point.is_empty());
        Ok(Self {
            f,
            name,
            point: point
                .iter()
                .map(|&column| (column, points::variable(&survey.headings, column)))
                .collect(),
            parameters: parameters
                .filter_map(|&column| Some((column, headings::variable(survey.heading(column))?)))
                .collect(),
            width: if header.is_some() { survey.headings.len() } else { usual_width },
            has_header: header.is_some(),
            is_settled: columns.f.is_some() || headings::is_f(survey.heading(f)),
            separator,
            variables,
        })
    }

    fn read(&self, row: &Row, labels: &Labels) -> Content {
        let shape = |column: usize| Shape::of(row.cell(column), self.variables);
        let others = || {
            (0..row.width()).filter(|&column| {
                column != self.f && self.point.iter().all(|point| point.0 != column)
            })
        };
        let name =
            self.name.map(|column| row.cell(column).to_owned()).filter(|name| !name.is_empty());
        let is_blank = row.cell(self.f).is_empty();
        if is_blank && ["total", "sum"].contains(&headings::plain(row.cell(0)).as_str()) {
            return Content::Totals;
        }
        let is_title = shape(self.f) == Shape::Words
            || (is_blank && row.only_cell().is_some() && (row.line.follows_gap || name.is_none()));
        if is_title && others().all(|column| shape(column) != Shape::Formula) {
            return Content::Words;
        }
        let is_excess = |column: usize| {
            let may_be_decimals = self.separator == Separator::Character(b',')
                && row.cell(column).starts_with(|c: char| c.is_ascii_digit());
            column >= self.width && (self.has_header || may_be_decimals)
        };
        let is_rival = |&column: &usize| {
            shape(column) == Shape::Formula
                && (shape(self.f) != Shape::Formula || row.cell(column).contains('^'))
        };
        let inquiry = if shape(self.f) == Shape::Empty {
            Err(format!("column {} has no polynomial in this row", self.f + 1))
        } else if others().any(is_excess) {
            Err("this row has more cells than the others; put quotes around a cell that has the separator in it".to_owned())
        } else if let Some(other) = others().find(is_rival).filter(|_| !self.is_settled) {
            Err(format!(
                "it is unclear whether f is in column {} or {}; choose with --column",
                self.f + 1,
                other + 1
            ))
        } else {
            labels.read_cell(row.cell(self.f)).and_then(|inquiry| self.inquiry(row, inquiry))
        };
        Content::Polynomial(name, inquiry)
    }

    fn inquiry(&self, row: &Row, mut inquiry: Inquiry) -> std::result::Result<Inquiry, String> {
        let point = points::of(row, &self.point, &inquiry.f)?;
        if point.is_some() && inquiry.point.is_some() {
            return Err("this row has two points: one after @, and one in a column".to_owned());
        }
        inquiry.point = inquiry.point.or(point);
        for (column, name) in
            self.parameters.iter().filter(|(column, _)| read_number(row.cell(*column)).is_ok())
        {
            let reason = format!(
                "{name} is a variable of f, and also column {}; write its value into f, or give --point-column the columns of the point, or none",
                column + 1
            );
            inquiry.no_variables.push((name.clone(), reason));
        }
        Ok(inquiry)
    }
}
