//! Division in a free module over the ring of a region.
//!
//! A *row* has a constant as its leading coefficient. So a remainder specialises to a remainder, and
//! a basis of rows to a basis, at every point of the region.

use std::collections::BTreeMap;

use super::region::{Region, after};
use crate::commutative::IntegerPolynomial;
use crate::error::Result;
use crate::kernel::{
    Criterion, Divisors, Exponents, Fate, Id, Int, Integers, Monomials, Ring, Seed, Term, Terms,
    Wins, Workspace,
};

/// The variables of a module, and their order. Those of a region follow them, and count last.
pub struct Frame {
    pub grading: Vec<u32>,
    pub criteria: Vec<Criterion>,
    /// If the last variable numbers so many components. Coefficients then have no degree.
    pub components: Option<u32>,
}

impl Frame {
    pub fn width(&self) -> usize {
        self.grading.len()
    }

    pub fn ring(&self, region: &Region) -> Ring {
        let mut criteria = self.criteria.clone();
        for v in 0..self.width() {
            if !criteria.iter().any(|c| matches!(c, Criterion::Exponent(other, _) if *other == v)) {
                criteria.push(Criterion::Exponent(v, Wins::Less));
            }
        }
        criteria.extend(region.criteria(self.width()));
        let grading = |weight| [self.grading.clone(), vec![weight; region.width()]].concat();
        match self.components {
            Some(_) => Ring::new(grading(0), criteria).with_label(self.width() - 1),
            None => Ring::new(grading(1), criteria),
        }
    }

    /// The leading monomial, without the variables of the region.
    pub fn lead<'t>(&self, terms: &'t Terms<Int>) -> &'t [u32] {
        &terms[0].exponents[..self.width()]
    }

    pub fn leading_coefficient(&self, terms: &Terms<Int>, region: &Region) -> IntegerPolynomial {
        let own = terms.iter().take_while(|term| term.exponents.starts_with(self.lead(terms)));
        let own =
            own.map(|term| (term.exponents[self.width()..].to_vec(), term.coefficient.clone()));
        IntegerPolynomial::new(region.width(), own)
    }

    /// The relations of the region, in each component.
    fn relations(&self, region: &Region) -> Vec<Terms<Int>> {
        let in_component = |label: u32| {
            let front = [vec![0; self.width() - 1], vec![label]].concat();
            region.relations().iter().map(move |relation| after(&front, relation))
        };
        (0..self.components.unwrap_or(1)).flat_map(in_component).collect()
    }
}

/// The coefficient of each monomial in the first `own` variables, as a polynomial in the next `width`.
pub fn coefficients(
    terms: &Terms<Int>,
    own: usize,
    width: usize,
) -> BTreeMap<Exponents, IntegerPolynomial> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for Term { exponents, coefficient } in terms {
        let (monomial, rest) = exponents.split_at(own);
        groups.entry(monomial.to_vec()).or_default().push((rest.to_vec(), coefficient.clone()));
    }
    groups.into_iter().map(|(own, terms)| (own, IntegerPolynomial::new(width, terms))).collect()
}

/// Of two leading coefficients, the one that is less by this measure should set less aside.
pub fn intricacy(c: &IntegerPolynomial) -> (usize, u32) {
    (c.term_count(), c.degree())
}

/// What becomes of a term that the relations of the region leave alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    Reduce,
    Keep,
    Drop,
}

/// Gives the treatment of a term, and is told whether a greater one has stayed.
pub type Policy<'p> = &'p dyn Fn(&Monomials, Id, bool) -> Treatment;

pub struct Rows<'a> {
    frame: &'a Frame,
    /// Each with its leading term first.
    pub rows: Vec<Terms<Int>>,
    workspace: Workspace<'a, Integers>,
    by_rows: Divisors,
    by_region: Divisors,
    revision: usize,
}

impl<'a> Rows<'a> {
    pub fn new(frame: &'a Frame, region: &Region<'a>, rows: &[Terms<Int>]) -> Result<Self> {
        let mut workspace = Workspace::new(frame.ring(region), Integers, region.control);
        let by_rows = workspace.store_terms(rows)?;
        let rows = workspace.elements().iter().map(|row| workspace.export(row)).collect();
        let by_region = workspace.store_terms(&frame.relations(region))?;
        Ok(Self { frame, rows, workspace, by_rows, by_region, revision: region.revision() })
    }

    /// Catches up with the region, if that has changed.
    pub fn follow(&mut self, region: &Region<'a>) -> Result<()> {
        if self.revision != region.revision() {
            *self = Self::new(self.frame, region, &self.rows)?;
        }
        Ok(())
    }

    /// The rows and the relations of the region together.
    pub fn relations(&self) -> Vec<Terms<Int>> {
        self.workspace.elements().iter().map(|row| self.workspace.export(row)).collect()
    }

    /// The remainder, up to a constant factor.
    pub fn reduce(&mut self, terms: &Terms<Int>, policy: Policy) -> Result<Terms<Int>> {
        let (poly, mut has_lead) = (self.workspace.import(terms)?, false);
        let poly = self.workspace.reduce(Seed::Poly(&poly), |monomials, id| {
            let fate = match policy(monomials, id, has_lead) {
                Treatment::Drop => Fate::Drop,
                treatment => match self.by_region.fate(monomials, id) {
                    Fate::Keep if treatment == Treatment::Reduce => {
                        self.by_rows.fate(monomials, id)
                    }
                    fate => fate,
                },
            };
            has_lead |= fate == Fate::Keep;
            fate
        })?;
        Ok(self.workspace.export(&poly))
    }

    /// Reduces the candidates and makes a row of one: of those of least `rank`, the one with the
    /// simplest leading coefficient. False if they all reduce to zero.
    pub fn admit<'r: 'a>(
        &mut self,
        candidates: &mut Vec<Terms<Int>>,
        rank: impl Fn(&[u32]) -> u64,
        policy: Policy,
        region: &mut Region<'r>,
    ) -> Result<bool> {
        loop {
            for candidate in candidates.iter_mut() {
                *candidate = self.reduce(candidate, policy)?;
            }
            candidates.retain(|candidate| !candidate.is_empty());
            let coefficient = |i: usize| self.frame.leading_coefficient(&candidates[i], region);
            let key = |&i: &usize| {
                (
                    rank(self.frame.lead(&candidates[i])),
                    intricacy(&coefficient(i)),
                    candidates[i].len(),
                )
            };
            let Some(best) = (0..candidates.len()).min_by_key(key) else { return Ok(false) };
            let pivot = coefficient(best);
            let is_zero = region.vanishes(&pivot)?;
            self.follow(region)?;
            if !is_zero {
                return self.push(&candidates.swap_remove(best), region).map(|()| true);
            }
        }
    }

    /// The leading coefficient must be a unit, and the region must not have changed.
    fn push(&mut self, terms: &Terms<Int>, region: &Region) -> Result<()> {
        let (own, width) = (self.frame.width(), self.frame.width() + region.width());
        let inverse = region.inverse(&self.frame.leading_coefficient(terms, region))?;
        let product = inverse
            .mapped(width, |e| [&vec![0; own], e].concat())
            .times(&IntegerPolynomial::from_terms(width, terms.clone()), region.control)?;
        let row = self.reduce(&product.to_terms(), &|_, _, _| Treatment::Keep)?;
        debug_assert!(row[0].exponents[own..].iter().all(|&e| e == 0));
        let poly = self.workspace.import(&row)?;
        let (lead, length) = (poly.lead(), poly.len() as u64);
        self.by_rows.add(self.workspace.store(poly), lead, length);
        self.rows.push(row);
        Ok(())
    }
}
