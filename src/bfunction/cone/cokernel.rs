//! M/∂M in single degrees, modulo the annihilator's prime.
//!
//! Modulo the right ideal of the ∂'s, x^a·∂^b is (−∂)^b applied to x^a. So M/∂M in degree k is the
//! Milnor algebra in that degree modulo the images of the x^a·P, for the annihilators P, with s
//! replaced by the root that belongs to k. A vector field needs only the standard x^a: it maps the
//! Jacobian ideal into itself, because that holds f when the prime does not divide the degree.

use std::collections::BTreeMap;

use crate::algebra::Rational;
use crate::basis::groebner_basis;
use crate::commutative::Weights;
use crate::control::Watch;
use crate::dmodule::Annihilator;
use crate::error::{Error, Result};
use crate::kernel::{
    Divisors, Domain, Echelon, Exponents, Fate, Id, Poly, Prime, Ring, Seed, Term, Terms,
    Variables, Workspace,
};

pub struct Cokernels<'a> {
    workspace: Workspace<'a, Prime>,
    jacobian: Divisors,
    /// For each degree, the monomials that are standard for the Jacobian ideal, and the others.
    monomials: BTreeMap<u64, [Vec<Exponents>; 2]>,
    /// Lowest order first.
    generators: Vec<Generator>,
    dimension: usize,
    highest: u64,
}

struct Generator {
    terms: Terms<u32>,
    order: u32,
    /// With ∂ᵢ of weight −wᵢ.
    degree: i64,
}

impl<'a> Cokernels<'a> {
    pub fn new(
        annihilator: &Annihilator,
        weights: &Weights,
        highest: u64,
        watch: Watch<'a>,
    ) -> Result<Self> {
        let (n, prime) = (annihilator.graph.dimension, annihilator.prime);
        let ring = Ring::graded(weights.of_x.clone(), []);
        let partials = prime.all_images(&annihilator.graph.partials);
        let basis = groebner_basis(&ring, prime, &partials, &[], watch)?.elements;
        let mut workspace = Workspace::new(ring, prime, watch.control);
        let jacobian = workspace.store_terms(&basis)?;

        let variables = annihilator.graph.variables();
        let degree = |exponents: &[u32]| {
            let [raised, lowered] = [variables.coordinates(), variables.derivations()]
                .map(|range| weights.weigh(&exponents[range]) as i64);
            raised - lowered
        };
        let mut generators = Vec::new();
        for terms in prime.all_images(&annihilator.basis) {
            // The annihilator is graded, so each graded part of a member is a member.
            let mut parts: BTreeMap<i64, Terms<u32>> = BTreeMap::new();
            terms
                .into_iter()
                .for_each(|term| parts.entry(degree(&term.exponents)).or_default().push(term));
            generators.extend(parts.into_iter().map(|(degree, terms)| {
                let order = terms.iter().map(|term| variables.order(&term.exponents)).max();
                Generator { order: order.unwrap_or(0), terms, degree }
            }));
        }
        generators.sort_by_key(|generator| (generator.order, generator.terms.len()));

        let lowest = generators.iter().map(|generator| generator.degree).min().unwrap_or(0);
        let is_standard = |monomial: &Exponents| {
            !basis
                .iter()
                .any(|element| element[0].exponents.iter().zip(monomial).all(|(a, b)| a <= b))
        };
        let mut monomials = BTreeMap::new();
        for list in weights.monomials(highest + lowest.min(0).unsigned_abs()) {
            watch.control.check()?;
            let degree = weights.weigh(&list[0]);
            monomials.insert(degree, <[_; 2]>::from(list.into_iter().partition(is_standard)));
        }
        Ok(Self { workspace, jacobian, monomials, generators, dimension: n, highest })
    }

    /// Those in which the Milnor algebra is not zero, rising.
    pub fn degrees(&self) -> Vec<u64> {
        let lists = self.monomials.range(..=self.highest);
        lists.filter(|(_, [standard, _])| !standard.is_empty()).map(|(&degree, _)| degree).collect()
    }

    /// Monomials that are a basis in this degree, and so span it over Q.
    pub fn basis(&mut self, degree: u64, root: &Rational) -> Result<Vec<Exponents>> {
        let s = self.workspace.domain.fraction(root).ok_or_else(Error::no_lucky_prime)?;
        let wanted = self.monomials[&degree][0].len();
        let mut echelon = Echelon::default();
        for is_standard in [true, false] {
            // A vector field that is tangent to f = 0 maps the Jacobian ideal into itself.
            for generator in self.generators.iter().filter(|g| is_standard || g.order > 1) {
                let source = degree.checked_add_signed(-generator.degree);
                let Some(lists) = source.and_then(|k| self.monomials.get(&k)) else { continue };
                for monomial in &lists[usize::from(!is_standard)] {
                    let image =
                        generator.image(monomial, s, self.dimension, &mut self.workspace)?;
                    let reduced = self.workspace.reduce(Seed::Poly(&image), |monomials, id| {
                        echelon.after(self.jacobian.fate(monomials, id), id)
                    })?;
                    if !reduced.is_zero() {
                        echelon.insert(reduced, &mut self.workspace);
                    }
                    if echelon.rank() == wanted {
                        return Ok(Vec::new());
                    }
                }
            }
        }
        let mut basis = Vec::new();
        for monomial in &self.monomials[&degree][0] {
            let id = self.workspace.monomials.intern(monomial)?;
            basis.extend((echelon.after(Fate::Keep, id) == Fate::Keep).then(|| monomial.clone()));
        }
        Ok(basis)
    }
}

impl Generator {
    /// The image of the monomial times this operator. Its terms are not yet sorted or collected.
    fn image(
        &self,
        monomial: &[u32],
        s: u32,
        n: usize,
        workspace: &mut Workspace<Prime>,
    ) -> Result<Poly<u32>> {
        let (prime, variables) = (workspace.domain, Variables::with_s(n));
        let mut terms: Vec<(Id, u32)> = Vec::with_capacity(self.terms.len());
        let mut exponents = vec![0; n];
        'terms: for Term { exponents: own, coefficient } in &self.terms {
            let mut coefficient = prime.times(*coefficient, prime.power(s, own[variables.s()]));
            for i in 0..n {
                let power = monomial[i] + own[i];
                let Some(left) = power.checked_sub(own[variables.derivation(i)]) else {
                    continue 'terms;
                };
                for factor in left + 1..=power {
                    coefficient = prime.times(coefficient, prime.minus(0, factor));
                }
                exponents[i] = left;
            }
            terms.push((workspace.monomials.intern(&exponents)?, coefficient));
        }
        Ok(terms.into_iter().collect())
    }
}
