//! Prime fields of 31 bits, with sums whose reduction is delayed.

use multiversion::multiversion;
use rustc_hash::FxHashSet;

use super::sum::{Cells, Lanes};
use super::{Domain, Int};
use crate::algebra::{Rational, from_big};

/// How many polynomials are reduced side by side: one AVX-512 register of 64-bit sums.
pub const LANES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime(u32);

impl Prime {
    /// The primes below 2^31, downwards.
    pub fn all() -> impl Iterator<Item = Self> {
        // 2^31 − 1 is passed over because 2 has the tiny order 31 there.
        ((1 << 30) + 1..(1 << 31) - 2).rev().step_by(2).map(Self).filter(|p| p.is_prime())
    }

    /// The primes that divide none of `values`, which must be non-zero.
    pub fn avoiding<'a>(values: impl IntoIterator<Item = &'a Int>) -> impl Iterator<Item = Self> {
        let large: Vec<&Int> = values.into_iter().filter(|v| i16::try_from(*v).is_err()).collect();
        Self::all().filter(move |p| large.iter().all(|value| p.image(value) != 0))
    }

    pub fn modulus(self) -> u32 {
        self.0
    }

    pub fn times(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn minus(self, a: u32, b: u32) -> u32 {
        debug_assert!(a < self.0 && b < self.0);
        if a >= b { a - b } else { a + self.0 - b }
    }

    pub fn power(self, base: u32, exponent: u32) -> u32 {
        let bits =
            (0..u32::BITS - exponent.leading_zeros()).rev().map(|bit| exponent >> bit & 1 == 1);
        bits.fold(1, |x, set| self.times(self.times(x, x), if set { base } else { 1 }))
    }

    pub fn reduce(self, sum: u64) -> u32 {
        (sum % u64::from(self.0)) as u32
    }

    /// Adds `factor · row` to sums that are [reduced](Self::reduce) later.
    pub fn add_multiple(self, sums: &mut [u64], row: &[u32], factor: u32) {
        let ceiling = ceiling(self);
        sums.iter_mut()
            .zip(row)
            .for_each(|(sum, &entry)| *sum = accumulate(*sum, factor, entry, ceiling));
    }

    /// Residues that look random, and are the same on every run.
    pub fn scattered(self) -> impl Iterator<Item = u32> {
        let mix = |k: u64| (k ^ k >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 16;
        (1..).map(move |k: u64| self.reduce(mix(mix(k << 32 | u64::from(self.0)))).max(1))
    }

    /// The inverse of a non-zero residue.
    pub fn inverse(self, value: u32) -> u32 {
        debug_assert!(0 < value && value < self.0);
        let (mut r, mut t) = ((self.0, value), (0_i64, 1_i64));
        while r.1 != 0 {
            (r, t) = ((r.1, r.0 % r.1), (t.1, t.0 - i64::from(r.0 / r.1) * t.1));
        }
        self.small(t.0)
    }

    /// The residue of a fraction; `None` if the prime divides its denominator.
    pub fn fraction(self, value: &Rational) -> Option<u32> {
        let [numerator, denominator] =
            [value.numer(), value.denom()].map(|c| self.image(&from_big(c)));
        (denominator != 0).then(|| self.times(numerator, self.inverse(denominator)))
    }

    /// The numerator and the positive denominator with this residue, if both can be below √(p/2).
    pub fn small_fraction(self, residue: u32) -> Option<(i64, i64)> {
        let bound = i64::from((self.modulus() / 2).isqrt());
        let (mut r, mut t) = ((i64::from(self.modulus()), i64::from(residue)), (0, 1));
        while r.1 > bound {
            (r, t) = ((r.1, r.0 % r.1), (t.1, t.0 - r.0 / r.1 * t.1));
        }
        (t.1.abs() <= bound).then(|| (r.1 * t.1.signum(), t.1.abs()))
    }

    /// Whether some distinct fractions have distinct residues.
    pub fn separates<'a>(self, values: impl IntoIterator<Item = &'a Rational>) -> bool {
        let mut seen = FxHashSet::default();
        values
            .into_iter()
            .all(|value| self.fraction(value).is_some_and(|residue| seen.insert(residue)))
    }

    /// Miller–Rabin; the bases 2, 7 and 61 decide every number below 2^32 (Jaeschke).
    fn is_prime(self) -> bool {
        let last = self.0 - 1;
        let twos = last.trailing_zeros();
        let passes = |base| {
            let power = self.power(base, last >> twos);
            let mut squares =
                std::iter::successors(Some(power), |&x| Some(self.times(x, x))).take(twos as usize);
            power == 1 || squares.any(|x| x == last)
        };
        [3, 5, 7, 11].iter().all(|&small| !self.0.is_multiple_of(small))
            && [2, 7, 61].into_iter().all(passes)
    }
}

impl Domain for Prime {
    type Coefficient = u32;
    type Cells = SingleCells;

    fn cells(&self) -> SingleCells {
        SingleCells { prime: *self, sums: Vec::new() }
    }

    #[inline]
    fn small(&self, value: i64) -> u32 {
        match u32::try_from(value) {
            Ok(value) if value < self.0 => value,
            _ => value.rem_euclid(self.0.into()) as u32,
        }
    }

    fn image(&self, value: &Int) -> u32 {
        self.small(value % i64::from(self.0))
    }

    fn preimage(&self, value: &u32) -> Int {
        (*value).into()
    }

    fn prime(&self) -> Option<Prime> {
        Some(*self)
    }

    fn is_zero(&self, value: &u32) -> bool {
        *value == 0
    }

    fn add(&self, a: u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        self.times(*a, *b)
    }

    fn normalise_while<E>(
        &self,
        coefficients: &mut [u32],
        _: impl Fn() -> Result<(), E>,
    ) -> Result<(), E> {
        if let Some(&lead) = coefficients.first().filter(|&&lead| lead != 1) {
            let inverse = self.inverse(lead);
            coefficients.iter_mut().for_each(|c| *c = self.times(*c, inverse));
        }
        Ok(())
    }

    fn size(&self, _: &u32) -> usize {
        size_of::<u32>()
    }
}

/// Adds a product to a sum that stays below `ceiling` = 2p², without dividing.
#[inline(always)]
fn accumulate(sum: u64, a: u32, b: u32, ceiling: u64) -> u64 {
    let sum = sum + u64::from(a) * u64::from(b);
    sum.min(sum.wrapping_sub(ceiling))
}

fn ceiling(prime: Prime) -> u64 {
    2 * u64::from(prime.0).pow(2)
}

/// The sums of one polynomial.
pub struct SingleCells {
    prime: Prime,
    sums: Vec<u64>,
}

impl Cells for SingleCells {
    type Coefficient = u32;
    type Value = u32;

    fn add_row(&mut self, count: usize, slots: &[u32], row: &[u32], factor: &u32) {
        self.sums.resize(self.sums.len().max(count), 0);
        let ceiling = ceiling(self.prime);
        for (&slot, &coefficient) in slots.iter().zip(row) {
            let sum = &mut self.sums[slot as usize];
            *sum = accumulate(*sum, *factor, coefficient, ceiling);
        }
    }

    fn take(&mut self, slot: u32) -> (u32, Lanes) {
        let value = self.prime.reduce(std::mem::take(&mut self.sums[slot as usize]));
        (value, Lanes::from(value != 0))
    }

    fn cancel(&mut self, value: u32, lead: &u32, _: usize) -> u32 {
        debug_assert_eq!(*lead, 1);
        self.prime.0 - value
    }
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Line([u64; LANES]);

/// The sums of [`LANES`] polynomials, interleaved so that one row serves them all.
pub struct WideCells {
    prime: Prime,
    lines: Vec<Line>,
}

impl WideCells {
    pub fn new(prime: Prime) -> Self {
        Self { prime, lines: Vec::new() }
    }
}

impl Cells for WideCells {
    type Coefficient = u32;
    type Value = [u32; LANES];

    fn add_row(&mut self, count: usize, slots: &[u32], row: &[u32], factors: &[u32; LANES]) {
        self.lines.resize(self.lines.len().max(count), Line::default());
        add_to_lines(&mut self.lines, slots, row, *factors, ceiling(self.prime));
    }

    fn take(&mut self, slot: u32) -> ([u32; LANES], Lanes) {
        let Line(sums) = std::mem::take(&mut self.lines[slot as usize]);
        let values = sums.map(|sum| if sum == 0 { 0 } else { self.prime.reduce(sum) });
        (values, values.iter().rev().fold(0, |lanes, &value| lanes << 1 | Lanes::from(value != 0)))
    }

    fn cancel(&mut self, values: [u32; LANES], lead: &u32, _: usize) -> [u32; LANES] {
        debug_assert_eq!(*lead, 1);
        values.map(|value| self.prime.minus(0, value))
    }
}

/// The innermost loop of a modular basis, compiled once for each instruction set.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq", "x86_64+avx2"))]
fn add_to_lines(
    lines: &mut [Line],
    slots: &[u32],
    row: &[u32],
    factors: [u32; LANES],
    ceiling: u64,
) {
    for (&slot, &coefficient) in slots.iter().zip(row) {
        let Line(sums) = &mut lines[slot as usize];
        for lane in 0..LANES {
            sums[lane] = accumulate(sums[lane], factors[lane], coefficient, ceiling);
        }
    }
}
