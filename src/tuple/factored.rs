//! Ideals of Q\[s₁, …, s_r\] whose generators are kept as products.

use std::collections::BTreeMap;

use dashu_base::Gcd;

use crate::algebra::{BFunction, Int, Polynomial, from_big, to_rational};
use crate::commutative::{Factor, IntegerPolynomial, PolynomialIdeal, factorise, multiply_out};
use crate::control::{Control, Watch};
use crate::error::Result;

/// A polynomial by its factors; 1 if there are none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Product {
    /// Distinct, with coprime integer coefficients, and each with its multiplicity.
    pub factors: Vec<(Polynomial, u32)>,
}

/// The product of `common` times the ideal `rest`.
pub struct Factored {
    pub common: Vec<Factor>,
    pub rest: PolynomialIdeal,
}

impl Product {
    /// Equal factors are gathered, and parallel hyperplanes stand together.
    pub(super) fn new(mut factors: Vec<Factor>) -> Self {
        factors.sort_by_cached_key(|factor| place(&factor.polynomial));
        let gathered = factors.chunk_by(|a, b| a.polynomial == b.polynomial).map(|equal| {
            (equal[0].polynomial.to_polynomial(), equal.iter().map(|g| g.multiplicity).sum())
        });
        Self { factors: gathered.collect() }
    }

    /// The same up to a constant, in the form in which products are found.
    pub(crate) fn of(factors: Vec<(Polynomial, u32)>) -> Self {
        Self::new(Self { factors }.to_factors())
    }

    pub(super) fn to_factors(&self) -> Vec<Factor> {
        let factor = |(g, multiplicity): &(Polynomial, u32)| Factor {
            polynomial: IntegerPolynomial::of(g),
            multiplicity: *multiplicity,
        };
        self.factors.iter().map(factor).collect()
    }
}

impl Factored {
    pub(super) fn principal(parameters: usize, common: Vec<Factor>) -> Self {
        Self { common, rest: PolynomialIdeal::unit(parameters) }
    }

    pub(super) fn of_b_function(b: &BFunction) -> Self {
        let factors = b.roots().iter().map(|root| Factor {
            polynomial: hyperplane(&[from_big(root.value.denom())], -from_big(root.value.numer())),
            multiplicity: root.multiplicity,
        });
        Self::principal(1, factors.collect())
    }

    /// The ideal is not zero. The `likely` factors spare a factorisation.
    pub(super) fn of_ideal(
        ideal: &PolynomialIdeal,
        likely: &[Factor],
        watch: Watch,
    ) -> Result<Self> {
        let (mut basis, mut common) = (ideal.basis().to_vec(), Vec::new());
        for factor in likely {
            divide_out(&mut basis, &factor.polynomial, &mut common, watch.control)?;
        }
        for factor in factorise(&basis[0], watch.control)?.unwrap_or_default() {
            divide_out(&mut basis, &factor.polynomial, &mut common, watch.control)?;
        }
        let rest = PolynomialIdeal::from_basis(basis[0].dimension(), &basis, watch.control)?;
        Ok(Self { common, rest })
    }

    /// The ideal that the products generate, of which there is one at least.
    pub(super) fn of_products(r: usize, products: &[Product], watch: Watch) -> Result<Self> {
        let powers = |product: &Product| -> BTreeMap<_, _> {
            product.to_factors().into_iter().map(|g| (g.polynomial, g.multiplicity)).collect()
        };
        let lists: Vec<_> = products.iter().map(powers).collect();
        let shared =
            |g| lists.iter().map(|list| list.get(g).copied().unwrap_or(0)).min().unwrap_or(0);
        let factor = |g: &IntegerPolynomial, multiplicity| {
            (multiplicity > 0).then(|| Factor { polynomial: g.clone(), multiplicity })
        };
        let common: Vec<_> = lists[0].keys().filter_map(|g| factor(g, shared(g))).collect();
        let mut rest = Vec::new();
        for list in &lists {
            let own: Vec<_> = list.iter().filter_map(|(g, k)| factor(g, k - shared(g))).collect();
            let degree: usize =
                own.iter().map(|g| g.multiplicity as usize * g.polynomial.degree() as usize).sum();
            // About what multiplying out will take, in two variables.
            watch.control.spend(degree.saturating_pow(4).min(u32::MAX as usize))?;
            rest.push(multiply_out(r, &own, watch.control)?);
        }
        let rest = PolynomialIdeal::new(r, &rest, watch)?;
        let own = Self::of_ideal(&rest, &[], watch)?;
        Ok(Self { common: [common, own.common].concat(), rest: own.rest })
    }

    fn parameters(&self) -> usize {
        self.rest.basis()[0].dimension()
    }

    /// The product with an ideal whose variables are those in the `places`.
    pub(super) fn times(mut self, other: &Self, places: &[usize], watch: Watch) -> Result<Self> {
        let r = self.parameters();
        let moved = |g: &IntegerPolynomial| spread(g, places, r);
        let factors = other.common.iter();
        self.common.extend(factors.map(|g| Factor { polynomial: moved(&g.polynomial), ..*g }));
        if other.rest.basis()[0].degree() > 0 {
            let mut products = Vec::new();
            for g in other.rest.basis().iter().map(moved) {
                for h in self.rest.basis() {
                    products.push(g.times(h, watch.control)?);
                }
            }
            self.rest = PolynomialIdeal::new(r, &products, watch)?;
        }
        Ok(self)
    }

    pub(super) fn generators(&self, control: &Control) -> Result<Vec<Product>> {
        let generator = |g: &IntegerPolynomial| {
            let whole = || vec![Factor { polynomial: g.clone(), multiplicity: 1 }];
            let own = factorise(g, control)?.unwrap_or_else(whole);
            Ok(Product::new([&self.common[..], &own].concat()))
        };
        self.rest.basis().iter().map(generator).collect()
    }
}

/// g in `dimension` variables, of which its own are those in the `places`.
pub fn spread(g: &IntegerPolynomial, places: &[usize], dimension: usize) -> IntegerPolynomial {
    g.mapped(dimension, |exponents| {
        let mut moved = vec![0; dimension];
        places.iter().zip(exponents).for_each(|(&place, &exponent)| moved[place] = exponent);
        moved
    })
}

/// The primitive multiple of Σ slopes\[j\]·sⱼ + constant.
pub fn hyperplane(slopes: &[Int], constant: Int) -> IntegerPolynomial {
    let constant = IntegerPolynomial::constant(slopes.len(), constant);
    IntegerPolynomial::linear(slopes).plus(constant).primitive()
}

/// Moves the factor from the polynomials to `common`, as often as it divides them all.
fn divide_out(
    polynomials: &mut Vec<IntegerPolynomial>,
    factor: &IntegerPolynomial,
    common: &mut Vec<Factor>,
    control: &Control,
) -> Result<()> {
    let mut multiplicity = 0;
    loop {
        let quotients = polynomials.iter().map(|g| g.over(factor, control));
        let Some(quotients) = quotients.collect::<Result<Option<_>>>()? else { break };
        (*polynomials, multiplicity) = (quotients, multiplicity + 1);
    }
    common.extend((multiplicity > 0).then(|| Factor { polynomial: factor.clone(), multiplicity }));
    Ok(())
}

/// Sorts by degree, then by the variables that occur, the direction, and the distance from the origin.
fn place(factor: &IntegerPolynomial) -> impl Ord + use<> {
    let slopes = factor.linear_part();
    let occurring: Vec<_> = (0..slopes.len()).filter(|&j| !slopes[j].is_zero()).collect();
    let divisor = occurring.iter().map(|&j| slopes[j].clone()).reduce(|a, b| a.gcd(b).into());
    let divisor = divisor.unwrap_or(Int::ONE);
    let direction: Vec<Int> = slopes.iter().map(|slope| slope / &divisor).collect();
    let distance = to_rational(&factor.coefficient(&vec![0; slopes.len()]), &divisor);
    (factor.degree(), occurring.len(), occurring, direction, distance, factor.clone())
}
