//! The paper's three divisions.

mod dhat;
mod ecart;
mod mora;
mod series;

pub use dhat::{DhatDivision, DhatStep, divide_dhat};
pub(crate) use ecart::Reducers;
pub use mora::{MoraDivision, MoraReducer, MoraStep, divide_mora};
pub use series::{SeriesDivision, SeriesStep, divide_series};

use crate::algebra::{LocalOrder, Operator};
use crate::error::{Error, Result};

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
