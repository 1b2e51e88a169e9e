//! How a monomial is packed into machine words.
//!
//! Each criterion of the order gets a field, most significant first, so monomials compare word by
//! word and multiply by addition. The top bit of each field stays clear: it shows an overflow
//! after a sum, and a borrow after a difference.

use super::ring::{Criterion, Ring, Wins};

#[derive(Clone, Copy, Debug, Default)]
pub struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Field {
    #[inline]
    pub fn read(self, words: &[u64]) -> u64 {
        (words[self.word] >> self.shift) & self.mask
    }

    /// `None` if the value would reach the guard bit.
    fn write(self, words: &mut [u64], value: u64) -> Option<()> {
        (value <= self.mask >> 1).then(|| words[self.word] |= value << self.shift)
    }

    fn set_all(self, words: &mut [u64]) {
        words[self.word] |= self.mask << self.shift;
    }
}

#[derive(Clone, Debug)]
pub struct Layout {
    /// The width of an exponent's field; a degree gets twice as much.
    pub bits: u32,
    pub words: usize,
    pub exponents: Vec<Field>,
    /// The field of each criterion.
    pub criteria: Vec<Field>,
    pub degree: Field,
    weighted: Vec<(Field, Vec<u32>)>,
    pub guards: Vec<u64>,
    /// All bits of the fields in which less wins.
    pub flips: Vec<u64>,
    /// All bits of the labels' fields.
    pub labels: Vec<u64>,
}

impl Layout {
    pub const NARROWEST: u32 = 8;
    pub const WIDEST: u32 = 32;

    pub fn new(ring: &Ring, bits: u32) -> Self {
        let (mut words, mut free) = (0, 0);
        let mut allocate = |width: u32| {
            if free < width {
                (words, free) = (words + 1, u64::BITS);
            }
            free -= width;
            Field { word: words - 1, shift: free, mask: u64::MAX >> (u64::BITS - width) }
        };
        let mut exponents = vec![Field::default(); ring.width];
        let (mut criteria, mut weighted) = (Vec::new(), Vec::new());
        for criterion in &ring.criteria {
            criteria.push(match criterion {
                Criterion::Exponent(variable, _) => {
                    exponents[*variable] = allocate(bits);
                    exponents[*variable]
                }
                Criterion::Degree(weights, _) => {
                    let field = allocate(2 * bits);
                    weighted.push((field, weights.clone()));
                    field
                }
            });
        }
        let graded =
            weighted.iter().find(|(_, weights)| *weights == ring.grading).map(|entry| entry.0);
        let degree = graded.unwrap_or_else(|| {
            let field = allocate(2 * bits);
            weighted.push((field, ring.grading.clone()));
            field
        });

        let [mut guards, mut flips, mut labels] = [0; 3].map(|_| vec![0; words]);
        for field in criteria.iter().chain([&degree]) {
            guards[field.word] |= (field.mask ^ (field.mask >> 1)) << field.shift;
        }
        for (field, criterion) in criteria.iter().zip(&ring.criteria) {
            if let Criterion::Degree(_, Wins::Less) | Criterion::Exponent(_, Wins::Less) = criterion
            {
                field.set_all(&mut flips);
            }
        }
        for &label in &ring.labels {
            exponents[label].set_all(&mut labels);
        }
        Self { bits, words, exponents, criteria, degree, weighted, guards, flips, labels }
    }

    /// `None` if a field is too narrow. Missing exponents are 0.
    pub fn pack(&self, exponents: &[u32], words: &mut [u64]) -> Option<()> {
        debug_assert!(exponents.iter().skip(self.exponents.len()).all(|&e| e == 0));
        words.fill(0);
        for (field, &exponent) in self.exponents.iter().zip(exponents) {
            field.write(words, exponent.into())?;
        }
        for (field, weights) in &self.weighted {
            let mut products =
                weights.iter().zip(exponents).map(|(&w, &e)| u64::from(w) * u64::from(e));
            field.write(words, products.try_fold(0, u64::checked_add)?)?;
        }
        Some(())
    }

    pub fn unpack(&self, words: &[u64]) -> Vec<u32> {
        self.exponents.iter().map(|field| field.read(words) as u32).collect()
    }
}
