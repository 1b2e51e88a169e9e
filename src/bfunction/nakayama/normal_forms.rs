//! The approximate normal forms of 1, s, s², …, and the first linear relation among them.
//!
//! Normal forms are unique, so any sound precision gives the paper's loop, and this one is far below
//! the paper's. It is measured by a [`Valuation`] ω that suits the reduced basis.
//!
//! s is central, so NF(sʲ⁺¹) = NF(s·NF(sʲ)). A term E that was dropped k steps earlier is missed as
//! E·sᵏ, which is congruent to E·NF(sᵏ). So it has cost only as much precision as NF(sᵏ) has terms of
//! negative ω, which is usually far less than k times what s takes away.

use super::relations::{IN_S, Relations};
use crate::algebra::{LocalOrder, Operator, Rational};
use crate::basis::{Approximation, ReducedBasis, Series, Tails, Valuation};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Int, Integers, Monomials, Poly, Ring, Seed, Workspace, to_operator};

/// Below this much work, no other valuation is looked for.
const CHOICE_WORK: u64 = 50_000;
/// How far below 0 the weight of ∂ᵢ·xᵢ may lie in one.
const HIGHEST_GAP: i64 = 24;
/// It must promise to keep at most this share of the terms.
const WORTHWHILE: f64 = 0.7;

struct Form {
    /// Its last term is the scale.
    poly: Poly<Int>,
    /// The ω from which terms were dropped in making it from the one before; `None` if none were.
    dropped_from: Option<i64>,
    /// It and all before it are right below this total degree.
    trusted: u64,
}

pub struct NormalForms<'a> {
    order: &'a LocalOrder,
    basis: &'a ReducedBasis,
    series: Series<'a, Integers>,
    /// All that has been seen of the basis.
    tails: Tails,
    /// Each is tried once.
    tried: Vec<Valuation>,
    /// For each k so far, how far below 0 the terms of NF(1), …, NF(sᵏ) reach in ω.
    losses: Vec<i64>,
    /// The forms up to s^`horizon` are meant to be right below total degree `target`.
    horizon: usize,
    target: u64,
    forms: Vec<Form>,
    /// The degree of the latest relation.
    degree: usize,
    relations: Relations<'a>,
    earlier_work: u64,
}

impl<'a> NormalForms<'a> {
    pub fn new(
        order: &'a LocalOrder,
        basis: &'a ReducedBasis,
        control: &'a Control,
    ) -> Result<Self> {
        let (ring, mut tails) = (Ring::local(order), Tails::default());
        let least = Valuation::by_degree(&ring, &tails);
        // Attempts with too small a λ leave terms that the true basis does not have.
        let first = basis.up_to(0, &least, &mut Tails::default(), control)?;
        first.elements.iter().for_each(|element| tails.add(element, &ring));
        Ok(Self {
            tails,
            tried: Vec::new(),
            order,
            basis,
            series: as_series(&first, order, control)?,
            losses: Vec::new(),
            horizon: 1,
            target: 1,
            forms: Vec::new(),
            degree: 0,
            relations: Relations::new(order.weights().len(), control),
            earlier_work: 0,
        })
    }

    /// The monic generator of the first L_{i,N} that is not zero, constant term first. N must not
    /// fall between calls.
    pub fn first_relation(&mut self, n: u32) -> Result<Vec<Rational>> {
        // The first few terms often settle a degree, so a large N is approached in stages.
        let mut wanted = u64::from(n).min(self.target + 1);
        loop {
            let trusted = self.prepare(wanted)?;
            if self.relations.lowest_degree(self.degree).is_some_and(|lowest| lowest < n.into()) {
                self.degree += 1;
            } else if trusted >= n.into() {
                return Ok(self.relations.polynomial(self.degree));
            } else {
                wanted = u64::from(n).min(2 * trusted);
            }
        }
    }

    /// The trusted terms of the normal form of the latest relation, if there are any.
    pub fn residual(&self) -> Result<Option<Operator>> {
        let degree = self.degree;
        self.relations.lowest_degree(degree).map(|_| self.relations.value(degree)).transpose()
    }

    pub fn work(&self) -> u64 {
        self.earlier_work + self.series.workspace.work()
    }

    /// Raises the total degree that is trusted in the latest relation.
    pub fn sharpen(&mut self) -> Result<()> {
        let trusted = self.forms[self.degree].trusted;
        self.prepare(trusted.saturating_add(1 + trusted / 8)).map(drop)
    }

    /// The normal forms in the latest relation, cut to total degree below the N that gave it.
    pub fn cut(&self, n: u32) -> Result<Vec<Operator>> {
        let workspace = &self.series.workspace;
        let cut = |Form { poly, .. }: &Form| {
            let mut terms = workspace.export_part(poly, 0);
            terms.retain(|term| term.exponents.iter().sum::<u32>() < n);
            to_operator(
                self.dimension(),
                &terms,
                &poly.coefficients[poly.len() - 1],
                workspace.control,
            )
        };
        self.forms[..=self.degree].iter().map(cut).collect()
    }

    fn dimension(&self) -> usize {
        self.order.weights().len()
    }

    /// Makes the forms up to the latest relation's degree right below total degree `wanted`, and
    /// returns how far they are.
    fn prepare(&mut self, wanted: u64) -> Result<u64> {
        loop {
            let next = self.forms.len();
            let trusted = match self.forms.get(self.degree) {
                Some(form) => form.trusted,
                None => self.trust_in_next(None),
            };
            if trusted < wanted || next <= self.degree && self.target < wanted {
                self.aim_higher(wanted)?;
            } else if next > self.degree {
                return Ok(trusted);
            } else {
                self.add_form()?;
            }
        }
    }

    fn aim_higher(&mut self, wanted: u64) -> Result<()> {
        let is_heavy = self.work() > CHOICE_WORK;
        self.target = self.target.max(wanted);
        self.horizon = self.horizon.max(self.degree + self.degree.div_ceil(3));
        if let Some(valuation) = is_heavy.then(|| self.better_valuation()).flatten() {
            self.tried.push(valuation.clone());
            return self.rebuild_basis(0, &valuation);
        }
        let is_deep_enough =
            |(j, form): &(usize, &Form)| form.dropped_from.is_none_or(|own| own >= self.depth(*j));
        self.keep_forms(self.forms.iter().enumerate().take_while(is_deep_enough).count())
    }

    /// The ω from which form j drops terms.
    fn depth(&self, j: usize) -> i64 {
        let lowest_untrusted = self.series.valuation.per_degree() * (self.target as i64 - 1) + 1;
        lowest_untrusted + self.likely_loss(self.horizon.saturating_sub(j))
    }

    /// One that would keep far fewer terms, to judge by the forms so far.
    fn better_valuation(&self) -> Option<Valuation> {
        let (n, monomials) = (self.dimension(), &self.series.workspace.monomials);
        let last = &self.forms.last()?.poly;
        let order = monomials.level(*last.ids.first()?) as i64;
        let volume = |valuation: &Valuation| {
            let loss = -lowest(last, valuation, monomials);
            let height = valuation.per_degree() * self.target as i64
                + loss
                + valuation.per_order() * order / 2;
            valuation.of_x().iter().map(|&weight| height as f64 / weight as f64).product::<f64>()
        };
        let candidates = Valuation::by_weights(n, &self.tails, HIGHEST_GAP).into_iter();
        let candidates = candidates.filter(|own| !self.tried.contains(own));
        let best = candidates.map(|own| (volume(&own), own)).min_by(|a, b| a.0.total_cmp(&b.0))?;
        (best.0 < WORTHWHILE * volume(&self.series.valuation)).then_some(best.1)
    }

    fn keep_forms(&mut self, count: usize) -> Result<()> {
        self.forms.truncate(count);
        let workspace = &self.series.workspace;
        self.relations = Relations::new(self.dimension(), workspace.control);
        self.forms
            .iter()
            .try_for_each(|form| self.relations.push(&workspace.export(&form.poly), form.trusted))
    }

    /// The total degree below which the next form will be right, if it drops terms from this ω.
    fn trust_in_next(&self, dropped_from: Option<i64>) -> u64 {
        let earlier = self.forms.iter().rev().zip(1..);
        let earlier = earlier.filter_map(|(form, k)| Some(form.dropped_from? - self.loss(k)));
        let omega = earlier.chain(dropped_from).min();
        let trusted = omega.map(|omega| {
            ((omega - 1).div_euclid(self.series.valuation.per_degree()) + 1).max(0) as u64
        });
        trusted
            .into_iter()
            .chain(self.forms.last().map(|form| form.trusted))
            .min()
            .unwrap_or(u64::MAX)
    }

    /// Entry k of the losses. Beyond those that are known, multiplying by s loses at most what it takes away.
    fn loss(&self, k: usize) -> i64 {
        self.extended_loss(k, self.series.valuation.per_s())
    }

    /// A guess at entry k of the losses.
    fn likely_loss(&self, k: usize) -> i64 {
        let last = self.losses.len().saturating_sub(1);
        if last < 2 {
            return self.loss(k);
        }
        let (rise, run) = (self.losses[last] - self.losses[last / 2], last.div_ceil(2) as i64);
        self.extended_loss(k, (rise + run - 1) / run)
    }

    fn extended_loss(&self, k: usize, slope: i64) -> i64 {
        let known = k.min(self.losses.len().saturating_sub(1));
        self.losses.get(known).copied().unwrap_or(0) + slope * (k - known) as i64
    }

    /// Adds the next form, or else makes the basis precise enough for it.
    fn add_form(&mut self) -> Result<()> {
        let (j, s) = (self.forms.len(), self.series.workspace.monomials.ring().variables().s());
        let depth = self.depth(j);
        let workspace = &mut self.series.workspace;
        let raised = match self.forms.last() {
            Some(last) => workspace.times_variable(s, &last.poly)?,
            None => workspace.tagged(Poly::term(Monomials::ONE, Int::ONE), IN_S, Int::ONE)?,
        };
        self.series.has_dropped = self.series.known_height < i64::MAX;
        let poly = self.series.reduce(Seed::Poly(&raised), depth, |_, _| None)?;
        if let Some(height) = self.series.lacked_height {
            return self.rebuild_basis(height + height / 6, &self.series.valuation.clone());
        }
        // NF(1) is exactly 1 or 0.
        let dropped_from = (self.series.has_dropped && j > 0).then_some(depth);
        let (trusted, workspace) = (self.trust_in_next(dropped_from), &self.series.workspace);
        // A form that is right in total degree 0 is right in all its terms of negative ω.
        if j == self.losses.len() && trusted > 0 {
            let loss = -lowest(&poly, &self.series.valuation, &workspace.monomials);
            self.losses.push(loss.max(self.losses.last().copied().unwrap_or(0)));
        }
        self.relations.push(&workspace.export(&poly), trusted)?;
        self.forms.push(Form { poly, dropped_from, trusted });
        Ok(())
    }

    fn rebuild_basis(&mut self, height: i64, valuation: &Valuation) -> Result<()> {
        let control = self.series.workspace.control;
        let basis = self.basis.up_to(height, valuation, &mut self.tails, control)?;
        self.earlier_work = self.work();
        let old = std::mem::replace(&mut self.series, as_series(&basis, self.order, control)?);
        if old.valuation != self.series.valuation {
            self.losses.clear();
            self.keep_forms(0)?;
        }
        for form in &mut self.forms {
            form.poly = self.series.workspace.import(&old.workspace.export(&form.poly))?;
        }
        Ok(())
    }
}

fn as_series<'a>(
    basis: &Approximation,
    order: &LocalOrder,
    control: &'a Control,
) -> Result<Series<'a, Integers>> {
    let mut series =
        Series::new(Workspace::new(Ring::local(order), Integers, control), basis.valuation.clone());
    series.known_height = basis.height.unwrap_or(i64::MAX);
    for terms in &basis.elements {
        let element = series.workspace.import(terms)?;
        series.push(element, terms.len() as u64);
    }
    Ok(series)
}

/// The least ω of a term, or 0 if that is less.
fn lowest(poly: &Poly<Int>, valuation: &Valuation, monomials: &Monomials) -> i64 {
    let value = poly.ids.iter().filter(|&&id| monomials.part(id) == 0);
    value.map(|&id| valuation.of(monomials, id)).fold(0, i64::min)
}
