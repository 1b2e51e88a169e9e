//! The values of c at which the condition along some divisor changes.

use num_traits::One;

use crate::algebra::{Int, Rational, from_big, to_rational};
use crate::commutative::PolynomialIdeal;

/// The candidates at which the ideal does change, rising, each with its ideal.
pub type Chain = Vec<(Rational, PolynomialIdeal)>;

/// The condition ord g + `log_discrepancy` > c·`order` along one divisor.
pub struct Condition {
    pub log_discrepancy: Int,
    pub order: Int,
}

impl Condition {
    pub fn new(log_discrepancy: impl Into<Int>, order: impl Into<Int>) -> Self {
        Self { log_discrepancy: log_discrepancy.into(), order: order.into() }
    }

    /// The least order of a g that meets it.
    pub fn least_order(&self, c: &Rational) -> Int {
        (self.floor(c) + Int::ONE - &self.log_discrepancy).max(Int::ZERO)
    }

    /// The first value above c at which that rises.
    fn after(&self, c: &Rational) -> Rational {
        to_rational(&(self.least_order(c) + &self.log_discrepancy), &self.order)
    }

    fn floor(&self, c: &Rational) -> Int {
        from_big(c.numer()) * &self.order / from_big(c.denom())
    }
}

/// Those below 1, rising, each with the places of the conditions that change there.
pub fn candidates(conditions: &[Condition]) -> impl Iterator<Item = (Rational, Vec<usize>)> {
    let start = Rational::default();
    let mut next: Vec<_> = conditions.iter().map(|condition| condition.after(&start)).collect();
    std::iter::from_fn(move || {
        let c = next.iter().min().filter(|&c| *c < Rational::one())?.clone();
        let changing: Vec<_> = (0..next.len()).filter(|&place| next[place] == c).collect();
        changing.iter().for_each(|&place| next[place] = conditions[place].after(&c));
        Some((c, changing))
    })
}
