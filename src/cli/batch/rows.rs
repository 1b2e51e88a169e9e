//! Cutting the lines of a table into cells.

use super::lines::Line;
use super::separator::{Separator, without_remark};
use crate::cli::failure::{Failure, Result, Status};
use crate::notation::Shape;

pub struct Row {
    pub line: Line,
    pub cells: Vec<String>,
}

pub fn read(lines: Vec<Line>, separator: Separator) -> Result<Vec<Row>> {
    let (delimiter, cut): (u8, Vec<String>) = match separator {
        Separator::Character(byte) => {
            (byte, lines.iter().map(|line| without_borders(&line.text, byte).to_owned()).collect())
        }
        _ => (b'\t', lines.iter().map(|line| separator.split(&line.text).join("\t")).collect()),
    };
    let text = cut.join("\n") + "\n";
    let mut reader = csv::ReaderBuilder::new();
    let mut reader =
        reader.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut lines, mut rows, mut record) =
        (lines.into_iter(), Vec::new(), csv::StringRecord::new());
    while reader
        .read_record(&mut record)
        .map_err(|error| Failure::new(Status::BadInput, error.to_string()))?
    {
        let Some(mut line) = lines.next() else { break };
        let breaks = record.as_slice().matches('\n').count();
        for next in lines.by_ref().take(breaks) {
            line.text.extend(["\n", &next.text]);
        }
        if breaks > 0
            && (line.text.matches('"').count() % 2 == 1 || breaks > line.text.matches('\n').count())
        {
            let message = format!("line {}: a quote is never closed", line.number);
            return Err(Failure::new(Status::BadInput, message));
        }
        rows.push(Row { line, cells: rejoined(&record, delimiter) });
    }
    Ok(rows)
}

/// Markdown's `| a | b |`.
fn without_borders(line: &str, delimiter: u8) -> &str {
    let inside = line.strip_prefix('|').and_then(|line| line.strip_suffix('|'));
    inside.filter(|_| delimiter == b'|').unwrap_or(line)
}

/// People do not quote `x_{1,2}` and `(1,0)`, and may put a space before a quote, which then is none
/// to a CSV reader.
fn rejoined(record: &csv::StringRecord, delimiter: u8) -> Vec<String> {
    let count = |text: &str, marks: &[char]| text.matches(marks).count() as i64;
    let (mut cells, mut open) = (Vec::new(), Vec::new());
    let (mut depth, mut is_quoted) = (0, false);
    for field in record {
        depth += count(field, &['(', '[', '{']) - count(field, &[')', ']', '}']);
        is_quoted ^=
            (is_quoted || field.trim_start().starts_with('"')) && count(field, &['"']) % 2 == 1;
        open.push(field);
        if !is_quoted && (depth <= 0 || delimiter != b',') {
            cells.push(std::mem::take(&mut open).join(&char::from(delimiter).to_string()));
            depth = 0;
        }
    }
    cells.extend(open.into_iter().map(String::from));
    cells.iter().map(|cell| unquoted(cell).to_owned()).collect()
}

/// Also without what keeps a spreadsheet from evaluating a cell: `'-x^2` and `="-x^2"`.
pub fn unquoted(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let inside = |open: &str, close: char| {
        cell.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains(close))
    };
    let inside =
        inside("\"", '"').or(inside("=\"", '"')).or(inside("'", '\'')).or(inside("`", '`'));
    inside.or(cell.strip_prefix('\'')).unwrap_or(cell).trim()
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Without the empty cells at its end.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The text of a row that has nothing in its other cells.
    pub fn only_cell(&self) -> Option<&str> {
        let mut filled = self.cells.iter().filter(|cell| !cell.is_empty());
        filled.next().filter(|_| filled.next().is_none()).map(String::as_str)
    }

    /// Undoes the cuts within a comment and within a point, while the row has more than `width` cells.
    pub fn mend(&mut self, width: usize, variables: &[String]) {
        let shape = |cell: &str| Shape::of(cell, variables);
        if self.width() > width
            && let Some(place) =
                self.cells.iter().rposition(|cell| without_remark(cell).len() < cell.len())
            && self.cells[..=place].iter().any(|cell| shape(cell) == Shape::Formula)
            && self.cells[place].len() > 2
        {
            self.cells.truncate(place + 1);
            self.cells[place] = without_remark(&self.cells[place]).to_owned();
        }
        let mut excess = self.width().saturating_sub(width);
        self.cells.dedup_by(|next, cell| {
            let names_a_coordinate =
                |text: &str| text.contains(['=', '>']) && shape(text) == Shape::Point;
            let point = cell.split_once('@').map(|(_, point)| point);
            let joint = match point {
                Some(point) if names_a_coordinate(point) && names_a_coordinate(next) => Some(","),
                _ if excess == 0 => None,
                Some("") => Some(" "),
                None if next.starts_with('@') => Some(" "),
                Some(point) if !point.contains(['=', ')']) && shape(next) == Shape::Number => {
                    Some(",")
                }
                _ => (names_a_coordinate(next) && names_a_coordinate(cell)).then_some(","),
            };
            excess = excess.saturating_sub(joint.is_some().into());
            joint.map(|joint| cell.extend([joint, next])).is_some()
        });
    }
}
