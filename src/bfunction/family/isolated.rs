//! Members with an isolated singularity: the saturated Brieskorn lattice over a region.
//!
//! This is `lattice/saturation.rs` and `lattice/semi_quasihomogeneous.rs` over the region's ring. The
//! polar parts are rows that θ takes to combinations of one another, and each is made from the lattice
//! by θ and by units. So at each point they are an echelon basis of that member's saturation.

use std::collections::BTreeMap;

use super::connection::{Column, Jacobian};
use super::members::Members;
use super::multiplicities::minimal_polynomial;
use super::region::Region;
use super::rows::{Frame, Rows, Treatment};
use crate::algebra::{BFunction, to_rational};
use crate::commutative::{IntegerPolynomial, Weights, support};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Id, Int, Integers, Monomials, Term, Terms, Wins, times_variables};
use crate::lattice::{Isolated, Lattice};

/// The first precision that can show a saturation that is larger than the lattice.
const FIRST_PRECISION: usize = 3;

/// The variables: s = −θ, and the place of a basis vector.
const S: usize = 0;
const PLACE: usize = 1;

/// The b-function, if the terms of lowest weighted degree have an isolated singularity. If they have
/// not, the region stays as it is.
pub fn semi_quasihomogeneous(
    members: &Members,
    region: &mut Region,
    watch: Watch,
) -> Result<Option<BFunction>> {
    let all = members.support();
    let principal = Weights::homogenising(&all).unwrap_or_else(|| Weights::principal(&all));
    let weights = Weights::new(principal.of_x.clone(), &principal.initial_form(&all));
    let (d, total) = (weights.degree, weights.weigh(&vec![1; members.n]));
    let initial = members.filtered(|e| weights.weigh(e) == d);
    // The degree of the Hessian, which is the highest in the Milnor algebra.
    let Some(top) = (d * members.n as u64).checked_sub(2 * total) else { return Ok(None) };
    if !initial.reaches_every_axis() {
        return Ok(None);
    }
    let (jacobian, mut trial) = (Jacobian::new(&initial, &weights), region.clone());
    let Ok(staircase) = jacobian.staircase(top + weights.heaviest(), &mut trial, watch)? else {
        return Ok(None);
    };
    *region = trial;
    // A change of coordinates removes terms above the Milnor algebra (Arnold's normal form).
    if support(&all).map(|e| weights.weigh(e)).all(|degree| degree == d || degree > top) {
        return Ok(Some(Isolated::WeightedHomogeneous(weights).read(Integers, watch)?.b));
    }

    // Degrees never fall below 0, which bounds the order of a pole at each monomial.
    let highest_pole = |degree: u64| (degree / d) as usize;
    let jacobian = Jacobian::new(members, &weights);
    let columns = jacobian.connection(&staircase, |k| highest_pole(k) + 1, region, watch)?;
    let window = Window::new(&columns, highest_pole(top) + 2, d);
    let poles = window.polar_parts(region, watch)?;
    let poles = poles.ok_or_else(|| Error::CheckFailed("a pole has negative degree".into()))?;

    // The saturation has the monomials and the poles; τ times it has the poles, d higher.
    let mut dimensions: BTreeMap<u64, i64> = BTreeMap::new();
    columns.iter().for_each(|column| *dimensions.entry(column.degree).or_default() += 1);
    for (e, j) in poles.iter().map(|pole| window.vectors[pole[0].exponents[PLACE] as usize]) {
        let degree = columns[j].degree - (window.precision - 1 - e) as u64 * d;
        *dimensions.entry(degree).or_default() += 1;
        *dimensions.entry(degree + d).or_default() -= 1;
    }
    let degrees = dimensions.into_iter().filter(|entry| entry.1 > 0).map(|entry| entry.0);
    let roots = degrees.map(|degree| (to_rational(&(degree + total).into(), &-Int::from(d)), 1));
    Ok(Some(BFunction::from_roots(roots).unreduced()))
}

/// The b-function, or `None` if the region has shrunk to members whose singularity is not isolated.
pub fn general(members: &Members, region: &mut Region, watch: Watch) -> Result<Option<BFunction>> {
    let all = members.support();
    let weights = Weights::principal(&all);
    let jacobian = Jacobian::new(members, &weights);
    // By Bézout's theorem no isolated singularity has a larger Milnor number.
    let bound = (all.degree() as usize - 1).saturating_pow(members.n as u32);
    let mut leads = support(&all).map(|e| weights.weigh(e)).min().unwrap_or(0);
    let staircase = loop {
        match jacobian.staircase(leads, region, watch)? {
            Ok(staircase) => break staircase,
            Err(at_least) if at_least > bound => return Ok(None),
            Err(_) => leads += leads / 4 + 1,
        }
    };
    // The saturation has poles of order below the number of variables, so this ends.
    let mut precision = FIRST_PRECISION;
    loop {
        let columns = jacobian.connection(&staircase, |_| precision, region, watch)?;
        let highest = columns.last().map_or(0, |column| column.degree);
        let window = Window::new(&columns, precision, highest + 1);
        if let Some(poles) = window.polar_parts(region, watch)? {
            return Ok(Some(window.minimal_polynomial(&poles, region, watch)?.unreduced()));
        }
        precision += 1;
    }
}

/// τ^(1−K)·H modulo τ·H for the precision K, with the basis τ^(e+1−K)·mⱼ.
struct Window<'c> {
    columns: &'c [Column],
    precision: usize,
    /// The pairs (e, j), lowest degree first. The first leads.
    vectors: Vec<(usize, usize)>,
    places: BTreeMap<(usize, usize), u32>,
    frame: Frame,
}

impl<'c> Window<'c> {
    fn new(columns: &'c [Column], precision: usize, degree_of_tau: u64) -> Self {
        let mut vectors: Vec<_> =
            (0..precision).flat_map(|e| (0..columns.len()).map(move |j| (e, j))).collect();
        vectors.sort_by_key(|&(e, j)| columns[j].degree + e as u64 * degree_of_tau);
        let frame = Frame {
            grading: vec![0; 2],
            criteria: vec![Criterion::Exponent(S, Wins::More)],
            components: Some(vectors.len() as u32),
        };
        let places = vectors.iter().copied().zip(0..).collect();
        Self { columns, precision, vectors, places, frame }
    }

    /// An echelon basis of the saturation modulo the lattice; `None` if it has a pole too high for
    /// this precision.
    fn polar_parts(&self, region: &mut Region, watch: Watch) -> Result<Option<Vec<Terms<Int>>>> {
        let mut actions = Rows::new(&self.frame, region, &self.actions(region))?;
        let mut poles = Rows::new(&self.frame, region, &[])?;
        let policy = |monomials: &Monomials, id: Id, _| {
            let (e, _) = self.vectors[monomials.exponent(id, PLACE) as usize];
            let is_in_lattice = e == self.precision - 1 && monomials.exponent(id, S) == 0;
            if is_in_lattice { Treatment::Drop } else { Treatment::Reduce }
        };
        let image = |vector: &Terms<Int>| actions.reduce(&times_variables(vector, &[S]), &policy);
        let mut waiting = self.lattice().iter().map(image).collect::<Result<_>>()?;
        while poles.admit(&mut waiting, |_| 0, &policy, region)? {
            watch.report(poles.rows.len(), waiting.len())?;
            let pole = poles.rows.last().expect("one was admitted");
            if pole.iter().any(|term| self.vectors[term.exponents[PLACE] as usize].0 == 0) {
                return Ok(None);
            }
            actions.follow(region)?;
            waiting.push(actions.reduce(&times_variables(pole, &[S]), &policy)?);
        }
        Ok(Some(poles.rows))
    }

    /// That of s on the saturation modulo τ, which the lattice generates.
    fn minimal_polynomial(
        &self,
        poles: &[Terms<Int>],
        region: &mut Region,
        watch: Watch,
    ) -> Result<BFunction> {
        let mut multiples = poles.to_vec();
        for Term { exponents, .. } in multiples.iter_mut().flatten() {
            let (e, j) = self.vectors[exponents[PLACE] as usize];
            exponents[PLACE] = self.places[&(e + 1, j)];
        }
        let rows = Rows::new(&self.frame, region, &[self.actions(region), multiples].concat())?;
        minimal_polynomial(&self.frame, &rows, S, &self.lattice(), region, watch)
    }

    fn lattice(&self) -> Vec<Terms<Int>> {
        let vector = |j| vec![Term::new(vec![0, self.places[&(self.precision - 1, j)]], Int::ONE)];
        (0..self.columns.len()).map(vector).collect()
    }

    /// s·v + θ(v), for each basis vector v with e > 0.
    fn actions(&self, region: &Region) -> Vec<Terms<Int>> {
        let action = |&(e, j): &(usize, usize)| {
            let (Column { entries, denominator, .. }, own) =
                (&self.columns[j], self.places[&(e, j)]);
            let diagonal = (Int::from(e + 1) - self.precision) * denominator;
            let images = entries.iter().filter_map(|(k, i, c)| {
                let place = *self.places.get(&(e - 1 + k, *i))?;
                Some(([&[0, place], &c.exponents[..]].concat(), c.coefficient.clone()))
            });
            let terms =
                images.chain([(vec![1, own], denominator.clone()), (vec![0, own], diagonal)]);
            IntegerPolynomial::new(self.frame.width() + region.width(), terms).to_terms()
        };
        self.vectors.iter().filter(|vector| vector.0 > 0).map(action).collect()
    }
}
