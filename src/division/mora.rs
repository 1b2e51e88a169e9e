//! Mora's division in D\[s\].

use crate::algebra::{LocalOrder, Operator, Polynomial};
use crate::control::Control;
use crate::error::Result;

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

/// Mora's division in D\[s\].
pub fn divide_mora(
    _dividend: &Operator,
    _divisors: &[Operator],
    _order: &LocalOrder,
    _control: &Control,
    _on_step: &mut dyn FnMut(&MoraStep),
) -> Result<MoraDivision> {
    todo!()
}
