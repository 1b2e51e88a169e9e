//! Plane curves with a multiple component.
//!
//! Let N = D\[s\]·f^s, so that b is the minimal polynomial of s on M = N/tN. Away from the origin
//! the roots are the −j/m for the components of multiplicity m. At any other root M is supported at
//! the origin, so s has the same minimal polynomial there as on M/∂M (Kashiwara's equivalence). That
//! is the saturated Brieskorn module modulo t, as for an isolated singularity. For t has no kernel on
//! N/∂N: a kernel would come from H⁻¹ of the de Rham complex of M, whose exponents are the j/m ≤ 1, so
//! it would have an exponent ≤ 0, and those of N/∂N are positive.
//!
//! A root −j/m is simple or double. As j/m ≤ 1, its part of M is a submodule of the nearby cycles
//! that holds their lowest Hodge piece. That piece generates the top weight, which for a curve lives at
//! the origin and is of Hodge–Tate type. So the root is double
//! exactly when the monodromy of the nearby cycles is not semisimple at λ = exp(2πi·j/m). Their
//! lowest weight is then not zero, and it lies in an exact sequence
//!
//! 0 → H⁰(F)_λ → ⊕ C → lowest weight → H¹(F)_λ,
//!
//! where F is the Milnor fibre, and the sum is over the branches along which λ has trivial
//! monodromy. The image on the right is that of the Jordan blocks, which the module shows as double
//! roots. If λ occurs in H⁰(F), all branches count, and there are several exactly when H¹(F)₁ is not
//! zero, so when the module has the root −1 (the forms f·dlog fᵢ ∧ dlog f are holomorphic). Otherwise one such branch is enough.

use dashu_base::Gcd;

use super::branches::trivial_orders;
use super::curve_module::CurveModule;
use super::saturation::on_saturation;
use super::{Lattice, Reading, Source};
use crate::algebra::{BFunction, Int, rational, to_rational};
use crate::commutative::{Factor, colength};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::Domain;

pub struct NonReducedCurve<'a> {
    factors: &'a [Factor],
    /// For each multiple branch, the highest order of a λ with trivial monodromy along it.
    trivial_orders: Vec<u64>,
}

impl<'a> NonReducedCurve<'a> {
    /// The factors must be distinct, irreducible and zero at the origin. `None` if they are not a
    /// plane curve with a multiple component, or if its branches cannot be told apart over Q.
    pub fn recognise(factors: &'a [Factor], control: &Control) -> Result<Option<Self>> {
        let is_multiple = |factor: &Factor| factor.multiplicity > 1;
        if !factors.iter().any(is_multiple) || factors[0].polynomial.dimension() != 2 {
            return Ok(None);
        }
        Ok(trivial_orders(factors, control)?.map(|trivial_orders| Self { factors, trivial_orders }))
    }

    /// That of the Milnor fibre: Σ mᵢ·(1 − μ(fᵢ) − Σⱼ fᵢ·fⱼ), from A'Campo's formula.
    fn euler_characteristic(&self, watch: Watch) -> Result<i128> {
        let mut characteristic = 0;
        for (index, Factor { polynomial, multiplicity }) in self.factors.iter().enumerate() {
            let milnor_number = colength(&[0, 1].map(|i| polynomial.derivative(i)), watch)?;
            characteristic += i128::from(*multiplicity) * (1 - i128::from(milnor_number));
            for other in &self.factors[..index] {
                let meetings = colength(&[polynomial.clone(), other.polynomial.clone()], watch)?;
                characteristic -=
                    i128::from(multiplicity + other.multiplicity) * i128::from(meetings);
            }
        }
        Ok(characteristic)
    }
}

impl Lattice for NonReducedCurve<'_> {
    fn rank_estimate(&self) -> f64 {
        let order = |own: &Factor| f64::from(own.polynomial.order());
        let orders = self.factors.iter().map(|own| (order(own), f64::from(own.multiplicity)));
        orders.clone().map(|own| own.0).sum::<f64>()
            * orders.map(|(order, m)| order * m).sum::<f64>()
    }

    fn read(&self, domain: impl Domain, watch: Watch) -> Result<Reading> {
        let multiplicities = || self.factors.iter().map(|factor| u64::from(factor.multiplicity));
        let components = multiplicities().reduce(Gcd::gcd).unwrap_or(1);
        let rank = u64::try_from(i128::from(components) - self.euler_characteristic(watch)?)
            .map_err(|_| Error::CheckFailed("a Betti number is negative".into()))?;
        let mut b = BFunction::default();
        if rank > 0 {
            let mut module = CurveModule::new(self.factors, rank as usize, watch.control)?;
            b = on_saturation(|precision| module.connection(domain, precision, watch), watch)?.0;
        }
        let has_several_branches = b.multiplicity(&rational(-1)) > 0;
        for m in multiplicities() {
            let root = |j: u64| {
                let order = m / m.gcd(j);
                let is_double = match components.is_multiple_of(order) {
                    true => has_several_branches,
                    false => self.trivial_orders.iter().any(|own| own.is_multiple_of(order)),
                };
                (to_rational(&j.into(), &-Int::from(m)), 1 + u32::from(is_double))
            };
            b = b.lcm(&BFunction::from_roots((1..=m).map(root)));
        }
        Ok(Reading { b, milnor_number: None, source: Source::NonReducedCurve })
    }
}
