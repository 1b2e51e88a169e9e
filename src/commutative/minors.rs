//! Where the Jacobian matrix of some polynomials has less than full rank.

use std::collections::BTreeMap;

use super::IntegerPolynomial;
use crate::control::Control;
use crate::error::Result;

/// The work of one product of terms.
const TERM_WORK: usize = 100;

/// Those of the largest minors that are not zero.
pub fn jacobian_minors(
    n: usize,
    polynomials: &[IntegerPolynomial],
    control: &Control,
) -> Result<Vec<IntegerPolynomial>> {
    let rows: Vec<Vec<_>> = match polynomials.len() <= n {
        true => polynomials.iter().map(|f| (0..n).map(|i| f.derivative(i)).collect()).collect(),
        false => (0..n).map(|i| polynomials.iter().map(|f| f.derivative(i)).collect()).collect(),
    };
    // The exterior product of the rows so far, by sets of columns.
    let mut minors = BTreeMap::from([(Vec::new(), IntegerPolynomial::constant(n, 1))]);
    for row in rows {
        let mut next: BTreeMap<Vec<usize>, IntegerPolynomial> = BTreeMap::new();
        for (i, entry) in row.iter().enumerate().filter(|own| !own.1.is_zero()) {
            for (columns, minor) in &minors {
                let Err(place) = columns.binary_search(&i) else { continue };
                control.spend(TERM_WORK * minor.term_count() * entry.term_count())?;
                let columns = [&columns[..place], &[i], &columns[place..]].concat();
                let sum = next.remove(&columns).unwrap_or_else(|| IntegerPolynomial::new(n, []));
                let term = minor.times(entry, control)?;
                let sum = if place % 2 == 0 { sum.plus(term) } else { sum.minus(&term) };
                next.extend((!sum.is_zero()).then_some((columns, sum)));
            }
        }
        minors = next;
    }
    Ok(minors.into_values().collect())
}
