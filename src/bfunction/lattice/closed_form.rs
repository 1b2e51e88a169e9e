//! Weighted homogeneous isolated singularities.
//!
//! There the lattice is saturated and ∂ₜt is diagonal, so the roots of b(s)/(s + 1) are simple: they
//! are −(k + Σwᵢ)/d for the degrees k in the Milnor algebra (Kashiwara, Yano). As the partials form
//! a regular sequence, its Poincaré series is Π (1 − T^(d−wᵢ))/(1 − T^wᵢ).

use std::collections::BTreeMap;

use crate::algebra::{Polynomial, to_rational};
use crate::bfunction::BFunction;
use crate::bfunction::weights::{Weights, support};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

/// The terms of lowest degree, if all the others lie above the top degree of their Milnor algebra.
/// Should that algebra be finite, a change of coordinates removes the others (Arnold's normal form
/// of a semi-quasihomogeneous function).
pub fn equivalent_initial_form(f: &Polynomial, weights: &Weights) -> Option<Polynomial> {
    let lowest = support(f).map(|exponents| weights.weigh(exponents)).min()?;
    let top =
        (lowest * f.dimension() as u64).checked_sub(2 * weights.weigh(&vec![1; f.dimension()]))?;
    let is_determined = support(f)
        .map(|exponents| weights.weigh(exponents))
        .all(|degree| degree == lowest || degree > top);
    is_determined.then(|| {
        Polynomial::new(f.filtered(|monomial| weights.weigh(monomial.x_exponents()) == lowest))
    })?
}

/// b(s)/(s + 1), and the Milnor number if it fits a word.
pub fn from_weights(weights: &Weights, control: &Control) -> Result<(BFunction, Option<u64>)> {
    let of_x: Vec<u64> = weights.of_x.iter().map(|&weight| weight.into()).collect();
    let total: u64 = of_x.iter().sum();
    let top = weights.degree * of_x.len() as u64 - 2 * total;
    let mut series = BTreeMap::from([(0, Int::ONE)]);
    for weight in of_x {
        let mut waiting = series.clone();
        for (degree, count) in std::mem::take(&mut series) {
            *waiting.entry(degree + weights.degree - weight).or_default() -= count;
        }
        while let Some((degree, count)) = waiting.pop_first().filter(|term| term.0 <= top) {
            control.check()?;
            if !count.is_zero() {
                *waiting.entry(degree + weight).or_default() += &count;
                series.insert(degree, count);
            }
        }
    }
    let denominator = -Int::from(weights.degree);
    let roots = series.keys().map(|degree| {
        control.check().map(|()| (to_rational(&(degree + total).into(), &denominator), 1))
    });
    Ok((
        BFunction::from_roots(roots.collect::<Result<Vec<_>, _>>()?),
        series.values().sum::<Int>().try_into().ok(),
    ))
}
