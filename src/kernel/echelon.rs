//! Linear algebra among the polynomials of a workspace.

use rustc_hash::FxHashMap;

use super::{Domain, Fate, Id, Poly, Workspace};

/// Stored elements with distinct leading monomials, which reduce as they stand, never as multiples.
#[derive(Default)]
pub struct Echelon {
    pivots: FxHashMap<Id, usize>,
}

impl Echelon {
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The polynomial must be non-zero and reduced by the others.
    pub fn insert<D: Domain>(
        &mut self,
        poly: Poly<D::Coefficient>,
        workspace: &mut Workspace<D>,
    ) -> usize {
        let lead = poly.lead();
        let element = workspace.store(poly);
        let earlier = self.pivots.insert(lead, element);
        debug_assert!(earlier.is_none(), "two rows have one pivot");
        element
    }

    /// The fate of a term that other reducers have given the fate `earlier`.
    pub fn after(&self, earlier: Fate, id: Id) -> Fate {
        match earlier {
            Fate::Keep => {
                self.pivots.get(&id).map_or(Fate::Keep, |&element| Fate::ReduceBy(element))
            }
            decided => decided,
        }
    }
}
