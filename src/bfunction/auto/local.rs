//! The route to a local b-function.

use super::arrangement::Arrangement;
use super::global::{global_b_function, lcm_over};
use super::pieces::{from_piece, from_pieces};
use super::prehomogeneous;
use super::shorten::Germ;
use super::structure::{separate_factors, separate_summands, without_idle_variables, without_unit};
use super::theorems::{at_regular_point, power_of_a_variable, product, thom_sebastiani};
use crate::algebra::{Polynomial, rational};
use crate::bfunction::cone::Cone;
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::site::Site;
use crate::bfunction::{Answer, BFunction, Options, Route, Shortcut, lattice, oaku};
use crate::commutative::{Factor, Weights};
use crate::control::Watch;
use crate::error::Result;
use crate::lattice::{Isolated, NonReducedCurve, Refusal};

const FIRST_TRY_TERMS: usize = 6;
const FIRST_TRY_DEGREE: u64 = 8;
/// A few milliseconds, in word operations.
const FIRST_TRY_WORK: u64 = 200_000;

/// What the theorems make of a polynomial at the origin.
enum Shape {
    Known(Answer),
    /// It is a unit times this.
    UnitTimes(Polynomial),
    Shortened(Germ),
    /// The same without the variables that do not occur.
    Cylinder(Polynomial),
    Product([Polynomial; 2]),
    Sum(Vec<Polynomial>),
    Isolated(Box<Isolated>),
    /// With its irreducible factors, if they were found.
    NotIsolated(Option<Vec<Factor>>),
}

pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    of_germ(site, None, options, reporter)
}

/// `shortest` is the site's f, where that is already the result of a search.
fn of_germ(
    site: &Site,
    shortest: Option<&Germ>,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let solve = &local_b_function;
    match reporter.stage(Stage::Structure, |watch| shape(site, shortest, watch))? {
        Shape::Known(answer) => Ok(answer),
        Shape::UnitTimes(g) => {
            from_piece(g, solve, |answer| answer.using(Shortcut::UnitFactor), options, reporter)
        }
        Shape::Shortened(germ) => from_piece(
            germ.multiplied_out(reporter.control)?,
            &|site, options, reporter| of_germ(site, Some(&germ), options, reporter),
            |answer| germ.shortcuts.iter().copied().fold(answer, Answer::using),
            options,
            reporter,
        ),
        // An idle variable makes a line of singular points.
        Shape::Cylinder(g) => {
            from_piece(g, solve, |base| Answer { milnor_number: None, ..base }, options, reporter)
        }
        Shape::Product(factors) => {
            let is_plane = site.f.dimension() == 2;
            let combine = |answers: Vec<Answer>| {
                let answer = product(&answers[0], &answers[1]);
                // The only product of two non-units with an isolated singularity is the node x·y.
                let is_node = is_plane && answer.b.degree() == 2 && answer.b.roots().len() == 1;
                Ok(Answer { milnor_number: is_node.then_some(1), ..answer })
            };
            from_pieces(factors.into(), solve, combine, options, reporter)
        }
        Shape::Sum(summands) => {
            // The empty sum: adding it moves no root.
            let roots = BFunction::from_roots([(rational(0), 1), (rational(-1), 1)]);
            let zero = Answer { milnor_number: Some(1), ..Answer::new(roots, Route::Structure) };
            let combine = |answers: Vec<Answer>| {
                let add = |total, next| thom_sebastiani(&total, next, reporter.control);
                answers.iter().try_fold(zero.clone(), add)
            };
            from_pieces(summands, solve, combine, options, reporter)
        }
        Shape::Isolated(isolated) => reporter.stage(Stage::Lattice, |watch| {
            lattice::b_function(&*isolated, options, reporter.observer, watch)
        }),
        Shape::NotIsolated(factors) => not_isolated(site, factors.as_deref(), options, reporter),
    }
}

/// The cheap tests come first, so that an easy f pays for no search.
fn shape(site: &Site, shortest: Option<&Germ>, watch: Watch) -> Result<Shape> {
    let (f, control) = (&site.centred, watch.control);
    if let Some(answer) = at_regular_point(f) {
        return Ok(Shape::Known(answer));
    } else if let Some(g) = without_idle_variables(f) {
        return Ok(Shape::Cylinder(g));
    } else if let Some(g) = without_unit(f, control)? {
        return Ok(Shape::UnitTimes(g));
    } else if f.dimension() == 1 {
        return Ok(Shape::Known(power_of_a_variable(f.degree())));
    } else if let Some(summands) = separate_summands(f) {
        return Ok(Shape::Sum(summands));
    } else if let Some(factors) = separate_factors(f, control)? {
        return Ok(Shape::Product(factors));
    }
    let isolated = match Isolated::recognise(f, Refusal::Likely, watch)? {
        Some(isolated) if isolated.is_light() => return Ok(Shape::Isolated(Box::new(isolated))),
        other => other.map(Box::new),
    };
    if isolated.is_none()
        && let Some(answer) = at_first_try(site, watch)?
    {
        return Ok(Shape::Known(answer));
    }
    let germ = shortest.cloned().map_or_else(|| Germ::shortened(f, watch), Ok)?;
    if shortest.is_none() && !germ.shortcuts.is_empty() {
        return Ok(Shape::Shortened(germ));
    } else if let Some(isolated) = isolated {
        return Ok(Shape::Isolated(isolated));
    }
    Ok(match prehomogeneous::b_function(&germ.factors, control)? {
        Some(b) => Shape::Known(Answer::by_theorem(b, Shortcut::Prehomogeneous)),
        None => Shape::NotIsolated(germ.is_factorised.then_some(germ.factors)),
    })
}

/// For a short weighted homogeneous f, Oaku's method often ends before any search would.
fn at_first_try(site: &Site, watch: Watch) -> Result<Option<Answer>> {
    let (f, degree) = (&site.f, site.f.degree());
    let is_short =
        f.dimension() <= 3 && f.term_count() <= FIRST_TRY_TERMS && degree <= FIRST_TRY_DEGREE;
    // The cone over a plane curve of degree 5 or more mostly takes longer.
    let is_large_cone =
        || f.dimension() == 3 && degree > 4 && f.terms().all(|(m, _)| m.total_degree() == degree);
    if !is_short || is_large_cone() || Weights::homogenising(f).is_none() {
        return Ok(None);
    }
    // A site of its own keeps the stages of a later try on show.
    let own = Site::new(&site.f, &site.point, watch.control)?;
    watch.within(FIRST_TRY_WORK, |watch| {
        oaku::local_b_function(&own, &Options::default(), Reporter::silent(watch.control))
    })
}

fn not_isolated(
    site: &Site,
    factors: Option<&[Factor]>,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let arrangement = factors.and_then(Arrangement::recognise);
    let is_essential = arrangement.as_ref().is_some_and(Arrangement::is_reduced_and_essential);
    let curve = factors.map(|all| NonReducedCurve::recognise(all, reporter.control)).transpose()?;
    if let Some(curve) = curve.flatten() {
        return reporter.stage(Stage::Lattice, |watch| {
            lattice::b_function(&curve, options, reporter.observer, watch)
        });
    }
    let cone = Weights::homogenising(&site.centred).and_then(|w| Cone::new(w, is_essential));
    // Slices in three variables, unlike flats, can cost more than the whole.
    let has_easy_surroundings = arrangement.is_some() || site.f.dimension() <= 3;
    if let Some(cone) = cone.filter(|_| site.is_origin() && has_easy_surroundings) {
        let around = reporter.stage(Stage::OtherPoints, |watch| match &arrangement {
            Some(arrangement) => {
                let flats = arrangement.around_origin(watch.control)?;
                lcm_over(flats, &local_b_function, options, watch)
            }
            None => lcm_over(slices(&site.centred), &global_b_function, options, watch),
        })?;
        if let Some(answer) = cone.b_function(site, &around, options, reporter)? {
            return Ok(arrangement.iter().fold(answer, |own, _| own.using(Shortcut::Arrangement)));
        }
    }
    oaku::local_b_function(site, options, reporter)
}

/// f with one coordinate set to 1. Where that coordinate is not zero, a weighted homogeneous f is a
/// unit times this in suitable coordinates.
pub fn slices(f: &Polynomial) -> Vec<Polynomial> {
    let slice = |i: usize| {
        let terms = f.terms().map(|(monomial, c)| (monomial.x_exponents(), c.clone()));
        let terms =
            terms.map(|(exponents, c)| ([&exponents[..i], &exponents[i + 1..]].concat(), c));
        Polynomial::from_terms(f.dimension() - 1, terms)
    };
    (0..f.dimension()).map(slice).collect()
}
