//! Ann f₁^s₁⋯f_r^s_r over Q. It is found and proved as [that of one f](super::annihilator) is.

use super::TermOrder;
use super::briancon_maisonobe::{briancon_maisonobe, rees_ideal};
use super::modular::{ModularAnnihilator, proved_basis};
use super::presentation::Presentation;
use crate::commutative::{IntegerPolynomial, Weights};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Int, Prime, Terms};

/// A minimal Gröbner basis, with a central variable for each entry.
pub struct TupleAnnihilator {
    /// The product of the entries.
    pub product: IntegerPolynomial,
    pub order: TermOrder,
    /// Primitive, with the leading term first.
    pub basis: Vec<Terms<Int>>,
    /// Modulo this prime, `basis` generates the whole annihilator.
    pub prime: Prime,
    /// Whether, modulo that prime, its symbols generate the Rees ideal.
    pub fills_rees_ideal: bool,
}

impl TupleAnnihilator {
    /// There is an entry, and none is zero.
    pub fn new(entries: &[IntegerPolynomial], watch: Watch) -> Result<Self> {
        let n = entries[0].dimension();
        let mut product = IntegerPolynomial::constant(n, 1);
        for entry in entries {
            product = product.times(entry, watch.control)?;
        }
        let polynomials: Vec<_> = entries.iter().map(IntegerPolynomial::to_polynomial).collect();
        let f = product.to_polynomial();
        let orders = TermOrder::for_entries(&f, &polynomials, Weights::homogenising(&f).as_ref())?;
        let terms: Vec<_> = entries.iter().map(IntegerPolynomial::to_terms).collect();
        let presentation = Presentation::new(n, &terms.iter().collect::<Vec<_>>(), n);

        let primes = Prime::avoiding(terms.iter().flatten().map(|term| &term.coefficient));
        let find = |prime| {
            let (order, rees) = rees_ideal(&presentation, &orders, prime, watch)?;
            briancon_maisonobe(&presentation, order, rees, prime, watch)
        };
        let (basis, modular, prime) = proved_basis(&presentation, primes, find, watch)?;
        let ModularAnnihilator { order, fills_rees_ideal, .. } = modular;
        Ok(Self { product, order, basis, prime, fills_rees_ideal })
    }

    /// The basis, and then the product. Their ideal meets Q\[s\] in the Bernstein–Sato ideal.
    pub fn with_product(&self) -> Vec<Terms<Int>> {
        self.basis.iter().cloned().chain([self.product.to_terms()]).collect()
    }
}
