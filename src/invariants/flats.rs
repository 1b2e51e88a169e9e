//! The flats of an arrangement of hyperplanes. Blowing them up, smallest first, resolves it.

use std::collections::BTreeSet;

use crate::algebra::{Int, Rational, to_rational};
use crate::commutative::{Factor, Span};
use crate::control::Control;
use crate::error::Result;

/// An intersection of some of the hyperplanes that is not empty.
pub struct Flat {
    /// The fewest factors that cut it out, by their places.
    pub equations: Vec<usize>,
    /// The multiplicity of f along it.
    pub order: u64,
}

impl Flat {
    pub fn threshold(&self) -> Rational {
        to_rational(&self.equations.len().into(), &self.order.into())
    }
}

/// `None` unless all the factors are linear. A flat on no more hyperplanes than its codimension is a
/// normal crossing, and is left out unless it is a hyperplane.
pub fn flats(factors: &[Factor], control: &Control) -> Result<Option<Vec<Flat>>> {
    if factors.iter().any(|factor| factor.polynomial.degree() != 1) {
        return Ok(None);
    }
    let row = |Factor { polynomial, .. }: &Factor| -> Vec<Int> {
        let constant = polynomial.coefficient(&vec![0; polynomial.dimension()]);
        [polynomial.linear_part(), vec![constant]].concat()
    };
    let rows: Vec<_> = factors.iter().map(row).collect();
    let (mut flats, mut seen) = (Vec::new(), BTreeSet::new());
    let mut waiting = vec![(Span::default(), Vec::new())];
    while let Some((span, equations)) = waiting.pop() {
        let mut through = Vec::new();
        for (place, row) in rows.iter().enumerate() {
            control.spend(20 * row.len() * (span.rank() + 1))?;
            let mut smaller = span.clone();
            if !smaller.insert(row.clone()) {
                through.push(u64::from(factors[place].multiplicity));
            // A pivot at the constant is the equation 1 = 0.
            } else if smaller.pivots().all(|i| i + 1 < row.len()) && seen.insert(smaller.clone()) {
                waiting.push((smaller, [&equations[..], &[place]].concat()));
            }
        }
        if equations.len() == 1 || through.len() > equations.len() {
            flats.push(Flat { equations, order: through.iter().sum() });
        }
    }
    flats.sort_by_key(|flat| flat.equations.len());
    Ok(Some(flats))
}
