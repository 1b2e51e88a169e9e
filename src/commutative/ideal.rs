//! Ideals of Q\[x\].

use super::IntegerPolynomial;
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::{
    Criterion, Divisors, Int, Integers, Ring, Seed, Terms, Wins, Workspace, times_variables,
};

/// Kept as its reduced Gröbner basis in graded reverse lex, so that equal ideals are equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialIdeal {
    dimension: usize,
    /// Smallest leading monomial first.
    basis: Vec<IntegerPolynomial>,
}

impl PolynomialIdeal {
    pub fn unit(dimension: usize) -> Self {
        Self::principal(IntegerPolynomial::constant(dimension, 1))
    }

    pub fn principal(generator: IntegerPolynomial) -> Self {
        Self { dimension: generator.dimension(), basis: vec![generator.primitive()] }
    }

    pub fn new(dimension: usize, generators: &[IntegerPolynomial], watch: Watch) -> Result<Self> {
        let basis = GlobalBasis::new(ring(dimension, None), &terms(generators), watch)?;
        Self::from_terms(dimension, basis.elements, watch.control)
    }

    /// The product of the ideals of two lists.
    pub fn product(
        dimension: usize,
        left: &[IntegerPolynomial],
        right: &[IntegerPolynomial],
        watch: Watch,
    ) -> Result<Self> {
        let products = left.iter().flat_map(|a| right.iter().map(|b| a.times(b, watch.control)));
        Self::new(dimension, &products.collect::<Result<Vec<_>>>()?, watch)
    }

    /// From what is known to be a Gröbner basis in graded reverse lex.
    pub fn from_basis(
        dimension: usize,
        basis: &[IntegerPolynomial],
        control: &Control,
    ) -> Result<Self> {
        Self::from_terms(dimension, terms(basis), control)
    }

    pub fn basis(&self) -> &[IntegerPolynomial] {
        &self.basis
    }

    /// Whether it has finitely many zeros: a power of each variable leads.
    pub fn is_finite(&self) -> bool {
        let lead = |g: &IntegerPolynomial| {
            let top = g.form(g.degree());
            top.terms()
                .map(|term| term.0)
                .min_by(|a, b| a.iter().rev().cmp(b.iter().rev()))
                .cloned()
        };
        let leads: Vec<_> = self.basis.iter().filter_map(lead).collect();
        (0..self.dimension).all(|i| leads.iter().any(|lead| lead.iter().sum::<u32>() == lead[i]))
    }

    pub fn contains(&self, members: &[IntegerPolynomial], control: &Control) -> Result<bool> {
        let mut workspace = Workspace::new(ring(self.dimension, None), Integers, control);
        let mut divisors = workspace.store_terms(&terms(&self.basis))?;
        for member in members {
            let poly = workspace.import(&member.to_terms())?;
            if !workspace.normal_form(Seed::Poly(&poly), &mut divisors)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same in the local ring at the origin. By Nakayama's lemma the members lie there exactly
    /// when they lie in the ideal plus their own multiples by the coordinates.
    pub fn contains_at_origin(&self, members: &[IntegerPolynomial], watch: Watch) -> Result<bool> {
        if self.contains(members, watch.control)? {
            return Ok(true);
        }
        let (n, mut generators) = (self.dimension, self.basis.clone());
        for member in members.iter().map(IntegerPolynomial::to_terms) {
            let multiple = |i| IntegerPolynomial::from_terms(n, times_variables(&member, &[i]));
            generators.extend((0..n).map(multiple));
        }
        Self::new(n, &generators, watch)?.contains(members, watch.control)
    }

    /// The intersection: the g for which (0, g) lies in the module of the (a, a) and the (b, 0).
    pub fn meet(&self, other: &Self, watch: Watch) -> Result<Self> {
        if other.contains(&self.basis, watch.control)? {
            return Ok(self.clone());
        } else if self.contains(&other.basis, watch.control)? {
            return Ok(other.clone());
        }
        let component = self.dimension;
        let first = |g: &Terms<Int>| times_variables(g, &[component]);
        let mut generators: Vec<_> = terms(&other.basis).iter().map(first).collect();
        generators.extend(terms(&self.basis).into_iter().map(|g| [first(&g), g].concat()));
        let ring = ring(self.dimension, Some(component));
        let mut elements = GlobalBasis::new(ring, &generators, watch)?.elements;
        elements.retain(|element| element[0].exponents[component] == 0);
        elements.iter_mut().flatten().for_each(|term| term.exponents.truncate(component));
        Self::from_terms(self.dimension, elements, watch.control)
    }

    fn from_terms(dimension: usize, basis: Vec<Terms<Int>>, control: &Control) -> Result<Self> {
        let mut workspace = Workspace::new(ring(dimension, None), Integers, control);
        let mut polys = basis.iter().map(|g| workspace.import(g)).collect::<Result<Vec<_>>>()?;
        polys.sort_by(|a, b| workspace.monomials.compare(a.lead(), b.lead()));
        let (mut divisors, mut basis) = (Divisors::default(), Vec::new());
        for poly in polys {
            control.check()?;
            if divisors.find(&workspace.monomials, poly.lead()).is_none() {
                let reduced = workspace.normal_form(Seed::Poly(&poly), &mut divisors)?;
                let element = IntegerPolynomial::from_terms(dimension, workspace.export(&reduced));
                basis.push(element.primitive());
                let length = reduced.len() as u64;
                divisors.add(workspace.store(reduced), poly.lead(), length);
            }
        }
        Ok(Self { dimension, basis })
    }
}

fn terms(polynomials: &[IntegerPolynomial]) -> Vec<Terms<Int>> {
    polynomials.iter().map(IntegerPolynomial::to_terms).collect()
}

/// With a `component`, the free module in which that variable numbers the components.
fn ring(dimension: usize, component: Option<usize>) -> Ring {
    let grading: Vec<u32> = vec![1; dimension].into_iter().chain(component.map(|_| 0)).collect();
    let first = component.map(|variable| Criterion::Exponent(variable, Wins::More));
    let ties = (0..dimension).rev().map(|variable| Criterion::Exponent(variable, Wins::Less));
    let degree = Criterion::Degree(grading.clone(), Wins::More);
    let ring = Ring::new(grading, first.into_iter().chain([degree]).chain(ties));
    component.into_iter().fold(ring, Ring::with_label)
}
