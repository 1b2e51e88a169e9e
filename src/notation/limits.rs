//! How large an input may be. Each limit is checked before the work that it bounds.

/// Brackets inside brackets.
pub const NESTING: usize = 200;
/// The exponent of any one variable.
pub const EXPONENT: u32 = 100_000;
/// Statements of a script.
pub const STATEMENTS: usize = 10_000;
/// Entries of a list.
pub const ENTRIES: usize = 100;
/// Variables.
pub const VARIABLES: usize = 100;
/// Characters in a name, or in a run of letters.
pub const NAME_LENGTH: usize = 100;
/// Characters in all the different words of a text, each of which has to be interpreted.
pub const VOCABULARY: usize = 100_000;
/// Terms of a polynomial, and of any product, once expanded.
pub const TERMS: usize = 100_000;
/// Digits of a number that is written with a decimal point or a power of ten.
pub const DECIMAL_DIGITS: usize = 1_000;
/// Products of small terms in multiplying out brackets; large coefficients count for more.
const EXPANSION_STEPS: u64 = 1_000_000;

/// The limits that depend on who wrote the text.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub bytes: usize,
    /// Of a numerator or a denominator.
    pub digits: usize,
    steps_per_byte: u64,
}

impl Allowance {
    pub const POLYNOMIAL: Self = Self { bytes: 1_000_000, digits: 20_000, steps_per_byte: 0 };
    /// An operator may be a computed one, which has to read back.
    pub const OPERATOR: Self = Self { bytes: 256_000_000, digits: 1_000_000, steps_per_byte: 250 };

    pub fn bits(self) -> u64 {
        self.digits as u64 * 3322 / 1000
    }

    pub fn steps(self, text: &str) -> u64 {
        EXPANSION_STEPS + self.steps_per_byte * text.len() as u64
    }
}
