//! `multiplier`: the jumping numbers up to 1, with their multiplier ideals.

use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, number};
use super::place::{Place, PlaceKeys};
use super::report::{Line, Report};
use super::source::{Mistake, Source};
use super::stored::{Reader, each, is_default, texts};
use super::subject::Subject;
use crate::error::Result;
use crate::invariants::{Jump, multiplier_ideals};

pub struct Multiplier(Place);

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    /// Only at this point, or at `origin`; coordinates left out are 0 [default: the whole space]
    #[arg(long, value_name = "x=1,y=-1/2")]
    #[serde(default, skip_serializing_if = "is_default")]
    at: Option<String>,
}

/// In a session and in JSON alike.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    jumps: Vec<StoredJump>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredJump {
    value: String,
    generators: Vec<String>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    place: PlaceKeys<'a>,
    #[serde(flatten)]
    found: Stored,
}

impl Question for Multiplier {
    const NAME: &str = "multiplier";
    const TITLE: &str = "Multiplier ideals";
    const ABOUT: &str = "The jumping numbers up to 1, with their multiplier ideals";
    const EXAMPLES: &str = "Examples:\n  bsato multiplier 'x^3+y^4'\n  \
                            bsato multiplier 'y^3-x^2*(x-1)^3' --at x=1";
    const ABOUT_F: Option<fn(Subject) -> Self> = Some(|subject| Self(Place::of_run(subject)));

    type Arguments = Arguments;
    type Found = Arc<Vec<Jump>>;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        Place::read(subject, arguments.at.as_deref(), arguments.at.is_none()).map(Self)
    }

    fn arguments(&self) -> Arguments {
        let subject = &self.0.subject;
        Arguments { f: subject.text(), vars: Variables::of(&subject.names), at: self.0.at() }
    }

    fn subject(&self) -> String {
        self.0.text()
    }

    fn notes(&self) -> &[String] {
        &self.0.subject.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        multiplier_ideals(&self.0.subject.f, self.0.point()?, work.control, work.observer)
            .map(Arc::new)
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    /// Another release may have found other generators.
    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        let fresh = self.solve(work, &drop)?;
        let is_same = stored.iter().map(|own| &own.value).eq(fresh.iter().map(|own| &own.value));
        require(is_same, "the stored jumping numbers are wrong")?;
        stored.iter().zip(fresh.iter()).try_for_each(|(one, again)| {
            let is_same = again.has_ideal_of(one, self.0.point()?, work.control)?;
            require(is_same, format!("the stored multiplier ideal at {} is wrong", one.value))
        })
    }

    fn store(&self, found: &Self::Found) -> Stored {
        let jump = |jump: &Jump| StoredJump {
            value: jump.value.to_string(),
            generators: texts(&self.0.subject.names, jump.generators.iter().map(|g| &**g)),
        };
        Stored { jumps: found.iter().map(jump).collect() }
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        let reader = Reader(&self.0.subject.names);
        let jump = |jump: &StoredJump| {
            let generators = each(&jump.generators, |text| reader.polynomial("generators", text))?;
            Ok(Jump { value: number("value", &jump.value)?, generators })
        };
        each(&stored.jumps, jump).map(Arc::new)
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let mut report = self.0.report();
        if found.is_empty() {
            report.remark("there is no jumping number, since f does not vanish");
        } else {
            let ring = if self.0.is_global() { "" } else { " in the local ring" };
            report
                .remark(format!("each jumping number c, with the multiplier ideal of f^c{ring}:"));
        }
        report.add(Line::Jumps(found));
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        Keys { place: self.0.keys(), found: self.store(found) }
    }
}
