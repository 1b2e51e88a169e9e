//! The roots of a b-function, guessed from its images modulo primes.
//!
//! The roots are small fractions while the coefficients are huge, so one prime is nearly always
//! enough. Callers check the guess over Q.

use crate::algebra::{BFunction, Operator, Rational};
use crate::commutative::Residues;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Domain, Prime, Term, to_terms};

/// The eigenvalues of the monodromy are closed under conjugation, so a denominator d brings φ(d)
/// roots; and φ(d) > d/8 for every d that fits a word of 32 bits.
const DENOMINATOR_PER_ROOT: u64 = 8;

/// No root is as low as minus the number of variables, and they are fewer than this.
const LOWEST_ROOT: u64 = 128;

/// A polynomial modulo a prime, constant term first.
pub struct Image {
    pub prime: Prime,
    pub coefficients: Vec<u32>,
}

impl Image {
    /// `None` unless it splits into linear factors whose roots can be told. Alone it tells fractions
    /// with both parts below √(p/2); a `witness` modulo another prime settles the larger ones.
    pub fn roots(&self, witness: Option<&Self>, control: &Control) -> Result<Option<BFunction>> {
        let Some(residues) = self.split(control)? else { return Ok(None) };
        let mut roots = Vec::new();
        for (residue, multiplicity) in residues {
            control.check()?;
            let small = self.prime.small_fraction(residue);
            let small = small.map(|(top, bottom)| Rational::new_raw(top.into(), bottom.into()));
            let root = match witness {
                None => small,
                Some(witness) => (small.into_iter().chain(self.large_fractions(residue)))
                    .find(|root| witness.has_root(root, control)),
            };
            let Some(root) = root else { return Ok(None) };
            roots.push((root, multiplicity));
        }
        Ok(Some(BFunction::from_roots(roots)))
    }

    /// Its roots modulo the prime with their multiplicities, if it splits into linear factors.
    pub fn split(&self, control: &Control) -> Result<Option<Vec<(u32, u32)>>> {
        let residues = Residues { prime: self.prime, control };
        let mut rest = residues.monic(self.coefficients.clone());
        let mut roots = Vec::new();
        for root in residues.roots(&residues.radical(&rest)?)? {
            control.check()?;
            roots.push((root, self.divide_out(root, &mut rest, control)));
        }
        Ok((rest.len() == 1).then_some(roots))
    }

    /// The same for the image of a divisor of `multiple`.
    pub fn roots_among(&self, multiple: &BFunction, control: &Control) -> Option<BFunction> {
        let mut rest = Residues { prime: self.prime, control }.monic(self.coefficients.clone());
        let mut roots = Vec::new();
        for root in multiple.roots() {
            let residue = self.prime.fraction(&root.value)?;
            roots.push((root.value.clone(), self.divide_out(residue, &mut rest, control)));
        }
        (rest.len() == 1).then(|| BFunction::from_roots(roots))
    }

    fn has_root(&self, root: &Rational, control: &Control) -> bool {
        let residues = Residues { prime: self.prime, control };
        self.prime
            .fraction(root)
            .is_some_and(|point| residues.value(&self.coefficients, point) == 0)
    }

    /// Returns the multiplicity of the root.
    fn divide_out(&self, root: u32, rest: &mut Vec<u32>, control: &Control) -> u32 {
        let (residues, mut multiplicity) = (Residues { prime: self.prime, control }, 0);
        while let (quotient, remainder) = residues.divide(rest, &[self.prime.minus(0, root), 1])
            && remainder.is_empty()
        {
            (*rest, multiplicity) = (quotient, multiplicity + 1);
        }
        multiplicity
    }

    /// All fractions with this residue that a b-function of this degree can have as a root.
    fn large_fractions(&self, residue: u32) -> impl Iterator<Item = Rational> {
        let (modulus, step) = (u64::from(self.prime.modulus()), self.prime.minus(0, residue));
        (1..=DENOMINATOR_PER_ROOT * self.coefficients.len() as u64).flat_map(move |denominator| {
            let least = u64::from(step) * denominator % modulus;
            let numerators = (least..LOWEST_ROOT * denominator).step_by(modulus as usize);
            numerators.map(move |numerator| -Rational::new(numerator.into(), denominator.into()))
        })
    }
}

/// A monic polynomial, constant term first, by its roots; `None` if it cannot be a b-function.
pub fn as_b_function(coefficients: &[Rational], control: &Control) -> Result<Option<BFunction>> {
    let terms = to_terms(&Operator::in_s(0, coefficients));
    let image = |prime: Prime| {
        let mut image = vec![0; coefficients.len()];
        terms.iter().for_each(|Term { exponents, coefficient: c }| {
            image[exponents[0] as usize] = prime.image(c)
        });
        Image { prime, coefficients: image }
    };
    let mut witness = None;
    for image in Prime::avoiding(terms.iter().map(|term| &term.coefficient)).take(3).map(image) {
        if let Some(b) = image.roots(witness.as_ref(), control)?
            && b.coefficients(control)? == coefficients
        {
            return Ok(b.roots().iter().all(|root| root.value < Rational::default()).then_some(b));
        }
        witness = Some(image);
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The primitive roots of unity of order 330, as exponents between 99 and 100.
    #[test]
    fn roots_with_parts_past_one_primes_reach() {
        let numerators = (1..330).filter(|k| [2, 3, 5, 11].iter().all(|p| k % p != 0));
        let roots = numerators.map(|k: i32| (Rational::new((-k - 99 * 330).into(), 330.into()), 1));
        let (b, control) = (BFunction::from_roots(roots), Control::new());
        assert!(b.roots().iter().any(|root| *root.value.numer() < (-32_767).into()));
        assert_eq!(as_b_function(&b.coefficients(&control).unwrap(), &control), Ok(Some(b)));
    }

    #[test]
    fn other_polynomials_are_not_taken_for_b_functions() {
        for coefficients in [[-2, 0, 1], [1, 0, 1], [-1, 0, 1], [0, 1, 1]] {
            let coefficients = coefficients.map(crate::algebra::rational);
            assert_eq!(as_b_function(&coefficients, &Control::new()), Ok(None));
        }
    }
}
