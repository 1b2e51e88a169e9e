//! The paper's method again, only as far as a stored run got: it may have been stopped.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::Run;
use crate::bfunction::{Method, Observer, Options, local_b_function};
use crate::control::Control;
use crate::error::{Error, Result};

/// How often a replay looks at the caller's limits.
const LOOK_INTERVAL: Duration = Duration::from_millis(10);

/// What a replay has to reach.
#[derive(Clone, Copy)]
pub struct Extent {
    pub start_n: u32,
    pub steps: usize,
    /// Whether to wait for the standard basis, which can take far longer than the loop.
    pub basis: bool,
}

impl Extent {
    /// The steps of this run.
    pub fn of(run: &Run) -> Self {
        Self { start_n: run.options.start_n, steps: run.steps.len(), basis: false }
    }
}

/// A new run of the same question. It has fewer steps than asked for if the loop ends sooner.
pub fn replay(run: &Run, extent: Extent, control: &Control, observer: Observer) -> Result<Run> {
    let Extent { start_n, steps, basis } = extent;
    let mut fresh = run.restarted();
    let options = Options {
        method: Method::Nakayama,
        start_n,
        certificate: false,
        details: true,
        unproved: false,
        large_basis: basis,
        ..run.options.clone()
    };
    let own_control = &Control::new().with_threads(control.threads());
    let (sender, events) = mpsc::channel();
    thread::scope(|scope| {
        let worker = scope.spawn(move || {
            local_b_function(&run.f, &run.point, &options, own_control, &|event| {
                observer(event.clone());
                // The events after the last one wanted have no reader.
                let _ = sender.send(event);
            })
        });
        let is_short = |fresh: &Run| {
            let has_ended = fresh.steps.last().is_some_and(|step| step.verdict.is_member());
            (basis && fresh.basis.is_empty()) || (fresh.steps.len() < steps && !has_ended)
        };
        while control.check().is_ok() && is_short(&fresh) {
            match events.recv_timeout(LOOK_INTERVAL) {
                Ok(event) => fresh.record(event),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        own_control.cancel();
        match worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)) {
            Ok(_) | Err(Error::Stopped(_)) => Ok(control.check()?),
            Err(error) => Err(error),
        }
    })?;
    Ok(fresh)
}
