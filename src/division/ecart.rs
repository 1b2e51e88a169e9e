//! The choices of Mora's division, in the kernel.
//!
//! The écart is that of the symbol. Within one order this is Mora's commutative division of the
//! symbols, which ends; and there are only finitely many orders below.

use crate::error::Result;
use crate::kernel::{Divisors, Fate, Id, Int, Integers, Monomials, Poly, Seed, Workspace};

/// Stored elements, of which the one with the least écart is preferred, and then the shortest.
#[derive(Clone, Default)]
pub struct Reducers(Divisors);

/// How Mora's division goes on.
#[derive(Clone, Copy)]
pub struct Choice {
    /// The stored element that cancels the leading term.
    pub element: usize,
    /// Whether that element has the higher écart, so that the remainder becomes a reducer.
    pub keeps_remainder: bool,
    /// The degree of the homogenised symbol after the step.
    pub degree: u64,
}

impl Reducers {
    pub fn add<C: Clone>(&mut self, element: usize, poly: &Poly<C>, monomials: &Monomials) {
        self.add_with_ecart(element, poly, poly.ecart(monomials));
    }

    pub fn add_with_ecart<C: Clone>(&mut self, element: usize, poly: &Poly<C>, ecart: u64) {
        self.0.add(element, poly.lead(), ecart << u32::BITS | poly.len() as u64);
    }

    pub fn store(&mut self, poly: Poly<Int>, workspace: &mut Workspace<Integers>) {
        self.add(workspace.elements().len(), &poly, &workspace.monomials);
        workspace.store(poly);
    }

    /// Cancels a term if the homogenised symbol can stay within `degree`.
    pub fn within_degree(&mut self, degree: u64, monomials: &Monomials, id: Id) -> Fate {
        let reducer = self
            .least_ecart(monomials, id)
            .filter(|&(_, ecart)| monomials.degree(id) + ecart <= degree);
        reducer.map_or(Fate::Keep, |(element, _)| Fate::ReduceBy(element))
    }

    /// `None` if there is no leading term, or nothing divides it.
    pub fn choose<C: Clone>(
        &mut self,
        remainder: &Poly<C>,
        monomials: &Monomials,
    ) -> Option<Choice> {
        let (element, ecart) = self.least_ecart(monomials, *remainder.ids.first()?)?;
        let own = remainder.ecart(monomials);
        Some(Choice {
            element,
            keeps_remainder: ecart > own,
            degree: monomials.degree(remainder.lead()) + ecart.max(own),
        })
    }

    /// One step of Mora's division, up to a constant factor. Cofactors are carried along.
    pub fn step(
        &mut self,
        remainder: &mut Poly<Int>,
        workspace: &mut Workspace<Integers>,
    ) -> Result<Option<Choice>> {
        let Some(choice) = self.choose(remainder, &workspace.monomials) else { return Ok(None) };
        if choice.keeps_remainder {
            self.store(remainder.clone(), workspace);
        }
        let mut first = Some(Fate::ReduceBy(choice.element));
        *remainder =
            workspace.reduce(Seed::Poly(remainder), |_, _| first.take().unwrap_or(Fate::Keep))?;
        Ok(Some(choice))
    }

    fn least_ecart(&mut self, monomials: &Monomials, id: Id) -> Option<(usize, u64)> {
        self.0.find(monomials, id).map(|(element, rank)| (element, rank >> u32::BITS))
    }
}
