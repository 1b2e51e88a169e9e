//! Reading a product factor by factor, so that it is never expanded.

use std::num::NonZeroU64;

use num_traits::{ToPrimitive, Zero};

use super::error::{ParseError, Result};
use super::{Names, limits, read_number, read_operator};
use crate::algebra::{Monomial, Polynomial, Rational, Variable};
use crate::bfunction::BFunction;

/// Reads `1`, or a product such as `(s+1/2)*(s+1)^2`.
pub(crate) fn read_b_function(text: &str, names: &Names) -> Result<BFunction> {
    if text.trim() == "1" {
        return Ok(BFunction::default());
    }
    let malformed = || {
        ParseError::new(0..text.len(), "a product of linear factors is expected")
            .suggest(format!("write it like ({0}+1/2)*({0}+1)^2", names.parameter()))
    };
    let factors = text.trim().strip_prefix('(').ok_or_else(malformed)?.split('(');
    let factors = factors.map(|factor| {
        let (linear, power) = factor.split_once(')')?;
        Some((root(linear, names)?, multiplicity(power)?))
    });
    let roots: Vec<_> = factors.collect::<Option<_>>().ok_or_else(malformed)?;
    let degree: u64 = roots.iter().map(|&(_, multiplicity)| u64::from(multiplicity)).sum();
    u32::try_from(degree).map_err(|_| malformed())?;
    Ok(BFunction::from_roots(roots))
}

/// Reads `1`, or a product of polynomials in brackets, none of which is constant.
pub(crate) fn read_product(text: &str, names: &Names) -> Result<Vec<(Polynomial, u32)>> {
    if text.trim() == "1" {
        return Ok(Vec::new());
    }
    let factor = |text: &str| {
        let (base, power) = text.split_once(')')?;
        let base = Polynomial::new(read_operator(base, names).ok()?).filter(|g| g.degree() > 0)?;
        Some((base, multiplicity(power)?))
    };
    let factors = text.trim().strip_prefix('(');
    let factors: Option<Vec<_>> = factors.and_then(|all| all.split('(').map(factor).collect());
    let fits = |all: &Vec<(_, u32)>| {
        all.iter().try_fold(0u32, |sum, own| sum.checked_add(own.1)).is_some()
    };
    factors.filter(fits).ok_or_else(|| {
        ParseError::new(0..text.len(), "a product of factors in brackets is expected")
    })
}

fn root(linear: &str, names: &Names) -> Option<Rational> {
    // A saved sweep has many thousands of factors, as the program writes them.
    let as_written = || {
        let depth = linear.strip_prefix(names.parameter())?.strip_prefix('+')?;
        let (top, bottom) = depth.split_once('/').unwrap_or((depth, "1"));
        let (top, bottom) = (top.parse::<u64>().ok()?, bottom.parse::<NonZeroU64>().ok()?);
        Some(-Rational::new(top.into(), bottom.get().into()))
    };
    if let Some(root) = as_written() {
        return Some(root);
    }
    let linear = read_operator(linear, names).ok()?;
    let one = Monomial::one(names.dimension());
    let slope = linear.coefficient(&one.clone().with(Variable::S, 1))?;
    let constant = linear.coefficient(&one);
    let is_linear = linear.term_count() == 1 + usize::from(constant.is_some());
    is_linear.then(|| constant.map_or(Rational::zero(), |constant| -constant / slope))
}

fn multiplicity(power: &str) -> Option<u32> {
    let Some(exponent) = power.trim().trim_end_matches('*').strip_prefix('^') else {
        return matches!(power.trim(), "" | "*").then_some(1);
    };
    let exponent = read_number(exponent).ok().filter(Rational::is_integer)?;
    exponent.to_integer().to_u32().filter(|k| (1..=limits::EXPONENT).contains(k))
}
