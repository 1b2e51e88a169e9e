//! From images modulo primes back to Q: Chinese remaindering and rational reconstruction.
//!
//! A lift is only a guess. Every caller checks it over Q.

use std::collections::BTreeMap;

use dashu_base::{BitTest, DivRem, UnsignedAbs};

use super::parallel::map_in_parallel;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Domain, Exponents, Int, Integers, Prime, Term, Terms};

/// A fraction is believed when it is about this many bits shorter than the modulus.
const MARGIN_BITS: usize = 8;

/// Lifts monic polynomials, of which `first` is the image modulo `prime`, until `accept` takes them.
/// Gives up, with `None`, as soon as `image` does: then one of the primes so far is unlucky.
pub fn lift(
    prime: Prime,
    first: &[Terms<u32>],
    primes: &mut impl Iterator<Item = Prime>,
    heavy: bool,
    control: &Control,
    image: impl Fn(Prime) -> Result<Option<Vec<Terms<u32>>>> + Sync,
    mut accept: impl FnMut(&[Terms<Int>]) -> Result<bool>,
) -> Result<Option<Vec<Terms<Int>>>> {
    debug_assert!(first.iter().all(|poly| poly[0].coefficient == 1), "the images must be monic");
    let mut residues = Residues {
        modulus: Int::ONE,
        leads: first.iter().map(|p| p[0].exponents.clone()).collect(),
        polys: vec![BTreeMap::new(); first.len()],
        hardest: 0,
    };
    residues.absorb(prime, first, control)?;
    let mut rejected = None;
    loop {
        if let Some(candidate) = residues.reconstruct(control)? {
            if accept(&candidate)? {
                return Ok(Some(candidate));
            }
            if rejected.replace(candidate.clone()) == Some(candidate) {
                return Ok(None);
            }
        }
        let growth = residues.modulus.bit_len() / 256 + 1;
        let batch: Vec<Prime> = primes
            .take(if heavy { growth.next_multiple_of(control.threads()) } else { growth })
            .collect();
        for (prime, polys) in batch.iter().zip(map_in_parallel(
            batch.len(),
            heavy,
            control,
            || Ok(()),
            |(), k| image(batch[k]),
        )?) {
            match polys
                .filter(|polys| polys.iter().map(|poly| &poly[0].exponents).eq(&residues.leads))
            {
                Some(polys) => residues.absorb(*prime, &polys, control)?,
                None => return Ok(None),
            }
        }
    }
}

struct Residues {
    modulus: Int,
    leads: Vec<Exponents>,
    /// The tails, with residues from 0 to the modulus.
    polys: Vec<BTreeMap<Exponents, Int>>,
    /// The polynomial that failed last, and so is tried first.
    hardest: usize,
}

impl Residues {
    fn absorb(&mut self, prime: Prime, images: &[Terms<u32>], control: &Control) -> Result<()> {
        let inverse = prime.inverse(prime.image(&self.modulus));
        for (residues, image) in self.polys.iter_mut().zip(images) {
            control.check()?;
            let image: BTreeMap<_, _> = image[1..]
                .iter()
                .map(|Term { exponents, coefficient: c }| (exponents, *c))
                .collect();
            for &exponents in image.keys() {
                if !residues.contains_key(exponents) {
                    residues.insert(exponents.clone(), Int::ZERO);
                }
            }
            for (exponents, residue) in residues {
                let wanted = image.get(exponents).copied().unwrap_or(0);
                *residue +=
                    &self.modulus * prime.times(prime.minus(wanted, prime.image(residue)), inverse);
            }
        }
        self.modulus *= prime.modulus();
        Ok(())
    }

    fn reconstruct(&mut self, control: &Control) -> Result<Option<Vec<Terms<Int>>>> {
        let count = self.polys.len();
        let mut lifted = vec![Terms::new(); count];
        for index in (self.hardest..count).chain(0..self.hardest) {
            match self.reconstruct_one(index, control)? {
                Some(poly) => lifted[index] = poly,
                None => {
                    self.hardest = index;
                    return Ok(None);
                }
            }
        }
        Ok(Some(lifted))
    }

    /// The coefficients mostly share a denominator, so the one found so far is tried first.
    fn reconstruct_one(&self, index: usize, control: &Control) -> Result<Option<Terms<Int>>> {
        let mut denominator = Int::ONE;
        let mut fractions = vec![(Int::ONE, Int::ONE)];
        for residue in self.polys[index].values() {
            control.check()?;
            let Some((numerator, extra)) =
                fraction(residue * &denominator % &self.modulus, &self.modulus)
            else {
                return Ok(None);
            };
            denominator *= extra;
            if denominator.bit_len() > self.modulus.bit_len() {
                return Ok(None);
            }
            fractions.push((numerator, denominator.clone()));
        }
        let mut coefficients: Vec<Int> =
            fractions.into_iter().map(|(n, d)| n * (&denominator / d)).collect();
        Integers.normalise(&mut coefficients);
        let monomials = [&self.leads[index]].into_iter().chain(self.polys[index].keys()).cloned();
        Ok(Some(
            monomials
                .zip(coefficients)
                .map(Term::from)
                .filter(|term| !term.coefficient.is_zero())
                .collect(),
        ))
    }
}

/// A fraction congruent to `residue` and clearly shorter than the modulus: the one that precedes
/// the largest quotient in Euclid's algorithm (Monagan's rule).
fn fraction(residue: Int, modulus: &Int) -> Option<(Int, Int)> {
    let (mut r, mut t) = ((modulus.clone(), residue), (Int::ZERO, Int::ONE));
    let mut best = r.1.is_zero().then_some((Int::ZERO, Int::ONE));
    let mut best_bits = MARGIN_BITS + modulus.bit_len().ilog2() as usize;
    while r.0.bit_len() > best_bits && !r.1.is_zero() {
        let (quotient, rest) = (&r.0).div_rem(&r.1);
        if quotient.bit_len() > best_bits {
            best_bits = quotient.bit_len();
            best = Some((&r.1 * t.1.signum(), (&t.1).unsigned_abs().into()));
            // A chance quotient of this size is too rare to search on for a larger one.
            if best_bits > 4 * MARGIN_BITS {
                break;
            }
        }
        let next = &t.0 - quotient * &t.1;
        (r, t) = ((r.1, rest), (t.1, next));
    }
    best
}
