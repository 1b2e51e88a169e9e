//! `verify`.

use std::sync::Arc;

use serde_json::{Value, json};

use super::arguments::{Format, OfSession};
use super::failure::{Failure, Result, Status};
use super::supervisor::{Monitor, supervise};
use super::{render, sessions, streams};
use crate::bfunction::Answer;
use crate::error::Error;
use crate::notation::{ForeignScript, Style, write_input, write_point};
use crate::question::{Finding, Standing, Work};
use crate::session::{self, Run};

/// What is said of a run or a finding that has passed.
struct Passed {
    text: String,
    keys: Value,
}

pub fn run(OfSession { file, common }: OfSession) -> Result<()> {
    let format = common.format.unwrap_or_default();
    let outcome = supervise(common.limits, move |monitor: &Monitor<()>| {
        let session = sessions::open(&file)?;
        if !session.runs.iter().any(|run| run.has_results()) && session.findings.is_empty() {
            let advice = "the session holds no result to verify; `bsato show` computes one";
            return Err(Failure::new(Status::Failed, advice));
        }
        let work = Work {
            control: &monitor.control,
            observer: &|event| monitor.position.observe(&event),
            reached: &|step| monitor.position.reach(step),
        };
        let runs =
            session.runs.iter().zip(1..).map(|(run, number)| check_run(run, number, format, work));
        let runs = runs.collect::<Result<Vec<_>>>()?;
        let findings = session.findings.known.iter().zip(1..);
        let findings =
            findings.map(|(finding, number)| check_finding(finding, number, format, work));
        let findings = findings.collect::<Result<Vec<_>>>()?;
        let unknown: Vec<_> =
            session.findings.unknown.into_iter().map(|one| one.description).collect();
        Ok((written(&runs, &findings, unknown.is_empty(), format), unknown))
    });
    let (text, unknown) = outcome.map_err(|unfinished| unfinished.failure)?;
    let unchecked = unknown.iter().map(|description| {
        Err(Failure::new(
            Status::Failed,
            format!("{description} is not checked; a newer bsato may know it"),
        ))
    });
    Failure::gravest(unchecked.chain([streams::print(text).map_err(Failure::from)]))
}

fn written(runs: &[Passed], findings: &[Passed], is_all: bool, format: Format) -> String {
    if format == Format::Json {
        let keys = |all: &[Passed]| all.iter().map(|passed| passed.keys.clone()).collect::<Value>();
        let mut object = json!({ "verified": is_all, "runs": keys(runs) });
        if !findings.is_empty() {
            object["findings"] = keys(findings);
        }
        return render::json(&object);
    }
    let texts = runs.iter().chain(findings).map(|passed| render::unended(&passed.text));
    texts.chain((format == Format::Asir).then_some(ForeignScript::ASIR_END)).collect()
}

fn check_run(run: &Run, number: usize, format: Format, work: Work) -> Result<Passed> {
    let (f, point) = (write_input(&run.f, &run.names), write_point(&run.point, &run.names));
    let title = format!("run {number}, {f} at {point}");
    session::verify(run, work.control, work.observer).map_err(|error| blamed(&title, error))?;
    if run.was_edited() {
        streams::note(&format!(
            "run {number} was edited; its results hold, but the theorems that it credits are not checked"
        ));
    }
    let b = run.answer.as_ref().map(|answer| run.names.printer(Style::Plain).b_function(&answer.b));
    let text = match (format, &b) {
        (Format::Text, Some(b)) => {
            format!("{title}: {}, b({}) = {b}\n", verdict(run.is_unproved()), run.names.parameter())
        }
        (Format::Text, None) => format!("{title}: has no b-function yet\n"),
        _ => {
            let proved = run
                .answer
                .as_deref()
                .map(|answer| Arc::new(Answer { proved: true, ..answer.clone() }));
            render::run(&Run { answer: proved, stopped: None, ..run.clone() }, false, format)
        }
    };
    let keys = json!({ "f": f, "b": b, "proved": b.is_some(), "was_unproved": run.is_unproved() });
    Ok(Passed { text, keys })
}

fn check_finding(finding: &Finding, number: usize, format: Format, work: Work) -> Result<Passed> {
    let title = format!("finding {number}, {}", finding.title);
    let verified = finding.verified(work).map_err(|error| blamed(&title, error))?;
    let was_unproved = finding.standing() == Standing::Unproved;
    let text = match (format, verified.standing()) {
        (Format::Text, Standing::Lacking(part)) => {
            format!(
                "{title}: {} as far as it goes; it was stopped before {part}\n",
                verdict(was_unproved)
            )
        }
        (Format::Text, _) => format!("{title}: {}\n", verdict(was_unproved)),
        _ => render::finding(&verified, format),
    };
    let keys = json!({ "kind": finding.kind, "title": finding.title, "proved": true, "was_unproved": was_unproved });
    Ok(Passed { text, keys })
}

fn verdict(was_unproved: bool) -> &'static str {
    if was_unproved {
        "is unproved in the file, which stays as it is, and is now proved"
    } else {
        "verified"
    }
}

fn blamed(title: &str, error: Error) -> Failure {
    match error {
        Error::CheckFailed(_) => Failure::new(Status::Failed, format!("{title}: {error}")),
        other => other.into(),
    }
}
