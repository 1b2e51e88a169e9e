//! Letting term orders compete.
//!
//! The cost of a basis differs a thousandfold between orders that look alike, and no rule predicts
//! the winner. So several runs advance in rounds, by a clock that counts work: the outcome depends
//! neither on the machine nor on the number of threads.

use std::sync::Mutex;

use super::{Buchberger, map_in_parallel};
use crate::control::Control;
use crate::error::Result;

/// The first entrant's work in the first round, which it runs alone: an easy input pays for no rivals.
const HEAD_START: u64 = 60_000;

/// Rounds from this much work on are shared among threads.
const HEAVY_WORK: u64 = 400_000;

/// The index and the completed run of the first entrant to finish. Entrant k gets 2/(2 + k) of the
/// time of the first.
pub fn race<'a>(
    entrants: usize,
    control: &Control,
    start: impl Fn(usize) -> Result<Buchberger<'a>> + Sync,
) -> Result<(usize, Buchberger<'a>)> {
    let mut runs: Vec<Mutex<Option<Buchberger>>> =
        (0..entrants).map(|_| Mutex::default()).collect();
    let mut clock = HEAD_START;
    loop {
        let finished = map_in_parallel(
            entrants,
            clock >= HEAVY_WORK,
            control,
            || Ok(()),
            |(), k| {
                let allowance = (2 * clock / (2 + k as u64)).saturating_sub(if k == 0 {
                    0
                } else {
                    HEAD_START
                });
                let mut slot = runs[k].lock().expect("a panic ends the race");
                let run = match &mut *slot {
                    _ if allowance == 0 => return Ok(false),
                    Some(run) => run,
                    None => slot.insert(start(k)?),
                };
                while run.work() < allowance {
                    if !run.advance()? {
                        return Ok(true);
                    }
                }
                Ok(false)
            },
        )?;
        if let Some(winner) = finished.iter().position(|&done| done)
            && let Ok(Some(run)) = runs.swap_remove(winner).into_inner()
        {
            return Ok((winner, run));
        }
        clock += clock / 4;
    }
}
