//! `ann --power`. Only `verify` compares left ideals, so these tests are here.

use std::fs;

use serde_json::Value;

use crate::sessions::scratch_file;
use crate::{bsato, complaint, json};

fn session(f: &str, power: &str, generators: &[&str]) -> String {
    format!(
        "(findings: [(kind: \"ann\", question: (f: {f:?}, power: {power:?}), \
         result: (generators: {generators:?}))])"
    )
}

#[test]
fn the_peers_table() {
    let (_folder, path) = scratch_file();
    let lines = include_str!("../data/powers.tsv").lines().filter(|line| !line.starts_with('#'));
    for row in lines.skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let [name, f, power, generators, order, ..] = row[..] else { panic!("a short row") };
        if generators == "?" {
            continue;
        }
        assert_eq!(json(&["ann", f, "--power", power])["least_order"].to_string(), order, "{name}");
        fs::write(&path, session(f, power, &generators.split("; ").collect::<Vec<_>>())).unwrap();
        // The peers' generators may have a higher order than they need, which is checked last.
        let verified = bsato(&["verify", &path]).output().unwrap();
        let said = String::from_utf8_lossy(&verified.stderr);
        assert!(verified.status.success() || said.contains("a lower order"), "{name}: {said}");
    }
}

#[test]
fn putting_in_an_exceptional_value_is_not_enough() {
    let (_folder, path) = scratch_file();
    fs::write(&path, session("x^2", "1/2", &["x*dx-1"])).unwrap();
    assert!(complaint(&["verify", &path], 1).contains("do not generate"));
    assert_eq!(json(&["ann", "x^2", "--power", "1/2"])["least_order"], 2);
}

#[test]
fn constants_and_bad_exponents() {
    for arguments in [["x*y", "0"], ["3", "1/2"]] {
        let found = json(&["ann", arguments[0], "--power", arguments[1], "--vars", "x,y"]);
        let mut generators: Vec<Value> = found["generators"].as_array().unwrap().clone();
        generators.sort_by_key(Value::to_string);
        assert_eq!(generators, ["dx", "dy"]);
    }
    for power in ["s", "1/0", ""] {
        assert!(complaint(&["ann", "x", "--power", power], 2).contains("--power"));
    }
}
