//! The Milnor algebra and the matrix of t, for all the members on a region at once.
//!
//! This is `lattice/connection.rs` over the region's ring, with the same truncation. The standard
//! basis of the Jacobian ideal consists of rows, so every member has the same monomial basis, and
//! each identity of the division holds for each member.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::members::Members;
use super::region::Region;
use super::rows::{Frame, Rows, Treatment};
use crate::algebra::lcm;
use crate::commutative::{IntegerPolynomial, Weights};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Exponents, Id, Int, Monomials, Term, Terms, Wins};

/// t·m for a monomial m of the basis.
pub struct Column {
    /// The degree of m.
    pub degree: u64,
    /// (k, i, c) stands for c·τᵏ·mᵢ, where c is a term in the variables of the region.
    pub entries: Vec<(usize, usize, Term<Int>)>,
    pub denominator: Int,
}

/// Component 0 holds a polynomial, component i + 1 the cofactor of the partial by xᵢ, and the last
/// one the scale of the integer arithmetic.
pub struct Jacobian<'w> {
    n: usize,
    f: IntegerPolynomial,
    weights: &'w Weights,
    frame: Frame,
}

/// The monomials outside the leading ideal, lowest degree first.
pub struct Staircase {
    monomials: Vec<Exponents>,
    /// The leading monomials up to this degree bound it.
    leads: u64,
}

impl<'w> Jacobian<'w> {
    pub fn new(members: &Members, weights: &'w Weights) -> Self {
        let n = members.n;
        let f = members.f.mapped(members.f.dimension() + 1, |e| [&e[..n], &[0], &e[n..]].concat());
        let frame = Frame {
            grading: [&weights.of_x[..], &[0]].concat(),
            criteria: vec![
                Criterion::Exponent(n, Wins::Less),
                Criterion::Degree(weights.of_x.clone(), Wins::Less),
            ],
            components: Some(n as u32 + 2),
        };
        Self { n, f, weights, frame }
    }

    /// The staircase, if the leading monomials up to this degree bound it; or else a lower bound on
    /// the Milnor number.
    pub fn staircase(
        &self,
        leads: u64,
        region: &mut Region,
        watch: Watch,
    ) -> Result<Result<Staircase, usize>> {
        let basis = self.standard_basis(leads, &[leads], region, watch)?;
        let (mut waiting, mut monomials) = (BTreeSet::from([(0, vec![0; self.n])]), Vec::new());
        while let Some((degree, monomial)) = waiting.pop_first() {
            watch.control.check()?;
            if basis.iter().any(|row| divides(&row[0].exponents[..self.n], &monomial)) {
                continue;
            } else if degree > leads {
                return Ok(Err(monomials.len()));
            }
            for (i, &weight) in self.weights.of_x.iter().enumerate() {
                let mut next = monomial.clone();
                next[i] += 1;
                waiting.insert((degree + u64::from(weight), next));
            }
            monomials.push(monomial);
        }
        Ok(Ok(Staircase { monomials, leads }))
    }

    /// For a monomial of degree k, `precision(k)` powers of τ are found; it must not fall as k rises.
    pub fn connection(
        &self,
        staircase: &Staircase,
        precision: impl Fn(u64) -> usize,
        region: &mut Region,
        watch: Watch,
    ) -> Result<Vec<Column>> {
        let monomials = &staircase.monomials;
        let top = monomials.last().map_or(0, |highest| self.weights.weigh(highest));
        let leads = staircase.leads.min(top + self.weights.heaviest());
        let mut tails = leads;
        let (basis, limits) = loop {
            // A cofactor is kept as far as its product with the partial is.
            let order = |i| self.f.derivative(i).terms().map(|t| self.weights.weigh(t.0)).min();
            let cofactors = (0..self.n).map(|i| tails.saturating_sub(order(i).unwrap_or(0)));
            let parts: Vec<_> = [tails].into_iter().chain(cofactors).collect();
            let basis = self.standard_basis(leads, &parts, region, watch)?;
            let loss = basis.iter().map(|row| self.loss(row)).max().unwrap_or(0);
            let rounds_left = (0..precision(top) as u64).rev();
            let limits: Vec<_> = rounds_left.map(|left| top + left * loss).collect();
            if limits[0] <= tails {
                break (basis, limits);
            }
            tails = limits[0];
        };
        let places = monomials.iter().zip(0..).map(|(monomial, i)| (&monomial[..], i)).collect();
        let mut rows = Rows::new(&self.frame, region, &basis)?;
        let column = |(j, monomial): (usize, &Exponents)| {
            watch.report(j, monomials.len() - j)?;
            let limits = &limits[limits.len() - precision(self.weights.weigh(monomial))..];
            self.column(monomial, limits, &places, &mut rows, region)
        };
        monomials.iter().enumerate().map(column).collect()
    }

    /// `parts` has the highest degree that is kept in each component; further ones are dropped.
    fn standard_basis(
        &self,
        leads: u64,
        parts: &[u64],
        region: &mut Region,
        watch: Watch,
    ) -> Result<Vec<Terms<Int>>> {
        let with_cofactor =
            |i| [self.f.derivative(i).to_terms(), vec![self.tag(i + 1, Int::ONE)]].concat();
        let mut candidates: Vec<_> = (0..self.n).map(with_cofactor).collect();
        let policy = |monomials: &Monomials, id: Id, has_lead: bool| {
            let (part, degree) = (monomials.exponent(id, self.n) as usize, monomials.degree(id));
            match has_lead {
                false if part == 0 && degree <= leads => Treatment::Reduce,
                true if parts.get(part).is_some_and(|&limit| degree <= limit) => Treatment::Keep,
                _ => Treatment::Drop,
            }
        };
        let mut rows = Rows::new(&self.frame, region, &[])?;
        while rows.admit(&mut candidates, |lead| self.weights.weigh(lead), &policy, region)? {
            watch.report(rows.rows.len(), candidates.len())?;
            let (new, older) = rows.rows.split_last().expect("one was admitted");
            let lcm = |row: &Terms<Int>| -> Exponents {
                let pairs = self.frame.lead(row).iter().zip(self.frame.lead(new));
                pairs.map(|(a, b)| *a.max(b)).collect()
            };
            let lcms: Vec<_> = older.iter().map(lcm).collect();
            for (i, own) in lcms.iter().enumerate() {
                // The chain criterion.
                let replaces = |(j, other): (usize, &Exponents)| {
                    divides(other, own) && (j < i || other != own)
                };
                if self.weights.weigh(own) <= leads && !lcms.iter().enumerate().any(replaces) {
                    candidates.push(self.s_polynomial([new, &older[i]], own, region));
                }
            }
        }
        Ok(rows.rows)
    }

    fn s_polynomial(&self, pair: [&Terms<Int>; 2], lcm: &[u32], region: &Region) -> Terms<Int> {
        let width = self.frame.width() + region.width();
        let [first, second] = [0, 1].map(|k| {
            let mut factor: Vec<_> =
                lcm.iter().zip(self.frame.lead(pair[k])).map(|(a, b)| a - b).collect();
            factor.resize(width, 0);
            let row = IntegerPolynomial::from_terms(width, pair[k].clone());
            row.shifted(&factor).scaled(&pair[1 - k][0].coefficient)
        });
        first.minus(&second).to_terms()
    }

    /// How far a division by this row, and the divergence of its cofactors, can lower a degree.
    fn loss(&self, row: &Terms<Int>) -> u64 {
        let lead = self.weights.weigh(&row[0].exponents);
        let losses = row.iter().filter_map(|Term { exponents, .. }| {
            let weight = self.weights.of_x[exponents[self.n].checked_sub(1)? as usize];
            (lead + u64::from(weight)).checked_sub(self.weights.weigh(exponents))
        });
        losses.max().unwrap_or(0)
    }

    /// `limits` has the highest degree that matters in each round.
    fn column(
        &self,
        monomial: &[u32],
        limits: &[u64],
        places: &FxHashMap<&[u32], usize>,
        rows: &mut Rows,
        region: &Region,
    ) -> Result<Column> {
        let (n, width) = (self.n, self.frame.width() + region.width());
        let mut dividend = self.f.shifted(&[monomial, &vec![0; width - n]].concat());
        let (mut scale, mut rounds) = (Int::ONE, Vec::new());
        for (round, &limit) in limits.iter().enumerate() {
            let matters = |i: usize, degree| {
                limits
                    .get(round + 1)
                    .is_some_and(|next| degree <= next + u64::from(self.weights.of_x[i]))
            };
            let policy = |monomials: &Monomials, id: Id, _| match (
                monomials.exponent(id, n) as usize,
                monomials.degree(id),
            ) {
                (0, degree) if degree <= limit => Treatment::Reduce,
                (0, _) => Treatment::Drop,
                (part, degree) if part > n || matters(part - 1, degree) => Treatment::Keep,
                _ => Treatment::Drop,
            };
            let tagged = [dividend.to_terms(), vec![self.tag(n + 1, scale)]].concat();
            let mut divided = rows.reduce(&tagged, &policy)?;
            scale = divided.pop().expect("no row has a scale").coefficient;
            let cofactors = divided.split_off(divided.partition_point(|t| t.exponents[n] == 0));
            rounds.push((divided, scale.clone()));
            // Reduction subtracts, so the components hold the cofactors negated.
            scale = -scale;
            let divergence = cofactors.into_iter().filter_map(|mut term| {
                let i = std::mem::take(&mut term.exponents[n]) as usize - 1;
                term.coefficient *= term.exponents[i];
                term.exponents[i] = term.exponents[i].checked_sub(1)?;
                Some((term.exponents, term.coefficient))
            });
            dividend = IntegerPolynomial::new(width, divergence);
        }
        let denominator = lcm(rounds.iter().map(|round| &round.1));
        let mut entries = Vec::new();
        for (k, (remainder, scale)) in rounds.into_iter().enumerate() {
            let factor = &denominator / scale;
            entries.extend(remainder.into_iter().map(|Term { exponents: e, coefficient: c }| {
                (k, places[&e[..n]], Term::new(e[n + 1..].to_vec(), c * &factor))
            }));
        }
        Ok(Column { degree: self.weights.weigh(monomial), entries, denominator })
    }

    /// A constant in one component.
    fn tag(&self, component: usize, value: Int) -> Term<Int> {
        Term::new([vec![0; self.n], vec![component as u32]].concat(), value)
    }
}

pub fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}
