//! The rational roots of a polynomial, guessed from its image modulo a prime.
//!
//! The roots of a b-function are small fractions while its coefficients are huge, so one prime is
//! enough. Callers check the guess over Q.

use crate::algebra::Rational;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Prime};

/// Each try splits a product of distinct linear factors at least every other time.
const TRIES: u32 = 64;

/// Constant term first, with no leading zero.
type Dense = Vec<u32>;

/// The roots with their multiplicities; `None` unless the polynomial splits into linear factors
/// whose roots are fractions with both parts below √(p/2).
pub fn small_roots(
    polynomial: &[u32],
    prime: Prime,
    control: &Control,
) -> Result<Option<Vec<(Rational, u32)>>> {
    let field = Field { prime, control };
    let mut rest = field.monic(polynomial.to_vec());
    let slope = rest.iter().zip(0..).skip(1).map(|(&c, k)| prime.times(c, k)).collect();
    let mut pieces = vec![field.divide(rest.clone(), &field.gcd(rest.clone(), slope)?).0];
    let mut roots = Vec::new();
    let mut offset = 0;
    while let Some(piece) = pieces.pop() {
        match piece.len() {
            0 | 1 => {}
            2 => {
                let mut multiplicity = 0;
                while let (quotient, remainder) = field.divide(rest.clone(), &piece)
                    && remainder.is_empty()
                {
                    (rest, multiplicity) = (quotient, multiplicity + 1);
                }
                let Some(root) = fraction(prime.minus(0, piece[0]), prime) else { return Ok(None) };
                roots.push((root, multiplicity));
            }
            _ => match field.split(&piece, &mut offset)? {
                Some(factor) => pieces.extend([field.divide(piece, &factor).0, factor]),
                None => return Ok(None),
            },
        }
    }
    Ok(Some(roots))
}

/// For a polynomial that has no small roots modulo several primes.
pub fn too_large_to_recognise() -> Error {
    Error::CheckFailed(
        "a root's numerator or denominator passes the engine's limit of 32767".into(),
    )
}

fn fraction(residue: u32, prime: Prime) -> Option<Rational> {
    let bound = i64::from((prime.modulus() / 2).isqrt());
    let (mut r, mut t) = ((i64::from(prime.modulus()), i64::from(residue)), (0, 1));
    while r.1 > bound {
        (r, t) = ((r.1, r.0 % r.1), (t.1, t.0 - r.0 / r.1 * t.1));
    }
    (t.1.abs() <= bound).then(|| Rational::new_raw((r.1 * t.1.signum()).into(), t.1.abs().into()))
}

struct Field<'a> {
    prime: Prime,
    control: &'a Control,
}

impl Field<'_> {
    /// A proper factor, by Cantor and Zassenhaus: the roots r for which r + offset is a square.
    fn split(&self, piece: &Dense, offset: &mut u32) -> Result<Option<Dense>> {
        let half = self.prime.modulus() / 2;
        for _ in 0..TRIES {
            *offset += 1;
            let mut power = vec![1];
            for bit in (0..=half.ilog2()).rev() {
                self.control.check()?;
                power = self.product(&power, &power);
                if half >> bit & 1 == 1 {
                    power = self.product(&power, &[*offset, 1]);
                }
                power = self.divide(power, piece).1;
            }
            power.resize(power.len().max(1), 0);
            power[0] = self.prime.minus(power[0], 1);
            let factor = self.gcd(piece.clone(), power)?;
            if (2..piece.len()).contains(&factor.len()) {
                return Ok(Some(factor));
            }
        }
        Ok(None)
    }

    fn monic(&self, mut a: Dense) -> Dense {
        while a.pop_if(|c| *c == 0).is_some() {}
        a.reverse();
        self.prime.normalise(&mut a);
        a.reverse();
        a
    }

    fn product(&self, a: &[u32], b: &[u32]) -> Dense {
        let mut sums = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, &factor) in a.iter().enumerate() {
            self.prime.add_multiple(&mut sums[i..], b, factor);
        }
        sums.into_iter().map(|sum| self.prime.reduce(sum)).collect()
    }

    /// Quotient and remainder by a monic divisor.
    fn divide(&self, a: Dense, divisor: &[u32]) -> (Dense, Dense) {
        let degree = divisor.len() - 1;
        let mut sums: Vec<u64> = a.into_iter().map(u64::from).collect();
        let mut quotient = vec![0; sums.len().saturating_sub(degree)];
        for k in (0..quotient.len()).rev() {
            quotient[k] = self.prime.reduce(sums[k + degree]);
            self.prime.add_multiple(
                &mut sums[k..],
                &divisor[..degree],
                self.prime.minus(0, quotient[k]),
            );
        }
        let mut remainder: Dense =
            sums.into_iter().take(degree).map(|sum| self.prime.reduce(sum)).collect();
        while remainder.pop_if(|c| *c == 0).is_some() {}
        (quotient, remainder)
    }

    /// `a` must be monic.
    fn gcd(&self, mut a: Dense, b: Dense) -> Result<Dense> {
        let mut b = self.monic(b);
        while !b.is_empty() {
            self.control.check()?;
            let remainder = self.divide(a, &b).1;
            (a, b) = (b, self.monic(remainder));
        }
        Ok(a)
    }
}
