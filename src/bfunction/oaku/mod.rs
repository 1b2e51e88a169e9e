//! Oaku's method: the global b-function, and then where each of its roots lives.

mod confinement;
mod elimination;

pub use elimination::Support;

use num_traits::Zero;

use super::events::{Reporter, Stage};
use super::noro::{from_global, reduced_b_function};
use super::site::Site;
use super::{Answer, BFunction, Options, Root, Route};
use crate::algebra::{Polynomial, Rational};
use crate::dmodule::{Annihilator, Module};
use crate::error::Result;
use confinement::{Confinement, coordinates, is_singular};

/// The local b-function at the site's point.
pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    let annihilator = site.annihilator(options, reporter)?;
    let localise = |module: &Module, global| localised(site, annihilator, module, global, reporter);
    from_global(site, Route::Oaku, &localise, options, reporter)
}

/// From the module's global b(s)/(s + 1) to the local b-function.
fn localised(
    site: &Site,
    annihilator: &Annihilator,
    module: &Module,
    global: BFunction,
    reporter: Reporter,
) -> Result<BFunction> {
    // At a point that is not singular, a generator of the ideal is a unit.
    if !is_singular(&site.f, &site.point) {
        let is_smooth = site.f.value_at(&site.point).is_zero();
        return Ok(if is_smooth { BFunction::default().unreduced() } else { BFunction::default() });
    }
    // Positive weights make every support a cone, which contains the origin.
    if annihilator.is_graded && site.is_origin() {
        return Ok(global.unreduced());
    }
    reporter.stage(Stage::Localisation, |watch| {
        let confinement =
            |centre: &[Rational]| Confinement::new(centre, &site.f, module, &global, watch);
        let settled = confinement(&site.point)?.full_at_centre(module, &global, watch)?;
        let mut open: Vec<Root> =
            global.roots().iter().filter(|root| !settled.contains(root)).cloned().collect();
        if !site.is_origin() && !open.is_empty() {
            let origin = confinement(&vec![Rational::zero(); site.point.len()])?;
            open.retain(|root| !origin.is_only_at_centre(root));
        }
        let vanishes = |equation: &Polynomial| {
            let value = equation.value_at(&site.point);
            module.only_modulo.map_or(value.is_zero(), |prime| prime.fraction(&value) == Some(0))
        };
        let multiplicity = |support: &Support| {
            support.layers.iter().filter(|layer| layer.iter().all(vanishes)).count() as u32
        };
        let supports = elimination::supports(annihilator, module, &global, &open, watch)?;
        let found = supports.iter().map(|support| (support.root.clone(), multiplicity(support)));
        let settled = settled.into_iter().map(|root| (root.value, root.multiplicity));
        Ok(BFunction::from_roots(found.chain(settled)).unreduced())
    })
}

/// The support of each root of the global b(s)/(s + 1). The site's point must be the origin.
pub fn supports(site: &Site, options: &Options, reporter: Reporter) -> Result<Vec<Support>> {
    let global = reduced_b_function(site, options, reporter)?;
    let (annihilator, basis) =
        (site.annihilator(options, reporter)?, site.reduced_basis(options, reporter)?);
    reporter.stage(Stage::Localisation, |watch| {
        let module = Module::of_operators(basis);
        let confinement = Confinement::new(&site.point, &site.f, &module, &global, watch)?;
        let (settled, open): (Vec<Root>, Vec<_>) =
            global.roots().iter().cloned().partition(|root| confinement.is_only_at_centre(root));
        let origin: Vec<_> = coordinates(&site.point).filter_map(Polynomial::new).collect();
        let at_origin = |root: Root| Support {
            root: root.value,
            layers: vec![origin.clone(); root.multiplicity as usize],
        };
        Ok(elimination::supports(annihilator, &module, &global, &open, watch)?
            .into_iter()
            .chain(settled.into_iter().map(at_origin))
            .collect())
    })
}
