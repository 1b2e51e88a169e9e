//! A report as a document for the screen.

use super::factors::b_function;
use crate::bfunction::Stratum;
use crate::control::Control;
use crate::error::Result;
use crate::notation::write_point;
use crate::question::{Algebra, Line, Place, Report, Value};
use crate::tui::widgets::{Document, Tone, Typesetter};

/// Adds the report to `out`.
pub fn typeset(out: &mut Document, report: &Report, control: &Control) -> Result<()> {
    let mut typesetter = Typesetter::new(out.theme(), report.names, None);
    if report.algebra == Algebra::Symbols {
        typesetter = typesetter.for_series();
    }
    let formula = |out: &mut Document, label: &str, value: &Value| {
        out.label(Tone::Strong, &format!("{label} ="));
        match *value {
            Value::Input(f) => typesetter.write_plainly(out, f, control),
            Value::Operator(operator) => typesetter.write_plainly(out, operator, control),
            Value::Ordered(operator, order) => {
                typesetter.clone().in_order(order).write(out, operator, control)
            }
            Value::Product(product) => {
                out.formula(Tone::Good, typesetter.printer.factors(&product.factors));
                Ok(())
            }
            Value::InS(_) => {
                out.words(Tone::Plain, &value.written(report.names, &typesetter.printer));
                Ok(())
            }
        }
    };
    for line in &report.lines {
        match line {
            Line::Formula(label, value) => formula(out, label, value)?,
            Line::List(label, values) | Line::Ideal { label, generators: values, .. } => {
                for (value, number) in values.iter().zip(1..) {
                    formula(out, &format!("{label}{number}"), value)?;
                }
            }
            Line::BFunction { b, proved } => {
                let (tone, mark) =
                    if *proved { (Tone::Good, "") } else { (Tone::Marked, "unproved: ") };
                out.label(Tone::Strong, &format!("{mark}b({}) =", typesetter.s()));
                b_function(out, &typesetter, tone, b);
            }
            Line::Count { label, count, .. } => {
                _ = out.say(Tone::Plain, &format!("{label}: {count}"))
            }
            Line::Numbers { label, numbers, .. } => {
                let counted = numbers.iter().map(|&(value, count)| match count {
                    1 => typesetter.printer.number(value),
                    _ => format!("{} ({count} times)", typesetter.printer.number(value)),
                });
                out.say(Tone::Strong, &format!("{label}:"));
                out.say(Tone::Good, &counted.collect::<Vec<_>>().join(", "));
            }
            Line::Point(point) => {
                _ = out.say(Tone::Plain, &format!("at {}", write_point(point, report.names)))
            }
            Line::Number { label, value, .. } => {
                out.say(Tone::Strong, &format!("{label}: {}", typesetter.printer.number(value)));
            }
            Line::Jumps(jumps) => {
                for jump in *jumps {
                    control.check()?;
                    let generators = jump.generators.iter().map(|g| typesetter.printer.operator(g));
                    let generators = generators.collect::<Vec<_>>().join(", ");
                    out.label(Tone::Strong, &format!("J({}) =", jump.value));
                    out.words(Tone::Plain, &format!("({generators})"));
                }
            }
            Line::Cases(strata) => cases(out, &typesetter, strata),
            Line::Places(_, all) => {
                for place in all {
                    control.check()?;
                    self::place(out, &typesetter, place);
                }
            }
            Line::Aside(title, lists) => {
                out.say(Tone::Accent, title);
                for (label, values) in lists {
                    values.iter().try_for_each(|value| formula(out, label, value))?;
                }
            }
            Line::Remark(words) => _ = out.say(Tone::Plain, words),
            Line::Warning(words) => _ = out.say(Tone::Marked, words),
        }
    }
    Ok(())
}

pub fn cases(out: &mut Document, typesetter: &Typesetter, strata: &[Stratum]) {
    out.say(Tone::Faint, "Over the complex numbers. (p, q) ≠ 0 means that not both vanish.");
    for stratum in strata {
        out.label(Tone::Strong, &format!("b({}) =", typesetter.s()));
        b_function(out, typesetter, Tone::Good, &stratum.b);
        let conditions = typesetter.printer.conditions(stratum);
        let Some((first, others)) = conditions.split_first() else {
            out.words(Tone::Plain, "everywhere");
            continue;
        };
        out.label(Tone::Faint, " where").words(Tone::Plain, first);
        for condition in others {
            out.piece(Tone::Faint, " and ").words(Tone::Plain, condition);
        }
    }
}

pub fn place(out: &mut Document, typesetter: &Typesetter, place: &Place) {
    out.say(Tone::Accent, &place.name);
    for (index, condition) in place.conditions(&typesetter.printer).iter().enumerate() {
        out.piece(Tone::Faint, if index == 0 { "where" } else { "and" })
            .words(Tone::Plain, condition);
    }
    for remark in &place.remarks {
        out.join(Tone::Plain, ";").words(Tone::Plain, remark);
    }
    if let Some(b) = place.b {
        out.label(Tone::Strong, &format!("b({}) =", typesetter.s()));
        b_function(out, typesetter, Tone::Good, b);
    }
}
