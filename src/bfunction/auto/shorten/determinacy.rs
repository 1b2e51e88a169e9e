//! Dropping the terms that a change of coordinates would remove.
//!
//! Fix positive weights, and let gᵢ be the lowest form of factor i. The *level* of a term of that
//! factor is its degree less that of gᵢ. Changing the coordinates, and multiplying each factor by a
//! unit, adds to first order any element of the module T that the (∂ₖg₁, ∂ₖg₂, …) and the gᵢ·eᵢ
//! generate. If T holds everything above some level L ≥ 0, the terms above L can be removed one
//! level after another, and these changes converge formally (Mather, Arnold). What T holds modulo a
//! prime it holds over Q, since each level is finite linear algebra.

use std::collections::BTreeSet;

use super::size;
use crate::basis::groebner_basis;
use crate::commutative::{Factor, IntegerPolynomial, Weights};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Exponents, Int, Prime, Ring, Terms};

/// About this many lists of weights are looked at.
const WEIGHTINGS: f64 = 130.0;
const MOST_VARIABLES: usize = 6;
const MOST_TERMS: usize = 400;

/// The factors without their idle terms, for the weights that drop most; `None` if there are none.
pub fn sufficient_jet(factors: &[Factor], watch: Watch) -> Result<Option<Vec<Factor>>> {
    let mut best = (size(factors), None);
    let n = factors[0].polynomial.dimension();
    if n > MOST_VARIABLES || best.0.terms > MOST_TERMS {
        return Ok(None);
    }
    let mut seen = BTreeSet::new();
    for weights in small_weights(n) {
        let orders: Vec<_> = factors.iter().map(|g| order(&g.polynomial, &weights)).collect();
        let pattern = factors.iter().zip(&orders).flat_map(|(factor, &order)| {
            let weights = &weights;
            factor.polynomial.terms().map(move |term| weights.weigh(term.0) == order)
        });
        let pattern: Vec<bool> = pattern.collect();
        if pattern.iter().filter(|&&is_lowest| is_lowest).count() >= best.0.terms
            || !seen.insert(pattern)
        {
            continue;
        }
        let jet = |level: u64| -> Vec<Factor> {
            let cut = |(factor, order): (&Factor, &u64)| Factor {
                polynomial: factor
                    .polynomial
                    .filtered(|e| weights.weigh(e) <= order + level)
                    .primitive(),
                ..*factor
            };
            factors.iter().zip(&orders).map(cut).collect()
        };
        if let Some(level) = highest_level(&jet(0), &weights, &orders, watch)?
            && size(&jet(level)) < best.0
        {
            best = (size(&jet(level)), Some(jet(level)));
        }
    }
    Ok(best.1)
}

/// Lowest sum first.
fn small_weights(n: usize) -> Vec<Weights> {
    let heaviest = (WEIGHTINGS.powf(1.0 / n as f64) as u32).clamp(2, 7);
    let mut all: Vec<Vec<u32>> = vec![Vec::new()];
    for _ in 0..n {
        let extend = |start: Vec<u32>| (1..=heaviest).map(move |w| [&start[..], &[w]].concat());
        all = all.into_iter().flat_map(extend).collect();
    }
    all.sort_by_key(|of_x| of_x.iter().sum::<u32>());
    all.into_iter().map(|of_x| Weights { of_x, degree: 0 }).collect()
}

fn order(g: &IntegerPolynomial, weights: &Weights) -> u64 {
    g.terms().map(|term| weights.weigh(term.0)).min().unwrap_or(0)
}

/// A level L for the lowest `forms`, whose degrees are given; `None` if none was found.
fn highest_level(
    forms: &[Factor],
    weights: &Weights,
    degrees: &[u64],
    watch: Watch,
) -> Result<Option<u64>> {
    let n = weights.of_x.len();
    if forms.iter().any(|form| is_singular_on_an_axis(&form.polynomial)) {
        return Ok(None);
    }
    // One more variable numbers the components.
    let placed =
        |g: &IntegerPolynomial, index: u32| g.mapped(n + 1, |e| [e, &[index]].concat()).to_terms();
    let gradient = |k: usize| -> Terms<Int> {
        forms
            .iter()
            .zip(0..)
            .flat_map(|(form, i)| placed(&form.polynomial.derivative(k), i))
            .collect()
    };
    let multiples = forms.iter().zip(0..).map(|(form, i)| placed(&form.polynomial, i));
    let generators: Vec<_> = (0..n).map(gradient).chain(multiples).collect();
    let ring = Ring::graded([&weights.of_x[..], &[0]].concat(), []).with_label(n);
    let prime = Prime::all().next().ok_or_else(Error::no_lucky_prime)?;
    let basis = groebner_basis(&ring, prime, &prime.all_images(&generators), &[], watch)?;

    let mut level = 0;
    for (degree, index) in degrees.iter().zip(0..) {
        let leads: Vec<_> =
            basis.leads().filter(|lead| lead[n] == index).map(|lead| &lead[..n]).collect();
        let Some(top) = highest_standard_degree(&leads, weights, watch)? else { return Ok(None) };
        level = level.max(top.saturating_sub(*degree));
    }
    Ok(Some(level))
}

fn is_singular_on_an_axis(g: &IntegerPolynomial) -> bool {
    (0..g.dimension()).any(|i| g.terms().all(|(e, _)| e.iter().sum::<u32>() > e[i] + 1))
}

/// Among the monomials that no lead divides; 0 if there are none, and `None` if infinitely many.
fn highest_standard_degree(
    leads: &[&[u32]],
    weights: &Weights,
    watch: Watch,
) -> Result<Option<u64>> {
    let n = weights.of_x.len();
    if !(0..n).all(|i| leads.iter().any(|lead| lead.iter().sum::<u32>() == lead[i])) {
        return Ok(None);
    }
    // Each monomial is reached once, by raising its exponents from the first to the last.
    let (mut highest, mut waiting): (u64, Vec<(Exponents, usize)>) = (0, vec![(vec![0; n], 0)]);
    while let Some((monomial, first)) = waiting.pop() {
        watch.control.check()?;
        if !leads.iter().any(|lead| lead.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            highest = highest.max(weights.weigh(&monomial));
            for i in first..n {
                let mut raised = monomial.clone();
                raised[i] += 1;
                waiting.push((raised, i));
            }
        }
    }
    Ok(Some(highest))
}
