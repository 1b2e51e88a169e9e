//! Polynomials in one variable over the integers, and their factors by Zassenhaus's method.

use dashu_base::{BitTest, DivRem, RemEuclid};

use super::IntegerPolynomial;
use super::residues::{Dense, Residues, trimmed};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Int, Integers, Prime};

/// With more modular factors than this, other primes are tried for fewer.
const FEW_FACTORS: usize = 10;
const PRIMES_COMPARED: usize = 5;

/// Constant term first, with no leading zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Univariate(Vec<Int>);

impl Univariate {
    pub fn new(mut coefficients: Vec<Int>) -> Self {
        while coefficients.pop_if(|c| c.is_zero()).is_some() {}
        Self(coefficients)
    }

    /// From powers with their coefficients, each power once.
    pub fn from_terms(terms: impl IntoIterator<Item = (u32, Int)>) -> Self {
        let mut coefficients = Vec::new();
        for (power, coefficient) in terms {
            coefficients.resize(coefficients.len().max(power as usize + 1), Int::ZERO);
            coefficients[power as usize] = coefficient;
        }
        Self::new(coefficients)
    }

    /// As a polynomial in one of `dimension` variables.
    pub fn in_variable(&self, dimension: usize, variable: usize) -> IntegerPolynomial {
        let power = |k: u32| [vec![0; variable], vec![k]].concat();
        IntegerPolynomial::new(dimension, (0..).map(power).zip(self.0.iter().cloned()))
    }

    /// The remainder of an integer multiple by the divisor, and that integer.
    pub fn remainder(&self, divisor: &Self) -> (Self, Int) {
        let (mut rest, mut scale) = (self.clone(), Int::ONE);
        while let Some(excess) = rest.0.len().checked_sub(divisor.0.len()) {
            let raised = Self([vec![Int::ZERO; excess], divisor.0.clone()].concat());
            let scaled = Self(rest.0.iter().map(|c| c * divisor.lead()).collect());
            rest = scaled.plus_multiple(&raised, &-rest.lead());
            scale *= divisor.lead();
        }
        (rest, scale)
    }

    pub fn coefficients(&self) -> &[Int] {
        &self.0
    }

    /// 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn modulo(&self, prime: Prime) -> Dense {
        trimmed(self.0.iter().map(|c| prime.image(c)).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![Int::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            product[i..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Self::new(product)
    }

    /// Adds `factor · other`.
    pub fn plus_multiple(mut self, other: &Self, factor: &Int) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), Int::ZERO);
        self.0.iter_mut().zip(&other.0).for_each(|(sum, c)| *sum += c * factor);
        Self::new(self.0)
    }

    /// The irreducible factors over Q with their multiplicities, lowest degree first. Each is
    /// primitive, with a positive leading coefficient.
    pub fn factors(&self, control: &Control) -> Result<Vec<(Self, u32)>> {
        let mut rest = self.clone().primitive();
        let mut factors = Vec::new();
        for factor in rest.radical(control)?.distinct_factors(control)? {
            let mut multiplicity = 0;
            while let Some(quotient) = rest.over(&factor) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            factors.push((factor, multiplicity));
        }
        factors.sort_by_key(|factor| factor.0.degree());
        Ok(factors)
    }

    /// Whether this is a constant times a primitive polynomial with a positive leading coefficient.
    pub fn is_proportional_to(&self, primitive: &Self) -> bool {
        self.clone().primitive() == *primitive
    }

    fn lead(&self) -> &Int {
        &self.0[self.degree()]
    }

    fn primitive(mut self) -> Self {
        self.0.reverse();
        Integers.normalise_sparse(&mut self.0);
        self.0.reverse();
        self
    }

    /// The quotient, if the division is exact over the integers.
    fn over(&self, divisor: &Self) -> Option<Self> {
        let mut rest = self.0.clone();
        let mut quotient = vec![Int::ZERO; rest.len().checked_sub(divisor.degree())?];
        for k in (0..quotient.len()).rev() {
            let (factor, remainder) = (&rest[k + divisor.degree()]).div_rem(divisor.lead());
            remainder.is_zero().then_some(())?;
            rest[k..].iter_mut().zip(&divisor.0).for_each(|(entry, c)| *entry -= c * &factor);
            quotient[k] = factor;
        }
        rest.iter().all(Int::is_zero).then_some(Self(quotient))
    }

    /// The product of the distinct factors of a primitive polynomial.
    fn radical(&self, control: &Control) -> Result<Self> {
        if self.degree() < 2 || self.images(control).next().transpose()?.flatten().is_some() {
            return Ok(self.clone());
        }
        let slope = self.0.iter().zip(0_usize..).skip(1).map(|(c, k)| c * k);
        let (mut a, mut b) = (self.clone(), Self::new(slope.collect()).primitive());
        while !b.0.is_empty() {
            control.check()?;
            let remainder = a.remainder(&b).0.primitive();
            (a, b) = (b, remainder);
        }
        Ok(self.over(&a).expect("a primitive divisor over Q is one over the integers"))
    }

    /// For each prime that keeps the degree, the monic image if it has no repeated factor.
    fn images<'a>(
        &'a self,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Option<(Residues<'a>, Dense)>>> {
        Prime::avoiding([self.lead()]).map(move |prime| {
            let residues = Residues { prime, control };
            let image = residues.monic(self.modulo(prime));
            Ok((residues.radical(&image)? == image).then_some((residues, image)))
        })
    }

    fn distinct_factors(self, control: &Control) -> Result<Vec<Self>> {
        if self.degree() < 2 {
            return Ok(Vec::from_iter((self.degree() == 1).then_some(self)));
        }
        let mut best: Option<(Prime, Vec<Dense>)> = None;
        for image in self.images(control).filter_map(Result::transpose).take(PRIMES_COMPARED) {
            let (residues, image) = image?;
            let factors = residues.factors(image)?;
            let count = factors.len();
            if best.as_ref().is_none_or(|best| count < best.1.len()) {
                best = Some((residues.prime, factors));
            }
            if count <= FEW_FACTORS {
                break;
            }
        }
        let (prime, factors) = best.ok_or_else(Error::no_lucky_prime)?;
        if factors.len() == 1 {
            return Ok(vec![self]);
        }
        let (modulus, lifted) = self.lifted(&factors, Residues { prime, control })?;
        self.recombined(lifted, &modulus, control)
    }

    /// Hensel's lemma: the monic factors modulo a power of the prime that is more than twice any
    /// coefficient of a factor times the leading coefficient (Mignotte's bound).
    fn lifted(&self, factors: &[Dense], residues: Residues) -> Result<(Int, Vec<Self>)> {
        let prime = residues.prime;
        let longest = self.0.iter().map(BitTest::bit_len).max().unwrap_or(0);
        let bits = self.lead().bit_len() + longest + 2 * self.0.len();
        let image = self.modulo(prime);
        let inverse = |factor: &Dense| residues.inverse(&residues.divide(&image, factor).0, factor);
        let inverses: Vec<_> = factors.iter().filter_map(inverse).collect();

        let as_integers = |dense: &Dense| Self(dense.iter().map(|&c| c.into()).collect());
        let mut lifted: Vec<_> = factors.iter().map(as_integers).collect();
        let mut modulus = Int::from(prime.modulus());
        while modulus.bit_len() <= bits {
            residues.control.spend(self.product_work(&modulus))?;
            let next = &modulus * prime.modulus();
            let defect = self.clone().plus_multiple(&self.product(&lifted, &next), &Int::NEG_ONE);
            let defect = Self(defect.0.iter().map(|c| c / &modulus).collect()).modulo(prime);
            for ((lifted, factor), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
                let correction = residues.divide(&residues.product(&defect, inverse), factor).1;
                *lifted = lifted.clone().plus_multiple(&as_integers(&correction), &modulus);
            }
            modulus = next;
        }
        Ok((modulus, lifted))
    }

    /// The leading coefficient times the factors, with residues of least absolute value.
    fn product<'a>(&self, factors: impl IntoIterator<Item = &'a Self>, modulus: &Int) -> Self {
        let half: Int = modulus / 2;
        let centred = |c: Int| Int::from((c + &half).rem_euclid(modulus)) - &half;
        factors.into_iter().fold(Self(vec![self.lead().clone()]), |product, factor| {
            Self::new(product.times(factor).0.into_iter().map(centred).collect())
        })
    }

    /// In word operations, for the budgets.
    fn product_work(&self, modulus: &Int) -> usize {
        self.0.len().pow(2) * (8 + modulus.bit_len() / 64).pow(2) / 8
    }

    /// Tries ever larger subsets of the modular factors.
    fn recombined(
        mut self,
        mut lifted: Vec<Self>,
        modulus: &Int,
        control: &Control,
    ) -> Result<Vec<Self>> {
        let mut factors = Vec::new();
        let mut subset = vec![0];
        while 2 * subset.len() <= lifted.len() {
            control.spend(self.product_work(modulus))?;
            let candidate = self.product(subset.iter().map(|&i| &lifted[i]), modulus).primitive();
            if let Some(quotient) = self.over(&candidate) {
                subset.iter().rev().for_each(|&i| drop(lifted.remove(i)));
                subset = (0..subset.len()).collect();
                factors.push(candidate);
                self = quotient;
            } else {
                advance(&mut subset, lifted.len());
            }
        }
        factors.push(self);
        Ok(factors)
    }
}

/// The next subset of 0..count of the same size, or else the first that is larger.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&k| subset[k] + size - k < count) {
        Some(k) => {
            let start = subset[k] + 1;
            subset.splice(k.., start..start + size - k);
        }
        None => *subset = (0..=size).collect(),
    }
}
