//! Letting term orders compete.
//!
//! The cost of a basis differs a thousandfold between orders that look alike, and no rule predicts
//! the winner. So several runs take turns, by a clock that makes the outcome repeatable.

use super::Buchberger;
use crate::error::Result;

/// Each further entrant joins once the first has worked this much more, so that an easy input pays
/// for no rivals.
const HEAD_START: u64 = 20_000;

/// The index and the completed run of the first entrant to finish. Entrant k gets 1/(1 + k/4) of
/// the time of the first.
pub fn race<'a>(
    entrants: usize,
    start: impl Fn(usize) -> Result<Buchberger<'a>>,
) -> Result<(usize, Buchberger<'a>)> {
    let clock = |k: usize, work: u64| {
        (work + HEAD_START * k.min(1) as u64) * (4 + k as u64) + HEAD_START * (k * k) as u64
    };
    let mut runs: Vec<Buchberger> = Vec::new();
    loop {
        let clocks = runs.iter().map(Buchberger::work).chain([0]).take(entrants).enumerate();
        let next = clocks.min_by_key(|&(k, work)| clock(k, work)).map_or(0, |entry| entry.0);
        if next == runs.len() {
            runs.push(start(next)?);
        }
        if !runs[next].advance()? {
            return Ok((next, runs.swap_remove(next)));
        }
    }
}
