//! The values that callers see: monomials, operators in D\[s\], polynomials, orders and b-functions.

mod action;
mod monomial;
mod number;
mod operator;
mod order;
mod polynomial;
mod product;
mod roots;

pub use action::{Action, apply};
pub use monomial::{Monomial, Variable};
pub use number::Rational;
pub(crate) use number::{Int, from_big, lcm, rational, to_rational};
pub use operator::Operator;
pub use order::{LocalOrder, TieBreak};
pub use polynomial::Polynomial;
pub use roots::{BFunction, Root};
