//! Global bases of Ann f^s + (f) and Ann f^s + (f, ∂f), proved without reducing any pair over Q.
//!
//! Let p be the annihilator's prime, and N = D\[s\]·f^s over the integers localised at p. The proof
//! of the annihilator shows that N/pN is D\[s\]·f^s in characteristic p, where the shift s → s + 1 is
//! still injective. So its cokernel D\[s\]/(Ann f^s + (f)) has no p-torsion: every primitive member
//! of the ideal over Q reduces to a member modulo p, and so cannot have only standard terms. Members
//! over Q with the leading monomials found modulo p are therefore a basis. The same holds for the
//! second ideal, since P lies in it exactly when (s + 1)·P lies in the first, in any characteristic.

use std::sync::{Arc, OnceLock};

use super::Annihilator;
use crate::algebra::Rational;
use crate::basis::{GlobalBasis, Plan, groebner_basis, plan_for_symbols};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Int, Integers, Prime, Ring, Terms, one, times_variables, translated};

const HEAVY_ROWS: usize = 1_500;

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

    /// Generators of the reduced ideal plus (σ^`power`), with σ = s − root in the place of s.
    pub fn generators_near(
        &self,
        root: &Rational,
        power: u32,
        control: &Control,
    ) -> Result<Vec<Terms<Int>>> {
        self.near(&self.generators(Ideal::Reduced), root, power, control)
    }

    /// The same for the ideal of any `generators`.
    pub fn near(
        &self,
        generators: &[Terms<Int>],
        root: &Rational,
        power: u32,
        control: &Control,
    ) -> Result<Vec<Terms<Int>>> {
        let (ring, s) = (self.order.ring(), self.graph.s());
        let mut shifted = vec![times_variables(&one(), &vec![s; power as usize])];
        for generator in generators {
            let mut terms = translated(&ring, generator, [(s, root)], control)?;
            terms.retain(|term| term.exponents[s] < power);
            shifted.push(terms);
        }
        Ok(shifted)
    }

    /// The steps to a basis, for an order that compares the order of operators first.
    pub fn plan_basis(&self, ideal: Ideal, watch: Watch) -> Result<PlannedBasis> {
        // The symbols of N are the Rees algebra R of J = (f, ∂f). As R is a domain, dividing out f
        // brings only the symbols f·R, and dividing out J only (f·R : s) = J·R.
        let (ring, generators) = (self.order.ring(), self.generators(ideal));
        PlannedBasis::new(ring, self.prime, generators, self.fills_rees_ideal, watch)
    }
}

/// A global basis, as far as the annihilator's prime shows it.
pub struct PlannedBasis {
    pub ring: Ring,
    pub prime: Prime,
    pub generators: Vec<Terms<Int>>,
    pub plan: Arc<Plan>,
    image: OnceLock<Vec<Terms<u32>>>,
}

impl PlannedBasis {
    /// If the generators' symbols give those of the whole ideal, a commutative run finds every pair that
    /// does not vanish.
    pub fn new(
        ring: Ring,
        prime: Prime,
        generators: Vec<Terms<Int>>,
        symbols_suffice: bool,
        watch: Watch,
    ) -> Result<Self> {
        let (plan, image) = if symbols_suffice {
            (plan_for_symbols(&ring, prime, &generators, watch)?, OnceLock::new())
        } else {
            let basis = groebner_basis(&ring, prime, &prime.all_images(&generators), &[], watch)?;
            (basis.plan, basis.elements.into())
        };
        Ok(Self { ring, prime, generators, plan: Arc::new(plan), image })
    }

    /// The basis modulo the prime, where it is exact.
    pub fn image(&self, watch: Watch) -> Result<&[Terms<u32>]> {
        if let Some(image) = self.image.get() {
            return Ok(image);
        }
        let image =
            self.plan.replay(self.prime, &self.prime.all_images(&self.generators), watch)?;
        let image = image
            .ok_or_else(|| Error::CheckFailed("operators and their symbols disagree".into()))?;
        Ok(self.image.get_or_init(|| image))
    }

    pub fn image_as_integers(&self, watch: Watch) -> Result<Vec<Terms<Int>>> {
        Ok(self.image(watch)?.iter().map(|terms| self.prime.preimages(terms)).collect())
    }

    /// Whether the work over Q is likely to take long enough for an early answer to be of use.
    pub fn is_heavy(&self) -> bool {
        self.plan.size() > HEAVY_ROWS
    }

    pub fn over_q(&self, watch: Watch) -> Result<GlobalBasis> {
        let ring = self.ring.clone();
        match self.plan.replay(Integers, &self.generators, watch)? {
            Some(elements) => Ok(GlobalBasis { ring, elements, plan: self.plan.clone() }),
            None => GlobalBasis::new(ring, &self.generators, watch),
        }
    }
}
