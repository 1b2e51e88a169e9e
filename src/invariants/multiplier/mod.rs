//! Jumping numbers and multiplier ideals.
//!
//! J(f^c) holds the g with ord g + A > c·ord f along every divisor over the space, where A is the log
//! discrepancy. The components of f = 0 alone give J(f) = (f), so each route finds the jumps below 1.
//! The quick routes know a model on which the pair is log canonical, so that its divisors are enough.

mod arrangement;
mod candidates;
mod general;
mod ideal;
mod monomial;
mod pieces;
mod plane;

pub use ideal::ideal_multiplier_ideals;

use dashu_base::Gcd;
use num_traits::{One, Zero};

use self::candidates::Chain;
use super::flats::flats;
use super::resolution::{resolve_origin, resolve_plane};
use super::threshold::{SEARCH_WORK, bad_points};
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::{Observer, Reporter, Site, Stage, groups_of_variables};
use crate::commutative::{
    Factor, IntegerPolynomial, PolynomialIdeal, Weights, factorise, multiply_out,
};
use crate::control::{Control, Watch};
use crate::error::Result;

/// A jumping number c, and the multiplier ideal J(f^c), which holds from c up to the next one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Jump {
    /// c, which is above 0, and for one polynomial at most 1.
    pub value: Rational,
    /// They generate the ideal in Q\[x\], or in the local ring if a point was given.
    pub generators: Vec<Polynomial>,
}

impl Jump {
    fn of((value, ideal): (Rational, PolynomialIdeal)) -> Self {
        Self {
            value,
            generators: ideal.basis().iter().map(IntegerPolynomial::to_polynomial).collect(),
        }
    }

    /// Whether the two have one ideal, at `point` if there is one.
    pub(crate) fn has_ideal_of(
        &self,
        other: &Self,
        point: Option<&[Rational]>,
        control: &Control,
    ) -> Result<bool> {
        let watch = Watch::silent(control);
        let ideal = |jump: &Self| {
            let centred = |g: &Polynomial| g.centred_at(point.unwrap_or_default(), control);
            let generators =
                jump.generators.iter().map(|g| Ok(IntegerPolynomial::of(&centred(g)?)));
            let generators = generators.collect::<Result<Vec<_>>>()?;
            PolynomialIdeal::new(self.generators[0].dimension(), &generators, watch)
        };
        if self.generators == other.generators {
            return Ok(true);
        }
        let (own, other) = (ideal(self)?, ideal(other)?);
        match point {
            Some(_) => Ok(own.contains_at_origin(other.basis(), watch)?
                && other.contains_at_origin(own.basis(), watch)?),
            None => Ok(own == other),
        }
    }
}

/// The jumping numbers of f up to 1, rising, at `point` or on the whole space for `None`. There are
/// none where f does not vanish. Beyond 1 they repeat, since J(f^(c+1)) = f·J(f^c).
///
/// ```
/// use bsato::notation::read_polynomial;
/// use bsato::{Control, multiplier_ideals};
///
/// let f = read_polynomial("x^2+y^5")?.polynomial;
/// let jumps = multiplier_ideals(&f, None, &Control::new(), &|_| {})?;
/// let values: Vec<_> = jumps.iter().map(|jump| jump.value.to_string()).collect();
/// assert_eq!(values, ["7/10", "9/10", "1"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn multiplier_ideals(
    f: &Polynomial,
    point: Option<&[Rational]>,
    control: &Control,
    observer: Observer,
) -> Result<Vec<Jump>> {
    let centred = Site::new(f, point.unwrap_or_default(), control)?.centred;
    if f.degree() == 0 || point.is_some_and(|point| !f.value_at(point).is_zero()) {
        return Ok(Vec::new());
    }
    let reporter = Reporter { control, observer };
    let is_local = point.is_some() || Weights::homogenising(f).is_some();
    let chain = with_last_jump(IntegerPolynomial::of(&centred), is_local, reporter)?;
    Ok(moved_to(point.unwrap_or_default(), chain, control)?.into_iter().map(Jump::of).collect())
}

/// For a weighted homogeneous f, each route gives graded ideals at the origin. Those are right
/// everywhere, since a torus moves each point as near to the origin as one likes.
fn with_last_jump(mut f: IntegerPolynomial, is_local: bool, reporter: Reporter) -> Result<Chain> {
    let (n, control) = (f.dimension(), reporter.control);
    let occurring: Vec<_> = (0..n).filter(|&i| f.degree_in(i) > 0).collect();
    if occurring.len() < n {
        let base = f.mapped(occurring.len(), |e| occurring.iter().map(|&i| e[i]).collect());
        let spread = |e: &[u32]| {
            (0..n).map(|i| occurring.binary_search(&i).map_or(0, |place| e[place])).collect()
        };
        let chain = with_last_jump(base, is_local, reporter)?;
        return rewritten(chain, n, |g| Ok(g.mapped(n, spread)), control);
    }
    let mut factors = factorise(&f, control)?;
    if let Some(factors) = &mut factors
        && is_local
        && factors.iter().any(|factor| factor.polynomial.order() == 0)
    {
        factors.retain(|factor| factor.polynomial.order() > 0);
        return with_last_jump(multiply_out(n, factors, control)?, is_local, reporter);
    } else if factors.is_none() && is_local && n == 1 {
        f = f.form(f.order());
        factors = factorise(&f, control)?;
    }
    let mut chain = below_one(&f, factors.as_deref(), is_local, reporter)?;
    chain.push((Rational::one(), PolynomialIdeal::principal(f)));
    Ok(chain)
}

fn below_one(
    f: &IntegerPolynomial,
    factors: Option<&[Factor]>,
    is_local: bool,
    reporter: Reporter,
) -> Result<Chain> {
    if is_local && f.order() == 1 {
        return Ok(Chain::new());
    }
    let by_theorem = |watch: Watch| {
        if let Some(factors) = factors
            && let Some(chain) = by_factors(factors, is_local, watch)?
        {
            return Ok(Some(chain));
        }
        monomial::chain(f, is_local, watch)
    };
    if let Some(chain) = reporter.stage(Stage::Structure, by_theorem)? {
        return Ok(chain);
    } else if let Some(chain) = by_pieces(f, factors, is_local, reporter)? {
        return Ok(chain);
    } else if let Some(factors) = factors
        && !is_local
        && let Some(chain) = by_points(f, factors, reporter)?
    {
        return Ok(chain);
    }
    general::chain(f, is_local, reporter)
}

fn by_factors(factors: &[Factor], is_local: bool, watch: Watch) -> Result<Option<Chain>> {
    let divisors = match factors[0].polynomial.dimension() {
        1 => Some(Vec::new()),
        2 if is_local => Some(resolve_origin(factors, watch.control)?),
        2 => resolve_plane(factors, watch)?,
        _ => None,
    };
    if let Some(divisors) = divisors {
        return plane::chain(factors, divisors, watch).map(Some);
    }
    let flats = flats(factors, watch.control)?;
    flats.map(|flats| arrangement::chain(factors, &flats, watch)).transpose()
}

/// For a sum or a product in separate variables, and for a power.
fn by_pieces(
    f: &IntegerPolynomial,
    factors: Option<&[Factor]>,
    is_local: bool,
    reporter: Reporter,
) -> Result<Option<Chain>> {
    let (n, control) = (f.dimension(), reporter.control);
    let solve = |g| with_last_jump(g, is_local, reporter);
    if is_local && let Some(groups) = groups_of_variables(&f.to_polynomial()) {
        let g = f.filtered(|exponents| groups[0].iter().any(|&i| exponents[i] > 0));
        let h = f.clone().minus(&g);
        return pieces::sum(n, &solve(g)?, &solve(h)?, Watch::silent(control)).map(Some);
    }
    let Some(mut rest) = factors.map(<[Factor]>::to_vec) else { return Ok(None) };
    let exponent = rest.iter().map(|factor| factor.multiplicity).reduce(Gcd::gcd).unwrap_or(1);
    if exponent > 1 {
        rest.iter_mut().for_each(|factor| factor.multiplicity /= exponent);
        let base = solve(multiply_out(n, &rest, control)?)?;
        return pieces::power(n, &base, exponent, control).map(Some);
    }
    let share_a_variable = |a: &Factor, b: &Factor| {
        (0..n).any(|i| a.polynomial.degree_in(i) > 0 && b.polynomial.degree_in(i) > 0)
    };
    let mut joined = Vec::from_iter(rest.pop());
    while let Some(next) = rest.iter().position(|a| joined.iter().any(|b| share_a_variable(a, b))) {
        joined.push(rest.remove(next));
    }
    if rest.is_empty() {
        return Ok(None);
    }
    let [g, h] = [joined, rest].map(|factors| multiply_out(n, &factors, control));
    pieces::product(n, &solve(g?)?, &solve(h?)?, Watch::silent(control)).map(Some)
}

/// For a reduced f with finitely many singular points. Each local ideal then vanishes only at its
/// point, and the global one is their intersection.
fn by_points(
    f: &IntegerPolynomial,
    factors: &[Factor],
    reporter: Reporter,
) -> Result<Option<Chain>> {
    if factors.iter().any(|factor| factor.multiplicity > 1) {
        return Ok(None);
    }
    let survey = |watch: Watch| watch.within(SEARCH_WORK, |watch| bad_points(factors, watch));
    let Some(points) = reporter.stage(Stage::Structure, survey)?.flatten() else { return Ok(None) };
    let (control, mut all) = (reporter.control, Chain::new());
    for point in points {
        let centred = IntegerPolynomial::of(&f.to_polynomial().centred_at(&point, control)?);
        all.extend(moved_to(&point, below_one(&centred, None, true, reporter)?, control)?);
    }
    all.sort_by(|a, b| a.0.cmp(&b.0));
    let (mut chain, mut ideal) = (Chain::new(), PolynomialIdeal::unit(f.dimension()));
    for jumps in all.chunk_by(|a, b| a.0 == b.0) {
        for (_, own) in jumps {
            ideal = ideal.meet(own, Watch::silent(control))?;
        }
        chain.push((jumps[0].0.clone(), ideal.clone()));
    }
    Ok(Some(chain))
}

/// From coordinates that are centred at the point.
fn moved_to(point: &[Rational], chain: Chain, control: &Control) -> Result<Chain> {
    let dimension = chain.first().map(|jump| jump.1.basis()[0].dimension());
    let Some(n) = dimension.filter(|_| !point.iter().all(Zero::is_zero)) else { return Ok(chain) };
    let mut back: Vec<_> = point.iter().map(|coordinate| -coordinate).collect();
    back.resize(n, Rational::zero());
    let moved = |g: &IntegerPolynomial| {
        Ok(IntegerPolynomial::of(&g.to_polynomial().centred_at(&back, control)?))
    };
    rewritten(chain, n, moved, control)
}

/// The rewriting has to take a Gröbner basis to one.
fn rewritten(
    chain: Chain,
    dimension: usize,
    rewrite: impl Fn(&IntegerPolynomial) -> Result<IntegerPolynomial>,
    control: &Control,
) -> Result<Chain> {
    let jump = |(value, ideal): (Rational, PolynomialIdeal)| {
        let basis = ideal.basis().iter().map(&rewrite).collect::<Result<Vec<_>>>()?;
        Ok((value, PolynomialIdeal::from_basis(dimension, &basis, control)?))
    };
    chain.into_iter().map(jump).collect()
}
