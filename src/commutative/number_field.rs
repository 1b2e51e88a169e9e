//! Number fields, and the roots of polynomials over them.

use dashu_ratio::RBig;

use super::{Span, Univariate};
use crate::algebra::lcm;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::kernel::Int;

/// The coefficients of 1, θ, θ², …, without zeros at the end.
pub type Number = Vec<RBig>;

/// Q(θ). Polynomials over it are lists of numbers, constant term first and without a leading zero.
#[derive(Clone)]
pub struct NumberField {
    /// The minimal polynomial of θ, made monic.
    modulus: Vec<RBig>,
}

/// A field in which a polynomial over a smaller one has a root.
pub struct Extension {
    pub field: NumberField,
    pub root: Number,
    /// The smaller field's θ.
    generator: Number,
}

impl Extension {
    pub fn embed(&self, number: &Number) -> Number {
        number.iter().rev().fold(Number::new(), |value, coefficient| {
            let mut value = self.field.times(&value, &self.generator);
            add_number(&mut value, std::slice::from_ref(coefficient));
            value
        })
    }
}

pub fn add_number(sum: &mut Number, summand: &[RBig]) {
    sum.resize(sum.len().max(summand.len()), RBig::ZERO);
    sum.iter_mut().zip(summand).for_each(|(entry, other)| *entry += other);
    while sum.pop_if(|last| last.is_zero()).is_some() {}
}

impl NumberField {
    pub fn rationals() -> Self {
        Self { modulus: vec![RBig::ZERO, RBig::ONE] }
    }

    /// The polynomial must be irreducible.
    pub fn new(minimal_polynomial: &Univariate) -> Self {
        let coefficients = minimal_polynomial.coefficients();
        let lead = RBig::from(coefficients[minimal_polynomial.degree()].clone());
        Self { modulus: coefficients.iter().map(|c| RBig::from(c.clone()) / &lead).collect() }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The value of a polynomial at θ.
    pub fn reduced(&self, mut value: Vec<RBig>) -> Number {
        while let Some(top) = value.len().checked_sub(1) {
            if value[top].is_zero() {
                value.pop();
            } else if let Some(shift) = top.checked_sub(self.degree()) {
                let factor = value[top].clone();
                value[shift..].iter_mut().zip(&self.modulus).for_each(|(c, m)| *c -= &factor * m);
            } else {
                break;
            }
        }
        value
    }

    pub fn times(&self, a: &[RBig], b: &[RBig]) -> Number {
        let mut product = vec![RBig::ZERO; (a.len() + b.len()).saturating_sub(1)];
        for (i, left) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(entry, right)| *entry += left * right);
        }
        self.reduced(product)
    }

    pub fn power(&self, base: &Number, exponent: u64) -> Number {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![RBig::ONE], |power, bit| {
            let square = self.times(&power, &power);
            if exponent >> bit & 1 == 1 { self.times(&square, base) } else { square }
        })
    }

    /// The product of two polynomials.
    pub fn product(&self, a: &[Number], b: &[Number], control: &Control) -> Result<Vec<Number>> {
        let mut product = vec![Number::new(); (a.len() + b.len()).saturating_sub(1)];
        for (i, left) in a.iter().enumerate() {
            control.spend(self.work() * b.len())?;
            for (entry, right) in product[i..].iter_mut().zip(b) {
                add_number(entry, &self.times(left, right));
            }
        }
        Ok(product)
    }

    /// One of each conjugate set of multiple roots of a polynomial that is not zero.
    pub fn multiple_roots(&self, h: &[Number], control: &Control) -> Result<Vec<Extension>> {
        let repeated = self.gcd_with_derivative(h, control)?;
        let excess = self.gcd_with_derivative(&repeated, control)?;
        self.roots(&self.divide(repeated, &excess, control)?.0, control)
    }

    /// That of one product of two numbers, in word operations.
    pub fn work(&self) -> usize {
        100 * self.degree().pow(2)
    }

    /// For a monic h without multiple roots, Q(θ)\[z\]/(h) is a product of fields. All but finitely
    /// many z + k·θ generate it, and then the factors of that element's minimal polynomial give them.
    fn roots(&self, h: &[Number], control: &Control) -> Result<Vec<Extension>> {
        let theta = self.reduced(vec![RBig::ZERO, RBig::ONE]);
        match h {
            [] | [_] => return Ok(Vec::new()),
            [constant, _] => {
                let root = constant.iter().map(|c| -c).collect();
                return Ok(vec![Extension { field: self.clone(), root, generator: theta }]);
            }
            _ => {}
        }
        let (one, rank) = (vec![RBig::ONE], (h.len() - 1) * self.degree());
        for k in 0_u32.. {
            let element = [self.times(&theta, &[k.into()]), one.clone()];
            let mut columns = vec![vec![one.clone()]];
            for power in 0..rank {
                let next = self.product(&columns[power], &element, control)?;
                columns.push(self.divide(next, h, control)?.1);
            }
            columns.extend([vec![theta.clone()], vec![Number::new(), one.clone()]]);
            let entry = |row: usize, column: usize| {
                columns[column].get(row / self.degree())?.get(row % self.degree())
            };
            let Some([top, generator, root]) = solve(rank, entry, control)? else { continue };
            let minimal: Vec<_> = top.iter().map(|c| -c).chain([RBig::ONE]).collect();
            let extension = |(factor, _): &(Univariate, u32)| {
                let field = Self::new(factor);
                let [root, generator] = [&root, &generator].map(|own| field.reduced(own.clone()));
                Extension { field, root, generator }
            };
            let factors = Univariate::new(cleared(&minimal).0).factors(control)?;
            return Ok(factors.iter().map(extension).collect());
        }
        Err(Error::ExponentOverflow)
    }

    /// It is monic.
    fn gcd_with_derivative(&self, h: &[Number], control: &Control) -> Result<Vec<Number>> {
        let derivative = h.iter().enumerate().skip(1).map(|(k, c)| self.times(c, &[k.into()]));
        let (mut a, mut b) = (self.monic(h, control)?, derivative.collect::<Vec<_>>());
        while !b.is_empty() {
            let divisor = self.monic(&b, control)?;
            (b, a) = (self.divide(a, &divisor, control)?.1, divisor);
        }
        Ok(a)
    }

    fn monic(&self, h: &[Number], control: &Control) -> Result<Vec<Number>> {
        let mut columns = vec![h[h.len() - 1].clone()];
        for power in 1..self.degree() {
            columns.push(self.times(&columns[power - 1], &[RBig::ZERO, RBig::ONE]));
        }
        columns.push(vec![RBig::ONE]);
        let [inverse] = solve(self.degree(), |row, column| columns[column].get(row), control)?
            .ok_or_else(|| Error::CheckFailed("a number has no inverse".into()))?;
        self.product(h, &[inverse], control)
    }

    /// The quotient and the remainder, for a monic divisor.
    fn divide(
        &self,
        mut rest: Vec<Number>,
        divisor: &[Number],
        control: &Control,
    ) -> Result<(Vec<Number>, Vec<Number>)> {
        let mut quotient = vec![Number::new(); (rest.len() + 1).saturating_sub(divisor.len())];
        while let Some(shift) = rest.len().checked_sub(divisor.len()) {
            control.spend(self.work() * divisor.len())?;
            quotient[shift] = rest[rest.len() - 1].clone();
            let factor: Number = quotient[shift].iter().map(|c| -c).collect();
            for (entry, other) in rest[shift..].iter_mut().zip(divisor) {
                add_number(entry, &self.times(&factor, other));
            }
            while rest.pop_if(|last| last.is_empty()).is_some() {}
        }
        Ok((quotient, rest))
    }
}

/// The values times their least common denominator, and that denominator.
pub fn cleared(values: &[RBig]) -> (Vec<Int>, Int) {
    let denominators: Vec<Int> = values.iter().map(|c| c.denominator().clone().into()).collect();
    let common = lcm(&denominators);
    let scaled = values.iter().zip(&denominators).map(|(c, own)| c.numerator() * (&common / own));
    (scaled.collect(), common)
}

/// The last N columns of a matrix in terms of the first `rank`; `None` if those are dependent. It has
/// `rank` rows, and entries that are left out are 0.
fn solve<'a, const N: usize>(
    rank: usize,
    entry: impl Fn(usize, usize) -> Option<&'a RBig>,
    control: &Control,
) -> Result<Option<[Vec<RBig>; N]>> {
    let mut span = Span::default();
    for row in 0..rank {
        control.spend(100 * rank * rank)?;
        let entries = (0..rank + N).map(|column| entry(row, column).cloned().unwrap_or_default());
        span.insert(cleared(&entries.collect::<Vec<_>>()).0);
    }
    if !span.pivots().eq(0..rank) {
        return Ok(None);
    }
    let relations = span.kernel(rank + N);
    Ok(Some(std::array::from_fn(|k| {
        let scale = RBig::from(-&relations[k][rank + k]);
        relations[k][..rank].iter().map(|c| RBig::from(c.clone()) / &scale).collect()
    })))
}
