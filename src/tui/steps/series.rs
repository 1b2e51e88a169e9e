//! The approximate division of power series, laid out as in the paper's table.

use super::walkthrough::{Log, Problem, Walkthrough, Writer};
use crate::algebra::Operator;
use crate::division::divide_series;
use crate::error::Result;
use crate::question::Work;

pub fn walkthrough(problem: &Problem, work: Work) -> Result<Walkthrough> {
    let (writer, mut steps) = (Writer::new(problem, work), Log::new());
    let (n, order) = (problem.precision, &problem.typesetter.order);
    let division =
        divide_series(&problem.dividend, &problem.divisors, order, n, work.control, &mut |step| {
            steps.push(step, &step.leftover, &step.quotients, work)
        })?;

    let mut remainder = Operator::zero(problem.dividend.dimension());
    let mut quotients = vec![remainder.clone(); problem.divisors.len()];
    let row = |name: &str,
               added: [String; 2],
               quotients: &[Operator],
               remainder: &Operator,
               leftover: &Operator| {
        let totals = [writer.cells(quotients), writer.cell(remainder), writer.cell(leftover)];
        [name.to_owned()].into_iter().chain(added).chain(totals).collect::<Vec<_>>()
    };
    let mut page = writer.page(&format!(
        "In a power series the term of lowest degree leads. Each step is a mono-div: it divides the leftover F by the [leading terms] alone. That goes on until F has no term of degree below N = {n}."
    ));
    writer.operands(&mut page)?;
    let mut rows =
        vec![(row("start", Default::default(), &quotients, &remainder, &problem.dividend), page)];

    for (step, number) in steps.kept.iter().zip(1..) {
        quotients.iter_mut().zip(&step.quotients).for_each(|(total, added)| *total += added);
        remainder += &step.remainder;
        let reached = step.leftover.terms().map(|(monomial, _)| monomial.total_degree()).min();
        let mut page = writer.page(&match reached {
            Some(degree) => format!("mono-div took the terms that a leading term divides to q′, the others to r′. The divisors' further terms make the new F, which starts in degree {degree}."),
            None => "mono-div took the terms that a leading term divides to q′, the others to r′. Nothing is left over, so the division is exact.".into(),
        });
        writer.quotients(&mut page, "q", &quotients, reached)?;
        writer.line(&mut page, "r", &remainder, reached)?;
        writer.line(&mut page, "F", &step.leftover, None)?;
        let added = [writer.cells(&step.quotients), writer.cell(&step.remainder)];
        rows.push((row(&number.to_string(), added, &quotients, &remainder, &step.leftover), page));
    }

    let mut page = writer.page(&format!(
        "After {}, {} = {} + r + F. Terms before a bar ┊ are those of the infinite division; any after it may still change.",
        steps.told(),
        problem.name,
        writer.combination("q")
    ));
    let trusted = (!division.leftover.is_zero()).then_some(n);
    let full = Writer::new(problem, work).in_full();
    full.quotients(&mut page, "q", &division.quotients, trusted)?;
    full.line(&mut page, "r", &division.remainder, trusted)?;
    full.line(&mut page, "F", &division.leftover, None)?;
    rows.push((
        row(
            "end",
            Default::default(),
            &division.quotients,
            &division.remainder,
            &division.leftover,
        ),
        page,
    ));
    let columns = &[
        ("step", 0),
        ("q′", 2),
        ("r′", 2),
        ("quotient q", 5),
        ("remainder r", 3),
        ("leftover F", 3),
    ];
    let title = format!("K[[x]]-approximate-division of {}, N = {n}", problem.name);
    Ok(Walkthrough::of_division(title, columns, rows))
}
