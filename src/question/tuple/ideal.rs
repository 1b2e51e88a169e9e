//! `tuple`: the Bernstein–Sato ideal.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::powers::{Powers, PowersKeys};
use crate::algebra::{Polynomial, Rational};
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::notation::{Names, Style, read_product, write_point};
use crate::question::contract::{Question, Standing, Work, require};
use crate::question::flags::Variables;
use crate::question::json::PointKeys;
use crate::question::list::List;
use crate::question::report::{Algebra, Line, Report, Value};
use crate::question::source::{Mistake, Source};
use crate::question::stored::{each, is_default, texts};
use crate::question::subject::Subject;
use crate::tuple::{
    PlaneZeros, Product, TupleCertificate, bernstein_sato_ideal, plane_zeros, tuple_certificates,
};

/// The work that the zero set of a stored ideal may take, since reading cannot be stopped.
const READING_WORK: u64 = 20_000_000;

pub struct Tuple {
    pub powers: Powers,
    /// `None` for the global ideal.
    point: Option<Vec<Rational>>,
    operator: bool,
}

#[derive(Clone)]
pub struct TupleAnswer {
    generators: Vec<Product>,
    /// One for each generator, or none.
    certificates: Vec<TupleCertificate>,
    /// For two entries.
    pub zeros: Option<PlaneZeros>,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The polynomials, as in 'F1; F2'; - reads them from standard input
    #[arg(value_name = "LIST")]
    f: String,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    /// The ideal at this point, not the global one; coordinates left out are 0
    #[arg(long, value_name = "x=1,y=-1/2")]
    #[serde(default, skip_serializing_if = "is_default")]
    at: Option<String>,
    /// Also find an operator that certifies each generator
    #[arg(long)]
    #[serde(default, skip_serializing_if = "is_default")]
    operator: bool,
}

/// In a session and in JSON alike.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    generators: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    operators: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    units: Vec<String>,
}

#[derive(Serialize)]
struct Keys<'a> {
    #[serde(flatten)]
    powers: PowersKeys<'a>,
    point: Option<PointKeys<'a>>,
    #[serde(flatten)]
    found: Stored,
    #[serde(skip_serializing_if = "is_default")]
    isolated_points: Option<Vec<[String; 2]>>,
    #[serde(skip_serializing_if = "is_default")]
    embedded_points: Option<Vec<[String; 2]>>,
}

impl Tuple {
    /// Coordinates left out of the point are 0.
    pub fn of(list: List, mut point: Option<Vec<Rational>>, operator: bool) -> Self {
        point.iter_mut().for_each(|own| own.resize(list.names.dimension(), Rational::default()));
        Self { powers: Powers::new(list), point, operator }
    }

    fn answer(&self, generators: Vec<Product>, watch: Watch) -> Result<TupleAnswer> {
        let is_pair = self.powers.parameters().len() == 2;
        let zeros = is_pair.then(|| plane_zeros(&generators, watch)).transpose()?;
        Ok(TupleAnswer { generators, certificates: Vec::new(), zeros })
    }

    fn ideal(&self, work: Work) -> Result<TupleAnswer> {
        let (entries, point) = (&self.powers.list.entries, self.point.as_deref());
        let generators = bernstein_sato_ideal(entries, point, work.control, work.observer)?;
        self.answer(generators, Watch::silent(work.control))
    }

    fn at(&self) -> Option<String> {
        self.point.as_ref().map(|point| write_point(point, &self.powers.list.names))
    }

    fn report_points(&self, zeros: &PlaneZeros, report: &mut Report) {
        let pair = self.powers.parameters().join(", ");
        for (points, kind) in [(&zeros.isolated, "an isolated"), (&zeros.embedded, "an embedded")] {
            for [first, second] in points {
                report.remark(format!(
                    "{kind} point of the zero set: ({pair}) = ({first}, {second})"
                ));
            }
        }
        if zeros.has_others {
            report.remark("the zero set may also have points that are not rational");
        }
    }
}

impl Question for Tuple {
    const NAME: &str = "tuple";
    const TITLE: &str = "Bernstein–Sato ideal";
    const ABOUT: &str = "The Bernstein-Sato ideal of several polynomials";
    const EXAMPLES: &str = "Examples:\n  bsato tuple 'x^2+y^3; y'\n  \
                            bsato tuple 'z; x^4+y^4+2*z*x^2*y^2' --at origin";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = TupleAnswer;
    type Stored = Stored;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let powers = Powers::read(&arguments.f, &arguments.vars, source)?;
        let point = arguments.at.map(|at| powers.list.point(&at)).transpose()?;
        Ok(Self { powers, point, operator: arguments.operator })
    }

    fn arguments(&self) -> Arguments {
        let (list, operator) = (&self.powers.list, self.operator);
        Arguments { f: list.text(), vars: Variables::of(&list.names), at: self.at(), operator }
    }

    fn subject(&self) -> String {
        let place = self.at().map_or("globally".into(), |point| format!("at {point}"));
        format!("{} {place}", self.powers.list.text())
    }

    fn notes(&self) -> &[String] {
        &self.powers.list.notes
    }

    fn solve(&self, work: Work, known: &(dyn Fn(TupleAnswer) + Sync)) -> Result<TupleAnswer> {
        let mut found = self.ideal(work)?;
        if self.operator {
            known(found.clone());
            let (entries, point) = (&self.powers.list.entries, self.point.as_deref());
            found.certificates =
                tuple_certificates(entries, point, &found.generators, work.control, work.observer)?;
        }
        Ok(found)
    }

    fn standing(&self, found: &TupleAnswer) -> Standing {
        match self.operator && found.certificates.is_empty() {
            true => Standing::Lacking("the operators"),
            false => Standing::Whole,
        }
    }

    fn check(&self, stored: &mut TupleAnswer, work: Work) -> Result<()> {
        let fresh = self.ideal(work)?;
        require(
            stored.generators == fresh.generators,
            "the stored generators are not the ideal's",
        )?;
        stored.zeros = fresh.zeros;
        let (entries, point) = (&self.powers.list.entries, self.point.as_deref());
        for (certificate, b) in stored.certificates.iter().zip(&stored.generators) {
            let holds = certificate.holds(entries, point, b, work.control)?;
            require(holds, "an operator P does not satisfy its identity")?;
        }
        Ok(())
    }

    fn store(&self, found: &TupleAnswer) -> Stored {
        let (names, certificates) = (&self.powers.names, &found.certificates);
        let printer = names.printer(Style::Plain);
        Stored {
            generators: found
                .generators
                .iter()
                .map(|b| printer.factors(&b.factors).concat())
                .collect(),
            operators: texts(names, certificates.iter().map(|own| &own.operator)),
            units: texts(names, certificates.iter().map(|own| &*own.unit)),
        }
    }

    fn restore(&self, stored: &Stored) -> Result<TupleAnswer, Mistake> {
        let Stored { generators, operators, units } = stored;
        let certified = [0, generators.len()].contains(&operators.len());
        if generators.is_empty() || !certified || units.len() != operators.len() {
            let reason =
                "an ideal has generators, with an operator and a unit for each or for none";
            return Err(Mistake::Invalid(reason.into()));
        }
        let parameters = Names::new(self.powers.parameters().to_vec());
        let generators = each(generators, |text| {
            let factors = read_product(text, &parameters);
            factors.map(Product::of).map_err(|error| Mistake::parse("generators", text, error))
        })?;
        let certificate = |(operator, unit): (&String, &String)| -> Result<_, Mistake> {
            let polynomial = Polynomial::new(self.powers.operator("units", unit)?);
            let unit =
                polynomial.ok_or_else(|| Mistake::whole("units", unit, "this is no polynomial"))?;
            Ok(TupleCertificate { operator: self.powers.operator("operators", operator)?, unit })
        };
        let certificates =
            operators.iter().zip(units).map(certificate).collect::<Result<_, _>>()?;
        let attempt = |watch: Watch| self.answer(generators.clone(), watch);
        let read = Watch::silent(&Control::new()).within(READING_WORK, attempt);
        let zeros = read.ok().flatten().and_then(|answer| answer.zeros);
        Ok(TupleAnswer { generators, certificates, zeros })
    }

    fn report<'a>(&'a self, found: &'a TupleAnswer) -> Report<'a> {
        let TupleAnswer { generators, certificates, zeros } = found;
        let algebra = if certificates.is_empty() { Algebra::Polynomials } else { Algebra::Weyl };
        let mut report = self.powers.report(algebra);
        let place = self.at().map_or("global".into(), |point| format!("at {point}"));
        report.remark(match generators.len() {
            1 => format!("Bernstein-Sato ideal, {place}: principal"),
            count => format!("Bernstein-Sato ideal, {place}: not principal, {count} generators"),
        });
        let generators = generators.iter().map(Value::Product).collect();
        report.add(Line::Ideal { name: "bsIdeal", label: "b", generators });
        zeros.iter().for_each(|zeros| self.report_points(zeros, &mut report));
        if !certificates.is_empty() {
            let (raised, plain) = (self.powers.text("+1"), self.powers.text(""));
            report.remark(format!("P*{raised} = u*b*{plain} for each b, with"));
            let units = certificates.iter().map(|own| Value::Operator(&own.unit));
            report.add(Line::List("u", units.collect()));
            let operators = certificates.iter().map(|own| Value::Operator(&own.operator));
            report.add(Line::List("P", operators.collect()));
        }
        report
    }

    fn keys(&self, found: &TupleAnswer) -> impl Serialize {
        let written = |points: &Vec<[Rational; 2]>| {
            points.iter().map(|point| point.each_ref().map(Rational::to_string)).collect()
        };
        Keys {
            powers: self.powers.keys(),
            point: self.point.as_ref().map(|point| PointKeys(&self.powers.list.names, point)),
            found: self.store(found),
            isolated_points: found.zeros.as_ref().map(|zeros| written(&zeros.isolated)),
            embedded_points: found.zeros.as_ref().map(|zeros| written(&zeros.embedded)),
        }
    }
}
