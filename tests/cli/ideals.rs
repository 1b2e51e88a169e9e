//! `--ideal`, and lists with no word on their meaning.

use std::fs;

use assert_cmd::Command;

use crate::sessions::scratch_file;
use crate::{BINARY, complaint, json, stdout};

/// What the first command that a complaint offers prints in a shell.
fn pasted(complaint: &str) -> String {
    let offer = complaint.lines().find_map(|line| line.trim().strip_prefix("bsato ")).unwrap();
    let mut shell = Command::new("sh");
    let assert = shell.args(["-c", &format!("\"$0\" {offer}"), BINARY]).assert().success();
    String::from_utf8(assert.get_output().stdout.clone()).unwrap()
}

#[test]
fn every_command_refuses_a_list_with_both_meanings() {
    for command in ["local", "global", "ann", "strata", "spectrum", "multiplier", "lct", "points"] {
        let said = complaint(&[command, "ideal(x^2, y^3)"], 2);
        assert!(said.contains("bsato local 'x^2; y^3' --ideal\n"), "{said}");
        assert!(said.contains("bsato tuple 'x^2; y^3'\n"), "{said}");
    }
    assert!(complaint(&["root", "x, y", "-1"], 2).contains("bsato tuple 'x; y'"));
    assert!(complaint(&["lct", "x, y"], 2).contains("bsato lct 'x; y' --ideal"));
    assert!(!complaint(&["local", "0,5*x^2+y^3"], 2).contains("--ideal"));
}

#[test]
fn an_offered_command_keeps_the_variables_and_the_point() {
    let said = complaint(&["local", "[-y'^2, x-1]", "--vars", "z,y',x", "--at", "0,0,1"], 2);
    assert!(pasted(&said).contains("point: x=1\nb(s) = (s+3/2)*(s+2)\n"), "{said}");
}

#[test]
fn the_flags_of_the_paper_are_referred_to_the_hypersurface() {
    let said = complaint(&["local", "y1-1; y2^2", "--ideal", "--at", "y1=1", "--trace"], 2);
    let printed = pasted(&said);
    assert!(printed.contains("accepted") && printed.contains("(s+1)*(s+3/2)*(s+2)"), "{printed}");
}

#[test]
fn the_keys_say_what_was_asked() {
    let keys = json(&["local", "s^2, y", "--ideal", "--operator"]);
    assert_eq!((&keys["b"], &keys["lct"]), (&"(sigma+3/2)*(sigma+2)".into(), &"3/2".into()));
    assert_eq!((&keys["entries"][1], &keys["normalisation"]), (&"y".into(), &"unshifted".into()));
    assert_eq!(keys["hypersurface"]["variables"], serde_json::json!(["s", "y", "t1", "t2"]));
    assert!(json(&["global", "x; y", "--ideal"])["point"].is_null());
    assert_eq!(json(&["lct", "x-1; y", "--ideal", "--global"])["lct"], "2");
    assert!(json(&["lct", "x-1; y", "--ideal"])["lct"].is_null());
}

#[test]
fn a_list_of_one_has_the_answer_of_its_entry() {
    for (command, key) in [("local", "b"), ("global", "b"), ("lct", "lct"), ("multiplier", "jumps")]
    {
        let expected = &json(&[command, "x^2+y^3"])[key];
        assert_eq!(&json(&[command, "[x^2+y^3]"])[key], expected);
        assert_eq!(&json(&[command, "ideal(x^2+y^3)", "--ideal"])[key], expected);
    }
}

#[test]
fn what_has_no_answer_is_refused() {
    assert!(complaint(&["global", "0; 0", "--ideal"], 2).contains("zero ideal"));
    assert!(complaint(&["local", "x; y", "--ideal", "--at", "x=sqrt(2)"], 2).contains("rational"));
    assert!(complaint(&["local", "x; a", "--ideal", "--params", "a"], 2).contains("--params"));
    assert!(complaint(&["local", "x; y/x", "--ideal"], 2).contains("column 6"));
}

#[test]
fn a_changed_result_is_not_verified() {
    for (question, old, new) in [
        (&["local", "x^2; y"][..], "(s+3/2)", "(s+1/2)"),
        (&["global", "x; y", "--operator"], "unit: \"1\"", "unit: \"2\""),
        (&["lct", "x^2; y"], "3/2", "1/2"),
        (&["multiplier", "x^2; y"], "3/2", "5/4"),
    ] {
        let (_folder, path) = scratch_file();
        stdout(&[question, &["--ideal", "--save", &path]].concat());
        assert_eq!(json(&["verify", &path])["verified"], true);
        fs::write(&path, fs::read_to_string(&path).unwrap().replace(old, new)).unwrap();
        crate::bsato(&["verify", &path]).assert().code(1);
    }
}
