//! `strata`: where each local b-function holds.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::answer::mention;
use super::contract::{Question, Standing, Work, require};
use super::flags::Algorithm;
use super::json::{Factored, SubjectKeys};
use super::report::{Algebra, Line, Report};
use super::source::{Mistake, Source};
use super::stored::{Reader, each};
use super::subject::{OfPolynomial, Subject};
use crate::algebra::Polynomial;
use crate::bfunction::{BFunction, Options, Stratum, strata};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, Printer, Style};

pub struct Strata {
    subject: Subject,
    annihilator: Algorithm,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Stratum", default, deny_unknown_fields)]
pub struct StoredStratum {
    b: String,
    equations: Vec<String>,
    inequations: Vec<Vec<String>>,
}

impl StoredStratum {
    pub fn of(stratum: &Stratum, printer: &Printer) -> Self {
        let written = |list: &Vec<Polynomial>| list.iter().map(|g| printer.operator(g)).collect();
        Self {
            b: printer.b_function(&stratum.b),
            equations: written(&stratum.equations),
            inequations: stratum.inequations.iter().map(written).collect(),
        }
    }

    pub fn read(&self, reader: Reader) -> Result<Stratum, Mistake> {
        let polynomials = |key, list: &[String]| each(list, |text| reader.polynomial(key, text));
        Ok(Stratum {
            equations: polynomials("equations", &self.equations)?,
            inequations: each(&self.inequations, |list| polynomials("inequations", list))?,
            b: reader.b_function("b", &self.b)?,
        })
    }
}

#[derive(Serialize)]
pub struct StratumKeys {
    equations: Vec<String>,
    inequations: Vec<Vec<String>>,
    #[serde(flatten)]
    b: Factored,
}

impl StratumKeys {
    pub fn of_all(strata: &[Stratum], printer: &Printer) -> Vec<Self> {
        let keys = |stratum| {
            let StoredStratum { equations, inequations, .. } = StoredStratum::of(stratum, printer);
            Self { equations, inequations, b: Factored::new(&stratum.b, printer) }
        };
        strata.iter().map(keys).collect()
    }
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    strata: Vec<StratumKeys>,
}

impl Strata {
    pub fn of(subject: Subject) -> Self {
        Self { subject, annihilator: Algorithm::default() }
    }
}

impl Question for Strata {
    const NAME: &str = "strata";
    const TITLE: &str = "Strata";
    const ABOUT: &str = "Where each local b-function holds";
    const EXAMPLES: &str = "Example:\n  bsato strata 'x^2-y^2*z'";
    const ABOUT_F: Option<fn(Subject) -> Self> = Some(Self::of);

    type Arguments = OfPolynomial;
    type Found = Arc<Vec<Stratum>>;
    type Stored = Vec<StoredStratum>;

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
        let options = Options { annihilator: self.annihilator.algorithm, ..Options::default() };
        strata(&self.subject.f, &options, work.control, work.observer).map(Arc::new)
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        require_same_strata(stored, &self.solve(work, &drop)?, &self.subject.names, work.control)
    }

    fn store(&self, found: &Self::Found) -> Self::Stored {
        let printer = self.subject.names.printer(Style::Plain);
        found.iter().map(|stratum| StoredStratum::of(stratum, &printer)).collect()
    }

    fn restore(&self, stored: &Self::Stored) -> Result<Self::Found, Mistake> {
        each(stored, |stratum| stratum.read(Reader(&self.subject.names))).map(Arc::new)
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let mut report = Report::about(&self.subject.f, &self.subject.names, Algebra::Polynomials);
        report.add(Line::Cases(found));
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        let strata = StratumKeys::of_all(found, &self.subject.names.printer(Style::Plain));
        Keys { subject: self.subject.keys(), strata }
    }
}

/// Other conditions may describe the same sets.
pub fn require_same_strata(
    stored: &[Stratum],
    fresh: &[Stratum],
    names: &Names,
    control: &Control,
) -> Result<()> {
    let wrong = |b: &BFunction, fault: &str| {
        format!("the strata are wrong: the one for {} {fault}", mention(b, names))
    };
    for (index, one) in stored.iter().enumerate() {
        let is_first = stored[..index].iter().all(|other| other.b != one.b);
        require(is_first, wrong(&one.b, "comes twice"))?;
        let Some(again) = fresh.iter().find(|again| again.b == one.b) else {
            return require(false, wrong(&one.b, "does not exist"));
        };
        let is_same = one.is_same_set(again, names.dimension(), control)?;
        require(is_same, wrong(&one.b, "has other points"))?;
    }
    fresh.iter().try_for_each(|again| {
        require(stored.iter().any(|one| one.b == again.b), wrong(&again.b, "is missing"))
    })
}
