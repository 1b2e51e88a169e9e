//! The value of a product, while it is being read.

use std::ops::Neg;

use num_traits::One;

use crate::algebra::{Operator, Rational, Variable};

/// Expanded text consists of terms, which need no ring arithmetic.
pub enum Product {
    /// No ∂ stands left of its own x.
    Term(Rational, Vec<(Variable, u32)>),
    Sum(Operator),
}

impl Product {
    pub fn number(value: Rational) -> Self {
        Self::Term(value, Vec::new())
    }

    pub fn generator(generator: Variable) -> Self {
        Self::Term(Rational::one(), vec![(generator, 1)])
    }

    pub fn as_number(&self) -> Option<Rational> {
        match self {
            Self::Term(value, powers) => powers.is_empty().then(|| value.clone()),
            Self::Sum(sum) => sum.terms().map(|(m, c)| m.is_one().then_some(c)).sum(),
        }
    }
}

impl From<Operator> for Product {
    fn from(sum: Operator) -> Self {
        Self::Sum(sum)
    }
}

impl Neg for Product {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Term(value, powers) => Self::Term(-value, powers),
            Self::Sum(sum) => Self::Sum(-sum),
        }
    }
}
