//! The keys that the JSON of several questions has.

use serde::{Serialize, Serializer};

use crate::algebra::{Polynomial, Rational};
use crate::bfunction::BFunction;
use crate::notation::{Names, Printer, write_input};

/// The keys that say how f was read.
#[derive(Serialize)]
pub struct SubjectKeys<'a> {
    f: String,
    variables: &'a [String],
    parameter: &'a str,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
}

impl<'a> SubjectKeys<'a> {
    pub fn new(f: &Polynomial, names: &'a Names, notes: &'a [String]) -> Self {
        Self {
            f: write_input(f, names),
            variables: names.variables(),
            parameter: names.parameter(),
            notes,
        }
    }

    /// For an f whose first variables are parameters.
    pub fn without_first(self, count: usize) -> Self {
        Self { variables: &self.variables[count..], ..self }
    }
}

/// Each variable with its coordinate.
pub struct PointKeys<'a>(pub &'a Names, pub &'a [Rational]);

impl Serialize for PointKeys<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.variables().iter().zip(self.1.iter().map(Rational::to_string)))
    }
}

/// The keys of a b-function.
#[derive(Serialize)]
pub struct Factored {
    b: String,
    degree: usize,
    roots: Vec<Root>,
}

#[derive(Serialize)]
struct Root {
    root: String,
    multiplicity: u32,
}

impl Factored {
    pub fn new(b: &BFunction, printer: &Printer) -> Self {
        let roots = b
            .roots()
            .iter()
            .map(|root| Root { root: root.value.to_string(), multiplicity: root.multiplicity });
        Self { b: printer.b_function(b), degree: b.degree(), roots: roots.collect() }
    }
}
