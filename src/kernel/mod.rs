//! The tuned arithmetic behind every algorithm.
//!
//! A [`Ring`] names the variables, their commutation rules and the term order. A [`Workspace`]
//! holds that ring's monomials, packed and interned, with polynomials over one [`Domain`]: the
//! integers or a prime field. Its one long operation is reduction, in which the caller decides
//! the [`Fate`] of each term.

mod convert;
mod divisors;
mod domain;
mod echelon;
mod integer;
mod layout;
mod monomials;
mod multiples;
#[cfg(test)]
pub mod naive;
mod poly;
mod prime;
mod queue;
mod ring;
mod sum;
#[cfg(test)]
mod tests;
mod variables;
mod workspace;

pub(crate) use crate::algebra::Int;
pub use convert::{to_monic, to_operator, to_terms, translated};
pub use divisors::Divisors;
pub use domain::Domain;
pub use echelon::Echelon;
pub use integer::Integers;
pub use monomials::{Id, Monomials};
pub use poly::{Exponents, Poly, Term, Terms, one, partial, times_variables};
pub use prime::{LANES, Prime};
pub use ring::{Criterion, Ring, Wins};
pub use sum::{Fate, Lanes};
pub use variables::Variables;
pub use workspace::{Seed, Workspace};
