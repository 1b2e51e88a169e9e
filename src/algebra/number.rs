//! The numbers: rationals for callers, and faster integers for the engine.

use dashu_base::{Gcd, Sign};
use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

/// An exact rational number.
pub type Rational = num_rational::BigRational;

/// An integer that is stored inline up to two words.
pub type Int = IBig;

pub fn rational(value: i64) -> Rational {
    Rational::from_integer(value.into())
}

/// The least common multiple of non-zero integers, up to sign.
pub fn lcm<'a>(values: impl IntoIterator<Item = &'a Int>) -> Int {
    values.into_iter().fold(Int::ONE, |lcm, value| value / (&lcm).gcd(value) * lcm)
}

pub fn from_big(value: &BigInt) -> Int {
    if let Some(small) = value.to_i64() {
        return small.into();
    }
    let sign = if value.is_negative() { Sign::Negative } else { Sign::Positive };
    Int::from_parts(sign, UBig::from_le_bytes(&value.magnitude().to_bytes_le()))
}

pub fn to_big(value: &Int) -> BigInt {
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
