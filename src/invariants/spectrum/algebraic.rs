//! The spectrum at a point with irrational coordinates.
//!
//! Over Q, the lattice of an orbit is the sum of those at its points. These are conjugate, and the
//! filtrations and the exponents are rational, so each number and each block comes once for each.

use super::chains::Chains;
use super::route::Singularity;
use super::{Spectrum, filtration, spectrum};
use crate::algebra::Polynomial;
use crate::bfunction::{Observer, Reporter, Stage, singular_set};
use crate::commutative::{AlgebraicPoint, IntegerPolynomial};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::lattice::{Isolated, Saturation, tjurina_number_on_orbit};

/// As [`spectrum`].
pub fn spectrum_at(
    f: &Polynomial,
    point: &AlgebraicPoint,
    control: &Control,
    observer: Observer,
) -> Result<Spectrum> {
    let g = IntegerPolynomial::of(f);
    if let Some(point) = point.rational() {
        spectrum(f, &point, control, observer)
    } else if !point.is_zero_of(&[g.to_terms()], control)? {
        Err(Error::invalid("f does not vanish at the point, so it has no spectrum there"))
    } else if !point.is_singular_on(&g, control)? {
        Ok(Spectrum::default())
    } else {
        Reporter { control, observer }
            .stage(Stage::Lattice, |watch| at_singular_point(&g, point, watch))
    }
}

fn at_singular_point(
    f: &IntegerPolynomial,
    point: &AlgebraicPoint,
    watch: Watch,
) -> Result<Spectrum> {
    let control = watch.control;
    if !singular_set(f, control)?.is_finite_at(point, watch)? {
        return Err(Error::NotIsolated);
    }
    let isolated = Isolated::on_orbit(f, &point.orbit, watch)?;
    let (chains, copies) = match &isolated {
        Isolated::WeightedHomogeneous(weights) | Isolated::SemiQuasihomogeneous(_, weights) => {
            (Chains::from_weights(weights, control)?, 1)
        }
        Isolated::General(jacobian, degree) => {
            let saturation = Saturation::new(jacobian, *degree, watch)?;
            (filtration::chains(&saturation, f.dimension(), watch)?, point.count() as u64)
        }
    };
    let tjurina_number = match isolated {
        Isolated::WeightedHomogeneous(_) => chains.milnor_number(),
        _ => tjurina_number_on_orbit(f, &point.orbit, watch)?,
    };
    let mut found = Spectrum::of(&Singularity { chains, tjurina_number }, control)?;
    let numbers = found.numbers.iter_mut().map(|number| &mut number.multiplicity);
    let blocks = found.monodromy.iter_mut().map(|blocks| &mut blocks.count);
    for count in numbers.chain(blocks).chain([&mut found.milnor_number]) {
        if !count.is_multiple_of(copies) {
            return Err(Error::CheckFailed("conjugate points have different spectra".into()));
        }
        *count /= copies;
    }
    Ok(found)
}
