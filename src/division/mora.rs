//! Mora's division in D\[s\].

use super::{Reducers, with_cofactor};
use crate::algebra::{LocalOrder, Monomial, Operator, Polynomial, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Int, Integers, Poly, Ring, Terms, Workspace, to_monic, to_operator};

/// unit·P = Σ quotients\[i\]·P\[i\] + remainder, exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MoraDivision {
    /// A polynomial whose value at the origin is 1.
    pub unit: Polynomial,
    /// No quotient times its divisor has a leading monomial above that of P.
    pub quotients: Vec<Operator>,
    /// Zero, or led by a monomial that no leading monomial of a divisor divides.
    pub remainder: Operator,
}

/// What one step of Mora's division reduces by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoraReducer {
    /// The divisor with this index.
    Divisor(usize),
    /// The remainder as it stood after this many steps; 0 is P itself.
    Earlier(usize),
}

/// One cancellation of a leading term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MoraStep {
    /// What was subtracted, `multiplier` times over.
    pub reducer: MoraReducer,
    /// A single term.
    pub multiplier: Operator,
    /// Whether the remainder before this step was kept as a reducer, its écart being the lower.
    pub kept: bool,
    /// The remainder after this step.
    pub remainder: Operator,
}

/// The part that holds the unit. The quotients follow it.
const UNIT: u32 = 1;

/// Mora's division in D\[s\], after Granger, Oaku and Takayama.
///
/// ```
/// use bsato::notation::{Style, read_operators};
/// use bsato::{Control, LocalOrder, divide_mora};
///
/// let read = read_operators(&["x*dx", "x+x^2"])?;
/// let (p, divisors) = (&read.operators[0], &read.operators[1..]);
/// let division = divide_mora(p, divisors, &LocalOrder::standard(1), &Control::new(), &mut |_| {})?;
/// let printer = read.names.printer(Style::Plain);
/// assert_eq!(printer.operator(&division.unit), "x+1");
/// assert_eq!(printer.operator(&division.remainder), "-2*x-1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn divide_mora(
    dividend: &Operator,
    divisors: &[Operator],
    order: &LocalOrder,
    control: &Control,
    on_step: &mut dyn FnMut(&MoraStep),
) -> Result<MoraDivision> {
    super::check_operands(dividend, divisors, order)?;
    let mut workspace = Workspace::new(Ring::local(order), Integers, control);
    let mut reducers = Reducers::default();
    for (part, divisor) in (UNIT + 1..).zip(divisors) {
        reducers.store(with_cofactor(divisor, part, &mut workspace)?, &mut workspace);
    }
    let mut division = with_cofactor(dividend, UNIT, &mut workspace)?;
    let part = |division: &Poly<Int>, workspace: &Workspace<Integers>, part| {
        let scale = &workspace.export_part(division, UNIT)[0].coefficient;
        to_operator(dividend.dimension(), &workspace.export_part(division, part), scale, control)
    };

    let mut known: Vec<_> = (0..)
        .map(MoraReducer::Divisor)
        .zip(divisors.iter().map(|g| leading_term(g, order)))
        .collect();
    let mut remainder = dividend.clone();
    for count in 0.. {
        let Some(choice) = reducers.step(&mut division, &mut workspace)? else { break };
        let (lead, (reducer, reducer_lead)) =
            (leading_term(&remainder, order), &known[choice.element]);
        let factor = lead.0.over(&reducer_lead.0).expect("the kernel chose a reducer that divides");
        let multiplier = Operator::term(factor, &lead.1 / &reducer_lead.1);
        let step = MoraStep {
            reducer: *reducer,
            multiplier,
            kept: choice.keeps_remainder,
            remainder: part(&division, &workspace, 0)?,
        };
        on_step(&step);
        known.extend(choice.keeps_remainder.then_some((MoraReducer::Earlier(count), lead)));
        remainder = step.remainder;
    }
    let unit = Polynomial::new(part(&division, &workspace, UNIT)?)
        .expect("only x's multiply an earlier remainder");
    let quotients =
        (UNIT + 1..).take(divisors.len()).map(|k| part(&division, &workspace, k).map(|q| -q));
    Ok(MoraDivision { unit, quotients: quotients.collect::<Result<_>>()?, remainder })
}

/// How Mora's division of an operator P ended.
pub enum MoraOutcome {
    /// This unit times P lies in the ideal of the divisors.
    Zero(Polynomial),
    /// It is monic.
    Remainder(Operator),
}

/// [`divide_mora`] without the quotients. `may_go_on` gets the length of each remainder,
/// and ends the division with `None` by saying no.
pub fn mora_outcome(
    dividend: &Operator,
    divisors: &[Terms<Int>],
    order: &LocalOrder,
    control: &Control,
    mut may_go_on: impl FnMut(usize) -> bool,
) -> Result<Option<MoraOutcome>> {
    let mut workspace = Workspace::new(Ring::local(order), Integers, control);
    let mut reducers = Reducers::default();
    for divisor in divisors {
        reducers.store(workspace.import(divisor)?, &mut workspace);
    }
    let mut remainder = with_cofactor(dividend, UNIT, &mut workspace)?;
    while reducers.step(&mut remainder, &mut workspace)?.is_some() {
        if !may_go_on(remainder.len()) {
            return Ok(None);
        }
    }
    let part =
        |part| to_monic(dividend.dimension(), &workspace.export_part(&remainder, part), control);
    Ok(match remainder.has_value(&workspace.monomials) {
        true => Some(MoraOutcome::Remainder(part(0)?)),
        false => Polynomial::new(part(UNIT)?).map(MoraOutcome::Zero),
    })
}

fn leading_term(operator: &Operator, order: &LocalOrder) -> (Monomial, Rational) {
    let (monomial, coefficient) =
        order.leading_term(operator).expect("zero neither divides nor is reduced");
    (monomial.clone(), coefficient.clone())
}
