//! Writing a run's b-function, with all that was found beside it.

use serde::{Serialize, Serializer};

use super::arguments::Format;
use super::sheet::{Factored, Sheet, Subject, json};
use super::strata;
use crate::algebra::{Rational, Variable};
use crate::bfunction::{Answer, LoopStep, Method, Route};
use crate::notation::{Labelled, Style, write_point};
use crate::session::Run;

/// What goes with a b that was not checked over Q.
const UNPROVED: &str = "unproved: b was found modulo primes, and not checked over Q";

/// A run that has its answer, or was stopped with something to show.
pub struct Report<'a> {
    pub run: &'a Run,
    pub answer: Option<&'a Answer>,
    /// Why the run did not reach its end.
    pub stopped: Option<&'a str>,
    /// Whether the answer is the global b-function, so that the run's point means nothing.
    pub is_global: bool,
    pub trace: bool,
}

impl<'a> Report<'a> {
    pub fn new(run: &'a Run, answer: &'a Answer, trace: bool) -> Self {
        Self { run, answer: Some(answer), stopped: None, is_global: false, trace }
    }

    /// `None` if the run had found nothing that was asked for.
    pub fn stopped(run: &'a Run, trace: bool) -> Option<Self> {
        let (answer, stopped) = (run.answer.as_deref(), run.stopped.as_deref());
        (answer.is_some() || (trace && !run.steps.is_empty())).then_some(Self {
            run,
            answer,
            stopped,
            is_global: false,
            trace,
        })
    }

    pub fn written(&self, format: Format) -> String {
        if format == Format::Json { json(&self.json()) } else { self.sheet(format) }
    }

    fn sheet(&self, format: Format) -> String {
        let run = self.run;
        let has_operator = self.answer.is_some_and(|answer| answer.certificate.is_some());
        let mut sheet = Sheet::new(format, &run.names, has_operator);
        sheet.f(&run.f);
        if !self.is_global {
            self.write_point(&mut sheet);
        }
        for step in run.steps.iter().filter(|_| self.trace) {
            let verdict = if step.verdict.is_member() { "accepted" } else { "rejected" };
            let title = format!("N = {}, degree {}, {verdict}", step.n, step.degree());
            sheet.aside(&title, &[("g", sheet.printer.in_s(&step.candidate))]);
        }
        if let Some(answer) = self.answer {
            self.write_answer(&mut sheet, answer);
        }
        if let Some(global) = &run.global {
            let plain = run.names.printer(Style::Plain);
            sheet.remark(&format!("global b-function: {}", plain.b_function(global)));
        }
        if let Some(all) = &run.strata {
            sheet.remark("strata:");
            strata::write(&mut sheet, all);
        }
        if let Some(reason) = self.stopped {
            let missing = match self.answer {
                None => "b",
                Some(answer) if !answer.proved => "the proof",
                Some(answer) if run.options.certificate && answer.certificate.is_none() => {
                    "the operator P"
                }
                Some(_) => "the end",
            };
            warn(&mut sheet, &format!("stopped before {missing}: {reason}"));
        }
        sheet.finish()
    }

    fn write_answer(&self, sheet: &mut Sheet, answer: &Answer) {
        let (run, mark) = (self.run, if answer.proved { "" } else { " (unproved)" });
        if sheet.printer.style() == Style::Plain {
            let b = sheet.printer.b_function(&answer.b) + mark;
            sheet.value(&format!("b({})", sheet.s()), &b);
        } else {
            sheet.b_function(&answer.b);
        }
        if !answer.proved {
            warn(sheet, UNPROVED);
        }
        if let Some(threshold) = answer.b.log_canonical_threshold() {
            sheet.remark(&format!("log canonical threshold: {threshold}{mark}"));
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
        sheet.remark(&format!("method: {}{shortcuts}", self.method(answer)));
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
        let run = self.run;
        let printer = run.names.printer(Style::Plain);
        let certificate = self.answer.and_then(|answer| answer.certificate.as_ref());
        Json {
            subject: Subject::new(&run.f, &run.names, &run.remarks),
            point: (!self.is_global).then_some(Point(run)),
            answer: self.answer.map(|answer| Found {
                b: Factored::new(&answer.b, &printer),
                proved: answer.proved,
                lct: answer.b.log_canonical_threshold().as_ref().map(Rational::to_string),
                milnor_number: answer.milnor_number,
                method: self.method(answer),
                shortcuts: answer.shortcuts.iter().map(|shortcut| shortcut.key()).collect(),
            }),
            stopped: self.stopped,
            seconds: run.elapsed.as_nanos() as f64 / 1e9,
            checked: run.checked,
            trace: self.trace.then(|| run.steps.iter().map(|step| Step::new(step)).collect()),
            operator: certificate.map(|certificate| Identity {
                unit: printer.operator(&certificate.unit),
                p: printer.operator(&certificate.operator),
            }),
            global: run.global.as_ref().map(|b| Factored::new(b, &printer)),
            strata: run.strata.as_ref().map(|all| strata::entries(all, &printer)),
        }
    }

    /// The route taken. The lattice method keeps its name where it had nothing to do.
    fn method(&self, answer: &Answer) -> &'static str {
        match self.run.options.method {
            Method::Lattice if answer.route == Route::Structure => Method::Lattice.key(),
            _ => answer.route.key(),
        }
    }
}

/// A remark that LaTeX typesets too, where a comment would leave the page without it.
fn warn(sheet: &mut Sheet, words: &str) {
    match sheet.printer.style() {
        Style::Latex => sheet.formula(&format!("\\mbox{{{}}}", words.replace('^', "\\^{}"))),
        _ => sheet.remark(words),
    }
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    subject: Subject<'a>,
    point: Option<Point<'a>>,
    #[serde(flatten)]
    answer: Option<Found>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'a str>,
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

#[derive(Serialize)]
struct Found {
    #[serde(flatten)]
    b: Factored,
    lct: Option<String>,
    proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    milnor_number: Option<u64>,
    method: &'static str,
    shortcuts: Vec<&'static str>,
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

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;
    use crate::bfunction::{Event, Options, local_b_function};
    use crate::control::Control;
    use crate::notation::read_polynomial;

    #[test]
    fn a_run_stopped_in_its_proof_is_marked_in_every_format() {
        let reading = read_polynomial("x^2+y^3").unwrap();
        let mut run = Run::new("x^2+y^3", reading, Vec::new(), Options::default());
        run.stopped = Some("cancelled".into());
        assert!(Report::stopped(&run, true).is_none());
        let answer = local_b_function(&run.f, &[], &run.options, &Control::new(), &|_| {}).unwrap();
        run.record(Event::Known(Answer { proved: false, ..answer.clone() }));
        for &format in Format::value_variants() {
            let mark = match format {
                Format::Json => r#""proved":false"#,
                Format::Latex => r"\mbox{unproved",
                Format::Text => "(s+7/6) (unproved)",
                _ => "unproved",
            };
            let text = Report::stopped(&run, false).unwrap().written(format);
            assert!(text.contains(mark) && text.contains("stopped"), "{text}");
            assert!(!Report::new(&run, &answer, false).written(format).contains(mark));
        }
    }
}
