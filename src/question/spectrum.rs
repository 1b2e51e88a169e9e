//! `spectrum`: the spectrum and the monodromy of an isolated singularity.

use std::collections::BTreeSet;
use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, number};
use super::place::{Place, PlaceKeys};
use super::report::{Line, Report};
use super::source::{Mistake, Source};
use super::stored::each;
use super::subject::Subject;
use crate::error::{Error, Result};
use crate::invariants::{self, JordanBlocks, SpectralNumber, spectrum, spectrum_at};

pub struct Spectrum(Place);

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    /// The point; coordinates left out are 0 [default: the origin]
    #[arg(long, value_name = "x=1,y=-1/2")]
    #[serde(default)]
    at: Option<String>,
}

/// In a session and in JSON alike.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    milnor_number: u64,
    tjurina_number: u64,
    spectrum: Vec<StoredNumber>,
    monodromy: Vec<StoredBlocks>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredNumber {
    value: String,
    multiplicity: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredBlocks {
    exponent: String,
    size: u32,
    count: u64,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    place: PlaceKeys<'a>,
    #[serde(flatten)]
    found: Stored,
}

impl Question for Spectrum {
    const NAME: &str = "spectrum";
    const TITLE: &str = "Spectrum";
    const ABOUT: &str = "The spectrum and the monodromy of an isolated singularity";
    const EXAMPLES: &str = "Examples:\n  bsato spectrum 'x^5+x^2*y^2+y^5'\n  \
                            bsato spectrum 'y^3-x^2*(x-1)^3' --at x=1";
    const ABOUT_F: Option<fn(Subject) -> Self> = Some(|subject| Self(Place::of_run(subject)));

    type Arguments = Arguments;
    type Found = Arc<invariants::Spectrum>;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        Place::read(subject, arguments.at.as_deref(), false).map(Self)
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
        let (f, Work { control, observer, .. }) = (&self.0.subject.f, work);
        let found = match self.0.irrational() {
            Some(point) => spectrum_at(f, point, control, observer),
            None => spectrum(f, self.0.point()?.unwrap_or_default(), control, observer),
        };
        match found {
            Err(Error::NotIsolated) => Err(Error::invalid(
                "the singularity is not isolated, and the spectrum needs an isolated one",
            )),
            outcome => outcome.map(Arc::new),
        }
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        let fresh = match self.solve(work, &drop) {
            Err(Error::Invalid(reason)) => return Err(Error::CheckFailed(reason)),
            outcome => outcome?,
        };
        let wrong = |what: &str| format!("the stored {what} is wrong");
        require(stored.milnor_number == fresh.milnor_number, wrong("Milnor number"))?;
        require(stored.tjurina_number == fresh.tjurina_number, wrong("Tjurina number"))?;
        require(stored.numbers == fresh.numbers, wrong("spectrum"))?;
        require(stored.monodromy == fresh.monodromy, wrong("monodromy"))
    }

    fn store(&self, found: &Self::Found) -> Stored {
        let number = |own: &SpectralNumber| StoredNumber {
            value: own.value.to_string(),
            multiplicity: own.multiplicity,
        };
        let blocks = |own: &JordanBlocks| StoredBlocks {
            exponent: own.exponent.to_string(),
            size: own.size,
            count: own.count,
        };
        Stored {
            milnor_number: found.milnor_number,
            tjurina_number: found.tjurina_number,
            spectrum: found.numbers.iter().map(number).collect(),
            monodromy: found.monodromy.iter().map(blocks).collect(),
        }
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        let spectral = |own: &StoredNumber| {
            let value = number("value", &own.value)?;
            Ok::<_, Mistake>(SpectralNumber { value, multiplicity: own.multiplicity })
        };
        let blocks = |own: &StoredBlocks| {
            let exponent = number("exponent", &own.exponent)?;
            Ok::<_, Mistake>(JordanBlocks { exponent, size: own.size, count: own.count })
        };
        Ok(Arc::new(invariants::Spectrum {
            milnor_number: stored.milnor_number,
            tjurina_number: stored.tjurina_number,
            numbers: each(&stored.spectrum, spectral)?,
            monodromy: each(&stored.monodromy, blocks)?,
        }))
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let mut report = self.0.report();
        let (mu, tau) = (found.milnor_number, found.tjurina_number);
        report.add(Line::Count { name: "milnorNumber", label: "Milnor number", count: mu });
        report.add(Line::Count { name: "tjurinaNumber", label: "Tjurina number", count: tau });
        if found.numbers.is_empty() {
            report.remark("the point is smooth, so the spectrum is empty");
            return report;
        }
        report.add(Line::Numbers {
            name: "spectralNumbers".into(),
            label: format!(
                "spectrum, between -1 and {}",
                self.0.subject.names.dimension() as i64 - 1
            ),
            numbers: found.numbers.iter().map(|own| (&own.value, own.multiplicity)).collect(),
        });
        report.remark("monodromy: a Jordan block of exponent a has the eigenvalue exp(-2*pi*i*a)");
        for size in found.monodromy.iter().map(|blocks| blocks.size).collect::<BTreeSet<_>>() {
            let blocks = found.monodromy.iter().filter(|blocks| blocks.size == size);
            report.add(Line::Numbers {
                name: format!("blocksOfSize{size}"),
                label: format!("exponents of the blocks of size {size}"),
                numbers: blocks.map(|blocks| (&blocks.exponent, blocks.count)).collect(),
            });
        }
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        Keys { place: self.0.keys(), found: self.store(found) }
    }
}
