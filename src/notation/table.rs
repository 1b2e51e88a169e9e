//! A LaTeX table of formulas that fits the page, with no package.
//!
//! A `tabular` is never broken. So a table that is longer than a page is set as a `tabbing`, and a
//! row that is too high goes on in the next.

use super::page::{breakable, ems};

/// In ems, as the narrowest of the standard classes has them.
const LINE: f32 = 32.0;
const GAP: f32 = 1.25;
/// No column but the last takes a larger part of the line.
const WIDEST: f32 = 0.3;
/// The least part that is left to the last.
const LAST: f32 = 0.33;
const PAGE_LINES: f32 = 32.0;
/// A cell goes on in the next row after this many ems.
const CELL: f32 = 90.0;

/// A column in which no row has anything is left out.
pub(crate) fn latex_table(head: Vec<String>, mut rows: Vec<Vec<String>>) -> String {
    let is_used = |&i: &usize| rows.is_empty() || rows.iter().any(|row| !row[i].is_empty());
    let columns: Vec<_> = (0..head.len()).filter(is_used).collect();
    rows.insert(0, head);
    let widest = |&i: &usize| rows.iter().map(|row| ems(&row[i])).fold(1.0, f32::max) + 0.3;
    let widths = fitted(columns.iter().map(widest).collect());
    let height = |row: &Vec<String>| {
        let lines = columns.iter().zip(&widths).map(|(&i, width)| (ems(&row[i]) / width).ceil());
        lines.fold(1.0, f32::max)
    };
    let fits_a_page = rows.iter().map(height).sum::<f32>() <= PAGE_LINES;
    let widths: Vec<_> = widths.iter().map(|ems| format!("{:.3}\\linewidth", ems / LINE)).collect();
    let rows = rows.iter().map(|row| columns.iter().map(|&i| row[i].as_str()).collect());
    if fits_a_page { tabular(&widths, rows) } else { tabbing(&widths, rows) }
}

/// The widths that the columns get, of those that they would like.
fn fitted(mut widths: Vec<f32>) -> Vec<f32> {
    let last = widths.pop().unwrap_or(1.0);
    let room = LINE - GAP * widths.len() as f32;
    if widths.iter().sum::<f32>() + last > room {
        widths.iter_mut().for_each(|width| *width = width.min(WIDEST * LINE));
    }
    let spare = (room - last.min(LAST * LINE)).max(1.0);
    let scale = (spare / widths.iter().sum::<f32>()).min(1.0);
    widths.iter_mut().for_each(|width| *width *= scale);
    widths.push(last.min(room - widths.iter().sum::<f32>()).max(1.0));
    widths
}

fn tabular<'a>(widths: &[String], rows: impl Iterator<Item = Vec<&'a str>>) -> String {
    let columns: String = widths.iter().map(|width| format!("p{{{width}}}")).collect();
    let mut table = format!("\\noindent\n\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n");
    for (index, row) in rows.enumerate() {
        let cells: Vec<_> =
            row.iter().map(|cell| set(&breakable(cell, f32::MAX).concat())).collect();
        table += &cells.join(" & ");
        table +=
            if index == 0 { " \\tabularnewline \\hline\n" } else { " \\tabularnewline[2pt]\n" };
    }
    table + "\\end{tabular}\n\n"
}

fn tabbing<'a>(widths: &[String], rows: impl Iterator<Item = Vec<&'a str>>) -> String {
    let stop = |width: &String| format!("\\hspace*{{{width}}}\\hspace*{{1em}}\\=");
    let stops: String = widths[..widths.len() - 1].iter().map(stop).collect();
    let mut table = format!("\\begin{{tabbing}}\n{stops}\\kill\n");
    for row in rows {
        let cells: Vec<_> = row.iter().map(|cell| breakable(cell, CELL)).collect();
        for part in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let boxed = |(cell, width): (&Vec<String>, &String)| match cell.get(part) {
                Some(formula) => format!("\\parbox[t]{{{width}}}{{{}\\strut}}", set(formula)),
                None => String::new(),
            };
            table += &cells.iter().zip(widths).map(boxed).collect::<Vec<_>>().join(" \\> ");
            table += " \\\\[2pt]\n";
        }
    }
    table + "\\end{tabbing}\n"
}

fn set(formula: &str) -> String {
    if formula.is_empty() { String::new() } else { format!("\\raggedright ${formula}$") }
}
