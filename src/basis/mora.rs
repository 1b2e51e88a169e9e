//! GB-a: a standard basis by Buchberger's algorithm with Mora's division.

use super::local::{by_sugar, minimal_elements, next_task};
use super::pairs::Pairs;
use crate::control::Watch;
use crate::division::{Mora, Reducer};
use crate::error::Result;
use crate::kernel::{Fate, Int, Integers, Ring, Terms, Workspace};

/// A minimal standard basis for the local order of `ring`, smallest leading monomial first.
///
/// The symbols of the generators must generate the symbols of the whole ideal. Then a polynomial
/// whose symbol reduces to zero can be dropped, whatever its lower terms.
pub fn mora_basis(ring: &Ring, generators: &[Terms<Int>], watch: Watch) -> Result<Vec<Terms<Int>>> {
    let mut workspace = Workspace::new(ring.clone(), Integers, watch.control);
    let mut pairs = Pairs::new(false);
    let mut basis = Vec::new();
    let mut pending = by_sugar(generators, &mut workspace)?;
    while let Some(task) = next_task(&mut pending, &mut pairs) {
        watch.report(basis.len(), pairs.waiting() + pending.len())?;
        let level = workspace.monomials.level(task.lead());
        let mut division =
            Mora::new(workspace.reduce(task.seed(), |_, _| Fate::Keep)?, basis.clone());
        let has_symbol = |division: &Mora, workspace: &Workspace<Integers>| {
            division
                .remainder
                .ids
                .first()
                .is_some_and(|&lead| workspace.monomials.level(lead) == level)
        };
        while has_symbol(&division, &workspace) && division.step(&mut workspace)?.is_some() {}
        if has_symbol(&division, &workspace) {
            let reducer = Reducer::store(division.remainder.clone(), &mut workspace);
            pairs.insert(
                reducer.element,
                &division.remainder,
                reducer.ecart,
                &mut workspace.monomials,
            )?;
            basis.push(reducer);
        }
    }
    Ok(minimal_elements(&pairs, &workspace))
}
