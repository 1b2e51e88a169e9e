//! Operators with several parameters, as callers see them: the parameters are their first coordinates.

use super::{primitive, require_a_tuple};
use crate::algebra::{Int, Monomial, Operator, Polynomial, to_rational};
use crate::bfunction::{Observer, Reporter, Stage};
use crate::control::Control;
use crate::dmodule::TupleAnnihilator;
use crate::error::{Error, Result};
use crate::kernel::{Term, Terms, Variables, to_terms};

/// Generators of Ann f₁^s₁⋯f_r^s_r.
///
/// They have r more coordinates than the entries: s₁, …, s_r come first, and no ∂ belongs to those.
pub fn tuple_annihilator(
    entries: &[Polynomial],
    control: &Control,
    observer: Observer,
) -> Result<Vec<Operator>> {
    require_a_tuple(entries, None)?;
    let (reporter, entries) = (Reporter { control, observer }, primitive(entries));
    let annihilator = reporter.stage(Stage::Annihilator, |w| TupleAnnihilator::new(&entries, w))?;
    let variables = annihilator.order.variables();
    annihilator.basis.iter().map(|terms| for_caller(terms, &Int::ONE, variables, control)).collect()
}

/// The terms over `denominator`.
pub fn for_caller(
    terms: &Terms<Int>,
    denominator: &Int,
    variables: Variables,
    control: &Control,
) -> Result<Operator> {
    let r = variables.central().len();
    let mut operator = Operator::zero(r + variables.coordinates().len());
    for Term { exponents, coefficient } in terms {
        control.check()?;
        let [s, x, d] = [variables.central(), variables.coordinates(), variables.derivations()]
            .map(|range| &exponents[range]);
        let monomial = Monomial::from_exponents([s, x, &vec![0; r], d, &[0]].concat());
        operator.add_term(monomial, to_rational(coefficient, denominator));
    }
    Ok(operator)
}

/// The way back, for a multiple of the operator.
pub fn for_kernel(operator: &Operator, variables: Variables) -> Result<Terms<Int>> {
    let (r, n) = (variables.central().len(), operator.dimension());
    let mut terms = to_terms(operator);
    for Term { exponents, .. } in &mut terms {
        if exponents[n..n + r].iter().chain(&exponents[2 * n..]).any(|&k| k > 0) {
            return Err(Error::CheckFailed("an operator is not one of this tuple".into()));
        }
        *exponents = [&exponents[r..n], &exponents[n + r..2 * n], &exponents[..r]].concat();
    }
    Ok(terms)
}

/// A polynomial in some of the `dimension` coordinates, from `first` on.
pub fn placed(g: &Polynomial, first: usize, dimension: usize) -> Polynomial {
    let moved = |monomial: &Monomial| {
        let mut exponents = [&vec![0; first], monomial.x_exponents()].concat();
        exponents.resize(dimension, 0);
        exponents
    };
    Polynomial::from_terms(dimension, g.terms().map(|(monomial, c)| (moved(monomial), c.clone())))
}
