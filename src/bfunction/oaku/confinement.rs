//! Roots that live on one point or one line, which need no elimination.
//!
//! Let b be the global b(s)/(s + 1). A root α has its full multiplicity on the support of the element
//! w = b/(s − α), which is not empty. If a power of xᵢ − cᵢ kills w, that support lies in xᵢ = cᵢ. If
//! this holds for every i, it is the point c. If it holds for all i but one, and no polynomial in
//! that coordinate kills w, it is a whole line through c.

use num_traits::Zero;

use crate::algebra::{Operator, Polynomial, Rational, Variable};
use crate::basis::map_in_parallel;
use crate::bfunction::{BFunction, Root};
use crate::control::Watch;
use crate::dmodule::{Module, QuotientModule};
use crate::error::{Error, Result};
use crate::kernel::{Echelon, Poly, Prime, Seed, to_terms};

/// Any power is sound; this times deg f is usually enough to kill what lives on the hyperplane.
const POWER_PER_DEGREE: u64 = 3;

/// Modules with more terms than this have their coordinates shared among threads.
const HEAVY_TERMS: usize = 1_000;

/// For each coordinate, a divisor of b that the local one divides wherever xᵢ ≠ cᵢ.
pub struct Confinement(Vec<BFunction>);

impl Confinement {
    pub fn new(
        centre: &[Rational],
        f: &Polynomial,
        module: &Module,
        b: &BFunction,
        watch: Watch,
    ) -> Result<Self> {
        if !is_singular(f, centre) {
            return Ok(Self(vec![b.clone(); centre.len()]));
        }
        let factors: Vec<_> = coordinates(centre).map(|coordinate| to_terms(&coordinate)).collect();
        let heavy = module.relations.iter().map(Vec::len).sum::<usize>() > HEAVY_TERMS;
        let divisor = |(): &mut (), i: usize| {
            module.divisor_at_power(b, &factors[i], POWER_PER_DEGREE * f.degree(), watch)
        };
        map_in_parallel(centre.len(), heavy, watch.control, || Ok(()), divisor).map(Self)
    }

    /// Whether the root occurs nowhere but at the centre.
    pub fn is_only_at_centre(&self, root: &Root) -> bool {
        self.0.iter().all(|divisor| divisor.multiplicity(&root.value) == 0)
    }

    /// The roots of b that are shown to have their full multiplicity at the centre.
    pub fn full_at_centre(
        &self,
        module: &Module,
        b: &BFunction,
        watch: Watch,
    ) -> Result<Vec<Root>> {
        let loose = |root: &Root| -> Vec<usize> {
            (0..self.0.len())
                .filter(|&i| self.0[i].multiplicity(&root.value) == root.multiplicity)
                .collect()
        };
        let mut full: Vec<Root> =
            b.roots().iter().filter(|root| loose(root).is_empty()).cloned().collect();
        let on_lines: Vec<Root> =
            b.roots().iter().filter(|root| loose(root).len() == 1).cloned().collect();
        if on_lines.is_empty() {
            return Ok(full);
        }
        // What no polynomial kills modulo a prime, none kills over Q.
        let prime = module.primes().next().ok_or_else(Error::no_lucky_prime)?;
        let mut vectors = module.modulo(prime, watch.control)?;
        let simple: Vec<_> =
            on_lines.iter().map(|root| Root { multiplicity: 1, ..root.clone() }).collect();
        for (root, w) in on_lines.iter().zip(vectors.components(b, &simple)?) {
            if is_free(w, loose(root)[0], module, &mut vectors)? {
                full.push(root.clone());
            }
        }
        Ok(full)
    }
}

pub fn is_singular(f: &Polynomial, point: &[Rational]) -> bool {
    f.value_at(point).is_zero()
        && (0..point.len()).all(|i| f.derivative(i).value_at(point).is_zero())
}

/// The xᵢ − centreᵢ.
pub fn coordinates(centre: &[Rational]) -> impl Iterator<Item = Operator> {
    centre.iter().enumerate().map(|(i, value)| {
        let mut coordinate = Operator::variable(centre.len(), Variable::X(i));
        coordinate -= &Operator::constant(centre.len(), value.clone());
        coordinate
    })
}

/// Whether no polynomial in x kills the vector. Its multiples either become dependent, or reach a
/// leading monomial that stays standard under all powers of x, for only finitely many do not.
fn is_free(
    mut vector: Poly<u32>,
    x: usize,
    module: &Module,
    vectors: &mut QuotientModule<Prime>,
) -> Result<bool> {
    let mut echelon = Echelon::default();
    while !vector.is_zero() {
        let lead = vectors.workspace.monomials.exponents(vector.lead());
        let divides_eventually =
            |other: &[u32]| other.iter().zip(&lead).enumerate().all(|(v, (a, b))| v == x || a <= b);
        if !module.relations.iter().any(|relation| divides_eventually(&relation[0].exponents)) {
            return Ok(true);
        }
        let raised = vectors.workspace.times_variable(x, &vector)?;
        echelon.insert(vector, &mut vectors.workspace);
        vector = vectors.reduce_with(Seed::Poly(&raised), &echelon)?;
    }
    Ok(false)
}
