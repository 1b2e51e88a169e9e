//! How large an input may be. Each limit is checked before the work that it bounds.

/// Bytes in the text of a polynomial.
pub const POLYNOMIAL_BYTES: usize = 4_000_000;
/// Bytes in the text of an operator, which may be a computed one that is being read back.
pub const OPERATOR_BYTES: usize = 256_000_000;
/// Brackets inside brackets.
pub const NESTING: usize = 200;
/// The exponent of any one variable.
pub const EXPONENT: u32 = 100_000;
/// Variables.
pub const VARIABLES: usize = 100;
/// Characters in a name, or in a run of letters.
pub const NAME_LENGTH: usize = 100;
/// Terms of a polynomial, and of any product, once expanded.
pub const TERMS: usize = 100_000;
/// Digits of a numerator or a denominator, also after f is moved to the point.
pub const DIGITS: usize = 20_000;
/// Products of small terms in multiplying out brackets; large coefficients count for more.
pub const EXPANSION_STEPS: u64 = 1_500_000;

/// [`DIGITS`] in bits.
pub(super) const BITS: u64 = DIGITS as u64 * 3322 / 1000;
