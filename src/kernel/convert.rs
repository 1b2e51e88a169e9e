//! Between the operators that callers see and the kernel's integer terms.

use super::{Domain, Int, Integers, Ring, Term, Terms, Variables, Workspace};
use num_traits::Zero;

use super::multiples::translate;
use crate::algebra::{Monomial, Operator, Rational, from_big, to_rational};
use crate::control::Control;
use crate::error::Result;

/// The operator times its least common denominator.
pub fn to_terms(operator: &Operator) -> Terms<Int> {
    operator
        .cleared()
        .1
        .iter()
        .map(|(monomial, c)| Term::new(monomial.exponents().to_vec(), from_big(c)))
        .collect()
}

/// The terms over `denominator`, as an operator in `dimension` coordinates.
pub fn to_operator(
    dimension: usize,
    terms: &Terms<Int>,
    denominator: &Int,
    control: &Control,
) -> Result<Operator> {
    let mut operator = Operator::zero(dimension);
    for Term { exponents, coefficient } in terms {
        control.check()?;
        let padded = exponents
            .iter()
            .copied()
            .chain(std::iter::repeat(0))
            .take(Variables::with_s(dimension).count());
        operator.add_term(Monomial::from_exponents(padded), to_rational(coefficient, denominator));
    }
    Ok(operator)
}

/// The operator with its first term's coefficient made 1.
pub fn to_monic(dimension: usize, terms: &Terms<Int>, control: &Control) -> Result<Operator> {
    to_operator(
        dimension,
        terms,
        terms.first().map_or(&Int::ONE, |term| &term.coefficient),
        control,
    )
}

/// A primitive multiple of `terms` with each listed x or s replaced by itself plus an offset,
/// sorted for `ring`.
pub fn translated<'a>(
    ring: &Ring,
    terms: &Terms<Int>,
    offsets: impl IntoIterator<Item = (usize, &'a Rational)>,
    control: &Control,
) -> Result<Terms<Int>> {
    let mut workspace = Workspace::new(ring.clone(), Integers, control);
    let mut poly = workspace.import(terms)?;
    let monomials = &mut workspace.monomials;
    for (variable, offset) in offsets.into_iter().filter(|entry| !entry.1.is_zero()) {
        // For an offset a/q, the variable q·x moves by the integer a.
        let denominator = from_big(offset.denom());
        let highest =
            poly.ids.iter().map(|&id| monomials.exponent(id, variable)).max().unwrap_or(0);
        for (&id, coefficient) in poly.ids.iter().zip(&mut poly.coefficients) {
            *coefficient *= denominator.pow((highest - monomials.exponent(id, variable)) as usize);
        }
        poly =
            translate(variable, &from_big(offset.numer()), &poly, &Integers, monomials, control)?;
        for (&id, coefficient) in poly.ids.iter().zip(&mut poly.coefficients) {
            *coefficient *= denominator.pow(monomials.exponent(id, variable) as usize);
        }
    }
    Integers.normalise(&mut poly.coefficients);
    Ok(workspace.export(&poly))
}
