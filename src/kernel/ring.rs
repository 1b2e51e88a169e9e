//! What a kernel ring is: variables, commutation rules and a term order.

use std::ops::Range;

use super::Variables;
use crate::algebra::{LocalOrder, TieBreak};

/// Which side of a comparison leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wins {
    More,
    Less,
}

/// One row of an order's matrix.
#[derive(Clone, Debug)]
pub enum Criterion {
    /// A weighted degree; variables past the end of the list weigh nothing.
    Degree(Vec<u32>, Wins),
    /// The exponent of one variable.
    Exponent(usize, Wins),
}

impl Criterion {
    /// The total degree in some of the variables.
    pub fn degree_in(variables: Range<usize>, wins: Wins) -> Self {
        let weights = (0..variables.end).map(|variable| u32::from(variables.contains(&variable)));
        Self::Degree(weights.collect(), wins)
    }
}

/// A free module over a ring with variables 0, 1, ….
///
/// One more variable, the *part*, follows the caller's. Part 0 holds the value being computed,
/// and the other parts hold cofactors that are carried along below it.
#[derive(Clone, Debug)]
pub struct Ring {
    /// The number of variables, with the part.
    pub(super) width: usize,
    /// Every variable has exactly one `Exponent` criterion.
    pub(super) criteria: Vec<Criterion>,
    pub(super) grading: Vec<u32>,
    /// Variables that name a component: a monomial divides only those with the same labels.
    pub(super) labels: Vec<usize>,
    /// Empty unless this is, or was made from, a ring of operators.
    operators: Variables,
    /// Pairs (x, ∂) with ∂·x = x·∂ + 1.
    pub(super) derivations: Vec<(usize, usize)>,
    /// Pairs (s, t) with t·s = (s − 1)·t.
    pub(super) shifts: Vec<(usize, usize)>,
}

impl Ring {
    /// A commutative ring with one variable for each weight of `grading`. Ties that `criteria`
    /// leave are broken in reverse lex, with variable 0 cheapest.
    pub fn new(grading: Vec<u32>, criteria: impl IntoIterator<Item = Criterion>) -> Self {
        let part = grading.len();
        let mut all = vec![Criterion::Exponent(part, Wins::Less)];
        all.extend(criteria);
        for variable in 0..part {
            if !all.iter().any(|c| matches!(c, Criterion::Exponent(v, _) if *v == variable)) {
                all.push(Criterion::Exponent(variable, Wins::Less));
            }
        }
        Self {
            width: part + 1,
            criteria: all,
            grading,
            labels: vec![part],
            operators: Variables::default(),
            derivations: Vec::new(),
            shifts: Vec::new(),
        }
    }

    /// Orders by `first`, then by the grading.
    pub fn graded(grading: Vec<u32>, first: impl IntoIterator<Item = Criterion>) -> Self {
        let degree = Criterion::Degree(grading.clone(), Wins::More);
        Self::new(grading, first.into_iter().chain([degree]))
    }

    /// D\[s\] under one of the paper's orders, graded by the weighted degree in x.
    pub fn local(order: &LocalOrder) -> Self {
        let n = order.weights().len();
        let operators = Variables::with_s(n);
        let mut grading = order.weights().to_vec();
        grading.resize(operators.count(), 0);
        let mut criteria =
            vec![operators.by_order(), Criterion::Degree(grading.clone(), Wins::Less)];
        let ranking = order.ranking().iter().map(|variable| variable.index(n));
        match order.tie_break() {
            TieBreak::Lex => criteria.extend(ranking.map(|v| Criterion::Exponent(v, Wins::More))),
            TieBreak::RevLex => {
                criteria.extend(ranking.rev().map(|v| Criterion::Exponent(v, Wins::Less)))
            }
        }
        Self::new(grading, criteria).weyl(operators)
    }

    /// Makes it a ring of operators.
    pub fn weyl(self, operators: Variables) -> Self {
        debug_assert!(operators.count() <= self.part());
        let derivations = operators.coordinates().zip(operators.derivations()).collect();
        Self { operators, derivations, ..self }
    }

    pub fn with_derivation(mut self, x: usize, derivation: usize) -> Self {
        self.derivations.push((x, derivation));
        self
    }

    /// Gives each central variable its shift.
    pub fn with_shifts(mut self) -> Self {
        self.shifts = self.operators.central().zip(self.operators.shifts()).collect();
        self
    }

    pub fn commutative(&self) -> Self {
        Self { derivations: Vec::new(), shifts: Vec::new(), ..self.clone() }
    }

    /// The same order, with the degree of its first criterion as the grading.
    pub fn graded_by_level(mut self) -> Self {
        if let Criterion::Degree(weights, _) = &self.criteria[1] {
            self.grading = weights.clone();
        }
        self
    }

    /// The same order, with the total degree as the grading.
    pub fn graded_totally(mut self) -> Self {
        self.grading.fill(1);
        self
    }

    pub fn with_label(mut self, variable: usize) -> Self {
        self.labels.push(variable);
        self
    }

    /// Where the x's, the ∂'s and the central variables are.
    pub fn variables(&self) -> Variables {
        self.operators
    }

    /// The variable that numbers the parts.
    pub fn part(&self) -> usize {
        self.width - 1
    }

    pub fn grading(&self) -> &[u32] {
        &self.grading
    }

    /// The pairs (a, b) of variables for which b·a is not a·b.
    pub fn twisted_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.derivations.iter().chain(&self.shifts).copied()
    }
}
