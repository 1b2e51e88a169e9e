//! The Brieskorn lattice of an isolated singularity, or of any plane curve.
//!
//! By Malgrange's theorem, b(s)/(s + 1) is the minimal polynomial of −∂ₜt on the saturation of the
//! lattice, modulo t or, equally, modulo τ = ∂ₜ⁻¹.

mod branches;
mod closed_form;
mod conjugates;
mod connection;
mod curve;
mod curve_module;
mod functionals;
mod isolated;
mod milnor;
mod saturation;
mod semi_quasihomogeneous;
mod tjurina;

pub use closed_form::poincare_series;
pub use conjugates::tjurina_number_on_orbit;
pub use curve::NonReducedCurve;
pub use functionals::{Functionals, Saturation};
pub use isolated::Isolated;
pub use milnor::Refusal;
pub use tjurina::tjurina_number;

use crate::algebra::BFunction;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::Domain;

/// A germ whose b-function is read off a lattice.
pub trait Lattice {
    /// 0 where there is a closed form.
    fn rank_estimate(&self) -> f64;

    /// Proved over the integers; modulo a prime it is only likely.
    fn read(&self, domain: impl Domain, watch: Watch) -> Result<Reading>;
}

pub struct Reading {
    pub b: BFunction,
    pub milnor_number: Option<u64>,
    pub source: Source,
}

/// What the roots were read from.
pub enum Source {
    Weights,
    Saturation,
    /// The saturation, and the monodromy along the multiple branches.
    NonReducedCurve,
}
