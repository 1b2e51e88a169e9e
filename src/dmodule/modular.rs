//! How a basis of Ann f^s was found modulo one prime, so that further primes can follow.

use super::TermOrder;
use super::presentation::Presentation;
use crate::basis::{ModularBasis, Plan, groebner_basis, lift};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Int, Prime, Terms, Variables};

/// Replays that add more rows than this are shared among threads.
const HEAVY_ROWS: usize = 2_000;

/// Turns the result of an elimination, in these variables, into generators of Ann f^s.
pub type Bridge = fn(Vec<Terms<u32>>, Variables, Prime) -> Vec<Terms<u32>>;

pub struct ModularAnnihilator {
    pub order: TermOrder,
    /// The basis modulo the first prime.
    pub basis: Vec<Terms<u32>>,
    /// Whether its symbols are known to generate the Rees ideal of (f, ∂f).
    pub fills_rees_ideal: bool,
    /// Whether those of order 1 are known to.
    pub is_of_linear_type: bool,
    generators: Vec<Terms<Int>>,
    elimination: Plan,
    completion: Option<(Bridge, Plan)>,
}

impl ModularAnnihilator {
    /// An elimination whose result is the basis.
    pub fn new(order: TermOrder, generators: Vec<Terms<Int>>, elimination: ModularBasis) -> Self {
        let ModularBasis { elements, plan } = elimination;
        Self {
            order,
            basis: elements,
            fills_rees_ideal: false,
            is_of_linear_type: false,
            generators,
            elimination: plan,
            completion: None,
        }
    }

    /// Follows the elimination with `bridge`, and with a basis of what that gives.
    pub fn completed(self, bridge: Bridge, prime: Prime, watch: Watch) -> Result<Self> {
        let generators = bridge(self.basis, self.order.variables(), prime);
        let ModularBasis { elements, plan } =
            groebner_basis(&self.order.ring(), prime, &generators, &[], watch)?;
        Ok(Self { basis: elements, completion: Some((bridge, plan)), ..self })
    }

    pub fn replay(&self, prime: Prime, watch: Watch) -> Result<Option<Vec<Terms<u32>>>> {
        match (
            self.elimination.replay(prime, &prime.all_images(&self.generators), watch)?,
            &self.completion,
        ) {
            (Some(eliminated), Some((bridge, plan))) => {
                plan.replay(prime, &bridge(eliminated, self.order.variables(), prime), watch)
            }
            (eliminated, _) => Ok(eliminated),
        }
    }

    pub fn is_heavy(&self) -> bool {
        self.elimination.size() + self.completion.as_ref().map_or(0, |(_, plan)| plan.size())
            > HEAVY_ROWS
    }
}

/// The basis, with how and modulo which prime it was first found.
pub fn proved_basis(
    presentation: &Presentation,
    mut primes: impl Iterator<Item = Prime>,
    find: impl Fn(Prime) -> Result<ModularAnnihilator>,
    watch: Watch,
) -> Result<(Vec<Terms<Int>>, ModularAnnihilator, Prime)> {
    while let Some(prime) = primes.next() {
        let modular = find(prime)?;
        let image = |prime| modular.replay(prime, watch);
        let accept = |basis: &[Terms<Int>]| {
            let leads_survive =
                basis.iter().all(|element| prime.image(&element[0].coefficient) != 0);
            Ok(leads_survive && presentation.annihilated_by(basis, watch)?)
        };
        let heavy = modular.is_heavy();
        let lifted = lift(prime, &modular.basis, &mut primes, heavy, watch.control, image, accept)?;
        if let Some(basis) = lifted {
            return Ok((basis, modular, prime));
        }
    }
    Err(Error::no_lucky_prime())
}
