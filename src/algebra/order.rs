//! The paper's monomial orders.

use std::cmp::Ordering;

use super::{Monomial, Operator, Rational, Variable};
use crate::error::{Error, Result};

/// Larger weights would only slow the loop, whose precision is scaled by the largest.
const MAX_WEIGHT: u32 = 10_000;

/// The last row of the paper's matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TieBreak {
    /// More of the highest-ranked variable wins.
    #[default]
    Lex,
    /// Less of the lowest-ranked variable wins.
    RevLex,
}

/// The order `<` of the paper: higher order wins, then lower weighted degree in x, then the
/// tie-breaker.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LocalOrder {
    tie_break: TieBreak,
    ranking: Vec<Variable>,
    weights: Vec<u32>,
}

impl LocalOrder {
    /// The order of the paper's example: lex with s > ∂x > ∂y > … > x > y > …, and weights 1.
    pub fn standard(dimension: usize) -> Self {
        let (derivations, coordinates) =
            ((0..dimension).map(Variable::D), (0..dimension).map(Variable::X));
        let ranking = [Variable::S].into_iter().chain(derivations).chain(coordinates).collect();
        Self { tie_break: TieBreak::Lex, ranking, weights: vec![1; dimension] }
    }

    /// `ranking` lists every generator once, highest first; `weights` has one entry for each x.
    pub fn new(tie_break: TieBreak, ranking: Vec<Variable>, weights: Vec<u32>) -> Result<Self> {
        let mut sorted = ranking.clone();
        sorted.sort();
        if !sorted.into_iter().eq(Variable::all(weights.len())) {
            return Err(Error::invalid(
                "the ranking must name s, each derivation and each variable once",
            ));
        }
        if !weights.iter().all(|weight| (1..=MAX_WEIGHT).contains(weight)) {
            return Err(Error::Invalid(format!(
                "weights must be whole numbers from 1 to {MAX_WEIGHT}"
            )));
        }
        Ok(Self { tie_break, ranking, weights })
    }

    /// Lex or reverse lex.
    pub fn tie_break(&self) -> TieBreak {
        self.tie_break
    }

    /// The generators, highest first.
    pub fn ranking(&self) -> &[Variable] {
        &self.ranking
    }

    /// The weights of the x's.
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// Compares two monomials of this order's ring; the greater one leads.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        (a.order().cmp(&b.order()))
            .then_with(|| self.x_degree(b).cmp(&self.x_degree(a)))
            .then_with(|| self.break_tie(a, b))
    }

    /// The leading term; `None` for zero.
    pub fn leading_term<'a>(&self, operator: &'a Operator) -> Option<(&'a Monomial, &'a Rational)> {
        operator.terms().max_by(|a, b| self.compare(a.0, b.0))
    }

    /// The paper's `<_r` on power series: lower total degree wins, then the tie-breaker.
    pub(crate) fn compare_as_series(&self, a: &Monomial, b: &Monomial) -> Ordering {
        b.total_degree().cmp(&a.total_degree()).then_with(|| self.break_tie(a, b))
    }

    /// How far the x-degree of the symbol rises above that of the leading term.
    pub(crate) fn ecart(&self, operator: &Operator) -> u64 {
        let order = operator.order();
        let degrees =
            || operator.terms().filter(|(m, _)| m.order() == order).map(|(m, _)| self.x_degree(m));
        degrees().max().unwrap_or(0) - degrees().min().unwrap_or(0)
    }

    /// Fails unless the order and all the operators are in one ring.
    pub(crate) fn check_fits<'a>(
        &self,
        operators: impl IntoIterator<Item = &'a Operator>,
    ) -> Result<()> {
        if operators.into_iter().all(|operator| operator.dimension() == self.weights.len()) {
            Ok(())
        } else {
            Err(Error::invalid("the order and the operators have different numbers of variables"))
        }
    }

    pub(crate) fn x_degree(&self, monomial: &Monomial) -> u64 {
        self.weights
            .iter()
            .zip(monomial.x_exponents())
            .map(|(&w, &e)| u64::from(w) * u64::from(e))
            .sum()
    }

    fn break_tie(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let mut comparisons = self.ranking.iter().map(|&v| a.exponent(v).cmp(&b.exponent(v)));
        match self.tie_break {
            TieBreak::Lex => comparisons.find(|c| c.is_ne()),
            TieBreak::RevLex => comparisons.rfind(|c| c.is_ne()).map(Ordering::reverse),
        }
        .unwrap_or(Ordering::Equal)
    }
}
