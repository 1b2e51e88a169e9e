//! A modular workspace that writes down how each element was made.

use super::plan::{Cancellations, ElementRecord, Plan, Source};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Exponents, Fate, Id, Monomials, Poly, Prime, Ring, Seed, Terms, Workspace};

/// A basis modulo a prime, smallest leading monomial first, and how it was made.
pub struct ModularBasis {
    pub elements: Vec<Terms<u32>>,
    pub plan: Plan,
}

impl ModularBasis {
    pub fn leads(&self) -> impl Iterator<Item = &Exponents> {
        self.elements.iter().map(|element| &element[0].exponents)
    }
}

pub struct Recorder<'a> {
    pub workspace: Workspace<'a, Prime>,
    /// Step k made element k of the workspace.
    steps: Vec<ElementRecord>,
}

impl<'a> Recorder<'a> {
    pub fn new(ring: &Ring, prime: Prime, control: &'a Control) -> Self {
        Self { workspace: Workspace::new(ring.clone(), prime, control), steps: Vec::new() }
    }

    /// The index that the next element will get.
    pub fn count(&self) -> usize {
        self.steps.len()
    }

    pub fn reduce(
        &mut self,
        seed: Seed<u32>,
        mut fate: impl FnMut(&Monomials, Id) -> Fate,
    ) -> Result<(Poly<u32>, Cancellations)> {
        let mut cancellations = Cancellations::new();
        let result = self.workspace.reduce(seed, |monomials, id| {
            let fate = fate(monomials, id);
            if let Fate::ReduceBy(element) = fate {
                cancellations.push((id, element as u32));
            }
            fate
        })?;
        Ok((result, cancellations))
    }

    /// Stores a non-zero polynomial that the `passes`, one after another, made from `source`.
    pub fn keep(&mut self, poly: Poly<u32>, source: Source, passes: Vec<Cancellations>) -> usize {
        self.steps.push(ElementRecord { source, passes, lead: poly.lead() });
        self.workspace.store(poly)
    }

    pub fn finish(self, outputs: &[usize]) -> ModularBasis {
        let elements = outputs
            .iter()
            .map(|&output| self.workspace.export(&self.workspace.elements()[output]))
            .collect();
        ModularBasis { elements, plan: Plan::new(self.workspace.monomials, self.steps, outputs) }
    }
}
