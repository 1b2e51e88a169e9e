//! The approximate division in D̂\[s\], order by order as in the paper's table.

use std::sync::Arc;

use super::series;
use super::walkthrough::{Log, Opening, Problem, Walkthrough, Writer};
use crate::algebra::Operator;
use crate::division::{DhatStep, divide_dhat};
use crate::error::Result;
use crate::question::Work;
use crate::tui::widgets::Tone;

pub fn walkthrough(problem: &Problem, work: Work) -> Result<Walkthrough> {
    let (writer, mut steps) = (Writer::new(problem, work), Log::<DhatStep>::new());
    let (n, order) = (problem.precision, &problem.typesetter.order);
    let division =
        divide_dhat(&problem.dividend, &problem.divisors, order, n, work.control, &mut |step| {
            steps.push(step, &step.remainder, &step.quotients, work);
        })?;

    let first_bound = steps.kept.first().map_or(n, |step| step.bound);
    let mut page = writer.page(&format!(
        "Moving ∂ past x lowers degrees, so the step at order k can cost M_k of precision. To end at N = {n}, Bound starts at N + Σ M_k = {first_bound}."
    ));
    writer.operands(&mut page)?;
    let cells = ["start", "", &first_bound.to_string(), "", "", &writer.cell(&problem.dividend)];
    let mut rows = vec![(cells.map(String::from).to_vec(), page)];

    let symbols = writer.typesetter.clone().for_series();
    for step in &steps.kept {
        let (k, bound, left) = (step.order, step.bound, step.bound - step.loss);
        let mut page = writer.page(&format!(
            "The part r of order {k} goes through K[[x]]-approximate-division below degree {bound}, and R loses Q′ times the divisors. Bound falls by M_{k} = {} to {left}.",
            step.loss
        ));
        page.label(Tone::Strong, "r =");
        symbols.write(&mut page, &step.symbol, work.control)?;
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
        "After {}, {} = {} + R exactly. Terms before the bar ┊ are those of the infinite division; the tail after it is not to be trusted.",
        steps.told(),
        problem.name,
        writer.combination("Q")
    ));
    let writer = writer.in_full();
    writer.line(&mut page, "R", &division.remainder, Some(n))?;
    writer.quotients(&mut page, "Q", &division.quotients, Some(n))?;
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
    let title = format!("D̂-approximate-division of {}, N = {n}", problem.name);
    let mut walkthrough = Walkthrough::of_division(title, columns, rows);
    let divisors: Arc<Vec<_>> = Arc::new(problem.divisors.iter().map(Operator::symbol).collect());
    for (row, step) in walkthrough.rows[1..].iter_mut().zip(steps.kept) {
        row.title = format!("Order k = {}", step.order);
        row.opening = (!step.symbol.is_zero()).then(|| of_symbols(problem, step, divisors.clone()));
    }
    Ok(walkthrough)
}

/// Line 8 of the paper's algorithm.
fn of_symbols(problem: &Problem, step: DhatStep, divisors: Arc<Vec<Operator>>) -> Opening {
    let (dividend, precision) = (step.symbol, step.bound);
    let typesetter = problem.typesetter.clone().for_series();
    Opening::new("the division of r as a series", move |work| {
        let (dividend, divisors, typesetter) =
            (dividend.clone(), divisors.to_vec(), typesetter.clone());
        let problem =
            Problem { dividend, divisors, precision, typesetter, name: "F0".into(), letter: "g" };
        series::walkthrough(&problem, work)
    })
}
