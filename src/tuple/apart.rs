//! Setting the origin apart, where an element of M lives at finitely many points.
//!
//! Each xᵢ then has a minimal polynomial xᵢᵏ·hᵢ(xᵢ) on it, with hᵢ(0) ≠ 0. The element times all the hᵢ lives at
//! the origin alone. So what kills that product is what kills the element near the origin.

use super::differences::{Differences, Element};
use crate::control::Watch;
use crate::dmodule::{Module, Multipliers};
use crate::error::Result;
use crate::kernel::{Int, Terms};

/// The search has no end if the element lives on a curve.
const SEARCH_WORK: u64 = 3_000_000;

/// The element times the hᵢ, if they are found. The product of the factors at smooth points lives at the
/// singular points, and in the plane these are finitely many.
pub fn at_origin_alone(
    module: &Differences,
    element: &Element,
    watch: Watch,
) -> Result<Option<Element>> {
    let search = |watch: Watch| {
        let mut element = element.clone();
        for x in module.variables().coordinates() {
            let mut unit = minimal_polynomial(module, &element, x, watch)?;
            let lowest = unit.iter().map(|term| term.exponents[x]).min().unwrap_or(0);
            unit.iter_mut().for_each(|term| term.exponents[x] -= lowest);
            element.units.push(unit);
        }
        Ok(element)
    };
    let is_finite = module.variables().coordinates().len() <= 2 && !element.factors.is_empty();
    if is_finite { search(watch).map(Some) } else { watch.within(SEARCH_WORK, search) }
}

fn minimal_polynomial(
    module: &Differences,
    element: &Element,
    x: usize,
    watch: Watch,
) -> Result<Terms<Int>> {
    let mut vectors = Module::of_operators(&module.basis).over_integers(watch.control)?;
    let vector = module.normal_form(&mut vectors, element)?;
    let mut multipliers = Multipliers::new(vectors, vector, x..x + 1)?;
    loop {
        if let Some(relation) = multipliers.next_degree(|relation| Ok(Some(relation)))? {
            return Ok(relation);
        }
    }
}
