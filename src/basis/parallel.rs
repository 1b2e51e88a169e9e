//! Sharing independent jobs among the threads that a [`Control`] allows.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::control::Control;
use crate::error::Result;

/// The results of `job(state, 0)`, …, `job(state, count − 1)`, where each thread has a state of
/// its own. Light work stays on this thread, since starting another costs more than it saves.
pub fn map_in_parallel<S, T: Send>(
    count: usize,
    heavy: bool,
    control: &Control,
    state: impl Fn() -> Result<S> + Sync,
    job: impl Fn(&mut S, usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let next = AtomicUsize::new(0);
    let work = || -> Result<Vec<(usize, T)>> {
        let mut state = state()?;
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&index| index < count);
        indices
            .map(|index| {
                Ok((index, job(&mut state, index).inspect_err(|_| next.store(count, Relaxed))?))
            })
            .collect()
    };
    let threads = if heavy { control.threads().min(count) } else { 1 };
    let mut results = std::thread::scope(|scope| -> Result<_> {
        // A thread that the system refuses leaves its share to the others.
        let others: Vec<_> = (1..threads)
            .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, work).ok())
            .collect();
        let mut results = work()?;
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok(results)
    })?;
    results.sort_by_key(|result| result.0);
    Ok(results.into_iter().map(|result| result.1).collect())
}

/// Starts `later` on a spare thread, if there is one, while `work` goes on here. `work` is given a
/// way to wait for the result, which is `None` if `later` was not started.
pub fn ahead<L: Send, T>(
    control: &Control,
    later: impl FnOnce() -> L + Send,
    work: impl FnOnce(&mut dyn FnMut() -> Option<L>) -> T,
) -> T {
    std::thread::scope(|scope| {
        let start = || std::thread::Builder::new().spawn_scoped(scope, later).ok();
        let mut started = (control.threads() > 1).then(start).flatten();
        work(&mut || {
            Some(started.take()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
