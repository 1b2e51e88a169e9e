//! `sweep`: the local b-function of each member of a template.
//!
//! Each front end works through the members in its own way, so that they show as they come. What
//! they have found is a finding of this kind.

use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;
use serde::{Deserialize, Serialize, Serializer};

use super::answer::mention;
use super::contract::{Question, Standing, Work, require};
use super::flags::{Variables, flag};
use super::json::Factored;
use super::report::{Algebra, Line, Place, Report};
use super::sheet::{self, Cells};
use super::source::{Mistake, Source};
use super::stored::{Reader, duration, each, is_default, seconds};
use super::subject::Subject;
use crate::algebra::{Polynomial, Rational, Variable};
use crate::bfunction::{Answer, BFunction, Method, Options, local_b_function};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::notation::{
    Names, Ranges, Style, Template, read_point, visible, write_input, write_point,
};

/// A session takes the b-functions of a sweep until they have this many roots together.
pub const MOST_SAVED_ROOTS: usize = 500_000;
/// What it then has for a member.
pub const LEFT_OUT: &str = "left out of the session, as the sweep has too many roots";

#[derive(Clone)]
pub struct Sweep {
    pub template: Template,
    pub point: Vec<Rational>,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    pub f: String,
    #[serde(rename = "for")]
    pub ranges: String,
    #[serde(default)]
    pub at: Option<String>,
    #[command(flatten)]
    #[serde(default)]
    pub vars: Variables,
}

/// What is known of one member.
#[derive(Clone, Default)]
pub struct Member {
    pub b: Option<BFunction>,
    pub is_unproved: bool,
    pub milnor_number: Option<u64>,
    /// Why it has no b.
    pub stopped: Option<String>,
    pub elapsed: Duration,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Member", default, deny_unknown_fields)]
pub struct StoredMember {
    #[serde(skip_serializing_if = "is_default")]
    b: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    unproved: bool,
    #[serde(skip_serializing_if = "is_default")]
    milnor_number: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    stopped: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    seconds: f64,
}

impl Member {
    pub fn of(Answer { b, proved, milnor_number, .. }: Answer, elapsed: Duration) -> Self {
        Self { b: Some(b), is_unproved: !proved, milnor_number, stopped: None, elapsed }
    }

    pub fn stopped(reason: impl Into<String>) -> Self {
        Self { stopped: Some(reason.into()), ..Self::default() }
    }

    pub fn root_count(&self) -> usize {
        self.b.as_ref().map_or(0, |b| b.roots().len())
    }
}

impl StoredMember {
    pub fn of(member: &Member, names: &Names) -> Self {
        Self {
            b: member.b.as_ref().map(|b| names.printer(Style::Plain).b_function(b)),
            unproved: member.is_unproved,
            milnor_number: member.milnor_number,
            stopped: member.stopped.clone(),
            seconds: seconds(member.elapsed),
        }
    }

    pub fn read(&self, names: &Names) -> Result<Member, Mistake> {
        Ok(Member {
            b: self.b.as_ref().map(|text| Reader(names).b_function("b", text)).transpose()?,
            is_unproved: self.unproved,
            milnor_number: self.milnor_number,
            stopped: self.stopped.as_deref().map(visible),
            elapsed: duration(self.seconds),
        })
    }
}

/// The value of each letter in a member, as a map that keeps their order.
pub struct Values<'a>(pub &'a Ranges, pub usize);

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.names().zip(self.0.values(self.1).iter().map(ToString::to_string)))
    }
}

#[derive(Serialize)]
struct Keys<'a> {
    template: &'a str,
    #[serde(rename = "for")]
    ranges: String,
    variables: &'a [String],
    parameter: &'a str,
    members: Vec<MemberKeys<'a>>,
}

#[derive(Serialize)]
struct MemberKeys<'a> {
    values: Values<'a>,
    f: Option<String>,
    #[serde(flatten)]
    b: Option<Factored>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proved: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    milnor_number: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<String>,
}

impl Sweep {
    pub fn count(&self) -> usize {
        self.template.ranges.count()
    }

    /// The polynomial of a member, if it is one that can be moved to the point.
    pub fn polynomial(&self, index: usize) -> Result<Polynomial> {
        let names = &self.template.names;
        let f = self.template.member(index).map_err(|error| Error::invalid(error.reason))?;
        read_point(&write_point(&self.point, names), &f.polynomial, names)
            .map_err(|error| Error::invalid(error.reason))?;
        Ok(f.polynomial)
    }

    /// By the quickest route.
    pub fn solve_member(&self, index: usize, control: &Control) -> Result<Member> {
        let (start, f) = (Instant::now(), self.polynomial(index)?);
        let answer = local_b_function(&f, &self.point, &Options::default(), control, &|_| {})?;
        Ok(Member::of(answer, start.elapsed()))
    }

    /// The headings of the letters in a table.
    pub fn headings(&self, style: Style) -> Vec<String> {
        let letters = Names::new(self.template.ranges.names().map(String::from).collect());
        let printer = letters.printer(style);
        (0..letters.dimension()).map(|i| printer.generator(Variable::X(i)).to_owned()).collect()
    }

    /// Their cells in the row of a member.
    pub fn keys_of(&self, index: usize, style: Style) -> Vec<String> {
        let printer = self.template.names.printer(style);
        self.template.ranges.values(index).into_iter().map(|value| printer.number(value)).collect()
    }

    /// The members as LaTeX, or else as CSV.
    pub fn table(
        &self,
        members: impl Iterator<Item = Member>,
        style: Style,
        control: &Control,
    ) -> Result<String> {
        let (names, mut rows) = (&self.template.names, Vec::new());
        for (index, member) in members.enumerate() {
            control.check()?;
            let about = |f| Cells::about(&f, names, &self.point, style);
            let mut cells = self.polynomial(index).map(about).unwrap_or_default();
            if let Some(b) = &member.b {
                cells = cells.with_b(b, !member.is_unproved, names, style);
                cells = cells.with_figures(member.milnor_number, member.elapsed);
            }
            cells.keys = self.keys_of(index, style);
            cells.error = member.stopped.unwrap_or_default();
            rows.push(cells);
        }
        Ok(sheet::table(self.headings(style), names, &rows, style))
    }

    /// `member` has a b.
    fn check_member(&self, index: usize, member: &Member, control: &Control) -> Result<()> {
        let label = self.template.ranges.label(index);
        let fresh = self.solve_member(index, control).map_err(|error| match error {
            Error::Invalid(reason) => Error::CheckFailed(format!("for {label}, {reason}")),
            other => other,
        })?;
        let said = |b: &Option<BFunction>| b.as_ref().map(|b| mention(b, &self.template.names));
        if fresh.b != member.b {
            let [true_b, in_file] = [&fresh.b, &member.b].map(|b| said(b).unwrap_or_default());
            return require(
                false,
                format!("b for {label} is {true_b}, but the file has {in_file}"),
            );
        }
        let mut milnor_number = fresh.milnor_number;
        if member.milnor_number.is_some() && milnor_number.is_none() {
            let options = Options { method: Method::Lattice, ..Options::default() };
            match local_b_function(
                &self.polynomial(index)?,
                &self.point,
                &options,
                control,
                &|_| {},
            ) {
                Err(Error::NotIsolated) => {}
                other => milnor_number = other?.milnor_number,
            }
        }
        let is_right = member.milnor_number.is_none() || member.milnor_number == milnor_number;
        require(is_right, format!("the Milnor number for {label} is wrong"))
    }
}

impl Question for Sweep {
    const NAME: &str = "sweep";
    const TITLE: &str = "Sweep";
    const ABOUT: &str = "Local b-functions for each member of a family, on all cores";
    const EXAMPLES: &str = "\
A letter may stand in a coefficient or an exponent. Its values are numbers and ranges, as in
0,1/2 or 4..7 or 0..1:1/4. Each member gets one line of JSON, and a time limit of its own.
A sweep of more than 100000 members is refused.

Examples:
  bsato sweep 'x^p+y^(p+1)+a*x*y^p' --for p=4..7 --for a=0,1/2
  bsato sweep 'x^p+y^q' --for p=2..9 --for q=2..9 --format csv > brieskorn.csv";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    /// In the order of the members.
    type Found = Arc<Vec<Member>>;
    type Stored = Vec<StoredMember>;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let (text, ranges) = (source.text(&arguments.f)?, arguments.ranges.trim());
        let template = Template::read(&text, ranges, arguments.vars.list()?.as_deref());
        let template = template.map_err(|error| match error.input {
            0 => Mistake::parse("f", &text, error),
            _ => Mistake::parse("--for", ranges, error),
        })?;
        // Whether a member can be moved there is found out with that member.
        let nothing = Polynomial::from_terms::<Vec<u32>>(template.names.dimension(), []);
        let at = arguments.at.as_deref();
        let point = flag("--at", at, |text| read_point(text, &nothing, &template.names))?;
        Ok(Self { template, point })
    }

    fn arguments(&self) -> Arguments {
        let Template { text, ranges, names, .. } = &self.template;
        let at = Some(write_point(&self.point, names));
        Arguments { f: text.clone(), ranges: ranges.text(), at, vars: Variables::of(names) }
    }

    fn subject(&self) -> String {
        visible(&format!("{} for {}", self.template.text, self.template.ranges.text()))
    }

    fn notes(&self) -> &[String] {
        &self.template.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        let member = |index| match self.solve_member(index, work.control) {
            Err(Error::Invalid(reason)) => Ok(Member::stopped(reason)),
            other => other,
        };
        (0..self.count()).map(member).collect::<Result<_>>().map(Arc::new)
    }

    fn standing(&self, found: &Self::Found) -> Standing {
        if found.iter().any(|member| member.is_unproved) {
            Standing::Unproved
        } else if found.iter().any(|member| member.b.is_none()) {
            Standing::Lacking("the last member")
        } else {
            Standing::Whole
        }
    }

    /// A member without a b claims nothing.
    fn check(&self, found: &mut Self::Found, work: Work) -> Result<()> {
        for (index, member) in found.iter().enumerate().filter(|(_, member)| member.b.is_some()) {
            (work.reached)(format!("member {} of {}", index + 1, found.len()));
            self.check_member(index, member, work.control)?;
        }
        if found.iter().any(|member| member.is_unproved) {
            Arc::make_mut(found).iter_mut().for_each(|member| member.is_unproved = false);
        }
        Ok(())
    }

    fn store(&self, found: &Self::Found) -> Self::Stored {
        found.iter().map(|member| StoredMember::of(member, &self.template.names)).collect()
    }

    fn restore(&self, stored: &Self::Stored) -> Result<Self::Found, Mistake> {
        if stored.len() != self.count() {
            let (count, given) = (self.count(), stored.len());
            return Err(Mistake::Invalid(format!("the sweep has {count} members, not {given}")));
        }
        each(stored, |member| member.read(&self.template.names)).map(Arc::new)
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let names = &self.template.names;
        let mut report = Report { names, algebra: Algebra::Polynomials, lines: Vec::new() };
        report.remark(format!("sweep: {}", self.subject()));
        report.add(Line::Point(&self.point));
        let place = |(index, member): (usize, &'a Member)| {
            let milnor_number = member.milnor_number.map(|mu| format!("Milnor number {mu}"));
            let mark = member.is_unproved.then(|| "unproved".to_owned());
            let remarks = [mark, milnor_number, member.stopped.clone()].into_iter().flatten();
            let name = self.template.ranges.label(index);
            Place { name, equations: &[], remarks: remarks.collect(), b: member.b.as_ref() }
        };
        report.add(Line::Places("members", found.iter().enumerate().map(place).collect()));
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        let Template { text, ranges, names, .. } = &self.template;
        let printer = names.printer(Style::Plain);
        let members = found.iter().enumerate().map(|(index, member)| MemberKeys {
            values: Values(ranges, index),
            f: self.polynomial(index).ok().map(|f| write_input(&f, names)),
            b: member.b.as_ref().map(|b| Factored::new(b, &printer)),
            proved: member.b.as_ref().map(|_| !member.is_unproved),
            milnor_number: member.milnor_number,
            stopped: member.stopped.clone(),
        });
        let (variables, parameter) = (names.variables(), names.parameter());
        Keys {
            template: text,
            ranges: ranges.text(),
            variables,
            parameter,
            members: members.collect(),
        }
    }
}
