//! Recognising the shapes of f for which there are theorems. Every finding is exact; a miss only
//! costs time.

use std::collections::BTreeMap;

use crate::algebra::{Polynomial, Rational};
use crate::commutative::{has_euler_field, support};
use crate::control::Control;
use crate::dmodule::Graph;
use crate::error::Result;
use crate::kernel::{Domain, Term};

/// f in the variables that occur in it, if that leaves any out.
pub fn without_idle_variables(f: &Polynomial) -> Option<Polynomial> {
    let occurring: Vec<_> =
        (0..f.dimension()).filter(|&i| support(f).any(|exponents| exponents[i] > 0)).collect();
    (occurring.len() < f.dimension()).then(|| restricted(f, &occurring, |_| true))
}

/// g with f = u·g for a non-constant u, u(0) ≠ 0. The candidate is the sum of those terms of f that
/// no other term divides, which is right for every weighted homogeneous g.
pub fn without_unit(f: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
    // In lexicographic order, a divisor comes before its multiples.
    let mut minimal: Vec<(&[u32], Rational)> = Vec::new();
    for (monomial, coefficient) in f.terms() {
        control.check()?;
        if !minimal
            .iter()
            .any(|(earlier, _)| earlier.iter().zip(monomial.x_exponents()).all(|(a, b)| a <= b))
        {
            minimal.push((monomial.x_exponents(), coefficient.clone()));
        }
    }
    if minimal.len() == f.term_count() {
        return Ok(None);
    }
    let g = Polynomial::from_terms(f.dimension(), minimal);
    let cofactor = g.divide_exactly(f, control)?;
    Ok(cofactor.filter(|u| u.terms().any(|term| term.0.is_one())).map(|_| g))
}

/// Summands in separate variables, of which all but the first have an Euler vector field; or `None`.
/// f must have no constant term.
pub fn separate_summands(f: &Polynomial) -> Option<Vec<Polynomial>> {
    let groups = groups_of_variables(f)?;
    let summand = |group: &[usize]| summand(f, group);
    let (with_field, without): (Vec<_>, Vec<_>) =
        groups.into_iter().partition(|group| has_euler_field(&summand(group)));
    let first = (!without.is_empty()).then(|| without.concat());
    (!with_field.is_empty())
        .then(|| first.iter().chain(&with_field).map(|group| summand(group)).collect())
}

/// The least groups of variables that no term joins, if there are several and f has no constant term.
pub fn groups_of_variables(f: &Polynomial) -> Option<Vec<Vec<usize>>> {
    let mut groups = Groups::new(f.dimension());
    for exponents in support(f) {
        let mut variables = (0..f.dimension()).filter(|&i| exponents[i] > 0);
        let first = variables.next()?;
        variables.for_each(|other| groups.join(first, other));
    }
    groups.several()
}

/// The terms of f in some of those groups, as a polynomial in their `variables`.
pub fn summand(f: &Polynomial, variables: &[usize]) -> Polynomial {
    restricted(f, variables, |exponents| variables.iter().any(|&i| exponents[i] > 0))
}

/// Two factors in separate variables whose product is a constant multiple of f; or `None`.
pub fn separate_factors(f: &Polynomial, control: &Control) -> Result<Option<[Polynomial; 2]>> {
    let Some(mut groups) = entangled_variables(f, control)?.several() else { return Ok(None) };
    let sides = [groups.split_off(groups.len() / 2).concat(), groups.concat()];
    let project = |exponents: &[u32], side: usize| -> Vec<u32> {
        sides[side].iter().map(|&i| exponents[i]).collect()
    };
    let Some((corner, pivot)) = f.terms().next() else { return Ok(None) };
    let factors = [0, 1].map(|side| {
        let fixed = project(corner.x_exponents(), 1 - side);
        restricted(f, &sides[side], |exponents| project(exponents, 1 - side) == fixed)
    });
    // f is such a product exactly when its matrix of coefficients has rank 1.
    let tables = factors.each_ref().map(|factor| {
        factor.terms().map(|(m, c)| (m.x_exponents(), c)).collect::<BTreeMap<_, _>>()
    });
    if tables[0].len() * tables[1].len() != f.term_count() {
        return Ok(None);
    }
    for (monomial, coefficient) in f.terms() {
        control.check()?;
        let [left, right] =
            [0, 1].map(|side| tables[side].get(&project(monomial.x_exponents(), side)[..]));
        if left.zip(right).is_none_or(|(&left, &right)| left * right != coefficient * pivot) {
            return Ok(None);
        }
    }
    Ok(Some(factors))
}

/// Joins x and y where ∂ₓ∂ᵧ log f is not zero at one scattered point modulo a prime.
fn entangled_variables(f: &Polynomial, control: &Control) -> Result<Groups> {
    let (n, graph) = (f.dimension(), Graph::new(f)?);
    let mut groups = Groups::new(n);
    let Some(prime) = graph.primes().next() else { return Ok(groups) };
    let point: Vec<u32> = prime.scattered().take(n).collect();
    // The moments of the exponents are the derivatives by x·∂ₓ.
    let (mut value, mut first, mut second) = (0, vec![0; n], vec![vec![0; n]; n]);
    for Term { exponents, coefficient } in &graph.f {
        control.check()?;
        let present: Vec<_> = (0..n).filter(|&i| exponents[i] > 0).collect();
        let term = present.iter().fold(prime.image(coefficient), |term, &i| {
            prime.times(term, prime.power(point[i], exponents[i]))
        });
        value = prime.add(value, &term);
        for &i in &present {
            let once = prime.times(term, exponents[i]);
            first[i] = prime.add(first[i], &once);
            present.iter().for_each(|&j| {
                second[i][j] = prime.add(second[i][j], &prime.times(once, exponents[j]))
            });
        }
    }
    for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
        if prime.times(value, second[i][j]) != prime.times(first[i], first[j]) {
            groups.join(i, j);
        }
    }
    Ok(groups)
}

/// The terms that pass the test, as a polynomial in `variables` alone.
fn restricted(f: &Polynomial, variables: &[usize], keep: impl Fn(&[u32]) -> bool) -> Polynomial {
    let terms =
        f.terms().map(|(monomial, c)| (monomial.x_exponents(), c)).filter(|term| keep(term.0));
    Polynomial::from_terms(
        variables.len(),
        terms.map(|(e, c)| (variables.iter().map(|&i| e[i]).collect::<Vec<_>>(), c.clone())),
    )
}

/// A partition of the variables: each holds the name of its group.
struct Groups(Vec<usize>);

impl Groups {
    fn new(n: usize) -> Self {
        Self((0..n).collect())
    }

    fn join(&mut self, a: usize, b: usize) {
        let (kept, lost) = (self.0[a], self.0[b]);
        if kept != lost {
            self.0.iter_mut().filter(|name| **name == lost).for_each(|name| *name = kept);
        }
    }

    /// The groups, if there are at least two.
    fn several(self) -> Option<Vec<Vec<usize>>> {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        self.0
            .iter()
            .enumerate()
            .for_each(|(variable, &name)| groups.entry(name).or_default().push(variable));
        (groups.len() > 1).then(|| groups.into_values().collect())
    }
}
