//! Isolated singularities, through the Brieskorn lattice.
//!
//! By Malgrange's theorem, b(s)/(s + 1) is the minimal polynomial of −∂ₜt on the saturation of the
//! lattice, modulo t or, equally, modulo τ = ∂ₜ⁻¹.

mod closed_form;
mod connection;
mod milnor;
mod saturation;

pub use milnor::Refusal;

use super::weights::Weights;
use super::{Answer, Route, Shortcut};
use crate::algebra::Polynomial;
use crate::control::Watch;
use crate::error::Result;
use connection::Connection;
use milnor::Jacobian;

/// The first precision that can show a saturation that is larger than the lattice.
const FIRST_PRECISION: usize = 3;

/// f must vanish at the origin, with all its partials. `None` if that point is not isolated.
pub fn isolated_singularity(
    f: &Polynomial,
    refusal: Refusal,
    watch: Watch,
) -> Result<Option<Answer>> {
    let homogenising = Weights::homogenising(f);
    let is_graded = homogenising.is_some();
    let jacobian = Jacobian::new(f, homogenising.unwrap_or_else(|| Weights::principal(f)))?;
    let Some(socle_degree) = jacobian.socle_estimate(refusal, watch)? else { return Ok(None) };
    if is_graded {
        let (reduced, milnor_number) = closed_form::from_weights(&jacobian.weights, watch.control)?;
        let answer = Answer { milnor_number, ..Answer::new(reduced.unreduced(), Route::Lattice) };
        return Ok(Some(answer.using(Shortcut::WeightedHomogeneous)));
    }
    // The saturation has poles of order below the number of variables, so this ends.
    let mut precision = FIRST_PRECISION;
    loop {
        let connection = Connection::new(&jacobian, socle_degree, precision, watch)?;
        if let Some(reduced) = saturation::reduced_b_function(&connection, watch)? {
            let milnor_number = Some(connection.columns.len() as u64);
            return Ok(Some(Answer {
                milnor_number,
                ..Answer::new(reduced.unreduced(), Route::Lattice)
            }));
        }
        precision += 1;
    }
}
