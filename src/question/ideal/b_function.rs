//! `local --ideal` and `global --ideal`: the b-function of an ideal.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::hypersurface::Hypersurface;
use super::place::{self, IdealKeys, IdealPlace};
use crate::bfunction::{Answer, Event, Method, Options, ideal_b_function};
use crate::error::{Error, Result};
use crate::notation::{Labelled, Style, write_input};
use crate::question::answer::{self, AnswerKeys, StoredAnswer, require_same_b};
use crate::question::contract::{Question, Standing, Work, require};
use crate::question::flags::{Algorithm, Variables};
use crate::question::global;
use crate::question::report::{Algebra, Line, Report, Value};
use crate::question::source::{Mistake, Source};
use crate::question::stored::{Reader, is_default, read_choice};
use crate::question::subject::Subject;

pub struct IdealB {
    place: IdealPlace,
    hypersurface: Hypersurface,
    options: Options,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(rename = "Arguments", deny_unknown_fields)]
pub struct IdealArguments {
    pub f: String,
    #[command(flatten)]
    #[serde(default)]
    pub vars: Variables,
    #[serde(default, skip_serializing_if = "is_default")]
    pub at: Option<String>,
    #[arg(long)]
    #[serde(default, skip_serializing_if = "is_default")]
    pub global: bool,
    #[command(flatten)]
    #[serde(default)]
    pub annihilator: Algorithm,
    #[serde(default, skip_serializing_if = "is_default")]
    pub method: Option<String>,
    #[arg(long)]
    #[serde(default, skip_serializing_if = "is_default")]
    pub operator: bool,
    #[arg(long)]
    #[serde(skip)]
    pub unproved: bool,
}

impl From<global::Arguments> for IdealArguments {
    fn from(arguments: global::Arguments) -> Self {
        let global::Arguments { f, vars, annihilator, method, operator, unproved } = arguments;
        // For a global b-function, any method but `auto` means the general algorithm.
        let method = (method != Method::Auto.key()).then(|| Method::Oaku.key().to_owned());
        Self { f, vars, at: None, global: true, annihilator, method, operator, unproved }
    }
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    place: IdealKeys<'a>,
    parameter: &'a str,
    normalisation: &'static str,
    #[serde(flatten)]
    answer: AnswerKeys,
    /// With an operator, which is in its variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    hypersurface: Option<HypersurfaceKeys<'a>>,
}

#[derive(Serialize)]
struct HypersurfaceKeys<'a> {
    g: String,
    variables: &'a [String],
}

impl IdealB {
    pub fn of(place: IdealPlace) -> Self {
        Self { hypersurface: Hypersurface::of(&place.list), place, options: Options::default() }
    }

    /// A report that is in the variables of g, since the operator is.
    fn report_for_operator(&self) -> Report<'_> {
        let Hypersurface { g, names, entries } = &self.hypersurface;
        let mut report = place::report(entries, names, self.place.point(), Algebra::Weyl);
        report.add(Line::Formula("g", Value::Input(g)));
        report
    }
}

impl Question for IdealB {
    const NAME: &str = "ideal";
    const TITLE: &str = "b-function";
    const ABOUT: &str = "The b-function of an ideal";
    const EXAMPLES: &str = "Example:\n  bsato local 'x^2; y^3' --ideal";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = IdealArguments;
    type Found = Answer;
    type Stored = StoredAnswer;

    fn read(arguments: IdealArguments, source: Source) -> Result<Self, Mistake> {
        let IdealArguments { f, vars, at, global, annihilator, method, .. } = &arguments;
        let method = method.as_deref().map(|key| read_choice("method", key)).transpose()?;
        let options = Options {
            method: method.unwrap_or_default(),
            annihilator: annihilator.algorithm,
            certificate: arguments.operator,
            unproved: arguments.unproved,
            ..Options::default()
        };
        Ok(Self { options, ..Self::of(IdealPlace::read(f, vars, at.as_deref(), *global, source)?) })
    }

    fn arguments(&self) -> IdealArguments {
        let Options { method, annihilator, certificate, unproved, .. } = self.options;
        IdealArguments {
            f: self.place.list.text(),
            vars: self.place.variables(),
            at: self.place.at(),
            global: self.place.point().is_none(),
            annihilator: Algorithm { algorithm: annihilator },
            method: (method != Method::Auto).then(|| method.key().to_owned()),
            operator: certificate,
            unproved,
        }
    }

    fn subject(&self) -> String {
        self.place.text()
    }

    fn notes(&self) -> &[String] {
        &self.place.list.notes
    }

    fn solve(&self, work: Work, known: &(dyn Fn(Answer) + Sync)) -> Result<Answer> {
        let observer = |event| match event {
            Event::Known(answer) => known(answer),
            other => (work.observer)(other),
        };
        let (entries, point) = (&self.place.list.entries, self.place.point());
        match ideal_b_function(entries, point, &self.options, work.control, &observer) {
            Err(Error::NotIsolated) => Err(Error::invalid(
                "the lattice method needs an isolated singularity, and that of the ideal's \
                 hypersurface is not; leave out --method",
            )),
            outcome => outcome,
        }
    }

    fn standing(&self, found: &Answer) -> Standing {
        answer::standing(found, self.options.certificate)
    }

    fn check(&self, stored: &mut Answer, work: Work) -> Result<()> {
        let (list, point, control) = (&self.place.list, self.place.point(), work.control);
        let fresh =
            ideal_b_function(&list.entries, point, &Options::default(), control, work.observer)?;
        require_same_b("the b-function of the ideal", stored, &fresh.b, &list.names)?;
        require(stored.milnor_number.is_none(), "no Milnor number goes with an ideal")?;
        if let Some(certificate) = &stored.certificate {
            let holds =
                certificate.holds(&self.hypersurface.g, point, &fresh.b.unreduced(), control)?;
            require(holds, "the operator P does not satisfy its identity")?;
        }
        stored.proved = true;
        Ok(())
    }

    fn store(&self, found: &Answer) -> StoredAnswer {
        StoredAnswer::of(found, &self.hypersurface.names.printer(Style::Plain))
    }

    fn restore(&self, stored: &StoredAnswer) -> Result<Answer, Mistake> {
        stored.read(Reader(&self.hypersurface.names))
    }

    fn report<'a>(&'a self, found: &'a Answer) -> Report<'a> {
        let has_operator = found.certificate.is_some();
        let mut report =
            if has_operator { self.report_for_operator() } else { self.place.report() };
        let s = report.names.parameter();
        answer::report_b(&mut report, found);
        report.remark(format!(
            "normalisation: unshifted; in codimension c, Singular has b({s}-c+1), and \
             Budur-Mustata-Saito's b_Z is b({s}-c)"
        ));
        let identity = format!("P g^({s}+1) = u ({s}+1) b({s}) g^{s}");
        answer::report_operator(&mut report, found, &identity);
        let products: Vec<_> = (self.hypersurface.multipliers().iter().zip(1..))
            .map(|(y, i)| format!("{y}*f{i}"))
            .collect();
        let g = match &products[..] {
            [first, _, _, .., last] => format!("{first}+...+{last}"),
            few => few.join("+"),
        };
        report.remark(format!("({s}+1) b({s}) is the b-function of g = {g}"));
        answer::report_method(&mut report, found, Some(found.route.key()));
        report
    }

    fn keys(&self, found: &Answer) -> impl Serialize {
        let Hypersurface { g, names, .. } = &self.hypersurface;
        let of_g = || HypersurfaceKeys { g: write_input(g, names), variables: names.variables() };
        Keys {
            place: self.place.keys(),
            parameter: names.parameter(),
            normalisation: "unshifted",
            answer: AnswerKeys::new(found, Some(found.route.key()), &names.printer(Style::Plain)),
            hypersurface: found.certificate.is_some().then(of_g),
        }
    }
}
