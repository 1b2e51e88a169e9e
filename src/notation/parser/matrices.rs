//! Lists, matrices and determinants.
//!
//! ```text
//! value  = "matrix" list | list | name | sum
//! list   = "(" value { "," value } ")"      or with any other brackets
//! ```

use std::collections::BTreeMap;

use super::{Parser, Value};
use crate::algebra::Operator;
use crate::notation::error::{ParseError, Result};
use crate::notation::expand::{Expander, TooLarge};
use crate::notation::product::Product;
use crate::notation::token::{Kind, group_length};

impl Parser<'_> {
    pub(super) fn value(&mut self) -> Result<Value> {
        let rest = &self.tokens[self.next..];
        let length = match self.peek() {
            Some(Kind::Matrix) => group_length(&rest[1..]).map(|length| length + 1),
            Some(Kind::Defined(_)) => Some(1),
            _ => group_length(rest),
        };
        let ends_value = |place: usize| {
            rest.get(place).is_none_or(|token| {
                matches!(token.kind, Kind::Comma | Kind::Close(_) | Kind::EndOfDefinition)
            })
        };
        match self.depth {
            _ if length.is_some_and(ends_value) => self.operand(),
            0 => self.formula().map(Value::Polynomial),
            _ => self.sum().map(Value::Polynomial),
        }
    }

    /// Reads a name or a matrix that stands in a formula.
    pub(super) fn polynomial_operand(&mut self) -> Result<Product> {
        let start = self.next;
        match self.operand()? {
            Value::Polynomial(value) => Ok(value.into()),
            _ => Err(ParseError::new(
                self.since(start),
                "not a polynomial: this is a matrix or a list",
            )
            .suggest("write det(...) around a matrix for its determinant")),
        }
    }

    /// Reads on from the `det`.
    pub(super) fn determinant(&mut self, start: usize) -> Result<Product> {
        let rows = match self.operand()? {
            Value::Matrix(rows) => Some(rows),
            list => list.rows(),
        };
        let rows = rows.filter(|rows| rows.iter().all(|row| row.len() == rows.len()));
        let rows = rows.ok_or_else(|| ParseError::not_a_square_matrix(self.since(start)))?;
        if rows.iter().flatten().any(|entry| entry.order() > 0) {
            return Err(ParseError::new(
                self.since(start),
                "the entries of a determinant must commute",
            ));
        }
        let determinant = expand_by_minors(&rows, &mut self.expander);
        self.within_limits(determinant, start).map(Product::from)
    }

    /// Reads the name of the definition at `place`.
    fn defined(&mut self, place: usize) -> Result<Value> {
        self.next += 1;
        let copied = self.expander.charge_for_copy(self.definitions[place].size());
        self.within_limits(copied, self.next - 1)?;
        Ok(self.definitions[place].clone())
    }

    fn operand(&mut self) -> Result<Value> {
        let start = self.next;
        match self.peek() {
            Some(&Kind::Defined(place)) => self.defined(place),
            Some(&Kind::Open(close)) => self.nested(|parser| parser.list(close)),
            Some(Kind::Matrix) => {
                let rows = self.nested(Self::operand)?.into_matrix();
                let error = || {
                    ParseError::new(self.since(start), "these are not the entries of a matrix")
                        .suggest("give all of them, row by row")
                };
                rows.map(Value::Matrix).ok_or_else(error)
            }
            _ => Err(ParseError::not_a_square_matrix(self.here())),
        }
    }

    fn list(&mut self, close: char) -> Result<Value> {
        let open = self.next - 1;
        let mut members = vec![self.value()?];
        // Python allows a comma after the last member.
        while self.eat(&Kind::Comma) && self.peek() != Some(&Kind::Close(close)) {
            members.push(self.value()?);
        }
        self.close(open, close)?;
        Ok(if members.len() == 1 { members.remove(0) } else { Value::List(members) })
    }
}

impl Value {
    fn size(&self) -> u64 {
        let size = |entry: &Operator| {
            1 + entry
                .terms()
                .map(|(_, c)| 1 + (c.numer().bits() + c.denom().bits()) / 1024)
                .sum::<u64>()
        };
        match self {
            Self::Polynomial(value) => size(value),
            Self::List(members) => members.iter().map(Self::size).sum(),
            Self::Matrix(rows) => rows.iter().flatten().map(size).sum(),
        }
    }

    fn entries(self) -> Option<Vec<Operator>> {
        let Self::List(members) = self else { return None };
        let entry = |member| if let Self::Polynomial(entry) = member { Some(entry) } else { None };
        members.into_iter().map(entry).collect()
    }

    fn rows(self) -> Option<Vec<Vec<Operator>>> {
        let Self::List(rows) = self else { return None };
        rows.into_iter().map(Self::entries).collect()
    }

    /// The arguments of `matrix`: its rows, or its sizes and then its rows or its entries.
    fn into_matrix(self) -> Option<Vec<Vec<Operator>>> {
        let mut arguments = match self {
            Self::Polynomial(only) => return Some(vec![vec![only]]),
            Self::Matrix(rows) => return Some(rows),
            Self::List(ref rows) if matches!(rows[0], Self::List(_)) => return self.rows(),
            Self::List(arguments) => arguments,
        };
        let last = arguments.pop()?;
        let size = |size: Operator| {
            usize::try_from(
                Product::from(size).as_number().filter(|n| n.is_integer())?.to_integer(),
            )
            .ok()
        };
        let sizes: Vec<usize> =
            Self::List(arguments).entries()?.into_iter().map(size).collect::<Option<_>>()?;
        let ([height, width] | [height @ width]) = sizes[..] else { return None };
        let in_rows =
            |entries: Vec<Operator>| entries.chunks(width.max(1)).map(<[_]>::to_vec).collect();
        let rows: Vec<Vec<_>> = last.clone().rows().or_else(|| last.entries().map(in_rows))?;
        (rows.len() == height && rows.iter().all(|row| row.len() == width)).then_some(rows)
    }
}

/// Finds the minors of the first rows for every set of columns, a row at a time. This needs no
/// division, and skips the zeros of a sparse matrix.
fn expand_by_minors(
    rows: &[Vec<Operator>],
    expander: &mut Expander,
) -> std::result::Result<Operator, TooLarge> {
    let mut minors = BTreeMap::from([(vec![false; rows.len()], expander.one())]);
    for row in rows {
        let mut larger = BTreeMap::new();
        for (used, minor) in minors.iter().filter(|(_, minor)| !minor.is_zero()) {
            expander.charge_for_copy(row.len() as u64 / 8)?;
            for (column, entry) in
                row.iter().enumerate().filter(|(column, entry)| !used[*column] && !entry.is_zero())
            {
                let term = expander.times(minor, entry)?;
                let inversions = used[column..].iter().filter(|used| **used).count();
                let mut columns = used.clone();
                columns[column] = true;
                let sum = larger.entry(columns).or_insert_with(|| expander.zero());
                expander.add(sum, &if inversions % 2 == 0 { term } else { -term })?;
            }
        }
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| expander.zero()))
}
