//! Mora's division, one cancelled leading term to a row.

use super::walkthrough::{Log, Problem, Walkthrough, Writer};
use crate::algebra::Operator;
use crate::division::{MoraReducer, MoraStep, divide_mora};
use crate::error::Result;
use crate::question::Work;
use crate::tui::widgets::{Tone, glossary};

pub fn walkthrough(problem: &Problem, work: Work) -> Result<Walkthrough> {
    let (writer, mut steps) = (Writer::new(problem, work), Log::<MoraStep>::new());
    let order = &problem.typesetter.order;
    let division =
        divide_mora(&problem.dividend, &problem.divisors, order, work.control, &mut |step| {
            steps.push(step, &step.remainder, &[], work);
        })?;

    let row = |name: &str, reducer: &str, multiplier: &str, remainder: &Operator| {
        [name, reducer, multiplier, &order.ecart(remainder).to_string(), &writer.cell(remainder)]
            .map(String::from)
            .to_vec()
    };
    let name = &problem.name;
    let mut page = writer.page(&format!(
        "Mora's division ends, because earlier remainders may serve as divisors too, starting with R0 = {name}. The price is a unit u in front of {name}."
    ));
    page.say(Tone::Faint, glossary::ECART);
    writer.operands(&mut page)?;
    let mut rows = vec![(row("start", "", "", &problem.dividend), page)];

    let after = |count: usize| {
        count.checked_sub(1).map_or(&problem.dividend, |last| &steps.kept[last].remainder)
    };
    for (before, step) in steps.kept.iter().enumerate() {
        let (reducer, operator, remark) = match step.reducer {
            MoraReducer::Divisor(index) => {
                (writer.divisor_name(index), &problem.divisors[index], "")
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
        true => format!("R is 0, so near the origin {name} lies in the ideal of the divisors."),
        false => "No divisor's leading term divides that of R; its tail is not reduced.".into(),
    };
    let mut page = writer.page(&format!(
        "After {}, u·{name} = {} + R exactly. {meaning}",
        steps.told(),
        writer.combination("Q")
    ));
    let full = Writer::new(problem, work).in_full();
    full.line(&mut page, "u", &division.unit, None)?;
    full.led(&mut page, "R", &division.remainder)?;
    full.quotients(&mut page, "Q", &division.quotients, None)?;
    rows.push((row("end", "", "", &division.remainder), page));
    let columns = &[("step", 0), ("by", 0), ("times", 1), ("écart", 0), ("remainder R", 3)];
    let title = format!("Mora's division of {name}");
    Ok(Walkthrough { is_approximate: false, ..Walkthrough::of_division(title, columns, rows) })
}
