//! Whether a candidate lies in the ideal.
//!
//! Mora's division says "no" quickly but can take very long to say "yes". So it gets a budget, after
//! which two searches take turns: one for a unit u with u·g in the global ideal, one for a term of
//! the normal form. Exactly one of them must succeed. The search for a unit has a budget too, since
//! it pays for every singular point of f; past that, the quickest route says which of the two it is.

use std::cell::OnceCell;

use super::ideal::LocalIdeal;
use super::normal_forms::NormalForms;
use crate::algebra::{Operator, Polynomial, Rational};
use crate::basis::GlobalBasis;
use crate::bfunction::events::Reporter;
use crate::bfunction::site::Site;
use crate::bfunction::{BFunction, Options, Verdict, auto};
use crate::control::{Control, Watch};
use crate::division::mora_outcome;
use crate::dmodule::{UnitSearch, as_b_function};
use crate::error::{Error, Result};

/// Each step costs as much as the remainder has terms. Counting these keeps runs repeatable.
const MORA_BUDGET: usize = 4_000;

/// For the global basis over Q and the search for one unit, in word operations.
const UNIT_WORK: u64 = 40_000_000;

pub struct Membership<'a> {
    site: &'a Site,
    ideal: &'a LocalIdeal<'a>,
    /// In the site's frame.
    global: OnceCell<GlobalBasis>,
    /// By the quickest route.
    b: Option<BFunction>,
}

impl<'a> Membership<'a> {
    pub fn new(site: &'a Site, ideal: &'a LocalIdeal<'a>) -> Self {
        Self { site, ideal, global: OnceCell::new(), b: None }
    }

    /// Decides on `candidate`, which must be the latest relation among the `normal_forms`.
    pub fn decide(
        &mut self,
        candidate: &[Rational],
        normal_forms: &mut NormalForms,
        control: &Control,
    ) -> Result<Verdict> {
        if let Some(verdict) = self.by_mora(candidate, control)? {
            return Ok(verdict);
        }
        // No relation has a lower degree, so a member would be the b-function, and would split.
        if normal_forms.residual()?.is_none()
            && let Some(g) = as_b_function(candidate, control)?
            && let Some(verdict) = self.acceptance(&g, candidate, normal_forms, control)?
        {
            return Ok(verdict);
        }
        loop {
            match normal_forms.residual()? {
                Some(terms) => return Ok(Verdict::NormalForm(terms)),
                None => normal_forms.sharpen()?,
            }
        }
    }

    /// `None` if g is not in the ideal.
    fn acceptance(
        &mut self,
        g: &BFunction,
        coefficients: &[Rational],
        normal_forms: &mut NormalForms,
        control: &Control,
    ) -> Result<Option<Verdict>> {
        if let Some(b) = &self.b {
            return compared(g, b);
        }
        let search = |watch: Watch| self.unit(coefficients, normal_forms, watch);
        if let Some(unit) = Watch::silent(control).within(UNIT_WORK, search)? {
            return Ok(unit.map(Verdict::UnitFound));
        }
        let quickest =
            auto::local_b_function(self.site, &Options::default(), Reporter::silent(control))?;
        compared(g, self.b.insert(quickest.b))
    }

    /// In centred coordinates; `None` if there is no unit.
    fn unit(
        &self,
        g: &[Rational],
        normal_forms: &mut NormalForms,
        watch: Watch,
    ) -> Result<Option<Polynomial>> {
        let global = match self.global.get() {
            Some(global) => global,
            None => {
                let global = self.ideal.global_basis(watch)?;
                self.global.get_or_init(|| global)
            }
        };
        let mut search = UnitSearch::new(global, g, &self.site.point, watch.control)?;
        while !search.is_exhausted() && normal_forms.residual()?.is_none() {
            if let Some(unit) = search.next_degree()? {
                return unit.centred_at(&self.site.point, watch.control).map(Some);
            }
            // Each side gets about as much time as the other has had.
            if search.work() > normal_forms.work() {
                normal_forms.sharpen()?;
            }
        }
        Ok(None)
    }

    fn by_mora(&self, candidate: &[Rational], control: &Control) -> Result<Option<Verdict>> {
        let Some(standard) = &self.ideal.standard else { return Ok(None) };
        let (g, mut spent) = (Operator::in_s(self.site.f.dimension(), candidate), 0);
        let is_within_budget = |terms| {
            spent += terms;
            spent <= MORA_BUDGET
        };
        Ok(mora_outcome(&g, standard, self.ideal.order, control, is_within_budget)?
            .map(Verdict::of))
    }
}

/// The verdict on a candidate g, given the b-function; `None` if g is not in the ideal.
fn compared(g: &BFunction, b: &BFunction) -> Result<Option<Verdict>> {
    // b is a relation at every precision, and no relation has a lower degree than g.
    if b.degree() < g.degree() {
        return Err(Error::CheckFailed("two routes disagree on the b-function".into()));
    }
    Ok((b == g).then_some(Verdict::OtherRoute))
}
