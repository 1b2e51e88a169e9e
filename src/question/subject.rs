//! The polynomial that a question is about.

use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::flags::{Algorithm, Variables};
use super::json::SubjectKeys;
use super::source::{Mistake, Source};
use crate::algebra::{Polynomial, Rational};
use crate::notation::{Names, Reading, read_stored, write_input};

#[derive(Clone)]
pub struct Subject {
    pub f: Arc<Polynomial>,
    pub names: Names,
    /// The guesses made in reading f.
    pub notes: Vec<String>,
    /// Where the workbench's run is, for a question that has a point. Empty if f was only read.
    pub point: Vec<Rational>,
}

impl Subject {
    pub fn read(argument: &str, variables: &Variables, source: Source) -> Result<Self, Mistake> {
        let text = source.text(argument)?;
        let stored = match source {
            Source::Session => variables.list()?.and_then(|list| read_stored(&text, &list)),
            Source::CommandLine(_) => None,
        };
        let Reading { polynomial, names, notes, .. } = match stored {
            Some(reading) => reading,
            None => variables.polynomial(&text)?,
        };
        Ok(Self { f: Arc::new(polynomial), names, notes, point: Vec::new() })
    }

    pub fn keys(&self) -> SubjectKeys<'_> {
        SubjectKeys::new(&self.f, &self.names, &self.notes)
    }

    /// f in plain text, which reads back as f.
    pub fn text(&self) -> String {
        write_input(&self.f, &self.names)
    }
}

/// The arguments of a question that takes f and nothing of its own.
#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OfPolynomial {
    /// The polynomial; - reads it from standard input
    pub f: String,
    #[command(flatten)]
    #[serde(default)]
    pub vars: Variables,
    #[command(flatten)]
    #[serde(default)]
    pub annihilator: Algorithm,
}

impl OfPolynomial {
    pub fn new(subject: &Subject, annihilator: Algorithm) -> Self {
        Self { f: subject.text(), vars: Variables::of(&subject.names), annihilator }
    }
}
