//! The approximate division in D̂\[s\], order by order as in the paper's table.

use super::walkthrough::{Steps, Walkthrough, Writer};
use crate::division::{DhatStep, divide_dhat};
use crate::error::Result;
use crate::tui::widgets::Tone;

pub fn walkthrough(writer: &Writer) -> Result<Walkthrough> {
    let (problem, mut steps) = (writer.problem, Steps::<DhatStep>::new());
    let (n, order) = (problem.precision, &problem.typesetter.order);
    let division =
        divide_dhat(&problem.dividend, &problem.divisors, order, n, writer.control, &mut |step| {
            steps.push(step);
        })?;

    let first_bound = steps.kept.first().map_or(n, |step| step.bound);
    let mut page = writer.page(&format!(
        "Moving ∂ past x lowers degrees, so the step at order k can cost M_k of precision. To end at N = {n}, Bound starts at N + Σ M_k = {first_bound}."
    ));
    writer.operands(&mut page)?;
    let cells = ["start", "", &first_bound.to_string(), "", "", &writer.cell(&problem.dividend)];
    let mut rows = vec![(cells.map(String::from).to_vec(), page)];

    let symbols = problem.typesetter.clone().for_series();
    for step in &steps.kept {
        let (k, bound, left) = (step.order, step.bound, step.bound - step.loss);
        let mut page = writer.page(&format!(
            "The part r of order {k} is divided as a series below degree {bound}, and R loses Q′ times the divisors. Bound falls by M_{k} = {} to {left}.",
            step.loss
        ));
        page.label(Tone::Strong, "r =");
        symbols.write(&mut page, &step.symbol, writer.control)?;
        writer.quotients(&mut page, "Q′", &step.quotients, Some(bound))?;
        writer.line(&mut page, "R", &step.remainder, Some(left))?;
        let numbers = [k, step.loss, bound].map(|number| number.to_string());
        let operators = [
            symbols.cell(&step.symbol),
            writer.cells(&step.quotients),
            problem.typesetter.trusted_cell(&step.remainder, left),
        ];
        rows.push(([numbers, operators].concat(), page));
    }

    let mut page = writer.page(&format!(
        "After {}, P = {} + R exactly. Terms before the bar ┊ are those of the infinite division; the tail after it is not to be trusted.",
        steps.told(),
        writer.combination("Q")
    ));
    writer.quotients(&mut page, "Q", &division.quotients, Some(n))?;
    writer.line(&mut page, "R", &division.remainder, Some(n))?;
    let cells = [
        "end",
        "",
        &n.to_string(),
        "",
        &writer.cells(&division.quotients),
        &problem.typesetter.trusted_cell(&division.remainder, n),
    ];
    rows.push((cells.map(String::from).to_vec(), page));
    let columns =
        &[("k", 0), ("M_k", 0), ("Bound", 0), ("r", 2), ("quotient Q′", 4), ("remainder R", 4)];
    Ok(Walkthrough {
        title: format!("Division in D̂, N = {n}"),
        is_approximate: true,
        columns,
        rows,
    })
}
