//! Isolated singularities, through the Brieskorn lattice.
//!
//! By Malgrange's theorem, b(s)/(s + 1) is the minimal polynomial of −∂ₜt on the saturation of the
//! lattice, modulo t or, equally, modulo τ = ∂ₜ⁻¹.

mod branches;
mod closed_form;
mod connection;
mod curve;
mod curve_module;
mod milnor;
mod saturation;
mod semi_quasihomogeneous;

pub use curve::NonReducedCurve;
pub use milnor::Refusal;

use super::events::{Event, Observer};
use super::{Answer, BFunction, Options, Route, Shortcut};
use crate::algebra::Polynomial;
use crate::commutative::{IntegerPolynomial, Orbit, Weights, support};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Integers, Prime};
use connection::Connection;
use milnor::Jacobian;
use saturation::Window;

/// The first precision that can show a saturation that is larger than the lattice.
const FIRST_PRECISION: usize = 3;

/// Up to about this many monomials in the Milnor algebra's degrees, times the terms of f, the general
/// algorithm takes less time than a search for better coordinates.
const LIGHT_WORK: f64 = 600.0;

/// From about this rank on, the answer modulo a prime comes long before the proof.
const HEAVY_RANK: f64 = 150.0;

/// The work that a lattice may take modulo a prime, over the square of its rank.
const MODULAR_WORK: f64 = 1e6;

/// A germ whose b-function is read off a lattice.
pub trait Lattice {
    /// 0 where there is a closed form.
    fn rank_estimate(&self) -> f64;

    fn b_function_over(&self, domain: impl Domain, watch: Watch) -> Result<Answer>;

    /// Modulo a prime, if that is asked for or the proof will take a while, and then over Q.
    fn b_function(&self, options: &Options, observer: Observer, watch: Watch) -> Result<Answer> {
        let rank = self.rank_estimate();
        if rank > HEAVY_RANK || options.unproved && rank > 0.0 {
            let prime = Prime::all().next().ok_or_else(Error::no_lucky_prime)?;
            // Modulo an unlucky prime the singularity need not even be isolated.
            let work = (MODULAR_WORK * (rank + 30.0).powi(2)) as u64;
            match watch.within(work, |watch| self.b_function_over(prime, watch)) {
                Ok(Some(found)) => {
                    let guess = Answer { proved: false, milnor_number: None, ..found };
                    if options.unproved {
                        return Ok(guess);
                    }
                    observer(Event::Known(guess));
                }
                Ok(None) | Err(Error::CheckFailed(_)) => {}
                Err(other) => return Err(other),
            }
        }
        self.b_function_over(Integers, watch)
    }
}

/// An isolated singularity at the origin, and the algorithm that suits it.
pub enum Isolated {
    /// Up to a change of coordinates.
    WeightedHomogeneous(Weights),
    /// With the weights and the degree of the lowest terms.
    SemiQuasihomogeneous(Jacobian, Weights),
    /// With a degree near the highest in the Milnor algebra.
    General(Jacobian, u64),
}

impl Isolated {
    /// f must vanish at the origin, with all its partials. `None` if that point is not isolated.
    pub fn recognise(f: &Polynomial, refusal: Refusal, watch: Watch) -> Result<Option<Self>> {
        let weights = Weights::homogenising(f).unwrap_or_else(|| Weights::principal(f));
        let jacobian = Jacobian::new(f, weights)?;
        let initial = jacobian.weights.initial_form(f);
        let is_graded = initial.term_count() == f.term_count();
        let principal =
            Jacobian::new(&initial, Weights::new(jacobian.weights.of_x.clone(), &initial))?;
        let first_refusal = if is_graded { refusal } else { Refusal::Likely };
        if principal.socle_estimate(first_refusal, watch)?.is_some() {
            let (top, weights) = (closed_form::top_degree(&principal.weights), principal.weights);
            // A change of coordinates removes terms above the Milnor algebra (Arnold's normal form).
            let mut degrees = support(f).map(|exponents| weights.weigh(exponents));
            return Ok(Some(
                match degrees.all(|degree| degree == weights.degree || degree > top) {
                    true => Self::WeightedHomogeneous(weights),
                    false => Self::SemiQuasihomogeneous(jacobian, weights),
                },
            ));
        }
        if is_graded {
            return Ok(None);
        }
        Ok(jacobian.socle_estimate(refusal, watch)?.map(|degree| Self::General(jacobian, degree)))
    }

    /// The singularity of f at the points of an orbit, which must be isolated.
    pub fn on_orbit(f: &IntegerPolynomial, orbit: &Orbit, watch: Watch) -> Result<Self> {
        let centred = orbit.centre(f, watch.control)?;
        let jacobian = Jacobian::over_field(&centred, &orbit.minimal_polynomial)?;
        let degree = jacobian.weights.heaviest();
        Ok(Self::General(jacobian, degree))
    }

    /// Whether other coordinates could hardly make it quicker.
    pub fn is_light(&self) -> bool {
        let Self::General(jacobian, _) = self else { return true };
        self.rank_estimate() * jacobian.graph.f.len() as f64 <= LIGHT_WORK
    }
}

impl Lattice for Isolated {
    fn rank_estimate(&self) -> f64 {
        let (weights, degree) = match self {
            Self::WeightedHomogeneous(_) => return 0.0,
            Self::SemiQuasihomogeneous(_, weights) => (weights, weights.degree),
            Self::General(jacobian, degree) => (&jacobian.weights, *degree),
        };
        weights.monomials_estimate(degree)
    }

    fn b_function_over(&self, domain: impl Domain, watch: Watch) -> Result<Answer> {
        Ok(match self {
            Self::WeightedHomogeneous(weights) => {
                let (reduced, milnor_number) = closed_form::from_weights(weights, watch.control)?;
                answer(reduced, milnor_number).using(Shortcut::WeightedHomogeneous)
            }
            Self::SemiQuasihomogeneous(jacobian, weights) => {
                let (reduced, milnor_number) =
                    semi_quasihomogeneous::reduced_b_function(domain, jacobian, weights, watch)?;
                answer(reduced, Some(milnor_number))
            }
            Self::General(jacobian, degree) => {
                let connection =
                    |precision| Connection::new(domain, jacobian, *degree, |_| precision, watch);
                let (reduced, rank) = on_saturation(connection, watch)?;
                answer(reduced, jacobian.field.is_none().then_some(rank))
            }
        })
    }
}

/// The minimal polynomial on the saturation, and the rank, of a lattice that `connection` gives to
/// any precision.
fn on_saturation(
    mut connection: impl FnMut(usize) -> Result<Connection>,
    watch: Watch,
) -> Result<(BFunction, u64)> {
    // The saturation has poles of order below the number of variables, so this ends.
    let mut precision = FIRST_PRECISION;
    loop {
        let connection = connection(precision)?;
        let highest = connection.columns.last().map_or(0, |column| column.degree);
        let window = Window::new(&connection, precision, highest + 1)?;
        if let Some(poles) = window.polar_parts(watch)? {
            return Ok((
                window.minimal_polynomial(&poles, watch)?,
                connection.columns.len() as u64,
            ));
        }
        precision += 1;
    }
}

fn answer(reduced: BFunction, milnor_number: Option<u64>) -> Answer {
    Answer { milnor_number, ..Answer::new(reduced.unreduced(), Route::Lattice) }
}
