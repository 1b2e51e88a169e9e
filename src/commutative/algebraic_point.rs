//! Points with algebraic coordinates, each with its conjugates: the maximal ideals of Q\[x\].

use super::points::{Orbit, Powers, is_finite, separated};
use super::variety::degrevlex;
use super::{IntegerPolynomial, Univariate};
use crate::algebra::{Polynomial, Rational};
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::{
    Criterion, Domain, Fate, Int, Integers, Ring, Seed, Terms, Wins, Workspace, to_terms,
};

pub struct AlgebraicPoint {
    pub orbit: Orbit,
    /// The reduced basis of the ideal for degrevlex, so equal points have equal ones.
    pub equations: Vec<Polynomial>,
    ideal: GlobalBasis,
}

impl AlgebraicPoint {
    /// The zeros of the equations, rational ones first; `None` if they are infinitely many. Any
    /// variables after the first `n` are projected away.
    pub fn all(n: usize, equations: &[Polynomial], watch: Watch) -> Result<Option<Vec<Self>>> {
        let dimension = equations.iter().map(|g| g.dimension()).max().unwrap_or(n);
        let nonzero = equations.iter().filter(|g| !g.is_zero());
        let mut equations: Vec<_> = nonzero.map(|g| IntegerPolynomial::of(g).to_terms()).collect();
        if dimension > n {
            let others =
                Criterion::Degree((0..dimension).map(|i| u32::from(i >= n)).collect(), Wins::More);
            let basis =
                GlobalBasis::new(Ring::graded(vec![1; dimension], [others]), &equations, watch)?;
            let is_free = |element: &Terms<Int>| element[0].exponents[n..].iter().all(|&e| e == 0);
            let free = basis.elements.into_iter().filter(is_free);
            equations = free.map(|g| IntegerPolynomial::from_terms(n, g).to_terms()).collect();
        }
        Self::among(n, &equations, watch)
    }

    pub(super) fn among(
        n: usize,
        equations: &[Terms<Int>],
        watch: Watch,
    ) -> Result<Option<Vec<Self>>> {
        let basis = graded_basis(n, equations, watch)?;
        if !is_finite(&basis, n) {
            return Ok(None);
        }
        let mut points = Vec::new();
        if basis.iter().all(|element| element[0].exponents.iter().any(|&e| e > 0)) {
            split(n, basis, 0, &mut points, watch)?;
        }
        points.sort_by_cached_key(|point| (point.count(), point.rational()));
        Ok(Some(points))
    }

    /// With its conjugates.
    pub fn count(&self) -> usize {
        self.orbit.minimal_polynomial.degree()
    }

    pub fn rational(&self) -> Option<Vec<Rational>> {
        self.orbit.rational_point()
    }

    /// Whether all the polynomials vanish here.
    pub fn satisfies(&self, equations: &[Polynomial], control: &Control) -> Result<bool> {
        self.is_zero_of(&equations.iter().map(|g| to_terms(g)).collect::<Vec<_>>(), control)
    }

    pub fn is_zero_of(&self, equations: &[Terms<Int>], control: &Control) -> Result<bool> {
        self.ideal.contains(equations, control)
    }

    /// Whether g = 0 is singular here.
    pub fn is_singular_on(&self, g: &IntegerPolynomial, control: &Control) -> Result<bool> {
        let partials = (0..g.dimension()).map(|i| g.derivative(i).to_terms());
        self.is_zero_of(&partials.chain([g.to_terms()]).collect::<Vec<_>>(), control)
    }

    fn new(n: usize, orbit: Orbit, generators: &[Terms<Int>], watch: Watch) -> Result<Self> {
        let ideal = GlobalBasis::new(degrevlex(n), generators, watch)?;
        let mut workspace = Workspace::new(ideal.ring.clone(), Integers, watch.control);
        let mut divisors = workspace.store_terms(&ideal.elements)?;
        let mut equations = Vec::new();
        for element in &ideal.elements {
            let poly = workspace.import(element)?;
            let reduced = workspace.reduce(Seed::Poly(&poly), |monomials, id| {
                if id == poly.lead() { Fate::Keep } else { divisors.fate(monomials, id) }
            })?;
            let terms = Integers.normalised(workspace.export(&reduced));
            equations.push(IntegerPolynomial::from_terms(n, terms).to_polynomial());
        }
        // For people, x comes before y.
        equations.sort_by(|a, b| {
            a.degree()
                .cmp(&b.degree())
                .then_with(|| b.terms().next_back().cmp(&a.terms().next_back()))
        });
        Ok(Self { orbit, equations, ideal })
    }
}

fn graded_basis(n: usize, equations: &[Terms<Int>], watch: Watch) -> Result<Vec<Terms<Int>>> {
    Ok(GlobalBasis::new(Ring::graded(vec![1; n], []), equations, watch)?.elements)
}

/// Parts a finite set by the irreducible polynomials of each coordinate from `variable` on. With
/// one such polynomial for each, the ideal is radical (Seidenberg).
fn split(
    n: usize,
    basis: Vec<Terms<Int>>,
    variable: usize,
    points: &mut Vec<AlgebraicPoint>,
    watch: Watch,
) -> Result<()> {
    watch.report(points.len(), 0)?;
    let control = watch.control;
    if variable == n {
        let (form, orbits) = separated(n, &basis, control)?;
        let is_only = orbits.len() == 1;
        for orbit in orbits {
            let mut generators = basis.clone();
            if !is_only {
                generators.push(composed(&orbit.minimal_polynomial, &form, control)?.to_terms());
            }
            points.push(AlgebraicPoint::new(n, orbit, &generators, watch)?);
        }
        return Ok(());
    }
    let coordinate = IntegerPolynomial::variable(n, variable);
    let minimal = Powers::new(&basis, &coordinate, control)?.minimal_polynomial()?;
    for factor in distinct_factors(&minimal, control)? {
        let part = match factor.degree() == minimal.degree() {
            true => basis.clone(),
            false => graded_basis(
                n,
                &[&basis[..], &[factor.in_variable(n, variable).to_terms()]].concat(),
                watch,
            )?,
        };
        split(n, part, variable + 1, points, watch)?;
    }
    Ok(())
}

/// A high power of the variable is common, and would be slow to divide out.
pub(super) fn distinct_factors(g: &Univariate, control: &Control) -> Result<Vec<Univariate>> {
    let order = g.coefficients().iter().take_while(|c| c.is_zero()).count();
    let lowered = Univariate::new(g.coefficients()[order.saturating_sub(1)..].to_vec());
    Ok(lowered.factors(control)?.into_iter().map(|factor| factor.0).collect())
}

fn composed(
    outer: &Univariate,
    inner: &IntegerPolynomial,
    control: &Control,
) -> Result<IntegerPolynomial> {
    let constant = |c: &Int| IntegerPolynomial::constant(inner.dimension(), c.clone());
    let mut value = constant(&Int::ZERO);
    for coefficient in outer.coefficients().iter().rev() {
        value = inner.times(&value, control)?.plus(constant(coefficient));
    }
    Ok(value)
}
