//! Fewer and shorter generators for one ideal.

use super::{IntegerPolynomial, PolynomialIdeal};
use crate::control::Watch;
use crate::error::Result;

/// Where two ideals have to agree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    Everywhere,
    /// In the local ring.
    AtOrigin,
    /// Everywhere, for generators that are homogeneous for one list of positive weights. They stay so.
    Graded,
}

/// Each step leaves generators of the same ideal, so the work may be stopped at any time. None may
/// be zero, and unless the agreement is `Everywhere`, all must vanish at the origin.
pub fn simplify(
    generators: &mut Vec<IntegerPolynomial>,
    agreement: Agreement,
    watch: Watch,
) -> Result<()> {
    if generators.len() == 1 {
        return Ok(());
    }
    drop_redundant(generators, agreement, watch)?;
    if generators.len() == 1 || generators.iter().all(|f| f.term_count() == 1) {
        return Ok(());
    } else if agreement != Agreement::Everywhere {
        drop_idle_terms(generators, agreement, watch)?;
    }
    let n = generators[0].dimension();
    let mut basis = PolynomialIdeal::new(n, generators, watch)?.basis().to_vec();
    drop_redundant(&mut basis, agreement, watch)?;
    if size(&basis) < size(generators) {
        *generators = basis;
    }
    Ok(())
}

fn size(generators: &[IntegerPolynomial]) -> (usize, usize) {
    (generators.len(), generators.iter().map(IntegerPolynomial::term_count).sum())
}

fn holds(
    ideal: &PolynomialIdeal,
    member: &IntegerPolynomial,
    agreement: Agreement,
    watch: Watch,
) -> Result<bool> {
    let members = std::slice::from_ref(member);
    match agreement {
        Agreement::AtOrigin => ideal.contains_at_origin(members, watch),
        _ => ideal.contains(members, watch.control),
    }
}

/// The longest are the first to go.
fn drop_redundant(
    generators: &mut Vec<IntegerPolynomial>,
    agreement: Agreement,
    watch: Watch,
) -> Result<()> {
    let mut suspects = generators.clone();
    suspects.sort_by_key(|f| (f.term_count(), f.degree()));
    // A long list mostly lies in the ideal of its shortest members, whose basis is cheap.
    let mut kept = 1;
    while kept + 1 < suspects.len() {
        let ideal = PolynomialIdeal::new(suspects[0].dimension(), &suspects[..kept], watch)?;
        while kept < suspects.len() && holds(&ideal, &suspects[kept], agreement, watch)? {
            remove(generators, &suspects.remove(kept));
        }
        kept += 1;
    }
    while let Some(suspect) = suspects.pop().filter(|_| generators.len() > 1) {
        let mut others = generators.clone();
        remove(&mut others, &suspect);
        let ideal = PolynomialIdeal::new(suspect.dimension(), &others, watch)?;
        if holds(&ideal, &suspect, agreement, watch)? {
            *generators = others;
        }
    }
    Ok(())
}

/// Takes out one copy.
fn remove(generators: &mut Vec<IntegerPolynomial>, member: &IntegerPolynomial) {
    if let Some(place) = generators.iter().position(|f| f == member) {
        generators.remove(place);
    }
}

/// By Nakayama's lemma, generators of I may be changed by members of (x₁, …, xₙ)·I.
fn drop_idle_terms(
    generators: &mut [IntegerPolynomial],
    agreement: Agreement,
    watch: Watch,
) -> Result<()> {
    let n = generators[0].dimension();
    let coordinates: Vec<_> = (0..n).map(|i| IntegerPolynomial::variable(n, i)).collect();
    let idle = PolynomialIdeal::product(n, generators, &coordinates, watch)?;
    let least_order = generators.iter().map(IntegerPolynomial::order).min().unwrap_or(0);
    for f in generators {
        let mut exponents: Vec<_> = f.terms().map(|term| term.0.clone()).collect();
        exponents.retain(|own| own.iter().sum::<u32>() > least_order);
        for own in exponents {
            if f.term_count() > 1 && holds(&idle, &f.filtered(|e| e == own), agreement, watch)? {
                *f = f.filtered(|e| e != own).primitive();
            }
        }
    }
    Ok(())
}
