//! Weighted homogeneous isolated singularities.
//!
//! There the lattice is saturated and ∂ₜt is diagonal, so the roots of b(s)/(s + 1) are simple: they
//! are −(k + Σwᵢ)/d for the degrees k in the Milnor algebra (Kashiwara, Yano). As the partials form
//! a regular sequence, its Poincaré series is Π (1 − T^(d−wᵢ))/(1 − T^wᵢ).

use std::collections::BTreeMap;

use crate::algebra::{BFunction, to_rational};
use crate::commutative::Weights;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

/// The highest degree in the Milnor algebra: that of the Hessian.
pub fn top_degree(weights: &Weights) -> u64 {
    weights.degree * weights.of_x.len() as u64 - 2 * total(weights)
}

/// The simple roots that belong to these degrees.
pub fn from_degrees(
    degrees: impl Iterator<Item = u64>,
    weights: &Weights,
    control: &Control,
) -> Result<BFunction> {
    let (total, denominator) = (total(weights), -Int::from(weights.degree));
    let roots = degrees.map(|degree| {
        control.check().map(|()| (to_rational(&(degree + total).into(), &denominator), 1))
    });
    Ok(BFunction::from_roots(roots.collect::<Result<Vec<_>, _>>()?))
}

fn total(weights: &Weights) -> u64 {
    weights.of_x.iter().map(|&weight| u64::from(weight)).sum()
}

/// b(s)/(s + 1), and the Milnor number if it fits a word.
pub fn from_weights(weights: &Weights, control: &Control) -> Result<(BFunction, Option<u64>)> {
    let series = poincare_series(weights, control)?;
    Ok((
        from_degrees(series.keys().copied(), weights, control)?,
        series.values().sum::<Int>().try_into().ok(),
    ))
}

/// The dimension of the Milnor algebra in each degree that occurs.
pub fn poincare_series(weights: &Weights, control: &Control) -> Result<BTreeMap<u64, Int>> {
    let top = top_degree(weights);
    let mut series = BTreeMap::from([(0, Int::ONE)]);
    for weight in weights.of_x.iter().map(|&weight| u64::from(weight)) {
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
    Ok(series)
}
