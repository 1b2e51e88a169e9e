//! The method that reads b off a Brieskorn lattice.

use super::events::{Event, Observer};
use super::{Answer, Options, Route, Shortcut};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Integers, Prime};
use crate::lattice::{Lattice, Reading, Source};

/// From about this rank on, the answer modulo a prime comes long before the proof.
const HEAVY_RANK: f64 = 150.0;

/// The work that a lattice may take modulo a prime, over the square of its rank.
const MODULAR_WORK: f64 = 1e6;

/// Modulo a prime, if that is asked for or the proof will take a while, and then over Q.
pub fn b_function(
    germ: &impl Lattice,
    options: &Options,
    observer: Observer,
    watch: Watch,
) -> Result<Answer> {
    let rank = germ.rank_estimate();
    if (rank > HEAVY_RANK || options.unproved && rank > 0.0)
        && let Some(guess) = guess(germ, watch)?
    {
        if options.unproved {
            return Ok(guess);
        }
        observer(Event::Known(guess));
    }
    proved(germ, watch)
}

pub fn proved(germ: &impl Lattice, watch: Watch) -> Result<Answer> {
    over(Integers, germ, watch)
}

/// `None` for an unlucky prime, modulo which the singularity need not even be isolated.
fn guess(germ: &impl Lattice, watch: Watch) -> Result<Option<Answer>> {
    let prime = Prime::all().next().ok_or_else(Error::no_lucky_prime)?;
    let work = MODULAR_WORK * germ.rank_estimate().max(HEAVY_RANK / 4.0).powi(2);
    match watch.within(work as u64, |watch| over(prime, germ, watch)) {
        Ok(found) => Ok(found.map(|found| Answer { proved: false, milnor_number: None, ..found })),
        Err(Error::CheckFailed(_)) => Ok(None),
        Err(other) => Err(other),
    }
}

fn over(domain: impl Domain, germ: &impl Lattice, watch: Watch) -> Result<Answer> {
    let Reading { b, milnor_number, source } = germ.read(domain, watch)?;
    let answer = Answer { milnor_number, ..Answer::new(b, Route::Lattice) };
    Ok(match source {
        Source::Weights => answer.using(Shortcut::WeightedHomogeneous),
        Source::Saturation => answer,
        Source::NonReducedCurve => answer.using(Shortcut::NonReducedCurve),
    })
}
