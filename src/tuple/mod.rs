//! Bernstein–Sato ideals: the b(s₁, …, s_r) with b·F^s in D\[s\]·F^(s+1), for F = (f₁, …, f_r).

mod apart;
mod certificate;
mod contraction;
mod crossings;
mod differences;
mod factored;
mod global;
mod hyperplanes;
mod operators;
mod quotients;
mod route;
mod zeros;

pub use certificate::{TupleCertificate, tuple_certificates};
pub use factored::Product;
pub(crate) use operators::placed;
pub use operators::tuple_annihilator;
pub(crate) use zeros::{PlaneZeros, plane_zeros};

use crate::algebra::{Polynomial, Rational};
use crate::bfunction::{Observer, Reporter};
use crate::commutative::IntegerPolynomial;
use crate::control::Control;
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Global,
    Origin,
}

/// Generators of the Bernstein–Sato ideal at a point, or for `None` of the global one.
///
/// They are polynomials in one variable for each entry: the greatest common divisor of the ideal, times
/// the reduced Gröbner basis of the rest in graded reverse lex. Coordinates left out of a point are 0.
///
/// ```
/// use bsato::notation::read_polynomial;
/// use bsato::{Control, bernstein_sato_ideal};
///
/// let entries = [read_polynomial("x+y")?.polynomial, read_polynomial("x-y")?.polynomial];
/// let generators = bernstein_sato_ideal(&entries, None, &Control::new(), &|_| {})?;
/// assert_eq!((generators.len(), generators[0].factors.len()), (1, 2)); // (s₁ + 1)(s₂ + 1)
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bernstein_sato_ideal(
    entries: &[Polynomial],
    point: Option<&[Rational]>,
    control: &Control,
    observer: Observer,
) -> Result<Vec<Product>> {
    require_a_tuple(entries, point)?;
    let reporter = Reporter { control, observer };
    let ideal = match point {
        Some(point) => {
            let centred = entries.iter().map(|f| f.centred_at(point, control));
            route::at_origin(&primitive(&centred.collect::<Result<Vec<_>>>()?), reporter)?
        }
        None => route::global(&primitive(entries), reporter)?,
    };
    ideal.generators(control)
}

fn require_a_tuple(entries: &[Polynomial], point: Option<&[Rational]>) -> Result<()> {
    let n = entries.first().ok_or_else(|| Error::invalid("a tuple needs an entry"))?.dimension();
    if entries.iter().any(|f| f.dimension() != n) || point.is_some_and(|point| point.len() > n) {
        return Err(Error::invalid("the entries and the point must have the same variables"));
    }
    match entries.iter().position(|f| f.is_zero()) {
        Some(j) => Err(Error::invalid(format!("entry {} is zero, and 0^s has no meaning", j + 1))),
        None => Ok(()),
    }
}

fn primitive(entries: &[Polynomial]) -> Vec<IntegerPolynomial> {
    entries.iter().map(IntegerPolynomial::of).collect()
}
