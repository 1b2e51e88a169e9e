//! Reading and writing a list of polynomials in common variables.

use super::error::{ParseError, Result};
use super::location::{Location, read_location};
use super::read::{evaluate, given, refuse_defined_variables};
use super::spelling::Ring;
use super::{Names, Style, limits, parser, pasted};
use crate::algebra::{Polynomial, Rational};

/// A list of polynomials as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListReading {
    /// At least one, in the order written. They may be zero, constant or repeated.
    pub entries: Vec<Polynomial>,
    /// The variables of them all.
    pub names: Names,
    /// Each guess that was made. Show them.
    pub notes: Vec<String>,
}

/// Reads polynomials with commas or semicolons between them: bare, in brackets, as `ideal(…)`, or
/// at the end of another system's script.
pub fn read_list(text: &str) -> Result<ListReading> {
    read_list_in(text, None)
}

/// [`read_list`], in exactly these variables if they are given.
pub(crate) fn read_list_in(text: &str, variables: Option<&[String]>) -> Result<ListReading> {
    let mut notes = Vec::new();
    let pasted = pasted::read_list(text, variables.unwrap_or_default(), &mut notes)?;
    let declared = given(variables).unwrap_or(pasted.declared);
    let (read, _) = evaluate(
        &[text],
        vec![pasted.tokens],
        declared,
        Ring::Polynomials,
        parser::entries,
        notes,
    )?;
    refuse_defined_variables(pasted.defined, &read.names)?;
    if read.operators.iter().map(|entry| entry.term_count()).sum::<usize>() > limits::TERMS {
        return Err(ParseError::too_many_terms(0..text.len()));
    }
    let entries = read.operators.into_iter().map(Polynomial::new).collect::<Option<_>>();
    let entries =
        entries.ok_or_else(|| ParseError::new(0..text.len(), "an entry is no polynomial"))?;
    Ok(ListReading { entries, names: read.names, notes: read.notes })
}

/// The list of two or more that a text is, where it could not be read as one polynomial.
pub(crate) fn read_as_several(text: &str, variables: Option<&[String]>) -> Option<ListReading> {
    let is_sure = |list: &ListReading| !list.notes.iter().any(|note| note == pasted::DECIMAL_COMMA);
    read_list_in(text, variables).ok().filter(|list| list.entries.len() > 1 && is_sure(list))
}

/// What is wrong with a text that was refused as one polynomial: as a list, if that reads further.
pub(crate) fn furthest_mistake(text: &str, as_one: ParseError) -> ParseError {
    let is_further = |as_list: &ParseError| {
        as_one.reason.starts_with("one polynomial is expected")
            && as_list.span.start >= as_one.span.start
            && text.contains([',', ';'])
    };
    read_list(text).err().filter(is_further).unwrap_or(as_one)
}

/// Reads a rational point, within the limits for each entry.
pub(crate) fn read_point_of_list(
    text: &str,
    entries: &[Polynomial],
    names: &Names,
) -> Result<Vec<Rational>> {
    entries.iter().try_fold(Vec::new(), |_, entry| match read_location(text, entry, names)? {
        Location::Rational(point) => Ok(point),
        Location::Equations(_) => {
            Err(ParseError::new(0..text.len(), "a list is only taken at a rational point")
                .suggest("write it like x=1,y=-1/2"))
        }
    })
}

/// The entries in plain text. Joined by semicolons, they read back without a list of variables.
pub(crate) fn write_entries(entries: &[Polynomial], names: &Names) -> Vec<String> {
    let printer = names.printer(Style::Plain);
    let texts: Vec<_> = entries.iter().map(|entry| printer.operator(entry)).collect();
    let keeps_names = |read: ListReading| {
        read.names.variables().iter().all(|name| names.variables().contains(name))
            && read
                .entries
                .iter()
                .map(|entry| entry.degree())
                .eq(entries.iter().map(|f| f.degree()))
    };
    let has_digits = names.variables().iter().any(|name| name.contains(char::is_numeric));
    if !has_digits || read_list(&texts.join("; ")).is_ok_and(keeps_names) {
        return texts;
    }
    let printer = printer.with_first_powers();
    entries.iter().map(|entry| printer.operator(entry)).collect()
}
