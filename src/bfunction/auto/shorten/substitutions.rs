//! Changes of one coordinate that leave the factors with fewer terms.

use std::collections::BTreeSet;

use super::size;
use crate::commutative::{Factor, IntegerPolynomial, Span, factorise, radical};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

/// Longer germs, and higher powers of the variable that is replaced, are left as they are.
const MOST_TERMS: usize = 400;
const HIGHEST_POWER: u32 = 32;

/// In one round, the substitutions tried times the terms that they are tried on.
const ROUND_WORK: usize = 6_000;

/// Factors with fewer terms hide no linear forms that pairs of their terms would not show.
const DENSE_TERMS: usize = 8;

/// Makes u·x + h the coordinate x, where u and h are free of x, u is a unit and h vanishes at the
/// origin. Putting (x − h)/u for x, and clearing the powers of u, keeps everything polynomial.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Substitution {
    variable: usize,
    coordinate: IntegerPolynomial,
}

/// The factors after the substitution that shortens them most, if any does.
pub fn best(factors: &[Factor], control: &Control) -> Result<Option<Vec<Factor>>> {
    let mut best = (size(factors), None);
    let terms = best.0.terms;
    if terms > MOST_TERMS {
        return Ok(None);
    } else if let Some(moved) = without_constant_direction(factors) {
        return Ok(Some(moved));
    }
    let mut tried = BTreeSet::new();
    for substitution in candidates(factors, control)? {
        let is_low =
            factors.iter().all(|g| g.polynomial.degree_in(substitution.variable) <= HIGHEST_POWER);
        if tried.len() * terms > ROUND_WORK {
            break;
        } else if is_low && !tried.contains(&substitution) {
            let moved = substitution.apply(factors, control)?;
            if size(&moved) < best.0 && !lengthens_product(factors, &moved, control)? {
                best = (size(&moved), Some(moved));
            }
            tried.insert(substitution);
        }
    }
    Ok(best.1)
}

/// Shorter factors can have a longer product, and it is the product that the engine works on.
fn lengthens_product(before: &[Factor], after: &[Factor], control: &Control) -> Result<bool> {
    Ok(radical(after, control)?.term_count() > radical(before, control)?.term_count())
}

/// If a constant vector field kills all factors, each is determined by its values on a coordinate
/// hyperplane across that field.
fn without_constant_direction(factors: &[Factor]) -> Option<Vec<Factor>> {
    let n = factors[0].polynomial.dimension();
    let present: Vec<_> =
        (0..n).filter(|&i| factors.iter().any(|g| g.polynomial.degree_in(i) > 0)).collect();
    let mut equations = Span::default();
    for factor in factors {
        let partials: Vec<_> = present.iter().map(|&i| factor.polynomial.derivative(i)).collect();
        for (monomial, _) in partials.iter().flat_map(IntegerPolynomial::terms) {
            equations
                .insert(partials.iter().map(|partial| partial.coefficient(monomial)).collect());
            if equations.rank() == present.len() {
                return None;
            }
        }
    }
    let direction = equations.kernel(present.len()).pop()?;
    let across = present[direction.iter().rposition(|entry| !entry.is_zero())?];
    let restricted = |factor: &Factor| Factor {
        polynomial: factor.polynomial.filtered(|exponents| exponents[across] == 0).primitive(),
        ..*factor
    };
    Some(factors.iter().map(restricted).collect())
}

/// The likeliest first: smooth factors, linear factors of the forms of each degree, and then the
/// shears that cancel one term against another.
fn candidates(factors: &[Factor], control: &Control) -> Result<Vec<Substitution>> {
    let polynomials = || factors.iter().map(|factor| &factor.polynomial);
    let mut coordinates: Vec<_> = polynomials().filter(|g| g.order() == 1).cloned().collect();
    for g in polynomials().filter(|g| g.term_count() >= DENSE_TERMS) {
        let forms = (g.order()..=g.degree()).map(|degree| g.form(degree));
        for form in forms.filter(|form| (2..g.term_count()).contains(&form.term_count())) {
            let parts = factorise(&form, control)?.unwrap_or_default().into_iter();
            coordinates.extend(parts.map(|part| part.polynomial).filter(|part| part.degree() == 1));
        }
    }
    let mut candidates = Vec::new();
    for coordinate in coordinates.iter().filter(|coordinate| coordinate.term_count() > 1) {
        let slopes = coordinate.linear_part();
        let variables =
            (0..slopes.len()).filter(|&i| !slopes[i].is_zero() && coordinate.degree_in(i) == 1);
        candidates.extend(
            variables.map(|variable| Substitution { variable, coordinate: coordinate.clone() }),
        );
    }
    let mut cancelling: Vec<_> = polynomials().flat_map(shears).collect();
    cancelling.sort_by_key(|(power, shear)| (std::cmp::Reverse(*power), shear.coordinate.degree()));
    candidates.extend(cancelling.into_iter().map(|entry| entry.1));
    Ok(candidates)
}

/// For terms a·xᵏ·m and c·xᵏ⁻¹·m·h, the coordinate k·a·x + c·h, with k.
fn shears(g: &IntegerPolynomial) -> Vec<(u32, Substitution)> {
    let n = g.dimension();
    let mut shears = Vec::new();
    for (source, a) in g.terms() {
        for variable in (0..n).filter(|&i| source[i] > 0) {
            let mut shared = source.clone();
            shared[variable] -= 1;
            for (target, c) in g.terms().filter(|term| term.0[variable] == shared[variable]) {
                let h: Option<Vec<u32>> =
                    target.iter().zip(&shared).map(|(t, s)| t.checked_sub(*s)).collect();
                let Some(h) = h.filter(|h| h.iter().any(|&e| e > 0)) else { continue };
                let x = IntegerPolynomial::variable(n, variable).scaled(&(a * source[variable]));
                let coordinate = x.plus(IntegerPolynomial::new(n, [(h, c.clone())])).primitive();
                shears.push((source[variable], Substitution { variable, coordinate }));
            }
        }
    }
    shears
}

impl Substitution {
    fn apply(&self, factors: &[Factor], control: &Control) -> Result<Vec<Factor>> {
        let (n, x) = (self.coordinate.dimension(), self.variable);
        let parts = self.coordinate.coefficients_in(x);
        let (h, unit) = (&parts[0], &parts[1]);
        // Scaling the new coordinate by u(0) keeps the coefficients small.
        let scale: Int = unit.coefficient(&vec![0; n]);
        let numerator = IntegerPolynomial::variable(n, x).scaled(&scale).minus(h);
        let moved = |factor: &Factor| {
            let mut polynomial =
                factor.polynomial.substituted(x, &numerator, unit, control)?.primitive();
            while unit.degree() > 0
                && let Some(quotient) = polynomial.over(&unit.clone().primitive(), control)?
            {
                polynomial = quotient;
            }
            Ok(Factor { polynomial, ..*factor })
        };
        factors.iter().map(moved).collect()
    }
}
