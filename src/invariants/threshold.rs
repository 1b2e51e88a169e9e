//! The log canonical threshold over the complex numbers, which is minus the largest root of b
//! (Lichtin, Kollár). The b-function is the last resort, after these theorems:
//!
//! - Thresholds add, up to 1, for a sum in separate variables. For such a product the least holds.
//! - Plane curves and arrangements have resolutions that can be written down.
//! - Let the diagonal enter the Newton polyhedron at (t, …, t), within the face σ. The threshold is at
//!   most min(1, 1/t). It is at least that of the part f_σ, which is a limit of rescalings of f, and
//!   that reaches the bound if the compact faces of σ are non-degenerate (Varchenko, Howald).
//! - If f has degree d for positive weights w, its threshold at the origin is the least of Σwᵢ/d and
//!   those at the other points, by the weighted blow-up. There f is equivalent to a slice xᵢ = 1.
//! - Where the reduced f is smooth, a component of multiplicity m has the threshold 1/m.
//!
//! Here a unit has the threshold 1, which changes no minimum.

use num_traits::{One, Zero};

use super::flats::{Flat, flats};
use super::resolution::{Divisor, resolve_origin, resolve_plane};
use crate::algebra::{Polynomial, Rational, to_rational};
use crate::bfunction::{
    Answer, Observer, Options, Reporter, Site, Stage, global_b_function, groups_of_variables,
    local_b_function, separate_factors, shorter_equivalent, slices, summand,
    without_idle_variables,
};
use crate::commutative::{
    Factor, IntegerPolynomial, Polyhedron, Weights, factorise, multiply_out, radical,
    singular_points,
};
use crate::control::{Control, Watch};
use crate::error::Result;

/// A polyhedron in many variables can have more faces than a b-function has steps.
const NEWTON_WORK: u64 = 5_000_000;

/// The work for each attempt that looks at other polynomials or other points.
pub const SEARCH_WORK: u64 = 300_000_000;

/// The work that a whole b-function gets early on, since theorems often give it at once.
pub const WHOLE_WORK: u64 = 30_000_000;

/// With more variables, the slices of a cone can cost more than such a b-function.
const FEW_VARIABLES: usize = 4;

/// The work that each polynomial of a search counts for by itself.
const VISIT_WORK: usize = 200_000;

/// The log canonical threshold of f at `point`, or its least value at any point for `None`. It is
/// `None` where f does not vanish.
///
/// This is the threshold over the complex numbers. The real one can be larger.
///
/// ```
/// use bsato::notation::read_polynomial;
/// use bsato::{Control, log_canonical_threshold};
///
/// let f = read_polynomial("(y^2-x^3)^2-4*x^5*y-x^7")?.polynomial;
/// let threshold = log_canonical_threshold(&f, Some(&[]), &Control::new(), &|_| {})?;
/// assert_eq!(threshold, Some("5/12".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn log_canonical_threshold(
    f: &Polynomial,
    point: Option<&[Rational]>,
    control: &Control,
    observer: Observer,
) -> Result<Option<Rational>> {
    let centred = Site::new(f, point.unwrap_or_default(), control)?.centred;
    let search = Search { reporter: Reporter { control, observer }, is_thorough: true };
    match point {
        _ if f.degree() == 0 => Ok(None),
        Some(point) if !f.value_at(point).is_zero() => Ok(None),
        Some(_) => search.at_origin(&centred),
        None => search.everywhere(f),
    }
}

/// Its answers are `None` where the theorems do not reach.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    reporter: Reporter<'a>,
    /// Whether a b-function may be computed. Then there is always an answer.
    is_thorough: bool,
}

type Found = Result<Option<Rational>>;

impl<'a> Search<'a> {
    /// By the theorems alone. The caller has to limit its work.
    pub fn quick(control: &'a Control) -> Self {
        Self { reporter: Reporter::silent(control), is_thorough: false }
    }

    pub fn at_origin(self, f: &Polynomial) -> Found {
        let (whole, control) = (IntegerPolynomial::of(f), self.reporter.control);
        control.spend(VISIT_WORK)?;
        if whole.order() <= 1 {
            return Ok(Some(Rational::one()));
        } else if let Some(g) = without_idle_variables(f) {
            return self.at_origin(&g);
        } else if f.dimension() == 1 {
            return Ok(Some(reciprocal(whole.order())));
        } else if let Some(groups) = groups_of_variables(f) {
            let all = groups.iter().map(|group| self.at_origin(&summand(f, group)));
            let all: Result<Option<Vec<_>>> = all.collect();
            return Ok(all?.map(|all| least([all.into_iter().sum()])));
        } else if let Some(factors) = separate_factors(f, control)? {
            return least_of(factors.iter().map(|g| self.at_origin(g)));
        }

        let diagonal = |watch: Watch| Diagonal::of(&whole, watch).map(Some);
        let newton = self.attempt(NEWTON_WORK, diagonal)?;
        if let Some(Diagonal { bound, is_reached: true, .. }) = newton {
            return Ok(Some(bound));
        }
        if let Some(mut factors) = factorise(&whole, control)? {
            let count = factors.len();
            factors.retain(|factor| factor.polynomial.order() > 0);
            if f.dimension() == 2 {
                let divisors = self.stage(|watch| resolve_origin(&factors, watch.control))?;
                return Ok(Some(of_curve(&factors, &divisors)));
            } else if let Some(flats) = self.stage(|watch| flats(&factors, watch.control))? {
                return Ok(Some(least(flats.iter().map(Flat::threshold))));
            } else if let [Factor { polynomial, multiplicity: power @ 2.. }] = &factors[..] {
                let base = self.at_origin(&polynomial.to_polynomial())?;
                return Ok(base.map(|threshold| threshold * reciprocal(*power)));
            } else if factors.len() < count {
                let rest = multiply_out(f.dimension(), &factors, control)?;
                return self.at_origin(&rest.to_polynomial());
            }
        }
        let weights = Weights::homogenising(f);
        if self.is_thorough && weights.is_some() && f.dimension() > FEW_VARIABLES {
            let options = Options::default();
            let whole = |watch: Watch| local_b_function(f, &[], &options, watch.control, &|_| {});
            if let Some(answer) = self.attempt(WHOLE_WORK, |watch| whole(watch).map(Some))? {
                return Ok(answer.b.log_canonical_threshold());
            }
        }
        // A polyhedron that was too large for its first turn may still be quicker than b.
        let newton = match newton {
            None => self.attempt(SEARCH_WORK, diagonal)?,
            known => known,
        };
        let by_others = |watch: Watch| match (weights, &newton) {
            (_, Some(Diagonal { bound, is_reached: true, .. })) => Ok(Some(bound.clone())),
            (Some(weights), _) => {
                let volume = weights.weigh(&vec![1; f.dimension()]);
                let own = to_rational(&volume.into(), &weights.degree.into());
                Ok(Search::quick(watch.control).around_origin(f)?.map(|other| other.min(own)))
            }
            (None, Some(Diagonal { bound, part, .. })) if part.term_count() < f.term_count() => {
                Ok(Search::quick(watch.control).at_origin(part)?.filter(|own| own == bound))
            }
            _ => Ok(None),
        };
        if let Some(threshold) = self.attempt(SEARCH_WORK, by_others)? {
            return Ok(Some(threshold));
        } else if let Some((shorter, _)) = shorter_equivalent(f, &[], control)? {
            return self.at_origin(&shorter);
        }
        self.by_b_function(|options, observer| local_b_function(f, &[], options, control, observer))
    }

    /// The least threshold of a weighted homogeneous f at the points other than the origin.
    pub fn around_origin(self, f: &Polynomial) -> Found {
        least_of(slices(f).iter().map(|slice| self.everywhere(slice)))
    }

    pub fn everywhere(self, f: &Polynomial) -> Found {
        let (whole, control) = (IntegerPolynomial::of(f), self.reporter.control);
        control.spend(VISIT_WORK)?;
        if f.degree() <= 1 {
            return Ok(Some(Rational::one()));
        } else if let Some(g) = without_idle_variables(f) {
            return self.everywhere(&g);
        // The set where the threshold is least is closed, and then it is a cone.
        } else if Weights::homogenising(f).is_some() {
            return self.at_origin(f);
        } else if let Some(factors) = separate_factors(f, control)? {
            return least_of(factors.iter().map(|g| self.everywhere(g)));
        }

        let factors = factorise(&whole, control)?;
        if let Some(factors) = &factors {
            if f.dimension() == 1 {
                return Ok(Some(of_curve(factors, &[])));
            } else if let Some(flats) = self.stage(|watch| flats(factors, watch.control))? {
                return Ok(Some(least(flats.iter().map(Flat::threshold))));
            } else if f.dimension() == 2
                && let Some(divisors) = self.stage(|watch| resolve_plane(factors, watch))?
            {
                return Ok(Some(of_curve(factors, &divisors)));
            }
        }
        let by_newton = |watch: Watch| {
            let polyhedron = Polyhedron::of(&whole, watch.control)?;
            let is_nondegenerate = polyhedron.is_nondegenerate(polyhedron.whole(), false, watch)?;
            Ok(is_nondegenerate.then(|| bound(&polyhedron)))
        };
        if let Some(threshold) = self.attempt(SEARCH_WORK, by_newton)? {
            return Ok(Some(threshold));
        }
        // With finitely many singular points, f has no multiple factor.
        let factors =
            factors.unwrap_or_else(|| vec![Factor { polynomial: whole, multiplicity: 1 }]);
        if f.dimension() > 1
            && let Some(points) = self.attempt(SEARCH_WORK, |watch| bad_points(&factors, watch))?
        {
            let at_point = |point: &Vec<Rational>| self.at_origin(&f.centred_at(point, control)?);
            return least_of(
                points.iter().map(at_point).chain([Ok(Some(of_curve(&factors, &[])))]),
            );
        }
        self.by_b_function(|options, observer| global_b_function(f, options, control, observer))
    }

    fn stage<T>(self, work: impl FnOnce(Watch) -> Result<T>) -> Result<T> {
        self.reporter.stage(Stage::Structure, work)
    }

    /// A quick search runs within one limit already.
    fn attempt<T>(
        self,
        limit: u64,
        work: impl FnOnce(Watch) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        self.stage(|watch| match self.is_thorough {
            true => Ok(watch.within(limit, work)?.flatten()),
            false => work(watch),
        })
    }

    fn by_b_function(self, solve: impl FnOnce(&Options, Observer) -> Result<Answer>) -> Found {
        if !self.is_thorough {
            return Ok(None);
        }
        Ok(solve(&Options::default(), self.reporter.observer)?.b.log_canonical_threshold())
    }
}

/// Where the diagonal enters the Newton polyhedron.
struct Diagonal {
    bound: Rational,
    /// The terms of f on the least face there.
    part: Polynomial,
    /// Whether that face is non-degenerate.
    is_reached: bool,
}

impl Diagonal {
    /// f must vanish at the origin.
    fn of(f: &IntegerPolynomial, watch: Watch) -> Result<Self> {
        let polyhedron = Polyhedron::of(f, watch.control)?;
        let first = polyhedron.facets.iter().filter_map(|facet| facet.threshold()).min();
        let met = polyhedron.facets.iter().filter(|facet| facet.threshold() == first);
        let face = met.fold(polyhedron.whole(), |face, facet| face & &facet.face);
        Ok(Self {
            bound: bound(&polyhedron),
            part: polyhedron.part(&face).to_polynomial(),
            is_reached: polyhedron.is_nondegenerate(face, true, watch)?,
        })
    }
}

/// The singular points of the reduced f, but for the nodes of a reduced f, which have the threshold 1
/// in two or more variables. `None` unless they are finitely many and rational.
pub fn bad_points(factors: &[Factor], watch: Watch) -> Result<Option<Vec<Vec<Rational>>>> {
    let reduced = radical(factors, watch.control)?;
    let Some(mut orbits) = singular_points(&reduced, watch)? else { return Ok(None) };
    if factors.iter().all(|factor| factor.multiplicity == 1) {
        orbits.retain(|orbit| !orbit.is_nondegenerate(&reduced, watch.control));
    }
    Ok(orbits.iter().map(|orbit| orbit.rational_point()).collect())
}

fn bound(polyhedron: &Polyhedron) -> Rational {
    least(polyhedron.facets.iter().filter_map(|facet| facet.threshold()))
}

fn of_curve(factors: &[Factor], divisors: &[Divisor]) -> Rational {
    let components = factors.iter().map(|factor| reciprocal(factor.multiplicity));
    least(components.chain(divisors.iter().map(Divisor::threshold)))
}

fn reciprocal(multiplicity: u32) -> Rational {
    to_rational(&1.into(), &multiplicity.into())
}

/// The least of 1 and the values.
fn least(values: impl IntoIterator<Item = Rational>) -> Rational {
    values.into_iter().fold(Rational::one(), Ord::min)
}

fn least_of(values: impl Iterator<Item = Found>) -> Found {
    Ok(values.collect::<Result<Option<Vec<_>>>>()?.map(least))
}
