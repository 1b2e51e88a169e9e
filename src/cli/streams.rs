//! Results go to standard output; notes, progress and errors go to standard error.

use std::io::{self, Write};
use std::sync::LazyLock;

use indicatif::{ProgressBar, ProgressStyle};

/// It draws only on a terminal, and only once it has a message.
static PROGRESS: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style =
        ProgressStyle::with_template("{wide_msg}").unwrap_or(ProgressStyle::default_spinner());
    ProgressBar::no_length().with_style(style)
});

pub fn print(result: impl AsRef<[u8]>) -> io::Result<()> {
    let write = || {
        let mut out = io::stdout().lock();
        out.write_all(result.as_ref()).and_then(|()| out.flush())
    };
    beside_progress(write)
}

/// Writes a line to standard error. A run is not worth losing to a closed one.
pub fn tell(line: &str) {
    let _ = beside_progress(|| writeln!(io::stderr(), "{line}"));
}

pub fn note(remark: &str) {
    tell(&format!("note: {remark}"));
}

pub fn show_progress(line: String) {
    PROGRESS.set_message(line);
}

pub fn clear_progress() {
    if !PROGRESS.message().is_empty() {
        PROGRESS.finish_and_clear();
        PROGRESS.set_message("");
    }
}

fn beside_progress<T>(write: impl FnOnce() -> T) -> T {
    if PROGRESS.message().is_empty() { write() } else { PROGRESS.suspend(write) }
}
