//! The real points of an orbit, in floating point for the eye only.
//!
//! θ and the coordinates are rational polynomials in each other, so a point is real when its θ is.
//! Sturm's theorem parts the real roots.

use dashu_base::{Abs, BitTest, Gcd};
use dashu_ratio::RBig;

use super::{Orbit, Univariate};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Int;

/// The relative width to which a coordinate is confined.
const PRECISION: f64 = 1e-10;

/// From `start`/2^`bits` to (`start` + `width`)/2^`bits`.
struct Interval {
    start: Int,
    width: Int,
    bits: usize,
}

impl Orbit {
    /// Sorted by their coordinates.
    pub fn real_points(&self, control: &Control) -> Result<Vec<Vec<f64>>> {
        let g = &self.minimal_polynomial;
        if g.degree() == 1 {
            return Ok(vec![self.coordinates_at(&Int::ZERO, 0)]);
        }
        // No end of an interval is a root, since g is irreducible.
        let bound =
            Int::ONE << (g.coefficients().iter().map(BitTest::bit_len).max().unwrap_or(0) + 1);
        let mut waiting = vec![Interval { start: -&bound, width: bound * 2, bits: 0 }];
        let (chain, mut points) = (sturm_chain(g, control)?, Vec::new());
        while let Some(interval) = waiting.pop() {
            control.check()?;
            let [left, right] =
                interval.ends().map(|end| sign_changes(&chain, &end, interval.bits));
            match left - right {
                0 => {}
                1 => points.push(self.point_in(interval, control)?),
                _ => waiting.extend(interval.halves()),
            }
        }
        points.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        Ok(points)
    }

    fn point_in(&self, mut interval: Interval, control: &Control) -> Result<Vec<f64>> {
        loop {
            for _ in 0..64 {
                control.check()?;
                let [left, right] = interval.halves();
                let [a, b] = left
                    .ends()
                    .map(|end| scaled_value(&self.minimal_polynomial, &end, left.bits).sign());
                interval = if a == b { right } else { left };
            }
            let [a, b] = interval.ends().map(|end| self.coordinates_at(&end, interval.bits));
            if a.iter()
                .zip(&b)
                .all(|(a, b)| a == b || (a - b).abs() <= PRECISION * a.abs().max(1.0))
            {
                return Ok(a);
            }
        }
    }

    fn coordinates_at(&self, theta: &Int, bits: usize) -> Vec<f64> {
        let value = |(numerator, denominator): &(Univariate, Int)| {
            let scale = denominator << (bits * numerator.degree());
            RBig::from_parts_signed(scaled_value(numerator, theta, bits), scale).to_f64().value()
        };
        self.coordinates.iter().map(value).collect()
    }
}

impl Interval {
    fn ends(&self) -> [Int; 2] {
        [self.start.clone(), &self.start + &self.width]
    }

    fn halves(&self) -> [Self; 2] {
        [&self.start * 2, &self.start * 2 + &self.width].map(|start| Self {
            start,
            width: self.width.clone(),
            bits: self.bits + 1,
        })
    }
}

/// g(x/2^bits), times 2^bits to the degree of g.
fn scaled_value(g: &Univariate, x: &Int, bits: usize) -> Int {
    let mut value = Int::ZERO;
    for (k, coefficient) in g.coefficients().iter().rev().enumerate() {
        value = value * x + (coefficient << (k * bits));
    }
    value
}

fn sturm_chain(g: &Univariate, control: &Control) -> Result<Vec<Univariate>> {
    let slope = g.coefficients().iter().zip(0_usize..).skip(1).map(|(c, k)| c * k);
    let mut chain = vec![g.clone(), Univariate::new(slope.collect())];
    while let [.., a, b] = &chain[..]
        && b.degree() > 0
    {
        control.check()?;
        let (remainder, scale) = a.remainder(b);
        let entries = remainder.coefficients().iter().filter(|c| !c.is_zero()).cloned();
        let content = entries.reduce(|a, b| a.gcd(b).into()).unwrap_or(Int::ONE).abs();
        let divisor = -content * scale.signum();
        chain
            .push(Univariate::new(remainder.coefficients().iter().map(|c| c / &divisor).collect()));
    }
    Ok(chain)
}

fn sign_changes(chain: &[Univariate], x: &Int, bits: usize) -> usize {
    let values = chain.iter().map(|g| scaled_value(g, x, bits)).filter(|value| !value.is_zero());
    let signs: Vec<_> = values.map(|value| value.sign()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}
