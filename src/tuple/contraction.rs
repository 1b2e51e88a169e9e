//! J = (Ann F^s + (f₁⋯f_r) + K) ∩ Q\[x, s\], and the polynomials in the s's that it holds near a point.
//!
//! b lies in J near the origin when h·b lies in J for an h(x) with h(0) ≠ 0; for K = 0 these b's are the
//! Bernstein–Sato ideal there (Bahloul and Oaku). Such a b lies in J + (x₁ᵏ, …, xₙᵏ) for every k. So k rises,
//! much as N does in the paper's loop, until each generator of that ideal's part in Q\[s\] has its h.

use super::Extent;
use super::differences::Differences;
use crate::algebra::{Int, Rational};
use crate::basis::{GlobalBasis, groebner_basis};
use crate::commutative::PolynomialIdeal;
use crate::control::Watch;
use crate::dmodule::{Module, TermOrder, UnitSearch};
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Domain, Prime, Ring, Terms, Wins, one, times_variables};

pub struct Contraction<'a> {
    module: &'a Differences,
    ring: Ring,
    basis: Vec<Terms<Int>>,
}

impl<'a> Contraction<'a> {
    /// `more` generates K.
    pub fn new(
        module: &'a Differences,
        order: &TermOrder,
        more: &[Terms<Int>],
        watch: Watch,
    ) -> Result<Self> {
        let variables = module.variables();
        // Light parameters let K enter first.
        let mut grading = order.grading().to_vec();
        grading[variables.central()].fill(1);
        let ring = order.refining(grading, vec![variables.by_derivations()]);
        let generators = [more, &module.basis.elements].concat();
        let mut basis = GlobalBasis::new(ring.clone(), &generators, watch)?.elements;
        basis.retain(|g| g[0].exponents[variables.derivations()].iter().all(|&k| k == 0));
        Ok(Self { module, ring: ring.commutative(), basis })
    }

    pub fn in_parameters(&self, extent: Extent, watch: Watch) -> Result<PolynomialIdeal> {
        let generators = match extent {
            Extent::Global => self.without_coordinates(&[], watch)?,
            Extent::Origin => self.at_origin(watch)?,
        };
        let polynomials = generators.into_iter().map(|g| self.module.polynomial(g, watch.control));
        let polynomials = polynomials.collect::<Result<Vec<_>>>()?;
        PolynomialIdeal::new(self.module.parameters(), &polynomials, watch)
    }

    fn at_origin(&self, watch: Watch) -> Result<Vec<Terms<Int>>> {
        let mut k = 1;
        for prime in Prime::avoiding(self.basis.iter().map(|g| &g[0].coefficient)) {
            let power = |x| times_variables(&one(), &vec![x; k]);
            let powers: Vec<_> = self.module.variables().coordinates().map(power).collect();
            let found = self.without_coordinates(&powers, watch)?;
            if self.seem_to_have_units(&found, prime, watch)? && self.have_units(&found, watch)? {
                return Ok(found);
            }
            k += k.div_ceil(2);
        }
        Err(Error::no_lucky_prime())
    }

    /// Generators of (J + `more`) ∩ Q\[s\].
    fn without_coordinates(&self, more: &[Terms<Int>], watch: Watch) -> Result<Vec<Terms<Int>>> {
        let variables = self.module.variables();
        let by_coordinates = Criterion::degree_in(variables.coordinates(), Wins::More);
        let ring = Ring::graded(vec![1; variables.count()], [by_coordinates]);
        let mut elements = GlobalBasis::new(ring, &[more, &self.basis].concat(), watch)?.elements;
        elements.retain(|g| g[0].exponents[variables.coordinates()].iter().all(|&k| k == 0));
        Ok(elements)
    }

    /// A search for a unit that there is not has no end. By Nakayama's lemma there are none unless the
    /// candidates lie in J plus their own multiples by the x's, and that is tried modulo a prime. If they
    /// do, there are units: the components of J are products of a set of x's and one of s's (Maisonobe).
    fn seem_to_have_units(
        &self,
        candidates: &[Terms<Int>],
        prime: Prime,
        watch: Watch,
    ) -> Result<bool> {
        let mut generators = self.basis.clone();
        for x in self.module.variables().coordinates() {
            generators.extend(candidates.iter().map(|b| times_variables(b, &[x])));
        }
        let leads = |generators: &[Terms<Int>]| -> Result<Vec<_>> {
            let basis =
                groebner_basis(&self.ring, prime, &prime.all_images(generators), &[], watch)?;
            Ok(basis.leads().cloned().collect())
        };
        Ok(leads(&generators)? == leads(&[&self.basis, candidates].concat())?)
    }

    fn have_units(&self, candidates: &[Terms<Int>], watch: Watch) -> Result<bool> {
        let variables = self.module.variables();
        let origin = vec![Rational::default(); variables.coordinates().len()];
        let (ring, relations) = (&self.ring, &self.basis[..]);
        let quotient = Module { ring, relations, s: variables.s(), only_modulo: None };
        for b in candidates {
            let mut vectors = quotient.over_integers(watch.control)?;
            let element = vectors.import(b)?;
            if UnitSearch::for_element(vectors, element, &origin)?.finish()?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
