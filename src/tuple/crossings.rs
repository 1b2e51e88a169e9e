//! The factors that a Bernstein–Sato ideal has where the entries are monomials in some local coordinates.

use std::collections::{BTreeMap, BTreeSet};

use super::factored::hyperplane;
use crate::algebra::Int;
use crate::commutative::{Factor, IntegerPolynomial, Span, factorise};
use crate::control::Control;
use crate::error::Result;

/// Each irreducible factor of the product, with its exponent in each entry.
pub struct Components(BTreeMap<IntegerPolynomial, Vec<u32>>);

impl Components {
    /// `None` if an entry is too large to factorise.
    pub fn of(entries: &[IntegerPolynomial], control: &Control) -> Result<Option<Self>> {
        let mut components = BTreeMap::new();
        for (j, f) in entries.iter().enumerate() {
            let Some(factors) = factorise(f, control)? else { return Ok(None) };
            for Factor { polynomial, multiplicity } in factors {
                components.entry(polynomial).or_insert_with(|| vec![0; entries.len()])[j] =
                    multiplicity;
            }
        }
        Ok(Some(Self(components)))
    }

    pub fn pass_through_the_origin(&self) -> bool {
        self.0.keys().all(|component| component.order() > 0)
    }

    /// The generator at the origin, if they are part of a system of coordinates there.
    pub fn at_normal_crossing(&self, control: &Control) -> Result<Option<Vec<Factor>>> {
        let differentials = Span::of(self.0.keys().map(IntegerPolynomial::linear_part));
        if !self.pass_through_the_origin() || differentials.rank() < self.0.len() {
            return Ok(None);
        }
        Ok(Some(self.factors(control)?.into_iter().map(simple).collect()))
    }

    /// Factors of every member of the ideal, globally and at any point of all the components: at most
    /// points of a component, the entries are powers of one coordinate, times units.
    pub fn at_smooth_points(&self, control: &Control) -> Result<Vec<Factor>> {
        Ok(BTreeSet::from_iter(self.factors(control)?).into_iter().map(simple).collect())
    }

    fn factors(&self, control: &Control) -> Result<Vec<IntegerPolynomial>> {
        let each = self.0.values().map(|exponents| of_powers(exponents, control));
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }
}

/// For the entries x^aⱼ, F^s is x^ℓ with ℓ = Σ aⱼ·sⱼ, and F^(s+1) has Σ aⱼ more. Each step down from there
/// is one ∂, and brings one factor ℓ + k.
fn of_powers(exponents: &[u32], control: &Control) -> Result<Vec<IntegerPolynomial>> {
    let slopes: Vec<Int> = exponents.iter().copied().map(Int::from).collect();
    let factor = |k: u64| {
        control.check()?;
        Ok(hyperplane(&slopes, k.into()))
    };
    (1..=exponents.iter().copied().map(u64::from).sum()).map(factor).collect()
}

fn simple(polynomial: IntegerPolynomial) -> Factor {
    Factor { polynomial, multiplicity: 1 }
}
