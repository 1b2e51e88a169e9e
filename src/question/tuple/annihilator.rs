//! `ann --tuple`: generators of Ann f₁^s₁⋯f_r^s_r.

use clap::{Arg, ArgAction, Args};
use serde::{Deserialize, Serialize};

use super::powers::{Powers, PowersKeys};
use crate::algebra::Operator;
use crate::bfunction::ideal_contains;
use crate::error::Result;
use crate::question::annihilator::Annihilator;
use crate::question::contract::{Question, Standing, Work, require};
use crate::question::flags::Variables;
use crate::question::kind::Kind;
use crate::question::list::List;
use crate::question::report::{Algebra, Line, Report, Value};
use crate::question::source::{Mistake, Source};
use crate::question::stored::{each, texts};
use crate::question::subject::Subject;
use crate::tuple::tuple_annihilator;

const OF_ONE: Kind = Kind::of::<Annihilator>();

/// The command `ann`, which asks this question when it is given `--tuple`.
pub const ANN: Kind = Kind {
    command: || {
        let flag = Arg::new("tuple").long("tuple").action(ArgAction::SetTrue);
        let flag = flag.conflicts_with_all(["power", "params", "algorithm"]);
        (OF_ONE.command)().arg(flag.help("Take a list 'F1; F2', and give Ann F1^s1*F2^s2"))
    },
    read: |matches, source| match matches.get_flag("tuple") {
        true => (Kind::of::<TupleAnnihilator>().read)(matches, source),
        false => (OF_ONE.read)(matches, source),
    },
    ..OF_ONE
};

pub struct TupleAnnihilator(Powers);

impl TupleAnnihilator {
    pub fn of(list: List) -> Self {
        Self(Powers::new(list))
    }
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
}

/// In a session and in JSON alike.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    generators: Vec<String>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    powers: PowersKeys<'a>,
    #[serde(flatten)]
    found: Stored,
}

impl Question for TupleAnnihilator {
    const NAME: &str = "ann-tuple";
    const TITLE: &str = "Annihilator of a tuple";
    const ABOUT: &str = "Generators of Ann f1^s1*f2^s2";
    const EXAMPLES: &str = "Example:\n  bsato ann 'x^2+y^3; y' --tuple";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = Vec<Operator>;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        Powers::read(&arguments.f, &arguments.vars, source).map(Self)
    }

    fn arguments(&self) -> Arguments {
        Arguments { f: self.0.list.text(), vars: Variables::of(&self.0.list.names) }
    }

    fn subject(&self) -> String {
        self.0.list.text()
    }

    fn notes(&self) -> &[String] {
        &self.0.list.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found> {
        tuple_annihilator(&self.0.list.entries, work.control, work.observer)
    }

    fn standing(&self, _: &Self::Found) -> Standing {
        Standing::Whole
    }

    /// Another release may have found other generators.
    fn check(&self, stored: &mut Self::Found, work: Work) -> Result<()> {
        let (fresh, control) = (self.solve(work, &drop)?, work.control);
        let is_same_ideal = *stored == fresh
            || (ideal_contains(&fresh, stored, control)?
                && ideal_contains(stored, &fresh, control)?);
        require(is_same_ideal, "the stored operators do not generate the annihilator")
    }

    fn store(&self, found: &Self::Found) -> Stored {
        Stored { generators: texts(&self.0.names, found) }
    }

    fn restore(&self, stored: &Stored) -> Result<Self::Found, Mistake> {
        each(&stored.generators, |text| self.0.operator("generators", text))
    }

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a> {
        let mut report = self.0.report(Algebra::Weyl);
        report.remark(format!("generators of Ann {}: {}", self.0.text(""), found.len()));
        let generators = found.iter().map(Value::Operator).collect();
        report.add(Line::Ideal { name: "annFs", label: "P", generators });
        report
    }

    fn keys(&self, found: &Self::Found) -> impl Serialize {
        Keys { powers: self.0.keys(), found: self.store(found) }
    }
}
