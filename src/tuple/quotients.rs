//! A Bernstein–Sato ideal from the quotients of M by the factors of one of its members.
//!
//! Eliminating the ∂'s from M itself is dear, but from M/φᵏ·M it is cheap for a linear φ. What kills 1 in M
//! kills it in each quotient, so the intersection U of their ideals contains the one that is sought. They
//! are equal once each generator of U is shown to be a member. Until then the exponents rise: by the lemma
//! of Artin and Rees, the φᵏ·M come to have no common element.

use super::Extent;
use super::contraction::Contraction;
use super::differences::{Differences, Element};
use super::factored::Factored;
use crate::algebra::Rational;
use crate::commutative::{Factor, PolynomialIdeal, multiply_out};
use crate::control::Watch;
use crate::dmodule::{Module, TermOrder, UnitSearch};
use crate::error::Result;

/// The work of the first search for units, which may have no end. Each round has four times as much.
const SEARCH_WORK: u64 = 100_000_000;

/// `member` lies in the ideal, and has distinct factors. Without one, the ∂'s are eliminated from M itself.
pub fn by_quotients(
    module: &Differences,
    order: &TermOrder,
    member: Option<&[Factor]>,
    extent: Extent,
    watch: Watch,
) -> Result<Factored> {
    let modulo =
        |more: &[_]| Contraction::new(module, order, more, watch)?.in_parameters(extent, watch);
    let Some(member) = member else { return Factored::of_ideal(&modulo(&[])?, &[], watch) };
    let (mut raised_by, mut work) = (0, SEARCH_WORK);
    loop {
        let (mut coprime, mut others) = (Vec::new(), Vec::new());
        for Factor { polynomial, multiplicity } in member {
            let power = polynomial.power(multiplicity + raised_by, watch.control)?;
            let ideal = modulo(&[module.operator(&power, watch.control)?])?;
            match ideal.basis() {
                // It divides the power.
                [only] if polynomial.degree() == 1 => {
                    coprime.push(Factor { polynomial: only.clone(), multiplicity: 1 })
                }
                _ => others.push(ideal),
            }
        }
        let product = multiply_out(module.parameters(), &coprime, watch.control)?;
        let mut meet = PolynomialIdeal::principal(product);
        for ideal in &others {
            meet = meet.meet(ideal, watch)?;
        }
        let bound = Factored::of_ideal(&meet, member, watch)?;
        let is_found = match extent {
            Extent::Global => are_members(module, &bound, extent, watch)?,
            Extent::Origin => {
                watch.within(work, |w| are_members(module, &bound, extent, w))? == Some(true)
            }
        };
        if is_found {
            return Ok(bound);
        }
        (raised_by, work) = (raised_by + 1, work.saturating_mul(4));
    }
}

fn are_members(
    module: &Differences,
    ideal: &Factored,
    extent: Extent,
    watch: Watch,
) -> Result<bool> {
    let origin = vec![Rational::default(); module.variables().coordinates().len()];
    for rest in ideal.rest.basis() {
        let mut vectors = Module::of_operators(&module.basis).over_integers(watch.control)?;
        let last = Factor { polynomial: rest.clone(), multiplicity: 1 };
        let product = Element { factors: [&ideal.common[..], &[last]].concat(), units: Vec::new() };
        let element = module.normal_form(&mut vectors, &product)?;
        let is_member = match extent {
            Extent::Global => element.is_zero(),
            Extent::Origin => {
                UnitSearch::for_element(vectors, element, &origin)?.finish()?.is_some()
            }
        };
        if !is_member {
            return Ok(false);
        }
    }
    Ok(true)
}
