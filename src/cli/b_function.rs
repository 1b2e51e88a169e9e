//! Writing a run's b-function, with all that was found beside it.

use serde::{Serialize, Serializer};

use super::arguments::Format;
use super::sheet::{Factored, Sheet, Subject, json};
use super::strata;
use crate::algebra::{Rational, Variable};
use crate::bfunction::{Answer, LoopStep, Method};
use crate::notation::{Labelled, Style, write_point};
use crate::session::Run;

/// A run that has its answer.
pub struct Report<'a> {
    pub run: &'a Run,
    pub answer: &'a Answer,
    /// Whether the answer is the global b-function, so that the run's point means nothing.
    pub is_global: bool,
    pub trace: bool,
    /// The line of a batch.
    pub line: Option<usize>,
}

impl<'a> Report<'a> {
    pub fn new(run: &'a Run, answer: &'a Answer, trace: bool) -> Self {
        Self { run, answer, is_global: false, trace, line: None }
    }

    pub fn written(&self, format: Format) -> String {
        if format == Format::Json { json(&self.json()) } else { self.sheet(format) }
    }

    fn sheet(&self, format: Format) -> String {
        let (run, answer) = (self.run, self.answer);
        let mut sheet = Sheet::new(format, &run.names, answer.certificate.is_some());
        let plain = run.names.printer(Style::Plain);
        sheet.f(&run.f);
        if !self.is_global {
            self.write_point(&mut sheet);
        }
        for step in run.steps.iter().filter(|_| self.trace) {
            let verdict = if step.verdict.is_member() { "accepted" } else { "rejected" };
            let title = format!("N = {}, degree {}, {verdict}", step.n, step.degree());
            sheet.aside(&title, &[("g", sheet.printer.in_s(&step.candidate))]);
        }
        sheet.b_function(&answer.b);
        if let Some(threshold) = answer.b.log_canonical_threshold() {
            sheet.remark(&format!("log canonical threshold: {threshold}"));
        }
        if let Some(milnor_number) = answer.milnor_number {
            sheet.remark(&format!("Milnor number: {milnor_number}"));
        }
        if let Some(certificate) = &answer.certificate {
            sheet.remark(&format!("identity: P f^({0}+1) = u b({0}) f^{0}", run.names.parameter()));
            sheet.operator("u", &certificate.unit);
            sheet.operator("P", &certificate.operator);
        }
        let shortcuts: Vec<_> = answer.shortcuts.iter().map(|shortcut| shortcut.label()).collect();
        let shortcuts = if shortcuts.is_empty() {
            String::new()
        } else {
            format!(" ({})", shortcuts.join("; "))
        };
        sheet.remark(&format!("method: {}{shortcuts}", self.method()));
        if let Some(global) = &run.global {
            sheet.remark(&format!("global b-function: {}", plain.b_function(global)));
        }
        if let Some(all) = &run.strata {
            sheet.remark("strata:");
            strata::write(&mut sheet, all);
        }
        sheet.finish()
    }

    fn write_point(&self, sheet: &mut Sheet) {
        let (point, printer) = (&self.run.point, sheet.printer.clone());
        if printer.style() != Style::Latex {
            return sheet.remark(&format!("point: {}", write_point(point, &self.run.names)));
        }
        let coordinates = point
            .iter()
            .enumerate()
            .map(|(i, a)| (printer.generator(Variable::X(i)), printer.number(a)));
        sheet.aside("point", &coordinates.collect::<Vec<_>>());
    }

    fn json(&self) -> Json<'_> {
        let (run, answer) = (self.run, self.answer);
        let printer = run.names.printer(Style::Plain);
        Json {
            line: self.line,
            subject: Subject::new(&run.f, &run.names, &run.remarks),
            point: (!self.is_global).then_some(Point(run)),
            b: Factored::new(&answer.b, &printer),
            lct: answer.b.log_canonical_threshold().as_ref().map(Rational::to_string),
            milnor_number: answer.milnor_number,
            method: self.method(),
            shortcuts: answer.shortcuts.iter().map(|shortcut| shortcut.key()).collect(),
            seconds: run.elapsed.as_nanos() as f64 / 1e9,
            checked: run.checked,
            trace: self.trace.then(|| run.steps.iter().map(Step::new).collect()),
            operator: answer.certificate.as_ref().map(|certificate| Identity {
                unit: printer.operator(&certificate.unit),
                p: printer.operator(&certificate.operator),
            }),
            global: run.global.as_ref().map(|b| Factored::new(b, &printer)),
            strata: run.strata.as_ref().map(|all| strata::entries(all, &printer)),
        }
    }

    /// The route taken. The lattice method keeps its name where it had nothing to do.
    fn method(&self) -> &'static str {
        match self.run.options.method {
            Method::Lattice => Method::Lattice.key(),
            _ => self.answer.route.key(),
        }
    }
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(flatten)]
    subject: Subject<'a>,
    point: Option<Point<'a>>,
    #[serde(flatten)]
    b: Factored,
    lct: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    milnor_number: Option<u64>,
    method: &'static str,
    shortcuts: Vec<&'static str>,
    seconds: f64,
    checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<Step>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    operator: Option<Identity>,
    #[serde(skip_serializing_if = "Option::is_none")]
    global: Option<Factored>,
    #[serde(skip_serializing_if = "Option::is_none")]
    strata: Option<Vec<strata::Entry>>,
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
struct Step {
    n: u32,
    degree: usize,
    candidate: Vec<String>,
    member: bool,
}

impl Step {
    fn new(step: &LoopStep) -> Self {
        let candidate = step.candidate.iter().map(Rational::to_string).collect();
        Self { n: step.n, degree: step.degree(), candidate, member: step.verdict.is_member() }
    }
}

#[derive(Serialize)]
struct Identity {
    unit: String,
    p: String,
}
