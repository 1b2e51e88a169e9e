//! Oaku's method: where each root of the global b-function lives, by elimination.
//!
//! Let M = D\[s\]/(Ann f^s + (f, ∂f)) and σ = s − α. At a point, α is a root of b(s)/(s + 1) more
//! than k times exactly when σᵏM/σᵏ⁺¹M is not zero there. That quotient is D modulo the
//! coefficients of σᵏ in the elements that start with σᵏ, so eliminating the ∂'s gives its support.

use num_traits::Zero;

use super::dmodule::Annihilator;
use super::events::{Reporter, Stage};
use super::noro::reduced_b_function;
use super::options::Options;
use super::roots::{BFunction, Root};
use super::site::Site;
use crate::algebra::{Polynomial, Rational};
use crate::basis::{GlobalBasis, share};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Int, Terms, Wins, to_operator, translated};

/// Bases with more terms than this have their roots shared among threads.
const HEAVY_TERMS: usize = 200;

/// A root of the global b(s)/(s + 1), and where it lives.
pub struct Support {
    pub root: Rational,
    /// Entry k holds equations for the points where the root occurs more than k times.
    pub layers: Vec<Vec<Polynomial>>,
}

/// The local b-function at the site's point.
pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<BFunction> {
    let annihilator = site.annihilator(options, reporter)?;
    let global = reduced_b_function(site, options, reporter)?;
    let basis = site.reduced_basis(options, reporter)?;
    let vanishes = |polynomial: &Polynomial| polynomial.value_at(&site.point).is_zero();
    if !vanishes(&site.f) {
        return Ok(BFunction::default());
    }
    // Positive weights make every support a cone, which contains the origin.
    if annihilator.is_graded && site.is_origin() {
        return Ok(global.unreduced());
    }
    let supports = reporter
        .stage(Stage::Localisation, |watch| supports(annihilator, basis, &global, watch))?;
    let multiplicity = |support: &Support| {
        support.layers.iter().filter(|layer| layer.iter().all(vanishes)).count() as u32
    };
    Ok(BFunction::from_roots(
        supports.iter().map(|support| (support.root.clone(), multiplicity(support))),
    )
    .unreduced())
}

/// The support of each root of `reduced`, the global b(s)/(s + 1).
pub fn supports(
    annihilator: &Annihilator,
    basis: &GlobalBasis,
    reduced: &BFunction,
    watch: Watch,
) -> Result<Vec<Support>> {
    let roots = reduced.roots();
    let heavy = basis.elements.iter().map(Vec::len).sum::<usize>() > HEAVY_TERMS;
    let generators = &basis.elements;
    share(
        roots.len(),
        heavy,
        watch.control,
        || Ok(()),
        |(), index| {
            watch.report(index, roots.len() - index)?;
            support(annihilator, generators, &roots[index], Watch::silent(watch.control))
        },
    )
}

fn support(
    annihilator: &Annihilator,
    generators: &[Terms<Int>],
    root: &Root,
    watch: Watch,
) -> Result<Support> {
    let (n, s) = (annihilator.graph.dimension, annihilator.graph.s());
    let mut nilpotent = vec![0; s + 1];
    nilpotent[s] = root.multiplicity;
    let mut shifted = vec![vec![(nilpotent, Int::ONE)]];
    let global_ring = annihilator.order.ring();
    for generator in generators {
        let mut terms = translated(&global_ring, generator, [(s, &root.value)], watch.control)?;
        terms.retain(|term| term.0[s] < root.multiplicity);
        shifted.push(terms);
    }

    // The lower power of σ may lead, since σ is nilpotent here. With no weight, it enters first.
    let mut grading = annihilator.order.grading().to_vec();
    grading[s] = 0;
    let derivations =
        Criterion::Degree((0..s).map(|variable| u32::from(variable >= n)).collect(), Wins::More);
    let ring =
        annihilator.order.refining(grading, vec![Criterion::Exponent(s, Wins::Less), derivations]);
    let basis = GlobalBasis::new(ring, &shifted, watch)?;

    let mut layers = vec![Vec::new(); root.multiplicity as usize];
    for element in
        basis.elements.iter().filter(|element| element[0].0[n..s].iter().all(|&e| e == 0))
    {
        let power = element[0].0[s];
        let start = element
            .iter()
            .take_while(|term| term.0[s] == power)
            .map(|(e, c)| (e[..n].to_vec(), c.clone()));
        let equation = Polynomial::new(to_operator(n, &start.collect(), &Int::ONE, watch.control)?);
        layers.iter_mut().skip(power as usize).for_each(|layer| layer.extend(equation.clone()));
    }
    Ok(Support { root: root.value.clone(), layers })
}
