//! Where one root lives.
//!
//! Let I = Ann f^s + (f, ∂f) meet Q\[s\] in b, and let σ = s − α for a root α of multiplicity m.
//! Eliminating the ∂'s from I + (σᵐ) leaves an ideal J of Q\[x, σ\]. At a point, α occurs at most k
//! times exactly when J has an element u(x)·σᵏ + (higher powers of σ) with u not zero there.
//!
//! J is computed modulo the annihilator's prime and lifted, and each element P is checked by
//! P·b/σᵐ ∈ I. Nothing is missing over Q: where the roots stay distinct modulo the prime, the
//! quotient by I + (σᵐ) is a summand of that by I, and has no torsion either.

use crate::algebra::{Polynomial, Rational};
use crate::basis::{GlobalBasis, ModularBasis, groebner_basis, lift, map_in_parallel};
use crate::bfunction::{BFunction, Root};
use crate::control::Watch;
use crate::dmodule::{Annihilator, Module};
use crate::error::Result;
use crate::kernel::{
    Criterion, Domain, Int, Prime, Ring, Term, Terms, Variables, Wins, to_operator, translated,
};

/// Ideals whose generators have more terms than this have their roots shared among threads.
const HEAVY_TERMS: usize = 100;

/// A root of the global b(s)/(s + 1), and where it lives.
pub struct Support {
    pub root: Rational,
    /// Entry k holds equations for the points where the root occurs more than k times.
    pub layers: Vec<Vec<Polynomial>>,
}

/// The supports of some `roots` of b, for the module D\[s\]/I. If that is only known modulo the
/// prime, so are the equations.
pub fn supports(
    annihilator: &Annihilator,
    module: &Module,
    b: &BFunction,
    roots: &[Root],
    watch: Watch,
) -> Result<Vec<Support>> {
    if roots.is_empty() {
        return Ok(Vec::new());
    }
    let (n, silent) = (annihilator.graph.dimension, Watch::silent(watch.control));
    let heavy = annihilator.basis.iter().map(Vec::len).sum::<usize>() > HEAVY_TERMS;
    // The lowest roots are the hardest, so they start first.
    let start = |done: usize| -> Result<(usize, Elimination)> {
        watch.report(done, roots.len() - done)?;
        let index = roots.len() - 1 - done;
        Ok((index, Elimination::new(annihilator, &roots[index], silent)?))
    };
    if module.only_modulo.is_some() {
        return map_in_parallel(
            roots.len(),
            heavy,
            watch.control,
            || Ok(()),
            |(), done| {
                let (index, elimination) = start(done)?;
                let elements: Vec<_> = elimination
                    .first
                    .elements
                    .iter()
                    .map(|terms| annihilator.prime.preimages(terms))
                    .collect();
                layers(&elements, &roots[index], n, watch)
            },
        );
    }

    let mut vectors = module.over_integers(watch.control)?;
    let components = vectors.components(b, roots)?;
    let components: Vec<_> = components.iter().map(|poly| vectors.workspace.export(poly)).collect();
    let is_summand = annihilator.prime.separates(b.roots().iter().map(|root| &root.value));
    map_in_parallel(
        roots.len(),
        heavy,
        watch.control,
        || module.over_integers(watch.control),
        |vectors, done| {
            let (index, elimination) = start(done)?;
            let (root, component) = (&roots[index], vectors.workspace.import(&components[index])?);
            let kills_component = |element: &Terms<Int>| {
                let in_s =
                    translated(module.ring, element, [(module.s, &-&root.value)], watch.control)?;
                Ok(vectors.times_polynomial(&in_s, &component)?.is_zero())
            };
            let lifted =
                is_summand.then(|| elimination.lifted(annihilator, kills_component, silent));
            let elements =
                lifted.transpose()?.flatten().map_or_else(|| elimination.over_q(silent), Ok)?;
            layers(&elements, root, n, watch)
        },
    )
}

/// The basis of J modulo the annihilator's prime, with σ in the place of s.
struct Elimination {
    ring: Ring,
    generators: Vec<Terms<Int>>,
    first: ModularBasis,
}

impl Elimination {
    fn new(annihilator: &Annihilator, root: &Root, watch: Watch) -> Result<Self> {
        let (variables, s, prime) =
            (annihilator.graph.variables(), annihilator.graph.s(), annihilator.prime);
        let generators =
            annihilator.generators_near(&root.value, root.multiplicity, watch.control)?;
        // The lower power of σ may lead, since σ is nilpotent here. With no weight, σᵐ enters first.
        let mut grading = annihilator.order.grading().to_vec();
        grading[s] = 0;
        let criteria = vec![variables.by_derivations(), Criterion::Exponent(s, Wins::Less)];
        let ring = annihilator.order.refining(grading, criteria);
        let derivations: Vec<_> = variables.derivations().collect();
        let first =
            groebner_basis(&ring, prime, &prime.all_images(&generators), &derivations, watch)?;
        Ok(Self { ring, generators, first })
    }

    fn lifted(
        &self,
        annihilator: &Annihilator,
        mut is_member: impl FnMut(&Terms<Int>) -> Result<bool>,
        watch: Watch,
    ) -> Result<Option<Vec<Terms<Int>>>> {
        let image = |prime: Prime| {
            self.first.plan.replay(prime, &prime.all_images(&self.generators), watch)
        };
        let accept = |elements: &[Terms<Int>]| {
            elements.iter().try_fold(true, |all, element| Ok(all && is_member(element)?))
        };
        let prime = annihilator.prime;
        let mut primes = annihilator.graph.primes().filter(|&other| other != prime);
        lift(prime, &self.first.elements, &mut primes, false, watch.control, image, accept)
    }

    /// For when the prime is unlucky.
    fn over_q(&self, watch: Watch) -> Result<Vec<Terms<Int>>> {
        let mut elements = GlobalBasis::new(self.ring.clone(), &self.generators, watch)?.elements;
        let derivations = self.ring.variables().derivations();
        elements.retain(|element| derivations.clone().all(|v| element[0].exponents[v] == 0));
        Ok(elements)
    }
}

fn layers(elements: &[Terms<Int>], root: &Root, n: usize, watch: Watch) -> Result<Support> {
    let mut layers = vec![Vec::new(); root.multiplicity as usize];
    let s = Variables::with_s(n).s();
    for element in elements {
        let power = element[0].exponents[s];
        let start = element
            .iter()
            .filter(|term| term.exponents[s] == power)
            .map(|term| Term::new(term.exponents[..n].to_vec(), term.coefficient.clone()));
        let equation = Polynomial::new(to_operator(n, &start.collect(), &Int::ONE, watch.control)?);
        layers.iter_mut().skip(power as usize).for_each(|layer| layer.extend(equation.clone()));
    }
    Ok(Support { root: root.value.clone(), layers })
}
