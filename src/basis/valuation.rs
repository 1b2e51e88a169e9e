//! Measures of precision in D̂\[s\].
//!
//! A valuation ω gives each x a positive weight, and each ∂ and s a negative one, or none. It *suits* a
//! basis if no element has a term below its leading term. Then ω never falls in a reduction, so terms
//! of high ω can be dropped as they appear. Any that suits is sound, and the choice decides the time.

use std::collections::BTreeMap;

use crate::kernel::{Id, Monomials, Ring, Term, Terms};

/// The weights of the x's are multiples of this, which leaves room for fractions in the others.
const UNIT: i64 = 2;

/// About this many lists of weights on the x's are tried.
const WEIGHTINGS: f64 = 150.0;

/// The weights of the x's, the ∂'s and s. No ∂ᵢ·xᵢ has a positive ω, so commuting lowers none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valuation(Vec<i64>);

/// The differences between the exponents of a basis's terms and of their leading terms. For each
/// difference in the ∂'s and s, only the least in the x's are kept.
#[derive(Default)]
pub struct Tails(BTreeMap<Vec<i64>, Vec<Vec<i64>>>);

impl Tails {
    pub fn add<C>(&mut self, element: &Terms<C>, ring: &Ring) {
        let variables = ring.variables();
        for Term { exponents, .. } in &element[1..] {
            let differences = exponents
                .iter()
                .zip(&element[0].exponents)
                .map(|(&a, &b)| i64::from(a) - i64::from(b));
            let mut in_x: Vec<_> = differences.take(variables.count()).collect();
            let least = self.0.entry(in_x.split_off(variables.coordinates().end)).or_default();
            let is_below = |a: &[i64], b: &[i64]| a.iter().zip(b).all(|(a, b)| a <= b);
            if !least.iter().any(|other| is_below(other, &in_x)) {
                least.retain(|other| !is_below(&in_x, other));
                least.push(in_x);
            }
        }
    }

    /// For each difference in the ∂'s and s, the least weight of one in the x's.
    fn weighed(&self, of_x: &[i64]) -> impl Iterator<Item = (&[i64], i64)> {
        self.0.iter().filter_map(|(rest, least)| {
            Some((&rest[..], least.iter().map(|own| dot(own, of_x)).min()?))
        })
    }
}

impl Valuation {
    /// x-degree − λ·order, with the least λ that suits. The ring's order makes some λ suit.
    pub fn by_degree(ring: &Ring, tails: &Tails) -> Self {
        let n = ring.variables().coordinates().len();
        let of_x: Vec<_> = ring.grading()[..n].iter().map(|&w| UNIT * i64::from(w)).collect();
        let slopes = tails.weighed(&of_x).filter_map(|(rest, degree)| {
            let fall = -rest.iter().sum::<i64>();
            (fall > 0).then(|| (fall - 1 - degree).div_euclid(fall))
        });
        let slope = slopes.chain(of_x.iter().copied()).fold(UNIT, i64::max);
        Self([of_x, vec![-slope; n + 1]].concat())
    }

    /// Valuations that suit, in which each ∂ᵢ·xᵢ has one weight, as near to 0 as it can be. For a
    /// weighted homogeneous f that is 0, and so is the weight of s.
    pub fn by_weights(n: usize, tails: &Tails, highest_gap: i64) -> Vec<Self> {
        let heaviest = (WEIGHTINGS.powf(1.0 / n.max(1) as f64) as i64).min(8);
        let mut lists = vec![Vec::new()];
        for _ in 0..n {
            let extend =
                |start: Vec<i64>| (1..=heaviest).map(move |w| [&start[..], &[UNIT * w]].concat());
            lists = lists.into_iter().flat_map(extend).collect();
        }
        let suiting = |of_x: Vec<i64>| {
            let weighed: Vec<_> = tails.weighed(&of_x).collect();
            (0..=highest_gap).find_map(|gap| {
                let of_derivations: Vec<_> = of_x.iter().map(|weight| -weight - gap).collect();
                // Each tail asks that `rise + power·(the weight of s)` be at least 0.
                let demands = weighed
                    .iter()
                    .map(|(rest, degree)| (degree + dot(rest, &of_derivations), rest[n]));
                let lower_powers = demands.clone().filter(|demand| demand.1 < 0);
                let of_s =
                    lower_powers.map(|(rise, power)| rise.div_euclid(-power)).fold(0, i64::min);
                let suits = demands.clone().all(|(rise, power)| rise + power * of_s >= 0);
                suits.then(|| Self([&of_x[..], &of_derivations, &[of_s]].concat()))
            })
        };
        lists.into_iter().filter_map(suiting).collect()
    }

    pub fn suits(&self, tails: &Tails) -> bool {
        let (of_x, others) = self.0.split_at(self.0.len() / 2);
        tails.weighed(of_x).all(|(rest, degree)| degree + dot(rest, others) >= 0)
    }

    #[inline]
    pub fn of(&self, monomials: &Monomials, id: Id) -> i64 {
        self.0
            .iter()
            .enumerate()
            .map(|(v, weight)| weight * i64::from(monomials.exponent(id, v)))
            .sum()
    }

    pub fn of_x(&self) -> &[i64] {
        &self.0[..self.0.len() / 2]
    }

    /// The most that one x adds.
    pub fn per_degree(&self) -> i64 {
        self.0.iter().copied().fold(1, i64::max)
    }

    /// The most that one ∂, or s, takes away.
    pub fn per_order(&self) -> i64 {
        -self.0.iter().copied().fold(0, i64::min)
    }

    /// What s takes away.
    pub fn per_s(&self) -> i64 {
        -self.0[self.0.len() - 1]
    }
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
