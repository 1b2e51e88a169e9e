//! The paper's three divisions.

mod dhat;
mod ecart;
mod mora;
mod series;

pub(crate) use dhat::DhatDivider;
pub use dhat::{DhatDivision, DhatStep, divide_dhat};
pub(crate) use ecart::Reducers;
pub use mora::{MoraDivision, MoraReducer, MoraStep, divide_mora};
pub(crate) use mora::{MoraOutcome, mora_outcome};
pub use series::{SeriesDivision, SeriesStep, divide_series};

use crate::algebra::{LocalOrder, Operator, from_big};
use crate::error::{Error, Result};
use crate::kernel::{Int, Integers, Poly, Workspace, to_terms};

fn check_operands(dividend: &Operator, divisors: &[Operator], order: &LocalOrder) -> Result<()> {
    if divisors.iter().any(Operator::is_zero) {
        return Err(Error::invalid("a divisor is zero"));
    }
    order.check_fits(divisors.iter().chain([dividend]))
}

/// The paper's precision bounds count total degree, so they hold for weights 1 only.
fn check_approximation(order: &LocalOrder, precision: u64) -> Result<()> {
    if precision == 0 {
        return Err(Error::invalid("the precision N must be at least 1"));
    }
    if order.weights().iter().any(|&weight| weight != 1) {
        return Err(Error::invalid("the approximate divisions are defined for weights 1 only"));
    }
    Ok(())
}

/// A multiple of the operator, with that multiple of 1 in `part`.
fn with_cofactor(
    operator: &Operator,
    part: u32,
    workspace: &mut Workspace<Integers>,
) -> Result<Poly<Int>> {
    let poly = workspace.import(&to_terms(operator))?;
    workspace.tagged(poly, part, from_big(&operator.cleared().0))
}
