//! The theorems that give a b-function outright, or from those of pieces of f.

use std::collections::BTreeMap;

use crate::algebra::{Int, Polynomial, Rational, from_big, lcm, to_rational};
use crate::bfunction::{Answer, BFunction, Route, Shortcut};
use crate::control::Control;
use crate::error::Result;

/// The answer at a point where f is a unit or a coordinate; `centred` is f centred there.
pub fn at_regular_point(centred: &Polynomial) -> Option<Answer> {
    match centred.terms().map(|term| term.0.total_degree()).min()? {
        0 => Some(Answer::by_theorem(BFunction::default(), Shortcut::OffHypersurface)),
        1 => Some(Answer {
            milnor_number: Some(0),
            ..Answer::by_theorem(BFunction::default().unreduced(), Shortcut::SmoothPoint)
        }),
        _ => None,
    }
}

/// ∂ᵏ·x^(k(s+1)) = (ks + k)⋯(ks + 1)·x^(ks), and no operator does better.
pub fn power_of_a_variable(k: u64) -> Answer {
    let roots = (1..=k).map(|j| (to_rational(&j.into(), &-Int::from(k)), 1));
    Answer {
        milnor_number: Some(k - 1),
        ..Answer::by_theorem(BFunction::from_roots(roots), Shortcut::Monomial)
    }
}

/// By Morse's lemma f is a sum of n squares where its Hessian is invertible.
pub fn at_node(n: usize) -> BFunction {
    BFunction::from_roots([(to_rational(&n.into(), &Int::from(-2)), 1)]).unreduced()
}

/// The b-function of g(x)·h(y) is the product of theirs (J. Lee, "Multiplicative Thom–Sebastiani for
/// Bernstein–Sato polynomials").
pub fn product(g: &Answer, h: &Answer) -> Answer {
    let is_unit = g.b.degree() == 0 || h.b.degree() == 0;
    let answer = combined(g, h, g.b.clone().times(h.b.clone()));
    let mut answer =
        answer.using(if is_unit { Shortcut::UnitFactor } else { Shortcut::SeparateProduct });
    answer.shortcuts.retain(|&shortcut| shortcut != Shortcut::OffHypersurface);
    answer
}

/// If h has an Euler vector field, the roots of b/(s + 1) for g(x) + h(y) are the sums α + β of
/// theirs, with multiplicity the highest m(α) + m(β) − 1 (M. Saito, "On microlocal b-function").
pub fn thom_sebastiani(g: &Answer, h: &Answer, control: &Control) -> Result<Answer> {
    let (left, right) = (g.b.clone().reduced(), h.b.clone().reduced());
    let denominators: Vec<_> =
        left.roots().iter().chain(right.roots()).map(|root| from_big(root.value.denom())).collect();
    let common = lcm(&denominators);
    let numerator =
        |value: &Rational| from_big(value.numer()) * (&common / from_big(value.denom()));
    let scaled = |b: &BFunction| -> Vec<_> {
        b.roots().iter().map(|root| (numerator(&root.value), root.multiplicity)).collect()
    };
    let (left, right) = (scaled(&left), scaled(&right));
    let mut sums = BTreeMap::new();
    for (alpha, m) in &left {
        for (beta, n) in &right {
            control.check()?;
            let multiplicity = sums.entry(alpha + beta).or_insert(0);
            *multiplicity = (m + n - 1).max(*multiplicity);
        }
    }
    let roots =
        sums.iter().map(|(sum, &m)| control.check().map(|()| (to_rational(sum, &common), m)));
    let b = BFunction::from_roots(roots.collect::<Result<Vec<_>, _>>()?).unreduced();
    let milnor_number = g.milnor_number.zip(h.milnor_number).and_then(|(a, b)| a.checked_mul(b));
    Ok(Answer { milnor_number, ..combined(g, h, b).using(Shortcut::ThomSebastiani) })
}

/// An answer that credits the theorems of both pieces, and the heavier of their routes.
fn combined(g: &Answer, h: &Answer, b: BFunction) -> Answer {
    Answer::new(b, Route::Structure).resting_on(g).resting_on(h)
}
