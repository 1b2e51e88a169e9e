//! `local` at a point with irrational coordinates, where there is no loop to follow.

use std::time::Duration;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::answer::{self, AnswerKeys, StoredAnswer, require_same_b};
use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, flag};
use super::json::SubjectKeys;
use super::report::{Algebra, Line, Place, Report};
use super::sheet::Cells;
use super::source::{Mistake, Source};
use super::stored::{Reader, texts};
use super::subject::Subject;
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::{Answer, Options, b_function_at};
use crate::commutative::AlgebraicPoint;
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::notation::{
    Labelled, Location, Names, Style, clipped, read_location, read_point, write_equations,
    write_point,
};

pub const NO_LOOP: &str =
    "the loop cannot be watched at an irrational point, so b is found by the quickest route";

pub struct AtAlgebraicPoint {
    subject: Subject,
    /// Those of its maximal ideal.
    equations: Vec<Polynomial>,
    options: Options,
}

/// What a point turns out to be, once its equations are solved.
pub enum Located {
    Rational(Vec<Rational>),
    Irrational(Vec<Polynomial>),
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    at: String,
}

#[derive(Clone)]
pub struct Found {
    pub answer: Answer,
    /// The point with its conjugates.
    count: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    count: usize,
    outcome: StoredAnswer,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    /// Null, as it is not rational.
    point: (),
    equations: Vec<String>,
    count: usize,
    #[serde(flatten)]
    answer: AnswerKeys,
}

/// Reads the value of `--at`, and solves its equations if it has any.
pub fn read_located(
    what: &str,
    text: Option<&str>,
    f: &Polynomial,
    names: &Names,
    control: &Control,
) -> Result<Result<Located, Mistake>> {
    let equations = match flag(what, text, |text| read_location(text, f, names)) {
        Ok(Location::Equations(equations)) => equations,
        Ok(Location::Rational(point)) => return Ok(Ok(Located::Rational(point))),
        Err(mistake) => return Ok(Err(mistake)),
    };
    Ok(match locate(&equations, names, control) {
        Err(Error::Invalid(reason)) => {
            Err(Mistake::whole(what, text.unwrap_or_default().trim(), &reason))
        }
        // The limits on moving f hold for it too.
        Ok(Located::Rational(point)) => {
            flag(what, Some(&write_point(&point, names)), |text| read_point(text, f, names))
                .map(Located::Rational)
        }
        other => Ok(other?),
    })
}

/// Fails with [`Error::Invalid`] unless the equations cut out one Galois orbit.
pub fn locate(equations: &[Polynomial], names: &Names, control: &Control) -> Result<Located> {
    let point = only_orbit(equations, names, control)?;
    Ok(point.rational().map_or(Located::Irrational(point.equations), Located::Rational))
}

pub fn only_orbit(
    equations: &[Polynomial],
    names: &Names,
    control: &Control,
) -> Result<AlgebraicPoint> {
    let Some(mut points) =
        AlgebraicPoint::all(names.dimension(), equations, Watch::silent(control))?
    else {
        return Err(Error::invalid(
            "these equations have infinitely many solutions, and one point is expected",
        ));
    };
    match &points[..] {
        [] => Err(Error::invalid("these equations have no solution")),
        [_] => Ok(points.remove(0)),
        [first, ..] => Err(Error::invalid(format!(
            "these equations cut out {} Galois orbits, and one is expected, such as {}",
            points.len(),
            clipped(&write_equations(&first.equations, names), 200)
        ))),
    }
}

/// The line of a report that names the point.
pub fn conjugates(equations: &[Polynomial], count: usize) -> Place<'_> {
    let name = format!("at each of the {count} conjugate points");
    Place { name, equations, remarks: Vec::new(), b: None }
}

impl AtAlgebraicPoint {
    /// Of the options, the method and the algorithm for Ann f^s count.
    pub fn new(subject: Subject, equations: Vec<Polynomial>, options: &Options) -> Self {
        let options = Options {
            method: options.method,
            annihilator: options.annihilator,
            ..Options::default()
        };
        Self { subject, equations, options }
    }

    /// Its row in a table.
    pub fn cells(&self, Found { answer, .. }: &Found, elapsed: Duration, style: Style) -> Cells {
        let Subject { f, names, .. } = &self.subject;
        let mut cells = Cells::about(f, names, &[], style);
        cells.point = match style {
            Style::Latex => {
                conjugates(&self.equations, 0).conditions(&names.printer(style)).join(",\\ ")
            }
            _ => write_equations(&self.equations, names),
        };
        cells
            .with_b(&answer.b, answer.proved, names, style)
            .with_figures(answer.milnor_number, elapsed)
    }

    fn find(&self, options: &Options, work: Work) -> Result<Found> {
        let point = only_orbit(&self.equations, &self.subject.names, work.control)?;
        let answer = b_function_at(&self.subject.f, &point, options, work.control, work.observer)?;
        Ok(Found { answer, count: point.count() })
    }
}

impl Question for AtAlgebraicPoint {
    const NAME: &str = "algebraic-point";
    const TITLE: &str = "Local b";
    const ABOUT: &str = "The local b-function at an irrational point";
    const EXAMPLES: &str = "";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = Found;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let subject = Subject::read(&arguments.f, &arguments.vars, source)?;
        let (f, names) = (&subject.f, &subject.names);
        match flag("at", Some(&arguments.at), |text| read_location(text, f, names))? {
            Location::Equations(all) if all.iter().all(|g| g.dimension() == names.dimension()) => {
                Ok(Self::new(subject, all, &Options::default()))
            }
            _ => Err(Mistake::whole("at", &arguments.at, "equations over Q are expected")),
        }
    }

    fn arguments(&self) -> Arguments {
        let names = &self.subject.names;
        Arguments {
            f: self.subject.text(),
            vars: Variables::of(names),
            at: write_equations(&self.equations, names),
        }
    }

    fn subject(&self) -> String {
        format!(
            "{} at {}",
            self.subject.text(),
            write_equations(&self.equations, &self.subject.names)
        )
    }

    fn notes(&self) -> &[String] {
        &self.subject.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Found) + Sync)) -> Result<Found> {
        self.find(&self.options, work)
    }

    fn standing(&self, found: &Found) -> Standing {
        answer::standing(&found.answer, false)
    }

    fn check(&self, found: &mut Found, work: Work) -> Result<()> {
        let fresh = self.find(&Options::default(), work).map_err(|error| match error {
            Error::Invalid(reason) => Error::CheckFailed(reason),
            other => other,
        })?;
        let stored = &mut found.answer;
        require_same_b("the b-function", stored, &fresh.answer.b, &self.subject.names)?;
        require(found.count == fresh.count, "the number of conjugates is wrong")?;
        let is_right =
            stored.milnor_number.is_none() || stored.milnor_number == fresh.answer.milnor_number;
        require(is_right, "the Milnor number is wrong")?;
        stored.proved = true;
        Ok(())
    }

    fn store(&self, found: &Found) -> Stored {
        let outcome = StoredAnswer::of(&found.answer, &self.subject.names.printer(Style::Plain));
        Stored { count: found.count, outcome }
    }

    fn restore(&self, stored: &Stored) -> Result<Found, Mistake> {
        let answer = stored.outcome.read(Reader(&self.subject.names))?;
        Ok(Found { answer: Answer { certificate: None, ..answer }, count: stored.count })
    }

    fn report<'a>(&'a self, found: &'a Found) -> Report<'a> {
        let mut report = Report::about(&self.subject.f, &self.subject.names, Algebra::Polynomials);
        report.add(Line::Places("", vec![conjugates(&self.equations, found.count)]));
        answer::report(&mut report, &found.answer, Some(found.answer.route.key()));
        report
    }

    fn keys(&self, Found { answer, count }: &Found) -> impl Serialize {
        let names = &self.subject.names;
        Keys {
            subject: self.subject.keys(),
            point: (),
            equations: texts(names, self.equations.iter().map(|g| &**g)),
            count: *count,
            answer: AnswerKeys::new(answer, Some(answer.route.key()), &names.printer(Style::Plain)),
        }
    }
}
