//! Linear coordinates that suit the tangent cone, though they may lengthen f.
//!
//! If f is semi-quasihomogeneous in some linear coordinates, its lowest form often holds only the
//! heaviest of them. With those set to 0 the next lowest form holds the next heaviest, and so on. Each
//! step is an invertible shear, so a miss only costs time.

use crate::algebra::Polynomial;
use crate::commutative::{IntegerPolynomial, Span};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

/// A shear of a higher degree can make too many terms.
const HIGHEST_DEGREE: u32 = 40;
const MOST_VARIABLES: usize = 4;

/// f in those coordinates; `None` if they are its own.
pub fn adapted(f: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
    let (n, mut g) = (f.dimension(), IntegerPolynomial::of(f));
    if n > MOST_VARIABLES || g.degree() > HIGHEST_DEGREE {
        return Ok(None);
    }
    let (mut heavy, mut is_moved) = (Vec::<usize>::new(), false);
    loop {
        let rest = g.filtered(|exponents| heavy.iter().all(|&i| exponents[i] == 0));
        if rest.is_zero() {
            return Ok(is_moved.then(|| g.primitive().to_polynomial()));
        }
        // The form is a polynomial in the linear forms that its highest derivatives span.
        let form = rest.form(rest.order());
        let partials: Vec<_> = (0..n).map(|i| form.derivative(i)).collect();
        let monomials = partials.iter().flat_map(IntegerPolynomial::terms).map(|term| term.0);
        let span = Span::of(monomials.map(|m| partials.iter().map(|p| p.coefficient(m)).collect()));
        for (pivot, row) in span.pivots().zip(span.rows()) {
            heavy.push(pivot);
            if row.iter().filter(|entry| !entry.is_zero()).count() > 1 {
                // The linear form becomes the coordinate `pivot`, which no other row holds.
                let mut inverse: Vec<Int> = row.iter().map(|entry| -entry).collect();
                inverse[pivot] = Int::ONE;
                let denominator = IntegerPolynomial::constant(n, row[pivot].clone());
                g = g.substituted(
                    pivot,
                    &IntegerPolynomial::linear(&inverse),
                    &denominator,
                    control,
                )?;
                is_moved = true;
            }
        }
    }
}
