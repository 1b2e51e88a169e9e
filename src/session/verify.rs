//! Checking a run's results afresh.

use super::Run;
use crate::bfunction::{Observer, Options, local_b_function};
use crate::control::Control;
use crate::error::{Error, Result};

/// Fails with [`Error::CheckFailed`], naming the part, unless all that the run holds is true.
pub(crate) fn verify(run: &Run, control: &Control, observer: Observer) -> Result<()> {
    let Some(answer) = &run.answer else { return Ok(()) };
    let fresh = local_b_function(&run.f, &run.point, &Options::default(), control, observer)?;
    if fresh.b == answer.b { Ok(()) } else { Err(Error::CheckFailed("b differs".into())) }
}
