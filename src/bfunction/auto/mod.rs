//! The quickest exact route: theorems first, then the lattice, then a global basis.

mod structure;
mod theorems;

pub use theorems::at_regular_point;

use super::dmodule::Graph;
use super::events::{Reporter, Stage};
use super::lattice::{Refusal, isolated_singularity};
use super::minimal_polynomial::Module;
use super::site::Site;
use super::weights::Weights;
use super::{Answer, BFunction, Options, Route, Shortcut, noro, oaku};
use crate::algebra::{Polynomial, rational};
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::Ring;
use structure::{separate_factors, separate_summands, without_idle_variables, without_unit};
use theorems::{power_of_a_variable, product, thom_sebastiani};

/// What the theorems make of a polynomial at the origin.
enum Shape {
    Known(Answer),
    /// It has the same b-function as this one.
    Same(Polynomial, Option<Shortcut>),
    Product([Polynomial; 2]),
    Sum(Vec<Polynomial>),
    Plain,
}

pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    // The operators of a piece live in other variables, so they are not reported.
    let piece = |f| {
        local_b_function(
            &Site::at_origin(f),
            &Options { details: false, ..options.clone() },
            reporter,
        )
    };
    match reporter.stage(Stage::Structure, |watch| shape(&site.centred, watch.control))? {
        Shape::Known(answer) => Ok(answer),
        Shape::Same(g, Some(shortcut)) => Ok(piece(g)?.using(shortcut)),
        // An idle variable makes a line of singular points.
        Shape::Same(g, None) => Ok(Answer { milnor_number: None, ..piece(g)? }),
        Shape::Product([g, h]) => {
            let answer = product(piece(g)?, piece(h)?);
            // The only product of two non-units with an isolated singularity is the node x·y.
            let is_node =
                site.f.dimension() == 2 && answer.b.degree() == 2 && answer.b.roots().len() == 1;
            Ok(Answer { milnor_number: is_node.then_some(1), ..answer })
        }
        Shape::Sum(summands) => {
            // The empty sum: adding it moves no root.
            let zero = Answer::new(
                BFunction::from_roots([(rational(0), 1), (rational(-1), 1)]),
                Route::Structure,
            );
            let start = Answer { milnor_number: Some(1), ..zero };
            summands
                .into_iter()
                .try_fold(start, |total, g| thom_sebastiani(total, piece(g)?, reporter.control))
        }
        Shape::Plain => match reporter.stage(Stage::Lattice, |watch| {
            isolated_singularity(&site.centred, Refusal::Likely, watch)
        })? {
            Some(answer) => Ok(answer),
            None => Ok(Answer::new(oaku::local_b_function(site, options, reporter)?, Route::Oaku)),
        },
    }
}

/// f must not be constant.
pub fn global_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    let f = &site.f;
    let piece = |f| {
        global_b_function(
            &Site::at_origin(f),
            &Options { details: false, ..options.clone() },
            reporter,
        )
    };
    if let Some(g) = without_idle_variables(f) {
        return piece(g);
    }
    // Positive weights make the set where a root lives a cone, which contains the origin.
    if Weights::homogenising(f).is_some()
        || reporter.stage(Stage::Structure, |watch| is_singular_only_at_origin(f, watch))?
    {
        return Ok(Answer {
            milnor_number: None,
            ..local_b_function(site, options, reporter)?.using(Shortcut::LocalIsGlobal)
        });
    }
    match separate_factors(f, reporter.control)? {
        Some([g, h]) => Ok(product(piece(g)?, piece(h)?)),
        None => noro::global_b_function(site, options, reporter),
    }
}

pub fn shorter_equivalent(
    centred: &Polynomial,
    control: &Control,
) -> Result<Option<(Polynomial, Vec<Shortcut>)>> {
    let shorter = without_unit(centred, control)?.filter(|g| g.degree() > 0);
    Ok(shorter.map(|g| (g, vec![Shortcut::UnitFactor])))
}

fn shape(f: &Polynomial, control: &Control) -> Result<Shape> {
    Ok(if let Some(answer) = at_regular_point(f) {
        Shape::Known(answer)
    } else if let Some(g) = without_idle_variables(f) {
        Shape::Same(g, None)
    } else if let Some(g) = without_unit(f, control)? {
        Shape::Same(g, Some(Shortcut::UnitFactor))
    } else if f.dimension() == 1 {
        Shape::Known(power_of_a_variable(f.degree()))
    } else if let Some(summands) = separate_summands(f) {
        Shape::Sum(summands)
    } else {
        separate_factors(f, control)?.map_or(Shape::Plain, Shape::Product)
    })
}

/// Whether f(0) = 0 and no other complex point of the hypersurface is singular.
fn is_singular_only_at_origin(f: &Polynomial, watch: Watch) -> Result<bool> {
    let (n, graph) = (f.dimension(), Graph::new(f)?);
    if f.terms().any(|term| term.0.is_one()) {
        return Ok(false);
    }
    let basis = GlobalBasis::new(
        Ring::graded(vec![1; n], []),
        &[graph.partials, vec![graph.f]].concat(),
        watch,
    )?;
    let has_power = |i: usize| {
        basis.elements.iter().any(|element| element[0].0.iter().sum::<u32>() == element[0].0[i])
    };
    let is_nilpotent =
        |s| Module { ring: &basis.ring, relations: &basis.elements, s }.is_nilpotent(watch);
    (0..n).try_fold((0..n).all(has_power), |all, i| Ok(all && is_nilpotent(i)?))
}
