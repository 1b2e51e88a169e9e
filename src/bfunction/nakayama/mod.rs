//! The paper's method.

mod ideal;
mod intersection;
mod membership;
mod normal_forms;
mod printed;
mod relations;

pub use printed::record_basis;

use super::events::{Event, Reporter, Stage};
use super::site::Site;
use super::{Answer, Options, Route};
use crate::algebra::LocalOrder;
use crate::dmodule::Annihilator;
use crate::error::{Error, Result};
use crate::kernel::{Int, Terms, to_monic};
use ideal::LocalIdeal;

/// An unlucky prime is so rare that this many in a row mean a fault.
const PRIMES_TRIED: usize = 16;

/// The paper's algorithm: Ann f^s, a standard basis of Ann f^s + (f), and the ideal's intersection
/// with Q\[s\].
pub fn local_b_function(site: &Site, options: &Options, reporter: Reporter) -> Result<Answer> {
    let order = options.order.clone().unwrap_or_else(|| LocalOrder::standard(site.f.dimension()));
    order.check_fits([&*site.f])?;
    if options.start_n == 0 {
        return Err(Error::invalid("the starting N must be at least 1"));
    }
    if options.as_printed {
        let b = printed::local_b_function(site, &order, options, reporter)?;
        return Ok(Answer::new(b, Route::Nakayama));
    }
    let (mut annihilator, mut unlucky) = (site.annihilator(options, reporter)?, Vec::new());
    let mut another;
    while unlucky.len() < PRIMES_TRIED {
        if let Some(ideal) = LocalIdeal::new(site, annihilator, &order, options.strategy, reporter)?
        {
            return from_ideal(site, &ideal, options, reporter);
        }
        unlucky.push(annihilator.prime);
        another = reporter.stage(Stage::Annihilator, |watch| {
            Annihilator::avoiding(&site.f, options.annihilator, &unlucky, watch)
        })?;
        annihilator = &another;
    }
    Err(Error::no_lucky_prime())
}

fn from_ideal(
    site: &Site,
    ideal: &LocalIdeal,
    options: &Options,
    reporter: Reporter,
) -> Result<Answer> {
    let show = |basis: &[Terms<Int>]| {
        let operators =
            basis.iter().rev().map(|terms| to_monic(site.f.dimension(), terms, reporter.control));
        operators.collect::<Result<_>>().map(|all| (reporter.observer)(Event::StandardBasis(all)))
    };
    if let Some(basis) = ideal.standard.as_ref().filter(|_| options.details) {
        show(basis)?;
    }
    let b = reporter.stage(Stage::Loop, |watch| {
        intersection::generator(site, ideal, options, reporter.observer, watch)
    })?;
    let answer = Answer::new(b, Route::Nakayama);
    // The loop has no need of a large basis, so it does not wait for one.
    if ideal.standard.is_none() && options.details && options.large_basis {
        (reporter.observer)(Event::Known(answer.clone()));
        reporter.stage(Stage::StandardBasis, |watch| show(&ideal.large_basis(watch)?))?;
    }
    Ok(answer)
}
