//! Running one program under a time limit.
//!
//! Each program times its own computation, which leaves start-up out. Memory is the peak resident
//! size of the whole process.

use std::io::{Read, Seek};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::table::Roots;

/// Allowed for start-up, on top of the limit.
const START_UP_SECONDS: f64 = 1.5;
const REPEAT_BELOW_SECONDS: f64 = 0.2;

#[derive(Clone, Copy)]
pub struct Limits {
    pub seconds: f64,
    pub repeats: usize,
}

pub struct Measurement {
    pub seconds: f64,
    pub megabytes: f64,
    pub roots: Roots,
}

pub enum Outcome {
    Done(Measurement),
    /// By the time limit, or by bsato's memory limit.
    Stopped,
    /// The routine does not take this input.
    Inapplicable,
    Failed,
}

impl Outcome {
    pub fn done(&self) -> Option<&Measurement> {
        match self {
            Self::Done(measurement) => Some(measurement),
            _ => None,
        }
    }

    pub fn time(&self) -> String {
        match self {
            Self::Done(measurement) => figure(measurement.seconds),
            Self::Stopped => "stopped".to_owned(),
            Self::Inapplicable => "n/a".to_owned(),
            Self::Failed => "failed".to_owned(),
        }
    }

    pub fn memory(&self) -> String {
        self.done().map_or(String::new(), |done| format!("{:.0}", done.megabytes))
    }
}

/// Three significant digits.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

/// Runs the command; `read` finds the seconds and the roots in its output.
pub fn measure(
    command: &mut Command,
    limits: Limits,
    read: impl Fn(&str) -> Option<(f64, Roots)>,
) -> Outcome {
    let mut best = once(command, limits, &read);
    for _ in 1..limits.repeats {
        let Some(seconds) =
            best.done().map(|done| done.seconds).filter(|&s| s < REPEAT_BELOW_SECONDS)
        else {
            break;
        };
        let again = once(command, limits, &read);
        if again.done().is_some_and(|done| done.seconds < seconds) {
            best = again;
        }
    }
    best
}

fn once(
    command: &mut Command,
    limits: Limits,
    read: impl Fn(&str) -> Option<(f64, Roots)>,
) -> Outcome {
    let mut output = tempfile::tempfile().expect("a temporary file");
    let sink = output.try_clone().expect("a second handle");
    command.stdin(Stdio::null()).stdout(sink).stderr(Stdio::null()).process_group(0);
    let Ok(pid) = command.spawn().map(|child| child.id() as libc::pid_t) else {
        return Outcome::Failed;
    };
    let (status, megabytes) = wait(pid, Duration::from_secs_f64(limits.seconds + START_UP_SECONDS));

    let mut text = String::new();
    let found = output
        .rewind()
        .and_then(|()| output.read_to_string(&mut text))
        .ok()
        .and_then(|_| read(&text));
    match (found, status) {
        (Some((seconds, roots)), _) if seconds <= limits.seconds => {
            Outcome::Done(Measurement { seconds, megabytes, roots })
        }
        (Some(_), _) | (None, None | Some(3)) => Outcome::Stopped,
        (None, Some(2)) => Outcome::Inapplicable,
        (None, Some(_)) => Outcome::Failed,
    }
}

/// The exit status, or `None` if the process group had to be killed; and the peak megabytes.
fn wait(pid: libc::pid_t, limit: Duration) -> (Option<i32>, f64) {
    let (start, mut status, mut killed) = (Instant::now(), 0, false);
    // SAFETY: rusage is plain integers, both pointers are to live locals, and `pid` is our own
    // child, which leads its group and has not been waited for.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        while libc::wait4(pid, &mut status, libc::WNOHANG, &mut usage) == 0 {
            if start.elapsed() > limit {
                killed = libc::kill(-pid, libc::SIGKILL) == 0;
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        usage
    };
    let per_megabyte = if cfg!(target_os = "macos") { 1024.0 * 1024.0 } else { 1024.0 };
    let code = if libc::WIFEXITED(status) { libc::WEXITSTATUS(status) } else { -1 };
    ((!killed).then_some(code), usage.ru_maxrss as f64 / per_megabyte)
}
