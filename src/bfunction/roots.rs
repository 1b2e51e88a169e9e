//! A b-function, given by its roots.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use crate::algebra::Rational;

/// A root and how often it occurs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    /// A negative rational, by Kashiwara's theorem.
    pub value: Rational,
    /// At least 1.
    pub multiplicity: u32,
}

/// A monic polynomial in s that splits over Q. The default is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct BFunction {
    roots: Vec<Root>,
}

impl BFunction {
    /// The distinct roots, largest first.
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }

    /// The number of roots, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.roots.iter().map(|root| root.multiplicity as usize).sum()
    }

    /// Minus the largest root; `None` for b = 1.
    pub fn log_canonical_threshold(&self) -> Option<Rational> {
        self.roots.first().map(|root| -&root.value)
    }

    /// How often `value` is a root.
    pub fn multiplicity(&self, value: &Rational) -> u32 {
        let place = self.roots.binary_search_by(|root| value.cmp(&root.value));
        place.map_or(0, |index| self.roots[index].multiplicity)
    }

    /// Whether `other` is a multiple of this polynomial.
    pub fn divides(&self, other: &Self) -> bool {
        self.roots.iter().all(|root| root.multiplicity <= other.multiplicity(&root.value))
    }

    /// The product of the (s − value)^multiplicity.
    pub(crate) fn from_roots(roots: impl IntoIterator<Item = (Rational, u32)>) -> Self {
        let mut merged = BTreeMap::new();
        for (value, multiplicity) in roots.into_iter().filter(|root| root.1 > 0) {
            *merged.entry(value).or_insert(0) += multiplicity;
        }
        Self {
            roots: merged
                .into_iter()
                .rev()
                .map(|(value, multiplicity)| Root { value, multiplicity })
                .collect(),
        }
    }

    /// The expanded polynomial, constant term first.
    pub(crate) fn coefficients(&self) -> Vec<Rational> {
        let mut coefficients = vec![Rational::one()];
        for root in &self.roots {
            for _ in 0..root.multiplicity {
                coefficients.insert(0, Rational::zero());
                for k in 1..coefficients.len() {
                    let carried = &coefficients[k] * &root.value;
                    coefficients[k - 1] -= carried;
                }
            }
        }
        coefficients
    }
}
