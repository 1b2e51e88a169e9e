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
use crate::division::{Mora, Reducer};
use crate::error::Result;
use crate::kernel::{Int, Integers, Ring, Terms, Workspace, to_monic, to_terms};

/// Each step costs as much as the remainder has terms. Counting these keeps runs repeatable.
const MORA_BUDGET: usize = 4_000;

/// The part that holds Mora's unit.
const UNIT: u32 = 1;

pub struct Membership<'a> {
    ideal: &'a LocalIdeal<'a>,
    workspace: Workspace<'a, Integers>,
    basis: Vec<Reducer>,
}

impl<'a> Membership<'a> {
    pub fn new(ideal: &'a LocalIdeal<'a>, control: &'a Control) -> Result<Self> {
        let mut workspace = Workspace::new(Ring::local(ideal.order), Integers, control);
        let mut basis = Vec::new();
        for element in ideal.standard {
            basis.push(Reducer::store(workspace.import(element)?, &mut workspace));
        }
        Ok(Self { ideal, workspace, basis })
    }

    /// `candidate` must be the latest relation among the `normal_forms`.
    pub fn decide(
        &mut self,
        candidate: &[Rational],
        normal_forms: &mut NormalForms,
    ) -> Result<Verdict> {
        let (site, control) = (self.ideal.site, self.workspace.control);
        let g = to_terms(&Operator::in_s(site.f.dimension(), candidate));
        if let Some(verdict) = self.by_mora(&g)? {
            return Ok(verdict);
        }
        let mut search = None;
        loop {
            if let Some(terms) = normal_forms.residual()? {
                return Ok(Verdict::NormalForm(terms));
            }
            let search = match &mut search {
                Some(search) => search,
                None => {
                    search.insert(UnitSearch::new(self.ideal.global, &g, &site.point, control)?)
                }
            };
            if let Some(unit) = search.next_degree()? {
                return Ok(Verdict::UnitFound(unit.centred_at(&site.point, control)?));
            }
            normal_forms.sharpen(1);
        }
    }

    fn by_mora(&mut self, g: &Terms<Int>) -> Result<Option<Verdict>> {
        let workspace = &mut self.workspace;
        let dividend = workspace.import(g)?;
        let mut division =
            Mora::new(workspace.tagged(dividend, UNIT, Int::ONE)?, self.basis.clone());
        let mut spent = 0;
        while division.step(workspace)?.is_some() {
            spent += division.remainder.len();
            if spent > MORA_BUDGET {
                return Ok(None);
            }
        }
        let part = |part| {
            to_monic(
                self.ideal.site.f.dimension(),
                &workspace.export_part(&division.remainder, part),
                workspace.control,
            )
        };
        Ok(if division.remainder.has_value(&workspace.monomials) {
            Some(Verdict::MoraRemainder(part(0)?))
        } else {
            Polynomial::new(part(UNIT)?).map(Verdict::MoraZero)
        })
    }
}
