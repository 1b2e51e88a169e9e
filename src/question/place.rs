//! A polynomial with the point at which it is asked about, or with none for the whole space.

use num_traits::Zero;
use serde::Serialize;

use super::algebraic::{Located, conjugates, only_orbit, read_located};
use super::contract::Work;
use super::json::{PointKeys, SubjectKeys};
use super::report::{Algebra, Line, Report};
use super::source::Mistake;
use super::stored::texts;
use super::subject::Subject;
use crate::algebra::Rational;
use crate::bfunction::{BFunction, Options, b_function_at};
use crate::commutative::AlgebraicPoint;
use crate::control::{Control, Watch};
use crate::error::Error;
use crate::notation::{write_equations, write_point};

/// The work that solving the equations of a point may take, since reading cannot be stopped.
const READING_WORK: u64 = 500_000_000;

pub struct Place {
    pub subject: Subject,
    extent: Extent,
}

enum Extent {
    Global,
    /// With a coordinate for each variable.
    Rational(Vec<Rational>),
    Irrational(Box<AlgebraicPoint>),
}

#[derive(Serialize)]
pub struct PlaceKeys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    point: Option<PointKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    equations: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<usize>,
}

impl Place {
    /// Without `at`, a place that is not global is the origin.
    pub fn read(subject: Subject, at: Option<&str>, is_global: bool) -> Result<Self, Mistake> {
        if is_global && at.is_some() {
            return Err(Mistake::Invalid("a global question has no point".into()));
        }
        let extent = if is_global { Extent::Global } else { Extent::read(&subject, at)? };
        Ok(Self { subject, extent })
    }

    pub fn is_global(&self) -> bool {
        matches!(self.extent, Extent::Global)
    }

    /// `None` for the whole space. It fails at an irrational point.
    pub fn point(&self) -> Result<Option<&[Rational]>, Error> {
        match &self.extent {
            Extent::Global => Ok(None),
            Extent::Rational(point) => Ok(Some(point)),
            Extent::Irrational(_) => {
                Err(Error::invalid("this is only found at a rational point, or globally"))
            }
        }
    }

    pub fn irrational(&self) -> Option<&AlgebraicPoint> {
        if let Extent::Irrational(point) = &self.extent { Some(point) } else { None }
    }

    /// The b-function, if the point is irrational.
    pub fn irrational_b(&self, work: Work) -> Result<Option<BFunction>, Error> {
        let Some(point) = self.irrational() else { return Ok(None) };
        let answer = b_function_at(
            &self.subject.f,
            point,
            &Options::default(),
            work.control,
            work.observer,
        )?;
        Ok(Some(answer.b))
    }

    /// Where the workbench's run is.
    pub fn of_run(subject: Subject) -> Self {
        let mut point = subject.point.clone();
        point.resize(subject.names.dimension(), Rational::zero());
        Self { subject, extent: Extent::Rational(point) }
    }

    /// The value of `--at`.
    pub fn at(&self) -> Option<String> {
        match &self.extent {
            Extent::Global => None,
            Extent::Rational(point) => Some(write_point(point, &self.subject.names)),
            Extent::Irrational(point) => {
                Some(write_equations(&point.equations, &self.subject.names))
            }
        }
    }

    pub fn text(&self) -> String {
        match self.at() {
            Some(point) => format!("{} at {point}", self.subject.text()),
            None => format!("{} globally", self.subject.text()),
        }
    }

    pub fn report(&self) -> Report<'_> {
        let mut report = Report::about(&self.subject.f, &self.subject.names, Algebra::Polynomials);
        match &self.extent {
            Extent::Rational(point) => report.add(Line::Point(point)),
            Extent::Irrational(point) => {
                report.add(Line::Places("", vec![conjugates(&point.equations, point.count())]))
            }
            Extent::Global => report.remark("global: over all complex points"),
        }
        report
    }

    pub fn keys(&self) -> PlaceKeys<'_> {
        let names = &self.subject.names;
        PlaceKeys {
            subject: self.subject.keys(),
            point: self.point().ok().flatten().map(|point| PointKeys(names, point)),
            equations: self
                .irrational()
                .map(|point| texts(names, point.equations.iter().map(|g| &**g))),
            count: self.irrational().map(AlgebraicPoint::count),
        }
    }
}

impl Extent {
    fn read(Subject { f, names, .. }: &Subject, at: Option<&str>) -> Result<Self, Mistake> {
        let solve = |watch: Watch| -> Result<_, Error> {
            Ok(match read_located("--at", at, f, names, watch.control)? {
                Ok(Located::Rational(point)) => Ok(Self::Rational(point)),
                Ok(Located::Irrational(equations)) => {
                    Ok(Self::Irrational(Box::new(only_orbit(&equations, names, watch.control)?)))
                }
                Err(mistake) => Err(mistake),
            })
        };
        let whole = |reason: &str| Mistake::whole("--at", at.unwrap_or_default().trim(), reason);
        match Watch::silent(&Control::new()).within(READING_WORK, solve) {
            Ok(read) => {
                read.unwrap_or_else(|| Err(whole("these equations take too long to solve")))
            }
            Err(error) => Err(whole(&error.to_string())),
        }
    }
}
