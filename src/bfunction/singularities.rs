//! All singular points of a hypersurface, with their b-functions.
//!
//! A point is listed if it is isolated among the points that have its b-function, or among the
//! singular points of the reduced f where those are finitely many. The others make up strata.

use rustc_hash::FxHashSet;

use super::auto::{at_algebraic_point, power_of_a_variable, singular_set};
use super::events::{Reporter, Stage};
use super::{Answer, BFunction, Method, Observer, Options, Stratum, local_b_function, strata};
use crate::algebra::{Polynomial, Rational};
use crate::commutative::{
    AlgebraicPoint, Factor, IntegerPolynomial, Variety, factorise, is_on_any, radical,
};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};

/// Up to this many points, each is reported as soon as it is known.
const FEW_POINTS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Singularities {
    pub points: Vec<SingularPoint>,
    /// The singular sets of positive dimension; `None` while they are not known. Their special
    /// points are then missing too.
    pub strata: Option<Vec<Stratum>>,
}

/// A Galois orbit.
#[derive(Clone, Debug, PartialEq)]
pub struct SingularPoint {
    /// As [`AlgebraicPoint`] has them.
    pub equations: Vec<Polynomial>,
    pub count: usize,
    pub rational: Option<Vec<Rational>>,
    /// `None` while it is not known.
    pub b: Option<BFunction>,
    /// At one of the points; `None` if that is not isolated.
    pub milnor_number: Option<u64>,
}

impl SingularPoint {
    fn of(point: &AlgebraicPoint) -> Self {
        let (equations, count) = (point.equations.clone(), point.count());
        Self { equations, count, rational: point.rational(), b: None, milnor_number: None }
    }
}

/// The points, each with whether it is an isolated singularity, and the strata if they come free.
type Survey = (Vec<(AlgebraicPoint, bool)>, Option<Vec<Stratum>>);

/// `known` gets what has been found so far. With `like`, only the parts that this has are sought.
pub(crate) fn singularities(
    f: &Polynomial,
    like: Option<&Singularities>,
    control: &Control,
    observer: Observer,
    known: &dyn Fn(&Singularities),
) -> Result<Singularities> {
    let reporter = Reporter { control, observer };
    let (points, strata) = reporter.stage(Stage::Structure, |watch| survey(f, watch))?;
    let mut found = Singularities {
        points: points.iter().map(|own| SingularPoint::of(&own.0)).collect(),
        strata,
    };
    for (index, (point, is_isolated)) in points.iter().enumerate() {
        if like.and_then(|like| like.points.get(index)).is_some_and(|own| own.b.is_none()) {
            continue;
        } else if index < FEW_POINTS || index.is_multiple_of(FEW_POINTS) {
            known(&found);
        }
        let answer = at_point(f, point, *is_isolated, reporter)?;
        found.points[index].b = Some(answer.b);
        found.points[index].milnor_number = answer.milnor_number.filter(|_| *is_isolated);
    }
    if found.strata.is_none() && like.is_none_or(|like| like.strata.is_some()) {
        known(&found);
        add_strata(f, &mut found, reporter)?;
    }
    Ok(found)
}

/// The local b-function at any point that is given over Q.
pub(crate) fn b_function_at(
    f: &Polynomial,
    point: &AlgebraicPoint,
    options: &Options,
    control: &Control,
    observer: Observer,
) -> Result<Answer> {
    match point.rational() {
        Some(point) => local_b_function(f, &point, options, control, observer),
        None => at_algebraic_point(f, point, false, options, Reporter { control, observer }),
    }
}

fn at_point(
    f: &Polynomial,
    point: &AlgebraicPoint,
    is_isolated: bool,
    reporter: Reporter,
) -> Result<Answer> {
    let Some(rational) = point.rational() else {
        return at_algebraic_point(f, point, is_isolated, &Options::default(), reporter);
    };
    let by = |method| {
        let options = Options { method, ..Options::default() };
        local_b_function(f, &rational, &options, reporter.control, reporter.observer)
    };
    match by(Method::Auto)? {
        Answer { milnor_number: None, .. } if is_isolated => by(Method::Lattice),
        answer => Ok(answer),
    }
}

fn survey(f: &Polynomial, watch: Watch) -> Result<Survey> {
    let (g, control) = (IntegerPolynomial::of(f), watch.control);
    if f.is_zero() {
        return Err(Error::zero_polynomial());
    } else if g.degree() == 0 {
        return Ok((Vec::new(), Some(Vec::new())));
    } else if f.dimension() > 1
        && let Some(factors) = factorise(&g, control)?
        && let Some(points) = of_reduced(&factors, watch)?
    {
        return on_components(&factors, points, control);
    }
    let (points, rest) = singular_set(&g, control)?.isolated_points(watch)?;
    Ok((points.into_iter().map(|point| (point, true)).collect(), rest.is_empty().then(Vec::new)))
}

/// The singular points of the product of the distinct factors; `None` if they are infinitely many.
/// They are those of each factor and those where two meet, which are far quicker to find apart.
fn of_reduced(factors: &[Factor], watch: Watch) -> Result<Option<Vec<AlgebraicPoint>>> {
    let (n, control, mut points) = (factors[0].polynomial.dimension(), watch.control, Vec::new());
    for (index, factor) in factors.iter().enumerate() {
        for other in &factors[..=index] {
            let set = match other == factor {
                true => singular_set(&factor.polynomial, control)?,
                false => Variety::new(
                    n,
                    &[factor, other].map(|own| own.polynomial.to_polynomial()),
                    control,
                )?,
            };
            let Some(found) = set.points(watch)? else { return Ok(None) };
            points.extend(found);
        }
    }
    let mut seen = FxHashSet::default();
    points.retain(|point| seen.insert(point.equations.clone()));
    points.sort_by_cached_key(|point| (point.count(), point.rational()));
    Ok(Some(points))
}

/// Away from the singular `points` of the reduced f, it is a unit times a power of a coordinate.
fn on_components(
    factors: &[Factor],
    points: Vec<AlgebraicPoint>,
    control: &Control,
) -> Result<Survey> {
    let mut multiple: Vec<_> = factors.iter().filter(|own| own.multiplicity > 1).cloned().collect();
    multiple.sort_by_key(|factor| factor.multiplicity);
    let mut points: Vec<_> = points.into_iter().map(|point| (point, true)).collect();
    let mut strata = Vec::new();
    for alike in multiple.chunk_by(|a, b| a.multiplicity == b.multiplicity) {
        let (equations, mut inequations) =
            (vec![radical(alike, control)?.to_polynomial()], Vec::new());
        for (point, is_isolated) in &mut points {
            if point.satisfies(&equations, control)? {
                let others = point
                    .equations
                    .iter()
                    .filter(|g| IntegerPolynomial::of(g) != IntegerPolynomial::of(&equations[0]));
                inequations.push(others.cloned().collect());
                *is_isolated = false;
            }
        }
        let b = power_of_a_variable(alike[0].multiplicity.into()).b;
        strata.push(Stratum { equations, inequations, b });
    }
    Ok((points, Some(strata)))
}

/// The singular points are those where b is neither 1 nor s + 1 (Briançon and Maisonobe).
fn add_strata(f: &Polynomial, found: &mut Singularities, reporter: Reporter) -> Result<()> {
    let (n, control) = (f.dimension(), reporter.control);
    let all = strata(f, &Options::default(), control, reporter.observer)?;
    let mut kept = Vec::new();
    for mut stratum in all.into_iter().filter(|stratum| stratum.b.degree() > 1) {
        let (closed, removed) = stratum.varieties(n, control)?;
        let (points, parts) =
            reporter.stage(Stage::Strata, |watch| closed.isolated_points(watch))?;
        for point in points {
            if is_on_any(&point, &removed, control)? {
                continue;
            }
            let b = Some(stratum.b.clone());
            match found.points.iter().find(|own| own.equations == point.equations) {
                Some(own) if own.b != b => {
                    return Err(Error::CheckFailed(
                        "two routes disagree at a singular point".into(),
                    ));
                }
                Some(_) => {}
                None => found.points.push(SingularPoint { b, ..SingularPoint::of(&point) }),
            }
            stratum.inequations.push(point.equations);
        }
        if has_points_outside(&parts, &removed, control)? {
            kept.push(stratum);
        }
    }
    found.strata = Some(kept);
    Ok(())
}

fn has_points_outside(parts: &[Variety], removed: &[Variety], control: &Control) -> Result<bool> {
    for part in parts {
        if !part.is_covered_by(&Vec::from_iter(removed), control)? {
            return Ok(true);
        }
    }
    Ok(false)
}
