use std::process::{Command, Stdio};

use predicates::str::contains;
use serde_json::json;

use crate::{BINARY, bsato, complaint, json, stdout};

#[test]
fn local_has_the_promised_keys() {
    let found = json(&["local", "y^3+(x-1/2)^2", "--at", "x=1/2", "--trace", "--operator"]);
    assert_eq!(found["f"], "x^2-x+y^3+1/4");
    assert_eq!(found["variables"], json!(["x", "y"]));
    assert_eq!(found["point"], json!({"x": "1/2", "y": "0"}));
    assert_eq!((&found["b"], &found["degree"]), (&json!("(s+5/6)*(s+1)*(s+7/6)"), &json!(3)));
    assert_eq!(found["roots"][0], json!({"root": "-5/6", "multiplicity": 1}));
    assert_eq!(found["method"], "nakayama");
    assert!(found["seconds"].as_f64().unwrap() > 0.0);
    assert_eq!(
        found["trace"][0],
        json!({"n": 1, "degree": 1, "candidate": ["0", "1"], "member": false})
    );
    assert!(found["operator"]["unit"].is_string() && found["operator"]["p"].is_string());
}

#[test]
fn each_option_of_the_paper_selects_its_method() {
    for flags in
        ["--gb a", "--order revlex", "--rank y,x,dy,dx,s", "--weights x=3,y=2", "--start-n 3"]
    {
        let arguments = [vec!["local", "x^2+y^3"], flags.split(' ').collect()].concat();
        assert_eq!(json(&arguments)["method"], "nakayama", "{flags}");
        assert!(
            complaint(&[&arguments[..], &["--method", "oaku"]].concat(), 2)
                .contains("paper's method")
        );
    }
}

#[test]
fn auto_says_which_route_it_took() {
    let found = json(&["local", "x+y^2"]);
    assert_eq!(
        (&found["method"], &found["shortcuts"]),
        (&json!("structure"), &json!(["smooth-point"]))
    );
    assert_eq!(json(&["local", "x^4+y^5+x*y^4", "--method", "lattice"])["milnor_number"], 12);
    assert!(complaint(&["local", "x^2-y^2*z", "--method", "lattice"], 2).contains("not isolated"));
}

#[test]
fn global_ann_and_strata_answer() {
    let global = json(&["global", "x*(x+y+1)", "--operator"]);
    assert_eq!((&global["b"], &global["operator"]["unit"]), (&json!("(s+1)^2"), &json!("1")));
    assert_eq!(json(&["ann", "x"])["generators"].as_array().unwrap().len(), 1);
    let strata = json(&["strata", "x^2"]);
    assert_eq!(strata["strata"][1]["equations"], json!(["x"]));
    assert_eq!(strata["strata"][1]["b"], "(s+1/2)*(s+1)");
}

#[test]
fn divide_has_the_promised_keys() {
    let series = json(&["divide", "x", "--by", "1+x", "--kind", "series", "--precision", "5"]);
    assert_eq!(series["quotients"], json!(["x-x^2+x^3-x^4"]));
    assert_eq!((&series["remainder"], &series["leftover"]), (&json!("0"), &json!("x^5")));
    let dhat = json(&["divide", "∂^2", "--by", "(1+x)∂+x", "--kind", "dhat", "--trace"]);
    assert_eq!((&dhat["trace"][0]["m"], &dhat["trace"][0]["bound"]), (&json!(3), &json!(9)));
    let mora = json(&["divide", "-x", "--by", "-x+x^2", "--kind", "mora"]);
    assert_eq!((&mora["unit"], &mora["remainder"]), (&json!("1-x"), &json!("0")));
}

#[test]
fn f_may_start_with_a_minus_or_come_from_standard_input() {
    assert_eq!(json(&["local", "-h^2+y^3"])["f"], "-h^2+y^3");
    assert_eq!(json(&["local", "--at", "-1,1", "-x^2+y^3"])["b"], "(s+1)");
    let mut piped = bsato(&["local", "-"]);
    piped
        .write_stdin("\u{feff}# a cusp\r\nx^2 +\r\n y^3\r\n")
        .assert()
        .success()
        .stdout(contains("f = x^2+y^3\n"));
}

#[test]
fn a_script_is_read_from_the_argument_and_from_standard_input() {
    let script = "-- a cusp\nR = QQ[y,x]\ng = x^2\nf = g+y^3 -- from notes.tex";
    assert_eq!(json(&["local", script])["variables"], json!(["y", "x"]));
    let mut piped = bsato(&["global", "-"]);
    piped.write_stdin(script).assert().success().stdout(contains("f = y^3+x^2\n")).stderr("");
}

#[test]
fn a_constant_has_b_one() {
    for command in ["local", "global"] {
        assert_eq!(json(&[command, "7"])["b"], "1");
    }
}

#[test]
fn notes_go_to_standard_error() {
    let assert = bsato(&["local", "s2+t3"]).assert().success();
    assert
        .stdout(contains("b(sigma) = (sigma+5/6)"))
        .stderr(contains("s_2+t_3"))
        .stderr(contains("sigma"));
}

#[test]
fn bad_input_and_usage_end_with_status_two() {
    for (arguments, cause) in [
        (&["local", "x^2+"][..], "column 5"),
        (&["local", "x^2", "--at", "X=1"], "did you mean x?"),
        (&["local", "x*y", "--vars", "x"], "y is not one of the variables"),
        (&["local", "x", "--timout", "5"], "--timeout"),
        (&["local", "x", "--timeout", "-1"], "positive"),
        (&["local", "x", "--max-memory", "500"], "500M"),
        (&["local", "x^2", "+", "y^3"], "quotes"),
        (
            &["global", "x^2", "--at", "x=1"],
            "--at goes after one of these commands: local, spectrum",
        ),
        (&["local", "x^2", "--opertor"], "--operator"),
        (&["local", "family.txt"], "bsato batch"),
        (&["lcoal", "x"], "bsato local"),
        (&["divide", "x", "--by", "0", "--kind", "mora"], "zero"),
        (&["divide", "x", "--by", "x", "--by", "(", "--kind", "mora"], "divisor 2"),
    ] {
        let message = complaint(arguments, 2);
        assert!(message.contains(cause), "{arguments:?}: {message}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(BINARY)
        .args(["local", "x^2"])
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn help_completions_and_the_manual_are_there() {
    assert!(
        stdout(&["--help"]).contains("Examples:") && stdout(&["local", "-h"]).contains("Examples:")
    );
    assert!(stdout(&["completions", "bash"]).contains("--max-memory"));
    assert!(stdout(&["man"]).contains(".TH bsato 1"));
    let folder = tempfile::tempdir().unwrap();
    stdout(&["man", folder.path().to_str().unwrap()]);
    assert!(folder.path().join("bsato-local.1").exists());
}
