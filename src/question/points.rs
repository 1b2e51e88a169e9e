//! `points`: the singular points, with their b-functions.

use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize, Serializer};

use super::contract::{Question, Standing, Work, require};
use super::flags::Variables;
use super::json::{Factored, SubjectKeys};
use super::report::{Algebra, Line, Place, Report};
use super::source::{Mistake, Source};
use super::stored::{Reader, each, is_default, texts};
use super::strata::{StoredStratum, StratumKeys, require_same_strata};
use super::subject::Subject;
use crate::algebra::Rational;
use crate::bfunction::{SingularPoint, Singularities, singularities};
use crate::error::Result;
use crate::notation::{Names, Style, clipped, read_stored_point, write_equations, write_point};

pub struct Points(Subject);

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    points: Vec<StoredPoint>,
    #[serde(default, skip_serializing_if = "is_default")]
    strata: Option<Vec<StoredStratum>>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Point", default, deny_unknown_fields)]
struct StoredPoint {
    equations: Vec<String>,
    count: usize,
    #[serde(skip_serializing_if = "is_default")]
    point: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    milnor_number: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    b: Option<String>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    points: Vec<PointKeys>,
    strata: Option<Vec<StratumKeys>>,
}

#[derive(Serialize)]
struct PointKeys {
    equations: Vec<String>,
    count: usize,
    point: Option<Coordinates>,
    milnor_number: Option<u64>,
    #[serde(flatten)]
    b: Option<Factored>,
}

/// A map that keeps the order of the variables.
struct Coordinates(Vec<(String, String)>);

impl Serialize for Coordinates {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.iter().cloned())
    }
}

/// As `--at` takes it.
pub fn written(point: &SingularPoint, names: &Names) -> String {
    match &point.rational {
        Some(coordinates) => write_point(coordinates, names),
        None => write_equations(&point.equations, names),
    }
}

pub fn place(point: &SingularPoint) -> Place<'_> {
    let name = match point.count {
        1 => "the point".to_owned(),
        count => format!("{count} conjugate points"),
    };
    let remark = match (point.milnor_number, &point.b) {
        (Some(milnor_number), _) => format!("Milnor number {milnor_number}"),
        (None, Some(_)) => "not isolated".into(),
        (None, None) => "b is not known".into(),
    };
    Place { name, equations: &point.equations, remarks: vec![remark], b: point.b.as_ref() }
}

/// How many there are, in words.
pub fn tally(found: &Singularities) -> String {
    let points = match found.points.iter().fold(0_usize, |sum, own| sum.saturating_add(own.count)) {
        0 => "no singular point".to_owned(),
        1 => "1 singular point".to_owned(),
        many => format!("{many} singular points"),
    };
    match found.strata.as_deref() {
        Some([]) => points,
        _ if found.points.is_empty() => "singular along a set of positive dimension".into(),
        _ => points + ", and a singular set of positive dimension",
    }
}

impl Points {
    pub fn of(subject: Subject) -> Self {
        Self(subject)
    }
}

impl Question for Points {
    const NAME: &str = "points";
    const TITLE: &str = "Singular points";
    const ABOUT: &str = "The singular points, with their b-functions and Milnor numbers";
    const EXAMPLES: &str = "Examples:\n  bsato points '(x^2-2)^2-y^3'\n  bsato points 'x^2-y^2*z'";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = Arc<Singularities>;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        Subject::read(&arguments.f, &arguments.vars, source).map(Self)
    }

    fn arguments(&self) -> Arguments {
        Arguments { f: self.0.text(), vars: Variables::of(&self.0.names) }
    }

    fn subject(&self) -> String {
        self.0.text()
    }

    fn notes(&self) -> &[String] {
        &self.0.notes
    }

    fn solve(&self, work: Work, known: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        let known = |found: &Singularities| known(Arc::new(found.clone()));
        singularities(&self.0.f, None, work.control, work.observer, &known).map(Arc::new)
    }

    fn standing(&self, found: &Self::Found) -> Standing {
        match &found.strata {
            _ if found.points.iter().any(|point| point.b.is_none()) => {
                Standing::Lacking("the last b")
            }
            None => Standing::Lacking("the strata"),
            Some(_) => Standing::Whole,
        }
    }

    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        let Subject { f, names, .. } = &self.0;
        let fresh = singularities(f, Some(stored), work.control, work.observer, &|_| {})?;
        let fault = |point, fault: &str| {
            format!("the point {} {fault}", clipped(&written(point, names), 200))
        };
        for point in &fresh.points {
            let own = stored.points.iter().find(|own| own.equations == point.equations);
            require(own.is_some(), fault(point, "is missing"))?;
            require(own == Some(point), fault(point, "has another b, count or Milnor number"))?;
        }
        require(
            stored.points.len() == fresh.points.len(),
            "a point comes twice, or is not singular",
        )?;
        match (&stored.strata, &fresh.strata) {
            (Some(stored), Some(fresh)) => require_same_strata(stored, fresh, names, work.control),
            (stored, fresh) => require(stored == fresh, "the strata are missing"),
        }
    }

    fn store(&self, found: &Self::Found) -> Stored {
        let (names, printer) = (&self.0.names, self.0.names.printer(Style::Plain));
        let point = |point: &SingularPoint| StoredPoint {
            equations: texts(names, point.equations.iter().map(|g| &**g)),
            count: point.count,
            point: point.rational.as_ref().map(|coordinates| write_point(coordinates, names)),
            milnor_number: point.milnor_number,
            b: point.b.as_ref().map(|b| printer.b_function(b)),
        };
        let strata =
            found.strata.as_ref().map(|all| all.iter().map(|own| StoredStratum::of(own, &printer)));
        Stored {
            points: found.points.iter().map(point).collect(),
            strata: strata.map(Iterator::collect),
        }
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        let (Subject { f, names, .. }, reader) = (&self.0, Reader(&self.0.names));
        let coordinates = |text: &String| {
            read_stored_point(text, f, names).map_err(|error| Mistake::parse("point", text, error))
        };
        let points = each(&stored.points, |point| -> Result<_, Mistake> {
            Ok(SingularPoint {
                equations: each(&point.equations, |text| reader.polynomial("equations", text))?,
                count: point.count,
                rational: point.point.as_ref().map(coordinates).transpose()?,
                b: point.b.as_ref().map(|text| reader.b_function("b", text)).transpose()?,
                milnor_number: point.milnor_number,
            })
        })?;
        let strata = stored.strata.as_ref().map(|all| each(all, |own| own.read(reader)));
        Ok(Arc::new(Singularities { points, strata: strata.transpose()? }))
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let mut report = Report::about(&self.0.f, &self.0.names, Algebra::Polynomials);
        report.add(Line::Warning(tally(found)));
        report.add(Line::Places("points", found.points.iter().map(place).collect()));
        if let Some(strata) = found.strata.as_ref().filter(|strata| !strata.is_empty()) {
            report.remark("strata:");
            report.add(Line::Cases(strata));
        }
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        let (names, printer) = (&self.0.names, self.0.names.printer(Style::Plain));
        let points = found.points.iter().map(|point| PointKeys {
            equations: texts(names, point.equations.iter().map(|g| &**g)),
            count: point.count,
            point: point.rational.as_ref().map(|values| {
                Coordinates(
                    names
                        .variables()
                        .iter()
                        .cloned()
                        .zip(values.iter().map(Rational::to_string))
                        .collect(),
                )
            }),
            milnor_number: point.milnor_number,
            b: point.b.as_ref().map(|b| Factored::new(b, &printer)),
        });
        let strata = found.strata.as_ref().map(|all| StratumKeys::of_all(all, &printer));
        Keys { subject: self.0.keys(), points: points.collect(), strata }
    }
}
