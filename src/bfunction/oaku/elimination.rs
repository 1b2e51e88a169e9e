//! Where one root lives.
//!
//! Let I = Ann f^s + (f, ∂f) meet Q\[s\] in b, and let σ = s − α for a root α of multiplicity m.
//! Eliminating the ∂'s from I + (σᵐ) leaves an ideal J of Q\[x, σ\]. At a point, α occurs at most k
//! times exactly when J has an element u(x)·σᵏ + (higher powers of σ) with u not zero there.
//!
//! J is computed modulo the annihilator's prime and lifted, and each element P is checked by
//! P·b/σᵐ ∈ I. Nothing is missing over Q: small fractions stay distinct modulo the prime, so the
//! quotient by I + (σᵐ) is a summand of that by I, and has no torsion either.

use crate::algebra::{Polynomial, Rational};
use crate::basis::{GlobalBasis, groebner_basis, lift, share};
use crate::bfunction::dmodule::{Annihilator, Ideal};
use crate::bfunction::minimal_polynomial::Module;
use crate::bfunction::{BFunction, Root};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{
    Criterion, Domain, Int, Prime, Ring, Terms, Wins, one, times_variables, to_operator, translated,
};

/// Ideals whose generators have more terms than this have their roots shared among threads.
const HEAVY_TERMS: usize = 100;

/// A root of the global b(s)/(s + 1), and where it lives.
pub struct Support {
    pub root: Rational,
    /// Entry k holds equations for the points where the root occurs more than k times.
    pub layers: Vec<Vec<Polynomial>>,
}

/// The supports of some `roots` of b, for the basis of I.
pub fn supports(
    annihilator: &Annihilator,
    basis: &GlobalBasis,
    b: &BFunction,
    roots: &[Root],
    watch: Watch,
) -> Result<Vec<Support>> {
    if roots.is_empty() {
        return Ok(Vec::new());
    }
    let module = Module::of_operators(basis);
    let mut vectors = module.over_integers(watch.control)?;
    let components: Vec<_> = vectors
        .components(b, roots)?
        .iter()
        .map(|component| vectors.workspace.export(component))
        .collect();

    let generators = annihilator.generators(Ideal::Reduced);
    let heavy = generators.iter().map(Vec::len).sum::<usize>() > HEAVY_TERMS;
    // The lowest roots are the hardest, so they start first.
    share(
        roots.len(),
        heavy,
        watch.control,
        || module.over_integers(watch.control),
        |vectors, done| {
            watch.report(done, roots.len() - done)?;
            let (root, component) =
                (&roots[roots.len() - 1 - done], &components[roots.len() - 1 - done]);
            let component = vectors.workspace.import(component)?;
            let kills_component = |element: &Terms<Int>| {
                let in_s =
                    translated(&basis.ring, element, [(module.s, &-&root.value)], watch.control)?;
                Ok(vectors.times_polynomial(&in_s, &component)?.is_zero())
            };
            let elements = eliminate(
                annihilator,
                &generators,
                root,
                kills_component,
                Watch::silent(watch.control),
            )?;
            layers(&elements, root, annihilator.graph.dimension, watch)
        },
    )
}

/// The basis of J, with σ in the place of s.
fn eliminate(
    annihilator: &Annihilator,
    generators: &[Terms<Int>],
    root: &Root,
    mut is_member: impl FnMut(&Terms<Int>) -> Result<bool>,
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    let (n, s, prime) = (annihilator.graph.dimension, annihilator.graph.s(), annihilator.prime);
    let mut shifted = vec![times_variables(&one(), &vec![s; root.multiplicity as usize])];
    let global_ring = annihilator.order.ring();
    for generator in generators {
        let mut terms = translated(&global_ring, generator, [(s, &root.value)], watch.control)?;
        terms.retain(|term| term.0[s] < root.multiplicity);
        shifted.push(terms);
    }

    // The lower power of σ may lead, since σ is nilpotent here. With no weight, σᵐ enters first.
    let mut grading = annihilator.order.grading().to_vec();
    grading[s] = 0;
    let ring = annihilator
        .order
        .refining(grading, vec![Ring::by_derivations(n), Criterion::Exponent(s, Wins::Less)]);
    let derivations: Vec<_> = (n..s).collect();
    let first = groebner_basis(&ring, prime, &prime.all_images(&shifted), &derivations, watch)?;
    let image = |prime: Prime| first.plan.replay(prime, &prime.all_images(&shifted), watch);
    let accept = |elements: &[Terms<Int>]| {
        elements.iter().try_fold(true, |all, element| Ok(all && is_member(element)?))
    };
    let mut primes = annihilator.graph.primes().filter(|&other| other != prime);
    if let Some(elements) =
        lift(prime, &first.elements, &mut primes, false, watch.control, image, accept)?
    {
        return Ok(elements);
    }
    let mut elements = GlobalBasis::new(ring, &shifted, watch)?.elements;
    elements.retain(|element| derivations.iter().all(|&variable| element[0].0[variable] == 0));
    Ok(elements)
}

fn layers(elements: &[Terms<Int>], root: &Root, n: usize, watch: Watch) -> Result<Support> {
    let mut layers = vec![Vec::new(); root.multiplicity as usize];
    for element in elements {
        let power = element[0].0[2 * n];
        let start = element
            .iter()
            .filter(|term| term.0[2 * n] == power)
            .map(|(e, c)| (e[..n].to_vec(), c.clone()));
        let equation = Polynomial::new(to_operator(n, &start.collect(), &Int::ONE, watch.control)?);
        layers.iter_mut().skip(power as usize).for_each(|layer| layer.extend(equation.clone()));
    }
    Ok(Support { root: root.value.clone(), layers })
}
