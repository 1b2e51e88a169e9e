//! Mora's division in the kernel, one step at a time.
//!
//! The écart is that of the symbol. Within one order this is Mora's commutative division of the
//! symbols, which ends; and there are only finitely many orders below.

use crate::error::Result;
use crate::kernel::{Fate, Id, Int, Integers, Poly, Seed, Workspace};

/// A stored element, as Mora's division sees it.
#[derive(Clone, Copy)]
pub struct Reducer {
    pub element: usize,
    pub ecart: u64,
    lead: Id,
    length: usize,
}

impl Reducer {
    pub fn store(poly: Poly<Int>, workspace: &mut Workspace<Integers>) -> Self {
        let (lead, length, ecart) = (poly.lead(), poly.len(), poly.ecart(&workspace.monomials));
        Self { element: workspace.store(poly), ecart, lead, length }
    }
}

/// A division in progress. Cofactors in higher parts of the dividend and divisors are carried along.
pub struct Mora {
    /// Right up to a constant factor.
    pub remainder: Poly<Int>,
    /// The divisors, then the earlier remainders that were kept.
    reducers: Vec<Reducer>,
}

/// What one step did.
pub struct Choice {
    /// An index into the divisors followed by the kept remainders.
    pub reducer: usize,
    pub kept: bool,
}

impl Mora {
    pub fn new(dividend: Poly<Int>, divisors: Vec<Reducer>) -> Self {
        Self { remainder: dividend, reducers: divisors }
    }

    /// Cancels the leading term; `None` if there is none, or nothing divides it.
    pub fn step(&mut self, workspace: &mut Workspace<Integers>) -> Result<Option<Choice>> {
        let monomials = &workspace.monomials;
        if !self.remainder.has_value(monomials) {
            return Ok(None);
        }
        let dividing = self
            .reducers
            .iter()
            .enumerate()
            .filter(|(_, r)| monomials.divides(r.lead, self.remainder.lead()));
        let Some((index, &reducer)) = dividing.min_by_key(|(_, r)| (r.ecart, r.length)) else {
            return Ok(None);
        };
        let kept = reducer.ecart > self.remainder.ecart(monomials);
        if kept {
            self.reducers.push(Reducer::store(self.remainder.clone(), workspace));
        }
        let mut first = Some(Fate::ReduceBy(reducer.element));
        self.remainder = workspace
            .reduce(Seed::Poly(&self.remainder), |_, _| first.take().unwrap_or(Fate::Keep))?;
        Ok(Some(Choice { reducer: index, kept }))
    }
}
