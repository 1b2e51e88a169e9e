//! Copying, which may mean writing out something huge.

use std::time::Duration;

use super::app::{App, Request};
use super::job::PATIENCE;
use crate::control::Control;

/// Writes a text in the background, and then copies it. `what` names it for the user.
pub fn copy(app: &mut App, what: &'static str, write: impl FnOnce() -> String + Send + 'static) {
    app.copying = Some(app.workers.spawn(Control::new(), move |_| Ok((what, write()))));
    deliver(app, PATIENCE);
}

/// Sends the text, if it is ready within `patience`.
pub fn deliver(app: &mut App, patience: Duration) {
    let Some(outcome) = app.copying.as_ref().and_then(|job| job.wait(patience)) else { return };
    app.copying = None;
    match outcome {
        Ok((what, text)) => {
            app.tell(format!("{what} was sent to your terminal's clipboard."));
            app.requests.push(Request::Copy(text));
        }
        Err(error) => app.warn(format!("Not copied: {error}.")),
    }
}
