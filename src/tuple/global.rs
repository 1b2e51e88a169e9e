//! The global ideal B without an elimination: a guess g for its greatest common divisor, and two proofs.
//!
//! The polynomials that kill g in M are found by linear algebra over Q. If that ends, they form an ideal
//! C with finitely many zeros, and g·C holds the multiples of g in B.
//!
//! There are no others if, for each factor L of g, no polynomial in the σ's kills w = g/L. For a member of
//! B with fewer L's than g gives a q prime to L that kills w. Some c(σ) in C kills L·w. So both q and L kill
//! c·w, and then so does their resultant in u.
//!
//! Nothing in the σ's kills an element whose leading monomial stays standard when it is multiplied by
//! them. That is checked modulo the prime, which suffices as M has no torsion for it. If no
//! leading monomial of the basis has a σ, the guess has made the check already: it saw that w is not zero.

use super::differences::{Differences, Element};
use super::factored::{Factored, Product};
use super::hyperplanes::guess;
use crate::commutative::{Factor, IntegerPolynomial, PolynomialIdeal, factorise};
use crate::control::Watch;
use crate::dmodule::{Module, Multipliers, QuotientModule};
use crate::error::Result;
use crate::kernel::{Poly, Prime, Term, Terms};

/// C is given up past these degrees. With more than two entries it seldom has finitely many zeros.
const HIGHEST_DEGREE_FOR_PAIRS: usize = 64;
const HIGHEST_DEGREE: usize = 6;

/// How often an element is multiplied in search of a leading monomial that stays standard.
const MOST_STEPS: usize = 200;

pub enum Found {
    Ideal(Factored),
    Member(Vec<Factor>),
    Nothing,
}

/// For two entries or more: `start`'s own factors, times what kills it. Those factors must divide every
/// member, and need no proof.
pub fn by_hyperplanes(module: &Differences, start: &Element, watch: Watch) -> Result<Found> {
    let Some(further) = guess(module, start, watch)? else { return Ok(Found::Nothing) };
    let g = start.times(&further);
    let (relations, is_complete) = killing(module, &g, watch)?;
    if is_complete && (module.is_free() || are_needed(module, start, &further, watch)?) {
        let rest = PolynomialIdeal::new(module.parameters(), &relations, watch)?;
        return Ok(Found::Ideal(Factored { common: g.factors, rest }));
    }
    let Some(least) = relations.first() else { return Ok(Found::Nothing) };
    let Some(last) = factorise(least, watch.control)? else { return Ok(Found::Nothing) };
    Ok(Found::Member(Product::new([g.factors, last].concat()).to_factors()))
}

/// Members of the ideal C, lowest first, and whether they generate it.
fn killing(
    module: &Differences,
    g: &Element,
    watch: Watch,
) -> Result<(Vec<IntegerPolynomial>, bool)> {
    let mut vectors = Module::of_operators(&module.basis).over_integers(watch.control)?;
    let element = module.normal_form(&mut vectors, g)?;
    let mut multipliers = Multipliers::new(vectors, element, module.variables().central())?;
    let mut members = Vec::new();
    let highest = if module.parameters() == 2 { HIGHEST_DEGREE_FOR_PAIRS } else { HIGHEST_DEGREE };
    for _ in 0..=highest {
        multipliers.next_degree(|relation| {
            members.push(module.polynomial(relation, watch.control)?);
            Ok(None::<()>)
        })?;
    }
    Ok((members, multipliers.is_exhausted()))
}

/// Whether, for each of the `further` factors L, nothing in the σ's kills g/L.
fn are_needed(
    module: &Differences,
    start: &Element,
    further: &[Factor],
    watch: Watch,
) -> Result<bool> {
    let (ring, prime, u) = (&module.basis.ring, module.prime, module.variables().s());
    let mut vectors = QuotientModule::new(ring, prime, &module.image, u, watch.control)?;
    let repeated = further.iter().map(|g| Factor { multiplicity: g.multiplicity - 1, ..g.clone() });
    let simple = further.iter().map(|g| Factor { multiplicity: 1, ..g.clone() });
    let start = module.normal_form(&mut vectors, &start.times(&repeated.collect::<Vec<_>>()))?;
    leaving_one_out(module, &mut vectors, &simple.collect::<Vec<_>>(), start)
}

/// Whether the vector stays free of torsion when it is multiplied by all the factors but any one.
fn leaving_one_out(
    module: &Differences,
    vectors: &mut QuotientModule<Prime>,
    factors: &[Factor],
    vector: Poly<u32>,
) -> Result<bool> {
    if factors.len() <= 1 {
        return Ok(factors.is_empty() || has_no_torsion(module, vectors, vector)?);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    for (these, others) in [(left, right), (right, left)] {
        let product = module.times(vectors, others, vector.clone())?;
        if !leaving_one_out(module, vectors, these, product)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// True only if no polynomial in the σ's kills the vector.
fn has_no_torsion(
    module: &Differences,
    vectors: &mut QuotientModule<Prime>,
    mut vector: Poly<u32>,
) -> Result<bool> {
    let variables = module.variables();
    let first_difference = variables.s() + 1;
    for _ in 0..MOST_STEPS {
        let Some(&lead) = vector.ids.first() else { break };
        let lead = vectors.workspace.monomials.exponents(lead);
        let reaches = |element: &&Terms<u32>| {
            element[0].exponents[..first_difference].iter().zip(&lead).all(|(own, k)| own <= k)
        };
        let order = |term: &Term<u32>| variables.order(&term.exponents);
        let differences =
            |element: &&Terms<u32>| element[0].exponents[first_difference..].iter().sum::<u32>();
        let Some(element) = module.image.iter().filter(reaches).min_by_key(differences) else {
            return Ok(true);
        };
        // Its leading coefficient, a form in the σ's, takes the vector's leading terms away.
        let leads = |term: &&Term<u32>| {
            term.exponents[..first_difference] == element[0].exponents[..first_difference]
                && order(term) == order(&element[0])
        };
        let mut coefficient: Terms<u32> = element.iter().take_while(leads).cloned().collect();
        coefficient.iter_mut().for_each(|term| term.exponents[..first_difference].fill(0));
        vector = vectors.times_polynomial(&coefficient, &vector)?;
    }
    Ok(false)
}
