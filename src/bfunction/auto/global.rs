//! The route to a global b-function, which is the lcm of the local ones.

use super::arrangement::Arrangement;
use super::local::local_b_function;
use super::pieces::{Solver, from_piece, from_pieces};
use super::structure::{separate_factors, without_idle_variables};
use super::theorems::{at_node, power_of_a_variable, product};
use crate::algebra::Polynomial;
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::site::Site;
use crate::bfunction::{Answer, BFunction, Options, Route, Shortcut, lattice, noro};
use crate::commutative::{
    Factor, IntegerPolynomial, Orbit, Weights, factorise, radical, singular_points,
};
use crate::control::Watch;
use crate::error::Result;
use crate::lattice::Isolated;

/// Symmetric sets of many points are slow to find, and easy for the general algorithm.
const SURVEY_WORK: u64 = 30_000_000;

/// The highest degree of a number field over which a lattice is worth computing.
const LARGEST_FIELD: usize = 12;

/// Where the b-function can be more than it is at a general point of a component.
enum Survey {
    /// Only at the origin.
    Origin,
    /// At the origin for each of these polynomials, and as this answer says.
    Germs(Vec<Polynomial>, Answer),
    /// At the singular points of the product of the distinct factors.
    Points(Vec<Factor>, Vec<Orbit>),
    Unknown,
}

pub fn global_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    let f = &site.f;
    if f.degree() == 0 {
        return Ok(Answer::by_theorem(BFunction::default(), Shortcut::OffHypersurface));
    } else if let Some(g) = without_idle_variables(f) {
        return from_piece(g, &global_b_function, |answer| answer, options, reporter);
    }
    // Positive weights make the set where a root lives a cone, which contains the origin.
    let survey = match Weights::homogenising(f) {
        Some(_) => Survey::Origin,
        None => match separate_factors(f, reporter.control)? {
            Some(factors) => {
                let combine = |answers: Vec<Answer>| Ok(product(&answers[0], &answers[1]));
                return from_pieces(factors.into(), &global_b_function, combine, options, reporter);
            }
            None => reporter
                .stage(Stage::Structure, |watch| {
                    watch.within(SURVEY_WORK, |watch| survey(f, watch))
                })?
                .unwrap_or(Survey::Unknown),
        },
    };
    let found = match survey {
        Survey::Origin => {
            let local = |_: &Site, _: &Options, own: Reporter| local_b_function(site, options, own);
            let as_global = |local: Answer| Answer {
                milnor_number: None,
                ..local.using(Shortcut::LocalIsGlobal)
            };
            Some(from_piece(f.clone(), &local, as_global, options, reporter)?)
        }
        Survey::Germs(germs, start) => Some(reporter.stage(Stage::OtherPoints, |watch| {
            Ok(lcm(start, &lcm_over(germs, &local_b_function, options, watch)?))
        })?),
        Survey::Points(factors, orbits) => reporter
            .stage(Stage::OtherPoints, |watch| from_points(f, &factors, &orbits, options, watch))?,
        Survey::Unknown => None,
    };
    found.map_or_else(|| noro::global_b_function(site, options, reporter), Ok)
}

/// The lcm of the b-functions of some polynomials, whose stages are not reported.
pub fn lcm_over(
    mut polynomials: Vec<Polynomial>,
    solve: Solver,
    options: &Options,
    watch: Watch,
) -> Result<Answer> {
    let options = Options { details: false, ..options.clone() };
    let mut total = Answer::new(BFunction::default(), Route::Structure);
    let count = polynomials.len();
    while let Some(g) = polynomials.pop() {
        watch.report(count - polynomials.len() - 1, polynomials.len() + 1)?;
        polynomials.retain(|other| *other != g);
        total = lcm(total, &solve(&Site::at_origin(g), &options, Reporter::silent(watch.control))?);
    }
    Ok(total)
}

fn lcm(total: Answer, piece: &Answer) -> Answer {
    Answer { b: total.b.clone().lcm(&piece.b), ..total }.resting_on(piece)
}

fn survey(f: &Polynomial, watch: Watch) -> Result<Survey> {
    let (whole, control) = (IntegerPolynomial::of(f), watch.control);
    if let Some(orbits) = singular_points(&whole, watch)?
        && f.dimension() > 1
    {
        let is_origin = |orbit: &Orbit| {
            orbit.rational_point().is_some_and(|point| point.iter().all(num_traits::Zero::is_zero))
        };
        return Ok(match whole.order() > 0 && orbits.iter().all(is_origin) {
            true => Survey::Origin,
            false => Survey::Points(vec![Factor { polynomial: whole, multiplicity: 1 }], orbits),
        });
    }
    let Some(factors) = factorise(&whole, control)? else { return Ok(Survey::Unknown) };
    if let Some(arrangement) = Arrangement::recognise(&factors) {
        let start = Answer::by_theorem(BFunction::default(), Shortcut::Arrangement);
        return Ok(Survey::Germs(arrangement.at_smallest_flats(control)?, start));
    } else if factors.iter().all(|factor| factor.multiplicity == 1) && f.dimension() > 1 {
        return Ok(Survey::Unknown);
    }
    let orbits = singular_points(&radical(&factors, control)?, watch)?;
    Ok(orbits.map_or(Survey::Unknown, |orbits| Survey::Points(factors, orbits)))
}

/// `None` if a point is neither rational nor a node, and has many conjugates or lies on a multiple
/// component.
fn from_points(
    f: &Polynomial,
    factors: &[Factor],
    orbits: &[Orbit],
    options: &Options,
    watch: Watch,
) -> Result<Option<Answer>> {
    let (reduced, control) = (radical(factors, watch.control)?, watch.control);
    let power = |factor: &Factor| power_of_a_variable(factor.multiplicity.into()).b;
    let on_components = factors.iter().fold(BFunction::default(), |b, own| b.lcm(&power(own)));
    let mut total = Answer::by_theorem(on_components, Shortcut::SingularPoints);
    let mut germs = Vec::new();
    for orbit in orbits {
        if let Some(point) = orbit.rational_point() {
            germs.push(f.centred_at(&point, control)?);
            continue;
        }
        let mut multiple = Vec::new();
        for factor in factors.iter().filter(|factor| factor.multiplicity > 1) {
            let order = orbit.multiplicity_of(&factor.polynomial, control)?;
            multiple.extend(std::iter::repeat_n(power(factor), order as usize));
        }
        let b = match (orbit.is_nondegenerate(&reduced, control), multiple.is_empty()) {
            (true, true) => at_node(f.dimension()),
            // Two branches cross, and those that are not multiple give s + 1.
            (true, false) if f.dimension() == 2 => {
                multiple.resize(2, BFunction::default().unreduced());
                multiple.into_iter().fold(BFunction::default(), BFunction::times)
            }
            (false, true) if orbit.minimal_polynomial.degree() <= LARGEST_FIELD => {
                let germ = Isolated::on_orbit(&reduced, orbit, watch)?;
                total = lcm(total, &lattice::proved(&germ, watch)?);
                continue;
            }
            _ => return Ok(None),
        };
        total.b = total.b.lcm(&b);
    }
    Ok(Some(lcm(total, &lcm_over(germs, &local_b_function, options, watch)?)))
}
