//! The kernel's arithmetic again, as plainly as it can be written, for tests to compare with.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_traits::{One, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Criterion, Exponents, Int, Prime, Ring, Term, Terms, Variables, Wins};
use crate::algebra::{Rational, from_big, lcm, rational, to_rational};

/// No coefficient is zero, and every monomial has all the ring's exponents.
pub type Plain = BTreeMap<Exponents, Rational>;

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Well-ordered rings in four variables: commutative, two Weyl algebras, and one with a shift.
pub fn rings() -> impl Strategy<Value = Ring> {
    (vec(1..4_u32, 4), 0..4, proptest::option::of(0..4_usize)).prop_map(|(weights, rules, tie)| {
        let degree = Criterion::Degree(weights.clone(), Wins::More);
        let tie = tie.map(|variable| Criterion::Exponent(variable, Wins::More));
        let ring = Ring::new(weights, [degree].into_iter().chain(tie));
        match rules {
            0 => ring,
            1 => ring.weyl(Variables::new(2, 0)),
            2 => ring.weyl(Variables::new(1, 2)),
            _ => ring.weyl(Variables::with_s(1)).with_shifts(),
        }
    })
}

/// Small ones, and ones on both sides of each machine word's limit.
pub fn integers() -> impl Strategy<Value = Int> {
    let near_a_limit =
        (prop::sample::select(&[31, 32, 62, 63, 64, 127, 128, 200][..]), -2..3, -1..2);
    prop_oneof![
        3 => (-9..10).prop_map(Int::from),
        1 => near_a_limit.prop_map(|(bits, offset, sign)| ((Int::ONE << bits as usize) + offset) * sign),
    ]
}

/// Non-zero, in four variables.
pub fn polynomials(
    coefficients: impl Strategy<Value = Int>,
    highest: u32,
    terms: usize,
) -> impl Strategy<Value = Plain> {
    let terms = vec((vec(0..=highest, 4), coefficients).prop_map(Term::from), 1..=terms);
    terms.prop_map(|terms| from_terms(&terms, 4)).prop_filter("zero", |sum| !sum.is_empty())
}

pub fn from_terms(terms: &Terms<Int>, variables: usize) -> Plain {
    let mut sum = Plain::new();
    for Term { exponents, coefficient } in terms {
        add_term(&mut sum, exponents[..variables].to_vec(), to_rational(coefficient, &Int::ONE));
    }
    sum
}

/// With the denominators cleared.
pub fn to_terms(poly: &Plain) -> Terms<Int> {
    let scale = lcm(&poly.values().map(|c| from_big(c.denom())).collect::<Vec<_>>());
    let cleared = |c: &Rational| from_big(c.numer()) * (&scale / from_big(c.denom()));
    poly.iter().map(|(monomial, c)| Term::new(monomial.clone(), cleared(c))).collect()
}

/// `None` if the prime divides a denominator.
pub fn modulo(poly: &Plain, prime: Prime) -> Option<BTreeMap<Exponents, u32>> {
    let images = poly.iter().map(|(monomial, c)| Some((monomial.clone(), prime.fraction(c)?)));
    images.filter(|term| term.as_ref().is_none_or(|(_, c)| *c != 0)).collect()
}

fn add_term(sum: &mut Plain, monomial: Exponents, coefficient: Rational) {
    let total = sum.remove(&monomial).unwrap_or_default() + coefficient;
    if !total.is_zero() {
        sum.insert(monomial, total);
    }
}

pub fn add_multiple(sum: &mut Plain, poly: &Plain, factor: &Rational) {
    poly.iter().for_each(|(monomial, c)| add_term(sum, monomial.clone(), c * factor));
}

pub fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

pub fn compare(ring: &Ring, a: &[u32], b: &[u32]) -> Ordering {
    let score = |criterion: &Criterion, monomial: &[u32]| {
        let (value, wins): (i128, _) = match criterion {
            Criterion::Degree(weights, wins) => {
                let products = weights.iter().zip(monomial);
                (products.map(|(&w, &e)| i128::from(w) * i128::from(e)).sum(), wins)
            }
            Criterion::Exponent(v, wins) => (monomial.get(*v).copied().unwrap_or(0).into(), wins),
        };
        if *wins == Wins::More { value } else { -value }
    };
    let scores = |monomial| ring.criteria.iter().map(|c| score(c, monomial)).collect::<Vec<_>>();
    scores(a).cmp(&scores(b))
}

pub fn lead<'a>(ring: &Ring, poly: &'a Plain) -> Option<&'a Exponents> {
    poly.keys().max_by(|a, b| compare(ring, a, b))
}

pub fn monic(ring: &Ring, poly: &Plain) -> Plain {
    let Some(lead) = lead(ring, poly) else { return Plain::new() };
    poly.iter().map(|(monomial, c)| (monomial.clone(), c / &poly[lead])).collect()
}

/// The left product, from ∂·xᵃ = xᵃ·∂ + a·xᵃ⁻¹ and t·sᵃ = (s − 1)ᵃ·t.
pub fn times_variable(ring: &Ring, variable: usize, poly: &Plain) -> Plain {
    let mut product = Plain::new();
    for (monomial, c) in poly {
        let mut raised = monomial.clone();
        raised[variable] += 1;
        if let Some(&(s, _)) = ring.shifts.iter().find(|pair| pair.1 == variable) {
            let mut term = c.clone();
            for power in (0..=monomial[s]).rev() {
                raised[s] = power;
                add_term(&mut product, raised.clone(), term.clone());
                term *= -rational(power.into()) / rational((monomial[s] - power + 1).into());
            }
            continue;
        }
        add_term(&mut product, raised, c.clone());
        for &(x, _) in ring.derivations.iter().filter(|&&(x, d)| d == variable && monomial[x] > 0) {
            let mut lowered = monomial.clone();
            lowered[x] -= 1;
            add_term(&mut product, lowered, c * rational(monomial[x].into()));
        }
    }
    product
}

/// The monic left multiple that has this leading monomial.
fn raised_to(ring: &Ring, poly: &Plain, target: &[u32]) -> Plain {
    let own = lead(ring, poly).unwrap();
    let factors = (0..own.len()).rev().flat_map(|v| (own[v]..target[v]).map(move |_| v));
    monic(ring, &factors.fold(poly.clone(), |product, v| times_variable(ring, v, &product)))
}

pub fn s_polynomial(ring: &Ring, a: &Plain, b: &Plain) -> Plain {
    let leads = lead(ring, a).unwrap().iter().zip(lead(ring, b).unwrap());
    let lcm: Exponents = leads.map(|(&a, &b)| a.max(b)).collect();
    let mut difference = raised_to(ring, a, &lcm);
    add_multiple(&mut difference, &raised_to(ring, b, &lcm), &-Rational::one());
    difference
}

/// Each term is reduced by the first divisor that applies. Terms of total degree `cut` or more are
/// dropped, which ends a division under a local order.
pub fn remainder(ring: &Ring, mut rest: Plain, divisors: &[Plain], cut: u32) -> Plain {
    let mut kept = Plain::new();
    loop {
        rest.retain(|monomial, _| monomial.iter().sum::<u32>() < cut);
        let Some(top) = lead(ring, &rest).cloned() else { return kept };
        match divisors.iter().find(|divisor| divides(lead(ring, divisor).unwrap(), &top)) {
            Some(divisor) => {
                let factor = -&rest[&top];
                add_multiple(&mut rest, &raised_to(ring, divisor, &top), &factor);
            }
            None => kept.extend(rest.remove_entry(&top)),
        }
    }
}

/// The reduced basis, by Buchberger's algorithm with no criteria; `None` if it grows large.
pub fn basis(ring: &Ring, generators: &[Plain], cut: u32) -> Option<Vec<Plain>> {
    let (mut basis, mut waiting) = (Vec::<Plain>::new(), generators.to_vec());
    while !waiting.is_empty() {
        let new = remainder(ring, waiting.remove(0), &basis, cut);
        if basis.len() > 9 || new.len() > 12 {
            return None;
        } else if !new.is_empty() {
            waiting.extend(basis.iter().map(|earlier| s_polynomial(ring, earlier, &new)));
            basis.push(monic(ring, &new));
        }
    }
    let leads: Vec<_> = basis.iter().map(|element| lead(ring, element).unwrap()).collect();
    let is_minimal =
        |own: &Exponents| leads.iter().filter(|other| divides(other, own)).count() == 1;
    let reduced = |&own: &&Exponents| {
        let mut element = Plain::from([(own.clone(), Rational::one())]);
        let tail = remainder(ring, element.clone(), &basis, cut);
        add_multiple(&mut element, &tail, &-Rational::one());
        element
    };
    let mut elements: Vec<_> = leads.iter().filter(|own| is_minimal(own)).map(reduced).collect();
    elements.sort();
    Some(elements)
}
