//! The cases of a family with parameters as rows, the generic one first.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::rows::{Instance, Row, Source, State, Task};
use crate::error::Error;
use crate::notation::Style;
use crate::question::cases::{Cases, Found};
use crate::question::job::Job;
use crate::question::{Finding, Question};
use crate::tui::background::Activity;
use crate::tui::desk::Desk;

/// What the job has found and the rows do not yet show.
type News = Arc<Mutex<Option<Found>>>;

pub struct CaseRows {
    question: Arc<Cases>,
    /// One for each case, and one for the values that have none yet.
    rows: Vec<Row>,
    finding: Option<Finding>,
    work: Option<(Job<Found>, News)>,
    /// Why the work ended early.
    reason: Option<String>,
    is_unfiled: bool,
}

impl CaseRows {
    pub fn new(question: Arc<Cases>) -> Self {
        Self {
            question,
            rows: Vec::new(),
            finding: None,
            work: None,
            reason: None,
            is_unfiled: false,
        }
    }

    /// `None` unless the finding has cases.
    pub fn saved(finding: &Finding) -> Option<Self> {
        let mut own = Self::new(finding.question::<Cases>()?.clone());
        (own.finding, own.reason) = (Some(finding.clone()), finding.stopped.clone());
        own.write_rows();
        Some(own)
    }

    fn found(&self) -> Option<&Found> {
        self.finding.as_ref()?.found::<Cases>()
    }

    fn write_rows(&mut self) {
        let mut rows = Vec::new();
        if let Some((finding, found)) = self.finding.as_ref().zip(self.found()) {
            for case in found.cases.iter() {
                let label =
                    if rows.is_empty() { "generic".into() } else { self.question.conditions(case) };
                let state = match &case.b {
                    Some(b) => State::of(b, None, finding.elapsed).marked(true, finding.checked),
                    None => State::Missing("f is zero, and zero has no b-function".into()),
                };
                rows.push(Row { label, state });
            }
        }
        if !self.found().is_some_and(|found| found.is_complete) {
            let label = if rows.is_empty() { "generic" } else { "other values" }.into();
            let state = match self.work {
                Some(_) => State::Working,
                None => State::Missing(self.reason.clone().unwrap_or("not computed".into())),
            };
            rows.push(Row { label, state });
        }
        self.rows = rows;
    }

    /// Takes the job's answer, or else its news.
    fn collect(&mut self, answer: Option<Found>) {
        let Some((job, news)) = &self.work else { return };
        if let Some(found) = answer.or(news.lock().unwrap_or_else(PoisonError::into_inner).take()) {
            let mut finding = Finding::new(self.question.clone(), found);
            finding.elapsed = job.started.elapsed();
            (self.finding, self.is_unfiled) = (Some(finding), true);
        }
    }

    fn end(&mut self, reason: Option<String>) {
        if self.work.take().is_some() {
            if let Some(finding) = self.finding.as_mut().filter(|_| self.is_unfiled) {
                finding.stopped.clone_from(&reason);
            }
            self.reason = reason;
            self.write_rows();
        }
    }
}

impl Source for CaseRows {
    fn rows(&self) -> &[Row] {
        &self.rows
    }

    fn noun(&self) -> &'static str {
        "case"
    }

    fn instance(&self, index: usize) -> Task<Instance> {
        let question = self.question.clone();
        let case = self.found().and_then(|found| found.cases.get(index).cloned());
        Box::new(move |control| {
            let case = case.ok_or_else(|| Error::invalid("These values are not settled."))?;
            let values = match question.conditions(&case) {
                conditions if conditions.is_empty() => "For all values".to_owned(),
                conditions => format!("Where {conditions}"),
            };
            match question.member(&case, control)? {
                Some(member) if !member.f.is_zero() => Ok(Instance {
                    about: Some(format!("{values}; for instance {}:", member.values)),
                    f: member.f,
                    names: member.names,
                    point: member.point,
                }),
                Some(_) => Err(Error::invalid(format!("{values}."))),
                None => Err(Error::invalid(format!("{values}. No rational member was found."))),
            }
        })
    }

    fn table(&self, style: Style) -> Task<String> {
        let question = self.question.clone();
        let cases = self.found().map(|found| found.cases.clone()).unwrap_or_default();
        Box::new(move |_| Ok(question.table(&cases, style)))
    }

    fn finding(&self) -> Option<&Finding> {
        self.finding.as_ref()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        if let Some((job, news)) = &self.work {
            let has_news = news.lock().is_ok_and(|news| news.is_some());
            match job.poll() {
                Some(outcome) => {
                    let reason = outcome.as_ref().err().map(|error| desk.explain(error));
                    self.collect(outcome.ok());
                    self.end(reason);
                }
                None if has_news => {
                    self.collect(None);
                    self.write_rows();
                }
                None => {}
            }
        }
        if self.work.is_none() && std::mem::take(&mut self.is_unfiled) && desk.tour.is_none() {
            self.finding.iter().for_each(|finding| desk.runs.file(finding.clone()));
        }
    }

    /// The cases hang together, so the work starts again, and has no limit of its own.
    fn resume(&mut self, desk: &mut Desk, _: Duration) {
        if self.work.is_some() || self.found().is_some_and(|found| found.is_complete) {
            return;
        }
        let (question, news) = (self.question.clone(), News::default());
        let outbox = news.clone();
        let known =
            move |found| *outbox.lock().unwrap_or_else(PoisonError::into_inner) = Some(found);
        self.work = Some((desk.workers.watch(move |work| question.solve(work, &known)), news));
        self.write_rows();
    }

    fn activities(&self) -> Vec<Activity> {
        self.work.iter().map(|(job, _)| Activity::of("Cases of a family", job)).collect()
    }

    fn stop(&mut self) {
        self.collect(None);
        self.end(Some("it was stopped at your request".into()));
    }
}
