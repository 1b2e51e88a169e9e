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
    let guess = || -> Result<Option<(BFunction, Answer)>> {
        let relations = planned.image_as_integers(silent)?;
        let module = Module::of_operators_modulo(&planned.ring, &relations, planned.prime);
        let reduced =
            reporter.stage(Stage::MinimalPolynomial, |watch| module.guess(&[one()], watch))?;
        let Some(reduced) = reduced else { return Ok(None) };
        let answer =
            Answer { proved: false, ..Answer::new(conclude(&module, reduced.clone())?, route) };
        Ok(Some((reduced, answer)))
    };
    if options.unproved
        && let Some((_, answer)) = guess()?
    {
        return Ok(answer);
    }

    let mut guessed = None;
    if planned.is_heavy() && !options.unproved {
        ahead(
            reporter.control,
            || planned.over_q(silent),
            |basis| -> Result<()> {
                if let Some((reduced, answer)) = guess()? {
                    (reporter.observer)(Event::Known(answer));
                    guessed = Some(reduced);
                }
                site.keep_reduced_basis(reporter.stage(Stage::GlobalBasis, |watch| {
                    basis().unwrap_or_else(|| planned.over_q(watch))
                })?);
                Ok(())
            },
        )?;
    }
    let module = Module::of_operators(site.reduced_basis(options, reporter)?);
    let reduced = reporter.stage(Stage::MinimalPolynomial, |watch| match guessed {
        // The module has no p-torsion, so its degree modulo the prime is not too high.
        Some(guessed) if module.kills(&guessed, &[one()], watch)? => Ok(guessed),
        _ => module.minimal_polynomial(&[one()], watch),
    })?;
    Ok(Answer::new(conclude(&module, reduced)?, route))
}

/// The global b(s)/(s + 1), in which Ann f^s + (f, ∂f) meets Q\[s\].
pub fn reduced_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<BFunction> {
    let module = Module::of_operators(site.reduced_basis(options, reporter)?);
    reporter.stage(Stage::MinimalPolynomial, |watch| module.minimal_polynomial(&[one()], watch))
}
