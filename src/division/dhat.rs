//! The approximate division in D̂\[s\].

use super::divide_series;
use crate::algebra::{LocalOrder, Operator};
use crate::control::Control;
use crate::error::Result;

/// P = Σ quotients\[i\]·P\[i\] + remainder, exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DhatDivision {
    /// Right in total degree below N − |LE(P\[i\])|.
    pub quotients: Vec<Operator>,
    /// Right in total degree below N.
    pub remainder: Operator,
}

/// The work at one order: a block of the paper's table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DhatStep {
    /// The order k.
    pub order: u64,
    /// The paper's M_k: the precision that this step may cost.
    pub loss: u64,
    /// The paper's Bound as this step begins.
    pub bound: u64,
    /// The part of the remainder that has order k and total degree below the bound.
    pub symbol: Operator,
    /// What this step adds to the quotients.
    pub quotients: Vec<Operator>,
    /// The whole remainder after this step.
    pub remainder: Operator,
}

/// The paper's D̂-approximate-division, with the paper's own precision bound.
///
/// ```
/// use bsato::notation::read_operators;
/// use bsato::{Control, LocalOrder, divide_dhat};
///
/// let operators = read_operators(&["dx^2", "(1+x)*dx+x"])?.operators;
/// let (order, mut bounds) = (LocalOrder::standard(1), Vec::new());
/// divide_dhat(&operators[0], &operators[1..], &order, 5, &Control::new(), &mut |step| {
///     bounds.push(step.bound);
/// })?;
/// assert_eq!(bounds, [9, 6, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn divide_dhat(
    dividend: &Operator,
    divisors: &[Operator],
    order: &LocalOrder,
    precision: u64,
    control: &Control,
    on_step: &mut dyn FnMut(&DhatStep),
) -> Result<DhatDivision> {
    super::check_operands(dividend, divisors, order)?;
    super::check_approximation(order, precision)?;
    let symbols: Vec<_> = divisors.iter().map(Operator::symbol).collect();
    let leads: Vec<_> = divisors.iter().filter_map(|divisor| order.leading_term(divisor)).collect();
    let loss = |k: u64| {
        let losses = leads
            .iter()
            .filter_map(|(m, _)| Some(m.total_degree() + 2 * k.checked_sub(m.order())?));
        losses.max().unwrap_or(0)
    };

    let mut bound = (0..=dividend.order()).map(loss).fold(precision, u64::saturating_add);
    let mut quotients = vec![Operator::zero(dividend.dimension()); divisors.len()];
    let mut remainder = dividend.clone();
    for k in (0..=dividend.order()).rev() {
        control.check()?;
        let symbol = remainder.filtered(|m| m.order() == k && m.total_degree() < bound);
        let series = divide_series(&symbol, &symbols, order, bound, control, &mut |_| {})?;
        for (i, quotient) in series.quotients.iter().enumerate() {
            remainder -= &quotient.times(&divisors[i], control)?;
            quotients[i] += quotient;
        }
        let step = DhatStep {
            order: k,
            loss: loss(k),
            bound,
            symbol,
            quotients: series.quotients,
            remainder,
        };
        on_step(&step);
        bound -= step.loss;
        remainder = step.remainder;
    }
    Ok(DhatDivision { quotients, remainder })
}
