//! The values that callers see: monomials, operators in D\[s\], polynomials and orders.

mod action;
mod monomial;
mod operator;
mod order;
mod polynomial;
mod product;

pub use action::{Action, apply};
pub use monomial::{Monomial, Variable};
pub use operator::Operator;
pub use order::{LocalOrder, TieBreak};
pub use polynomial::Polynomial;

/// An exact rational number.
pub type Rational = num_rational::BigRational;

pub(crate) fn rational(value: i64) -> Rational {
    Rational::from_integer(value.into())
}
