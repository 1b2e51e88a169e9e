//! Where a plane curve is not a normal crossing.
//!
//! That is where a component has a singular point other than a node, where two fail to be smooth and
//! transversal, and where three meet. Each of these systems is far smaller than that of the product's
//! singular points, whose nodes can need a large number field.

use std::collections::BTreeSet;

use super::points::{finite_radical, separated};
use super::{Factor, IntegerPolynomial, Orbit};
use crate::control::Watch;
use crate::error::Result;

/// An irrational orbit may come more than once. `None` if a prime was unlucky.
pub fn bad_crossings(factors: &[Factor], watch: Watch) -> Result<Option<Vec<Orbit>>> {
    let control = watch.control;
    let jacobian = |g: &IntegerPolynomial, h: &IntegerPolynomial| -> Result<_> {
        let [gx, gy, hx, hy] = [(g, 0), (g, 1), (h, 0), (h, 1)].map(|(own, i)| own.derivative(i));
        Ok(gx.times(&hy, control)?.minus(&gy.times(&hx, control)?))
    };
    let mut radicals = BTreeSet::new();
    let mut add = |equations: &[&IntegerPolynomial]| -> Result<()> {
        let equations = equations.iter().map(|equation| equation.to_terms()).collect();
        radicals.insert(finite_radical(2, equations, watch)?);
        Ok(())
    };
    for (i, Factor { polynomial: g, .. }) in factors.iter().enumerate() {
        let [gx, gy] = [0, 1].map(|variable| g.derivative(variable));
        add(&[g, &gx, &gy, &jacobian(&gx, &gy)?])?;
        for (j, Factor { polynomial: h, .. }) in factors[..i].iter().enumerate() {
            add(&[g, h, &jacobian(g, h)?])?;
            factors[..j].iter().try_for_each(|third| add(&[g, h, &third.polynomial]))?;
        }
    }
    let (mut orbits, mut points) = (Vec::new(), BTreeSet::new());
    for radical in radicals {
        let Some(radical) = radical else { return Ok(None) };
        let is_new = |orbit: &Orbit| orbit.rational_point().is_none_or(|own| points.insert(own));
        orbits.extend(separated(2, &radical, control)?.1.into_iter().filter(is_new));
    }
    Ok(Some(orbits))
}
