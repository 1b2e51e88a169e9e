//! The action of D\[s\] on f^s, by the chain rule.

use std::collections::BTreeMap;

use super::polynomial::differentiate;
use super::{Operator, Polynomial, Variable, rational};
use crate::control::Control;
use crate::error::{Error, Result};

/// `factor · f^(s − drop)`: what an operator makes of f^s.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Action {
    /// A polynomial in x and s. Where `drop` is positive, f does not divide it.
    pub factor: Operator,
    /// How far the exponent of f has fallen.
    pub drop: u32,
}

/// Applies `operator` to f^s.
pub fn apply(operator: &Operator, f: &Polynomial, control: &Control) -> Result<Action> {
    if f.is_zero() || operator.dimension() != f.dimension() {
        return Err(Error::invalid("f must be non-zero and in the operator's variables"));
    }
    let n = f.dimension();
    let mut coefficients: BTreeMap<Vec<u32>, Operator> = BTreeMap::new();
    for (monomial, coefficient) in operator.terms() {
        let derivations = monomial.exponents()[n..2 * n].to_vec();
        let rest = (0..n).fold(monomial.clone(), |rest, i| rest.with(Variable::D(i), 0));
        coefficients
            .entry(derivations)
            .or_insert_with(|| Operator::zero(n))
            .add_term(rest, coefficient.clone());
    }

    // by_drop[k] multiplies f^(s−k).
    let mut by_drop = vec![Operator::zero(n)];
    let mut derivatives = Derivatives { f, known: BTreeMap::new() };
    for (derivations, coefficient) in &coefficients {
        let (factor, drop) = derivatives.of(derivations, control)?;
        by_drop.resize(by_drop.len().max(drop + 1), Operator::zero(n));
        by_drop[drop] += &coefficient.times(&factor, control)?;
    }

    let mut action = Action { factor: Operator::zero(n), drop: by_drop.len() as u32 - 1 };
    for part in &by_drop {
        action.factor = action.factor.times(f, control)?;
        action.factor += part;
    }
    while action.drop > 0
        && let Some(factor) = f.divide_exactly(&action.factor, control)?
    {
        action = Action { factor, drop: action.drop - 1 };
    }
    Ok(action)
}

/// The polynomials g with ∂^b f^s = g·f^(s−|b|), each found from the one before.
struct Derivatives<'a> {
    f: &'a Polynomial,
    known: BTreeMap<Vec<u32>, Operator>,
}

impl Derivatives<'_> {
    fn of(&mut self, derivations: &[u32], control: &Control) -> Result<(Operator, usize)> {
        let n = self.f.dimension();
        let (mut reached, mut factor, mut drop) = (vec![0; n], Operator::one(n), 0);
        for (i, &count) in derivations.iter().enumerate() {
            for _ in 0..count {
                reached[i] += 1;
                if !self.known.contains_key(&reached) {
                    let exponent = Operator::in_s(n, &[rational(-(drop as i64)), rational(1)]);
                    let mut next = differentiate(&factor, i).times(self.f, control)?;
                    next +=
                        &exponent.times(&self.f.derivative(i), control)?.times(&factor, control)?;
                    self.known.insert(reached.clone(), next);
                }
                factor = self.known[&reached].clone();
                drop += 1;
            }
        }
        Ok((factor, drop))
    }
}
