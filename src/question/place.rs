//! A polynomial with the point at which it is asked about, or with none for the whole space.

use num_traits::Zero;
use serde::Serialize;

use super::flags::flag;
use super::json::{PointKeys, SubjectKeys};
use super::report::{Algebra, Line, Report};
use super::source::Mistake;
use super::subject::Subject;
use crate::algebra::Rational;
use crate::notation::{read_point, write_point};

pub struct Place {
    pub subject: Subject,
    /// With a coordinate for each variable.
    pub point: Option<Vec<Rational>>,
}

#[derive(Serialize)]
pub struct PlaceKeys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    point: Option<PointKeys<'a>>,
}

impl Place {
    /// Without `at`, a place that is not global is the origin.
    pub fn read(subject: Subject, at: Option<&str>, is_global: bool) -> Result<Self, Mistake> {
        if is_global && at.is_some() {
            return Err(Mistake::Invalid("a global question has no point".into()));
        }
        let point = flag("--at", at, |text| read_point(text, &subject.f, &subject.names))?;
        Ok(Self { point: (!is_global).then_some(point), subject })
    }

    /// Where the workbench's run is.
    pub fn of_run(subject: Subject) -> Self {
        let mut point = subject.point.clone();
        point.resize(subject.names.dimension(), Rational::zero());
        Self { subject, point: Some(point) }
    }

    /// The value of `--at`.
    pub fn at(&self) -> Option<String> {
        self.point.as_ref().map(|point| write_point(point, &self.subject.names))
    }

    pub fn text(&self) -> String {
        match self.at() {
            Some(point) => format!("{} at {point}", self.subject.text()),
            None => format!("{} globally", self.subject.text()),
        }
    }

    pub fn report(&self) -> Report<'_> {
        let mut report = Report::about(&self.subject.f, &self.subject.names, Algebra::Polynomials);
        match &self.point {
            Some(point) => report.add(Line::Point(point)),
            None => report.remark("global: over all complex points"),
        }
        report
    }

    pub fn keys(&self) -> PlaceKeys<'_> {
        let point = self.point.as_deref().map(|point| PointKeys(&self.subject.names, point));
        PlaceKeys { subject: self.subject.keys(), point }
    }
}
