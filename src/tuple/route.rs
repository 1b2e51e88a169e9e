//! The theorems that shorten a tuple, and the choice of a route for what is left.

use super::Extent;
use super::apart::at_origin_alone;
use super::crossings::Components;
use super::differences::{Differences, Element};
use super::factored::{Factored, spread};
use super::global::{Found, by_hyperplanes};
use super::quotients::by_quotients;
use crate::bfunction::{Options, Reporter, Stage, global_b_function, local_b_function};
use crate::commutative::{IntegerPolynomial, Weights, factorise, multiply_out};
use crate::control::{Control, Watch};
use crate::dmodule::TupleAnnihilator;
use crate::error::Result;

pub fn global(entries: &[IntegerPolynomial], reporter: Reporter) -> Result<Factored> {
    by_pieces(entries, Extent::Global, reporter)
}

/// Units do not matter: conjugating by u₁^s₁⋯u_r^s_r is an automorphism of the local D\[s\] that fixes
/// the s's.
pub fn at_origin(entries: &[IntegerPolynomial], reporter: Reporter) -> Result<Factored> {
    let germs = reporter.stage(Stage::Structure, |watch| {
        entries.iter().map(|f| without_units(f, watch.control)).collect::<Result<Vec<_>>>()
    })?;
    by_pieces(&germs, Extent::Origin, reporter)
}

fn without_units(f: &IntegerPolynomial, control: &Control) -> Result<IntegerPolynomial> {
    if f.order() == 0 {
        return Ok(IntegerPolynomial::constant(f.dimension(), 1));
    }
    let (n, own) = (f.dimension(), variables_of(f));
    let Some(mut factors) = factorise(&restricted(f, &own), control)? else { return Ok(f.clone()) };
    factors.retain(|factor| factor.polynomial.order() > 0);
    Ok(spread(&multiply_out(own.len(), &factors, control)?, &own, n))
}

fn variables_of(f: &IntegerPolynomial) -> Vec<usize> {
    (0..f.dimension()).filter(|&i| f.degree_in(i) > 0).collect()
}

/// f in these variables, which include all that it has.
fn restricted(f: &IntegerPolynomial, variables: &[usize]) -> IntegerPolynomial {
    f.mapped(variables.len(), |exponents| variables.iter().map(|&i| exponents[i]).collect())
}

/// For entries in separate variables, D\[s\]·F^s is a tensor product over Q, and the ideal is the product
/// of those of the pieces. A constant belongs to no piece.
fn by_pieces(
    entries: &[IntegerPolynomial],
    extent: Extent,
    reporter: Reporter,
) -> Result<Factored> {
    let mut ideal = Factored::principal(entries.len(), Vec::new());
    for Piece { places, variables } in pieces(entries) {
        let piece: Vec<_> = places.iter().map(|&j| restricted(&entries[j], &variables)).collect();
        let factor = of_one_piece(&piece, extent, reporter)?;
        ideal = ideal.times(&factor, &places, Watch::silent(reporter.control))?;
    }
    Ok(ideal)
}

/// Some entries, and all the variables that they have.
struct Piece {
    places: Vec<usize>,
    variables: Vec<usize>,
}

fn pieces(entries: &[IntegerPolynomial]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for (j, f) in entries.iter().enumerate().filter(|(_, f)| f.degree() > 0) {
        let own = variables_of(f);
        let mut joined = Piece { places: vec![j], variables: own.clone() };
        for piece in pieces.extract_if(.., |piece| piece.variables.iter().any(|i| own.contains(i)))
        {
            joined.places.extend(piece.places);
            joined.variables.extend(piece.variables);
        }
        joined.places.sort_unstable();
        joined.variables.sort_unstable();
        joined.variables.dedup();
        pieces.push(joined);
    }
    pieces
}

fn of_one_piece(
    entries: &[IntegerPolynomial],
    extent: Extent,
    reporter: Reporter,
) -> Result<Factored> {
    let Reporter { control, observer } = reporter;
    if let [f] = entries {
        let (f, options) = (f.to_polynomial(), Options::default());
        let answer = match extent {
            Extent::Global => global_b_function(&f, &options, control, observer)?,
            Extent::Origin => local_b_function(&f, &[], &options, control, observer)?,
        };
        return Ok(Factored::of_b_function(&answer.b));
    }

    let mut product = IntegerPolynomial::constant(entries[0].dimension(), 1);
    for f in entries {
        product = product.times(f, control)?;
    }
    // Scaling takes any point as near to the origin as we like, so there the ideal is the global one.
    let is_graded = Weights::homogenising(&product.to_polynomial()).is_some();
    let is_at_origin = is_graded || extent == Extent::Origin;
    let mut start = Element::default();
    if let Some(components) = Components::of(entries, control)? {
        if is_at_origin && let Some(factors) = components.at_normal_crossing(control)? {
            return Ok(Factored::principal(entries.len(), factors));
        } else if !is_at_origin || components.pass_through_the_origin() {
            start.factors = components.at_smooth_points(control)?;
        }
    }
    by_operators(entries, start, if is_graded { Extent::Global } else { extent }, reporter)
}

/// The factors of `start` divide every member.
fn by_operators(
    entries: &[IntegerPolynomial],
    start: Element,
    extent: Extent,
    reporter: Reporter,
) -> Result<Factored> {
    let annihilator = reporter.stage(Stage::Annihilator, |w| TupleAnnihilator::new(entries, w))?;
    let module = reporter.stage(Stage::GlobalBasis, |w| Differences::new(&annihilator, w))?;
    let apart = match extent {
        Extent::Global => None,
        Extent::Origin => {
            reporter.stage(Stage::Localisation, |w| at_origin_alone(&module, &start, w))?
        }
    };
    let found = reporter.stage(Stage::MinimalPolynomial, |watch| {
        by_hyperplanes(&module, apart.as_ref().unwrap_or(&start), watch)
    })?;
    let member = match found {
        Found::Ideal(ideal) if extent == Extent::Global || apart.is_some() => return Ok(ideal),
        Found::Ideal(ideal) => Some(ideal.generators(reporter.control)?[0].to_factors()),
        Found::Member(factors) => Some(factors),
        Found::Nothing => None,
    };
    reporter.stage(Stage::Localisation, |watch| {
        by_quotients(&module, &annihilator.order, member.as_deref(), extent, watch)
    })
}
