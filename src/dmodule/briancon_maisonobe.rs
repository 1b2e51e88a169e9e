//! The annihilator modulo a prime, by eliminating the shifts. For several polynomials, "the Rees ideal"
//! is that of the module which the (fⱼ, ∂fⱼ) span; it is still the kernel of a map to a domain.

use super::TermOrder;
use super::modular::ModularAnnihilator;
use super::presentation::Presentation;
use crate::basis::{Buchberger, ModularBasis, groebner_basis, race};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Domain, Prime, Terms, Variables};

/// The Rees ideal of (f, ∂f), which holds the symbol of every annihilator, in the order that finds
/// it first. This is Briançon and Maisonobe's elimination with everything commuting: it is cheap,
/// and its cost predicts that of all later stages.
pub fn rees_ideal(
    presentation: &Presentation,
    orders: &[TermOrder],
    prime: Prime,
    watch: Watch,
) -> Result<(TermOrder, ModularBasis)> {
    let generators = prime.all_images(&presentation.generators);
    let start = |k: usize| {
        Buchberger::new(&orders[k].elimination_ring().commutative(), prime, &generators, watch)
    };
    let (winner, run) = race(orders.len(), watch.control, start)?;
    Ok((orders[winner].clone(), run.finish(&presentation.shifts())?))
}

/// Eliminates t from ⟨s + f·t, ∂ᵢ + fᵢ·t⟩, or stops as soon as the symbols fill the Rees ideal.
pub fn briancon_maisonobe(
    presentation: &Presentation,
    order: TermOrder,
    rees: ModularBasis,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    let (t, generators) = (presentation.variables.count(), presentation.generators.clone());
    // The linear elements of the Rees ideal are annihilators as they stand.
    let linear = first_order(rees.elements.clone(), presentation.variables, prime);
    let spanned = groebner_basis(&order.ring().commutative(), prime, &linear, &[], watch)?;
    if spanned.leads().map(|lead| &lead[..t]).eq(rees.leads().map(|lead| &lead[..t])) {
        return from_vector_fields(presentation, order, rees, prime, watch);
    }

    let mut run =
        Buchberger::new(&order.elimination_ring(), prime, &prime.all_images(&generators), watch)?;
    let mut missing: Vec<_> = rees.leads().collect();
    while let Some(lead) = missing.last() {
        if run.covers(lead)? {
            missing.pop();
        } else if !run.advance()? {
            break;
        }
    }
    let mut modular =
        ModularAnnihilator::new(order, generators, run.finish(&presentation.shifts())?);
    modular.fills_rees_ideal = missing.is_empty();
    Ok(modular)
}

/// For `symbols` whose linear elements generate the Rees ideal.
pub fn from_vector_fields(
    presentation: &Presentation,
    order: TermOrder,
    symbols: ModularBasis,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    let generators = presentation.generators.clone();
    let mut modular =
        ModularAnnihilator::new(order, generators, symbols).completed(first_order, prime, watch)?;
    (modular.fills_rees_ideal, modular.is_of_linear_type) = (true, true);
    Ok(modular)
}

fn first_order(mut symbols: Vec<Terms<u32>>, variables: Variables, _: Prime) -> Vec<Terms<u32>> {
    symbols.retain(|symbol| variables.order(&symbol[0].exponents) == 1);
    symbols
}
