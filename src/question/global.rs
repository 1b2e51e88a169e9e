//! `global`: the global b-function.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::answer::{self, AnswerKeys, StoredAnswer, require_same_b};
use super::contract::{Question, Standing, Work, require};
use super::flags::{Algorithm, Variables};
use super::json::SubjectKeys;
use super::report::{Algebra, Report};
use super::source::{Mistake, Source};
use super::stored::{Reader, is_default};
use super::subject::Subject;
use crate::bfunction::{Answer, BFunction, Event, Method, Options, Route, global_b_function};
use crate::error::Result;
use crate::notation::{Labelled, Style};

pub struct Global {
    subject: Subject,
    options: Options,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomial; - reads it from standard input
    pub f: String,
    #[command(flatten)]
    #[serde(default)]
    pub vars: Variables,
    #[command(flatten)]
    #[serde(default)]
    pub annihilator: Algorithm,
    /// The method; auto uses the structure of f, and noro always takes the general algorithm
    #[arg(long, default_value = "auto", value_parser = ["auto", "noro"])]
    pub method: String,
    /// Also find P with P f^(s+1) = b(s) f^s
    #[arg(long)]
    #[serde(default, skip_serializing_if = "is_default")]
    pub operator: bool,
    /// Skip the check over Q of an answer that is found modulo primes, and mark it as unproved
    #[arg(long)]
    #[serde(skip)]
    pub unproved: bool,
}

#[derive(Clone)]
pub struct GlobalAnswer {
    pub answer: Answer,
    /// A run keeps only b, and not how it was found.
    knows_route: bool,
}

impl GlobalAnswer {
    pub fn bare(b: BFunction) -> Self {
        let answer = Answer {
            b,
            proved: true,
            route: Route::Structure,
            shortcuts: Vec::new(),
            milnor_number: None,
            certificate: None,
        };
        Self { answer, knows_route: false }
    }

    fn method(&self) -> Option<&'static str> {
        self.knows_route.then(|| self.answer.route.key())
    }
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    /// Null, where `local` has its point.
    point: (),
    #[serde(flatten)]
    answer: AnswerKeys,
}

impl Global {
    pub fn of(subject: Subject) -> Self {
        Self { subject, options: Options::default() }
    }
}

impl Question for Global {
    const NAME: &str = "global";
    const TITLE: &str = "Global b";
    const ABOUT: &str = "The global b-function";
    const EXAMPLES: &str = "Example:\n  bsato global 'x*(x+y+1)' --operator";
    const ABOUT_F: Option<fn(Subject) -> Self> = Some(Self::of);

    type Arguments = Arguments;
    type Found = GlobalAnswer;
    type Stored = StoredAnswer;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let method = match arguments.method.as_str() {
            "auto" => Method::Auto,
            "noro" => Method::Oaku,
            other => return Err(Mistake::whole("method", other, "this must be auto or noro")),
        };
        let options = Options {
            method,
            annihilator: arguments.annihilator.algorithm,
            certificate: arguments.operator,
            unproved: arguments.unproved,
            ..Options::default()
        };
        Ok(Self { subject: Subject::read(&arguments.f, &arguments.vars, source)?, options })
    }

    fn arguments(&self) -> Arguments {
        Arguments {
            f: self.subject.text(),
            vars: Variables::of(&self.subject.names),
            annihilator: Algorithm { algorithm: self.options.annihilator },
            method: if self.options.method == Method::Auto { "auto" } else { "noro" }.into(),
            operator: self.options.certificate,
            unproved: self.options.unproved,
        }
    }

    fn subject(&self) -> String {
        self.subject.text()
    }

    fn notes(&self) -> &[String] {
        &self.subject.notes
    }

    fn solve(&self, work: Work, known: &(dyn Fn(GlobalAnswer) + Sync)) -> Result<GlobalAnswer> {
        let observer = |event| match event {
            Event::Known(answer) => known(GlobalAnswer { answer, knows_route: true }),
            other => (work.observer)(other),
        };
        let answer = global_b_function(&self.subject.f, &self.options, work.control, &observer)?;
        Ok(GlobalAnswer { answer, knows_route: true })
    }

    fn standing(&self, found: &GlobalAnswer) -> Standing {
        answer::standing(&found.answer, self.options.certificate)
    }

    fn check(&self, found: &mut GlobalAnswer, work: Work) -> Result<()> {
        let (Subject { f, names, .. }, stored) = (&self.subject, &mut found.answer);
        let fresh = global_b_function(f, &Options::default(), work.control, work.observer)?;
        require_same_b("the global b-function", stored, &fresh.b, names)?;
        let is_milnor_number_right =
            stored.milnor_number.is_none() || stored.milnor_number == fresh.milnor_number;
        require(is_milnor_number_right, "the Milnor number is wrong")?;
        if let Some(certificate) = &stored.certificate {
            let holds = certificate.holds(f, None, &stored.b, work.control)?;
            require(holds, "the operator P does not satisfy its identity")?;
        }
        stored.proved = true;
        Ok(())
    }

    fn store(&self, found: &GlobalAnswer) -> StoredAnswer {
        let stored = StoredAnswer::of(&found.answer, &self.subject.names.printer(Style::Plain));
        StoredAnswer { route: found.method().map(String::from), ..stored }
    }

    fn restore(&self, stored: &StoredAnswer) -> Result<GlobalAnswer, Mistake> {
        let answer = stored.read(Reader(&self.subject.names))?;
        Ok(GlobalAnswer { answer, knows_route: stored.route.is_some() })
    }

    fn report<'a>(&'a self, found: &'a GlobalAnswer) -> Report<'a> {
        let has_operator = found.answer.certificate.is_some();
        let algebra = if has_operator { Algebra::Weyl } else { Algebra::Polynomials };
        let mut report = Report::about(&self.subject.f, &self.subject.names, algebra);
        answer::report(&mut report, &found.answer, found.method());
        report
    }

    fn keys(&self, found: &GlobalAnswer) -> impl Serialize {
        let printer = self.subject.names.printer(Style::Plain);
        let answer = AnswerKeys::new(&found.answer, found.method(), &printer);
        Keys { subject: self.subject.keys(), point: (), answer }
    }
}
