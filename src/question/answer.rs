//! A b-function with all that came with it, local or global: how it is worded, stored and compared.

use serde::{Deserialize, Serialize};

use super::contract::{Standing, require};
use super::json::Factored;
use super::report::{Line, Report, Value};
use super::source::Mistake;
use super::stored::{Reader, each, is_default, read_choice};
use crate::algebra::Rational;
use crate::bfunction::{Answer, BFunction, Certificate, Route};
use crate::error::Result;
use crate::notation::{Labelled, Names, Printer, Style, clipped};

/// Statisticians use the same name for the real one, which can be larger.
pub const THRESHOLD: &str = "complex log canonical threshold";

pub fn standing(answer: &Answer, wants_operator: bool) -> Standing {
    match answer.certificate {
        _ if !answer.proved => Standing::Unproved,
        None if wants_operator => Standing::Lacking("the operator P"),
        _ => Standing::Whole,
    }
}

/// `method` is the key of the route, if that is known.
pub fn report<'a>(report: &mut Report<'a>, answer: &'a Answer, method: Option<&str>) {
    let s = report.names.parameter();
    report_b(report, answer);
    report_operator(report, answer, &format!("P f^({s}+1) = u b({s}) f^{s}"));
    report_method(report, answer, method);
}

pub fn report_b<'a>(report: &mut Report<'a>, answer: &'a Answer) {
    report.add(Line::BFunction { b: &answer.b, proved: answer.proved });
    if !answer.proved {
        let warning = "unproved: b was found modulo primes, and not checked over Q";
        report.add(Line::Warning(warning.into()));
    }
    if let Some(threshold) = answer.b.log_canonical_threshold() {
        let mark = if answer.proved { "" } else { " (unproved)" };
        report.remark(format!("{THRESHOLD}: {threshold}{mark}"));
    }
    if let Some(milnor_number) = answer.milnor_number {
        report.remark(format!("Milnor number: {milnor_number}"));
    }
}

pub fn report_operator<'a>(report: &mut Report<'a>, answer: &'a Answer, identity: &str) {
    if let Some(certificate) = &answer.certificate {
        report.remark(format!("identity: {identity}"));
        report.add(Line::Formula("u", Value::Operator(&certificate.unit)));
        report.add(Line::Formula("P", Value::Operator(&certificate.operator)));
    }
}

pub fn report_method(report: &mut Report, answer: &Answer, method: Option<&str>) {
    let shortcuts: Vec<_> = answer.shortcuts.iter().map(|shortcut| shortcut.label()).collect();
    match method {
        Some(method) if shortcuts.is_empty() => report.remark(format!("method: {method}")),
        Some(method) => report.remark(format!("method: {method} ({})", shortcuts.join("; "))),
        None => {}
    }
}

/// b for a message.
pub fn mention(b: &BFunction, names: &Names) -> String {
    clipped(&names.printer(Style::Plain).b_function(b), 200)
}

/// `what` names the b-function.
pub fn require_same_b(what: &str, stored: &Answer, fresh: &BFunction, names: &Names) -> Result<()> {
    let refutation = if stored.proved { "" } else { "the unproved b is refuted: " };
    let (in_file, true_b) = (mention(&stored.b, names), mention(fresh, names));
    require(
        stored.b == *fresh,
        format!("{refutation}{what} is {true_b}, but the file has {in_file}"),
    )
}

#[derive(Serialize)]
pub struct AnswerKeys {
    #[serde(flatten)]
    b: Factored,
    lct: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    milnor_number: Option<u64>,
    method: Option<&'static str>,
    shortcuts: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    operator: Option<Identity>,
}

impl AnswerKeys {
    pub fn new(answer: &Answer, method: Option<&'static str>, printer: &Printer) -> Self {
        Self {
            b: Factored::new(&answer.b, printer),
            lct: answer.b.log_canonical_threshold().as_ref().map(Rational::to_string),
            milnor_number: answer.milnor_number,
            method,
            shortcuts: answer.shortcuts.iter().map(|shortcut| shortcut.key()).collect(),
            operator: Identity::of(answer, printer),
        }
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Outcome", default, deny_unknown_fields)]
pub struct StoredAnswer {
    pub b: String,
    /// Left out, it is true.
    #[serde(skip_serializing_if = "is_default")]
    pub proved: Option<bool>,
    pub route: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub shortcuts: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub milnor_number: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    pub operator: Option<Identity>,
}

/// u and P, in JSON and in a session.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename = "Certificate", deny_unknown_fields)]
pub struct Identity {
    pub unit: String,
    pub p: String,
}

impl Identity {
    fn of(answer: &Answer, printer: &Printer) -> Option<Self> {
        let Certificate { unit, operator } = answer.certificate.as_ref()?;
        Some(Self { unit: printer.operator(unit), p: printer.operator(operator) })
    }
}

impl StoredAnswer {
    pub fn of(answer: &Answer, printer: &Printer) -> Self {
        Self {
            b: printer.b_function(&answer.b),
            proved: (!answer.proved).then_some(false),
            route: Some(answer.route.key().to_owned()),
            shortcuts: answer.shortcuts.iter().map(|shortcut| shortcut.key().to_owned()).collect(),
            milnor_number: answer.milnor_number,
            operator: Identity::of(answer, printer),
        }
    }

    pub fn read(&self, reader: Reader) -> Result<Answer, Mistake> {
        let certificate = |identity: &Identity| -> Result<_, Mistake> {
            let unit = reader.polynomial("unit", &identity.unit)?;
            Ok(Certificate { unit, operator: reader.operator("p", &identity.p)? })
        };
        let route = self.route.as_ref().map(|text| read_choice("route", text));
        Ok(Answer {
            b: reader.b_function("b", &self.b)?,
            proved: self.proved.unwrap_or(true),
            route: route.unwrap_or(Ok(Route::Structure))?,
            shortcuts: each(&self.shortcuts, |text| read_choice("shortcuts", text))?,
            milnor_number: self.milnor_number,
            certificate: self.operator.as_ref().map(certificate).transpose()?,
        })
    }
}
