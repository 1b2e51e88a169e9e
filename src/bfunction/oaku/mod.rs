//! Oaku's method: the global b-function, and then where each of its roots lives.

mod elimination;

pub use elimination::Support;

use num_traits::Zero;

use super::events::{Reporter, Stage};
use super::minimal_polynomial::Module;
use super::noro::reduced_b_function;
use super::site::Site;
use super::{BFunction, Options, Root};
use crate::algebra::{Operator, Polynomial, Rational, Variable};
use crate::basis::GlobalBasis;
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{one, to_terms};

/// The local b-function at the site's point.
pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<BFunction> {
    let global = reduced_b_function(site, options, reporter)?;
    let (annihilator, basis) =
        (site.annihilator(options, reporter)?, site.reduced_basis(options, reporter)?);
    let vanishes = |polynomial: &Polynomial| polynomial.value_at(&site.point).is_zero();
    // At a point that is not singular, a generator of the ideal is a unit.
    if !is_singular(&site.f, &site.point) {
        return Ok(if vanishes(&site.f) {
            BFunction::default().unreduced()
        } else {
            BFunction::default()
        });
    }
    // Positive weights make every support a cone, which contains the origin.
    if annihilator.is_graded && site.is_origin() {
        return Ok(global.unreduced());
    }
    reporter.stage(Stage::Localisation, |watch| {
        // A root that is less frequent everywhere else has its full multiplicity here.
        let elsewhere = away_from(&site.point, &site.f, basis, &global, watch)?;
        let (mut open, settled): (Vec<Root>, _) = global
            .roots()
            .iter()
            .cloned()
            .partition(|root| root.multiplicity == elsewhere.multiplicity(&root.value));
        if !site.is_origin() {
            let off_origin = away_from(
                &vec![Rational::zero(); site.point.len()],
                &site.f,
                basis,
                &global,
                watch,
            )?;
            open.retain(|root| off_origin.multiplicity(&root.value) > 0);
        }
        let supports = elimination::supports(annihilator, basis, &global, &open, watch)?;
        let multiplicity = |support: &Support| {
            support.layers.iter().filter(|layer| layer.iter().all(vanishes)).count() as u32
        };
        let found = supports.iter().map(|support| (support.root.clone(), multiplicity(support)));
        Ok(BFunction::from_roots(
            found.chain(settled.into_iter().map(|root| (root.value, root.multiplicity))),
        )
        .unreduced())
    })
}

/// The support of each root of the global b(s)/(s + 1). The site's point must be the origin.
pub fn supports(site: &Site, options: &Options, reporter: Reporter) -> Result<Vec<Support>> {
    let global = reduced_b_function(site, options, reporter)?;
    let (annihilator, basis) =
        (site.annihilator(options, reporter)?, site.reduced_basis(options, reporter)?);
    reporter.stage(Stage::Localisation, |watch| {
        let elsewhere = away_from(&site.point, &site.f, basis, &global, watch)?;
        let (open, settled): (Vec<Root>, _) = global
            .roots()
            .iter()
            .cloned()
            .partition(|root| elsewhere.multiplicity(&root.value) > 0);
        let origin: Vec<_> = coordinates(&site.point).filter_map(Polynomial::new).collect();
        let at_origin = |root: Root| Support {
            root: root.value,
            layers: vec![origin.clone(); root.multiplicity as usize],
        };
        Ok(elimination::supports(annihilator, basis, &global, &open, watch)?
            .into_iter()
            .chain(settled.into_iter().map(at_origin))
            .collect())
    })
}

fn is_singular(f: &Polynomial, point: &[Rational]) -> bool {
    f.value_at(point).is_zero()
        && (0..point.len()).all(|i| f.derivative(i).value_at(point).is_zero())
}

/// The xᵢ − centreᵢ.
fn coordinates(centre: &[Rational]) -> impl Iterator<Item = Operator> {
    centre.iter().enumerate().map(|(i, value)| {
        let mut coordinate = Operator::variable(centre.len(), Variable::X(i));
        coordinate -= &Operator::constant(centre.len(), value.clone());
        coordinate
    })
}

/// A divisor of the `global` b(s)/(s + 1) that the local one divides at every point but `centre`:
/// the least that kills a high power of each xᵢ − centreᵢ, for one of these is a unit there.
fn away_from(
    centre: &[Rational],
    f: &Polynomial,
    basis: &GlobalBasis,
    global: &BFunction,
    watch: Watch,
) -> Result<BFunction> {
    if !is_singular(f, centre) {
        return Ok(global.clone());
    }
    let module = Module { ring: &basis.ring, relations: &basis.elements, s: 2 * centre.len() };
    let mut powers = Vec::new();
    let mut vectors = module.over_integers(watch.control)?;
    for coordinate in coordinates(centre) {
        let factor = to_terms(&coordinate);
        let mut power = vectors.import(&one())?;
        // Any exponent is sound, and this one kills what lives at the centre in all cases tried.
        for _ in 0..3 * f.degree() {
            power = vectors.times_polynomial(&factor, &power)?;
        }
        powers.push(vectors.workspace.export(&power));
    }
    module.divisor_of(Some(global), &powers, watch)
}
