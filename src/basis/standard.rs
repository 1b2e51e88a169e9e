//! Standard bases over Q, for local orders.
//!
//! Only symbols decide a leading monomial, so GB-a or GB-b runs on the symbols, modulo a prime p,
//! and its useful steps are replayed on the operators over the integers. That is a proof if p divides
//! no leading coefficient, of the global basis or of the result: by the first, the ring modulo the
//! symbols has no p-torsion, nor has its completion; by the second, a member can be divided by the
//! result over the p-adic integers; and a remainder that was not zero could be made primitive, and
//! would give a member modulo p with only standard terms.

use super::buchberger::groebner_basis;
use super::goal::Goal;
use super::lazard::lazard_basis;
use super::plan::Plan;
use super::recorder::ModularBasis;
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{
    Divisors, Domain, Exponents, Fate, Int, Integers, Prime, Ring, Seed, Terms, Workspace,
};

/// [`mora_basis`](super::mora_basis) or [`lazard_basis`].
pub type LocalAlgorithm = fn(&Ring, Prime, &[Terms<u32>], &mut Goal, Watch) -> Result<ModularBasis>;

/// The orders of a standard basis computation. All compare by level first.
pub struct Orders<'a> {
    /// The well-order for which the generators are a Gröbner basis.
    pub given: &'a Ring,
    /// A well-order in which the higher degree leads, where `local` has the lower.
    pub by_degree: &'a Ring,
    pub local: &'a Ring,
    /// `local` with a tie-breaker that is cheap to compute with.
    pub cheap: &'a Ring,
}

/// A minimal standard basis, smallest leading monomial first, from a Gröbner basis.
pub fn standard_basis(
    orders: &Orders,
    basis: &[Terms<Int>],
    algorithm: LocalAlgorithm,
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    for prime in Prime::avoiding(basis.iter().flatten().map(|term| &term.1)) {
        if let Some(standard) = attempt(orders, basis, algorithm, prime, watch)?
            && standard.iter().all(|element| prime.image(&element[0].1) != 0)
        {
            return tidied(orders.local, &standard, watch.control);
        }
    }
    Err(Error::no_lucky_prime())
}

fn attempt(
    orders: &Orders,
    basis: &[Terms<Int>],
    algorithm: LocalAlgorithm,
    prime: Prime,
    watch: Watch,
) -> Result<Option<Vec<Terms<Int>>>> {
    let (levels, symbols) = symbols(orders.given, prime, basis, watch.control)?;
    // Taken by level, a generator that others give is reduced to zero before it can be used.
    let by_level =
        groebner_basis(&orders.given.commutative().graded_by_level(), prime, &symbols, &[], watch)?;
    let generated_at =
        by_level.plan.generators_used().map(|index| levels[index]).max().unwrap_or(0);
    // Homogenised, a basis for the degree is saturated in h, which spares a climb through ever
    // higher écarts.
    let saturated = groebner_basis(&orders.by_degree.commutative(), prime, &symbols, &[], watch)?;
    let survey = || leading_ideal(orders, prime, &saturated.elements, generated_at, watch);
    let mut goal = Goal::new(generated_at, Some(&survey));
    let plan =
        algorithm(&orders.local.commutative(), prime, &saturated.elements, &mut goal, watch)?.plan;
    if goal.is_missed() {
        return Err(Error::CheckFailed(
            "the standard basis does not generate the tangent cone".into(),
        ));
    }

    let used: Vec<_> = plan.generators_used().collect();
    let first =
        saturated.plan.restricted(&used).for_operators(orders.by_degree).reducing_lower_terms();
    let Some(operators) = first.replay(Integers, basis, watch)? else { return Ok(None) };
    let mut generators = vec![Terms::new(); saturated.elements.len()];
    used.into_iter().zip(operators).for_each(|(index, operator)| generators[index] = operator);
    plan.for_operators(orders.local).replay(Integers, &generators, watch)
}

/// The minimal leading monomials, from the tangent cone.
fn leading_ideal(
    orders: &Orders,
    prime: Prime,
    symbols: &[Terms<u32>],
    generated_at: u64,
    watch: Watch,
) -> Result<Vec<Exponents>> {
    let mut cone = lazard_basis(
        &orders.cheap.commutative(),
        prime,
        symbols,
        &mut Goal::new(generated_at, None),
        watch,
    )?
    .elements;
    let degree = |exponents: &Exponents| {
        exponents
            .iter()
            .zip(orders.local.grading())
            .map(|(&e, &w)| u64::from(e) * u64::from(w))
            .sum::<u64>()
    };
    for element in &mut cone {
        let lowest = degree(&element[0].0);
        element.retain(|term| degree(&term.0) == lowest);
    }
    Ok(groebner_basis(&orders.local.commutative(), prime, &cone, &[], watch)?
        .leads()
        .cloned()
        .collect())
}

/// Reduces the terms that lie at least as far below the leading term in degree as in level. They are
/// finitely many, and they decide how much precision a normal form needs.
fn tidied(ring: &Ring, basis: &[Terms<Int>], control: &Control) -> Result<Vec<Terms<Int>>> {
    let mut workspace = Workspace::new(ring.clone(), Integers, control);
    let mut divisors = Divisors::default();
    let heaviest = u64::from(ring.grading().iter().copied().max().unwrap_or(1));
    let mut tidied = Vec::new();
    for element in basis {
        let poly = workspace.import(element)?;
        let (level, degree) =
            (workspace.monomials.level(poly.lead()), workspace.monomials.degree(poly.lead()));
        let poly = workspace.reduce(Seed::Poly(&poly), |monomials, id| {
            let is_low = monomials.degree(id) + heaviest * (level - monomials.level(id)) <= degree;
            if is_low { divisors.fate(monomials, id) } else { Fate::Keep }
        })?;
        tidied.push(workspace.export(&poly));
        divisors.add(workspace.elements().len(), poly.lead(), poly.len() as u64);
        workspace.store(poly);
    }
    Ok(tidied)
}

/// A plan for operators whose symbols are a Gröbner basis of the ideal of the generators' symbols.
/// The ring must have a well-order that compares the order of operators first.
pub fn plan_for_symbols(
    ring: &Ring,
    prime: Prime,
    generators: &[Terms<Int>],
    watch: Watch,
) -> Result<Plan> {
    let (_, symbols) = symbols(ring, prime, generators, watch.control)?;
    Ok(groebner_basis(&ring.commutative(), prime, &symbols, &[], watch)?
        .plan
        .for_operators(ring)
        .reducing_lower_terms())
}

/// The level of each non-zero operator, and the image of its terms of that level.
fn symbols(
    ring: &Ring,
    prime: Prime,
    operators: &[Terms<Int>],
    control: &Control,
) -> Result<(Vec<u64>, Vec<Terms<u32>>)> {
    let mut workspace = Workspace::new(ring.clone(), prime, control);
    let symbol = |operator| {
        let poly = workspace.import(&prime.images(operator))?;
        let level = poly.ids.first().map_or(0, |&lead| workspace.monomials.level(lead));
        Ok((level, workspace.export(&poly.filtered(|id| workspace.monomials.level(id) == level))))
    };
    operators.iter().map(symbol).collect()
}
