//! Nothing is lost: saving, opening, conflicts and recovery, as the user meets them.

use std::fs;
use std::time::Duration;

use tempfile::tempdir;

use super::{Bench, recorded};
use crate::tui::keys::Key::{Ctrl, Down, End, Enter, Esc, Left, Tab, Up};
use crate::tui::message::Request;
use crate::tui::sessions::load_preferences;
use crate::tui::widgets::Theme;

#[test]
fn a_saved_session_comes_back_whole_and_unchecked() {
    let home = tempdir().unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.write("x^2*(y+1)^2*z^2\n").press(&[End, Left, Left]).write("nfirst line\nsecond");
    bench.press(&[Esc]).write("3d").press(&[Ctrl('s')]).write("lecture\n").shows(" lecture.ron\n");

    let mut later = Bench::at_home(home.path());
    later.press(&[Ctrl('o'), Enter]).shows("(s+1)²(s+1/2)²").shows("first line").press(&[Enter]);
    assert_eq!(later.app.session().notes, "first line\nsecond");
    assert_eq!(later.app.session().divide, bench.app.session().divide);
    later
        .shows("▸ 5 ")
        .shows("read from a file, not checked")
        .write("v")
        .hides("from a file")
        .write("q");
    assert_eq!(later.app.desk.requests, [Request::Quit]);
}

#[test]
fn operators_that_a_file_left_out_come_on_demand() {
    for keys in ["o", "21"] {
        let mut session = recorded();
        let run = std::sync::Arc::make_mut(&mut session.runs[1]);
        (run.basis, run.is_abridged) = (Default::default(), true);
        std::sync::Arc::make_mut(run.steps.last_mut().unwrap()).normal_forms.clear();
        let mut bench = Bench::new().holding(session);
        bench.shows("left out for its size; o computes it").write(keys).shows("NF(s) = (1/2)z∂z");
        assert!(
            !bench.app.desk.runs.entries[1].run.basis.is_empty() && !bench.app.has_unsaved_work()
        );
    }
}

#[test]
fn an_altered_result_fails_its_check() {
    let mut session = recorded();
    let other = session.runs[0].answer.clone();
    std::sync::Arc::make_mut(&mut session.runs[1]).answer = other;
    Bench::new().holding(session).write("v").shows("The result in the file is wrong");
}

#[test]
fn quitting_asks_first_and_ctrl_c_twice_keeps_the_work() {
    let home = tempdir().unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.write("x^2+y^3\nq").shows("before quitting").press(&[Esc]).press(&[Ctrl('c')]);
    assert_eq!(bench.app.desk.requests, []);
    bench.press(&[Ctrl('c')]);
    assert_eq!(bench.app.desk.requests, [Request::Quit]);
    bench.app.shut_down();
    drop(bench);

    let mut later = Bench::at_home(home.path());
    load_preferences(&mut later.app);
    assert_eq!(later.app.workbench.input.history.lines, ["x^2+y^3"]);
    later.shows("Unsaved work").press(&[Ctrl('g')]).shows("(s+5/6)").write("qn").app.shut_down();
    assert_eq!(fs::read_dir(home.path().join("recovery")).unwrap().count(), 0);
}

#[test]
fn work_survives_a_crash_but_is_not_offered_while_its_owner_lives() {
    let home = tempdir().unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.write("x^2+y^3\n").pass(Duration::from_secs(1));
    Bench::at_home(home.path()).hides("Unsaved work");
    drop(bench);
    let mut later = Bench::at_home(home.path());
    later.press(&[Esc]).write("5").shows("unsaved: untitled").write("\n").shows("(s+5/6)");
}

#[test]
fn an_f_that_was_never_run_survives_a_crash() {
    let home = tempdir().unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.write("x^5+(y").press(&[Tab]).write("x=7").pass(Duration::from_secs(1));
    drop(bench);
    Bench::at_home(home.path()).press(&[Ctrl('g')]).shows("x^5+(y").shows("x=7");
}

#[test]
fn quitting_leaves_an_f_that_was_never_run_in_the_history() {
    let home = tempdir().unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.write("x^5+(y").pass(Duration::from_secs(1)).press(&[Ctrl('q')]);
    assert_eq!(bench.app.desk.requests, [Request::Quit]);
    assert_eq!(bench.app.shut_down(), None);
    drop(bench);
    let mut later = Bench::at_home(home.path());
    load_preferences(&mut later.app);
    later.hides("Unsaved work").press(&[Up]).shows("x^5+(y");
}

#[test]
fn a_typed_file_keeps_its_comments_and_its_method() {
    let home = tempdir().unwrap();
    let path = home.path().join("typed.ron");
    for (settings, method) in [("()", "nakayama"), (r#"(method: "auto")"#, "auto")] {
        fs::write(&path, format!("(f: \"x^2+y^3\", settings: {settings}) // a cusp")).unwrap();
        let mut bench = Bench::at_home(home.path());
        bench.press(&[Ctrl('o')]).write(&format!("{}\n", path.display()));
        bench.press(&[End]).shows("(s+5/6)").press(&[Ctrl('s')]).shows("Saved");
        let saved = fs::read_to_string(&path).unwrap();
        assert!(saved.starts_with("// a cusp\n"), "{saved}");
        assert!(saved.contains(&format!("method: \"{method}\"")), "{saved}");
    }
}

#[test]
fn a_short_notice_leaves_the_result_in_view() {
    let mut bench = Bench::new();
    bench.write("x^2+y^3\n").press(&[End]).write("y").shows("clipboard").shows("−5/6");
}

#[test]
fn two_instances_do_not_overwrite_each_other_unasked() {
    let home = tempdir().unwrap();
    let [mut one, mut other] = [(); 2].map(|()| Bench::at_home(home.path()));
    one.write("x^2\n").press(&[Ctrl('s')]).write("shared\n");
    other.write("y^3\n").press(&[Ctrl('s')]).write("shared\n").shows("exists already").write("y");
    one.write("fx^5\n").press(&[Ctrl('s')]).shows("Replace the file?").write("nmine\n");
    let text = |name| fs::read_to_string(home.path().join("sessions").join(name)).unwrap();
    assert!(text("shared.ron").contains("y^3") && text("mine.ron").contains("x^5"));
}

#[test]
fn a_failed_save_or_open_keeps_the_work_unsaved() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("bad.ron"), "(\n  f: 3").unwrap();
    let mut bench = Bench::at_home(home.path());
    bench
        .write("x^2\nqy")
        .write(&format!("{}/bad.ron/x\n", home.path().display()))
        .shows("Not saved");
    bench
        .press(&[Enter, Ctrl('o')])
        .write(&format!("{}/bad\nn", home.path().display()))
        .shows("column");
    assert!(bench.app.desk.requests.is_empty() && bench.app.has_unsaved_work());
}

#[test]
fn sessions_are_renamed_and_deleted_after_asking() {
    let home = tempdir().unwrap();
    let exists = |name| home.path().join("sessions").join(name).exists();
    let mut bench = Bench::at_home(home.path());
    bench
        .write("x^2\n")
        .press(&[Ctrl('s'), Enter])
        .write("5r")
        .press(&[Ctrl('u')])
        .write("square\n");
    assert!(exists("square.ron") && !exists("session-1.ron"));
    bench.shows("square.ron (open)").write("d").press(&[Enter, Esc]);
    assert!(exists("square.ron"));
    bench.write("dy");
    assert!(!exists("square.ron") && bench.app.has_unsaved_work());
}

#[test]
fn control_characters_in_files_never_reach_the_screen() {
    let home = tempdir().unwrap();
    fs::create_dir(home.path().join("sessions")).unwrap();
    let text =
        r#"(f: "x^2", notes: "\u{1b}[31m\u{9b}red\u{202e}", divide: (p: "\u{7}", by: ["\u{1b}"]))"#;
    fs::write(home.path().join("sessions/\x1b]0;title\x07.ron"), text).unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.press(&[Esc]);
    for keys in ["5", "r", "\n\n", "3", "1n"] {
        let screen = bench.write(keys).screen();
        assert!(
            !screen.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
            "{screen:?}"
        );
    }
    bench.press(&[Down]).shows("red");
}

#[test]
fn a_kiosk_offers_no_way_to_a_file() {
    let mut bench = Bench::with(Theme::UNICODE, None);
    bench
        .write("x^2\n")
        .press(&[Ctrl('s')])
        .shows("kiosk:")
        .press(&[Ctrl('o'), Ctrl('z')])
        .write("5sorn");
    assert!(bench.app.dialog.is_none());
    assert_eq!(bench.write("q").app.desk.requests, [Request::Quit]);
}
