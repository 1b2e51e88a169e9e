//! The term orders that compete for each f.

use crate::algebra::Polynomial;
use crate::commutative::Weights;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Ring, Variables, Wins};

/// How many arrangements of the coordinates are tried at most.
const ARRANGEMENTS: usize = 12;

/// A well-order on D\[s\]: by order, then weighted degree, then the power of s, then reverse lex.
#[derive(Clone, Debug)]
pub struct TermOrder {
    variables: Variables,
    /// The weights of the x's, the ∂'s and s.
    grading: Vec<u32>,
    /// The x's and ∂'s, cheapest first.
    ties: Vec<usize>,
}

impl TermOrder {
    /// The orders worth trying, the likeliest first.
    pub fn candidates(f: &Polynomial, homogenising: Option<&Weights>) -> Result<Vec<Self>> {
        let mut weightings = homogenising
            .map_or_else(|| vec![Weights::principal(f), Weights::uniform(f)], |w| vec![w.clone()]);
        weightings.dedup();
        let n = f.dimension();
        let variables = Variables::with_s(n);
        let mut orders = Vec::new();
        for (index, arrangement) in arrangements(n).iter().enumerate() {
            let derivations: Vec<_> =
                arrangement.iter().map(|&i| variables.derivation(i)).collect();
            // Cheap x's win rarely, so they get few entries.
            let families = [
                [&derivations[..], arrangement].concat(),
                [arrangement, &derivations[..]].concat(),
            ];
            for ties in &families[..if index < 2 { 2 } else { 1 }] {
                for weights in &weightings {
                    orders.push(Self { variables, grading: grading(weights)?, ties: ties.clone() });
                }
            }
        }
        Ok(orders)
    }

    pub fn dimension(&self) -> usize {
        self.variables.coordinates().len()
    }

    pub fn variables(&self) -> Variables {
        self.variables
    }

    pub fn grading(&self) -> &[u32] {
        &self.grading
    }

    /// D\[s\].
    pub fn ring(&self) -> Ring {
        self.refining(self.grading.clone(), vec![self.variables.by_order()])
    }

    /// D\[s\]⟨t⟩ with t·s = (s − 1)·t, ordered to eliminate t.
    pub fn elimination_ring(&self) -> Ring {
        let (s, t) = (self.variables.s(), self.variables.count());
        let criteria = vec![Criterion::Exponent(t, Wins::More), self.variables.by_order()];
        self.refining([self.grading(), &[1]].concat(), criteria).with_shift(s, t)
    }

    /// The Weyl algebra with one variable for each weight, ordered by `criteria`, then by the
    /// grading, then as this order breaks ties.
    pub fn refining(&self, grading: Vec<u32>, mut criteria: Vec<Criterion>) -> Ring {
        let s = self.variables.s();
        criteria.push(Criterion::Degree(grading.clone(), Wins::More));
        if !criteria
            .iter()
            .any(|criterion| matches!(criterion, Criterion::Exponent(v, _) if *v == s))
        {
            criteria.push(Criterion::Exponent(s, Wins::More));
        }
        criteria
            .extend(self.ties.iter().map(|&variable| Criterion::Exponent(variable, Wins::Less)));
        Ring::new(grading, criteria).weyl(self.variables)
    }
}

/// The weights that make s + f·t and ∂ᵢ + fᵢ·t as nearly homogeneous as f allows, if t weighs 1.
fn grading(weights: &Weights) -> Result<Vec<u32>> {
    let of_s = i32::try_from(weights.degree.max(weights.heaviest()) + 1)
        .map_err(|_| Error::ExponentOverflow)? as u32;
    let of_derivations = weights.of_x.iter().map(|weight| of_s - weight);
    Ok(weights.of_x.iter().copied().chain(of_derivations).chain([of_s]).collect())
}

/// The rotations of 0..n, each forwards and backwards.
fn arrangements(n: usize) -> Vec<Vec<usize>> {
    let mut all: Vec<Vec<usize>> = Vec::new();
    for rotation in 0..n.clamp(1, ARRANGEMENTS / 2) {
        let forwards: Vec<_> = (0..n).map(|i| (i + rotation) % n).collect();
        let backwards = forwards.iter().rev().copied().collect();
        for arrangement in [forwards, backwards] {
            if !all.contains(&arrangement) {
                all.push(arrangement);
            }
        }
    }
    all
}
