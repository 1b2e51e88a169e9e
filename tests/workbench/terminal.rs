//! What the workbench does to a terminal, and how it leaves it.

use std::time::Instant;

use portable_pty::{PtySize, native_pty_system};
use rustix::process::Signal;
use tempfile::tempdir;

use crate::session::{BSATO, ENDLESS, Session, WORKED_EXAMPLE, command, eventually};

/// The parameters of every sequence that sets colours or attributes.
fn attributes(bytes: &[u8]) -> Vec<u8> {
    let text = String::from_utf8_lossy(bytes);
    let settings = text.split("\x1b[").filter_map(|rest| {
        let end = rest.find(|c: char| c.is_ascii_alphabetic())?;
        rest[end..].starts_with('m').then(|| &rest[..end])
    });
    settings.flat_map(|list| list.split(';')).map(|code| code.parse().unwrap_or(0)).collect()
}

#[test]
fn the_papers_example_plays_frugally_and_then_falls_silent() {
    let home = tempdir().unwrap();
    let mut session = Session::bsato(&[], home.path());
    session.send(&format!("{WORKED_EXAMPLE}9\x089\x7f")).wait_for("= x²y²z² + 2x²yz² + x²z²");
    let (start, before) = (Instant::now(), session.bytes().len());
    session.send("\r").wait_for("b(s) = (s+1)²(s+1/2)²");
    let rate = (session.bytes().len() - before) as f64 / start.elapsed().as_secs_f64();
    assert!(rate < 10_000.0, "{rate} bytes a second");
    session.wait_for_silence();
    assert!(attributes(&session.bytes()).iter().all(|code| matches!(code, 0..=7 | 31..=36)));

    session.resize(140, 40);
    session.wait_for("Stages");
    session.send("y").wait_for("clipboard");
    assert!(
        String::from_utf8_lossy(&session.bytes()).contains("\x1b]52;c;KHMrMS8yKV4yKihzKzEpXjI=")
    );
    session.send("q").wait_for("before quitting");
    assert_eq!(session.send("n").status(), 0);
    assert!(eventually(|| session.is_restored()));
}

#[test]
fn a_plain_locale_gets_ascii_and_no_color_keeps_bold_and_reverse() {
    let home = tempdir().unwrap();
    let mut command = command(BSATO, &["demo"], home.path());
    command.env("LC_ALL", "C");
    command.env("NO_COLOR", "1");
    let mut session = Session::start(command, 80, 24);
    for scene in 1..=19 {
        session.wait_for(&format!("Tour {scene}/"));
        session.send("\x1b[C");
    }
    session.send("\rf∂日本?").wait_for("Help");
    assert!(session.bytes().is_ascii());
    let codes = attributes(&session.bytes());
    assert!(codes.contains(&1) && codes.contains(&7) && codes.iter().all(|&code| code <= 7));
}

#[test]
fn signals_restore_the_terminal_and_keep_the_work() {
    for (signal, status) in [(Signal::TERM, 143), (Signal::INT, 130)] {
        let home = tempdir().unwrap();
        let mut session = Session::bsato(&[ENDLESS], home.path());
        session.wait_for("Computing");
        assert!(!session.is_restored());
        session.signal(signal);
        assert_eq!(session.status(), status);
        assert!(eventually(|| session.is_restored()));
        Session::bsato(&[], home.path()).wait_for("Unsaved work");
    }
}

#[test]
fn a_hang_up_ends_the_program_even_without_its_signal() {
    let home = tempdir().unwrap();
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = command(BSATO, &[ENDLESS], home.path());
    command.set_controlling_tty(false);
    let mut child = pair.slave.spawn_command(command).unwrap();
    std::io::Read::read_exact(&mut pair.master.try_clone_reader().unwrap(), &mut [0; 1000])
        .unwrap();
    drop(pair);
    let has_ended = eventually(|| child.try_wait().unwrap().is_some());
    assert!(has_ended || child.kill().is_err());
    let mut later = Session::bsato(&[], home.path());
    later.send("\x07").wait_for(ENDLESS);
}

#[test]
fn ctrl_z_suspends_and_fg_resumes() {
    let home = tempdir().unwrap();
    let mut shell = Session::start(command("/bin/sh", &["-i"], home.path()), 80, 24);
    shell.send(&format!("'{BSATO}'\n")).wait_for("Workbench");
    shell.send("x^5").wait_for("x⁵");
    shell.send("\x1a").wait_for("Stopped");
    assert!(!shell.screen().alternate_screen() && !shell.screen().hide_cursor());
    shell.send("fg\n").wait_for("Workbench");
    shell.send("+y^7").wait_for("x⁵ + y⁷");
    shell.send("\x11");
    assert!(eventually(|| !shell.screen().alternate_screen()));
}

#[test]
fn ctrl_z_without_a_shell_does_not_freeze_the_screen() {
    let home = tempdir().unwrap();
    let mut session = Session::bsato(&[], home.path());
    session.send("\x1ax^5").wait_for("x⁵");
}

#[test]
fn a_lone_esc_leaves_the_field() {
    let home = tempdir().unwrap();
    let mut session = Session::bsato(&[], home.path());
    session.send("x^2+y\x1b[Dz*").wait_for("x^2+z*y");
    session.send("\x1b").wait_for("new f");
}

#[test]
fn a_kiosk_has_limits_and_writes_no_file() {
    let home = tempdir().unwrap();
    let mut session = Session::bsato(&["--kiosk", "--timeout", "0.3", ENDLESS], home.path());
    session.wait_for("time limit");
    session.send("\x13").wait_for("This is a kiosk");
    assert_eq!(session.send("q").status(), 0);
    assert_eq!(std::fs::read_dir(home.path()).unwrap().count(), 0);
}

#[test]
fn after_a_run_that_is_too_large_the_next_one_fits() {
    let home = tempdir().unwrap();
    let mut session = Session::bsato(&["--max-memory", "60M", ENDLESS], home.path());
    session.wait_for("too large");
    session.wait_for_silence();
    session.send("fx^6+y^4+z^3\r++").wait_for("(s+3/4)");
}

#[test]
fn a_file_typed_by_hand_is_computed_and_a_damaged_one_is_refused() {
    let home = tempdir().unwrap();
    std::fs::write(home.path().join("cusp.ron"), "(f: \"x^2+y^3\")").unwrap();
    Session::bsato(&["cusp.ron"], home.path()).wait_for("(s+1)(s+5/6)(s+7/6)");
    std::fs::write(home.path().join("bad.ron"), "(f: ").unwrap();
    let mut session = Session::start(command(BSATO, &["bad.ron"], home.path()), 80, 24);
    session.wait_for("line 1, column");
    assert_eq!(session.status(), 2);
}

#[test]
fn a_session_is_found_by_the_name_that_it_was_saved_under() {
    let home = tempdir().unwrap();
    let mut session = Session::bsato(&["x^2+y^7"], home.path());
    session.wait_for("b(s) =");
    session.send("\x13afternoon\r").wait_for("Saved");
    for name in ["afternoon.ron", "afternoon"] {
        Session::bsato(&[name], home.path()).wait_for("(s+9/14)");
        Session::start(command(BSATO, &["show", name], home.path()), 200, 24).wait_for("(s+9/14)");
    }
}

#[test]
fn without_a_terminal_it_points_to_the_command_line() {
    let message = predicates::str::contains("bsato local");
    assert_cmd::Command::new(BSATO).assert().code(2).stdout("").stderr(message);
}

#[test]
fn demo_plays_a_file_in_a_kiosk_and_refuses_one_without_scenes() {
    let home = tempdir().unwrap();
    let lecture = r#"(scenes: [(f: "x^2+y^5", show: "result", caption: "A higher cusp")])"#;
    std::fs::write(home.path().join("lecture.ron"), lecture).unwrap();
    let session = Session::bsato(&["demo", "lecture.ron", "--kiosk"], home.path());
    session.wait_for("A higher cusp");
    session.wait_for("(s+7/10)");
    std::fs::write(home.path().join("plain.ron"), "(f: \"x\")").unwrap();
    let mut session = Session::start(command(BSATO, &["demo", "plain.ron"], home.path()), 200, 24);
    session.wait_for("has no scenes");
    assert_eq!(session.status(), 2);
}
