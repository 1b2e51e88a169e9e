//! Standard bases of power series up to a degree. Dropping all higher terms makes a local order a
//! well-order, so plain reduction ends.

use super::agenda::Agenda;
use super::pairs::Kind;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Divisors, Domain, Fate, Ring, Terms, Workspace};

/// How far a truncated basis reaches.
pub struct Truncation<'a> {
    /// Leading monomials are found up to this degree.
    pub leads: u64,
    /// The highest degree that is kept in each part; further parts are dropped.
    pub parts: &'a [u64],
}

/// A minimal basis in a commutative ring where the lower degree leads. Cofactors are carried along,
/// and dropped with a value that vanishes.
pub fn truncated_basis<D: Domain>(
    ring: &Ring,
    domain: D,
    generators: &[Terms<D::Coefficient>],
    truncation: &Truncation,
    watch: Watch,
) -> Result<Vec<Terms<D::Coefficient>>> {
    let mut workspace = Workspace::new(ring.clone(), domain, watch.control);
    let mut agenda = Agenda::new(
        Kind::Plain,
        generators,
        |poly, monomials| monomials.degree(poly.lead()),
        &mut workspace,
    )?;
    let mut divisors = Divisors::default();
    while let Some(pending) = agenda.pop().filter(|pending| pending.sugar() <= truncation.leads) {
        watch.report(workspace.elements().len(), agenda.waiting())?;
        let mut has_lead = false;
        let poly = workspace.reduce(pending.seed(), |monomials, id| {
            let (part, degree) = (monomials.part(id) as usize, monomials.degree(id));
            if !has_lead && part == 0 && degree <= truncation.leads {
                let fate = divisors.fate(monomials, id);
                has_lead = fate == Fate::Keep;
                return fate;
            }
            if has_lead && truncation.parts.get(part).is_some_and(|&limit| degree <= limit) {
                Fate::Keep
            } else {
                Fate::Drop
            }
        })?;
        if has_lead {
            let (lead, length) = (poly.lead(), poly.len() as u64);
            agenda.pairs.insert(workspace.elements().len(), &poly, 0, &mut workspace.monomials)?;
            divisors.add(workspace.store(poly), lead, length);
        }
    }
    Ok(agenda
        .pairs
        .minimal(&workspace.monomials)
        .iter()
        .map(|&element| workspace.export(&workspace.elements()[element]))
        .collect())
}
