//! The point of a row, from one cell or from a cell for each coordinate.

use num_traits::Zero;

use super::headings;
use super::rows::Row;
use super::separator::without_remark;
use crate::notation::{clipped, read_number};

/// What pandas, R and people write for no value.
const MISSING: [&str; 7] = ["", "-", "na", "nan", "n/a", "none", "null"];

/// The variable of a column that holds one coordinate. `x0` and `y0` are those of x and y.
pub fn variable(all: &[String], column: usize) -> Option<String> {
    let heading = all.get(column).filter(|heading| !heading.eq_ignore_ascii_case("p"))?;
    let name = headings::variable(heading)
        .filter(|name| name.matches(char::is_alphabetic).count() == 1)?;
    let has_sibling = |letter: &str| {
        all.iter().any(|other| headings::variable(other) == Some(format!("{letter}1")))
    };
    let letter = name.strip_suffix('0').filter(|letter| letter.len() == 1 && !has_sibling(letter));
    Some(letter.unwrap_or(&name).to_owned())
}

/// The point as `--at` takes it, if the row gives one. Each column comes with its [`variable`].
pub fn of(
    row: &Row,
    columns: &[(usize, Option<String>)],
    f: &str,
) -> Result<Option<String>, String> {
    if columns
        .iter()
        .all(|(column, _)| MISSING.contains(&row.cell(*column).to_lowercase().as_str()))
    {
        return Ok(None);
    }
    let mut entries = Vec::new();
    for (column, variable) in columns {
        let cell = row.cell(*column);
        match variable {
            _ if cell.starts_with('#') => return Err(no_number(cell)),
            None if columns.len() == 1 => entries.push(without_remark(cell).to_owned()),
            None if cell.contains('=') => entries.push(cell.to_owned()),
            None => entries.push(number(cell)?),
            // Such a column may be there for the sake of another row's variable.
            Some(_)
                if cell.is_empty()
                    || read_number(&number(cell)?).is_ok_and(|value| value.is_zero()) => {}
            Some(name) if f.contains(&name[..1]) => {
                entries.push(format!("{name}={}", number(cell)?))
            }
            Some(name) => entries.push(format!("{}={}", name.to_lowercase(), number(cell)?)),
        }
    }
    Ok(Some(entries.join(",")))
}

/// A number as spreadsheets write it, `0,5` or `5E-01`, in the notation of formulas.
fn number(cell: &str) -> Result<String, String> {
    let cell = without_remark(cell);
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let text = match cell.trim_start_matches(['-', '−']).split_once(',') {
        _ if cell.starts_with('(') && cell.ends_with(')') => {
            return Err(format!(
                "the brackets of {} may stand for a minus sign; leave them out",
                clipped(cell, 40)
            ));
        }
        Some((whole, decimals))
            if is_digits(whole) && is_digits(decimals) && (decimals.len() != 3 || whole == "0") =>
        {
            cell.replace(',', ".")
        }
        Some(_) => return Err(no_number(cell)),
        None if cell.contains(char::is_numeric) && cell.parse::<f64>().is_ok() => {
            cell.replace(['e', 'E'], "*10^")
        }
        None => cell.to_owned(),
    };
    read_number(&text).map(|_| text).map_err(|_| no_number(cell))
}

fn no_number(cell: &str) -> String {
    format!(
        "the coordinate {} is no number; write it like 2, -1/2 or 0.25, and thousands without a mark",
        clipped(cell, 40)
    )
}
