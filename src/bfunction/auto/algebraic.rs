//! The route to the local b-function at a point with irrational coordinates. Conjugate points have
//! the same one, since conjugation carries a functional equation at one to the other.

use super::theorems::{at_node, power_of_a_variable};
use crate::algebra::Polynomial;
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::site::Site;
use crate::bfunction::{Answer, BFunction, Method, Options, Route, Shortcut, lattice, oaku};
use crate::commutative::{
    AlgebraicPoint, Factor, IntegerPolynomial, Variety, factorise, multiply_out, radical,
};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::lattice::Isolated;

enum Shape {
    Known(Answer),
    Isolated(Box<Isolated>),
    /// f without the factors that are units at the point.
    General(IntegerPolynomial),
}

/// `is_isolated` says that the point is known to be an isolated singular one.
pub fn at_algebraic_point(
    f: &Polynomial,
    point: &AlgebraicPoint,
    is_isolated: bool,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let (g, control) = (IntegerPolynomial::of(f), reporter.control);
    if !point.is_zero_of(&[g.to_terms()], control)? {
        return Ok(Answer::by_theorem(BFunction::default(), Shortcut::OffHypersurface));
    } else if !point.is_singular_on(&g, control)? {
        let smooth = Answer::by_theorem(BFunction::default().unreduced(), Shortcut::SmoothPoint);
        return Ok(Answer { milnor_number: Some(0), ..smooth });
    } else if options.method == Method::Oaku {
        return from_supports(f, point, options, reporter);
    }
    let answer = match reporter
        .stage(Stage::Structure, |watch| shape(g, point, is_isolated, watch))?
    {
        Shape::Known(answer) => answer,
        Shape::Isolated(germ) => {
            reporter.stage(Stage::Lattice, |watch| lattice::proved(&*germ, watch))?
        }
        Shape::General(_) if options.method == Method::Lattice => return Err(Error::NotIsolated),
        Shape::General(g) => from_supports(&g.to_polynomial(), point, options, reporter)?,
    };
    match answer.milnor_number {
        None if options.method == Method::Lattice => Err(Error::NotIsolated),
        _ => Ok(answer),
    }
}

fn shape(
    f: IntegerPolynomial,
    point: &AlgebraicPoint,
    is_isolated: bool,
    watch: Watch,
) -> Result<Shape> {
    let (n, control) = (f.dimension(), watch.control);
    if point.orbit.is_nondegenerate(&f, control) {
        return Ok(Shape::Known(node(n)));
    }
    let factors = factors_through(f, point, control)?;
    let (g, reduced) = (multiply_out(n, &factors, control)?, radical(&factors, control)?);
    let power = |factor: &Factor| power_of_a_variable(factor.multiplicity.into());
    Ok(if !point.is_singular_on(&reduced, control)? {
        // The only factor is a coordinate.
        let answer = power(&factors[0]).using(Shortcut::Coordinates);
        Shape::Known(Answer { milnor_number: answer.milnor_number.filter(|_| n == 1), ..answer })
    } else if g == reduced
        && (is_isolated || singular_set(&g, control)?.is_finite_at(point, watch)?)
    {
        Shape::Isolated(Box::new(Isolated::on_orbit(&g, &point.orbit, watch)?))
    } else if n == 2 && point.orbit.is_nondegenerate(&reduced, control) {
        // The two branches, of one factor or of two, are coordinates.
        let b = power(&factors[0]).b.times(power(&factors[factors.len() - 1]).b);
        Shape::Known(Answer::by_theorem(b, Shortcut::Coordinates).using(Shortcut::SeparateProduct))
    } else {
        Shape::General(g)
    })
}

fn node(n: usize) -> Answer {
    let answer = Answer::by_theorem(at_node(n), Shortcut::Coordinates);
    Answer { milnor_number: Some(1), ..answer.using(Shortcut::WeightedHomogeneous) }
}

/// The irreducible factors that vanish at the point; f itself if it is too large to factorise.
fn factors_through(
    f: IntegerPolynomial,
    point: &AlgebraicPoint,
    control: &Control,
) -> Result<Vec<Factor>> {
    let all =
        factorise(&f, control)?.unwrap_or_else(|| vec![Factor { polynomial: f, multiplicity: 1 }]);
    let mut factors = Vec::new();
    for factor in all {
        if point.is_zero_of(&[factor.polynomial.to_terms()], control)? {
            factors.push(factor);
        }
    }
    Ok(factors)
}

/// Where f and its partials vanish.
pub fn singular_set(f: &IntegerPolynomial, control: &Control) -> Result<Variety> {
    let partials = (0..f.dimension()).map(|i| f.derivative(i)).chain([f.clone()]);
    let equations: Vec<_> = partials.filter(|g| !g.is_zero()).map(|g| g.to_polynomial()).collect();
    Variety::new(f.dimension(), &equations, control)
}

/// Each power of each root lives on a set that is given over Q. The point must be singular.
fn from_supports(
    f: &Polynomial,
    point: &AlgebraicPoint,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let mut roots = Vec::new();
    for support in oaku::supports(&Site::at_origin(f.clone()), options, reporter)? {
        for layer in &support.layers {
            roots.push((support.root.clone(), point.satisfies(layer, reporter.control)?.into()));
        }
    }
    Ok(Answer::new(BFunction::from_roots(roots).unreduced(), Route::Oaku))
}
