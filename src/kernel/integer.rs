//! Integer coefficients, with sums that never allocate.

use dashu_base::{Gcd, Sign, UnsignedAbs};
use dashu_int::{DoubleWord, IBig, UBig, Word};

use super::sum::{Cells, Lanes};
use super::{Domain, Int, Prime};

/// Dividing an integer longer than this costs more than a look at the clock.
const SLOW_WORDS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Integers {
    /// As [`Domain::normalise`], for a list that may hold zeros.
    pub fn normalise_sparse(self, entries: &mut [Int]) {
        let mut present: Vec<Int> = entries.iter().filter(|c| !c.is_zero()).cloned().collect();
        self.normalise(&mut present);
        entries.iter_mut().filter(|c| !c.is_zero()).zip(present).for_each(|(old, new)| *old = new);
    }
}

impl Domain for Integers {
    type Coefficient = Int;
    type Cells = IntegerCells;

    fn cells(&self) -> IntegerCells {
        IntegerCells {
            words: Vec::new(),
            stride: NARROWEST,
            scratch: Vec::new(),
            scalings: Vec::new(),
            recent: 1,
        }
    }

    fn small(&self, value: i64) -> Int {
        value.into()
    }

    fn image(&self, value: &Int) -> Int {
        value.clone()
    }

    fn preimage(&self, value: &Int) -> Int {
        value.clone()
    }

    fn prime(&self) -> Option<Prime> {
        None
    }

    fn is_zero(&self, value: &Int) -> bool {
        value.is_zero()
    }

    fn add(&self, a: Int, b: &Int) -> Int {
        a + b
    }

    fn multiply(&self, a: &Int, b: &Int) -> Int {
        a * b
    }

    fn normalise_while<E>(
        &self,
        coefficients: &mut [Int],
        go_on: impl Fn() -> Result<(), E>,
    ) -> Result<(), E> {
        let words = |c: &Int| c.as_sign_words().1.len();
        let Some(shortest) = coefficients.iter().min_by_key(|c| words(c)) else { return Ok(()) };
        let mut content = shortest.unsigned_abs();
        let pace = |c: &Int| if words(c) > SLOW_WORDS { go_on() } else { Ok(()) };
        for coefficient in coefficients.iter().rev() {
            if content.is_one() {
                break;
            }
            pace(coefficient)?;
            let rest = coefficient % &content;
            if !rest.is_zero() {
                content = content.gcd(rest.unsigned_abs());
            }
        }
        let content = IBig::from_parts(coefficients[0].sign(), content);
        if content.is_one() {
            return Ok(());
        }
        coefficients.iter_mut().try_for_each(|c| pace(c).map(|()| *c /= &content))
    }

    fn size(&self, value: &Int) -> usize {
        size_of::<Int>() + size_of_val(value.as_sign_words().1)
    }
}

const NARROWEST: usize = 3;

/// The sums of one polynomial, in two's complement, each `stride` words long. Every addend leaves
/// the top word free, so no sum can overflow.
pub struct IntegerCells {
    words: Vec<Word>,
    stride: usize,
    scratch: Vec<Word>,
    /// Factors still owed to the first so many terms of the output.
    scalings: Vec<(usize, UBig)>,
    /// The product of the latest small scale factors.
    recent: Word,
}

impl IntegerCells {
    #[cold]
    fn widen(&mut self, needed: usize) {
        let stride = needed + needed / 4;
        let mut words = Vec::with_capacity(self.words.len() / self.stride * stride);
        for cell in self.words.chunks_exact(self.stride) {
            words.extend_from_slice(cell);
            words.extend(std::iter::repeat_n(sign_word(cell), stride - self.stride));
        }
        (self.words, self.stride) = (words, stride);
    }

    fn scale_all(&mut self, factor: &[Word]) {
        let longest =
            self.words.chunks_exact(self.stride).map(significant_words).max().unwrap_or(0);
        if longest + factor.len() >= self.stride {
            self.widen(longest + factor.len() + 1);
        }
        for cell in self.words.chunks_exact_mut(self.stride) {
            // Multiplication modulo a power of two needs no care for the sign.
            if let [factor] = factor {
                let mut carry = 0;
                for word in cell {
                    (*word, carry) = split(wide(*word) * wide(*factor) + wide(carry));
                }
            } else if let Some(sign) = take_magnitude(cell, &mut self.scratch) {
                add_product(cell, &self.scratch, factor, sign);
            }
        }
    }
}

impl Cells for IntegerCells {
    type Coefficient = Int;
    type Value = Int;

    fn add_row(&mut self, count: usize, slots: &[u32], row: &[Int], factor: &Int) {
        self.words.resize(self.words.len().max(count * self.stride), 0);
        let (factor_sign, factor) = factor.as_sign_words();
        for (&slot, coefficient) in slots.iter().zip(row) {
            let (sign, coefficient) = coefficient.as_sign_words();
            if factor.len() + coefficient.len() >= self.stride {
                self.widen(factor.len() + coefficient.len() + 1);
            }
            let cell = &mut self.words[slot as usize * self.stride..][..self.stride];
            add_product(cell, factor, coefficient, sign * factor_sign);
        }
    }

    fn take(&mut self, slot: u32) -> (Int, Lanes) {
        let cell = &mut self.words[slot as usize * self.stride..][..self.stride];
        match take_magnitude(cell, &mut self.scratch) {
            Some(sign) => (IBig::from_sign_words(sign, &self.scratch), 1),
            None => (IBig::ZERO, 0),
        }
    }

    fn cancel(&mut self, value: Int, lead: &Int, emitted: usize) -> Int {
        debug_assert_eq!(lead.sign(), Sign::Positive);
        if lead.is_one() {
            return -value;
        }
        let (quotient, rest) = dashu_base::DivRem::div_rem(&value, lead);
        if rest.is_zero() {
            return -quotient;
        }
        let common = lead.gcd(&rest);
        let needed = lead.unsigned_abs() / &common;
        // Small factors tend to recur, so those met so far are applied again while a word holds them.
        let small = Word::try_from(&needed).ok();
        let product = small.and_then(|needed| needed.checked_mul(self.recent));
        let spare = if product.is_some() { self.recent } else { 1 };
        self.recent = product.or(small).unwrap_or(1);
        let scale = needed * spare;
        self.scale_all(scale.as_words());
        self.scalings.push((emitted, scale));
        -(value / common * spare)
    }

    fn cost(&self, length: usize) -> usize {
        length * self.stride * self.stride + self.words.len() / 16
    }

    fn finish(&mut self, output: &mut [Int]) {
        let mut owed = UBig::ONE;
        for (index, value) in output.iter_mut().enumerate().rev() {
            while let Some((_, scale)) = self.scalings.pop_if(|scaling| scaling.0 > index) {
                owed *= scale;
            }
            if !owed.is_one() {
                *value *= &owed;
            }
        }
        self.scalings.clear();
        self.recent = 1;
        self.words.clear();
        self.stride = NARROWEST;
    }
}

fn wide(word: Word) -> DoubleWord {
    word.into()
}

/// The low and the high word.
fn split(value: DoubleWord) -> (Word, Word) {
    (value as Word, (value >> Word::BITS) as Word)
}

fn sign_word(cell: &[Word]) -> Word {
    if cell[cell.len() - 1] >> (Word::BITS - 1) == 1 { Word::MAX } else { 0 }
}

/// A length k such that the cell's magnitude is at most 2^(k words).
fn significant_words(cell: &[Word]) -> usize {
    let sign = sign_word(cell);
    cell.iter().rposition(|&word| word != sign).map_or(0, |last| last + 1)
}

/// Empties the cell into `magnitude`; `None` if it was zero.
fn take_magnitude(cell: &mut [Word], magnitude: &mut Vec<Word>) -> Option<Sign> {
    let negative = sign_word(cell) != 0;
    magnitude.clear();
    magnitude.extend_from_slice(&cell[..significant_words(cell)]);
    if negative {
        let mut carry = true;
        for word in magnitude.iter_mut() {
            (*word, carry) = (!*word).overflowing_add(carry.into());
        }
        magnitude.extend(carry.then_some(1));
    }
    cell.fill(0);
    (!magnitude.is_empty()).then_some(if negative { Sign::Negative } else { Sign::Positive })
}

/// cell ± a·b.
#[inline]
fn add_product(cell: &mut [Word], a: &[Word], b: &[Word], sign: Sign) {
    // cell − y = !(!cell + y), so one loop serves both signs without a branch.
    let flip = if sign == Sign::Negative { Word::MAX } else { 0 };
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    for (offset, &digit) in short.iter().enumerate() {
        let (low, high) = cell[offset..].split_at_mut(long.len());
        let mut carry = 0;
        for (word, &other) in low.iter_mut().zip(long) {
            let sum;
            (sum, carry) = split(wide(digit) * wide(other) + wide(*word ^ flip) + wide(carry));
            *word = sum ^ flip;
        }
        for word in high {
            let (sum, overflow) = (*word ^ flip).overflowing_add(carry);
            *word = sum ^ flip;
            if !overflow {
                break;
            }
            carry = 1;
        }
    }
}
