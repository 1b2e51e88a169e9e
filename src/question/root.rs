//! `root`: how often one number is a root of the b-function.

use clap::Args;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, number};
use super::place::{Place, PlaceKeys};
use super::report::{Line, Report};
use super::source::{Mistake, Source};
use super::stored::is_default;
use super::subject::Subject;
use crate::algebra::Rational;
use crate::error::Result;
use crate::invariants::root_multiplicity;

pub struct Root {
    pub place: Place,
    pub root: Rational,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    f: String,
    /// A rational number, such as -5/6
    root: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    /// The point; coordinates left out are 0 [default: the origin]
    #[arg(long, value_name = "x=1,y=-1/2")]
    #[serde(default, skip_serializing_if = "is_default")]
    at: Option<String>,
    /// In the global b-function
    #[arg(long, conflicts_with = "at")]
    #[serde(default, skip_serializing_if = "is_default")]
    global: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    multiplicity: u32,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    place: PlaceKeys<'a>,
    root: String,
    multiplicity: u32,
}

impl Question for Root {
    const NAME: &str = "root";
    const TITLE: &str = "One root";
    const ABOUT: &str = "How often one number is a root of the b-function";
    const EXAMPLES: &str = "Examples:\n  bsato root 'x^2+y^3' -5/6\n  \
                            bsato root 'x*y*z*(x+y+z+1)' -1 --global";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = u32;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        let place = Place::read(subject, arguments.at.as_deref(), arguments.global)?;
        Ok(Self { place, root: number("root", &arguments.root)? })
    }

    fn arguments(&self) -> Arguments {
        let subject = &self.place.subject;
        let (f, vars, root) =
            (subject.text(), Variables::of(&subject.names), self.root.to_string());
        Arguments { f, root, vars, at: self.place.at(), global: self.place.is_global() }
    }

    fn subject(&self) -> String {
        format!("{}: {}", self.place.text(), self.root)
    }

    fn notes(&self) -> &[String] {
        &self.place.subject.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(u32) + Sync)) -> Result<u32> {
        if let Some(b) = self.place.irrational_b(work)? {
            return Ok(b.multiplicity(&self.root));
        }
        root_multiplicity(
            &self.place.subject.f,
            &self.root,
            self.place.point()?,
            work.control,
            work.observer,
        )
    }

    fn standing(&self, _: &u32) -> Standing {
        Standing::Whole
    }

    fn check(&self, stored: &mut u32, work: Work) -> Result<()> {
        let fresh = self.solve(work, &drop)?;
        require(*stored == fresh, format!("the multiplicity is {fresh}, but the file has {stored}"))
    }

    fn store(&self, found: &u32) -> Stored {
        Stored { multiplicity: *found }
    }

    fn restore(&self, stored: &Stored) -> Result<u32, Mistake> {
        Ok(stored.multiplicity)
    }

    fn report<'a>(&'a self, found: &'a u32) -> Report<'a> {
        let mut report = self.place.report();
        report.add(Line::Number { name: "valueOfS", label: "value", value: &self.root });
        let count = u64::from(*found);
        report.add(Line::Count {
            name: "rootMultiplicity",
            label: "multiplicity as a root",
            count,
        });
        if self.root.is_positive() {
            report.remark("all roots of a b-function are negative");
        }
        report
    }

    fn keys(&self, found: &u32) -> impl Serialize {
        Keys { place: self.place.keys(), root: self.root.to_string(), multiplicity: *found }
    }
}
