//! Where the differentials of some polynomials are dependent.

use std::collections::BTreeMap;

use super::IntegerPolynomial;
use crate::control::Control;
use crate::error::Result;

/// The work of one product of terms.
const TERM_WORK: usize = 100;

/// The r × r minors of the Jacobian matrix of r polynomials that are not zero: the coefficients of
/// df₁ ∧ … ∧ dfᵣ.
pub fn jacobian_minors(
    n: usize,
    polynomials: &[IntegerPolynomial],
    control: &Control,
) -> Result<Vec<IntegerPolynomial>> {
    let mut form = BTreeMap::from([(Vec::new(), IntegerPolynomial::constant(n, 1))]);
    for f in polynomials {
        let mut next: BTreeMap<Vec<usize>, IntegerPolynomial> = BTreeMap::new();
        for (i, partial) in (0..n).map(|i| (i, f.derivative(i))).filter(|own| !own.1.is_zero()) {
            for (columns, minor) in &form {
                let Err(place) = columns.binary_search(&i) else { continue };
                control.spend(TERM_WORK * minor.term_count() * partial.term_count())?;
                let columns = [&columns[..place], &[i], &columns[place..]].concat();
                let sum = next.remove(&columns).unwrap_or_else(|| IntegerPolynomial::new(n, []));
                let term = minor.times(&partial, control)?;
                let sum = if place % 2 == 0 { sum.plus(term) } else { sum.minus(&term) };
                next.extend((!sum.is_zero()).then_some((columns, sum)));
            }
        }
        form = next;
    }
    Ok(form.into_values().collect())
}
