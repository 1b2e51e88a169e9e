//! M = D\[s\]/(Ann F^s + (f₁⋯f_r)), in the variables u = s₁ and σⱼ = sⱼ − s₁.
//!
//! The ideal holds a product of linear forms whose slopes are not negative (Sabbah, Gyoja), and so a
//! polynomial that is monic in u. The σ's are thus like coefficients, and the term order makes them
//! cheapest. No proof rests on this. The basis is proved as [for one f](crate::dmodule::Ideal), where it
//! is also shown that M has no torsion for the annihilator's prime.

use crate::algebra::Int;
use crate::basis::GlobalBasis;
use crate::commutative::{Factor, IntegerPolynomial};
use crate::control::{Control, Watch};
use crate::dmodule::{PlannedBasis, QuotientModule, TupleAnnihilator};
use crate::error::Result;
use crate::kernel::{Criterion, Domain, Poly, Prime, Terms, Variables, Wins, one};

pub struct Differences {
    /// u is the first central variable, and the σ's follow.
    pub basis: GlobalBasis,
    pub prime: Prime,
    /// The basis modulo the prime.
    pub image: Vec<Terms<u32>>,
}

/// A product of polynomials, as an element of M.
#[derive(Clone, Default)]
pub struct Element {
    /// Those in the s's.
    pub factors: Vec<Factor>,
    /// Those in the x's.
    pub units: Vec<Terms<Int>>,
}

impl Element {
    pub fn times(&self, factors: &[Factor]) -> Self {
        Self { factors: [&self.factors, factors].concat(), units: self.units.clone() }
    }
}

impl Differences {
    pub fn new(annihilator: &TupleAnnihilator, watch: Watch) -> Result<Self> {
        let TupleAnnihilator { order, prime, fills_rees_ideal, .. } = annihilator;
        let variables = order.variables();
        let fewer_differences =
            Criterion::degree_in(variables.s() + 1..variables.count(), Wins::Less);
        let criteria = vec![variables.by_order(), fewer_differences];
        let ring = order.refining(order.grading().to_vec(), criteria);
        let rewritten = |terms| {
            let operator = IntegerPolynomial::from_terms(variables.count(), terms);
            Ok(sheared(operator, variables.s(), 1, watch.control)?.to_terms())
        };
        let generators = annihilator.with_product().into_iter().map(rewritten);
        let generators = generators.collect::<Result<_>>()?;
        // The symbols of D[s]·F^s form a domain, so dividing out the product brings only its multiples.
        let planned = PlannedBasis::new(ring, *prime, generators, *fills_rees_ideal, watch)?;
        Ok(Self {
            basis: planned.over_q(watch)?,
            prime: *prime,
            image: planned.image(watch)?.to_vec(),
        })
    }

    pub fn variables(&self) -> Variables {
        self.basis.ring.variables()
    }

    pub fn parameters(&self) -> usize {
        self.variables().central().len()
    }

    /// Whether no leading monomial has a σ. Normal forms are then linear over Q\[σ\], and the basis stays one
    /// for any values of the σ's.
    pub fn is_free(&self) -> bool {
        let differences = self.variables().s() + 1..self.variables().count();
        self.image.iter().all(|g| g[0].exponents[differences.clone()].iter().all(|&k| k == 0))
    }

    /// A polynomial in the s's, as an operator in u and the σ's.
    pub fn operator(&self, b: &IntegerPolynomial, control: &Control) -> Result<Terms<Int>> {
        Ok(as_operator(&sheared(b.clone(), 0, 1, control)?, self.variables()))
    }

    /// The way back.
    pub fn polynomial(&self, operator: Terms<Int>, control: &Control) -> Result<IntegerPolynomial> {
        let central = self.variables().central();
        let b = IntegerPolynomial::from_terms(central.end, operator);
        sheared(b.mapped(central.len(), |e| e[central.clone()].to_vec()), 0, -1, control)
    }

    pub fn normal_form<D: Domain>(
        &self,
        vectors: &mut QuotientModule<D>,
        element: &Element,
    ) -> Result<Poly<D::Coefficient>> {
        let domain = vectors.workspace.domain;
        let mut vector = vectors.import(&domain.images(&one()))?;
        for unit in &element.units {
            vector = vectors.times_polynomial(&domain.images(unit), &vector)?;
        }
        self.times(vectors, &element.factors, vector)
    }

    /// The vector times a product of polynomials in the s's.
    pub fn times<D: Domain>(
        &self,
        vectors: &mut QuotientModule<D>,
        factors: &[Factor],
        mut vector: Poly<D::Coefficient>,
    ) -> Result<Poly<D::Coefficient>> {
        for Factor { polynomial, multiplicity } in factors {
            let factor = self.operator(polynomial, vectors.workspace.control)?;
            let factor = vectors.workspace.domain.images(&factor);
            for _ in 0..*multiplicity {
                vector = vectors.times_polynomial(&factor, &vector)?;
            }
        }
        Ok(vector)
    }
}

/// A polynomial in the central variables alone, as an element of their ring of operators.
pub fn as_operator(b: &IntegerPolynomial, variables: Variables) -> Terms<Int> {
    b.mapped(variables.count(), |exponents| [&vec![0; variables.s()], exponents].concat())
        .to_terms()
}

/// Adds `sign` times the variable `first` to each later one.
fn sheared(
    mut polynomial: IntegerPolynomial,
    first: usize,
    sign: i32,
    control: &Control,
) -> Result<IntegerPolynomial> {
    let count = polynomial.dimension();
    let (one, offset) =
        (IntegerPolynomial::constant(count, 1), IntegerPolynomial::variable(count, first));
    for later in first + 1..count {
        let sum = IntegerPolynomial::variable(count, later).plus(offset.scaled(&sign.into()));
        polynomial = polynomial.substituted(later, &sum, &one, control)?;
    }
    Ok(polynomial)
}
