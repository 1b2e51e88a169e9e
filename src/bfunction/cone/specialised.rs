//! Whether a root has a multiplicity above m, with s specialised. This is quick down to −1.
//!
//! With σ = s − root, it has one exactly when σᵐ is not in Ann f^s + (f, ∂f, σᵐ⁺¹) (V. Levandovskyy and
//! J. Martín-Morales, arXiv:1003.3478).

use crate::algebra::Rational;
use crate::basis::{GlobalBasis, Plan, all_reduce_to_zero, groebner_basis};
use crate::control::Watch;
use crate::dmodule::Annihilator;
use crate::error::Result;
use crate::kernel::{Domain, Int, Integers, Ring, Seed, Terms, Workspace, one, times_variables};

/// That ideal, with σ in the place of s.
pub struct Specialised {
    /// Modulo the annihilator's prime. If true, it is true over Q.
    pub is_higher: bool,
    ring: Ring,
    generators: Vec<Terms<Int>>,
    plan: Plan,
    power: Terms<Int>,
}

impl Specialised {
    pub fn new(annihilator: &Annihilator, root: &Rational, m: u32, watch: Watch) -> Result<Self> {
        let (ring, prime) = (annihilator.order.ring(), annihilator.prime);
        let generators = annihilator.generators_near(root, m + 1, watch.control)?;
        let basis = groebner_basis(&ring, prime, &prime.all_images(&generators), &[], watch)?;
        let power = times_variables(&one(), &vec![annihilator.graph.s(); m as usize]);

        let mut workspace = Workspace::new(ring.clone(), prime, watch.control);
        let mut divisors = workspace.store_terms(&basis.elements)?;
        let image = workspace.import(&prime.images(&power))?;
        let is_higher = !workspace.normal_form(Seed::Poly(&image), &mut divisors)?.is_zero();
        Ok(Self { is_higher, ring, generators, plan: basis.plan, power })
    }

    /// The steps are replayed over the integers, which gives members that reduce σᵐ to zero.
    pub fn is_higher_over_q(&self, watch: Watch) -> Result<bool> {
        let power = std::slice::from_ref(&self.power);
        if let Some(members) = self.plan.replay(Integers, &self.generators, watch)?
            && all_reduce_to_zero(self.ring.clone(), &members, power, watch)?
        {
            return Ok(false);
        }
        let basis = GlobalBasis::new(self.ring.clone(), &self.generators, watch)?;
        Ok(!basis.contains(power, watch.control)?)
    }
}
