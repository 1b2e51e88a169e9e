//! The approximate division in D̂\[s\].

use super::{divide_series, with_cofactor};
use crate::algebra::{LocalOrder, Operator};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Divisors, Fate, Integers, Ring, Seed, Workspace, to_operator, to_terms};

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
    let bounds = bounds(dividend, divisors, order, precision);
    let mut quotients = vec![Operator::zero(dividend.dimension()); divisors.len()];
    let mut remainder = dividend.clone();
    for Bound { order: k, loss, bound } in bounds {
        control.check()?;
        let symbol = remainder.filtered(|m| m.order() == k && m.total_degree() < bound);
        let series = divide_series(&symbol, &symbols, order, bound, control, &mut |_| {})?;
        for (i, quotient) in series.quotients.iter().enumerate() {
            remainder -= &quotient.times(&divisors[i], control)?;
            quotients[i] += quotient;
        }
        let step =
            DhatStep { order: k, loss, bound, symbol, quotients: series.quotients, remainder };
        on_step(&step);
        remainder = step.remainder;
    }
    Ok(DhatDivision { quotients, remainder })
}

/// [`divide_dhat`] by one list of divisors G, on the kernel's integers.
pub struct DhatDivider<'a> {
    divisors: &'a [Operator],
    order: &'a LocalOrder,
    workspace: Workspace<'a, Integers>,
    leads: Divisors,
}

impl<'a> DhatDivider<'a> {
    pub fn new(
        divisors: &'a [Operator],
        order: &'a LocalOrder,
        control: &'a Control,
    ) -> Result<Self> {
        let mut workspace = Workspace::new(Ring::local(order), Integers, control);
        let mut leads = Divisors::default();
        for (rank, divisor) in (0..).zip(divisors) {
            let divisor = workspace.import(&to_terms(divisor))?;
            let lead = divisor.lead();
            leads.add(workspace.store(divisor), lead, rank);
        }
        Ok(Self { divisors, order, workspace, leads })
    }

    /// The paper's NF(P, G, <, N): the terms of the remainder that have total degree below N.
    ///
    /// The quotients are not written down, nor are the terms past the Bound, which no later step reads.
    pub fn normal_form(&mut self, dividend: &Operator, precision: u64) -> Result<Operator> {
        const SCALE: u32 = 1;
        let Self { divisors, order, workspace, leads } = self;
        let mut remainder = with_cofactor(dividend, SCALE, workspace)?;
        for Bound { order: k, bound, .. } in bounds(dividend, divisors, order, precision) {
            remainder = workspace.reduce(Seed::Poly(&remainder), |monomials, id| {
                match monomials.part(id) == 0 && monomials.level(id) == k {
                    true if monomials.degree(id) + k < bound => leads.fate(monomials, id),
                    true => Fate::Drop,
                    false => Fate::Keep,
                }
            })?;
        }
        let scale = &workspace.export_part(&remainder, SCALE)[0].coefficient;
        let mut terms = workspace.export_part(&remainder, 0);
        terms.retain(|term| term.exponents.iter().map(|&e| u64::from(e)).sum::<u64>() < precision);
        to_operator(dividend.dimension(), &terms, scale, workspace.control)
    }
}

/// The paper's Bound as the step at one order k begins, and the M_k by which it then falls.
struct Bound {
    order: u64,
    loss: u64,
    bound: u64,
}

/// Lines 3 to 5 and 12 of the paper's algorithm, from the highest order down.
///
/// The paper has weights 1. With others the degree is the weighted one: moving a ∂ past an x then
/// costs at most 1 + w for the largest weight w, and a total degree below N is a degree below w·N.
fn bounds(
    dividend: &Operator,
    divisors: &[Operator],
    order: &LocalOrder,
    precision: u64,
) -> impl Iterator<Item = Bound> + use<> {
    let heaviest = u64::from(order.weights().iter().copied().max().unwrap_or(1));
    let leads = divisors.iter().filter_map(|divisor| order.leading_term(divisor));
    let leads: Vec<_> = leads.map(|(m, _)| (m.order(), order.x_degree(m) + m.order())).collect();
    let loss = move |k: u64| {
        let losses = leads.iter().filter(|&&(order, _)| order <= k);
        losses.map(|&(order, degree)| degree + (1 + heaviest) * (k - order)).max().unwrap_or(0)
    };
    let orders = 0..=dividend.order();
    let mut left =
        orders.clone().map(&loss).fold(heaviest.saturating_mul(precision), u64::saturating_add);
    orders.rev().map(move |k| {
        let step = Bound { order: k, loss: loss(k), bound: left };
        left -= step.loss;
        step
    })
}
