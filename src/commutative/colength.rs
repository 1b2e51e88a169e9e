//! The dimension of the power series modulo an ideal.

use super::IntegerPolynomial;
use crate::basis::{Truncation, truncated_basis};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Integers, Ring, Wins};

/// The colength at the origin of an ideal in two variables, which must be finite: a Milnor number or
/// an intersection number.
pub fn colength(generators: &[IntegerPolynomial; 2], watch: Watch) -> Result<u64> {
    let ring = Ring::new(vec![1; 2], [Criterion::Degree(vec![1; 2], Wins::Less)]);
    let mut degree = generators.iter().map(IntegerPolynomial::order).sum::<u32>() + 1;
    let generators = generators.each_ref().map(IntegerPolynomial::to_terms);
    loop {
        let truncation = Truncation { leads: degree.into(), parts: &[degree.into()] };
        let basis = truncated_basis(&ring, Integers, &generators, &truncation, watch)?;
        // For each power of x, the number of standard monomials above it.
        let height = |a: u32| {
            basis.iter().map(|g| &g[0].exponents).filter(|e| e[0] <= a).map(|e| e[1]).min()
        };
        // Once all monomials of one degree lead, all of higher degree do.
        if (0..=degree).all(|a| height(a).is_some_and(|b| a + b <= degree)) {
            return Ok((0..=degree).filter_map(height).map(u64::from).sum());
        }
        degree += degree.div_ceil(2);
    }
}
