//! `divide`.

use serde::Serialize;

use super::arguments::{Divide, Format};
use super::failure::{Failure, Result};
use super::sheet::{Sheet, json};
use super::supervisor::{Task, supervise};
use super::{input, streams};
use crate::algebra::{LocalOrder, Operator};
use crate::division::{MoraReducer, divide_dhat, divide_mora, divide_series};
use crate::notation::{Labelled, OperatorReading, Printer, read_operators_in};
use crate::session::DivisionKind;

/// That of the paper's examples.
const DEFAULT_PRECISION: u32 = 5;

/// A division, written out.
#[derive(Default, Serialize)]
struct Division {
    kind: &'static str,
    variables: Vec<String>,
    p: String,
    divisors: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<u64>,
    quotients: Vec<String>,
    remainder: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    leftover: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<Step>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Step {
    Series { quotients: Vec<String>, remainder: String, leftover: String },
    Dhat { order: u64, m: u64, bound: u64, quotients: Vec<String>, remainder: String },
    Mora { reducer: String, multiplier: String, kept: bool, remainder: String },
}

pub fn run(arguments: Divide) -> Result<()> {
    let format = arguments.common.format.unwrap_or_default();
    streams::print(supervise(arguments.common.limits, move |task| {
        let read = operands(&arguments)?;
        let derivations = read.operators.iter().any(|operator| operator.order() > 0);
        let mut sheet = Sheet::new(format, &read.names, derivations);
        if let (Some(script), DivisionKind::Series) = (&mut sheet.script, arguments.kind) {
            script.let_derivations_commute();
        }
        let order = arguments.order.read(&read.names)?;
        let division =
            divide(&arguments, &read, Writer { printer: &sheet.printer, order: &order }, task)?;
        Ok(if format == Format::Json {
            json(&division)
        } else {
            division.written(sheet, derivations)
        })
    })?)
}

/// The dividend, and then the divisors.
fn operands(arguments: &Divide) -> Result<OperatorReading> {
    let texts = [&arguments.p].into_iter().chain(&arguments.by).map(|text| input::formula(text));
    let texts = texts.collect::<Result<Vec<_>>>()?;
    let texts: Vec<_> = texts.iter().map(String::as_str).collect();
    let read =
        read_operators_in(&texts, arguments.variables.list()?.as_deref()).map_err(|error| {
            let what =
                if error.input == 0 { "P".to_owned() } else { format!("divisor {}", error.input) };
            Failure::parse(&what, texts[error.input], error)
        })?;
    read.notes.iter().for_each(|note| streams::note(note));
    if arguments.kind == DivisionKind::Mora && arguments.precision.is_some() {
        streams::note("Mora's division is exact, so --precision has no effect");
    }
    Ok(read)
}

/// Writes operators with their leading terms first.
#[derive(Clone, Copy)]
struct Writer<'a> {
    printer: &'a Printer,
    order: &'a LocalOrder,
}

impl Writer<'_> {
    fn one(self, operator: &Operator) -> String {
        self.printer.operator_in(operator, self.order)
    }

    fn all(self, operators: &[Operator]) -> Vec<String> {
        operators.iter().map(|operator| self.one(operator)).collect()
    }
}

fn divide(
    arguments: &Divide,
    read: &OperatorReading,
    write: Writer,
    task: &Task,
) -> Result<Division> {
    let (p, by, order, control) =
        (&read.operators[0], &read.operators[1..], write.order, &task.control);
    let precision = u64::from(arguments.precision.unwrap_or(DEFAULT_PRECISION));
    let (mut trace, mut count) = (Vec::new(), 0);
    let mut record = |step: &dyn Fn() -> Step| {
        count += 1;
        task.reach(format!("the division, after step {count}"));
        trace.extend(arguments.trace.then(step));
    };
    task.reach("the division's first step".to_owned());

    let mut written = Division::default();
    let (quotients, remainder) = match arguments.kind {
        DivisionKind::Series => {
            let division = divide_series(p, by, order, precision, control, &mut |step| {
                record(&|| Step::Series {
                    quotients: write.all(&step.quotients),
                    remainder: write.one(&step.remainder),
                    leftover: write.one(&step.leftover),
                });
            })?;
            written.leftover = Some(write.one(&division.leftover));
            (division.quotients, division.remainder)
        }
        DivisionKind::Dhat => {
            let division = divide_dhat(p, by, order, precision, control, &mut |step| {
                record(&|| Step::Dhat {
                    order: step.order,
                    m: step.loss,
                    bound: step.bound,
                    quotients: write.all(&step.quotients),
                    remainder: write.one(&step.remainder),
                });
            })?;
            (division.quotients, division.remainder)
        }
        DivisionKind::Mora => {
            let division = divide_mora(p, by, order, control, &mut |step| {
                record(&|| Step::Mora {
                    reducer: match step.reducer {
                        MoraReducer::Divisor(i) => format!("G{}", i + 1),
                        MoraReducer::Earlier(k) => format!("R{k}"),
                    },
                    multiplier: write.one(&step.multiplier),
                    kept: step.kept,
                    remainder: write.one(&step.remainder),
                });
            })?;
            written.unit = Some(write.one(&division.unit));
            (division.quotients, division.remainder)
        }
    };
    Ok(Division {
        kind: arguments.kind.key(),
        variables: read.names.variables().to_vec(),
        p: write.one(p),
        divisors: write.all(by),
        precision: (arguments.kind != DivisionKind::Mora).then_some(precision),
        quotients: write.all(&quotients),
        remainder: write.one(&remainder),
        trace: arguments.trace.then_some(trace),
        ..written
    })
}

impl Division {
    fn written(&self, mut sheet: Sheet, derivations: bool) -> String {
        sheet.value("P", &self.p);
        sheet.values("G", &self.divisors);
        for (step, number) in self.trace.iter().flatten().zip(1..) {
            step.write(&mut sheet, number);
        }
        let (left, tail) = match (&self.unit, &self.leftover) {
            (Some(_), _) => ("u P", ""),
            (_, Some(_)) => ("P", " + L"),
            _ => ("P", ""),
        };
        let products: String = (1..=self.divisors.len()).map(|i| format!("Q{i} G{i} + ")).collect();
        let trusted = self.precision.map(|n| format!(", with R right below total degree {n}"));
        sheet.remark(&format!(
            "identity: {left} = {products}R{tail}{}",
            trusted.unwrap_or_default()
        ));
        if derivations && self.leftover.is_some() {
            sheet.remark("in this identity the derivations commute with the variables");
        }
        self.unit.iter().for_each(|unit| sheet.value("u", unit));
        sheet.values("Q", &self.quotients);
        sheet.value("R", &self.remainder);
        self.leftover.iter().for_each(|leftover| sheet.value("L", leftover));
        sheet.finish()
    }
}

impl Step {
    fn write(&self, sheet: &mut Sheet, number: usize) {
        match self {
            Self::Series { quotients, remainder, leftover } => sheet.aside(
                &format!("step {number}"),
                &[("q'", quotients.join(", ")), ("r'", remainder.clone()), ("F", leftover.clone())],
            ),
            Self::Dhat { order, m, bound, quotients, remainder } => sheet.aside(
                &format!("order {order}, M = {m}, Bound = {bound}"),
                &[("Q'", quotients.join(", ")), ("R", remainder.clone())],
            ),
            Self::Mora { reducer, multiplier, kept, remainder } => {
                let kept = if *kept { format!(", keeping R{}", number - 1) } else { String::new() };
                sheet.aside(
                    &format!("step {number}, by {reducer}{kept}"),
                    &[("q", multiplier.clone()), (&format!("R{number}"), remainder.clone())],
                );
            }
        }
    }
}
