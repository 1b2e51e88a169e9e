//! Mora's division, one cancelled leading term to a row.

use super::walkthrough::{Steps, Walkthrough, Writer};
use crate::algebra::Operator;
use crate::division::{MoraReducer, MoraStep, divide_mora};
use crate::error::Result;

pub fn walkthrough(writer: &Writer) -> Result<Walkthrough> {
    let (problem, mut steps) = (writer.problem, Steps::<MoraStep>::new());
    let order = &problem.typesetter.order;
    let division =
        divide_mora(&problem.dividend, &problem.divisors, order, writer.control, &mut |step| {
            steps.push(step);
        })?;

    let row = |name: &str, reducer: &str, multiplier: &str, remainder: &Operator| {
        [name, reducer, multiplier, &order.ecart(remainder).to_string(), &writer.cell(remainder)]
            .map(String::from)
            .to_vec()
    };
    let mut page = writer.page(
        "Mora's division ends, because earlier remainders may serve as divisors too, starting with R0 = P. The price is a unit u in front of P.",
    );
    writer.operands(&mut page)?;
    let mut rows = vec![(row("start", "", "", &problem.dividend), page)];

    let after = |count: usize| {
        count.checked_sub(1).map_or(&problem.dividend, |last| &steps.kept[last].remainder)
    };
    for (before, step) in steps.kept.iter().enumerate() {
        let (reducer, operator, remark) = match step.reducer {
            MoraReducer::Divisor(index) => {
                (format!("P{}", index + 1), &problem.divisors[index], "")
            }
            MoraReducer::Earlier(index) => (
                format!("R{index}"),
                after(index),
                " That is an earlier remainder, so the unit changes.",
            ),
        };
        let kept = if step.kept {
            format!(" R{before} has the lower écart, and is kept as a divisor.")
        } else {
            String::new()
        };
        let multiplier = writer.cell(&step.multiplier);
        let mut page = writer.page(&format!("The leading term of R{before} is cancelled by {multiplier} times {reducer}.{remark}{kept}"));
        writer.led(&mut page, &format!("R{before}"), after(before))?;
        writer.led(&mut page, &reducer, operator)?;
        writer.led(&mut page, &format!("R{}", before + 1), &step.remainder)?;
        rows.push((row(&(before + 1).to_string(), &reducer, &multiplier, &step.remainder), page));
    }

    let meaning = match division.remainder.is_zero() {
        true => "R is 0, so near the origin P lies in the ideal of the divisors.",
        false => "No divisor's leading term divides that of R; its tail is not reduced.",
    };
    let mut page = writer.page(&format!(
        "After {}, u·P = {} + R exactly. {meaning}",
        steps.told(),
        writer.combination("Q")
    ));
    writer.line(&mut page, "u", &division.unit, None)?;
    writer.led(&mut page, "R", &division.remainder)?;
    writer.quotients(&mut page, "Q", &division.quotients, None)?;
    rows.push((row("end", "", "", &division.remainder), page));
    let columns = &[("step", 0), ("by", 0), ("times", 1), ("écart", 0), ("remainder R", 3)];
    Ok(Walkthrough { title: "Mora's division".into(), is_approximate: false, columns, rows })
}
