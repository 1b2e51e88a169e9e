//! `lct --ideal`: the log canonical threshold of an ideal.

use serde::Serialize;

use super::place::IdealPlace;
use crate::algebra::Rational;
use crate::error::Result;
use crate::invariants::ideal_log_canonical_threshold;
use crate::question::contract::{Question, Standing, Work, require};
use crate::question::report::Report;
use crate::question::source::{Mistake, Source};
use crate::question::subject::Subject;
use crate::question::threshold::{self, Arguments, Keys, Stored};

pub struct IdealThreshold(IdealPlace);

impl Question for IdealThreshold {
    const NAME: &str = "ideal-lct";
    const TITLE: &str = "Complex threshold";
    const ABOUT: &str = "The log canonical threshold of an ideal over the complex numbers";
    const EXAMPLES: &str = "Example:\n  bsato lct 'x*y; y*z; x*z' --ideal";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = Option<Rational>;
    type Stored = Stored;

    fn read(Arguments { f, vars, at, global }: Arguments, source: Source) -> Result<Self, Mistake> {
        IdealPlace::read(&f, &vars, at.as_deref(), global, source).map(Self)
    }

    fn arguments(&self) -> Arguments {
        let (f, vars, at) = (self.0.list.text(), self.0.variables(), self.0.at());
        Arguments { f, vars, global: at.is_none(), at }
    }

    fn subject(&self) -> String {
        self.0.text()
    }

    fn notes(&self) -> &[String] {
        &self.0.list.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        let (entries, point) = (&self.0.list.entries, self.0.point());
        ideal_log_canonical_threshold(entries, point, work.control, work.observer)
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        require(*stored == self.solve(work, &drop)?, "the stored threshold is wrong")
    }

    fn store(&self, found: &Self::Found) -> Stored {
        Stored::of(found)
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        stored.read()
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        threshold::report(self.0.report(), found, "the ideal")
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        Keys { place: self.0.keys(), found: self.store(found) }
    }
}
