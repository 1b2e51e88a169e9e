//! Where a module of operators is flat over the parameters.
//!
//! It is free if the module of its symbols is. That is a commutative problem: in a basis of the symbols
//! for an order in which the parameters count last, each least leading monomial must have a unit among
//! its coefficients. The standard monomials are then a basis over the region's ring.

use super::connection::divides;
use super::region::Region;
use super::rows::{Frame, intricacy};
use crate::basis::GlobalBasis;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Criterion, Int, Term, Terms, Variables, Wins};

/// Shrinks the region until the quotient by the basis is free on it, unless its ring loses a nilpotent
/// on the way. The basis must compare orders first, and have the parameters after n coordinates.
pub fn make_flat(basis: &GlobalBasis, n: usize, region: &mut Region, watch: Watch) -> Result<()> {
    let (all, own) = (basis.ring.variables(), Variables::with_s(n));
    // The parameters move behind s, and their derivations do not occur.
    let rearranged = |exponents: &[u32]| -> Vec<u32> {
        let places = (0..n).chain(all.derivations().take(n)).chain([all.s()]);
        places.chain(all.coordinates().skip(n)).map(|place| exponents[place]).collect()
    };
    let symbol = |element: &Terms<Int>| -> Terms<Int> {
        let order = |term: &Term<Int>| all.order(&term.exponents);
        let terms = element.iter().take_while(|term| order(term) == order(&element[0]));
        terms.map(|term| Term::new(rearranged(&term.exponents), term.coefficient.clone())).collect()
    };
    let grading = rearranged(basis.ring.grading())[..own.count()].to_vec();
    let degree = Criterion::Degree(grading.clone(), Wins::More);
    let mut criteria = vec![own.by_order(), degree, Criterion::Exponent(own.s(), Wins::More)];
    criteria.extend(own.derivations().map(|v| Criterion::Exponent(v, Wins::Less)));
    let frame = Frame { grading, criteria, components: None };
    let symbols: Vec<_> = basis.elements.iter().map(symbol).collect();
    let mut symbols = GlobalBasis::new(frame.ring(region), &symbols, watch)?.elements;

    symbols.sort_by_cached_key(|element| {
        let degree: u32 = frame.lead(element).iter().sum();
        (degree, intricacy(&frame.leading_coefficient(element, region)))
    });
    let mut leads: Vec<&[u32]> = Vec::new();
    for element in &symbols {
        let is_covered = leads.iter().any(|lead| divides(lead, frame.lead(element)));
        if !is_covered && !region.vanishes(&frame.leading_coefficient(element, region))? {
            leads.push(frame.lead(element));
        }
    }
    Ok(())
}
