//! The multiplier ideals of any f, from the roots of its b-function.
//!
//! Let I = Ann f^s + (f). For c < 1, a polynomial g lies in J(f^c) exactly when the least b with
//! b(s)·g ∈ I has no root −c′ ≥ −c (Budur and Saito; T. Shibuta, arXiv:0807.4302). D\[s\]/I is the sum of
//! a part for each root, and a root −c′ of multiplicity m has the part D\[s\]/(I + (s + c′)ᵐ). So J(f^c)
//! is the intersection of the ideals (I + (s + c′)ᵐ) ∩ Q\[x\] over the roots −c′ ≥ −c. The partials of f
//! may be added, as (s + 1)·∂f lies in I. All this commutes with passing to a local ring, where the
//! local roots and multiplicities are enough.
//!
//! Each of the bases is proved by Buchberger's criterion over the integers.

use super::candidates::Chain;
use crate::algebra::{Int, Root, rational};
use crate::basis::{GlobalBasis, map_in_parallel};
use crate::bfunction::{Options, Reporter, Stage, global_b_function, local_b_function};
use crate::commutative::{IntegerPolynomial, PolynomialIdeal};
use crate::control::Watch;
use crate::dmodule::{Annihilator, AnnihilatorAlgorithm};
use crate::error::{Error, Result};

/// Annihilators with more terms than this have their roots shared among threads.
const HEAVY_TERMS: usize = 100;

/// If `is_local`, at the origin. If f has finitely many singular points, the ideals then have no
/// other zero.
pub fn chain(f: &IntegerPolynomial, is_local: bool, reporter: Reporter) -> Result<Chain> {
    let (n, f, Reporter { control, observer }) = (f.dimension(), &f.to_polynomial(), reporter);
    let answer = match is_local {
        true => local_b_function(f, &[], &Options::default(), control, observer)?,
        false => global_b_function(f, &Options::default(), control, observer)?,
    };
    let roots: Vec<_> = answer.b.roots().iter().filter(|root| root.value > rational(-1)).collect();
    if roots.is_empty() {
        return Ok(Chain::new());
    }
    let annihilator = reporter.stage(Stage::Annihilator, |watch| {
        Annihilator::new(f, AnnihilatorAlgorithm::default(), watch)
    })?;
    reporter.stage(Stage::Localisation, |watch| {
        let silent = Watch::silent(control);
        let heavy = annihilator.basis.iter().map(Vec::len).sum::<usize>() > HEAVY_TERMS;
        let part = |(): &mut (), index: usize| {
            watch.report(index, roots.len() - index)?;
            vanishing_in_part(&annihilator, roots[index], silent)
        };
        let parts = map_in_parallel(roots.len(), heavy, control, || Ok(()), part)?;
        let (mut chain, mut ideal) = (Chain::new(), PolynomialIdeal::unit(n));
        for (root, part) in roots.iter().zip(parts) {
            let part = if is_local { without_other_points(part, silent)? } else { part };
            let is_idle = match is_local {
                true => part.contains_at_origin(ideal.basis(), silent)?,
                false => part.contains(ideal.basis(), control)?,
            };
            if !is_idle {
                ideal = ideal.meet(&part, silent)?;
                chain.push((-&root.value, ideal.clone()));
            }
        }
        Ok(chain)
    })
}

/// The polynomials that vanish in the part of one root.
fn vanishing_in_part(
    annihilator: &Annihilator,
    root: &Root,
    watch: Watch,
) -> Result<PolynomialIdeal> {
    let generators = annihilator.generators_near(&root.value, root.multiplicity, watch.control)?;
    // This ring compares the order first, so it eliminates the ∂'s and s.
    let basis = GlobalBasis::new(annihilator.order.ring(), &generators, watch)?;
    let (n, variables) = (annihilator.graph.dimension, annihilator.graph.variables());
    let polynomials = basis.elements.into_iter().filter(|g| variables.order(&g[0].exponents) == 0);
    let polynomials: Vec<_> = polynomials.map(|g| IntegerPolynomial::from_terms(n, g)).collect();
    PolynomialIdeal::new(n, &polynomials, watch)
}

/// If an ideal has finitely many zeros, its component at the origin. Otherwise the ideal.
///
/// Adding the xᵢ²ᵏ removes the other zeros. Once that brings in the xᵢᵏ too, it has changed nothing at
/// the origin, by Nakayama's lemma.
pub fn without_other_points(ideal: PolynomialIdeal, watch: Watch) -> Result<PolynomialIdeal> {
    if !ideal.is_finite() {
        return Ok(ideal);
    }
    let n = ideal.basis()[0].dimension();
    let powers = |k: u32| -> Vec<_> {
        let power = |i| (0..n).map(|j| if i == j { k } else { 0 }).collect();
        (0..n).map(|i| IntegerPolynomial::new(n, [(power(i), Int::ONE)])).collect()
    };
    for k in (1..30).map(|doublings| 1 << doublings) {
        let component = PolynomialIdeal::new(n, &[ideal.basis(), &powers(2 * k)].concat(), watch)?;
        if component.contains(&powers(k), watch.control)? {
            return Ok(component);
        }
    }
    Err(Error::ExponentOverflow)
}
