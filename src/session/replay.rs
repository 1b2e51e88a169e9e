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

/// A new run of the same question, with its basis and up to this many `steps` from `start_n`.
pub fn replay(
    run: &Run,
    start_n: u32,
    steps: usize,
    control: &Control,
    observer: Observer,
) -> Result<Run> {
    let mut fresh = run.restarted();
    let options = Options {
        method: Method::Nakayama,
        start_n,
        certificate: false,
        details: true,
        unproved: false,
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
        while control.check().is_ok() && (fresh.basis.is_empty() || fresh.steps.len() < steps) {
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
