//! `divide`: one of the paper's three divisions.

use clap::Args;
use serde::{Deserialize, Serialize};

use super::contract::{Question, Standing, Work, require};
use super::flags::{Order, Variables, choice};
use super::report::{Algebra, Line, Report, Value};
use super::source::{Mistake, Source};
use super::stored::{Reader, each, keyed};
use super::subject::Subject;
use crate::algebra::{LocalOrder, Operator};
use crate::division::{
    DhatStep, MoraReducer, MoraStep, SeriesStep, divide_dhat, divide_mora, divide_series,
};
use crate::error::Result;
use crate::notation::{Labelled, Names, OperatorReading, Style, labelled, read_operators_in};

/// That of the paper's examples.
const DEFAULT_PRECISION: u32 = 5;

/// One of the paper's three divisions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DivisionKind {
    #[default]
    Series,
    Dhat,
    Mora,
}

labelled!(DivisionKind {
    Series: "series", "approximate division of power series";
    Dhat: "dhat", "approximate division in D-hat";
    Mora: "mora", "Mora's division";
});

pub struct Division {
    kind: DivisionKind,
    dividend: Operator,
    divisors: Vec<Operator>,
    names: Names,
    order: LocalOrder,
    /// `None` for Mora's division, which is exact.
    precision: Option<u32>,
    trace: bool,
    notes: Vec<String>,
}

#[derive(Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arguments {
    /// The dividend, with dx for the derivation by x; - reads it from standard input
    p: String,
    /// A divisor; repeat the flag for more
    #[arg(long, value_name = "G", required = true)]
    by: Vec<String>,
    /// The division: of power series, in D-hat[s], or Mora's in D[s]
    #[arg(long, value_parser = choice::<DivisionKind>(), ignore_case = true)]
    #[serde(with = "keyed")]
    kind: DivisionKind,
    /// For series and dhat, the total degree below which the remainder is right [default: 5]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    precision: Option<u32>,
    /// Show each step
    #[arg(long)]
    #[serde(skip)]
    trace: bool,
    #[command(flatten)]
    #[serde(default)]
    vars: Variables,
    #[command(flatten)]
    #[serde(default)]
    order: Order,
}

/// Of operators, or of their texts.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Parts<T> {
    quotients: Vec<T>,
    remainder: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    leftover: Option<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<T>,
}

#[derive(Clone)]
pub struct Divided {
    parts: Parts<Operator>,
    /// Empty unless it was asked for. A session does not store it.
    trace: Vec<DivisionStep>,
}

#[derive(Clone)]
enum DivisionStep {
    Series(SeriesStep),
    Dhat(DhatStep),
    Mora(MoraStep),
}

#[derive(Serialize)]
struct Keys<'a> {
    kind: &'static str,
    variables: &'a [String],
    p: String,
    divisors: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<u32>,
    #[serde(flatten)]
    parts: Parts<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<StepKeys>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum StepKeys {
    Series { quotients: Vec<String>, remainder: String, leftover: String },
    Dhat { order: u64, m: u64, bound: u64, quotients: Vec<String>, remainder: String },
    Mora { reducer: String, multiplier: String, kept: bool, remainder: String },
}

impl Question for Division {
    const NAME: &str = "divide";
    const TITLE: &str = "Division";
    const ABOUT: &str = "Divide one operator by others, as in the paper";
    const EXAMPLES: &str = "Examples:
  bsato divide x --by 1+x --kind series --precision 5
  bsato divide 'dx^2' --by '(1+x)*dx+x' --kind dhat --trace";
    const ABOUT_F: Option<fn(Subject) -> Self> = None;

    type Arguments = Arguments;
    type Found = Divided;
    type Stored = Parts<String>;

    fn read(arguments: Arguments, source: Source) -> Result<Self, Mistake> {
        let mut texts = vec![source.text(&arguments.p)?];
        texts.extend(each(&arguments.by, |text| source.text(text))?);
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        let reading = read_operators_in(&texts, arguments.vars.list()?.as_deref());
        let OperatorReading { operators: mut divisors, names, mut notes } =
            reading.map_err(|error| {
                let what = if error.input == 0 {
                    "P".to_owned()
                } else {
                    format!("divisor {}", error.input)
                };
                Mistake::parse(&what, texts[error.input], error)
            })?;
        let Arguments { kind, precision, trace, .. } = arguments;
        let is_exact = kind == DivisionKind::Mora;
        if is_exact && precision.is_some() {
            notes.push("Mora's division is exact, so --precision has no effect".into());
        }
        let precision = (!is_exact).then(|| precision.unwrap_or(DEFAULT_PRECISION));
        let (dividend, order) = (divisors.remove(0), arguments.order.read(&names)?);
        Ok(Self { kind, dividend, divisors, names, order, precision, trace, notes })
    }

    fn arguments(&self) -> Arguments {
        Arguments {
            p: self.text(&self.dividend),
            by: self.texts(&self.divisors),
            kind: self.kind,
            precision: self.precision,
            trace: self.trace,
            vars: Variables::of(&self.names),
            order: Order::of(&self.order, &self.names),
        }
    }

    fn subject(&self) -> String {
        format!("{} by {}", self.text(&self.dividend), self.texts(&self.divisors).join("; "))
    }

    fn notes(&self) -> &[String] {
        &self.notes
    }

    fn solve(&self, work: Work, _: &(dyn Fn(Divided) + Sync)) -> Result<Divided> {
        let (p, by, order, control) =
            (&self.dividend, &self.divisors[..], &self.order, work.control);
        let precision = self.precision.map_or(0, u64::from);
        let (mut trace, mut count) = (Vec::new(), 0);
        let mut record = |step: &dyn Fn() -> DivisionStep| {
            count += 1;
            (work.reached)(format!("the division, after step {count}"));
            trace.extend(self.trace.then(step));
        };
        (work.reached)("the division's first step".to_owned());
        let parts = match self.kind {
            DivisionKind::Series => {
                let done = divide_series(p, by, order, precision, control, &mut |step| {
                    record(&|| DivisionStep::Series(step.clone()));
                })?;
                Parts { leftover: Some(done.leftover), ..Parts::of(done.quotients, done.remainder) }
            }
            DivisionKind::Dhat => {
                let done = divide_dhat(p, by, order, precision, control, &mut |step| {
                    record(&|| DivisionStep::Dhat(step.clone()));
                })?;
                Parts::of(done.quotients, done.remainder)
            }
            DivisionKind::Mora => {
                let done = divide_mora(p, by, order, control, &mut |step| {
                    record(&|| DivisionStep::Mora(step.clone()));
                })?;
                Parts { unit: Some(done.unit.into()), ..Parts::of(done.quotients, done.remainder) }
            }
        };
        Ok(Divided { parts, trace })
    }

    fn standing(&self, _: &Divided) -> Standing {
        Standing::Whole
    }

    /// The paper's algorithms leave no choice, so the parts are always the same.
    fn check(&self, stored: &mut Divided, work: Work) -> Result<()> {
        require(stored.parts == self.solve(work, &drop)?.parts, "the division has another result")
    }

    fn store(&self, found: &Divided) -> Parts<String> {
        let Parts { quotients, remainder, leftover, unit } = &found.parts;
        Parts {
            quotients: self.texts(quotients),
            remainder: self.text(remainder),
            leftover: leftover.as_ref().map(|leftover| self.text(leftover)),
            unit: unit.as_ref().map(|unit| self.text(unit)),
        }
    }

    fn restore(&self, stored: &Parts<String>) -> Result<Divided, Mistake> {
        let reader = Reader(&self.names);
        let if_given = |key, text: &Option<String>| {
            text.as_ref().map(|text| reader.operator(key, text)).transpose()
        };
        let parts = Parts {
            quotients: reader.operators("quotients", &stored.quotients)?,
            remainder: reader.operator("remainder", &stored.remainder)?,
            leftover: if_given("leftover", &stored.leftover)?,
            unit: if_given("unit", &stored.unit)?,
        };
        Ok(Divided { parts, trace: Vec::new() })
    }

    fn report<'a>(&'a self, Divided { parts, trace }: &'a Divided) -> Report<'a> {
        let mut operands = self.divisors.iter().chain([&self.dividend]);
        let algebra = match self.kind {
            _ if operands.all(|operator| operator.order() == 0) => Algebra::Polynomials,
            DivisionKind::Series => Algebra::Symbols,
            DivisionKind::Dhat | DivisionKind::Mora => Algebra::Weyl,
        };
        let formula = |label, operator| Line::Formula(label, Value::Ordered(operator, &self.order));
        let mut lines =
            vec![formula("P", &self.dividend), Line::List("G", self.values(&self.divisors))];
        lines.extend(trace.iter().zip(1..).map(|(step, number)| self.aside(step, number)));
        lines.push(Line::Remark(self.identity()));
        if algebra == Algebra::Symbols {
            let remark = "in this identity the derivations commute with the variables";
            lines.push(Line::Remark(remark.into()));
        }
        lines.extend(parts.unit.iter().map(|unit| formula("u", unit)));
        lines.extend([
            Line::List("Q", self.values(&parts.quotients)),
            formula("R", &parts.remainder),
        ]);
        lines.extend(parts.leftover.iter().map(|leftover| formula("L", leftover)));
        Report { names: &self.names, algebra, lines }
    }

    fn keys(&self, found: &Divided) -> impl Serialize {
        Keys {
            kind: self.kind.key(),
            variables: self.names.variables(),
            p: self.text(&self.dividend),
            divisors: self.texts(&self.divisors),
            precision: self.precision,
            parts: self.store(found),
            trace: self
                .trace
                .then(|| found.trace.iter().map(|step| self.step_keys(step)).collect()),
        }
    }
}

impl Parts<Operator> {
    fn of(quotients: Vec<Operator>, remainder: Operator) -> Self {
        Self { quotients, remainder, leftover: None, unit: None }
    }
}

impl Division {
    fn text(&self, operator: &Operator) -> String {
        self.names.printer(Style::Plain).operator_in(operator, &self.order)
    }

    fn texts(&self, operators: &[Operator]) -> Vec<String> {
        operators.iter().map(|operator| self.text(operator)).collect()
    }

    fn values<'a>(&'a self, operators: &'a [Operator]) -> Vec<Value<'a>> {
        operators.iter().map(|operator| Value::Ordered(operator, &self.order)).collect()
    }

    fn identity(&self) -> String {
        let (left, tail) = match self.kind {
            DivisionKind::Series => ("P", " + L"),
            DivisionKind::Dhat => ("P", ""),
            DivisionKind::Mora => ("u P", ""),
        };
        let products: String = (1..=self.divisors.len()).map(|i| format!("Q{i} G{i} + ")).collect();
        let trusted = self.precision.map(|n| format!(", with R right below total degree {n}"));
        format!("identity: {left} = {products}R{tail}{}", trusted.unwrap_or_default())
    }

    fn aside<'a>(&'a self, step: &'a DivisionStep, number: usize) -> Line<'a> {
        let all = |label: &str, operators| (label.to_owned(), self.values(operators));
        let one = |label: &str, operator| all(label, std::slice::from_ref(operator));
        match step {
            DivisionStep::Series(step) => Line::Aside(
                format!("step {number}"),
                vec![
                    all("q'", &step.quotients),
                    one("r'", &step.remainder),
                    one("F", &step.leftover),
                ],
            ),
            DivisionStep::Dhat(step) => Line::Aside(
                format!("order {}, M = {}, Bound = {}", step.order, step.loss, step.bound),
                vec![all("Q'", &step.quotients), one("R", &step.remainder)],
            ),
            DivisionStep::Mora(step) => {
                let kept =
                    if step.kept { format!(", keeping R{}", number - 1) } else { String::new() };
                Line::Aside(
                    format!("step {number}, by {}{kept}", reducer_name(step)),
                    vec![one("q", &step.multiplier), one(&format!("R{number}"), &step.remainder)],
                )
            }
        }
    }

    fn step_keys(&self, step: &DivisionStep) -> StepKeys {
        match step {
            DivisionStep::Series(step) => StepKeys::Series {
                quotients: self.texts(&step.quotients),
                remainder: self.text(&step.remainder),
                leftover: self.text(&step.leftover),
            },
            DivisionStep::Dhat(step) => StepKeys::Dhat {
                order: step.order,
                m: step.loss,
                bound: step.bound,
                quotients: self.texts(&step.quotients),
                remainder: self.text(&step.remainder),
            },
            DivisionStep::Mora(step) => StepKeys::Mora {
                reducer: reducer_name(step),
                multiplier: self.text(&step.multiplier),
                kept: step.kept,
                remainder: self.text(&step.remainder),
            },
        }
    }
}

fn reducer_name(step: &MoraStep) -> String {
    match step.reducer {
        MoraReducer::Divisor(i) => format!("G{}", i + 1),
        MoraReducer::Earlier(k) => format!("R{k}"),
    }
}
