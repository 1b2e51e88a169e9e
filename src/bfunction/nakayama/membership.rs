//! Whether a candidate lies in the ideal.
//!
//! Mora's division says "no" quickly but can take very long to say "yes". So it gets a budget, after
//! which two searches take turns: one for a unit u with u·g in the global ideal, one for a term of
//! the normal form. Exactly one of them must succeed.

use super::LocalIdeal;
use super::normal_forms::NormalForms;
use crate::algebra::{Operator, Polynomial, Rational};
use crate::bfunction::Verdict;
use crate::bfunction::dmodule::UnitSearch;
use crate::control::Control;
use crate::division::Reducers;
use crate::error::Result;
use crate::kernel::{Int, Integers, Ring, Terms, Workspace, to_monic, to_terms};

/// Each step costs as much as the remainder has terms. Counting these keeps runs repeatable.
const MORA_BUDGET: usize = 4_000;

/// The part that holds Mora's unit.
const UNIT: u32 = 1;

/// Decides on `candidate`, which must be the latest relation among the `normal_forms`.
pub fn decide(
    candidate: &[Rational],
    ideal: &LocalIdeal,
    normal_forms: &mut NormalForms,
    control: &Control,
) -> Result<Verdict> {
    let site = ideal.site;
    let g = to_terms(&Operator::in_s(site.f.dimension(), candidate));
    if let Some(verdict) = by_mora(&g, ideal, control)? {
        return Ok(verdict);
    }
    let mut search = None;
    loop {
        if let Some(terms) = normal_forms.residual()? {
            return Ok(Verdict::NormalForm(terms));
        }
        let search = match &mut search {
            Some(search) => search,
            None => search.insert(UnitSearch::new(ideal.global, candidate, &site.point, control)?),
        };
        // Each side gets about as much time as the other has had.
        loop {
            if let Some(unit) = search.next_degree()? {
                return Ok(Verdict::UnitFound(unit.centred_at(&site.point, control)?));
            }
            if search.is_exhausted() || search.work() > normal_forms.work() {
                break;
            }
        }
        normal_forms.sharpen(1);
    }
}

fn by_mora(g: &Terms<Int>, ideal: &LocalIdeal, control: &Control) -> Result<Option<Verdict>> {
    let mut workspace = Workspace::new(Ring::local(ideal.order), Integers, control);
    let mut reducers = Reducers::default();
    for element in ideal.standard {
        reducers.store(workspace.import(element)?, &mut workspace);
    }
    let dividend = workspace.import(g)?;
    let mut remainder = workspace.tagged(dividend, UNIT, Int::ONE)?;
    let mut spent = 0;
    while reducers.step(&mut remainder, &mut workspace)?.is_some() {
        spent += remainder.len();
        if spent > MORA_BUDGET {
            return Ok(None);
        }
    }
    let part = |part| {
        to_monic(ideal.site.f.dimension(), &workspace.export_part(&remainder, part), control)
    };
    Ok(if remainder.has_value(&workspace.monomials) {
        Some(Verdict::MoraRemainder(part(0)?))
    } else {
        Polynomial::new(part(UNIT)?).map(Verdict::MoraZero)
    })
}
