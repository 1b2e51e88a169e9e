//! How a basis of Ann f^s was found modulo one prime, so that further primes can follow.

use super::TermOrder;
use crate::basis::{ModularBasis, Plan, groebner_basis};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Domain, Int, Prime, Terms};

/// Replays that add more rows than this are shared among threads.
const HEAVY_ROWS: usize = 2_000;

/// Turns the result of an elimination, in so many coordinates, into generators of Ann f^s.
pub type Bridge = fn(Vec<Terms<u32>>, usize, Prime) -> Vec<Terms<u32>>;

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
        let generators = bridge(self.basis, self.order.dimension(), prime);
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
                plan.replay(prime, &bridge(eliminated, self.order.dimension(), prime), watch)
            }
            (eliminated, _) => Ok(eliminated),
        }
    }

    pub fn is_heavy(&self) -> bool {
        self.elimination.size() + self.completion.as_ref().map_or(0, |(_, plan)| plan.size())
            > HEAVY_ROWS
    }
}
