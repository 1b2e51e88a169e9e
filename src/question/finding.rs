//! A question of any kind, and the same with its answer.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use ron::ser::PrettyConfig;
use ron::value::RawValue;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work};
use super::report::Report;
use super::stored::{dialect, is_default, seconds};
use crate::error::Result;
use crate::notation::clipped;

/// More characters than any list has room for.
const TITLE_LENGTH: usize = 300;

/// A question that is ready to be solved.
pub struct Asked(Arc<dyn AnyQuestion>);

impl Asked {
    pub fn new(question: impl Question) -> Self {
        Self(Arc::new(question))
    }

    /// The guesses made in reading it.
    pub fn notes(&self) -> &[String] {
        self.0.guesses()
    }

    /// `known` gets whatever is worth keeping if the work is then stopped.
    pub fn solve(self, work: Work, known: &(dyn Fn(Finding) + Sync)) -> Result<Finding> {
        self.0.find(work, known)
    }
}

trait AnyQuestion: Send + Sync {
    fn guesses(&self) -> &[String];
    fn find(self: Arc<Self>, work: Work, known: &(dyn Fn(Finding) + Sync)) -> Result<Finding>;
}

impl<Q: Question> AnyQuestion for Q {
    fn guesses(&self) -> &[String] {
        self.notes()
    }

    fn find(self: Arc<Self>, work: Work, known: &(dyn Fn(Finding) + Sync)) -> Result<Finding> {
        let start = Instant::now();
        let finding =
            |found| Finding { elapsed: start.elapsed(), ..Finding::new(self.clone(), found) };
        self.solve(work, &|found| known(finding(found))).map(finding)
    }
}

/// A question and what was found. A copy is cheap.
#[derive(Clone)]
pub struct Finding {
    /// The name of its kind.
    pub kind: &'static str,
    /// Its kind and its subject, for a list.
    pub title: String,
    /// Equal for equal questions.
    arguments: Arc<str>,
    answered: Arc<dyn AnyAnswered>,
    pub elapsed: Duration,
    /// Why the work did not reach its end.
    pub stopped: Option<String>,
    /// False if it was only read from a file.
    pub checked: bool,
}

/// A finding in a session.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredFinding<A, R> {
    kind: String,
    pub question: A,
    pub result: R,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stopped: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub seconds: f64,
}

#[derive(Serialize)]
struct Keys<'a, T> {
    #[serde(flatten)]
    own: T,
    proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'a str>,
    seconds: f64,
    checked: bool,
}

impl Finding {
    pub fn new<Q: Question>(question: Arc<Q>, found: Q::Found) -> Self {
        Self {
            kind: Q::NAME,
            title: format!("{} of {}", Q::TITLE, clipped(&question.subject(), TITLE_LENGTH)),
            arguments: to_ron(&question.arguments()).into(),
            answered: Arc::new(Answered { question, found, result: OnceLock::new() }),
            elapsed: Duration::ZERO,
            stopped: None,
            checked: true,
        }
    }

    /// What was found, if the question is a `Q`.
    pub fn found<Q: Question>(&self) -> Option<&Q::Found> {
        let answered: &dyn Any = &*self.answered;
        answered.downcast_ref().map(|answered: &Answered<Q>| &answered.found)
    }

    /// The question, if it is a `Q`.
    pub fn question<Q: Question>(&self) -> Option<&Arc<Q>> {
        let answered: &dyn Any = &*self.answered;
        answered.downcast_ref().map(|answered: &Answered<Q>| &answered.question)
    }

    pub fn standing(&self) -> Standing {
        self.answered.standing()
    }

    pub fn is_copy_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.answered, &other.answered)
    }

    /// Whether it answers the same question at least as fully, so that `other` can go.
    pub fn supersedes(&self, other: &Self) -> bool {
        (self.kind, &self.arguments) == (other.kind, &other.arguments)
            && self.standing() >= other.standing()
    }

    /// The finding as proved, or [`Error::CheckFailed`](crate::Error::CheckFailed) and what is false.
    pub fn verified(&self, work: Work) -> Result<Self> {
        let answered = self.answered.verified(work)?;
        let stopped = self.stopped.clone().filter(|_| answered.standing() != Standing::Whole);
        Ok(Self { answered, stopped, checked: true, ..self.clone() })
    }

    pub fn report(&self) -> Report<'_> {
        let mut report = self.answered.report();
        if let Some(reason) = &self.stopped {
            report.stopped_before(self.standing().missing(), reason);
        }
        report
    }

    /// One object.
    pub fn json(&self) -> String {
        self.answered.json(self)
    }

    /// As a session stores it.
    pub fn ron(&self) -> String {
        to_ron(&StoredFinding {
            kind: self.kind.to_owned(),
            question: nested(&self.arguments),
            result: self.answered.result(),
            stopped: self.stopped.clone(),
            seconds: seconds(self.elapsed),
        })
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.ron())
    }
}

struct Answered<Q: Question> {
    question: Arc<Q>,
    found: Q::Found,
    /// `found` as RON, kept so that each autosave need not write it out again.
    result: OnceLock<Box<RawValue>>,
}

trait AnyAnswered: Any + Send + Sync {
    fn standing(&self) -> Standing;
    fn verified(&self, work: Work) -> Result<Arc<dyn AnyAnswered>>;
    fn report(&self) -> Report<'_>;
    fn json(&self, finding: &Finding) -> String;
    fn result(&self) -> &RawValue;
}

impl<Q: Question> AnyAnswered for Answered<Q> {
    fn standing(&self) -> Standing {
        self.question.standing(&self.found)
    }

    fn verified(&self, work: Work) -> Result<Arc<dyn AnyAnswered>> {
        let (question, mut found) = (self.question.clone(), self.found.clone());
        question.check(&mut found, work)?;
        Ok(Arc::new(Self { question, found, result: OnceLock::new() }))
    }

    fn report(&self) -> Report<'_> {
        self.question.report(&self.found)
    }

    fn json(&self, finding: &Finding) -> String {
        let keys = Keys {
            own: self.question.keys(&self.found),
            proved: self.standing() != Standing::Unproved,
            stopped: finding.stopped.as_deref(),
            seconds: finding.elapsed.as_nanos() as f64 / 1e9,
            checked: finding.checked,
        };
        serde_json::to_string(&keys).expect("every key is a string")
    }

    fn result(&self) -> &RawValue {
        self.result.get_or_init(|| nested(&to_ron(&self.question.store(&self.found))))
    }
}

fn to_ron(value: &impl Serialize) -> String {
    let text = dialect().to_string_pretty(value, PrettyConfig::new().indentor("  "));
    text.expect("a question stores only strings, numbers, lists and structs")
}

/// Text from [`to_ron`], whose strings have no line ends, as the value of a field.
fn nested(ron: &str) -> Box<RawValue> {
    RawValue::from_boxed_ron(ron.replace('\n', "\n  ").into()).expect("this was written as RON")
}
