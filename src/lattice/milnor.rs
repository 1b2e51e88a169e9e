//! The Milnor algebra: whether it is finite, and its monomial basis.

use std::collections::BTreeSet;

use crate::algebra::{Polynomial, rational};
use crate::basis::{
    GlobalBasis, MissingLeads, Orders, Truncation, lazard_basis, standard_basis, truncated_basis,
};
use crate::commutative::{IntegerPolynomial, Univariate, Weights};
use crate::control::{Control, Watch};
use crate::dmodule::Graph;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Domain, Exponents, Int, Integers, Ring, Term, Terms, Wins};

/// Standard bases go by level first, and here all monomials have the same.
const ONE_LEVEL: Criterion = Criterion::Degree(Vec::new(), Wins::More);

/// How sure the answer "not isolated" has to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    /// It only sends the caller to a general method.
    Likely,
    /// It goes to the user.
    Proved,
}

/// The ideal of the partial derivatives, in the power series at the origin.
pub struct Jacobian {
    pub graph: Graph,
    pub weights: Weights,
    /// The lower weighted degree leads.
    pub ring: Ring,
    /// For coefficients in a number field Q(θ): the minimal polynomial of θ, which is the last
    /// variable and has no weight.
    pub field: Option<Terms<Int>>,
}

impl Jacobian {
    pub fn new(f: &Polynomial, weights: Weights) -> Result<Self> {
        let criteria = [ONE_LEVEL, Criterion::Degree(weights.of_x.clone(), Wins::Less)];
        let ring = Ring::new(weights.of_x.clone(), criteria);
        Ok(Self { graph: Graph::new(f)?, ring, weights, field: None })
    }

    /// For an f whose last variable is a root θ of `field`. Over Q, its Milnor algebra and its
    /// lattice are those of all the conjugates of f together.
    pub fn over_field(f: &IntegerPolynomial, field: &Univariate) -> Result<Self> {
        let theta = f.dimension() - 1;
        let support = f.terms().map(|(exponents, _)| (&exponents[..theta], rational(1)));
        Self::weighted_over_field(
            f,
            field,
            Weights::principal(&Polynomial::from_terms(theta, support)),
        )
    }

    /// The same with given weights on the x's.
    pub fn weighted_over_field(
        f: &IntegerPolynomial,
        field: &Univariate,
        mut weights: Weights,
    ) -> Result<Self> {
        let theta = f.dimension() - 1;
        weights.of_x.push(0);
        let ties = (0..theta).map(|variable| Criterion::Exponent(variable, Wins::Less));
        let criteria = [ONE_LEVEL, Criterion::Degree(weights.of_x.clone(), Wins::Less)]
            .into_iter()
            .chain(ties)
            .chain([Criterion::Exponent(theta, Wins::More)]);
        let mut graph = Graph::new(&f.to_polynomial())?;
        graph.partials.pop();
        let field = Some(field.in_variable(theta + 1, theta).to_terms());
        Ok(Self { graph, ring: Ring::new(weights.of_x.clone(), criteria), weights, field })
    }

    /// The degree of the field, by which ranks over Q are larger than those at one point.
    pub fn conjugates(&self) -> u64 {
        let powers = self.field.iter().flatten().flat_map(|term| term.exponents.last());
        powers.max().map_or(1, |&degree| degree.into())
    }

    /// For the f that was given to [`Self::over_field`]: the weights of its lowest terms, if those
    /// have an isolated singularity, and whether all its other terms lie above their Milnor algebra.
    pub fn principal_part(
        &self,
        f: &IntegerPolynomial,
        watch: Watch,
    ) -> Result<Option<(Weights, bool)>> {
        let (n, degrees) = (f.dimension() - 1, || f.terms().map(|term| self.weights.weigh(term.0)));
        let lowest = degrees().min().unwrap_or(0);
        let weights = Weights { of_x: self.weights.of_x[..n].to_vec(), degree: lowest };
        let Some(top) = (lowest * n as u64).checked_sub(2 * weights.weigh(&vec![1; n])) else {
            return Ok(None);
        };
        let initial = f.filtered(|exponents| self.weights.weigh(exponents) == lowest);
        let partials = (0..n).map(|i| initial.derivative(i)).filter(|partial| !partial.is_zero());
        let generators: Vec<_> = partials.map(|g| g.to_terms()).chain(self.field.clone()).collect();
        // The ideal is graded, so the leading monomials that a truncated basis has are true ones.
        let leads = top + weights.heaviest();
        let truncation = Truncation { leads, parts: &[leads] };
        let basis = truncated_basis(&self.ring, Integers, &generators, &truncation, watch)?;
        let is_graded = degrees().all(|degree| degree == lowest || degree > top);
        Ok(self.corner(&basis).map(|_| (weights, is_graded)))
    }

    /// A degree near the highest in the Milnor algebra; `None` if the algebra is not finite.
    ///
    /// A finite algebra modulo a prime proves a finite one over Q, as the Milnor number is
    /// semicontinuous.
    pub fn socle_estimate(&self, refusal: Refusal, watch: Watch) -> Result<Option<u64>> {
        let Some(degree) = self.axis_degree() else { return Ok(None) };
        let prime = self.graph.primes().next().ok_or_else(Error::no_lucky_prime)?;
        let partials = prime.all_images(&self.graph.partials);
        // The degree of the Hessian, if f is semi-quasihomogeneous.
        let expected: u64 =
            self.weights.of_x.iter().map(|&w| degree.saturating_sub(2 * u64::from(w))).sum();
        let leads = expected + self.weights.heaviest();
        let mut estimate = self.corner(&truncated_basis(
            &self.ring,
            prime,
            &partials,
            &Truncation { leads, parts: &[leads] },
            watch,
        )?);
        if estimate.is_none() {
            estimate = self.corner(
                &lazard_basis(
                    &self.ring,
                    prime,
                    &partials,
                    &mut MissingLeads::new(0, None),
                    watch,
                )?
                .elements,
            );
        }
        if estimate.is_none() && refusal == Refusal::Proved {
            let by_degree = Ring::graded(self.weights.of_x.clone(), [ONE_LEVEL]);
            let global = GlobalBasis::new(by_degree.clone(), &self.graph.partials, watch)?;
            let orders = Orders {
                given: &by_degree,
                by_degree: &by_degree,
                local: &self.ring,
                cheap: &self.ring,
            };
            estimate =
                self.corner(&standard_basis(&orders, &global.elements, lazard_basis, watch)?);
        }
        Ok(estimate)
    }

    /// The monomials outside the leading ideal, lowest degree first; `None` if they are infinitely many.
    pub fn staircase<C>(
        &self,
        basis: &[Terms<C>],
        control: &Control,
    ) -> Result<Option<Vec<Exponents>>> {
        if self.corner(basis).is_none() {
            return Ok(None);
        }
        let n = self.graph.dimension;
        let mut waiting = BTreeSet::from([(0, vec![0; n])]);
        let mut staircase = Vec::new();
        while let Some((degree, monomial)) = waiting.pop_first() {
            control.check()?;
            if !basis
                .iter()
                .any(|element| element[0].exponents.iter().zip(&monomial).all(|(a, b)| a <= b))
            {
                for (i, &weight) in self.weights.of_x.iter().enumerate() {
                    let mut next = monomial.clone();
                    next[i] += 1;
                    waiting.insert((degree + u64::from(weight), next));
                }
                staircase.push(monomial);
            }
        }
        Ok(Some(staircase))
    }

    /// The highest degree of a leading monomial, if a power of each variable is among them.
    fn corner<C>(&self, basis: &[Terms<C>]) -> Option<u64> {
        let leads = || basis.iter().map(|element| &element[0].exponents);
        let has_power =
            |i: usize| leads().any(|lead| lead.iter().enumerate().all(|(j, &e)| j == i || e == 0));
        (0..self.graph.dimension)
            .all(has_power)
            .then(|| leads().map(|lead| self.weights.weigh(lead)).max().unwrap_or(0))
    }

    /// The degree by which some partial derivative is non-zero on each axis, times its variable.
    /// `None` if f is singular along an axis.
    fn axis_degree(&self) -> Option<u64> {
        let on_axis = |i: usize| {
            let near = self.graph.f.iter().filter(|Term { exponents: e, .. }| {
                e.iter().map(|&e| u64::from(e)).sum::<u64>() - u64::from(e[i]) <= 1
            });
            near.map(|Term { exponents, .. }| self.weights.weigh(exponents)).min()
        };
        (0..self.graph.dimension).try_fold(0, |degree, i| Some(on_axis(i)?.max(degree)))
    }
}
