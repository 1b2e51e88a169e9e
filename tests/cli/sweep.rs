//! `sweep`, and the tables that it shares with `batch`.

use std::fs;

use serde_json::{Value, json};

use crate::points::{roots, table};
use crate::sessions::scratch_file;
use crate::{HOPELESS, bsato, complaint, stdout};

fn lines(arguments: &[&str], status: i32) -> Vec<Value> {
    let output = bsato(arguments).assert().code(status).get_output().stdout.clone();
    String::from_utf8(output)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn members_come_in_order_with_the_keys_of_local() {
    let members =
        lines(&["sweep", "x^p+y^{p+1}+2a x y^p", "--for", "p=3..4", "--for", "a=0,-1/2"], 0);
    let fs = ["x^3+y^4", "x^3-x*y^3+y^4", "x^4+y^5", "x^4-x*y^4+y^5"];
    assert_eq!((members.len(), &members[1]["values"]), (4, &json!({"p": "3", "a": "-1/2"})));
    for (mut member, f) in members.into_iter().zip(fs) {
        let mut local = crate::json(&["local", f]);
        (local["values"], member["seconds"]) = (member["values"].clone(), local["seconds"].clone());
        assert_eq!(member, local);
    }
}

#[test]
fn the_members_of_the_reference_families_have_their_roots() {
    for row in table(include_str!("../data/families.tsv")).iter().filter(|row| row[6] != "?") {
        let members = lines(&["sweep", row[1], "--for", row[2], "--jobs", "1"], 0);
        assert_eq!(roots(&members[0]), row[6], "{row:?}");
    }
}

#[test]
fn ranges_have_steps_and_may_be_mixed() {
    let members = lines(&["sweep", "x+t", "--for", "t=0..1/2:1/4, 7, 3..1:-2"], 0);
    let values: Vec<_> =
        members.iter().map(|member| member["values"]["t"].as_str().unwrap()).collect();
    assert_eq!(values, ["0", "1/4", "1/2", "7", "3", "1"]);
}

#[test]
fn a_bad_sweep_is_refused_with_its_place_before_it_starts() {
    for (ranges, reason) in [
        ("p=1..1000 q=1..101", "limit of 100000 members"),
        ("p=1..10^30 q=1", "limit of 100000 members"),
        ("p=4..2 q=1", "empty"),
        ("p=1..3:0 q=1", "step"),
        ("p=1,,2 q=1", "column 5"),
        ("p=2 q=2 r=1", "no r"),
        ("p=2 p=3", "twice"),
        ("p=2", "exponent must be a number"),
        ("4..7", "a letter"),
    ] {
        let said = complaint(&["sweep", "x^p+y^q", "--for", ranges], 2);
        assert!(said.contains(reason) && said.contains("column"), "{said}");
    }
}

#[test]
fn a_member_that_fails_costs_no_other_its_answer() {
    let template = format!("a*{HOPELESS}+b*x");
    let members =
        lines(&["sweep", &template, "--for", "a=1,0", "--for", "b=0,1", "--timeout", "0.3"], 2);
    let statuses: Vec<_> = members.iter().map(|member| member["status"].as_u64()).collect();
    assert_eq!((statuses, &members[3]["b"]), (vec![Some(3), None, Some(2), None], &"(s+1)".into()));
}

#[test]
fn cells_stay_text_in_a_spreadsheet() {
    let csv = stdout(&["sweep", "b*x^2", "--for", "b=-1,1/2,3", "--format", "csv"]);
    let starts = [
        "value of b,f,point,b,degree,lct,",
        "'-1,'-x^2,origin,(s+1/2)*(s+1),2,'1/2,1,true,",
        "'1/2,1/2*x^2,",
        "3,3*x^2,",
    ];
    assert!(
        csv.lines().count() == 4
            && csv.lines().zip(starts).all(|(line, start)| line.starts_with(start)),
        "{csv}"
    );
    let mut batch = bsato(&["batch", "-", "--format", "csv"]);
    let output =
        batch.write_stdin("name,f,point\n=1+1,x*y,\"x=1,y=2\"\nslip,x^,\n").assert().code(2);
    let csv = String::from_utf8_lossy(&output.get_output().stdout).into_owned();
    assert!(
        csv.contains("\n2,'=1+1,x*y,\"x=1,y=2\",1,0,") && csv.contains("\n3,slip,x^,"),
        "{csv}"
    );
}

#[test]
fn latex_is_one_table() {
    for (ranges, environment) in [("p=2..4", "{tabular}"), ("p=2..40", "{tabbing}")] {
        let table = stdout(&["sweep", "x^p+y^2", "--for", ranges, "--format", "latex"]);
        assert!(table.matches("\\begin").count() == 1 && table.contains(environment), "{table}");
    }
}

#[test]
fn a_saved_sweep_is_shown_and_verified() {
    let (_folder, path) = scratch_file();
    let members =
        lines(&["sweep", "x^p+a*y^2", "--for", "p=2..3", "--for", "a=0,1", "--save", &path], 0);
    let shown = crate::json(&["show", &path]);
    for (index, member) in members.iter().enumerate() {
        for key in ["values", "f", "b", "milnor_number"] {
            assert_eq!(shown["members"][index][key], member[key]);
        }
    }
    assert_eq!(crate::json(&["verify", &path])["verified"], true);
    let text = fs::read_to_string(&path).unwrap();
    for (old, new) in [("+5/6", "+4/5"), ("number: 2", "number: 3"), ("p=2..3", "p=3..4")] {
        fs::write(&path, text.replacen(old, new, 1)).unwrap();
        assert!(complaint(&["verify", &path], 1).contains("check failed"), "{new}");
    }
}
