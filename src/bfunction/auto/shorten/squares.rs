//! Splitting off a square.
//!
//! If f = a·x² + b·x + c, where a, b and c are free of x and a is a unit, then 4a·f is
//! (2a·x + b)² + 4ac − b². At a singular point b vanishes, so 2a·x + b is a coordinate.

use crate::commutative::{Factor, IntegerPolynomial, multiply_out};
use crate::control::Control;
use crate::error::Result;

const MOST_TERMS: usize = 200;

/// x² + 4ac − b² as one factor, for the x that makes it shortest; `None` if there is no such x.
pub fn split(factors: &[Factor], control: &Control) -> Result<Option<Vec<Factor>>> {
    let n = factors[0].polynomial.dimension();
    let order: u32 = factors.iter().map(|own| own.polynomial.order() * own.multiplicity).sum();
    if order != 2 || super::size(factors).terms > MOST_TERMS {
        return Ok(None);
    }
    let f = multiply_out(n, factors, control)?;
    let mut sums = Vec::new();
    for x in (0..n).filter(|&x| f.degree_in(x) == 2) {
        let Ok([c, b, a]) = <[_; 3]>::try_from(f.coefficients_in(x)) else { continue };
        let is_apart = a.degree() == 0 && b.is_zero();
        if a.order() == 0 && !is_apart {
            let rest = a.times(&c, control)?.scaled(&4.into()).minus(&b.times(&b, control)?);
            sums.push(IntegerPolynomial::variable(n, x).power(2, control)?.plus(rest));
        }
    }
    let shortest = sums.into_iter().min_by_key(IntegerPolynomial::term_count);
    Ok(shortest.map(|polynomial| vec![Factor { polynomial, multiplicity: 1 }]))
}
