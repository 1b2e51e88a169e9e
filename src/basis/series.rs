//! Reduction in D̂\[s\] up to a precision, where most of each row would be dropped.
//!
//! Most monomials lie just below the precision, and need only the first few terms of their reducer.
//! So each element is stored in several lengths, and the shortest that reaches far enough is used.

use super::Valuation;
use crate::error::Result;
use crate::kernel::{Divisors, Domain, Fate, Id, Monomials, Poly, Seed, Workspace};

/// An element without its terms whose ω is `reach` or more above that of the leading term.
struct Cut {
    reach: i64,
    stored: usize,
}

/// The *height* of a term in an element of order k is its ω, plus the most that k factors ∂ or s could
/// take away. A left multiple of an element that is right below some height is right below it too.
pub struct Series<'a, D: Domain> {
    pub workspace: Workspace<'a, D>,
    pub valuation: Valuation,
    divisors: Divisors,
    /// For each element, shortest first. The last has all its terms.
    cuts: Vec<Vec<Cut>>,
    /// The heights of their leading monomials.
    heights: Vec<i64>,
    /// Whether any term has been left out. The caller may reset it.
    pub has_dropped: bool,
    /// The elements are right below this height.
    pub known_height: i64,
    /// The height that the last reduction lacked, if it lacked any. Its result is then useless.
    pub lacked_height: Option<i64>,
}

impl<'a, D: Domain> Series<'a, D> {
    pub fn new(workspace: Workspace<'a, D>, valuation: Valuation) -> Self {
        Self {
            workspace,
            valuation,
            divisors: Divisors::default(),
            cuts: Vec::new(),
            heights: Vec::new(),
            has_dropped: false,
            known_height: i64::MAX,
            lacked_height: None,
        }
    }

    pub fn count(&self) -> usize {
        self.cuts.len()
    }

    /// That of a leading monomial.
    pub fn height(&self, lead: Id) -> i64 {
        let monomials = &self.workspace.monomials;
        self.valuation.of(monomials, lead)
            + self.valuation.per_order() * monomials.level(lead) as i64
    }

    /// Where the workspace keeps the whole of an element.
    pub fn stored(&self, element: usize) -> usize {
        self.cuts[element].last().expect("the whole element is a cut").stored
    }

    /// Where several elements divide, the lowest rank is chosen.
    pub fn push(&mut self, poly: Poly<D::Coefficient>, rank: u64) {
        self.divisors.add(self.count(), poly.lead(), rank);
        self.cuts.push(Vec::new());
        self.heights.push(self.height(poly.lead()));
        self.replace(self.count() - 1, poly);
    }

    /// The leading monomial must stay the same.
    pub fn replace(&mut self, element: usize, poly: Poly<D::Coefficient>) {
        let (valuation, monomials) = (&self.valuation, &self.workspace.monomials);
        let start = valuation.of(monomials, poly.lead());
        let offsets: Vec<i64> =
            poly.ids.iter().map(|&id| valuation.of(monomials, id) - start).collect();
        let mut reaches: Vec<i64> = offsets.iter().copied().filter(|&offset| offset > 0).collect();
        reaches.sort_unstable();
        reaches.dedup_by(|later, earlier| *later <= *earlier + *earlier / 4);
        let mut cut = |reach: i64| {
            let kept = poly.terms().zip(&offsets).filter(|(_, offset)| **offset < reach);
            Cut {
                reach,
                stored: self.workspace.store(kept.map(|((id, c), _)| (id, c.clone())).collect()),
            }
        };
        self.cuts[element] = reaches.into_iter().chain([i64::MAX]).map(&mut cut).collect();
    }

    /// Drops the terms with ω of `depth` or more, and reduces the others unless `fate` decides
    /// otherwise. Cofactors are kept.
    pub fn reduce(
        &mut self,
        seed: Seed<D::Coefficient>,
        depth: i64,
        mut fate: impl FnMut(&Monomials, Id) -> Option<Fate>,
    ) -> Result<Poly<D::Coefficient>> {
        self.lacked_height = None;
        self.workspace.reduce(seed, |monomials, id| {
            let room = depth - self.valuation.of(monomials, id);
            if monomials.part(id) > 0 {
                return Fate::Keep;
            } else if room <= 0 {
                self.has_dropped = true;
                return Fate::Drop;
            } else if let Some(decided) = fate(monomials, id) {
                return decided;
            }
            let Some((element, _)) = self.divisors.find(monomials, id) else { return Fate::Keep };
            let needed = self.heights[element] + room;
            if needed > self.known_height || self.lacked_height.is_some() {
                self.lacked_height = self.lacked_height.max(Some(needed));
                return Fate::Drop;
            }
            let cuts = &self.cuts[element];
            let cut = &cuts[cuts.partition_point(|cut| cut.reach < room)];
            self.has_dropped |= cut.reach < i64::MAX;
            Fate::ReduceBy(cut.stored)
        })
    }
}
