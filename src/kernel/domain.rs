//! What the kernel asks of its coefficients.

use super::{Int, Prime, Term, Terms};
use std::convert::Infallible;

use super::sum::Cells;

/// The integers, or a prime field. Polynomials matter only up to a constant factor, so the
/// integers stand in for Q.
pub trait Domain: Copy + Send + Sync {
    type Coefficient: Clone + PartialEq + Send + Sync;
    type Cells: Cells<Coefficient = Self::Coefficient, Value = Self::Coefficient>;

    fn cells(&self) -> Self::Cells;
    fn small(&self, value: i64) -> Self::Coefficient;
    fn image(&self, value: &Int) -> Self::Coefficient;
    /// An integer with this image.
    fn preimage(&self, value: &Self::Coefficient) -> Int;
    /// `None` for the integers.
    fn prime(&self) -> Option<Prime>;
    fn is_zero(&self, value: &Self::Coefficient) -> bool;
    fn add(&self, a: Self::Coefficient, b: &Self::Coefficient) -> Self::Coefficient;
    fn multiply(&self, a: &Self::Coefficient, b: &Self::Coefficient) -> Self::Coefficient;

    /// Makes a polynomial's coefficients monic, or primitive with a positive first one.
    fn normalise(&self, coefficients: &mut [Self::Coefficient]) {
        let Ok(()) = self.normalise_while(coefficients, || Ok::<_, Infallible>(()));
    }

    /// The first term counts as the leading one.
    fn normalised(&self, terms: Terms<Self::Coefficient>) -> Terms<Self::Coefficient> {
        let (monomials, mut coefficients): (Vec<_>, Vec<_>) =
            terms.into_iter().map(|term| (term.exponents, term.coefficient)).unzip();
        self.normalise(&mut coefficients);
        monomials.into_iter().zip(coefficients).map(Term::from).collect()
    }

    /// Like `normalise`, asking `go_on` now and then if it takes long.
    fn normalise_while<E>(
        &self,
        coefficients: &mut [Self::Coefficient],
        go_on: impl Fn() -> Result<(), E>,
    ) -> Result<(), E>;

    /// Roughly the bytes that a coefficient takes.
    fn size(&self, value: &Self::Coefficient) -> usize;

    fn images(&self, terms: &Terms<Int>) -> Terms<Self::Coefficient> {
        terms.iter().map(|term| term.with(self.image(&term.coefficient))).collect()
    }

    fn preimages(&self, terms: &Terms<Self::Coefficient>) -> Terms<Int> {
        terms.iter().map(|term| term.with(self.preimage(&term.coefficient))).collect()
    }

    fn all_images(&self, polys: &[Terms<Int>]) -> Vec<Terms<Self::Coefficient>> {
        polys.iter().map(|terms| self.images(terms)).collect()
    }
}
