//! Members that differ only by scaling f and the x's, which keeps the b-function.
//!
//! The scalings act on the coefficients cᵢ through a torus. Two lists of non-zero coefficients lie in
//! one orbit exactly when Π cᵢ^rᵢ agrees for each integer relation r among the vectors (1, exponents).

use num_traits::Pow;

use super::members::Members;
use super::region::Region;
use crate::algebra::{Polynomial, Rational, rational, to_rational};
use crate::commutative::IntegerPolynomial;
use crate::error::Result;
use crate::kernel::Exponents;

/// Past these the test, or the member that it gives, is too large to be worth it.
const HIGHEST_POWER: i64 = 2_000;
const MOST_TERMS: usize = 500;

/// A polynomial over Q to which every member can be scaled, if there is one. Only then does the
/// region shrink.
pub fn representative(members: &Members, region: &mut Region) -> Result<Option<Polynomial>> {
    let (monomials, coefficients): (Vec<_>, Vec<_>) = members.coefficients().into_iter().unzip();
    let Some(relations) = relations(&monomials) else { return Ok(None) };
    let mut values = vec![rational(1); monomials.len()];
    for Relation { powers, dual } in relations {
        let Some(invariant) = constant_value(&coefficients, &powers, region)? else {
            return Ok(None);
        };
        values.iter_mut().zip(dual).for_each(|(value, k)| *value *= Pow::pow(&invariant, k));
    }
    let mut trial = region.clone();
    for coefficient in &coefficients {
        if trial.vanishes(coefficient)? {
            return Ok(None);
        }
    }
    *region = trial;
    Ok(Some(Polynomial::from_terms(members.n, monomials.into_iter().zip(values))))
}

/// One of a basis of the relations. Its product with `dual` is 1, and that of the others is 0.
struct Relation {
    powers: Vec<i64>,
    dual: Vec<i64>,
}

/// By Euclid's algorithm on each column, which keeps the rows a basis over the integers.
fn relations(monomials: &[Exponents]) -> Option<Vec<Relation>> {
    let count = Some(monomials.len()).filter(|&count| count <= MOST_TERMS)?;
    let row = |(i, monomial): (usize, &Exponents)| {
        let unit: Vec<_> = (0..count).map(|j| i64::from(i == j)).collect();
        let vector: Vec<_> = [1].iter().chain(monomial).map(|&e| i64::from(e)).collect();
        (vector, Relation { powers: unit.clone(), dual: unit })
    };
    let add = |sum: &mut [i64], factor: i64, other: &[i64]| {
        sum.iter_mut().zip(other).try_for_each(|(entry, other)| {
            other.checked_mul(factor)?.checked_add(*entry).map(|new| *entry = new)
        })
    };
    let mut rows: Vec<_> = monomials.iter().enumerate().map(row).collect();
    for column in 0..=monomials[0].len() {
        while let Some(least) = (0..rows.len())
            .filter(|&i| rows[i].0[column] != 0)
            .min_by_key(|&i| rows[i].0[column].unsigned_abs())
        {
            let (vector, mut pivot) = rows.remove(least);
            for (other, relation) in &mut rows {
                let quotient = other[column] / vector[column];
                add(other, -quotient, &vector)?;
                add(&mut relation.powers, -quotient, &pivot.powers)?;
                add(&mut pivot.dual, quotient, &relation.dual)?;
            }
            if rows.iter().any(|row| row.0[column] != 0) {
                rows.push((vector, pivot));
            }
        }
    }
    let is_small = |k: &i64| (-HIGHEST_POWER..=HIGHEST_POWER).contains(k);
    let are_small = rows.iter().all(|(_, own)| own.powers.iter().chain(&own.dual).all(is_small));
    are_small.then(|| rows.into_iter().map(|row| row.1).collect())
}

/// Π cᵢ^rᵢ, if that is seen to be a non-zero constant.
fn constant_value(
    coefficients: &[IntegerPolynomial],
    powers: &[i64],
    region: &Region,
) -> Result<Option<Rational>> {
    // Numerator + y·denominator, which a normal form scales together.
    let width = 1 + region.parameters;
    let mut fraction =
        IntegerPolynomial::constant(width, 1).plus(IntegerPolynomial::variable(width, 0));
    for (coefficient, &power) in coefficients.iter().zip(powers) {
        let (factor, side) =
            (coefficient.mapped(width, |e| [&[0], e].concat()), u32::from(power < 0));
        for _ in 0..power.unsigned_abs() {
            let raised = fraction.filtered(|e| e[0] == side).times(&factor, region.control)?;
            fraction = region.reduced(&raised.plus(fraction.filtered(|e| e[0] != side)), 1)?;
            if fraction.term_count() > MOST_TERMS {
                return Ok(None);
            }
        }
    }
    let sides = fraction.coefficients_in(0);
    let [above, below] = &sides[..] else { return Ok(None) };
    let Some(((_, p), (_, q))) = above.terms().next().zip(below.terms().next()) else {
        return Ok(None);
    };
    Ok((above.scaled(q) == below.scaled(p)).then(|| to_rational(p, q)))
}
