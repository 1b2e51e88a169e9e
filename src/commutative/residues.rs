//! Polynomials in one variable modulo a prime, and their factors.

use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Domain, Prime};

/// Constant term first, with no leading zero.
pub type Dense = Vec<u32>;

/// The arithmetic of [`Dense`] polynomials.
#[derive(Clone, Copy)]
pub struct Residues<'a> {
    pub prime: Prime,
    pub control: &'a Control,
}

impl Residues<'_> {
    pub fn monic(&self, a: Dense) -> Dense {
        let mut a = trimmed(a);
        a.reverse();
        self.prime.normalise(&mut a);
        a.reverse();
        a
    }

    pub fn sum(&self, a: &[u32], b: &[u32]) -> Dense {
        self.combined(a, b, |a, b| self.prime.add(a, &b))
    }

    pub fn difference(&self, a: &[u32], b: &[u32]) -> Dense {
        self.combined(a, b, |a, b| self.prime.minus(a, b))
    }

    pub fn product(&self, a: &[u32], b: &[u32]) -> Dense {
        let mut sums = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, &factor) in a.iter().enumerate().filter(|_| !b.is_empty()) {
            self.prime.add_multiple(&mut sums[i..], b, factor);
        }
        trimmed(sums.into_iter().map(|sum| self.prime.reduce(sum)).collect())
    }

    /// Quotient and remainder by a monic divisor.
    pub fn divide(&self, a: &[u32], divisor: &[u32]) -> (Dense, Dense) {
        let degree = divisor.len() - 1;
        let mut sums: Vec<u64> = a.iter().copied().map(u64::from).collect();
        let mut quotient = vec![0; sums.len().saturating_sub(degree)];
        for k in (0..quotient.len()).rev() {
            quotient[k] = self.prime.reduce(sums[k + degree]);
            let factor = self.prime.minus(0, quotient[k]);
            self.prime.add_multiple(&mut sums[k..], &divisor[..degree], factor);
        }
        let remainder = sums.into_iter().take(degree).map(|sum| self.prime.reduce(sum));
        (quotient, trimmed(remainder.collect()))
    }

    pub fn derivative(&self, a: &[u32]) -> Dense {
        trimmed(a.iter().zip(0..).skip(1).map(|(&c, k)| self.prime.times(c, k)).collect())
    }

    pub fn value(&self, a: &[u32], point: u32) -> u32 {
        a.iter().rev().fold(0, |value, c| self.prime.add(self.prime.times(value, point), c))
    }

    /// `a` must be monic.
    pub fn gcd(&self, mut a: Dense, b: Dense) -> Result<Dense> {
        let mut b = self.monic(b);
        while !b.is_empty() {
            self.control.check()?;
            let remainder = self.divide(&a, &b).1;
            (a, b) = (b, self.monic(remainder));
        }
        Ok(a)
    }

    /// The inverse of `a` modulo a monic polynomial; `None` if they have a common factor.
    pub fn inverse(&self, a: &[u32], modulus: &[u32]) -> Option<Dense> {
        let mut earlier = (modulus.to_vec(), Dense::new());
        let (mut remainder, mut cofactor) = (self.divide(a, modulus).1, vec![1]);
        loop {
            let scale = [self.prime.inverse(*remainder.last()?)];
            let later = (self.product(&remainder, &scale), self.product(&cofactor, &scale));
            if later.0.len() == 1 {
                return Some(later.1);
            }
            let quotient;
            (quotient, remainder) = self.divide(&earlier.0, &later.0);
            cofactor = self.difference(&earlier.1, &self.product(&quotient, &later.1));
            earlier = later;
        }
    }

    /// The product of the distinct factors of a monic polynomial whose degree is below the prime.
    pub fn radical(&self, a: &[u32]) -> Result<Dense> {
        Ok(self.divide(a, &self.gcd(a.to_vec(), self.derivative(a))?).0)
    }

    /// The roots of a monic polynomial with no repeated factor.
    pub fn roots(&self, a: &[u32]) -> Result<Vec<u32>> {
        let frobenius = self.power(&[0, 1], self.prime.modulus(), a)?;
        let split = self.gcd(a.to_vec(), self.difference(&frobenius, &[0, 1]))?;
        Ok(self.of_one_degree(split, 1)?.iter().map(|g| self.prime.minus(0, g[0])).collect())
    }

    /// The irreducible factors of a monic polynomial with no repeated one.
    pub fn factors(&self, mut rest: Dense) -> Result<Vec<Dense>> {
        let (mut factors, mut frobenius) = (Vec::new(), vec![0, 1]);
        let mut degree = 1;
        while rest.len() > 2 * degree {
            frobenius = self.power(&frobenius, self.prime.modulus(), &rest)?;
            let product = self.gcd(rest.clone(), self.difference(&frobenius, &[0, 1]))?;
            rest = self.divide(&rest, &product).0;
            factors.extend(self.of_one_degree(product, degree)?);
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// Splits a product of distinct irreducible factors of one degree, by Cantor and Zassenhaus:
    /// the norm of a scattered polynomial is a square modulo about half of them.
    fn of_one_degree(&self, product: Dense, degree: usize) -> Result<Vec<Dense>> {
        let (mut pieces, mut factors) = (vec![product], Vec::new());
        let mut scattered = self.prime.scattered();
        while let Some(piece) = pieces.pop() {
            if piece.len() <= degree + 1 {
                factors.extend((piece.len() > 1).then_some(piece));
                continue;
            }
            let mut conjugate: Dense = scattered.by_ref().take(2 * degree).collect();
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.power(&conjugate, self.prime.modulus(), &piece)?;
                norm = self.divide(&self.product(&norm, &conjugate), &piece).1;
            }
            let sign = self.power(&norm, self.prime.modulus() / 2, &piece)?;
            let factor = self.gcd(piece.clone(), self.difference(&sign, &[1]))?;
            pieces.extend([self.divide(&piece, &factor).0, factor]);
        }
        Ok(factors)
    }

    fn power(&self, base: &[u32], exponent: u32, modulus: &[u32]) -> Result<Dense> {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            self.control.check()?;
            power = self.product(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base);
            }
            power = self.divide(&power, modulus).1;
        }
        Ok(power)
    }

    fn combined(&self, a: &[u32], b: &[u32], combine: impl Fn(u32, u32) -> u32) -> Dense {
        let entry = |list: &[u32], k: usize| list.get(k).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|k| combine(entry(a, k), entry(b, k))).collect())
    }
}

pub fn trimmed(mut a: Dense) -> Dense {
    while a.pop_if(|c| *c == 0).is_some() {}
    a
}
