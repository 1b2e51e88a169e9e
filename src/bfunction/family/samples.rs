//! Single members of a family. A bad choice among them costs time only.

use super::members::Members;
use super::region::{Locus, Region, after, inverting, is_whole_ring};
use crate::algebra::{Rational, to_rational};
use crate::basis::groebner_basis;
use crate::commutative::IntegerPolynomial;
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Domain, Int, Prime, Ring, Wins};

/// Values that give short members, and values at which a member is unlikely to be special.
const PLAIN: [i64; 13] = [1, 2, -1, 3, -2, 0, 4, -3, 5, 6, -4, 8, 9];
const ODD: [i64; 7] = [1_009, -419, 797, -127, 353, 271, -683];

/// A finite part of the region, with equations of the lowest degrees that a short search finds.
pub fn simple_point<'a>(region: &Region<'a>) -> Result<Option<Region<'a>>> {
    let degree =
        |part: &Region| part.closure().iter().map(|g| f64::from(g.degree())).product::<f64>();
    let (m, mut best) = (region.parameters, None::<Region>);
    for attempt in 0..if region.dimension() == 0 { 1 } else { m * PLAIN.len() } {
        let values = PLAIN.iter().cycle().skip(attempt / m).take(PLAIN.len());
        let slice = slice(region, attempt % m, |_| values.clone().copied().collect())?;
        for part in Region::components(&slice, region.control)? {
            if part.dimension() == 0
                && best.as_ref().is_none_or(|best| degree(&part) < degree(best))
            {
                best = Some(part);
            }
        }
        if best.as_ref().is_some_and(|best| degree(best) == 1.0) {
            break;
        }
    }
    Ok(best)
}

/// A rational point of the region, if a short search finds one.
pub fn rational_point(region: &Region) -> Result<Option<Vec<Rational>>> {
    let m = region.parameters;
    let equations = simple_point(region)?.map(|point| point.closure());
    let Some(equations) = equations.filter(|all| all.iter().all(|g| g.degree() == 1)) else {
        return Ok(None);
    };
    let value = |i: usize| {
        let g = equations.iter().find(|g| {
            g.degree_in(i) > 0 && g.linear_part().iter().filter(|c| !c.is_zero()).count() == 1
        })?;
        Some(to_rational(&-g.coefficient(&vec![0; m]), &g.linear_part()[i]))
    };
    Ok((0..m).map(value).collect())
}

/// A part of the region that is likely to be finite, and to have nothing special about it.
pub fn some_points<'a>(region: &Region<'a>) -> Result<Option<Region<'a>>> {
    let values = |i: usize| ODD.iter().cycle().skip(i).take(ODD.len()).copied().collect();
    Region::new(&slice(region, 0, values)?, region.control)
}

/// Whether a few members have an isolated singularity, modulo a prime.
pub fn seem_isolated(members: &Members, region: &Region, watch: Watch) -> Result<bool> {
    if !members.reaches_every_axis() {
        return Ok(false);
    }
    let (n, z) = (members.n, members.f.dimension());
    let equations = some_points(region)?.map_or(Vec::new(), |points| points.closure());
    let fixed = equations.iter().map(|g| after(&vec![0; n], &g.to_terms()));
    let partials = (0..n).map(|i| members.f.derivative(i).to_terms());
    let singular: Vec<_> = fixed.chain(partials).chain([members.f.to_terms()]).collect();
    let prime = Prime::avoiding(singular.iter().flatten().map(|term| &term.coefficient)).next();
    let prime = prime.ok_or_else(Error::no_lucky_prime)?;
    let ring = Ring::graded(vec![1; z + 1], [Criterion::Exponent(z, Wins::More)]);
    let singular = groebner_basis(&ring, prime, &prime.all_images(&singular), &[], watch)?.elements;
    let origin: Vec<_> = (0..n).map(|i| IntegerPolynomial::variable(z, i)).collect();
    for x in &origin {
        // The closure of the singular points with x ≠ 0 must miss the origin.
        let off = [&singular[..], &[prime.images(&inverting(x, z).to_terms())]].concat();
        let mut closure = groebner_basis(&ring, prime, &off, &[z], watch)?.elements;
        closure.extend(origin.iter().map(|x| prime.images(&x.to_terms())));
        if !is_whole_ring(&groebner_basis(&ring, prime, &closure, &[], watch)?.elements) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Gives each parameter in turn, from the `first` on, the first of its values that leaves a point.
fn slice(region: &Region, first: usize, values: impl Fn(usize) -> Vec<i64>) -> Result<Locus> {
    let (m, mut locus) = (region.parameters, region.locus());
    for i in (first..m).chain(0..first) {
        for value in values(i) {
            let value = IntegerPolynomial::constant(m, Int::from(value));
            let fixed = locus.meet(&[IntegerPolynomial::variable(m, i).minus(&value)]);
            if let Some(smaller) = Region::new(&fixed, region.control)? {
                locus = smaller.locus();
                break;
            }
        }
    }
    Ok(locus)
}
