//! GB-b: a standard basis by Lazard's homogenisation.
//!
//! The variable h is never written. An element of écart e has the leading monomial h^e·m, so in a
//! polynomial of homogeneous degree D it can cancel a term of degree at most D − e.

use super::pairs::Pairs;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Divisors, Domain, Fate, Poly, Ring, Seed, Terms, Workspace};

/// A minimal standard basis for the local order of `ring`, smallest leading monomial first.
///
/// The symbols of the generators must generate the symbols of the whole ideal. Then a polynomial
/// whose symbol reduces to zero can be dropped, whatever its lower terms.
pub fn lazard_basis<D: Domain>(
    ring: &Ring,
    domain: D,
    generators: &[Terms<D::Coefficient>],
    watch: Watch,
) -> Result<Vec<Terms<D::Coefficient>>> {
    let mut workspace = Workspace::new(ring.clone(), domain, watch.control);
    let mut pairs = Pairs::new(true);
    let mut divisors = Divisors::default();
    let mut pending = super::local::by_sugar(generators, &mut workspace)?;
    while let Some(task) = super::local::next_task(&mut pending, &mut pairs) {
        watch.report(workspace.elements().len(), pairs.waiting() + pending.len())?;
        let level = workspace.monomials.level(task.lead());
        let poly =
            reduce_homogeneously(task.seed(), task.sugar(), level, &mut divisors, &mut workspace)?;
        if !poly.is_zero() {
            let (lead, length, ecart) =
                (poly.lead(), poly.len() as u64, poly.ecart(&workspace.monomials));
            pairs.insert(workspace.elements().len(), &poly, ecart, &mut workspace.monomials)?;
            divisors.add(workspace.store(poly), lead, ecart << u32::BITS | length);
        }
    }
    Ok(super::local::minimal_elements(&pairs, &workspace))
}

/// Reduces the symbol, which has order `level`, without leaving the homogeneous degree `sugar`.
fn reduce_homogeneously<D: Domain>(
    seed: Seed<D::Coefficient>,
    sugar: u64,
    level: u64,
    divisors: &mut Divisors,
    workspace: &mut Workspace<D>,
) -> Result<Poly<D::Coefficient>> {
    let mut symbol_survives = false;
    workspace.reduce(seed, |monomials, id| {
        if monomials.level(id) < level {
            return if symbol_survives { Fate::Keep } else { Fate::Drop };
        }
        match divisors.find(monomials, id) {
            Some((element, rank)) if monomials.degree(id) + (rank >> u32::BITS) <= sugar => {
                Fate::ReduceBy(element)
            }
            _ => {
                symbol_survives = true;
                Fate::Keep
            }
        }
    })
}
