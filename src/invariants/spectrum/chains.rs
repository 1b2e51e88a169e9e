//! The spectrum and the monodromy in one value.
//!
//! The logarithm N of the monodromy's unipotent part is a morphism of type (−1, −1) of the mixed Hodge
//! structure on the vanishing cohomology (Steenbrink). So one basis suits both N and the Hodge
//! filtration (Deligne's splitting), and in it a Jordan block of size k has the spectral numbers
//! a, a + 1, …, a + k − 1: a *chain*. Here spectral numbers lie in (0, n), as with M. Saito.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::commutative::Weights;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::lattice::poincare_series;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Chain {
    /// Its least spectral number.
    pub start: RBig,
    pub size: u32,
}

/// How often each chain occurs.
#[derive(Default)]
pub struct Chains {
    counts: BTreeMap<Chain, u64>,
    milnor_number: u64,
}

impl Chain {
    pub fn numbers(&self) -> impl Iterator<Item = RBig> {
        (0..self.size).map(|step| &self.start + RBig::from(step))
    }

    /// Its image under α ↦ n − α, which occurs as often as it does (Steenbrink).
    pub fn mirrored(&self, n: usize) -> Self {
        Self { start: RBig::from(n + 1) - RBig::from(self.size) - &self.start, size: self.size }
    }
}

impl Chains {
    /// Those of the sum with no summands, in no variables.
    pub fn of_empty_sum() -> Self {
        let counts = BTreeMap::from([(Chain { start: RBig::ZERO, size: 1 }, 1)]);
        Self { counts, milnor_number: 1 }
    }

    /// For an f whose terms of lowest degree have an isolated singularity. A monomial of degree k in
    /// their Milnor algebra has the number (k + Σwᵢ)/d, and the monodromy has finite order
    /// (Steenbrink). The higher terms keep μ, and so change neither (Varchenko).
    pub fn from_weights(weights: &Weights, control: &Control) -> Result<Self> {
        let total: u64 = weights.of_x.iter().map(|&weight| u64::from(weight)).sum();
        let mut chains = Self::default();
        for (degree, count) in poincare_series(weights, control)? {
            control.check()?;
            let start = RBig::from_parts((degree + total).into(), weights.degree.into());
            chains.add(Chain { start, size: 1 }, count.try_into().map_err(|_| too_many())?)?;
        }
        Ok(chains)
    }

    /// For g(x) + h(y). The vanishing cohomology is the tensor product, and spectral numbers add
    /// (Thom–Sebastiani; Varchenko, Scherk–Steenbrink). Blocks split as by Clebsch and Gordan.
    pub fn joined(&self, other: &Self, control: &Control) -> Result<Self> {
        self.milnor_number.checked_mul(other.milnor_number).ok_or_else(too_many)?;
        let mut sum = Self::default();
        for (a, count) in self.iter() {
            for (b, times) in other.iter() {
                control.check()?;
                for step in 0..a.size.min(b.size) {
                    let start = &a.start + &b.start + RBig::from(step);
                    sum.add(Chain { start, size: a.size + b.size - 1 - 2 * step }, count * times)?;
                }
            }
        }
        Ok(sum)
    }

    pub fn add(&mut self, chain: Chain, count: u64) -> Result<()> {
        let numbers = count.checked_mul(chain.size.into());
        self.milnor_number =
            numbers.and_then(|more| self.milnor_number.checked_add(more)).ok_or_else(too_many)?;
        if count > 0 {
            *self.counts.entry(chain).or_default() += count;
        }
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Chain, u64)> {
        self.counts.iter().map(|(chain, count)| (chain, *count))
    }

    pub fn count(&self, chain: &Chain) -> u64 {
        self.counts.get(chain).copied().unwrap_or(0)
    }

    pub fn milnor_number(&self) -> u64 {
        self.milnor_number
    }
}

fn too_many() -> Error {
    Error::invalid("the Milnor number passes the limit of 2^64 - 1")
}
