//! Annihilators, the methods for b-functions, certificates and strata.

mod answer;
mod events;
mod options;
mod roots;

pub use answer::{Answer, Certificate, Route, Shortcut, Stratum};
pub use events::{Event, LoopStep, Observer, Stage, Verdict};
pub use options::{AnnihilatorAlgorithm, Method, Options, Strategy};
pub use roots::{BFunction, Root};

use crate::algebra::{Operator, Polynomial, Rational};
use crate::control::Control;
use crate::error::Result;

/// The local b-function of f at `point`; coordinates left out are 0.
pub fn local_b_function(
    _f: &Polynomial,
    _point: &[Rational],
    _options: &Options,
    _control: &Control,
    _observer: Observer,
) -> Result<Answer> {
    todo!()
}

/// The global b-function of f.
pub fn global_b_function(
    _f: &Polynomial,
    _options: &Options,
    _control: &Control,
    _observer: Observer,
) -> Result<Answer> {
    todo!()
}

/// Generators of Ann f^s.
pub fn annihilator(
    _f: &Polynomial,
    _algorithm: AnnihilatorAlgorithm,
    _control: &Control,
    _observer: Observer,
) -> Result<Vec<Operator>> {
    todo!()
}

/// The sets on which the local b-function is constant, lowest degree first.
pub fn strata(
    _f: &Polynomial,
    _options: &Options,
    _control: &Control,
    _observer: Observer,
) -> Result<Vec<Stratum>> {
    todo!()
}

impl Certificate {
    /// Whether the identity holds for f and b, with a unit that is non-zero at `point`, or, for
    /// `None`, everywhere.
    pub(crate) fn holds(
        &self,
        _f: &Polynomial,
        _point: Option<&[Rational]>,
        _b: &BFunction,
        _control: &Control,
    ) -> Result<bool> {
        todo!()
    }
}

/// Whether the operator kills f^s. Much faster than `algebra::apply`.
pub(crate) fn annihilates(
    _operator: &Operator,
    _f: &Polynomial,
    _control: &Control,
) -> Result<bool> {
    todo!()
}
