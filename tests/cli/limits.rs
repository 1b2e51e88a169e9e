use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

use crate::{BINARY, ENDLESS_DIVISION, HOPELESS, complaint};

#[test]
fn the_time_limit_stops_every_command_and_says_how_far_it_got() {
    let commands = ["local", "global", "ann", "strata"].map(|command| vec![command, HOPELESS]);
    for arguments in commands.into_iter().chain([ENDLESS_DIVISION.to_vec()]) {
        let message = complaint(&[&arguments[..], &["--timeout", "0.2"]].concat(), 3);
        assert!(message.contains("time limit") && message.contains("stopped in: "), "{message}");
    }
}

#[test]
fn the_memory_limit_stops_a_run() {
    let message = complaint(&[&ENDLESS_DIVISION[..], &["--max-memory", "30M"]].concat(), 3);
    assert!(
        message.contains("memory limit of 30") && message.contains("the division"),
        "{message}"
    );
}

#[test]
fn an_interrupt_ends_a_run() {
    let mut command = Command::new(BINARY);
    // A shell starts its background jobs with SIGINT ignored, and the child would inherit that.
    // SAFETY: signal is async-signal-safe.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        });
    }
    let mut child = command.args(["local", HOPELESS, "--timeout", "20"]).spawn().unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
}

#[test]
fn a_terminal_sees_progress_and_then_only_the_outcome() {
    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(BINARY);
    command.args(["ann", HOPELESS, "--timeout", "2"]);
    command.env("TERM", "xterm");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut bytes = Vec::new();
    // Linux ends a pseudo-terminal's output with an error.
    let _ = terminal.master.try_clone_reader().unwrap().read_to_end(&mut bytes);
    assert_eq!(child.wait().unwrap().exit_code(), 3);
    assert!(String::from_utf8_lossy(&bytes).contains(" s  annihilator"));

    let mut screen = vt100::Parser::default();
    screen.process(&bytes);
    assert!(screen.screen().contents().starts_with("error: the time limit"));
}
