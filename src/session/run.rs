//! One computation: its question, and its events folded together.

use std::sync::Arc;
use std::time::Duration;

use crate::algebra::{LocalOrder, Operator, Polynomial, Rational};
use crate::bfunction::{Answer, BFunction, Event, LoopStep, Options, Stage, Stratum};
use crate::control::Progress;
use crate::notation::{Names, Reading, Style, clipped};
use crate::question::ideal::Hypersurface;
use crate::question::{Finding, Global, GlobalAnswer, Question, Strata, Subject};

/// More characters than any list has room for.
const TITLE_LENGTH: usize = 1_000;

/// A question and as much of its answer as is known. What can be large is shared, so a copy is cheap.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Run {
    /// f as it was typed.
    pub typed: String,
    /// f for a list: as typed, or its beginning as read where a script was typed.
    pub title: String,
    pub f: Arc<Polynomial>,
    pub names: Names,
    /// The guesses made in reading f.
    pub remarks: Vec<String>,
    /// One coordinate for each variable.
    pub point: Vec<Rational>,
    pub options: Options,
    /// Whether a file left the method unsaid, so that `auto` in the options only stands in.
    pub is_method_open: bool,
    pub stages: Vec<StageRecord>,
    pub annihilator: Arc<Vec<Operator>>,
    /// In coordinates centred at the point, as are the steps.
    pub basis: Arc<Vec<Operator>>,
    pub steps: Vec<Arc<LoopStep>>,
    /// It may be unproved, and must then be marked wherever it is shown.
    pub answer: Option<Arc<Answer>>,
    /// The wall time of the whole computation.
    pub elapsed: Duration,
    pub global: Option<Arc<BFunction>>,
    pub strata: Option<Arc<Vec<Stratum>>>,
    /// Why the run's own method did not reach its end. There may be an answer all the same.
    pub stopped: Option<String>,
    /// False for results that were only read from a file.
    pub checked: bool,
    pub seal: Seal,
    /// Whether operators were left out, which [`Self::restored`] computes.
    pub is_abridged: bool,
    /// Whether a save stores its operators however large they are.
    pub keeps_large_operators: bool,
}

/// What a file's digest said about a run's results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Seal {
    Intact,
    /// They were typed.
    Absent,
    /// They were edited.
    Broken,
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
        let Reading { polynomial, names, notes, is_script, .. } = reading;
        let title = match is_script {
            true => clipped(&names.printer(Style::Plain).operator(&polynomial), TITLE_LENGTH),
            false => clipped(typed, TITLE_LENGTH),
        };
        Self {
            title,
            remarks: notes,
            ..Self::asking(typed, Arc::new(polynomial), names, point, options)
        }
    }

    /// The same question, not started.
    pub fn restarted(&self) -> Self {
        let (f, names, point) = (self.f.clone(), self.names.clone(), self.point.clone());
        let question = Self::asking(&self.typed, f, names, point, self.options.clone());
        Self { title: self.title.clone(), remarks: self.remarks.clone(), ..question }
    }

    fn asking(
        typed: &str,
        f: Arc<Polynomial>,
        names: Names,
        point: Vec<Rational>,
        options: Options,
    ) -> Self {
        Self {
            typed: typed.to_owned(),
            title: String::new(),
            f,
            names,
            remarks: Vec::new(),
            point,
            options,
            is_method_open: false,
            stages: Vec::new(),
            annihilator: Arc::default(),
            basis: Arc::default(),
            steps: Vec::new(),
            answer: None,
            elapsed: Duration::ZERO,
            global: None,
            strata: None,
            stopped: None,
            checked: true,
            seal: Seal::Intact,
            is_abridged: false,
            keeps_large_operators: false,
        }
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
            Event::Annihilator(operators) => self.annihilator = Arc::new(operators),
            Event::StandardBasis(operators) => self.basis = Arc::new(operators),
            Event::Step(step) => self.steps.push(Arc::new(step)),
            Event::Known(answer) if answer.proved || self.proved_answer().is_none() => {
                self.answer = Some(Arc::new(answer));
            }
            Event::Known(_) => {}
        }
    }

    pub fn subject(&self) -> Subject {
        let (f, names) = (self.f.clone(), self.names.clone());
        Subject { f, names, notes: self.remarks.clone(), point: self.point.clone() }
    }

    /// The y's, if f is Σ yᵢ·fᵢ for an ideal.
    pub fn multipliers(&self) -> Option<&[String]> {
        Hypersurface::multipliers_in(&self.typed, &self.f, &self.names, &self.point)
    }

    /// Whether it holds the answer to this kind of question. Format 1 gives a run room for two.
    pub fn holds(&self, kind: &str) -> bool {
        match kind {
            Global::NAME => self.global.is_some(),
            Strata::NAME => self.strata.is_some(),
            _ => false,
        }
    }

    /// Those answers.
    pub fn findings(&self) -> Vec<Finding> {
        let global = self.global.as_deref().map(|b| {
            Finding::new(Arc::new(Global::of(self.subject())), GlobalAnswer::bare(b.clone()))
        });
        let strata =
            self.strata.clone().map(|all| Finding::new(Arc::new(Strata::of(self.subject())), all));
        let mut findings: Vec<_> = global.into_iter().chain(strata).collect();
        findings.iter_mut().for_each(|finding| finding.checked = self.checked);
        findings
    }

    pub fn proved_answer(&self) -> Option<&Answer> {
        self.answer.as_deref().filter(|answer| answer.proved)
    }

    /// Whether it has an answer that was only found modulo primes.
    pub fn is_unproved(&self) -> bool {
        self.answer.as_ref().is_some_and(|answer| !answer.proved)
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

    fn is_about_same(&self, other: &Self) -> bool {
        (&self.f, &self.names, &self.point) == (&other.f, &other.names, &other.point)
    }

    /// The options that a user chooses.
    fn settings(&self) -> Options {
        Options {
            order: Some(self.order()),
            details: true,
            unproved: false,
            ..self.options.clone()
        }
    }

    /// Whether both have the same loop, if they have one.
    pub fn asks_as(&self, other: &Self) -> bool {
        let of_loop = |run: &Self| Options { certificate: false, ..run.settings() };
        self.is_about_same(other) && of_loop(self) == of_loop(other)
    }

    /// Whether this run holds all that `other` does, so that `other` can go.
    pub fn supersedes(&self, other: &Self) -> bool {
        if !self.is_about_same(other) {
            return false;
        }
        // No answer, an unproved one, a proved one, one with its certificate.
        let standing = |run: &Self| {
            run.answer.as_ref().map(|answer| (answer.proved, answer.certificate.is_some()))
        };
        let is_as_far =
            self.settings() == other.settings() && self.steps.len() >= other.steps.len();
        let settles =
            self.proved_answer().is_some() && other.is_unproved() && other.steps.is_empty();
        standing(self) >= standing(other)
            && (!other.has_results() || is_as_far || settles)
            && (self.keeps_large_operators || !other.keeps_large_operators)
            && other.global.is_none()
            && other.strata.is_none()
    }

    /// The order of the paper's method.
    pub fn order(&self) -> LocalOrder {
        self.options.order.clone().unwrap_or_else(|| LocalOrder::standard(self.names.dimension()))
    }
}
