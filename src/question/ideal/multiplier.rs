//! `multiplier --ideal`: the jumping numbers up to the number of generators, with their ideals.

use std::sync::Arc;

use serde::Serialize;

use super::place::IdealPlace;
use crate::error::Result;
use crate::invariants::{Jump, ideal_multiplier_ideals};
use crate::question::contract::{Question, Standing, Work};
use crate::question::multiplier::{Arguments, Keys, Stored, require_same_jumps};
use crate::question::report::{Line, Report};
use crate::question::source::{Mistake, Source};
use crate::question::subject::Subject;

pub struct IdealMultiplier(pub IdealPlace);

impl Question for IdealMultiplier {
    const NAME: &str = "ideal-multiplier";
    const TITLE: &str = "Multiplier ideals";
    const ABOUT: &str = "The jumping numbers of an ideal, with their multiplier ideals";
    const EXAMPLES: &str = "Example:\n  bsato multiplier 'x^2; y^3' --ideal";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = Arc<Vec<Jump>>;
    type Stored = Stored;

    fn read(Arguments { f, vars, at }: Arguments, source: Source) -> Result<Self, Mistake> {
        IdealPlace::read(&f, &vars, at.as_deref(), at.is_none(), source).map(Self)
    }

    fn arguments(&self) -> Arguments {
        Arguments { f: self.0.list.text(), vars: self.0.variables(), at: self.0.at() }
    }

    fn subject(&self) -> String {
        self.0.text()
    }

    fn notes(&self) -> &[String] {
        &self.0.list.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        ideal_multiplier_ideals(&self.0.list.entries, self.0.point(), work.control, work.observer)
            .map(Arc::new)
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        require_same_jumps(stored, &self.solve(work, &drop)?, self.0.point(), work.control)
    }

    fn store(&self, found: &Self::Found) -> Stored {
        Stored::of(found, &self.0.list.names)
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        stored.read(&self.0.list.names)
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let (mut report, last) = (self.0.report(), self.0.list.entries.len());
        let ring = if self.0.point().is_some() { " in the local ring" } else { "" };
        report.remark(match found.is_empty() {
            true => "there is no jumping number, since the ideal does not vanish".into(),
            false => format!(
                "each jumping number c up to {last}, with the multiplier ideal of I^c{ring}:"
            ),
        });
        report.add(Line::Jumps(found));
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        Keys { place: self.0.keys(), found: self.store(found) }
    }
}
