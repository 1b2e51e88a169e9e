//! Between the operators that callers see and the kernel's integer terms.

use dashu_base::{Gcd, Sign};
use dashu_int::UBig;
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use super::multiples::translate;
use super::{Domain, Int, Integers, Ring, Terms, Workspace};
use crate::algebra::{Monomial, Operator, Rational};
use crate::control::Control;
use crate::error::Result;

pub fn from_big(value: &BigInt) -> Int {
    if let Some(small) = value.to_i64() {
        return small.into();
    }
    let sign = if value.is_negative() { Sign::Negative } else { Sign::Positive };
    Int::from_parts(sign, UBig::from_le_bytes(&value.magnitude().to_bytes_le()))
}

fn to_big(value: &Int) -> BigInt {
    if let Ok(small) = i64::try_from(value) {
        return small.into();
    }
    let (sign, magnitude) = value.clone().into_parts();
    let magnitude = BigInt::from(BigUint::from_bytes_le(&magnitude.to_le_bytes()));
    if sign == Sign::Negative { -magnitude } else { magnitude }
}

/// The quotient in lowest terms. The gcd is taken here, where it is several times faster.
pub fn to_rational(numerator: &Int, denominator: &Int) -> Rational {
    let common = Int::from_parts(denominator.sign(), numerator.gcd(denominator));
    Rational::new_raw(to_big(&(numerator / &common)), to_big(&(denominator / &common)))
}

/// The operator times its least common denominator.
pub fn to_terms(operator: &Operator) -> Terms<Int> {
    operator
        .cleared()
        .1
        .iter()
        .map(|(monomial, c)| (monomial.exponents().to_vec(), from_big(c)))
        .collect()
}

/// The terms over `denominator`, as an operator in `dimension` coordinates.
pub fn to_operator(
    dimension: usize,
    terms: &Terms<Int>,
    denominator: &Int,
    control: &Control,
) -> Result<Operator> {
    let mut operator = Operator::zero(dimension);
    for (exponents, coefficient) in terms {
        control.check()?;
        let padded = exponents.iter().copied().chain(std::iter::repeat(0)).take(2 * dimension + 1);
        operator.add_term(Monomial::from_exponents(padded), to_rational(coefficient, denominator));
    }
    Ok(operator)
}

/// The operator with its first term's coefficient made 1.
pub fn to_monic(dimension: usize, terms: &Terms<Int>, control: &Control) -> Result<Operator> {
    to_operator(dimension, terms, terms.first().map_or(&Int::ONE, |term| &term.1), control)
}

/// A primitive multiple of `terms` with each listed x or s replaced by itself plus an offset,
/// sorted for `ring`.
pub fn translated<'a>(
    ring: &Ring,
    terms: &Terms<Int>,
    offsets: impl IntoIterator<Item = (usize, &'a Rational)>,
    control: &Control,
) -> Result<Terms<Int>> {
    let mut workspace = Workspace::new(ring.clone(), Integers, control);
    let mut poly = workspace.import(terms)?;
    let monomials = &mut workspace.monomials;
    for (variable, offset) in offsets.into_iter().filter(|entry| !entry.1.is_zero()) {
        // For an offset a/q, the variable q·x moves by the integer a.
        let denominator = from_big(offset.denom());
        let highest =
            poly.ids.iter().map(|&id| monomials.exponent(id, variable)).max().unwrap_or(0);
        for (&id, coefficient) in poly.ids.iter().zip(&mut poly.coefficients) {
            *coefficient *= denominator.pow((highest - monomials.exponent(id, variable)) as usize);
        }
        poly =
            translate(variable, &from_big(offset.numer()), &poly, &Integers, monomials, control)?;
        for (&id, coefficient) in poly.ids.iter().zip(&mut poly.coefficients) {
            *coefficient *= denominator.pow(monomials.exponent(id, variable) as usize);
        }
    }
    Integers.normalise(&mut poly.coefficients);
    Ok(workspace.export(&poly))
}
