//! What the Family view stacks on its axis, and what a source of such rows has to give.

use std::sync::Arc;
use std::time::Duration;

use super::roots::Roots;
use crate::algebra::{BFunction, Polynomial, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, Style, write_input, write_point};
use crate::question::Finding;
use crate::tui::background::Activity;
use crate::tui::desk::Desk;

#[derive(Clone)]
pub struct Row {
    pub label: String,
    pub state: State,
}

#[derive(Clone)]
pub enum State {
    Waiting,
    Working,
    Found(Found),
    /// With the reason.
    Missing(String),
}

#[derive(Clone)]
pub struct Found {
    pub roots: Arc<Roots>,
    pub proved: bool,
    /// False if it was only read from a file.
    pub checked: bool,
    pub milnor_number: Option<u64>,
    pub elapsed: Duration,
}

/// What Enter runs.
pub struct Instance {
    /// Words that go before f.
    pub about: Option<String>,
    pub f: Polynomial,
    pub names: Names,
    pub point: Vec<Rational>,
}

/// Work that is done away from the keys.
pub type Task<T> = Box<dyn FnOnce(&Control) -> Result<T> + Send>;

pub trait Source {
    fn rows(&self) -> &[Row];

    /// What one of its rows is called.
    fn noun(&self) -> &'static str;

    /// The polynomial of a row, or one of those that it stands for.
    fn instance(&self, index: usize) -> Task<Instance>;

    /// The rows as one table: LaTeX, or CSV for [`Style::Plain`].
    fn table(&self, style: Style) -> Task<String>;

    /// The session's finding that the rows show.
    fn finding(&self) -> Option<&Finding>;

    /// Collects the news of its jobs, and gives the session what they have found.
    fn refresh(&mut self, desk: &mut Desk);

    /// Works on the rows that have no b, for at most `limit` each.
    fn resume(&mut self, desk: &mut Desk, limit: Duration);

    fn activities(&self) -> Vec<Activity>;

    fn stop(&mut self);
}

impl Row {
    pub fn found(&self) -> Option<&Found> {
        if let State::Found(found) = &self.state { Some(found) } else { None }
    }
}

impl State {
    /// For a b that was proved here.
    pub fn of(b: &BFunction, milnor_number: Option<u64>, elapsed: Duration) -> Self {
        match Roots::of(b).map(Arc::new) {
            Some(roots) => {
                Self::Found(Found { roots, proved: true, checked: true, milnor_number, elapsed })
            }
            None => Self::Missing("its roots are too long for the axis".into()),
        }
    }

    pub fn marked(self, proved: bool, checked: bool) -> Self {
        match self {
            Self::Found(found) => Self::Found(Found { proved, checked, ..found }),
            other => other,
        }
    }
}

impl Instance {
    /// f and the point as they would be typed. The variables are listed if one does not occur.
    pub fn texts(&self) -> [String; 2] {
        let (f, names) = (write_input(&self.f, &self.names), &self.names);
        let occurs = |i: usize| self.f.terms().any(|(monomial, _)| monomial.x_exponents()[i] > 0);
        let point = Some(write_point(&self.point, names)).filter(|point| point != "origin");
        match (0..names.dimension()).all(occurs) {
            true => [f, point.unwrap_or_default()],
            false => {
                [format!("f({}) = {f}", names.variables().join(",")), point.unwrap_or_default()]
            }
        }
    }
}
