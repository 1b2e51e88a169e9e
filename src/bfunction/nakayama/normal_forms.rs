//! The approximate normal forms of 1, s, s², …, and the first linear relation among them.
//!
//! Normal forms are unique, so any sound precision gives the paper's loop, and this one is far
//! below the paper's. Let λ be at least every weight, and such that in each basis element a term whose
//! order is k below the leading term's has x-degree at most λ·k below it. Then ω = x-degree − λ·order never falls in a
//! reduction, so terms of high ω can be dropped as they appear. Multiplying by s lowers ω by λ.

use super::LocalIdeal;
use super::relations::{IN_S, Relations};
use crate::algebra::{Operator, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{
    Divisors, Fate, Int, Integers, Monomials, Poly, Ring, Seed, Workspace, to_operator,
};

pub struct NormalForms<'a> {
    dimension: usize,
    local: Workspace<'a, Integers>,
    divisors: Divisors,
    /// λ.
    slope: u64,
    heaviest_weight: u64,
    /// NF(sʲ) is right in its terms with ω < depth − λ·j.
    depth: u64,
    /// Whether no term has been dropped, so that the forms are right at any depth.
    exact: bool,
    forms: Vec<Poly<Int>>,
    /// The degree of the latest relation.
    degree: usize,
    relations: Relations<'a>,
}

impl<'a> NormalForms<'a> {
    pub fn new(ideal: &LocalIdeal, control: &'a Control) -> Result<Self> {
        let mut local = Workspace::new(Ring::local(ideal.order), Integers, control);
        let divisors = local.store_terms(ideal.standard)?;
        let heaviest_weight = ideal.order.weights().iter().copied().max().unwrap_or(1).into();
        let slopes = local.elements().iter().map(|element| slope(element, &local.monomials));
        // Commuting ∂ past x lowers the order by 1 and the x-degree by a weight.
        let slope = slopes.fold(heaviest_weight, u64::max);
        let dimension = ideal.order.weights().len();
        let relations = Relations::new(dimension, control);
        Ok(Self {
            dimension,
            local,
            divisors,
            slope,
            heaviest_weight,
            depth: 0,
            exact: true,
            forms: Vec::new(),
            degree: 0,
            relations,
        })
    }

    /// The monic generator of the first L_{i,N} that is not zero, constant term first. N must not
    /// fall between calls.
    pub fn first_relation(&mut self, n: u32) -> Result<Vec<Rational>> {
        loop {
            let degree = self.degree;
            // The first few terms often settle a degree, so a large N is approached in stages.
            let trusted = self.trusted_degree(degree).max(1);
            self.prepare(degree, trusted)?;
            if self.relations.lowest_degree(degree).is_some_and(|lowest| lowest < n.into()) {
                self.degree += 1;
            } else if self.exact || trusted >= n.into() {
                return Ok(self.relations.polynomial(degree));
            } else {
                self.sharpen((u64::from(n) - trusted).min(trusted));
            }
        }
    }

    /// The trusted terms of the normal form of the latest relation, if there are any.
    pub fn residual(&mut self) -> Result<Option<Operator>> {
        let degree = self.degree;
        self.prepare(degree, 1)?;
        self.relations.lowest_degree(degree).map(|_| self.relations.value(degree)).transpose()
    }

    pub fn work(&self) -> u64 {
        self.local.work()
    }

    /// Raises the total degree that is trusted by at least `degrees`.
    pub fn sharpen(&mut self, degrees: u64) {
        self.depth += (degrees * self.heaviest_weight).max(self.depth / 4);
        if !self.exact {
            self.exact = true;
            self.forms.clear();
            self.relations = Relations::new(self.dimension, self.local.control);
        }
    }

    /// The normal forms in the latest relation, cut to total degree below the N that gave it.
    pub fn cut(&mut self, n: u32) -> Result<Vec<Operator>> {
        self.prepare(self.degree, 1)?;
        let cut = |form: &Poly<Int>| {
            let mut terms = self.local.export_part(form, 0);
            terms.retain(|term| term.0.iter().sum::<u32>() < n);
            to_operator(
                self.dimension,
                &terms,
                &form.coefficients[form.len() - 1],
                self.local.control,
            )
        };
        self.forms[..=self.degree].iter().map(cut).collect()
    }

    /// All terms of NF(sʲ) below this total degree are right.
    fn trusted_degree(&self, j: usize) -> u64 {
        self.depth.saturating_sub(self.slope * j as u64).div_ceil(self.heaviest_weight)
    }

    /// Makes the forms and relations up to s^`degree` known below total degree `trusted`.
    fn prepare(&mut self, degree: usize, trusted: u64) -> Result<()> {
        while self.trusted_degree(degree) < trusted {
            self.sharpen(trusted - self.trusted_degree(degree));
        }
        while self.forms.len() <= degree {
            let form = self.next_form()?;
            let trusted = if self.exact { u64::MAX } else { self.trusted_degree(self.forms.len()) };
            self.relations.push(&self.local.export(&form), trusted)?;
            self.forms.push(form);
        }
        Ok(())
    }

    /// s is central, so NF(sʲ⁺¹) = NF(s·NF(sʲ)).
    fn next_form(&mut self) -> Result<Poly<Int>> {
        let raised = match self.forms.last() {
            Some(last) => self.local.times_variable(2 * self.dimension, last)?,
            None => self.local.tagged(Poly::term(Monomials::ONE, Int::ONE), IN_S, Int::ONE)?,
        };
        let spent = self.slope * self.forms.len() as u64;
        self.local.reduce(Seed::Poly(&raised), |monomials, id| {
            if monomials.part(id) == 0
                && monomials.degree(id) + spent >= self.depth + self.slope * monomials.level(id)
            {
                self.exact = false;
                return Fate::Drop;
            }
            self.divisors.fate(monomials, id)
        })
    }
}

/// The least λ that suits one basis element.
fn slope(element: &Poly<Int>, monomials: &Monomials) -> u64 {
    let (order, degree) = (monomials.level(element.lead()), monomials.degree(element.lead()));
    let lower = element.ids.iter().filter(|&&id| monomials.level(id) < order);
    lower
        .map(|&id| {
            degree.saturating_sub(monomials.degree(id)).div_ceil(order - monomials.level(id))
        })
        .max()
        .unwrap_or(0)
}
