//! `ann`: generators of Ann f^s, or of the annihilator of one power of f.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Algorithm, Variables, number};
use super::parameters::{FamilyKeys, ParameterFlags, Parameters};
use super::report::{Algebra, Line, Report, Value};
use super::source::{Mistake, Source};
use super::stored::{Reader, is_default, texts};
use super::subject::Subject;
use crate::algebra::{Operator, Rational};
use crate::bfunction::{Family, annihilator, ideal_contains};
use crate::error::Result;
use crate::invariants::power_annihilator;
use crate::notation::Labelled;

pub struct Annihilator {
    pub subject: Subject,
    pub annihilator: Algorithm,
    pub power: Option<Rational>,
    parameters: Option<Parameters>,
    /// The subject's notes, and one on letters that may be meant as parameters.
    notes: Vec<String>,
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
    #[command(flatten)]
    #[serde(default, skip_serializing_if = "is_default")]
    parameters: ParameterFlags,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    generators: Vec<String>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: FamilyKeys<'a>,
    generators: Vec<String>,
    method: &'static str,
    #[serde(skip_serializing_if = "is_default")]
    power: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    least_order: Option<u64>,
}

impl Annihilator {
    pub fn of(subject: Subject, power: Option<Rational>) -> Self {
        let notes = subject.notes.clone();
        Self { subject, annihilator: Algorithm::default(), power, parameters: None, notes }
    }

    pub fn by(self, annihilator: Algorithm) -> Self {
        Self { annihilator, ..self }
    }

    fn family(&self) -> Option<Family<'_>> {
        Some(self.parameters.as_ref()?.family(&self.subject, &[], self.annihilator.algorithm))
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
        let (subject, parameters) =
            arguments.parameters.read(&arguments.f, &arguments.vars, source)?;
        let power = arguments.power.map(|text| number("--power", &text)).transpose()?;
        let mut notes = subject.notes.clone();
        match (&power, &parameters) {
            (Some(_), Some(_)) => {
                return Err(Mistake::Invalid("--power cannot go with --params".into()));
            }
            (None, None) => notes.extend(arguments.vars.note_on_letters(&subject.names)),
            _ => {}
        }
        Ok(Self { subject, annihilator: arguments.annihilator, power, parameters, notes })
    }

    fn arguments(&self) -> Arguments {
        Arguments {
            f: self.subject.text(),
            vars: Variables::of(&self.subject.names),
            annihilator: self.annihilator,
            power: self.power.as_ref().map(Rational::to_string),
            parameters: (self.parameters.as_ref().map(|own| own.flags(&self.subject.names)))
                .unwrap_or_default(),
        }
    }

    fn subject(&self) -> String {
        let f = self
            .parameters
            .as_ref()
            .map_or_else(|| self.subject.text(), |own| own.of(&self.subject));
        self.power.as_ref().map_or(f.clone(), |power| format!("({f})^({power})"))
    }

    fn notes(&self) -> &[String] {
        &self.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        if let Some(family) = self.family() {
            return family.annihilator(work.control, work.observer);
        }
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
        let relations = self.family().map_or(Ok(Vec::new()), |own| own.relations(work.control))?;
        let contains = |generators: &[Operator], members: &[Operator]| {
            ideal_contains(&[generators, &relations].concat(), members, work.control)
        };
        let is_same_ideal =
            *stored == fresh || (contains(&fresh, stored)? && contains(stored, &fresh)?);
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
        self.parameters.iter().for_each(|parameters| parameters.report(&mut report));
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
            subject: FamilyKeys::new(&self.subject, self.parameters.as_ref()),
            generators,
            method: self.annihilator.algorithm.key(),
            power: self.power.as_ref().map(Rational::to_string),
            least_order: self.least_order(found),
        }
    }
}
