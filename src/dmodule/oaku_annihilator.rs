//! Oaku's algorithm for Ann f^s, which the paper uses.

use super::modular::ModularAnnihilator;
use super::{Graph, TermOrder};
use crate::algebra::Polynomial;
use crate::basis::{groebner_basis, printed};
use crate::commutative::Weights;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{
    Criterion, Domain, Int, Integers, Prime, Ring, Term, Terms, Variables, Wins, one,
    times_variables,
};

/// Generators of Ann f^s, over Q.
pub fn oaku_as_printed(f: &Polynomial, watch: Watch) -> Result<Vec<Terms<Int>>> {
    let order = TermOrder::candidates(f, Weights::homogenising(f).as_ref())?.swap_remove(0);
    let Elimination { ring, generators, auxiliary } = elimination(&Graph::new(f)?, &order);
    let homogeneous = printed::by_elimination(ring, &generators, &auxiliary, watch)?;
    Ok(rewrite_in_s(homogeneous, Variables::with_s(f.dimension()), Integers))
}

/// The same modulo a prime, completed to a basis for `order`.
pub fn oaku(
    graph: &Graph,
    order: TermOrder,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    let Elimination { ring, generators, auxiliary } = elimination(graph, &order);
    let images = prime.all_images(&generators);
    let homogeneous = groebner_basis(&ring, prime, &images, &auxiliary, watch)?;
    ModularAnnihilator::new(order, generators, homogeneous).completed(rewrite_in_s, prime, watch)
}

/// The ideal ⟨t − u·f, ∂ᵢ + u·fᵢ·∂t, u·v − 1⟩, from which u and v are to be eliminated.
struct Elimination {
    ring: Ring,
    generators: Vec<Terms<Int>>,
    auxiliary: [usize; 2],
}

fn elimination(graph: &Graph, order: &TermOrder) -> Elimination {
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
    generators.extend(graph.relations.clone());

    // t takes the place and the weight of s. The ∂'s weigh one more than usual, to match u.
    let mut grading = [order.grading(), &[1, 1, 1]].concat();
    grading[variables.derivations()].iter_mut().for_each(|weight| *weight += 1);
    let auxiliary =
        Criterion::Degree((0..=v).map(|variable| u32::from(variable >= u)).collect(), Wins::More);
    let ring = order.refining(grading, vec![auxiliary]).with_derivation(t, dt);
    Elimination { ring, generators, auxiliary: [u, v] }
}

/// Writes the elements in s = −∂t·t.
///
/// Each element has one value of k = deg t − deg ∂t. On the left, ∂t^k or t^−k brings that to 0;
/// then t^a·∂t^b becomes (−s−1)(−s−2)⋯(−s−b), times (−s)(−s+1)⋯(−s+k−1) if k > 0.
fn rewrite_in_s<D: Domain>(
    elements: Vec<Terms<D::Coefficient>>,
    variables: Variables,
    domain: D,
) -> Vec<Terms<D::Coefficient>> {
    let (s, zero, minus_one) = (variables.s(), domain.small(0), domain.small(-1));
    let rewrite = |element: Terms<D::Coefficient>| {
        let mut sum = std::collections::BTreeMap::new();
        for Term { exponents, coefficient } in element {
            let (a, b) = (i64::from(exponents[s]), i64::from(exponents[s + 1]));
            let mut in_s = vec![coefficient];
            for constant in (-b..(a - b).max(0)).map(|c| domain.small(c)) {
                in_s.push(zero.clone());
                for k in (0..in_s.len()).rev() {
                    let carried = if k > 0 { &in_s[k - 1] } else { &zero };
                    let carried = domain.multiply(carried, &minus_one);
                    in_s[k] = domain.add(domain.multiply(&in_s[k], &constant), &carried);
                }
            }
            for (power, c) in (0..).zip(in_s) {
                let total = sum.entry([&exponents[..s], &[power]].concat()).or_insert(zero.clone());
                *total = domain.add(c, total);
            }
        }
        sum.into_iter().map(Term::from).collect()
    };
    elements.into_iter().map(rewrite).collect()
}
