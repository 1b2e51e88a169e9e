//! The polynomials that a question is about, where there are several.

use std::sync::Arc;

use serde::Serialize;

use super::flags::{Variables, flag};
use super::source::{Mistake, Source};
use crate::algebra::{Polynomial, Rational};
use crate::notation::{ListReading, Names, read_point_of_list, write_entries};

/// It has at least one entry. Entries may be zero, constant or repeated.
#[derive(Clone)]
pub struct List {
    pub entries: Arc<[Polynomial]>,
    pub names: Names,
    /// The guesses made in reading it.
    pub notes: Vec<String>,
}

/// The keys that say how a list was read.
#[derive(Serialize)]
pub struct ListKeys<'a> {
    f: String,
    entries: Vec<String>,
    variables: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
}

impl From<ListReading> for List {
    fn from(ListReading { entries, names, notes, .. }: ListReading) -> Self {
        Self { entries: entries.into(), names, notes }
    }
}

impl List {
    pub fn read(argument: &str, variables: &Variables, source: Source) -> Result<Self, Mistake> {
        variables.entries(&source.text(argument)?).map(Self::from)
    }

    /// Reads the value of `--at`, which must be a rational point.
    pub fn point(&self, at: &str) -> Result<Vec<Rational>, Mistake> {
        flag("--at", Some(at), |text| read_point_of_list(text, &self.entries, &self.names))
    }

    pub fn keys(&self) -> ListKeys<'_> {
        let entries = write_entries(&self.entries, &self.names);
        let (variables, notes) = (self.names.variables(), &self.notes);
        ListKeys { f: entries.join("; "), entries, variables, notes }
    }

    /// The list in plain text, which reads back as the list.
    pub fn text(&self) -> String {
        write_entries(&self.entries, &self.names).join("; ")
    }
}
