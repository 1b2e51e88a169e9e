//! `lct`: the log canonical threshold.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::answer::THRESHOLD;
use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, number};
use super::place::Place;
use super::report::{Line, Report};
use super::source::{Mistake, Source};
use super::stored::is_default;
use super::subject::Subject;
use crate::algebra::Rational;
use crate::error::Result;
use crate::invariants::log_canonical_threshold;

pub struct Threshold(Place);

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    pub f: String,
    #[command(flatten)]
    #[serde(default)]
    pub vars: Variables,
    /// The point; coordinates left out are 0 [default: the origin]
    #[arg(long, value_name = "x=1,y=-1/2")]
    #[serde(default, skip_serializing_if = "is_default")]
    pub at: Option<String>,
    /// The least threshold at any complex point
    #[arg(long, conflicts_with = "at")]
    #[serde(default, skip_serializing_if = "is_default")]
    pub global: bool,
}

/// In a session and in JSON alike.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    lct: Option<String>,
}

#[derive(Serialize)]
pub struct Keys<P> {
    #[serde(flatten)]
    pub place: P,
    #[serde(flatten)]
    pub found: Stored,
}

impl Stored {
    pub fn of(found: &Option<Rational>) -> Self {
        Self { lct: found.as_ref().map(Rational::to_string) }
    }

    pub fn read(&self) -> Result<Option<Rational>, Mistake> {
        self.lct.as_deref().map(|text| number("lct", text)).transpose()
    }
}

/// Ends the report on the threshold of the `subject`.
pub fn report<'a>(
    mut report: Report<'a>,
    found: &'a Option<Rational>,
    subject: &str,
) -> Report<'a> {
    match found {
        Some(value) => {
            report.add(Line::Number { name: "complexLct", label: THRESHOLD, value });
            report.remark("the real log canonical threshold can be larger");
        }
        None => report.remark(format!("{THRESHOLD}: infinite, since {subject} does not vanish")),
    }
    report
}

impl Question for Threshold {
    const NAME: &str = "lct";
    const TITLE: &str = "Complex threshold";
    const ABOUT: &str = "The log canonical threshold over the complex numbers";
    const EXAMPLES: &str = "The real log canonical threshold can be larger.\n\n\
                            Examples:\n  bsato lct '(y^2-x^3)^2-4*x^5*y-x^7'\n  \
                            bsato lct '(x^2-2)^2+y^3' --global";
    const ABOUT_F: Option<fn(Subject) -> Self> = Some(|subject| Self(Place::of_run(subject)));

    type Arguments = Arguments;
    type Found = Option<Rational>;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        Place::read(subject, arguments.at.as_deref(), arguments.global).map(Self)
    }

    fn arguments(&self) -> Arguments {
        let subject = &self.0.subject;
        let (f, vars) = (subject.text(), Variables::of(&subject.names));
        Arguments { f, vars, at: self.0.at(), global: self.0.is_global() }
    }

    fn subject(&self) -> String {
        self.0.text()
    }

    fn notes(&self) -> &[String] {
        &self.0.subject.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        if let Some(b) = self.0.irrational_b(work)? {
            return Ok(b.log_canonical_threshold());
        }
        log_canonical_threshold(&self.0.subject.f, self.0.point()?, work.control, work.observer)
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
        report(self.0.report(), found, "f")
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        Keys { place: self.0.keys(), found: self.store(found) }
    }
}
