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
    let weights = Weights::homogenising(f).unwrap_or_else(|| Weights::principal(f));
    if let Some(initial) = closed_form::equivalent_initial_form(f, &weights) {
        let jacobian = Jacobian::new(&initial, Weights::new(weights.of_x.clone(), &initial))?;
        let is_whole = initial.term_count() == f.term_count();
        if jacobian
            .socle_estimate(if is_whole { refusal } else { Refusal::Likely }, watch)?
            .is_some()
        {
            let (reduced, milnor_number) =
                closed_form::from_weights(&jacobian.weights, watch.control)?;
            let answer =
                Answer { milnor_number, ..Answer::new(reduced.unreduced(), Route::Lattice) };
            return Ok(Some(answer.using(Shortcut::WeightedHomogeneous)));
        } else if is_whole {
            return Ok(None);
        }
    }
    let jacobian = Jacobian::new(f, weights)?;
    let Some(socle_degree) = jacobian.socle_estimate(refusal, watch)? else { return Ok(None) };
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
