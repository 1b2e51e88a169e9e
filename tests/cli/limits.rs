use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

use serde_json::Value;

use crate::{BINARY, ENDLESS_DIVISION, HOPELESS, bsato, complaint, json};

#[test]
fn the_time_limit_stops_every_command_and_says_how_far_it_got() {
    let commands = ["local", "global", "ann", "strata"].map(|command| vec![command, HOPELESS]);
    for arguments in commands.into_iter().chain([ENDLESS_DIVISION.to_vec()]) {
        let message = complaint(&[&arguments[..], &["--timeout", "0.2"]].concat(), 3);
        assert!(message.contains("time limit") && message.contains("stopped in: "), "{message}");
    }
}

#[test]
fn a_run_stopped_before_its_operator_prints_and_saves_b() {
    // Theorems give b at once, and P is far out of reach.
    let f = "x^11+y^12+z^13+w^7";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron").to_str().unwrap().to_owned();
    let b = &json(&["local", f])["b"];
    for command in [&["local", f, "--save", &path][..], &["global", f], &["show", &path]] {
        let flags = ["--operator", "--timeout", "3", "--format", "json"];
        let assert = bsato(command).args(flags).assert().code(3);
        let printed: Value = serde_json::from_slice(&assert.get_output().stdout).unwrap();
        assert!(printed["b"] == *b && printed["proved"] == true && printed["operator"].is_null());
        assert_eq!(printed["stopped"], "the time limit was reached");
    }
    assert_eq!(json(&["show", &path])["b"], *b);
}

#[test]
fn a_stopped_run_does_not_replace_one_that_got_further() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron").to_str().unwrap().to_owned();
    let typed = format!(r#"(runs: [(f: "{HOPELESS}", result: (b: "(s+1)"))])"#);
    std::fs::write(&path, &typed).unwrap();
    complaint(&["local", HOPELESS, "--timeout", "0.2", "--save", &path], 3);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), typed);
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
