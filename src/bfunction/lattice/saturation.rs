//! Saturating the Brieskorn lattice H under θ = ∂ₜt, and the minimal polynomial of −θ on the result.
//!
//! With t known modulo τᴷ, the work is in τ^(1−K)·H modulo τ·H. Its basis τ^(e+1−K)·mⱼ, for e < K,
//! is numbered e·μ + j, and θ(τᵏ·m) = τ^(k−1)·(t·m) + k·τᵏ·m is known wherever e > 0.

use std::collections::VecDeque;

use super::connection::Connection;
use crate::bfunction::BFunction;
use crate::bfunction::minimal_polynomial::Module;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Echelon, Fate, Int, Integers, Ring, Seed, Terms, Wins, Workspace};

/// The variables: s = −θ, and the number of a basis vector.
const S: usize = 0;
const VECTOR: usize = 1;

/// b(s)/(s + 1); `None` if the saturation has a pole too high for this precision.
pub fn reduced_b_function(connection: &Connection, watch: Watch) -> Result<Option<BFunction>> {
    let criteria = [Criterion::Exponent(S, Wins::More), Criterion::Exponent(VECTOR, Wins::Less)];
    let ring = Ring::new(vec![0, 0], criteria).with_label(VECTOR);
    let (mu, precision) = (connection.columns.len(), connection.precision);
    let mut relations: Vec<_> =
        (1..precision).flat_map(|e| (0..mu).map(move |j| action(connection, e, j))).collect();
    let lattice: Vec<_> = ((precision - 1) * mu..precision * mu)
        .map(|number| vec![(vec![0, number as u32], Int::ONE)])
        .collect();
    let Some(poles) = polar_parts(&ring, &relations, &lattice, watch)? else { return Ok(None) };

    let times_tau = |pole: Terms<Int>| {
        pole.into_iter().map(|(e, c)| (vec![0, e[VECTOR] + mu as u32], c)).collect()
    };
    relations.extend(poles.into_iter().map(times_tau));
    let module = Module { ring: &ring, relations: &relations, s: S };
    let generators = module.few_generators(&lattice, mu, watch)?;
    module.minimal_polynomial(&generators, watch).map(Some)
}

/// The relation s·v + θ(v) for the basis vector v numbered e·μ + j.
fn action(connection: &Connection, e: usize, j: usize) -> Terms<Int> {
    let (mu, column) = (connection.columns.len(), &connection.columns[j]);
    let number = |e: usize, i: usize| (e * mu + i) as u32;
    let mut diagonal = (Int::from(e + 1) - connection.precision) * &column.denominator;
    let mut terms = vec![(vec![1, number(e, j)], column.denominator.clone())];
    for (k, i, coefficient) in
        column.entries.iter().filter(|entry| e - 1 + entry.0 < connection.precision)
    {
        if (*k, *i) == (1, j) {
            diagonal += coefficient;
        } else {
            terms.push((vec![0, number(e - 1 + k, *i)], coefficient.clone()));
        }
    }
    terms.push((vec![0, number(e, j)], diagonal));
    terms
}

/// An echelon basis of the saturation modulo the lattice.
fn polar_parts(
    ring: &Ring,
    actions: &[Terms<Int>],
    lattice: &[Terms<Int>],
    watch: Watch,
) -> Result<Option<Vec<Terms<Int>>>> {
    let (mu, first_regular) = (lattice.len() as u32, lattice[0][0].0[VECTOR]);
    let mut workspace = Workspace::new(ring.clone(), Integers, watch.control);
    let mut divisors = workspace.store_terms(actions)?;
    let mut echelon = Echelon::default();
    // Monomials of high degree have the shortest images, and keep the coefficients small.
    let mut waiting: VecDeque<_> =
        lattice.iter().rev().map(|vector| workspace.import(vector)).collect::<Result<_>>()?;
    while let Some(vector) = waiting.pop_front() {
        watch.report(echelon.rank(), waiting.len())?;
        let image = workspace.times_variable(S, &vector)?;
        let pole = workspace.reduce(Seed::Poly(&image), |monomials, id| {
            match divisors.fate(monomials, id) {
                Fate::Keep if monomials.exponent(id, VECTOR) >= first_regular => Fate::Drop,
                fate => echelon.after(fate, id),
            }
        })?;
        if !pole.is_zero() {
            if workspace.monomials.exponent(pole.lead(), VECTOR) < mu {
                return Ok(None);
            }
            waiting.push_front(pole.clone());
            echelon.insert(pole, &mut workspace);
        }
    }
    Ok(Some(
        workspace.elements()[actions.len()..].iter().map(|pole| workspace.export(pole)).collect(),
    ))
}
