//! `ann`: generators of Ann f^s, or of the annihilator of one power of f.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Algorithm, Variables, number};
use super::json::SubjectKeys;
use super::report::{Algebra, Line, Report, Value};
use super::source::{Mistake, Source};
use super::stored::{Reader, is_default, texts};
use super::subject::Subject;
use crate::algebra::{Operator, Rational};
use crate::bfunction::{annihilator, ideal_contains};
use crate::error::Result;
use crate::invariants::power_annihilator;
use crate::notation::Labelled;

pub struct Annihilator {
    pub subject: Subject,
    pub annihilator: Algorithm,
    pub power: Option<Rational>,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    #[command(flatten)]
    #[serde(default)]
    annihilator: Algorithm,
    /// The annihilator of this rational power of f, with the least order that generates it
    #[arg(long, value_name = "ALPHA")]
    #[serde(default, skip_serializing_if = "is_default")]
    power: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    generators: Vec<String>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    generators: Vec<String>,
    method: &'static str,
    #[serde(skip_serializing_if = "is_default")]
    power: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    least_order: Option<u64>,
}

impl Annihilator {
    pub fn of(subject: Subject, power: Option<Rational>) -> Self {
        Self { subject, annihilator: Algorithm::default(), power }
    }

    /// The generators for a power have no higher order than they need.
    fn least_order(&self, found: &[Operator]) -> Option<u64> {
        self.power.as_ref().map(|_| found.iter().map(Operator::order).max().unwrap_or(0))
    }
}

impl Question for Annihilator {
    const NAME: &str = "ann";
    const TITLE: &str = "Annihilator";
    const ABOUT: &str = "Generators of Ann f^s";
    const EXAMPLES: &str =
        "Examples:\n  bsato ann 'x^2+y^3' --format singular\n  bsato ann 'x^2+y^3' --power -1";
    const ABOUT_F: Option<fn(Subject) -> Self> = Some(|subject| Self::of(subject, None));

    type Arguments = Arguments;
    type Found = Vec<Operator>;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        let power = arguments.power.map(|text| number("--power", &text)).transpose()?;
        Ok(Self { subject, annihilator: arguments.annihilator, power })
    }

    fn arguments(&self) -> Arguments {
        Arguments {
            f: self.subject.text(),
            vars: Variables::of(&self.subject.names),
            annihilator: self.annihilator,
            power: self.power.as_ref().map(Rational::to_string),
        }
    }

    fn subject(&self) -> String {
        let f = self.subject.text();
        self.power.as_ref().map_or(f.clone(), |power| format!("({f})^({power})"))
    }

    fn notes(&self) -> &[String] {
        &self.subject.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        let (f, algorithm) = (&self.subject.f, self.annihilator.algorithm);
        match &self.power {
            Some(power) => power_annihilator(f, power, algorithm, work.control, work.observer)
                .map(|found| found.generators),
            None => annihilator(f, algorithm, work.control, work.observer),
        }
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    /// Another release may have found other generators.
    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        let fresh = self.solve(work, &drop)?;
        let is_same_ideal = *stored == fresh
            || (ideal_contains(&fresh, stored, work.control)?
                && ideal_contains(stored, &fresh, work.control)?);
        require(is_same_ideal, "the stored operators do not generate the annihilator")?;
        let is_least = self.least_order(stored) == self.least_order(&fresh);
        require(is_least, "operators of a lower order generate the annihilator")
    }

    fn store(&self, found: &Self::Found) -> Stored {
        Stored { generators: texts(&self.subject.names, found) }
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        Reader(&self.subject.names).operators("generators", &stored.generators)
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let Subject { f, names, .. } = &self.subject;
        let mut report = Report::about(f, names, Algebra::Weyl);
        let exponent = self.power.as_ref().map(|power| format!("({power})"));
        let exponent = exponent.as_deref().unwrap_or(names.parameter());
        report.remark(format!("generators of Ann f^{exponent}: {}", found.len()));
        if let Some(count) = self.least_order(found) {
            report.add(Line::Count { name: "leastOrder", label: "least order", count });
        }
        let generators = found.iter().map(Value::Operator).collect();
        report.add(Line::Ideal { name: "annFs", label: "P", generators });
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        let generators = texts(&self.subject.names, found);
        Keys {
            subject: self.subject.keys(),
            generators,
            method: self.annihilator.algorithm.key(),
            power: self.power.as_ref().map(Rational::to_string),
            least_order: self.least_order(found),
        }
    }
}
