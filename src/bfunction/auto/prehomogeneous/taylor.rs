//! Taylor series at one point, cut to the monomials that one differential operator can see.

use std::collections::BTreeMap;

use crate::commutative::{Factor, IntegerPolynomial};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Exponents, Int};

/// A coefficient for each monomial of its [`Jets`]. The first is the value at the point.
pub type Jet = Vec<Int>;

pub struct Jets {
    /// The divisors of the operator's monomials, with their places.
    places: BTreeMap<Exponents, usize>,
    /// For each monomial, the places of all pairs whose product it is.
    splittings: Vec<Vec<(usize, usize)>>,
    of_factors: Vec<Jet>,
}

impl Jets {
    pub fn new(
        operator: &IntegerPolynomial,
        factors: &[Factor],
        point: &[Int],
        control: &Control,
    ) -> Result<Self> {
        let all = operator.terms().flat_map(|term| divisors(term.0));
        let mut places: BTreeMap<_, _> = all.map(|monomial| (monomial, 0)).collect();
        places.values_mut().zip(0..).for_each(|(place, index)| *place = index);
        let (mut splittings, mut of_factors) = (Vec::new(), vec![Jet::new(); factors.len()]);
        for monomial in places.keys() {
            control.check()?;
            // Divisors come in lexicographic order, so their cofactors come in reverse.
            let own: Vec<usize> = divisors(monomial).iter().map(|part| places[part]).collect();
            splittings.push(own.iter().copied().zip(own.iter().copied().rev()).collect());
            for (jet, factor) in of_factors.iter_mut().zip(factors) {
                jet.push(taylor_coefficient(&factor.polynomial, monomial, point));
            }
        }
        Ok(Self { places, splittings, of_factors })
    }

    /// The product of the factors, with these exponents.
    pub fn product(&self, exponents: &[u32], control: &Control) -> Result<Jet> {
        let mut one = vec![Int::ZERO; self.places.len()];
        one[0] = Int::ONE;
        let factors = self.of_factors.iter().zip(exponents);
        let mut factors =
            factors.flat_map(|(jet, &count)| std::iter::repeat_n(jet, count as usize));
        factors.try_fold(one, |product, jet| self.times(&product, jet, control))
    }

    pub fn times(&self, a: &Jet, b: &Jet, control: &Control) -> Result<Jet> {
        let coefficient = |pairs: &Vec<(usize, usize)>| {
            control.check()?;
            Ok(pairs.iter().map(|&(i, j)| &a[i] * &b[j]).sum())
        };
        self.splittings.iter().map(coefficient).collect()
    }

    /// The value at the point of the operator, with ∂'s for its variables, applied to the series.
    pub fn apply(&self, operator: &IntegerPolynomial, jet: &Jet) -> Int {
        let term = |(monomial, coefficient): (&Exponents, &Int)| {
            let factorials: Int = monomial.iter().flat_map(|&e| 1..=e).map(Int::from).product();
            coefficient * factorials * &jet[self.places[monomial]]
        };
        operator.terms().map(term).sum()
    }
}

/// In lexicographic order.
fn divisors(monomial: &[u32]) -> Vec<Exponents> {
    monomial.iter().fold(vec![Vec::new()], |starts, &highest| {
        let extend = |start: Exponents| (0..=highest).map(move |e| [&start[..], &[e]].concat());
        starts.into_iter().flat_map(extend).collect()
    })
}

fn taylor_coefficient(f: &IntegerPolynomial, monomial: &[u32], point: &[Int]) -> Int {
    let term = |(exponents, coefficient): (&Exponents, &Int)| {
        let mut value = coefficient.clone();
        for ((&power, &taken), x) in exponents.iter().zip(monomial).zip(point) {
            value *= x.pow((power - taken) as usize);
            value = (0..taken).fold(value, |value, k| value * (power - k) / (k + 1));
        }
        value
    };
    f.terms().filter(|term| term.0.iter().zip(monomial).all(|(a, b)| a >= b)).map(term).sum()
}
