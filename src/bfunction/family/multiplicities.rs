//! The minimal polynomial of s at each point of a region, on a module that is given by rows.
//!
//! Taken over Q, the module has a minimal polynomial B, which each point's divides. With σ = s − α
//! and σᵐ exactly dividing B, the root α occurs at most k times at a point exactly when the normal
//! form of σᵏ·B/σᵐ times each generator vanishes there.

use super::region::Region;
use super::rows::{Frame, Rows, coefficients};
use crate::algebra::{BFunction, Root};
use crate::commutative::IntegerPolynomial;
use crate::control::Watch;
use crate::dmodule::Module;
use crate::error::Result;
use crate::kernel::{Int, Terms};

/// The rows must be a Gröbner basis.
pub fn minimal_polynomial(
    frame: &Frame,
    rows: &Rows,
    s: usize,
    generators: &[Terms<Int>],
    region: &mut Region,
    watch: Watch,
) -> Result<BFunction> {
    let (ring, relations) = (frame.ring(region), rows.relations());
    let module = Module { ring: &ring, relations: &relations, s, only_modulo: None };
    let multiple = module.minimal_polynomial(generators, watch)?;
    let mut vectors = module.over_integers(watch.control)?;
    // For each root, entry k holds the coefficients that vanish where it occurs at most k times.
    let layers = |root: &Root| vec![Vec::<IntegerPolynomial>::new(); root.multiplicity as usize];
    let mut open: Vec<_> =
        multiple.roots().iter().map(|root| (root.clone(), layers(root))).collect();
    let mut full = Vec::new();
    for generator in generators {
        watch.report(full.len(), open.len())?;
        let start = vectors.import(generator)?;
        let start = vectors.times_roots(&full, start)?;
        let factors: Vec<_> = open.iter().map(|entry| entry.0.clone()).collect();
        let components = vectors.leaving_one_out(&factors, start)?;
        for ((root, layers), mut vector) in open.iter_mut().zip(components) {
            for layer in layers {
                let terms = vectors.workspace.export(&vector);
                let own = coefficients(&terms, frame.width(), region.width()).into_values();
                layer.extend(own.map(IntegerPolynomial::primitive));
                vector =
                    vectors.times_roots(&[Root { multiplicity: 1, ..root.clone() }], vector)?;
            }
        }
        let has_constant = |layer: &Vec<IntegerPolynomial>| layer.iter().any(|c| c.degree() == 0);
        let is_full = |entry: &mut (Root, Vec<_>)| entry.1.last().is_some_and(has_constant);
        full.extend(open.extract_if(.., is_full).map(|entry| entry.0));
        if open.is_empty() {
            break;
        }
    }
    for (root, mut layers) in open {
        while let Some(layer) = layers.last_mut() {
            layer.sort();
            layer.dedup();
            if !region.all_vanish(layer)? {
                break;
            }
            layers.pop();
        }
        full.push(Root { multiplicity: layers.len() as u32, ..root });
    }
    Ok(BFunction::from_roots(full.into_iter().map(|root| (root.value, root.multiplicity))))
}
