//! Oaku's algorithm for Ann f^s, which the paper uses.

use super::modular::ModularAnnihilator;
use super::{Graph, TermOrder};
use crate::basis::groebner_basis;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{
    Criterion, Domain, Int, Prime, Term, Terms, Variables, Wins, one, times_variables,
};

/// Eliminates u and v from ⟨t − u·f, ∂ᵢ + u·fᵢ·∂t, u·v − 1⟩, and writes what is left in s = −∂t·t.
pub fn oaku(
    graph: &Graph,
    order: TermOrder,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    let variables = graph.variables();
    let [t, dt, u, v] = [0, 1, 2, 3].map(|k| variables.s() + k);
    let negated = |terms: &Terms<Int>| -> Terms<Int> {
        terms.iter().map(|term| term.with(-&term.coefficient)).collect()
    };
    let binomial = |monomial: &[usize], terms: &Terms<Int>, factors: &[usize]| {
        [times_variables(&one(), monomial), times_variables(terms, factors)].concat()
    };
    let mut generators =
        vec![binomial(&[t], &negated(&graph.f), &[u]), binomial(&[u, v], &negated(&one()), &[])];
    generators.extend(
        variables
            .derivations()
            .zip(&graph.partials)
            .map(|(d, partial)| binomial(&[d], partial, &[u, dt])),
    );

    // t takes the place and the weight of s. The ∂'s weigh one more than usual, to match u.
    let mut grading = [order.grading(), &[1, 1, 1]].concat();
    grading[variables.derivations()].iter_mut().for_each(|weight| *weight += 1);
    let auxiliary =
        Criterion::Degree((0..=v).map(|variable| u32::from(variable >= u)).collect(), Wins::More);
    let ring = order.refining(grading, vec![auxiliary]).with_derivation(t, dt);
    let homogeneous = groebner_basis(&ring, prime, &prime.all_images(&generators), &[u, v], watch)?;
    ModularAnnihilator::new(order, generators, homogeneous).completed(rewrite_in_s, prime, watch)
}

/// Each element has one value of k = deg t − deg ∂t. On the left, ∂t^k or t^−k brings that to 0;
/// then t^a·∂t^b becomes (−s−1)(−s−2)⋯(−s−b), times (−s)(−s+1)⋯(−s+k−1) if k > 0.
fn rewrite_in_s(elements: Vec<Terms<u32>>, n: usize, prime: Prime) -> Vec<Terms<u32>> {
    let s = Variables::with_s(n).s();
    let rewrite = |element: Terms<u32>| {
        let mut sum = std::collections::BTreeMap::new();
        for Term { exponents, coefficient } in element {
            let (a, b) = (i64::from(exponents[s]), i64::from(exponents[s + 1]));
            let mut in_s = vec![coefficient];
            for constant in (-b..(a - b).max(0)).map(|c| prime.small(c)) {
                in_s.push(0);
                for k in (0..in_s.len()).rev() {
                    let carried = if k > 0 { in_s[k - 1] } else { 0 };
                    in_s[k] = prime.minus(prime.times(in_s[k], constant), carried);
                }
            }
            for (power, c) in (0..).zip(in_s) {
                let total = sum.entry([&exponents[..s], &[power]].concat()).or_insert(0);
                *total = prime.add(*total, &c);
            }
        }
        sum.into_iter().map(Term::from).collect()
    };
    elements.into_iter().map(rewrite).collect()
}
