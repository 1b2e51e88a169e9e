//! Isolated singularities, through the Brieskorn lattice.
//!
//! By Malgrange's theorem, b(s)/(s + 1) is the minimal polynomial of −∂ₜt on the saturation of the
//! lattice, modulo t or, equally, modulo τ = ∂ₜ⁻¹.

mod closed_form;
mod connection;
mod milnor;
mod saturation;
mod semi_quasihomogeneous;

pub use milnor::Refusal;

use super::weights::{Weights, support};
use super::{Answer, BFunction, Route, Shortcut};
use crate::algebra::Polynomial;
use crate::control::Watch;
use crate::error::Result;
use connection::Connection;
use milnor::Jacobian;
use saturation::Window;

/// The first precision that can show a saturation that is larger than the lattice.
const FIRST_PRECISION: usize = 3;

/// f must vanish at the origin, with all its partials. `None` if that point is not isolated.
pub fn isolated_singularity(
    f: &Polynomial,
    refusal: Refusal,
    watch: Watch,
) -> Result<Option<Answer>> {
    let jacobian =
        Jacobian::new(f, Weights::homogenising(f).unwrap_or_else(|| Weights::principal(f)))?;
    let initial = jacobian.weights.initial_form(f);
    let is_graded = initial.term_count() == f.term_count();
    let principal = Jacobian::new(&initial, Weights::new(jacobian.weights.of_x.clone(), &initial))?;
    if principal.socle_estimate(if is_graded { refusal } else { Refusal::Likely }, watch)?.is_some()
    {
        let (weights, top) = (&principal.weights, closed_form::top_degree(&principal.weights));
        // A change of coordinates removes terms above the Milnor algebra (Arnold's normal form).
        if support(f)
            .map(|exponents| weights.weigh(exponents))
            .all(|degree| degree == weights.degree || degree > top)
        {
            let (reduced, milnor_number) = closed_form::from_weights(weights, watch.control)?;
            return Ok(Some(answer(reduced, milnor_number).using(Shortcut::WeightedHomogeneous)));
        }
        let (reduced, milnor_number) =
            semi_quasihomogeneous::reduced_b_function(&jacobian, weights, watch)?;
        return Ok(Some(answer(reduced, Some(milnor_number))));
    }
    if is_graded {
        return Ok(None);
    }
    jacobian
        .socle_estimate(refusal, watch)?
        .map(|estimate| in_general(&jacobian, estimate, watch))
        .transpose()
}

fn in_general(jacobian: &Jacobian, socle_estimate: u64, watch: Watch) -> Result<Answer> {
    // The saturation has poles of order below the number of variables, so this ends.
    let mut precision = FIRST_PRECISION;
    loop {
        let connection = Connection::new(jacobian, socle_estimate, |_| precision, watch)?;
        let highest = connection.columns.last().map_or(0, |column| column.degree);
        let window = Window::new(&connection, precision, highest + 1)?;
        if let Some(poles) = window.polar_parts(watch)? {
            return Ok(answer(
                window.minimal_polynomial(&poles, watch)?,
                Some(connection.columns.len() as u64),
            ));
        }
        precision += 1;
    }
}

fn answer(reduced: BFunction, milnor_number: Option<u64>) -> Answer {
    Answer { milnor_number, ..Answer::new(reduced.unreduced(), Route::Lattice) }
}
