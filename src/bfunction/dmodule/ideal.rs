//! Global bases of Ann f^s + (f) and Ann f^s + (f, ∂f), proved without reducing any pair over Q.
//!
//! Let p be the annihilator's prime, and N = D\[s\]·f^s over the integers localised at p. The proof
//! of the annihilator shows that N/pN is D\[s\]·f^s in characteristic p, where the shift s → s + 1 is
//! still injective. So its cokernel D\[s\]/(Ann f^s + (f)) has no p-torsion: every primitive member
//! of the ideal over Q reduces to a member modulo p, and so cannot have only standard terms. Members
//! over Q with the leading monomials found modulo p are therefore a basis. The same holds for the
//! second ideal, since P lies in it exactly when (s + 1)·P lies in the first, in any characteristic.

use super::Annihilator;
use crate::basis::{GlobalBasis, groebner_basis, plan_for_symbols};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Domain, Int, Integers, Terms};

/// Which ideal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ideal {
    /// Ann f^s + (f), which meets Q\[s\] in b(s).
    Full,
    /// Ann f^s + (f, ∂f), which meets Q\[s\] in b(s)/(s + 1) unless f is constant.
    Reduced,
}

impl Annihilator {
    /// The annihilator's basis, then f, then for the reduced ideal each partial derivative.
    pub fn generators(&self, ideal: Ideal) -> Vec<Terms<Int>> {
        let partials = if ideal == Ideal::Reduced { &self.graph.partials[..] } else { &[] };
        self.basis.iter().chain([&self.graph.f]).chain(partials).cloned().collect()
    }

    /// A basis for an order that compares the order of operators first.
    pub fn basis_of(&self, ideal: Ideal, watch: Watch) -> Result<GlobalBasis> {
        let (ring, generators) = (self.order.ring(), self.generators(ideal));
        let plan = if self.fills_rees_ideal {
            // The symbols of N are the Rees algebra R of J = (f, ∂f). As R is a domain, dividing out f
            // brings only the symbols f·R, and dividing out J only (f·R : s) = J·R. So a commutative
            // run finds every pair that does not vanish.
            plan_for_symbols(&ring, self.prime, &generators, watch)?
        } else {
            groebner_basis(&ring, self.prime, &self.prime.all_images(&generators), &[], watch)?.plan
        };
        match plan.replay(Integers, &generators, watch)? {
            Some(elements) => Ok(GlobalBasis { ring, elements, plan }),
            None => GlobalBasis::new(ring, &generators, watch),
        }
    }
}
