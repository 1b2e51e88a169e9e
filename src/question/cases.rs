//! `local --params`: the generic local b-function of a family, and the cases in which it differs.

use std::sync::Arc;

use clap::Args;
use serde::{Deserialize, Serialize};

use super::answer::{Identity, THRESHOLD};
use super::contract::{Question, Standing, Work, require};
use super::flags::{Algorithm, Variables, flag};
use super::json::{Factored, PointKeys};
use super::parameters::{FamilyKeys, ParameterFlags, Parameters, in_variables};
use super::report::{Algebra, Line, Report, Value};
use super::sheet::{self, Cells};
use super::source::{Mistake, Source};
use super::stored::{Reader, each, is_default, texts};
use super::subject::Subject;
use crate::algebra::{Polynomial, Rational, rational};
use crate::bfunction::{BFunction, Case, Certificate, Family, Stratum};
use crate::control::Control;
use crate::error::Result;
use crate::notation::{Names, ParseError, Style, latex_text, read_point, write_point};

pub struct Cases {
    subject: Subject,
    parameters: Parameters,
    /// The names of the other variables.
    coordinates: Names,
    /// With 0 for each parameter.
    point: Vec<Rational>,
    annihilator: Algorithm,
    wants_operator: bool,
}

#[derive(Args, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CasesArguments {
    pub f: String,
    #[command(flatten)]
    pub vars: Variables,
    #[command(flatten)]
    pub parameters: ParameterFlags,
    #[arg(long)]
    pub at: Option<String>,
    #[command(flatten)]
    pub annihilator: Algorithm,
    #[arg(long)]
    #[serde(skip_serializing_if = "is_default")]
    pub operator: bool,
}

#[derive(Clone)]
pub struct Found {
    /// The first is generic, and has a b-function.
    pub cases: Arc<Vec<Case>>,
    /// Whether they cover all values.
    pub is_complete: bool,
    certificate: Option<Certificate>,
    /// Those with a b-function again, as a report takes them.
    strata: Arc<Vec<Stratum>>,
}

impl Found {
    fn new(cases: Vec<Case>, is_complete: bool) -> Self {
        let with_b = cases.iter().filter(|case| case.b.is_some());
        let strata = Arc::new(with_b.map(stratum).collect());
        Self { cases: Arc::new(cases), is_complete, certificate: None, strata }
    }

    pub fn generic(&self) -> &BFunction {
        &self.strata[0].b
    }

    /// How b differs from the generic one, such as `gains -51/35; loses -16/35`.
    fn change(&self, b: &BFunction) -> String {
        let excess = |verb: &str, more: &BFunction, less: &BFunction| {
            let roots = more.roots().iter().flat_map(|root| {
                let count = root.multiplicity.saturating_sub(less.multiplicity(&root.value));
                vec![root.value.to_string(); count as usize]
            });
            let list = roots.collect::<Vec<_>>().join(", ");
            (!list.is_empty()).then(|| format!("{verb} {list}"))
        };
        let changes = [excess("gains", b, self.generic()), excess("loses", self.generic(), b)];
        changes.into_iter().flatten().collect::<Vec<_>>().join("; ")
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Cases", deny_unknown_fields)]
pub struct Stored {
    cases: Vec<StoredCase>,
    complete: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    operator: Option<Identity>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Case", deny_unknown_fields)]
struct StoredCase {
    /// Left out where f is zero.
    #[serde(default, skip_serializing_if = "is_default")]
    b: Option<String>,
    equations: Vec<String>,
    inequations: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    subject: FamilyKeys<'a>,
    point: PointKeys<'a>,
    #[serde(flatten)]
    b: Factored,
    lct: Option<String>,
    cases: Vec<CaseKeys>,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    operator: Option<Identity>,
}

#[derive(Serialize)]
struct CaseKeys {
    equations: Vec<String>,
    inequations: Vec<Vec<String>>,
    #[serde(flatten)]
    b: FactoredOrNone,
}

#[derive(Serialize)]
#[serde(untagged)]
enum FactoredOrNone {
    Factored(Factored),
    None { b: (), degree: (), roots: [(); 0] },
}

/// A member of a family, to be run as any other f.
pub struct Member {
    pub f: Polynomial,
    pub names: Names,
    pub point: Vec<Rational>,
    /// Such as `a=1, b=6/175`.
    pub values: String,
}

impl Cases {
    fn names(&self) -> &Names {
        &self.subject.names
    }

    /// One with rational coefficients, if a short search finds any.
    pub fn member(&self, case: &Case, control: &Control) -> Result<Option<Member>> {
        Ok(self.family().member(case, control)?.map(|(values, f)| {
            let named = self.names().variables().iter().zip(values);
            let values: Vec<_> = named.map(|(name, value)| format!("{name}={value}")).collect();
            Member {
                f,
                names: self.coordinates.clone(),
                point: self.point[self.parameters.count..].to_vec(),
                values: values.join(", "),
            }
        }))
    }

    /// Such as `a = 0 and b != 0`.
    pub fn conditions(&self, case: &Case) -> String {
        self.names().printer(Style::Plain).conditions(&stratum(case)).join(" and ")
    }

    /// LaTeX, or else CSV.
    pub fn table(&self, cases: &[Case], style: Style) -> String {
        let (names, is_latex) = (self.names(), style == Style::Latex);
        let row = |case: &Case| {
            let mut cells = Cells::about(&self.subject.f, names, &[], style);
            let point = &self.point[self.parameters.count..];
            let one = Polynomial::from_terms(point.len(), [(vec![0; point.len()], rational(1))]);
            cells.point = Cells::about(&one, &self.coordinates, point, style).point;
            let conditions = names.printer(style).conditions(&stratum(case));
            cells.keys = vec![conditions.join(if is_latex { ",\\ " } else { " and " })];
            if let Some(b) = &case.b {
                return cells.with_b(b, true, names, style);
            }
            cells.error = "f is zero".into();
            cells
        };
        let heading = if is_latex { latex_text("case") } else { "case".into() };
        sheet::table(vec![heading], names, &cases.iter().map(row).collect::<Vec<_>>(), style)
    }

    fn family(&self) -> Family<'_> {
        self.parameters.family(&self.subject, &self.point, self.annihilator.algorithm)
    }

    fn written(&self, case: &Case) -> StoredCase {
        let written = |list: &Vec<Polynomial>| texts(self.names(), list.iter().map(|g| &**g));
        StoredCase {
            b: case.b.as_ref().map(|b| self.names().printer(Style::Plain).b_function(b)),
            equations: written(&case.equations),
            inequations: case.inequations.iter().map(written).collect(),
        }
    }

    fn identity(&self, found: &Found) -> Option<Identity> {
        let (Certificate { unit, operator }, printer) =
            (found.certificate.as_ref()?, self.names().printer(Style::Plain));
        Some(Identity { unit: printer.operator(unit), p: printer.operator(operator) })
    }
}

impl Question for Cases {
    const NAME: &str = "cases";
    const TITLE: &str = "Cases";
    const ABOUT: &str = "The local b-function for all values of the parameters";
    const EXAMPLES: &str = "";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = CasesArguments;
    type Found = Found;
    type Stored = Stored;

    fn read(arguments: CasesArguments, source: Source) -> Result<Self, Mistake> {
        let CasesArguments { f, vars, parameters, at, annihilator, operator } = arguments;
        let (subject, parameters) = parameters.read(&f, &vars, source)?;
        let parameters =
            parameters.ok_or_else(|| Mistake::Invalid("no parameter is named".into()))?;
        let names = parameters.coordinates(&subject.names);
        let terms = subject.f.terms().map(|(monomial, _)| (monomial.x_exponents(), rational(1)));
        let support = Polynomial::from_terms(subject.f.dimension(), terms);
        let support = in_variables(&support, &subject.names, &names);
        let point = flag("--at", at.as_deref(), |text| {
            read_point(text, &support, &names).map_err(|error| {
                let word = text.get(error.span.clone()).unwrap_or_default().trim().to_owned();
                match subject.names.variables()[..parameters.count].contains(&word) {
                    true => ParseError::new(error.span, format!("{word} is a parameter"))
                        .suggest("the point is rational, and --where gives a parameter a value"),
                    false => error,
                }
            })
        })?;
        let point = [vec![rational(0); parameters.count], point].concat();
        Ok(Self {
            subject,
            parameters,
            coordinates: names,
            point,
            annihilator,
            wants_operator: operator,
        })
    }

    fn arguments(&self) -> CasesArguments {
        CasesArguments {
            f: self.subject.text(),
            vars: Variables::of(&self.coordinates),
            parameters: self.parameters.flags(self.names()),
            at: Some(write_point(&self.point, self.names())),
            annihilator: self.annihilator,
            operator: self.wants_operator,
        }
    }

    fn subject(&self) -> String {
        self.parameters.of(&self.subject)
    }

    fn notes(&self) -> &[String] {
        &self.subject.notes
    }

    fn solve(&self, work: Work, known: &(dyn Fn(Found) + Sync)) -> Result<Found> {
        let cases = self.family().cases(work.control, work.observer, &|cases, left| {
            (work.reached)(format!(
                "the generic b is known; sets settled: {}, to do: {left}",
                cases.len()
            ));
            known(Found::new(cases, false));
        })?;
        let mut found = Found::new(cases, true);
        if self.wants_operator {
            (work.reached)("all cases are known".to_owned());
            known(found.clone());
            let generic = &found.cases[0];
            found.certificate =
                Some(self.family().certificate(generic, work.control, work.observer)?);
        }
        Ok(found)
    }

    /// Parts that are lacking compare by their names, and these two are in order.
    fn standing(&self, found: &Found) -> Standing {
        match found.certificate {
            _ if !found.is_complete => Standing::Lacking("the last cases"),
            None if self.wants_operator => Standing::Lacking("the operator P"),
            _ => Standing::Whole,
        }
    }

    /// Each case is worked through by itself, so that a stopped run can be checked too.
    fn check(&self, stored: &mut Found, work: Work) -> Result<()> {
        self.family().check(&stored.cases, stored.is_complete, work.control, work.observer)?;
        let Some(certificate) = &stored.certificate else { return Ok(()) };
        let holds = self.family().certifies(certificate, &stored.cases[0], work.control)?;
        require(holds, "the stored operator does not give the generic b-function")
    }

    fn store(&self, found: &Found) -> Stored {
        let cases = found.cases.iter().map(|case| self.written(case)).collect();
        Stored { cases, complete: found.is_complete, operator: self.identity(found) }
    }

    fn restore(&self, stored: &Stored) -> Result<Found, Mistake> {
        let reader = Reader(self.names());
        let condition = |key: &str, text: &String| {
            let g = reader.polynomial(key, text)?;
            let has_x = |e: &[u32]| e[self.parameters.count..].iter().any(|&e| e > 0);
            if g.terms().any(|(monomial, _)| has_x(monomial.x_exponents())) {
                return Err(Mistake::whole(
                    key,
                    text,
                    "a polynomial in the parameters is expected",
                ));
            }
            Ok(g)
        };
        let case = |StoredCase { b, equations, inequations }: &StoredCase| -> Result<_, Mistake> {
            let list = |list: &Vec<String>| each(list, |text| condition("inequations", text));
            Ok(Case {
                equations: each(equations, |text| condition("equations", text))?,
                inequations: each(inequations, list)?,
                b: b.as_ref().map(|text| reader.b_function("b", text)).transpose()?,
            })
        };
        let certificate = |Identity { unit, p }: &Identity| -> Result<_, Mistake> {
            Ok(Certificate {
                unit: reader.polynomial("unit", unit)?,
                operator: reader.operator("p", p)?,
            })
        };
        let cases = each(&stored.cases, case)?;
        if cases.first().is_none_or(|first| first.b.is_none()) {
            return Err(Mistake::Invalid("the cases lack the generic b-function".into()));
        }
        let certificate = stored.operator.as_ref().map(certificate).transpose()?;
        Ok(Found { certificate, ..Found::new(cases, stored.complete) })
    }

    fn report<'a>(&'a self, found: &'a Found) -> Report<'a> {
        let names = self.names();
        let mut report = Report::about(
            &self.subject.f,
            names,
            match found.certificate {
                Some(_) => Algebra::Weyl,
                None => Algebra::Polynomials,
            },
        );
        report.remark(format!("point: {}", write_point(&self.point, names)));
        self.parameters.report(&mut report);
        report.add(Line::BFunction { b: found.generic(), proved: true });
        if let Some(threshold) = found.generic().log_canonical_threshold() {
            report.remark(format!("{THRESHOLD}: {threshold}"));
        }
        if let Some(Certificate { unit, operator }) = &found.certificate {
            let s = names.parameter();
            report.remark(format!("identity: P f^({s}+1) = u b({s}) f^{s}"));
            report.add(Line::Formula("u", Value::Operator(unit)));
            report.add(Line::Formula("P", Value::Operator(operator)));
        }
        report.remark(if found.is_complete { "all cases:" } else { "the cases so far:" });
        report.add(Line::Cases(&found.strata));
        for case in found.cases.iter().filter(|case| case.b.is_none()) {
            let equation = |g: &'a Polynomial| ("0".to_owned(), vec![Value::Operator(g)]);
            let title = "f is zero, and has no b-function, where".to_owned();
            report.add(Line::Aside(title, case.equations.iter().map(equation).collect()));
        }
        for case in found.cases.iter() {
            // Where most roots differ, the b-function says it more briefly.
            let is_close = |b: &&BFunction| {
                let shared = b.roots().iter().filter(|root| found.generic().roots().contains(root));
                *b != found.generic() && 2 * shared.count() > found.generic().degree().max(8)
            };
            if let Some(b) = case.b.as_ref().filter(is_close) {
                report.remark(format!("where {}, b {}", self.conditions(case), found.change(b)));
            }
        }
        report
    }

    fn keys(&self, found: &Found) -> impl Serialize {
        let (printer, count) = (self.names().printer(Style::Plain), self.parameters.count);
        let case = |case: &Case| {
            let StoredCase { equations, inequations, .. } = self.written(case);
            let b = match &case.b {
                Some(b) => FactoredOrNone::Factored(Factored::new(b, &printer)),
                None => FactoredOrNone::None { b: (), degree: (), roots: [] },
            };
            CaseKeys { equations, inequations, b }
        };
        Keys {
            subject: FamilyKeys::new(&self.subject, Some(&self.parameters)),
            point: PointKeys(&self.coordinates, &self.point[count..]),
            b: Factored::new(found.generic(), &printer),
            lct: found.generic().log_canonical_threshold().as_ref().map(Rational::to_string),
            cases: found.cases.iter().map(case).collect(),
            complete: found.is_complete,
            operator: self.identity(found),
        }
    }
}

fn stratum(Case { equations, inequations, b }: &Case) -> Stratum {
    let b = b.clone().unwrap_or_default();
    Stratum { equations: equations.clone(), inequations: inequations.clone(), b }
}
