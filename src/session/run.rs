//! One computation: its question, and its events folded together.

use std::time::Duration;

use super::seal::Seal;
use crate::algebra::{LocalOrder, Operator, Polynomial, Rational};
use crate::bfunction::{Answer, BFunction, Event, LoopStep, Options, Stage, Stratum};
use crate::control::Progress;
use crate::notation::{Names, Reading};

/// A question and as much of its answer as is known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Run {
    /// f as it was typed.
    pub typed: String,
    pub f: Polynomial,
    pub names: Names,
    /// The guesses made in reading f.
    pub remarks: Vec<String>,
    /// One coordinate for each variable.
    pub point: Vec<Rational>,
    pub options: Options,
    /// Whether a file left the method unsaid, so that `auto` in the options only stands in.
    pub is_method_open: bool,
    pub stages: Vec<StageRecord>,
    pub annihilator: Vec<Operator>,
    /// In coordinates centred at the point, as are the steps.
    pub basis: Vec<Operator>,
    pub steps: Vec<LoopStep>,
    pub answer: Option<Answer>,
    /// The wall time of the whole computation.
    pub elapsed: Duration,
    pub global: Option<BFunction>,
    pub strata: Option<Vec<Stratum>>,
    /// Why there is no answer, if the run ended without one.
    pub stopped: Option<String>,
    /// False for results that were only read from a file.
    pub checked: bool,
    pub seal: Seal,
}

/// A stage that has begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StageRecord {
    pub stage: Stage,
    /// The last counts.
    pub progress: Progress,
    /// `None` until it has finished.
    pub elapsed: Option<Duration>,
}

impl Run {
    /// A run that has not started.
    pub fn new(typed: &str, reading: Reading, mut point: Vec<Rational>, options: Options) -> Self {
        point.resize(reading.names.dimension(), Rational::default());
        Self {
            typed: typed.to_owned(),
            f: reading.polynomial,
            names: reading.names,
            remarks: reading.notes,
            point,
            options,
            is_method_open: false,
            stages: Vec::new(),
            annihilator: Vec::new(),
            basis: Vec::new(),
            steps: Vec::new(),
            answer: None,
            elapsed: Duration::ZERO,
            global: None,
            strata: None,
            stopped: None,
            checked: true,
            seal: Seal::Intact,
        }
    }

    /// The same question, not started.
    pub fn restarted(&self) -> Self {
        let reading = Reading {
            polynomial: self.f.clone(),
            names: self.names.clone(),
            notes: self.remarks.clone(),
            alternative: None,
        };
        Self::new(&self.typed, reading, self.point.clone(), self.options.clone())
    }

    pub fn record(&mut self, event: Event) {
        match event {
            Event::Started(stage) => {
                self.stages.push(StageRecord {
                    stage,
                    progress: Progress::default(),
                    elapsed: None,
                });
            }
            Event::Progress(progress) => {
                if let Some(record) = self.stages.last_mut() {
                    record.progress = progress;
                }
            }
            Event::Finished(stage, elapsed) => {
                if let Some(record) = self.stages.iter_mut().rfind(|record| record.stage == stage) {
                    record.elapsed = Some(elapsed);
                }
            }
            Event::Annihilator(operators) => self.annihilator = operators,
            Event::StandardBasis(operators) => self.basis = operators,
            Event::Step(step) => self.steps.push(step),
            Event::Known(_) => {}
        }
    }

    /// Whether it is still only a question.
    pub fn is_unstarted(&self) -> bool {
        self.answer.is_none() && self.stopped.is_none() && self.stages.is_empty()
    }

    /// Whether it holds anything that could be checked.
    pub fn has_results(&self) -> bool {
        let has_lists =
            !(self.annihilator.is_empty() && self.basis.is_empty() && self.steps.is_empty());
        has_lists || self.answer.is_some() || self.global.is_some() || self.strata.is_some()
    }

    /// Whether this run holds all that `other` does, so that `other` can go.
    pub fn supersedes(&self, other: &Self) -> bool {
        let settings =
            |run: &Self| Options { order: Some(run.order()), details: true, ..run.options.clone() };
        (&self.f, &self.names, &self.point) == (&other.f, &other.names, &other.point)
            && (!other.has_results() || settings(self) == settings(other))
            && other.global.is_none()
            && other.strata.is_none()
    }

    /// The order of the paper's method.
    pub fn order(&self) -> LocalOrder {
        self.options.order.clone().unwrap_or_else(|| LocalOrder::standard(self.names.dimension()))
    }
}
