//! A b-function, given by its roots.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::{Int, Rational, from_big, rational, to_rational};
use crate::control::Control;
use crate::error::Result;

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
        let place = self.roots.binary_search_by(|root| compare(value, &root.value));
        place.map_or(0, |index| self.roots[index].multiplicity)
    }

    /// Whether `other` is a multiple of this polynomial.
    pub fn divides(&self, other: &Self) -> bool {
        self.roots.iter().all(|root| root.multiplicity <= other.multiplicity(&root.value))
    }

    /// The product of the (s − value)^multiplicity.
    pub(crate) fn from_roots(roots: impl IntoIterator<Item = (Rational, u32)>) -> Self {
        let present = roots.into_iter().filter(|root| root.1 > 0);
        let mut roots: Vec<_> =
            present.map(|(value, multiplicity)| Root { value, multiplicity }).collect();
        roots.sort_by(|a, b| compare(&b.value, &a.value));
        roots.dedup_by(|later, earlier| {
            let same = compare(&later.value, &earlier.value).is_eq();
            earlier.multiplicity += if same { later.multiplicity } else { 0 };
            same
        });
        Self { roots }
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self::from_roots(
            self.roots.into_iter().chain(other.roots).map(|root| (root.value, root.multiplicity)),
        )
    }

    /// The least common multiple.
    pub(crate) fn lcm(self, other: &Self) -> Self {
        let excess = |root: &Root| {
            (root.value.clone(), root.multiplicity.saturating_sub(self.multiplicity(&root.value)))
        };
        let missing = Self::from_roots(other.roots.iter().map(excess));
        self.times(missing)
    }

    /// b(s) from b(s)/(s + 1).
    pub(crate) fn unreduced(self) -> Self {
        self.times(Self::from_roots([(rational(-1), 1)]))
    }

    /// b(s)/(s + 1), or 1 for b = 1.
    pub(crate) fn reduced(mut self) -> Self {
        let minus_one = rational(-1);
        self.roots.retain_mut(|root| {
            root.multiplicity -= u32::from(compare(&root.value, &minus_one).is_eq());
            root.multiplicity > 0
        });
        self
    }

    /// The expanded polynomial, constant term first.
    pub(crate) fn coefficients(&self, control: &Control) -> Result<Vec<Rational>> {
        let mut coefficients = vec![Int::ONE];
        for root in &self.roots {
            let (numerator, denominator) =
                (from_big(root.value.numer()), from_big(root.value.denom()));
            for _ in 0..root.multiplicity {
                control.check()?;
                coefficients.insert(0, Int::ZERO);
                for k in 0..coefficients.len() {
                    let carried =
                        coefficients.get(k + 1).map_or(Int::ZERO, |next| next * &numerator);
                    coefficients[k] = &coefficients[k] * &denominator - carried;
                }
            }
        }
        let lead = &coefficients[coefficients.len() - 1];
        coefficients.iter().map(|c| Ok(control.check().map(|()| to_rational(c, lead))?)).collect()
    }
}

/// As `Ord`, which divides big integers even for the small fractions that roots are.
fn compare(a: &Rational, b: &Rational) -> Ordering {
    let cross = |a: &Rational, b: &Rational| {
        Some(i128::from(a.numer().to_i64()?) * i128::from(b.denom().to_i64()?))
    };
    cross(a, b).zip(cross(b, a)).map_or_else(|| a.cmp(b), |(left, right)| left.cmp(&right))
}
