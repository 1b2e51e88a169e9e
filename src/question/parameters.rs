//! `--params` and `--where`: which variables of f are parameters, and which values they take.

use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::flags::{Variables, flag};
use super::json::SubjectKeys;
use super::report::Report;
use super::source::{Mistake, Source};
use super::stored::{is_default, texts};
use super::subject::Subject;
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::{AnnihilatorAlgorithm, Family};
use crate::control::{Control, Watch};
use crate::error::Error;
use crate::notation::{
    Names, ParseError, likely_parameters, place_of_parameter, read_equations, read_parameters,
};

/// Equations that take more work than this to refute are refused later, without their place.
const READING_WORK: u64 = 1_000_000;

#[derive(Args, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Parameters", default, deny_unknown_fields)]
pub struct ParameterFlags {
    /// Take these letters of f as parameters, with any complex values
    #[arg(long, value_name = "a,b")]
    pub params: Option<String>,
    /// Equations that the parameters solve; it can be repeated
    #[arg(long = "where", value_name = "a^2=2", requires = "params")]
    #[serde(rename = "where", skip_serializing_if = "is_default")]
    pub equations: Vec<String>,
}

/// They are the first variables of a [`Subject`].
#[derive(Clone)]
pub struct Parameters {
    pub count: usize,
    equations: Vec<Polynomial>,
}

/// The keys that say how f and its parameters were read.
#[derive(Serialize)]
pub struct FamilyKeys<'a> {
    #[serde(flatten)]
    subject: SubjectKeys<'a>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    parameters: &'a [String],
    #[serde(rename = "where", skip_serializing_if = "Option::is_none")]
    equations: Option<Vec<String>>,
}

impl<'a> FamilyKeys<'a> {
    pub fn new(subject: &'a Subject, parameters: Option<&Parameters>) -> Self {
        let count = parameters.map_or(0, |own| own.count);
        Self {
            subject: subject.keys().without_first(count),
            parameters: &subject.names.variables()[..count],
            equations: parameters.map(|own| own.written(&subject.names)),
        }
    }
}

impl ParameterFlags {
    /// f, and its parameters if there are any.
    pub fn read(
        &self,
        f: &str,
        variables: &Variables,
        source: Source,
    ) -> Result<(Subject, Option<Parameters>), Mistake> {
        let Some(list) = self.params.as_deref().map(str::trim) else {
            return Ok((Subject::read(f, variables, source)?, None));
        };
        let parameters = flag("--params", Some(list), read_parameters)?;
        let with_parameters = |others: &[String]| -> Vec<String> {
            let others = others.iter().filter(|name| !parameters.contains(name));
            parameters.iter().chain(others).cloned().collect()
        };
        let vars = variables.list()?.map(|listed| with_parameters(&listed).join(","));
        let typed = Subject::read(f, &Variables { vars }, source)?;
        let names = Names::new(with_parameters(typed.names.variables()));
        let f = in_variables(&typed.f, &typed.names, &names);

        let (count, mut equations) = (parameters.len(), Vec::new());
        for text in &self.equations {
            equations
                .extend(flag("--where", Some(text), |text| read_equations(text, &names, count))?);
        }
        let occurs = |i: &usize| {
            let mut terms = equations.iter().chain([&f]).flat_map(|g| g.terms());
            terms.any(|(monomial, _)| monomial.x_exponents()[*i] > 0)
        };
        if let Some(i) = (0..count).find(|i| !occurs(i)) {
            let error =
                ParseError::new(place_of_parameter(list, i), format!("f has no {}", parameters[i]));
            let hint = format!("its letters are {}", typed.names.variables().join(", "));
            return Err(Mistake::parse("--params", list, error.suggest(hint)));
        } else if count == names.dimension() {
            return Err(Mistake::whole("--params", list, "this leaves f without a variable"));
        }

        let own = Parameters { count, equations };
        let subject = Subject { f: Arc::new(f), names, ..typed };
        let family = own.family(&subject, &[], AnnihilatorAlgorithm::default());
        let attempt = |watch: Watch| family.require_members(watch.control);
        if let Err(Error::Invalid(reason)) =
            Watch::silent(&Control::new()).within(READING_WORK, attempt)
        {
            return Err(Mistake::whole("--where", self.equations.join(", ").trim(), &reason));
        }
        Ok((subject, Some(own)))
    }
}

impl Variables {
    /// Whoever lists the variables means them as such.
    pub fn note_on_letters(&self, names: &Names) -> Option<String> {
        note_on_letters(names, |list| format!("add --params {list}"))
            .filter(|_| self.vars.is_none())
    }
}

impl Parameters {
    pub fn flags(&self, names: &Names) -> ParameterFlags {
        let params = Some(names.variables()[..self.count].join(","));
        ParameterFlags { params, equations: self.written(names) }
    }

    pub fn family<'a>(
        &'a self,
        subject: &'a Subject,
        point: &'a [Rational],
        algorithm: AnnihilatorAlgorithm,
    ) -> Family<'a> {
        Family {
            f: &subject.f,
            parameters: self.count,
            equations: &self.equations,
            point,
            algorithm,
        }
    }

    /// The names of the other variables.
    pub fn coordinates(&self, names: &Names) -> Names {
        Names::new(names.variables()[self.count..].to_vec())
    }

    /// Such as `a, b with a^2-2 = 0`.
    fn text(&self, names: &Names) -> String {
        let list = names.variables()[..self.count].join(", ");
        match self.written(names).join(" = 0 and ") {
            equations if equations.is_empty() => list,
            equations => format!("{list} with {equations} = 0"),
        }
    }

    /// The whole family in plain text.
    pub fn of(&self, subject: &Subject) -> String {
        format!("{} for {}", subject.text(), self.text(&subject.names))
    }

    /// What follows this in the report holds for generic values.
    pub fn report(&self, report: &mut Report) {
        report.remark(format!("parameters: {}", self.text(report.names)));
        report.remark("for generic values:");
    }

    fn written(&self, names: &Names) -> Vec<String> {
        texts(names, self.equations.iter().map(|g| &**g))
    }
}

/// f in other names. Those that it loses are set to 1.
pub fn in_variables(f: &Polynomial, old: &Names, new: &Names) -> Polynomial {
    let place = |name| old.variables().iter().position(|other| other == name);
    let places: Vec<_> = new.variables().iter().map(place).collect();
    let moved = |e: &[u32]| places.iter().map(|i| i.map_or(0, |i| e[i])).collect::<Vec<_>>();
    let terms = f.terms().map(|(monomial, c)| (moved(monomial.x_exponents()), c.clone()));
    Polynomial::from_terms(new.dimension(), terms)
}

/// A note for an f with letters that may be meant as parameters. `advice` makes them so.
pub fn note_on_letters(names: &Names, advice: impl Fn(&str) -> String) -> Option<String> {
    let letters = likely_parameters(names);
    let (list, advice) = (letters.join(", "), advice(&letters.join(",")));
    match letters.len() {
        0 => None,
        1 => Some(format!("{list} is taken as a variable; to make it a parameter, {advice}")),
        _ => Some(format!("{list} are taken as variables; to make them parameters, {advice}")),
    }
}
