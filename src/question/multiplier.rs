//! `multiplier`: the jumping numbers up to 1, with their multiplier ideals.

use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, number};
use super::place::Place;
use super::report::{Line, Report};
use super::source::{Mistake, Source};
use super::stored::{Reader, each, is_default, texts};
use super::subject::Subject;
use crate::algebra::Rational;
use crate::control::Control;
use crate::error::Result;
use crate::invariants::{Jump, multiplier_ideals};
use crate::notation::Names;

pub struct Multiplier(Place);

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    pub f: String,
    #[command(flatten)]
    #[serde(default)]
    pub vars: Variables,
    /// Only at this point, or at `origin`; coordinates left out are 0 [default: the whole space]
    #[arg(long, value_name = "x=1,y=-1/2")]
    #[serde(default, skip_serializing_if = "is_default")]
    pub at: Option<String>,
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
pub struct Keys<P> {
    #[serde(flatten)]
    pub place: P,
    #[serde(flatten)]
    pub found: Stored,
}

impl Stored {
    pub fn of(found: &[Jump], names: &Names) -> Self {
        let jump = |jump: &Jump| StoredJump {
            value: jump.value.to_string(),
            generators: texts(names, jump.generators.iter().map(|g| &**g)),
        };
        Self { jumps: found.iter().map(jump).collect() }
    }

    pub fn read(&self, names: &Names) -> Result<Arc<Vec<Jump>>, Mistake> {
        let reader = Reader(names);
        let jump = |jump: &StoredJump| {
            let generators = each(&jump.generators, |text| reader.polynomial("generators", text))?;
            Ok(Jump { value: number("value", &jump.value)?, generators })
        };
        each(&self.jumps, jump).map(Arc::new)
    }
}

/// Another release may have found other generators.
pub fn require_same_jumps(
    stored: &[Jump],
    fresh: &[Jump],
    point: Option<&[Rational]>,
    control: &Control,
) -> Result<()> {
    let is_same = stored.iter().map(|own| &own.value).eq(fresh.iter().map(|own| &own.value));
    require(is_same, "the stored jumping numbers are wrong")?;
    stored.iter().zip(fresh.iter()).try_for_each(|(one, again)| {
        let is_same = again.has_ideal_of(one, point, control)?;
        require(is_same, format!("the stored multiplier ideal at {} is wrong", one.value))
    })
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

    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        require_same_jumps(stored, &self.solve(work, &drop)?, self.0.point()?, work.control)
    }

    fn store(&self, found: &Self::Found) -> Stored {
        Stored::of(found, &self.0.subject.names)
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        stored.read(&self.0.subject.names)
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
