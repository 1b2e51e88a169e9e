//! Hilbert series of monomial ideals.

use std::collections::BTreeMap;

use super::Weights;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Exponents;

/// The non-zero coefficients of the series of the quotient ring, times Π (1 − T^wᵢ).
pub fn hilbert_numerator(
    generators: Vec<Exponents>,
    weights: &Weights,
    control: &Control,
) -> Result<BTreeMap<u64, i64>> {
    let mut numerator = BTreeMap::new();
    // The series of I is that of I + (x), plus that of I : x moved up by the weight of x.
    let mut waiting = vec![(0, generators)];
    while let Some((shift, generators)) = waiting.pop() {
        control.check()?;
        let generators = minimal(generators);
        let uses = |i: &usize| generators.iter().filter(|monomial| monomial[*i] > 0).count();
        let Some(x) = (0..weights.of_x.len()).max_by_key(uses).filter(|x| uses(x) > 1) else {
            let mut product = BTreeMap::from([(shift, 1)]);
            for degree in generators.iter().map(|monomial| weights.weigh(monomial)) {
                for (power, coefficient) in product.clone() {
                    *product.entry(power + degree).or_default() -= coefficient;
                }
            }
            product.into_iter().for_each(|(power, c)| *numerator.entry(power).or_default() += c);
            continue;
        };
        let mut colon = generators.clone();
        colon.iter_mut().for_each(|monomial| monomial[x] = monomial[x].saturating_sub(1));
        let variable = (0..weights.of_x.len()).map(|i| u32::from(i == x)).collect();
        waiting.push((shift + u64::from(weights.of_x[x]), colon));
        waiting.push((shift, [generators, vec![variable]].concat()));
    }
    numerator.retain(|_, coefficient| *coefficient != 0);
    Ok(numerator)
}

fn minimal(mut generators: Vec<Exponents>) -> Vec<Exponents> {
    // In lexicographic order, a divisor comes before its multiples.
    generators.sort();
    let mut kept: Vec<Exponents> = Vec::new();
    for monomial in generators {
        if !kept.iter().any(|divisor| divisor.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            kept.push(monomial);
        }
    }
    kept
}
