//! Checking the standard basis and the loop. All operators here are centred at the point.

use std::cell::OnceCell;

use num_traits::Zero;

use crate::algebra::{Monomial, Operator};
use crate::basis::left_ideal::LeftIdeal;
use crate::bfunction::{LoopStep, Observer, Verdict};
use crate::control::Control;
use crate::error::Result;
use crate::question::require;
use crate::session::replay::{Extent, replay};
use crate::session::{Run, proof_of};

pub fn verify(run: &Run, control: &Control, observer: Observer) -> Result<()> {
    let fresh =
        replay(run, Extent { basis: !run.basis.is_empty(), ..Extent::of(run) }, control, observer)?;
    let check = Check { run, fresh, control, observer, ideal: OnceCell::new() };
    require(check.is_basis_valid()?, "the stored operators are not a standard basis")?;
    require(run.steps.len() <= check.fresh.steps.len(), "the loop has too many steps")?;
    let mut last_checked = None;
    for (stored, again) in run.steps.iter().zip(&check.fresh.steps) {
        let wrong = |part: &str| format!("{part} at N = {} is wrong", again.n);
        require(stored.n == again.n, wrong("the precision"))?;
        require(stored.candidate == again.candidate, wrong("the candidate"))?;
        let forms = &stored.normal_forms;
        require(forms.is_empty() || *forms == again.normal_forms, wrong("a normal form"))?;
        require(stored.verdict.is_member() == again.verdict.is_member(), wrong("the verdict"))?;
        let claim = Some((&stored.candidate, &stored.verdict));
        if stored.verdict != again.verdict && std::mem::replace(&mut last_checked, claim) != claim {
            require(check.is_proof_valid(stored)?, wrong("the proof of the verdict"))?;
        }
    }
    Ok(())
}

struct Check<'a> {
    run: &'a Run,
    fresh: Run,
    control: &'a Control,
    observer: Observer<'a>,
    /// Ann f^s + (f), once it is needed.
    ideal: OnceCell<LeftIdeal>,
}

impl Check<'_> {
    fn is_basis_valid(&self) -> Result<bool> {
        let (stored, fresh) = (&self.run.basis, &self.fresh.basis);
        if stored.is_empty() || stored == fresh {
            return Ok(true);
        }
        let leads = self.leads(stored);
        Ok(self.leads(fresh).iter().all(|lead| is_reducible(lead, &leads))
            && self.ideal()?.contains(stored, self.control)?)
    }

    /// The verdict itself is known to be right.
    fn is_proof_valid(&self, step: &LoopStep) -> Result<bool> {
        let g = Operator::in_s(self.run.names.dimension(), &step.candidate);
        match &step.verdict {
            Verdict::OtherRoute => Ok(true),
            left_out if proof_of(left_out).is_none() => Ok(true),
            Verdict::MoraZero(unit) | Verdict::UnitFound(unit) => Ok(!unit.value_at(&[]).is_zero()
                && self.ideal()?.contains(&[unit.times(&g, self.control)?], self.control)?),
            Verdict::MoraRemainder(rest) => self.is_remainder(&g, rest),
            Verdict::NormalForm(terms) => self.begins_normal_form(step, terms),
        }
    }

    /// Whether the basis does not reduce the leading term of r, and u·g − r ∈ I for a unit u.
    fn is_remainder(&self, g: &Operator, rest: &Operator) -> Result<bool> {
        let mut basis = self.fresh.basis.clone();
        if basis.is_empty() {
            let extent = Extent { steps: 0, basis: true, ..Extent::of(self.run) };
            basis = replay(self.run, extent, self.control, self.observer)?.basis;
        }
        let (lead, divisors) = (self.leads(std::slice::from_ref(rest)), self.leads(&basis));
        if lead.iter().any(|lead| is_reducible(lead, &divisors)) {
            return Ok(false);
        }
        // Mora's unit is made of the tails of the divisors, and shows in the remainder's. The bound
        // is only there to end the search for a false remainder: a unit that is found is a proof.
        let tails = self.run.basis.iter().chain(&*basis).map(total_degree).max();
        let degree = total_degree(rest) + tails.unwrap_or(0);
        self.ideal()?.joins_by_a_unit([g, rest], degree, self.control)
    }

    /// Whether these are all the terms of NF(g) up to their total degree. The precision doubles, so
    /// that a false term of a high degree shows before that degree is reached.
    fn begins_normal_form(&self, step: &LoopStep, terms: &Operator) -> Result<bool> {
        let needed = u32::try_from(total_degree(terms) + 1).unwrap_or(u32::MAX);
        let mut n = step.n;
        loop {
            n = n.saturating_mul(2).min(needed);
            // A later candidate has no lower degree, so its step holds all the forms that g needs.
            let later_n = n.max(step.n);
            let later = match self.fresh.steps.iter().find(|later| later.n >= later_n) {
                Some(later) => Some(later.clone()),
                None => {
                    let extent = Extent { start_n: later_n, steps: 1, basis: false };
                    replay(self.run, extent, self.control, self.observer)?.steps.pop()
                }
            };
            let Some(later) = later else { return Ok(false) };
            let mut difference = -terms.clone();
            for (form, coefficient) in later.normal_forms.iter().zip(&step.candidate) {
                difference += &form.scaled(coefficient);
            }
            let agrees =
                difference.terms().all(|(monomial, _)| monomial.total_degree() >= n.into());
            if !agrees || n == needed {
                return Ok(agrees);
            }
        }
    }

    fn ideal(&self) -> Result<&LeftIdeal> {
        if let Some(known) = self.ideal.get() {
            return Ok(known);
        }
        let ideal = LeftIdeal::of_b_function(&self.run.f, &self.run.point, self.control)?;
        Ok(self.ideal.get_or_init(|| ideal))
    }

    fn leads(&self, operators: &[Operator]) -> Vec<Monomial> {
        let order = self.run.order();
        operators
            .iter()
            .filter_map(|operator| Some(order.leading_term(operator)?.0.clone()))
            .collect()
    }
}

fn is_reducible(monomial: &Monomial, divisors: &[Monomial]) -> bool {
    divisors.iter().any(|divisor| monomial.over(divisor).is_some())
}

fn total_degree(operator: &Operator) -> u64 {
    operator.terms().map(|(monomial, _)| monomial.total_degree()).max().unwrap_or(0)
}
