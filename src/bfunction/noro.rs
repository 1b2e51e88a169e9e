//! The global b-function, from a global basis: first modulo a prime, and then checked over Q.

use super::events::{Event, Reporter, Stage};
use super::site::Site;
use super::{Answer, BFunction, Options, Route};
use crate::basis::ahead;
use crate::control::Watch;
use crate::dmodule::Module;
use crate::error::Result;
use crate::kernel::one;

/// Turns the global b(s)/(s + 1) that a module has into the b-function that is wanted.
pub type Conclusion<'a> = &'a dyn Fn(&Module, BFunction) -> Result<BFunction>;

/// f must not be constant.
pub fn global_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    from_global(site, Route::Noro, &|_, reduced| Ok(reduced.unreduced()), options, reporter)
}

/// Concludes modulo the annihilator's prime, if that is asked for or the proof will take a while, and
/// then over Q.
pub fn from_global(
    site: &Site,
    route: Route,
    conclude: Conclusion,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let annihilator = site.annihilator(options, reporter)?;
    let planned = reporter.stage(Stage::GlobalBasis, |watch| {
        let planned = site.planned_basis(annihilator, watch)?;
        if options.unproved || planned.is_heavy() {
            planned.image(watch)?;
        }
        Ok(planned)
    })?;
    let silent = Watch::silent(reporter.control);
    let is_early = options.unproved || planned.is_heavy();
    let relations = if is_early { planned.image_as_integers(silent)? } else { Vec::new() };
    let modular = Module::of_operators_modulo(&planned.ring, &relations, planned.prime);
    let guess = || reporter.stage(Stage::MinimalPolynomial, |watch| modular.guess(&[one()], watch));
    let unproved = |reduced: &BFunction| -> Result<Answer> {
        Ok(Answer { proved: false, ..Answer::new(conclude(&modular, reduced.clone())?, route) })
    };
    if options.unproved
        && let Some(reduced) = guess()?
    {
        return unproved(&reduced);
    }

    let mut checked = None;
    if planned.is_heavy()
        && !options.unproved
        && let Some(guessed) = guess()?
    {
        // The module has no p-torsion, so its degree modulo the prime is not too high.
        let prove = |watch: Watch| -> Result<_> {
            let basis = planned.over_q(watch)?;
            Ok((Module::of_operators(&basis).kills(&guessed, &[one()], watch)?, basis))
        };
        let (holds, basis) = ahead(
            reporter.control,
            || prove(silent),
            |proof| {
                (reporter.observer)(Event::Known(unproved(&guessed)?));
                reporter.stage(Stage::MinimalPolynomial, |watch| {
                    proof().unwrap_or_else(|| prove(watch))
                })
            },
        )?;
        site.keep_reduced_basis(basis);
        checked = holds.then_some(guessed);
    }
    let reduced = checked.map_or_else(|| reduced_b_function(site, options, reporter), Ok)?;
    let module = Module::of_operators(site.reduced_basis(options, reporter)?);
    Ok(Answer::new(conclude(&module, reduced)?, route))
}

/// The global b(s)/(s + 1), in which Ann f^s + (f, ∂f) meets Q\[s\].
pub fn reduced_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<BFunction> {
    let module = Module::of_operators(site.reduced_basis(options, reporter)?);
    reporter.stage(Stage::MinimalPolynomial, |watch| module.minimal_polynomial(&[one()], watch))
}
