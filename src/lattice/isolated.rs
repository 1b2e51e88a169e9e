//! Isolated singularities: recognising one, and choosing its algorithm.

use super::conjugates::simple_weights;
use super::connection::Connection;
use super::milnor::{Jacobian, Refusal};
use super::saturation::on_saturation;
use super::{Lattice, Reading, Source, closed_form, semi_quasihomogeneous};
use crate::algebra::{BFunction, Polynomial};
use crate::commutative::{IntegerPolynomial, Orbit, Weights, support};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::Domain;

/// Up to about this many monomials in the Milnor algebra's degrees, times the terms of f, the general
/// algorithm takes less time than a search for better coordinates.
const LIGHT_WORK: f64 = 600.0;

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
        let Some((weights, is_graded)) = jacobian.principal_part(&centred, watch)? else {
            let degree = jacobian.weights.heaviest();
            let simple = simple_weights(&centred, &orbit.minimal_polynomial, watch)?;
            return Ok(simple.map_or(Self::General(jacobian, degree), Self::WeightedHomogeneous));
        };
        Ok(match is_graded {
            true => Self::WeightedHomogeneous(weights),
            false => Self::SemiQuasihomogeneous(jacobian, weights),
        })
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

    fn read(&self, domain: impl Domain, watch: Watch) -> Result<Reading> {
        Ok(match self {
            Self::WeightedHomogeneous(weights) => {
                let (reduced, milnor_number) = closed_form::from_weights(weights, watch.control)?;
                Reading { source: Source::Weights, ..reading(reduced, milnor_number) }
            }
            Self::SemiQuasihomogeneous(jacobian, weights) => {
                let (reduced, milnor_number) =
                    semi_quasihomogeneous::reduced_b_function(domain, jacobian, weights, watch)?;
                reading(reduced, Some(milnor_number / jacobian.conjugates()))
            }
            Self::General(jacobian, degree) => {
                let connection =
                    |precision| Connection::new(domain, jacobian, *degree, |_| precision, watch);
                let (reduced, rank) = on_saturation(connection, watch)?;
                reading(reduced, Some(rank / jacobian.conjugates()))
            }
        })
    }
}

fn reading(reduced: BFunction, milnor_number: Option<u64>) -> Reading {
    Reading { b: reduced.unreduced(), milnor_number, source: Source::Saturation }
}
