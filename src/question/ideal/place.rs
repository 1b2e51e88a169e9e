//! An ideal with the point at which it is asked about, or with none for the whole space.

use num_traits::Zero;
use serde::Serialize;

use crate::algebra::{Polynomial, Rational};
use crate::notation::{Names, write_point};
use crate::question::flags::Variables;
use crate::question::json::PointKeys;
use crate::question::list::{List, ListKeys};
use crate::question::report::{Algebra, Line, Report, Value};
use crate::question::source::{Mistake, Source};

pub struct IdealPlace {
    pub list: List,
    /// With a coordinate for each variable.
    point: Option<Vec<Rational>>,
}

#[derive(Serialize)]
pub struct IdealKeys<'a> {
    #[serde(flatten)]
    list: ListKeys<'a>,
    ideal: bool,
    point: Option<PointKeys<'a>>,
}

impl IdealPlace {
    /// Without `at`, a place that is not global is the origin.
    pub fn read(
        f: &str,
        variables: &Variables,
        at: Option<&str>,
        is_global: bool,
        source: Source,
    ) -> Result<Self, Mistake> {
        if is_global && at.is_some() {
            return Err(Mistake::Invalid("a global question has no point".into()));
        }
        let list = List::read(f, variables, source)?;
        if list.entries.iter().all(|entry| entry.is_zero()) {
            return Err(Mistake::Invalid("this is the zero ideal, which has no b-function".into()));
        }
        let point = at.map(|at| list.point(at)).transpose()?;
        Ok(if is_global { Self::global(list) } else { Self::local(list, point) })
    }

    pub fn global(list: List) -> Self {
        Self { list, point: None }
    }

    /// At the origin for `None`.
    pub fn local(list: List, point: Option<Vec<Rational>>) -> Self {
        let mut point = point.unwrap_or_default();
        point.resize(list.names.dimension(), Rational::zero());
        Self { list, point: Some(point) }
    }

    /// `None` for the whole space.
    pub fn point(&self) -> Option<&[Rational]> {
        self.point.as_deref()
    }

    /// The value of `--at`.
    pub fn at(&self) -> Option<String> {
        self.point().map(|point| write_point(point, &self.list.names))
    }

    pub fn variables(&self) -> Variables {
        Variables::of(&self.list.names)
    }

    pub fn text(&self) -> String {
        match self.at() {
            Some(point) => format!("({}) at {point}", self.list.text()),
            None => format!("({}) globally", self.list.text()),
        }
    }

    pub fn report(&self) -> Report<'_> {
        report(&self.list.entries, &self.list.names, self.point(), Algebra::Polynomials)
    }

    pub fn keys(&self) -> IdealKeys<'_> {
        let point = self.point().map(|point| PointKeys(&self.list.names, point));
        IdealKeys { list: self.list.keys(), ideal: true, point }
    }
}

/// A report that starts by showing the generators as they were read, and the place.
pub fn report<'a>(
    generators: &'a [Polynomial],
    names: &'a Names,
    point: Option<&'a [Rational]>,
    algebra: Algebra,
) -> Report<'a> {
    let generators = generators.iter().map(Value::Input).collect();
    let lines = vec![Line::Ideal { name: "I", label: "f", generators }];
    let mut report = Report { names, algebra, lines };
    match point {
        Some(point) => report.add(Line::Point(point)),
        None => report.remark("global: over all complex points"),
    }
    report
}
