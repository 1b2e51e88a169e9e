//! The factors that a Bernstein–Sato ideal has where the entries are monomials.

use std::collections::{BTreeMap, BTreeSet};

use super::Extent;
use super::factored::hyperplane;
use crate::algebra::Int;
use crate::commutative::{Factor, IntegerPolynomial, factorise};
use crate::control::Control;
use crate::error::Result;

/// The generator for monomial entries, to which each variable contributes apart.
pub fn of_monomials(entries: &[IntegerPolynomial], control: &Control) -> Result<Vec<Factor>> {
    let mut factors = Vec::new();
    for i in 0..entries[0].dimension() {
        let exponents: Vec<_> = entries.iter().map(|f| f.degree_in(i)).collect();
        factors.extend(of_powers(&exponents, control)?.into_iter().map(simple));
    }
    Ok(factors)
}

/// Factors of every member of the ideal: at most points of a component of the product's zeros, the entries
/// are powers of one coordinate, times units. Some such points lie near any point of the component. None
/// are given unless all the components are known, and pass through the origin if that is the point.
pub fn at_smooth_points(
    entries: &[IntegerPolynomial],
    extent: Extent,
    control: &Control,
) -> Result<Vec<Factor>> {
    let mut components = BTreeMap::new();
    for (j, f) in entries.iter().enumerate() {
        let Some(factors) = factorise(f, control)? else { return Ok(Vec::new()) };
        for Factor { polynomial, multiplicity } in factors {
            components.entry(polynomial).or_insert_with(|| vec![0; entries.len()])[j] =
                multiplicity;
        }
    }
    if extent == Extent::Origin && components.keys().any(|component| component.order() == 0) {
        return Ok(Vec::new());
    }
    let mut factors = BTreeSet::new();
    for exponents in components.values() {
        factors.extend(of_powers(exponents, control)?);
    }
    Ok(factors.into_iter().map(simple).collect())
}

/// For the entries x^aⱼ, F^s is x^ℓ with ℓ = Σ aⱼ·sⱼ, and F^(s+1) has Σ aⱼ more. Each step down from there
/// is one ∂, and brings one factor ℓ + k.
fn of_powers(exponents: &[u32], control: &Control) -> Result<Vec<IntegerPolynomial>> {
    let slopes: Vec<Int> = exponents.iter().copied().map(Int::from).collect();
    let factor = |k: u64| {
        control.check()?;
        Ok(hyperplane(&slopes, k.into()))
    };
    (1..=exponents.iter().copied().map(u64::from).sum()).map(factor).collect()
}

fn simple(polynomial: IntegerPolynomial) -> Factor {
    Factor { polynomial, multiplicity: 1 }
}
