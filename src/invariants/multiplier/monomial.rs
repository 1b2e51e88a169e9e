//! Where a toric blow-up is enough, J(f^c) is spanned by monomials for c < 1: the xᵃ with
//! w·a + Σwᵢ > c·d, for certain weights w in which f has the order d.
//!
//! If f is non-degenerate, these are the facets of its Newton polyhedron (J. Howald, "Multiplier ideals
//! of sufficiently general polynomials"). At the origin only the compact faces have to be so.
//!
//! One list of positive weights is enough at the origin if the initial form has the threshold 1 at all
//! other points. For then the weighted blow-up is log canonical near its divisor, by inversion of
//! adjunction. That holds for every semi-quasihomogeneous f, degenerate or not.

use num_traits::One;

use super::candidates::{Chain, Condition, candidates};
use crate::algebra::{Int, Rational};
use crate::commutative::{IntegerPolynomial, Polyhedron, PolynomialIdeal, Weights, support};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::invariants::threshold::{SEARCH_WORK, Search};
use crate::kernel::Exponents;

/// The weights, and the order of f in them.
type Valuation = (Vec<Int>, Int);

/// `None` if neither theorem was found to apply.
pub fn chain(f: &IntegerPolynomial, is_local: bool, watch: Watch) -> Result<Option<Chain>> {
    let mut valuations = watch.within(SEARCH_WORK, |watch| facets(f, is_local, watch))?.flatten();
    if valuations.is_none() && is_local {
        valuations = watch.within(SEARCH_WORK, |watch| principal_weights(f, watch))?.flatten();
    }
    valuations.map(|valuations| staircases(f.dimension(), &valuations, watch)).transpose()
}

/// The jumps below `bound` of the ideal of the terms of `sum`. The facets are then always enough (J. Howald,
/// "Multiplier ideals of monomial ideals"), and the jumps of I are `bound` times those of its power.
pub fn of_ideal(sum: &IntegerPolynomial, bound: usize, watch: Watch) -> Result<Chain> {
    let facets = Polyhedron::of(sum, watch.control)?.facets.into_iter();
    let facets = facets.filter(|facet| !facet.degree.is_zero());
    let valuations: Vec<_> = facets.map(|facet| (facet.weights, facet.degree * bound)).collect();
    let chain = staircases(sum.dimension(), &valuations, watch)?;
    Ok(chain
        .into_iter()
        .map(|(c, ideal)| (c * Rational::from_integer(bound.into()), ideal))
        .collect())
}

fn facets(f: &IntegerPolynomial, is_local: bool, watch: Watch) -> Result<Option<Vec<Valuation>>> {
    let polyhedron = Polyhedron::of(f, watch.control)?;
    if !polyhedron.is_nondegenerate(polyhedron.whole(), is_local, watch)? {
        return Ok(None);
    }
    let facets = polyhedron.facets.into_iter().filter(|facet| !facet.degree.is_zero());
    Ok(Some(facets.map(|facet| (facet.weights, facet.degree)).collect()))
}

fn principal_weights(f: &IntegerPolynomial, watch: Watch) -> Result<Option<Vec<Valuation>>> {
    let f = &f.to_polynomial();
    let mut tried = vec![Weights::principal(f), Weights::uniform(f)];
    tried.dedup();
    for weights in tried {
        let form = weights.initial_form(f);
        if Search::quick(watch.control).around_origin(&form)? == Some(Rational::one()) {
            let order = support(&form).next().map_or(0, |exponents| weights.weigh(exponents));
            return Ok(Some(vec![(
                weights.of_x.iter().map(|&w| w.into()).collect(),
                order.into(),
            )]));
        }
    }
    Ok(None)
}

fn staircases(n: usize, valuations: &[Valuation], watch: Watch) -> Result<Chain> {
    let condition =
        |(weights, order): &Valuation| Condition::new(weights.iter().sum::<Int>(), order.clone());
    let conditions: Vec<_> = valuations.iter().map(condition).collect();
    let (mut chain, mut corners) = (Chain::new(), vec![vec![0; n]]);
    for (c, changing) in candidates(&conditions) {
        watch.report(chain.len(), 0)?;
        let mut has_changed = false;
        for place in changing {
            let (weights, least) = (&valuations[place].0, conditions[place].least_order(&c));
            let order = |corner: &Exponents| weights.iter().zip(corner).map(|(w, &e)| w * e).sum();
            let lost: Vec<_> = corners.extract_if(.., |own| Int::lt(&order(own), &least)).collect();
            // The least order has risen by 1, so one more factor of any weight makes up for it.
            let mut raised = Vec::new();
            for corner in lost {
                has_changed = true;
                for i in (0..n).filter(|&i| !weights[i].is_zero()) {
                    let mut next = corner.clone();
                    next[i] = next[i].checked_add(1).ok_or(Error::ExponentOverflow)?;
                    raised.push(next);
                }
            }
            // A divisor comes before its multiples.
            raised.sort();
            for next in raised {
                watch.control.check()?;
                if !corners.iter().any(|own| own.iter().zip(&next).all(|(a, b)| a <= b)) {
                    corners.push(next);
                }
            }
        }
        if has_changed {
            let monomial = |own: &Exponents| IntegerPolynomial::new(n, [(own.clone(), Int::ONE)]);
            let basis: Vec<_> = corners.iter().map(monomial).collect();
            chain.push((c, PolynomialIdeal::from_basis(n, &basis, watch.control)?));
        }
    }
    Ok(chain)
}
