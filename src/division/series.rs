//! The approximate division in K\[\[x\]\].

use crate::algebra::{LocalOrder, Monomial, Operator, Rational};
use crate::control::Control;
use crate::error::Result;

/// f = Σ quotients\[i\]·g\[i\] + remainder + leftover.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SeriesDivision {
    /// Right in total degree below N − |LE(g\[i\])|.
    pub quotients: Vec<Operator>,
    /// Right in total degree below N.
    pub remainder: Operator,
    /// What is still undivided. All its terms have total degree at least N.
    pub leftover: Operator,
}

/// One pass of the loop: a row of the paper's table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SeriesStep {
    /// The paper's q′: what this pass adds to the quotients.
    pub quotients: Vec<Operator>,
    /// The paper's r′: what this pass adds to the remainder.
    pub remainder: Operator,
    /// The paper's F after this pass.
    pub leftover: Operator,
}

/// The paper's K\[\[x\]\]-approximate-division. Any ∂ is read as a commuting ξ.
///
/// ```
/// use bsato::notation::{Style, read_operators};
/// use bsato::{Control, LocalOrder, divide_series};
///
/// let read = read_operators(&["x", "1+x"])?;
/// let (f, divisors, order) = (&read.operators[0], &read.operators[1..], LocalOrder::standard(1));
/// let division = divide_series(f, divisors, &order, 5, &Control::new(), &mut |_| {})?;
/// let printer = read.names.printer(Style::Plain);
/// assert_eq!(printer.operator(&division.quotients[0]), "-x^4+x^3-x^2+x");
/// assert_eq!(printer.operator(&division.leftover), "x^5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn divide_series(
    f: &Operator,
    divisors: &[Operator],
    order: &LocalOrder,
    precision: u64,
    control: &Control,
    on_step: &mut dyn FnMut(&SeriesStep),
) -> Result<SeriesDivision> {
    super::check_operands(f, divisors, order)?;
    super::check_approximation(order, precision)?;
    let leads: Vec<_> = (divisors.iter())
        .filter_map(|g| g.terms().max_by(|a, b| order.compare_as_series(a.0, b.0)))
        .collect();
    let rests: Vec<_> =
        divisors.iter().zip(&leads).map(|(g, lead)| g.filtered(|m| m != lead.0)).collect();

    let zero = Operator::zero(f.dimension());
    let mut division = SeriesDivision {
        quotients: vec![zero.clone(); divisors.len()],
        remainder: zero,
        leftover: f.clone(),
    };
    while division.leftover.terms().any(|(monomial, _)| monomial.total_degree() < precision) {
        let mut step = divide_by_terms(&division.leftover, &leads, control)?;
        for (i, quotient) in step.quotients.iter().enumerate() {
            step.leftover -= &quotient.times_as_symbols(&rests[i], control)?;
            division.quotients[i] += quotient;
        }
        division.remainder += &step.remainder;
        on_step(&step);
        division.leftover = step.leftover;
    }
    Ok(division)
}

/// The paper's mono-div: each term goes to the first leading term that divides it.
fn divide_by_terms(
    f: &Operator,
    leads: &[(&Monomial, &Rational)],
    control: &Control,
) -> Result<SeriesStep> {
    let zero = Operator::zero(f.dimension());
    let mut step = SeriesStep {
        quotients: vec![zero.clone(); leads.len()],
        remainder: zero.clone(),
        leftover: zero,
    };
    for (monomial, coefficient) in f.terms() {
        control.check()?;
        match leads.iter().enumerate().find_map(|(i, lead)| Some((i, monomial.over(lead.0)?))) {
            Some((i, factor)) => step.quotients[i].add_term(factor, coefficient / leads[i].1),
            None => step.remainder.add_term(monomial.clone(), coefficient.clone()),
        }
    }
    Ok(step)
}
