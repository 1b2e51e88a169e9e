//! A run's local b-function, with all that was found beside it, as a report and as JSON.

use serde::{Serialize, Serializer};

use super::Run;
use crate::algebra::Rational;
use crate::bfunction::{Answer, LoopStep, Method, Route};
use crate::notation::{Labelled, Style};
use crate::question::answer::{self, AnswerKeys};
use crate::question::json::{Factored, SubjectKeys};
use crate::question::sheet::Cells;
use crate::question::stored::is_default;
use crate::question::strata::StratumKeys;
use crate::question::{Algebra, Line, Report, Value};

impl Run {
    /// Whether a report would show more than the question.
    pub fn has_report(&self, trace: bool) -> bool {
        self.answer.is_some() || (trace && !self.steps.is_empty())
    }

    /// With `trace`, it has a line for each N.
    pub fn report(&self, trace: bool) -> Report<'_> {
        let answer = self.answer.as_deref();
        let has_operator = answer.is_some_and(|answer| answer.certificate.is_some());
        let algebra = if has_operator { Algebra::Weyl } else { Algebra::Polynomials };
        let mut report = Report::about(&self.f, &self.names, algebra);
        report.add(Line::Point(&self.point));
        for step in self.steps.iter().filter(|_| trace) {
            let verdict = if step.verdict.is_member() { "accepted" } else { "rejected" };
            let title = format!("N = {}, degree {}, {verdict}", step.n, step.degree());
            report.add(Line::Aside(title, vec![("g".into(), vec![Value::InS(&step.candidate)])]));
        }
        if let Some(answer) = answer {
            let manner = if self.is_as_printed(answer) { ", as printed" } else { "" };
            answer::report(&mut report, answer, Some(&format!("{}{manner}", self.method(answer))));
        }
        if let Some(global) = &self.global {
            let plain = self.names.printer(Style::Plain);
            report.remark(format!("global b-function: {}", plain.b_function(global)));
        }
        if let Some(strata) = &self.strata {
            report.remark("strata:");
            report.add(Line::Cases(strata));
        }
        if let Some(reason) = &self.stopped {
            let standing = answer.map(|answer| answer::standing(answer, self.options.certificate));
            report.stopped_before(standing.map_or("b", |standing| standing.missing()), reason);
        }
        report
    }

    pub fn keys(&self, trace: bool) -> impl Serialize {
        let (answer, printer) = (self.answer.as_deref(), self.names.printer(Style::Plain));
        Keys {
            subject: SubjectKeys::new(&self.f, &self.names, &self.remarks),
            point: Point(self),
            answer: answer
                .map(|answer| AnswerKeys::new(answer, Some(self.method(answer)), &printer)),
            as_printed: answer.is_some_and(|answer| self.is_as_printed(answer)),
            proved: answer.map(|answer| answer.proved),
            stopped: self.stopped.as_deref(),
            seconds: self.elapsed.as_nanos() as f64 / 1e9,
            checked: self.checked,
            trace: trace.then(|| self.steps.iter().map(|step| TraceKeys::new(step)).collect()),
            global: self.global.as_ref().map(|b| Factored::new(b, &printer)),
            strata: self.strata.as_ref().map(|all| StratumKeys::of_all(all, &printer)),
        }
    }

    /// Its row in a table.
    pub fn cells(&self, style: Style) -> Cells {
        let mut cells = Cells::about(&self.f, &self.names, &self.point, style);
        cells.error = self.stopped.clone().unwrap_or_default();
        let Some(answer) = &self.answer else { return cells };
        let cells = cells.with_b(&answer.b, answer.proved, &self.names, style);
        cells.with_figures(answer.milnor_number, self.elapsed)
    }

    /// Whether the answer is that of the paper's algorithm as printed, and not of a route beside it.
    pub fn is_as_printed(&self, answer: &Answer) -> bool {
        let has_ended = self.steps.last().is_some_and(|step| step.verdict.is_member());
        self.options.as_printed && has_ended && answer.route == Route::Nakayama
    }

    /// The route taken. The lattice method keeps its name where it had nothing to do.
    fn method(&self, answer: &Answer) -> &'static str {
        match self.options.method {
            Method::Lattice if answer.route == Route::Structure => Method::Lattice.key(),
            _ => answer.route.key(),
        }
    }
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    point: Point<'a>,
    #[serde(flatten)]
    answer: Option<AnswerKeys>,
    #[serde(skip_serializing_if = "is_default")]
    as_printed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    proved: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'a str>,
    seconds: f64,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<TraceKeys>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    global: Option<Factored>,
    #[serde(skip_serializing_if = "Option::is_none")]
    strata: Option<Vec<StratumKeys>>,
}

/// A map that keeps the order of the variables.
struct Point<'a>(&'a Run);

impl Serialize for Point<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(
            self.0.names.variables().iter().zip(self.0.point.iter().map(Rational::to_string)),
        )
    }
}

#[derive(Serialize)]
struct TraceKeys {
    n: u32,
    degree: usize,
    candidate: Vec<String>,
    member: bool,
}

impl TraceKeys {
    fn new(step: &LoopStep) -> Self {
        let candidate = step.candidate.iter().map(Rational::to_string).collect();
        Self { n: step.n, degree: step.degree(), candidate, member: step.verdict.is_member() }
    }
}
