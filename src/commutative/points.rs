//! The singular points of a hypersurface, where they are finitely many, by Galois orbit.

use super::{IntegerPolynomial, Residues, Univariate};
use crate::algebra::{Rational, to_rational};
use crate::basis::{GlobalBasis, groebner_basis};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{
    Criterion, Divisors, Domain, Echelon, Exponents, Int, Integers, Monomials, Poly, Prime, Ring,
    Seed, Term, Terms, Wins, Workspace,
};

/// The parts that hold a polynomial in θ, and the multiple of a coordinate.
const IN_THETA: u32 = 1;
const MULTIPLE: u32 = 2;

/// One point for each root θ of an irreducible polynomial.
pub struct Orbit {
    pub minimal_polynomial: Univariate,
    /// Each coordinate is a polynomial in θ over a denominator.
    pub(super) coordinates: Vec<(Univariate, Int)>,
}

/// The points of f = 0 at which all partials vanish; `None` if they seem to be infinitely many.
pub fn singular_points(f: &IntegerPolynomial, watch: Watch) -> Result<Option<Vec<Orbit>>> {
    let n = f.dimension();
    let partials = (0..n).map(|i| f.derivative(i).to_terms());
    let radical = finite_radical(n, partials.chain([f.to_terms()]).collect(), watch)?;
    radical.map(|basis| Ok(separated(n, &basis, watch.control)?.1)).transpose()
}

/// A basis of the radical, for the plain graded order; `None` if the zeros seem to be infinitely many.
pub(super) fn finite_radical(
    n: usize,
    mut equations: Vec<Terms<Int>>,
    watch: Watch,
) -> Result<Option<Vec<Terms<Int>>>> {
    let (ring, control) = (Ring::graded(vec![1; n], []), watch.control);
    let prime = Prime::all().next().ok_or_else(Error::no_lucky_prime)?;
    let image = groebner_basis(&ring, prime, &prime.all_images(&equations), &[], watch)?;
    if !is_finite(&image.elements, n) {
        return Ok(None);
    }
    equations = GlobalBasis::new(ring.clone(), &equations, watch)?.elements;
    if !is_finite(&equations, n) {
        return Ok(None);
    }
    // With a polynomial free of repeated factors in each coordinate, the ideal is radical.
    for i in 0..n {
        let mut powers = Powers::new(&equations, &IntegerPolynomial::variable(n, i), control)?;
        let factors = powers.minimal_polynomial()?.factors(control)?;
        let one = Univariate::new(vec![Int::ONE]);
        let radical = factors.iter().fold(one, |product, factor| product.times(&factor.0));
        equations.push(radical.in_variable(n, i).to_terms());
        equations = GlobalBasis::new(ring.clone(), &equations, watch)?.elements;
    }
    Ok(Some(equations))
}

/// A linear form θ that separates the zeros of a radical ideal, and their orbits. The basis is for
/// the plain graded order.
pub(super) fn separated(
    n: usize,
    basis: &[Terms<Int>],
    control: &Control,
) -> Result<(IntegerPolynomial, Vec<Orbit>)> {
    // Of the forms Σ kⁱ·xᵢ, all but finitely many separate the points.
    for k in 0_u32.. {
        let weights: Vec<_> = (0..n).map(|i| Int::from(k).pow(i)).collect();
        let form = IntegerPolynomial::linear(&weights);
        let mut powers = Powers::new(basis, &form, control)?;
        let minimal = powers.minimal_polynomial()?;
        let coordinates =
            (0..n).map(|i| powers.coordinate(i)).collect::<Result<Option<Vec<_>>>>()?;
        if let Some(coordinates) = coordinates {
            let orbit = |(factor, _)| Orbit::new(factor, &coordinates);
            return Ok((form, minimal.factors(control)?.into_iter().map(orbit).collect()));
        }
    }
    Err(Error::ExponentOverflow)
}

/// Whether a power of each variable leads some element.
pub(super) fn is_finite<C>(basis: &[Terms<C>], n: usize) -> bool {
    let is_power = |lead: &Exponents, i: usize| lead.iter().sum::<u32>() == lead[i];
    (0..n).all(|i| basis.iter().any(|element| is_power(&element[0].exponents, i)))
}

impl Orbit {
    fn new(minimal_polynomial: Univariate, coordinates: &[(Univariate, Int)]) -> Self {
        let reduced = |(numerator, denominator): &(Univariate, Int)| {
            let (remainder, scale) = numerator.remainder(&minimal_polynomial);
            let mut entries = [&[denominator * scale], remainder.coefficients()].concat();
            Integers.normalise_sparse(&mut entries);
            (Univariate::new(entries.split_off(1)), entries.remove(0))
        };
        Self { coordinates: coordinates.iter().map(reduced).collect(), minimal_polynomial }
    }

    /// Each is a polynomial in θ over a denominator.
    pub fn coordinates(&self) -> &[(Univariate, Int)] {
        &self.coordinates
    }

    /// The point, if it is the only one.
    pub fn rational_point(&self) -> Option<Vec<Rational>> {
        let value = |(numerator, denominator): &(Univariate, Int)| {
            to_rational(numerator.coefficients().first().unwrap_or(&Int::ZERO), denominator)
        };
        (self.minimal_polynomial.degree() == 1)
            .then(|| self.coordinates.iter().map(value).collect())
    }

    /// f about the point, with its coordinates scaled, and with θ as one more variable.
    pub fn centre(&self, f: &IntegerPolynomial, control: &Control) -> Result<IntegerPolynomial> {
        let n = f.dimension();
        let mut centred = f.mapped(n + 1, <[u32]>::to_vec);
        for (i, (numerator, denominator)) in self.coordinates.iter().enumerate() {
            let moved = numerator.in_variable(n + 1, n).plus(IntegerPolynomial::variable(n + 1, i));
            let denominator = IntegerPolynomial::constant(n + 1, denominator.clone());
            centred =
                self.reduced(centred.substituted(i, &moved, &denominator, control)?, control)?;
        }
        Ok(centred)
    }

    /// The multiplicity of g = 0 at these points.
    pub fn multiplicity_of(&self, g: &IntegerPolynomial, control: &Control) -> Result<u32> {
        let centred = self.centre(g, control)?;
        Ok(centred.terms().map(|term| term.0[..g.dimension()].iter().sum()).min().unwrap_or(0))
    }

    /// True only if the Hessian of f is invertible at these points. It is tried modulo one prime.
    pub fn is_nondegenerate(&self, f: &IntegerPolynomial, control: &Control) -> bool {
        let denominators = self.coordinates.iter().map(|coordinate| &coordinate.1);
        let lead = self.minimal_polynomial.coefficients().last();
        let Some(prime) = Prime::avoiding(denominators.chain(lead)).next() else { return false };
        let residues = Residues { prime, control };
        let modulus = residues.monic(self.minimal_polynomial.modulo(prime));
        let times = |a: &[u32], b: &[u32]| residues.divide(&residues.product(a, b), &modulus).1;
        let image = |(numerator, denominator): &(Univariate, Int)| {
            times(&numerator.modulo(prime), &[prime.inverse(prime.image(denominator))])
        };
        let point: Vec<_> = self.coordinates.iter().map(image).collect();
        let value = |g: IntegerPolynomial| {
            g.terms().fold(Vec::new(), |sum, (exponents, coefficient)| {
                let letters = point.iter().zip(exponents);
                let letters = letters.flat_map(|(x, &e)| std::iter::repeat_n(x, e as usize));
                let term = letters.fold(vec![prime.image(coefficient)], |term, x| times(&term, x));
                residues.sum(&sum, &term)
            })
        };
        let n = f.dimension();
        let row = |i| (0..n).map(|j| value(f.derivative(i).derivative(j))).collect::<Vec<_>>();
        let mut rows: Vec<_> = (0..n).map(row).collect();
        (0..n).all(|column| {
            let mut inverses = rows.iter().map(|row| residues.inverse(&row[column], &modulus));
            let found = inverses.by_ref().enumerate().find_map(|(k, inverse)| Some((k, inverse?)));
            let Some((index, inverse)) = found else { return false };
            let pivot = rows.swap_remove(index);
            for row in &mut rows {
                let factor = times(&row[column], &inverse);
                for (entry, other) in row.iter_mut().zip(&pivot) {
                    *entry = residues.difference(entry, &times(other, &factor));
                }
            }
            true
        })
    }

    /// A constant multiple of g, whose last variable is θ, modulo the minimal polynomial.
    fn reduced(&self, mut g: IntegerPolynomial, control: &Control) -> Result<IntegerPolynomial> {
        let (theta, degree) = (g.dimension() - 1, self.minimal_polynomial.degree() as u32);
        let relation = self.minimal_polynomial.in_variable(g.dimension(), theta);
        let lead = &self.minimal_polynomial.coefficients()[degree as usize];
        while let Some(excess) = g.degree_in(theta).checked_sub(degree) {
            let top = g.filtered(|exponents| exponents[theta] == excess + degree);
            let quotient = top.mapped(theta + 1, |e| [&e[..theta], &[excess]].concat());
            g = g.scaled(lead).minus(&quotient.times(&relation, control)?);
        }
        Ok(g.primitive())
    }
}

/// The powers of a linear form θ in a ring of finite dimension.
pub(super) struct Powers<'a> {
    workspace: Workspace<'a, Integers>,
    divisors: Divisors,
    echelon: Echelon,
    theta: usize,
}

impl<'a> Powers<'a> {
    pub fn new(
        basis: &[Terms<Int>],
        form: &IntegerPolynomial,
        control: &'a Control,
    ) -> Result<Self> {
        let theta = form.dimension();
        let ring = Ring::graded(vec![1; theta + 1], [Criterion::Exponent(theta, Wins::More)]);
        let mut workspace = Workspace::new(ring, Integers, control);
        let definition = IntegerPolynomial::variable(theta + 1, theta)
            .minus(&form.mapped(theta + 1, <[u32]>::to_vec));
        let divisors = workspace.store_terms(&[basis, &[definition.to_terms()]].concat())?;
        Ok(Self { workspace, divisors, echelon: Echelon::default(), theta })
    }

    pub fn minimal_polynomial(&mut self) -> Result<Univariate> {
        let one = Poly::term(Monomials::ONE, Int::ONE);
        let mut power = self.workspace.tagged(one, IN_THETA, Int::ONE)?;
        loop {
            let reduced = self.reduce(&power)?;
            if !reduced.has_value(&self.workspace.monomials) {
                return Ok(self.in_theta(&reduced));
            }
            power = self.workspace.times_variable(self.theta, &reduced)?;
            self.echelon.insert(reduced, &mut self.workspace);
        }
    }

    /// A coordinate in terms of the powers, once these are all known; `None` if they do not give it.
    fn coordinate(&mut self, variable: usize) -> Result<Option<(Univariate, Int)>> {
        let coordinate = Poly::term(self.workspace.monomials.variable(variable)?, Int::ONE);
        let tagged = self.workspace.tagged(coordinate, MULTIPLE, Int::ONE)?;
        let reduced = self.reduce(&tagged)?;
        let denominator = -&reduced.coefficients[reduced.len() - 1];
        let is_given = !reduced.has_value(&self.workspace.monomials);
        Ok(is_given.then(|| (self.in_theta(&reduced), denominator)))
    }

    fn reduce(&mut self, poly: &Poly<Int>) -> Result<Poly<Int>> {
        self.workspace.reduce(Seed::Poly(poly), |monomials, id| {
            self.echelon.after(self.divisors.fate(monomials, id), id)
        })
    }

    fn in_theta(&self, poly: &Poly<Int>) -> Univariate {
        let terms = self.workspace.export_part(poly, IN_THETA);
        Univariate::from_terms(
            terms.into_iter().map(|Term { exponents: e, coefficient: c }| (e[self.theta], c)),
        )
    }
}
