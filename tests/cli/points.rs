//! `points`, and `--at` with algebraic coordinates.

use std::fs;

use fastrand::Rng;
use serde_json::Value;

use crate::sessions::scratch_file;
use crate::{bsato, complaint, json, stdout};

/// As the reference tables write them.
pub fn roots(keys: &Value) -> String {
    let root = |root: &Value| match (root["root"].as_str().unwrap(), &root["multiplicity"]) {
        (value, one) if *one == 1 => value.to_owned(),
        (value, many) => format!("{value}:{many}"),
    };
    keys["roots"].as_array().unwrap().iter().map(root).collect::<Vec<_>>().join(" ")
}

pub fn table(text: &str) -> Vec<Vec<&str>> {
    let rows = text.lines().filter(|line| !line.starts_with('#')).skip(1);
    rows.map(|line| line.split('\t').collect()).collect()
}

fn points(f: &str) -> Vec<Value> {
    json(&["points", f])["points"].as_array().unwrap().clone()
}

fn as_at(equations: &Value) -> String {
    let equation = |g: &Value| format!("{}=0", g.as_str().unwrap());
    equations.as_array().unwrap().iter().map(equation).collect::<Vec<_>>().join(",")
}

#[test]
fn every_orbit_of_the_reference_is_listed_and_can_be_named() {
    let mut rows = table(include_str!("../data/points.tsv"));
    rows.retain(|row| row[2] == "Q");
    for orbits in rows.chunk_by(|a, b| a[0] == b[0]) {
        let (f, listed) = (orbits[0][1], points(orbits[0][1]));
        assert_eq!(listed.len(), orbits.len(), "{f}");
        for row in orbits {
            let expected = row[10].strip_prefix("normal form predicts ").unwrap_or(row[7]);
            let local = json(&["local", f, "--at", &(row[3].replace("; ", "=0,") + "=0")]);
            let is_same = |own: &&Value| match local["point"] {
                Value::Null => own["equations"] == local["equations"],
                _ => own["point"] == local["point"],
            };
            let own = listed.iter().find(is_same).expect(row[3]);
            assert_eq!([roots(own), roots(&local)], [expected, expected], "{f}");
            assert_eq!([&own["count"], &own["milnor_number"]].map(Value::to_string), row[4..6]);
            assert_eq!(own["equations"].as_array().unwrap().len(), row[3].split(';').count());
        }
    }
}

/// (x, y) ↦ (p(x), y + q(x)) is invertible near each root of an irreducible p.
#[test]
fn a_germ_moved_to_conjugate_points_keeps_its_b_function() {
    let germs = [
        "X^2+Y^5",
        "X^2*Y+Y^4",
        "X^3+X*Y^3",
        "X^3+Y^4",
        "X^3+Y^5",
        "X^3+Y^3",
        "X^3+Y^7",
        "X^4+Y^5+X*Y^4",
        "X*Y",
        "X^2*Y^3",
        "X^3*(Y+1)",
    ];
    let mut rng = Rng::with_seed(1);
    for germ in germs.into_iter().chain(germs) {
        let p = ["x^2-2", "x^2+x+1", "3*x^3-2", "2*x^2+5"][rng.usize(..4)];
        let q = format!("y+({})*x+({})", rng.i32(-2..3), rng.i32(-2..3));
        let [u, v] = if rng.bool() { [p, &q] } else { [&q, p] };
        let f = germ.replace('X', &format!("({u})")).replace('Y', &format!("({v})"));
        let (moved, still) =
            (json(&["local", &f, "--at", &format!("{p}=0,{q}=0")]), json(&["local", germ]));
        assert_eq!(
            (&moved["b"], &moved["milnor_number"]),
            (&still["b"], &still["milnor_number"]),
            "{f}"
        );
    }
}

#[test]
fn the_lattice_and_the_supports_agree_at_every_point() {
    for f in
        ["(x^2-2)^2*y+y^4", "(x^2+y^2)*(x^2+y^2-1)*(x-2)", "(x^2-3)^2*(y^2-x)", "(x^2+1)^2-y^2*z"]
    {
        for point in points(f) {
            let by_oaku =
                json(&["local", f, "--at", &as_at(&point["equations"]), "--method", "oaku"]);
            assert_eq!(by_oaku["b"], point["b"], "{f}");
        }
    }
}

#[test]
fn singular_curves_are_strata_without_their_special_points() {
    let umbrella = json(&["points", "x^2-y^2*z"]);
    assert_eq!(
        (&umbrella["points"][0]["b"], &umbrella["strata"][0]["b"]),
        (&"(s+1)^2*(s+3/2)".into(), &"(s+1)^2".into())
    );
    assert!(umbrella["points"][0]["milnor_number"].is_null() && umbrella["strata"][1].is_null());
    // A line of crossings, and a node beside it.
    let both = json(&["points", "x*(y^2+z^2-(x-1)^2)"]);
    assert_eq!(
        (&both["points"][0]["point"]["x"], &both["points"][0]["milnor_number"]),
        (&"1".into(), &1.into())
    );
    assert_eq!(as_at(&both["strata"][0]["equations"]), "x=0,y^2+z^2-1=0");
    let double = json(&["points", "x^2*(y^2-2)"]);
    assert_eq!(
        (roots(&double["points"][0]), roots(&double["strata"][0])),
        ("-1/2 -1:2".into(), "-1/2 -1".into())
    );
    assert_eq!(points("(x^2-2)^3")[0]["milnor_number"], 2);
    assert!(points("x^2+y^2-1").is_empty() && points("7").is_empty());
}

#[test]
fn roots_keep_their_relations() {
    for (at, equations) in [
        ("x=sqrt(2),y=i", "x^2-2=0,y^2+1=0"),
        ("x=sqrt(2),y=-sqrt(8)", "2*x+y=0,y^2-8=0"),
        ("(1/√2, \\sqrt{2})", "2*x-y=0,y^2-2=0"),
        ("(x,y)=(sqrt(-3), i*sqrt(12))", "2*x-y=0,y^2+12=0"),
        ("x=sqrt(2)*sqrt(3)-sqrt(6)+cbrt(2)^2, y=2^(2/3)", "x-y=0,y^3-4=0"),
        ("x=(1+sqrt(5))/2", "y=0,x^2-x-1=0"),
        ("x^2=2, y=x", "x-y=0,y^2-2=0"),
    ] {
        assert_eq!(as_at(&json(&["local", "x*y", "--at", at])["equations"]), equations, "{at}");
    }
    assert_eq!(
        json(&["local", "x*y", "--at", "x=sqrt(9/4),y^3=0", "--trace"])["point"]["x"],
        "3/2"
    );
}

#[test]
fn a_bad_point_is_refused_with_its_place() {
    for (at, reason) in [
        ("x^2-1=0,y=0", "2 Galois orbits"),
        ("x^2=2,y^2=8", "2 Galois orbits"),
        ("x^2=y", "infinitely many"),
        ("x^2=2,x^2=3", "no solution"),
        ("x=sqrt(2),w=1", "column 11"),
        ("x=sqrt(1+sqrt(2))", "column 3"),
        ("x^2-2=0,y", "column 9"),
        ("x=1,x=1", "given twice"),
    ] {
        let said = complaint(&["local", "x*y", "--at", at], 2);
        assert!(said.contains(reason) && said.contains('^'), "{said}");
    }
}

#[test]
fn without_a_loop_the_answer_is_given_all_the_same() {
    let asked = ["local", "(x^2-2)^2-y^3", "--at", "x=sqrt(2)", "--trace"];
    let said =
        bsato(&asked).assert().success().stderr(predicates::str::contains("cannot be watched"));
    said.stdout(predicates::str::contains("(s+5/6)*(s+1)*(s+7/6)"));
}

#[test]
fn saved_points_are_verified_and_no_change_goes_unnoticed() {
    let (_folder, path) = scratch_file();
    stdout(&["points", "(x^2-2)^2*(y^2-(x-1)^3)", "--save", &path]);
    let batch = ["batch", "-", "--save", &path];
    bsato(&batch).write_stdin("(x^2+1)^2+y^3 @ x=i\n").assert().success();
    assert_eq!(json(&["verify", &path])["findings"].as_array().unwrap().len(), 2);
    let text = fs::read_to_string(&path).unwrap();
    for (old, new) in [
        ("count: 4", "count: 2"),
        ("number: 2", "number: 3"),
        ("+5/6", "+4/5"),
        ("\"x=1\"", "\"x=2\""),
        ("\"x-1\"", "\"x-2\""),
        ("x^2+1=0", "x^2+2=0"),
    ] {
        assert!(text.contains(old), "{old} in {text}");
        fs::write(&path, text.replacen(old, new, 1)).unwrap();
        assert!(complaint(&["verify", &path], 1).contains("check failed"), "{new}");
    }
}

#[test]
fn other_questions_take_algebraic_points() {
    for germ in ["X^3+Y^4", "X^4+Y^5+X^2*Y^3", "X^5+X^2*Y^2+Y^5", "(Y^2-X^3)*(X^2-Y^3)"] {
        let f = germ.replace('X', "(x^2-2)").replace('Y', "(y-x)");
        for question in [&["spectrum"][..], &["lct"], &["root", "-1"]] {
            let asked = |f: &str, at: &str| {
                json(&[&question[..1], &[f], &question[1..], &["--at", at]].concat())
            };
            let (moved, still) = (asked(&f, "x=sqrt(2),y=x"), asked(germ, "origin"));
            for key in
                ["milnor_number", "tjurina_number", "spectrum", "monodromy", "lct", "multiplicity"]
            {
                assert_eq!(moved[key], still[key], "{key} of {f}");
            }
        }
    }
    assert!(complaint(&["multiplier", "x*y", "--at", "x=i"], 2).contains("rational point"));
}
