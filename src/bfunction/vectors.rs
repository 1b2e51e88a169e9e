//! Elements of a module over Q\[s\], kept in normal form as factors are applied one at a time.
//! Multiplying out first and reducing afterwards is slower by orders of magnitude.

use super::Root;
use crate::algebra::{Rational, from_big};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Divisors, Domain, Poly, Ring, Seed, Terms, Workspace};

/// A ring modulo a Gröbner basis. Results are right up to a constant factor, which a cofactor in a
/// higher part shares.
pub struct Vectors<'a, D: Domain> {
    pub workspace: Workspace<'a, D>,
    pub divisors: Divisors,
    s: usize,
}

impl<'a, D: Domain> Vectors<'a, D> {
    /// The variable `s` must be central.
    pub fn new(
        ring: &Ring,
        domain: D,
        relations: &[Terms<D::Coefficient>],
        s: usize,
        control: &'a Control,
    ) -> Result<Self> {
        let mut workspace = Workspace::new(ring.clone(), domain, control);
        Ok(Self { divisors: workspace.store_terms(relations)?, workspace, s })
    }

    pub fn import(&mut self, terms: &Terms<D::Coefficient>) -> Result<Poly<D::Coefficient>> {
        let poly = self.workspace.import(terms)?;
        self.reduce(Seed::Poly(&poly))
    }

    pub fn reduce(&mut self, seed: Seed<D::Coefficient>) -> Result<Poly<D::Coefficient>> {
        self.workspace.normal_form(seed, &mut self.divisors)
    }

    /// (s − root)·vector.
    pub fn times_factor(
        &mut self,
        root: &Rational,
        vector: &Poly<D::Coefficient>,
    ) -> Result<Poly<D::Coefficient>> {
        let raised = self.workspace.times_variable(self.s, vector)?;
        let [denominator, numerator] = [from_big(root.denom()), -from_big(root.numer())]
            .map(|c| self.workspace.domain.image(&c));
        self.reduce(Seed::Sum(&[(&raised, denominator), (vector, numerator)]))
    }

    /// The vector times the polynomial with these roots.
    pub fn times_roots(
        &mut self,
        roots: &[Root],
        mut vector: Poly<D::Coefficient>,
    ) -> Result<Poly<D::Coefficient>> {
        for root in roots
            .iter()
            .flat_map(|root| std::iter::repeat_n(&root.value, root.multiplicity as usize))
        {
            if vector.is_zero() {
                break;
            }
            vector = self.times_factor(root, &vector)?;
        }
        Ok(vector)
    }

    /// The vector times a polynomial in the x's and s.
    pub fn times_polynomial(
        &mut self,
        polynomial: &Terms<D::Coefficient>,
        vector: &Poly<D::Coefficient>,
    ) -> Result<Poly<D::Coefficient>> {
        let mut multiples = Vec::new();
        for (exponents, _) in polynomial {
            self.workspace.control.check()?;
            let monomial = self.workspace.monomials.intern(exponents)?;
            multiples.push(vector.shifted(monomial, &mut self.workspace.monomials)?);
        }
        let summands: Vec<_> = multiples
            .iter()
            .zip(polynomial)
            .map(|(multiple, term)| (multiple, term.1.clone()))
            .collect();
        self.reduce(Seed::Sum(&summands))
    }
}
