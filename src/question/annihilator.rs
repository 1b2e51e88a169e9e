//! `ann`: generators of Ann f^s.

use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::Algorithm;
use super::json::SubjectKeys;
use super::report::{Algebra, Line, Report, Value};
use super::source::{Mistake, Source};
use super::stored::{Reader, texts};
use super::subject::{OfPolynomial, Subject};
use crate::algebra::Operator;
use crate::bfunction::{annihilator, ideal_contains};
use crate::error::Result;
use crate::notation::Labelled;

pub struct Annihilator {
    pub subject: Subject,
    pub annihilator: Algorithm,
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
}

impl Question for Annihilator {
    const NAME: &str = "ann";
    const TITLE: &str = "Annihilator";
    const ABOUT: &str = "Generators of Ann f^s";
    const EXAMPLES: &str = "Example:\n  bsato ann 'x^2+y^3' --format singular";
    const ABOUT_F: Option<fn(Subject) -> Self> =
        Some(|subject| Self { subject, annihilator: Algorithm::default() });

    type Arguments = OfPolynomial;
    type Found = Vec<Operator>;
    type Stored = Stored;

    fn read(arguments: OfPolynomial, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        Ok(Self { subject, annihilator: arguments.annihilator })
    }

    fn arguments(&self) -> OfPolynomial {
        OfPolynomial::new(&self.subject, self.annihilator)
    }

    fn subject(&self) -> String {
        self.subject.text()
    }

    fn notes(&self) -> &[String] {
        &self.subject.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        annihilator(&self.subject.f, self.annihilator.algorithm, work.control, work.observer)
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
        require(is_same_ideal, "the stored operators do not generate the annihilator")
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
        report.remark(format!("generators of Ann f^{}: {}", names.parameter(), found.len()));
        let generators = found.iter().map(Value::Operator).collect();
        report.add(Line::Ideal { name: "annFs", label: "P", generators });
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        let generators = texts(&self.subject.names, found);
        Keys { subject: self.subject.keys(), generators, method: self.annihilator.algorithm.key() }
    }
}
