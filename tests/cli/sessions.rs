use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use predicates::str::contains;
use tempfile::{TempDir, tempdir};

use crate::{BINARY, bsato, complaint, json, stdout};

pub fn scratch_file() -> (TempDir, String) {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.ron").to_str().unwrap().to_owned();
    (folder, path)
}

#[test]
fn a_saved_run_is_shown_and_verified_until_it_is_altered() {
    let (_folder, path) = scratch_file();
    let computed = json(&["local", "x^2+y^3", "--trace", "--operator", "--save", &path]);
    let shown = json(&["show", &path, "--trace"]);
    for key in ["f", "point", "b", "roots", "method", "trace", "operator"] {
        assert_eq!(shown[key], computed[key], "{key}");
    }
    assert_eq!(shown["checked"], false);
    bsato(&["show", &path]).assert().stderr(contains("not checked"));
    assert_eq!(json(&["verify", &path])["verified"], true);

    fs::write(&path, fs::read_to_string(&path).unwrap().replace("(s+5/6)", "(s+1/6)")).unwrap();
    assert_eq!(json(&["show", &path])["roots"][0]["root"], "-1/6");
    assert!(complaint(&["verify", &path], 1).contains("the b-function is (s+5/6)"));
}

#[test]
fn a_typed_file_is_computed_and_left_alone() {
    let (_folder, path) = scratch_file();
    let typed = r#"(f: "x^2+y^3", notes: "a \u{1b}[31m cusp")"#;
    fs::write(&path, typed).unwrap();
    let shown = stdout(&["show", &path]);
    assert!(shown.contains("(s+5/6)") && shown.contains("cusp") && !shown.contains('\u{1b}'));
    assert!(complaint(&["verify", &path], 1).contains("no result"));
    assert_eq!(fs::read_to_string(&path).unwrap(), typed);
}

#[test]
fn saving_keeps_the_comments_of_a_typed_file() {
    let (_folder, path) = scratch_file();
    fs::write(&path, r#"(f: "x*y") // a node"#).unwrap();
    stdout(&["local", "x^2", "--save", &path]);
    assert!(fs::read_to_string(&path).unwrap().starts_with("// a node\n"));
}

#[test]
fn a_stored_operator_is_shown_only_if_it_was_asked_for() {
    let (_folder, path) = scratch_file();
    let typed = r#"(runs: [(f: "x", result: (b: "(s+1)", operator: (unit: "2", p: "2*dx")))])"#;
    fs::write(&path, typed).unwrap();
    assert!(json(&["show", &path])["operator"].is_null());
    assert_eq!(json(&["show", &path, "--operator"])["operator"]["p"], "2*dx");
}

#[test]
fn saving_keeps_other_runs_even_from_many_processes() {
    let (_folder, path) = scratch_file();
    let save = |f: &str| Command::new(BINARY).args(["local", f, "--save", &path]).output().unwrap();
    std::thread::scope(|scope| {
        for f in ["x^2", "x^3", "x^4", "x^5", "x^2"] {
            scope.spawn(move || assert!(save(f).status.success()));
        }
    });
    assert_eq!(json(&["verify", &path])["runs"].as_array().unwrap().len(), 4);
    save("x^3");
    assert_eq!(json(&["show", &path])["f"], "x^3");
    assert!(complaint(&["show", &path, "--run", "5"], 2).contains("has 4"));
}

#[test]
fn a_damaged_or_newer_file_is_named_and_left_untouched() {
    let (_folder, path) = scratch_file();
    for (text, cause) in
        [("(\n  f: \"x^2+\",\n)", "line 2, column 11"), ("(version: 99, new: 1)", "newer")]
    {
        fs::write(&path, text).unwrap();
        assert!(complaint(&["show", &path], 2).contains(cause));
        assert!(complaint(&["local", "x", "--save", &path], 1).contains(cause));
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
    assert!(!complaint(&["show", "missing\u{1b}[2J.ron"], 1).contains('\u{1b}'));
}

#[test]
fn a_save_that_runs_out_of_room_leaves_the_old_file_whole() {
    let (folder, path) = scratch_file();
    stdout(&["local", "x", "--save", &path]);
    let old = fs::read(&path).unwrap();
    let script = r#"ulimit -f 1; exec "$0" local 'x^3+y^4' --trace --save "$1""#;
    let output = Command::new("sh").args(["-c", script, BINARY, &path]).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stdout).contains("b(s) = "));
    assert_eq!(fs::read(&path).unwrap(), old);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_save_says_that_it_waits_for_a_lock_and_gives_up_at_the_time_limit() {
    let (folder, path) = scratch_file();
    let lock = fs::File::open(folder.path()).unwrap();
    lock.lock().unwrap();
    let assert = bsato(&["local", "x^2", "--save", &path, "--timeout", "1"]).assert().code(3);
    assert
        .stdout(contains("b(s) = "))
        .stderr(contains("waiting to save"))
        .stderr(contains("--timeout"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_file_that_the_user_may_not_write_is_not_replaced() {
    let (folder, path) = scratch_file();
    fs::write(&path, "(f: \"x\")").unwrap();
    let set_mode = |path: &Path, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode));
    set_mode(folder.path(), 0o777).unwrap();
    // Its group may write it, but neither its owner nor a stranger.
    set_mode(path.as_ref(), 0o464).unwrap();
    let mut command = Command::new(BINARY);
    if rustix::process::geteuid().is_root() {
        // Root may write anything, and a stranger may not reach the binary where it is.
        assert!(Command::new("cp").arg(BINARY).arg(folder.path()).status().unwrap().success());
        command = Command::new(folder.path().join("bsato"));
        command.uid(4321).gid(4321);
    }
    let output = command.args(["local", "x^2", "--save", &path]).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("Permission denied"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "(f: \"x\")");
}

#[test]
fn every_shipped_session_has_notes_and_verifies() {
    let paths: Vec<_> =
        fs::read_dir("sessions").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 5);
    for path in paths.iter().map(|path| path.to_str().unwrap()) {
        assert!(stdout(&["show", path]).contains("\nnotes:\n"), "{path}");
        assert!(stdout(&["verify", path]).contains("verified"), "{path}");
    }
}

/// The file must never be written again: it stands for those that users have.
#[test]
fn a_file_in_format_1_still_opens_and_verifies() {
    let path = "tests/data/format-1.ron";
    let shown = json(&["show", path, "--trace"]);
    assert_eq!(shown["b"], "(s+5/6)*(s+1)*(s+7/6)");
    assert!(["trace", "operator", "global", "strata"].iter().all(|key| !shown[key].is_null()));
    assert_eq!(json(&["verify", path])["verified"], true);
}

/// The file must never be written again: it stands for those that users have.
#[test]
fn a_file_in_format_2_still_opens_and_verifies() {
    let path = "tests/data/format-2.ron";
    let shown = json(&["show", path, "--run", "1"]);
    assert_eq!((&shown["b"], &shown["proved"]), (&"(s+1)^2*(s+3/2)".into(), &false.into()));
    assert_eq!(json(&["verify", path])["runs"][0]["was_unproved"], true);
}

#[test]
fn an_unproved_result_is_proved_or_refuted_and_yields_to_a_proved_one() {
    let (_folder, path) = scratch_file();
    let claim = |b: &str| format!(r#"(runs: [(f: "x^2", result: (b: "{b}", proved: false))])"#);
    fs::write(&path, claim("(s+1)*(s+1/2)")).unwrap();
    assert!(stdout(&["show", &path]).contains("(s+1) (unproved)"));
    assert!(stdout(&["verify", &path]).contains("is now proved"));
    fs::write(&path, claim("(s+1)^2")).unwrap();
    assert!(complaint(&["verify", &path], 1).contains("refuted"));

    assert_eq!(json(&["local", "x^2", "--method", "oaku", "--save", &path])["proved"], true);
    let saved = fs::read_to_string(&path).unwrap();
    assert!(saved.contains("version: 1") && !saved.contains("proved"), "{saved}");
}

#[test]
fn a_run_that_skips_its_proof_is_saved_as_unproved_unless_the_file_has_it_proved() {
    let (_folder, path) = scratch_file();
    let local = ["local", "x*y*z*(x-y)*(x-z)*(y-z)*(x+y+z)", "--method", "oaku", "--save", &path];
    let unproved = [&local[..], &["--unproved"]].concat();
    assert_eq!(json(&unproved)["proved"], false);
    assert_eq!(json(&["show", &path])["proved"], false);
    for arguments in [&local[..], &unproved] {
        stdout(arguments);
        assert_eq!(json(&["show", &path])["proved"], true);
        assert_eq!(json(&["verify", &path])["runs"].as_array().unwrap().len(), 1);
    }
}

/// The first release wrote these files, with an f or a point that is no longer read as it was.
#[test]
fn a_stored_f_keeps_the_meaning_that_it_had() {
    let (_folder, copy) = scratch_file();
    fs::copy("tests/data/format-1-readings.ron", &copy).unwrap();
    stdout(&["local", "x^7", "--save", &copy]);
    let meant = include_str!("../data/format-1-readings.txt");
    for path in ["tests/data/format-1-readings.ron", &copy] {
        for (f, number) in meant.lines().zip(1..) {
            assert_eq!(json(&["show", path, "--run", &format!("{number}")])["f"], f);
        }
    }
    assert_eq!(json(&["show", "tests/data/format-1-tab.ron"])["f"], "a*u*x+x^2");
    assert_eq!(json(&["verify", "tests/data/format-1-tab.ron"])["verified"], true);
}

#[test]
fn a_script_is_saved_as_the_formula_that_it_means() {
    let (_folder, path) = scratch_file();
    for script in ["x^2+y^3 -- x is first", "g = x^2; g+y^3", "det matrix{{x,-y},{y^2,x}}"] {
        stdout(&["local", script, "--save", &path]);
        assert!(fs::read_to_string(&path).unwrap().contains(r#"f: "x^2+y^3""#), "{script}");
    }
    assert!(complaint(&["local", "g = x^2;\nf = g+y^3/x"], 2).contains("f, line 2, column 11"));
}

#[test]
fn a_verified_session_is_one_script_for_asir() {
    let script = stdout(&["verify", "tests/data/format-2.ron", "--format", "asir"]);
    assert!(script.ends_with("\nend$\n") && script.matches("end$").count() == 1, "{script}");
}

#[test]
fn the_operators_are_all_saved_when_that_is_asked_and_then_stay() {
    let (_folder, path) = scratch_file();
    let local = ["local", "(x*z+y)*(x^3+y^4+x*y^3)", "--trace", "--save", &path];
    let size_after = |arguments: &[&str]| {
        stdout(arguments);
        fs::metadata(&path).unwrap().len()
    };
    let (short, whole) =
        (size_after(&local), size_after(&[&local[..], &["--keep-operators"]].concat()));
    assert!(whole > short + 1_000 && size_after(&local) == whole, "{short}, {whole}");
}
