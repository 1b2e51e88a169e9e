//! `--params`: each case against the reference table, and against plain runs.

use std::collections::BTreeMap;
use std::fs;

use bsato::notation::{Style, read_operators, read_polynomial};
use bsato::{Control, Operator, Options, Rational, Variable, apply, local_b_function};
use fastrand::Rng;
use serde_json::Value;

use crate::sessions::scratch_file;
use crate::{HOPELESS, bsato, complaint, json, stdout};

type Values<'a> = &'a [(&'a str, &'a str)];

/// The names are single letters that occur in no other name.
fn substituted(text: &str, values: Values) -> String {
    values.iter().fold(text.into(), |text, (name, value)| text.replace(name, &format!("({value})")))
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap())
}

fn cases(found: &Value) -> &[Value] {
    found["cases"].as_array().unwrap()
}

/// The cases that have these values.
fn cases_at<'a>(found: &'a Value, values: Values) -> Vec<&'a Value> {
    let vanishes =
        |g: &str| read_operators(&[&substituted(g, values)]).unwrap().operators[0].is_zero();
    let has_them = |case: &&Value| {
        let mut removed = case["inequations"].as_array().unwrap().iter();
        texts(&case["equations"]).all(vanishes) && !removed.any(|list| texts(list).all(vanishes))
    };
    cases(found).iter().filter(has_them).collect()
}

/// b of a plain run; null for zero.
fn plain(f: &str) -> Value {
    let Ok(f) = read_polynomial(f) else { return Value::Null };
    let answer =
        local_b_function(&f.polynomial, &[], &Options::default(), &Control::new(), &|_| {});
    f.names.printer(Style::Plain).b_function(&answer.unwrap().b).into()
}

/// Holds the cases against plain runs on a grid, and returns them with how many the grid met.
#[track_caller]
fn sampled(f: &str, grid: &[&str]) -> (Value, usize) {
    let names: Vec<_> = ["a", "b", "c"].into_iter().filter(|name| f.contains(name)).collect();
    let (found, mut met) = (json(&["local", f, "--params", &names.join(",")]), Vec::new());
    for index in 0..grid.len().pow(names.len() as u32) {
        let value = |place: u32| grid[index / grid.len().pow(place) % grid.len()];
        let values: Vec<_> = names.iter().copied().zip((0..).map(value)).collect();
        let [case] = cases_at(&found, &values)[..] else { panic!("{f} at {values:?}: {found}") };
        assert_eq!(case["b"], plain(&substituted(f, &values)), "{f} at {values:?}");
        met.extend((!met.contains(case)).then(|| case.clone()));
    }
    assert_eq!(found["b"], found["cases"][0]["b"]);
    (found, met.len())
}

#[test]
fn the_reference_members_lie_in_cases_with_their_roots() {
    let (table, mut known) = (include_str!("../data/families.tsv"), BTreeMap::new());
    for line in table.lines().filter(|line| !line.starts_with('#') && !line.contains('?')).skip(1) {
        let [_, f, values, _, _, _, roots, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let values: Vec<_> = values.split("; ").filter_map(|own| own.split_once('=')).collect();
        let names = values.iter().map(|own| own.0).collect::<Vec<_>>().join(",");
        let found = known.entry(f).or_insert_with(|| json(&["local", f, "--params", &names]));
        let [case] = cases_at(found, &values)[..] else { panic!("{line}") };
        let root =
            |root: &Value| format!("{}:{} ", root["root"].as_str().unwrap(), root["multiplicity"]);
        let own: String = case["roots"].as_array().unwrap().iter().map(root).collect();
        assert_eq!(own.replace(":1 ", " ").trim(), roots, "{line}");
    }
    let kato = cases(&known["x^5+y^7+a*x^3*y^3+b*x^2*y^5"]);
    assert!(kato.iter().any(|case| texts(&case["equations"]).eq(["6*a^4-175*b"])));
    assert_eq!((known.len(), kato.len()), (9, 4));
}

#[test]
fn every_case_has_the_b_function_of_its_members() {
    for (f, count) in [
        // Members that are zero, units, smooth, non-reduced and not isolated.
        ("a*x^2+b*y^3", 4),
        ("(a-1)+b*x+x^2*y+a*y^3", 3),
        ("x*y*(x+y)*(x+a*y)", 2),
        ("x^2*(y+a*x)*(y+b)", 3),
        ("x^2*y^2*(x+y)*(x+a*y)", 3),
        ("x^2-y^2*(z+a)+b*z^3", 4),
        ("x*y*z+a*x^3+b*y^3+c*z^3", 3),
        ("x*y*z*(x+a*y+b*z)", 3),
        ("(y^2-x^3)*(y^2-a*x^3)+b*x^5*y", 5),
        ("(x+a*y)^2*(x^2+y^3+b*y^2)", 4),
    ] {
        let (found, met) = sampled(f, &["0", "1", "-1", "2/3"]);
        assert_eq!(met, cases(&found).len(), "{f}: {found}");
        assert!(met >= count, "{f}: {found}");
    }
}

#[test]
fn random_families_agree_with_plain_runs_and_pass_their_check() {
    let (_folder, path) = scratch_file();
    for mut rng in (0..25).map(Rng::with_seed) {
        let term = |coefficient: &str| {
            let degree = rng.u32(2..=5);
            let of_x = rng.u32(..=degree);
            format!("{coefficient}*x^{of_x}*y^{}", degree - of_x)
        };
        let f = ["a", "(b-1)", "(a+b)", "2"].map(term).join("+");
        sampled(&f, &["0", "1", "-1", "-2"]);
        stdout(&["local", &f, "--params", "a,b", "--save", &path]);
    }
    assert_eq!(json(&["verify", &path])["verified"], true);
}

#[test]
fn equations_give_algebraic_coefficients() {
    // On 4a³ + 27 = 0 the cubic has a double root, which a change of coordinates moves to 0.
    let j10 = ["local", "x^3+a*x^2*y^2+y^6", "--params", "a"];
    let special = json(&[&j10[..], &["--where", "4*a^3=-27"]].concat());
    assert_eq!((&special["b"], cases(&special).len()), (&plain("x^2*(x+y^2)"), 1));
    assert_eq!(json(&j10)["cases"][1]["equations"], special["where"]);
    for (f, equations, same) in [
        ("x^2+2*a*x*y+2*y^2+y^5", "a^2=2", "x^2+y^5"),
        ("(x+a*y)^2*(x^2-2*y^2+y^3)", "a^2 == 2", "x^2*(x*y+y^3)"),
        ("x^2+a*y^2+y^3", "a^2", "x^2+y^3"),
        ("x^4+y^5+(a^2+1)*x^2*y^3", "a^2=-1", "x^4+y^5"),
    ] {
        let found = json(&["local", f, "--params", "a", "--where", equations]);
        assert_eq!((&found["b"], cases(&found).len()), (&plain(same), 1), "{f}");
    }
    let f = "x^2+a*y^2+b*y^3+y^4";
    let on_two_parts = json(&["local", f, "--params", "a,b", "--where", "a*b=0, a*(a-1)=0"]);
    assert_eq!(on_two_parts["b"], plain("x^2+y^3"));
    assert_eq!(cases_at(&on_two_parts, &[("a", "1"), ("b", "0")])[0]["b"], "(s+1)^2");
    assert!(cases_at(&on_two_parts, &[("a", "1"), ("b", "1")]).is_empty());
}

#[test]
fn the_point_and_the_keys_are_of_the_variables_alone() {
    let found = json(&["local", "(x-1)^2+t*y^2+y^3", "--params", "t", "--at", "1,0"]);
    assert_eq!(found["point"].to_string(), r#"{"x":"1","y":"0"}"#);
    assert!(texts(&found["variables"]).eq(["x", "y"]) && texts(&found["parameters"]).eq(["t"]));
    assert_eq!(cases_at(&found, &[("t", "0")])[0]["b"], plain("x^2+y^3"));
}

/// What the operator makes of the member's f^s, where it is a polynomial times that.
fn applied(operator: &str, f: &str, values: Values) -> Operator {
    let [operator, f] = [operator, f].map(|text| substituted(text, values));
    let read = read_operators(&[&operator, &f, "x*y"]).unwrap().operators;
    let f = bsato::Polynomial::new(read[1].clone()).unwrap();
    apply(&read[0], &f, &Control::new()).unwrap().factor
}

#[test]
fn operators_hold_for_members_and_have_no_derivation_by_a_parameter() {
    for (f, flags, value) in [
        ("y^2-x^2*(x+a)", &[][..], "5/3"),
        ("x*y*(x+y)*(x+a*y)/7", &[], "-2"),
        ("(x-1)^2*y+a*y^3", &["--where", "a^3=a^2"], "1"),
    ] {
        let (values, flags) = ([("a", value)], [&[f, "--params", "a"], flags].concat());
        for generator in texts(&json(&[&["ann"], &flags[..]].concat())["generators"]) {
            assert!(!generator.contains("da") && applied(generator, f, &values).is_zero());
        }
        let found = json(&[&["local", "--operator", "--at", "x=1"], &flags[..]].concat());
        let [p, unit, b] = [&found["operator"]["p"], &found["operator"]["unit"], &found["b"]]
            .map(|text| text.as_str().unwrap());
        assert!(
            !p.contains("da")
                && applied(&format!("({p})*({f})-({unit})*{b}"), f, &values).is_zero()
        );
    }
    let found = json(&["local", "y^2-x^2*(x+a)", "--params", "a", "--operator"]);
    let unit = read_polynomial(found["operator"]["unit"].as_str().unwrap()).unwrap();
    assert_eq!(unit.names.variables()[0], "a");
    assert_ne!(unit.polynomial.value_at(&[Rational::from_integer(3.into())]), Rational::default());
    assert!(unit.polynomial.terms().all(|term| term.0.exponent(Variable::S) == 0));
}

/// f is zero on the line v = 2, so the generic values are two double points, at which f is a multiple of x².
#[test]
fn a_component_on_which_f_is_zero_is_not_the_generic_one() {
    let (f, equations) = ("(v-2)*(x^2+(u-v)*y^2)", "(v-2)*(u^2-2*u*v+v)=0,(v-2)*(v^2-v)=0");
    let found = json(&["ann", f, "--params", "u,v", "--where", equations]);
    assert_eq!(texts(&found["generators"]).collect::<Vec<_>>(), ["dy", "-x*dx+2*s"]);
}

#[test]
fn bad_names_and_equations_are_refused_with_their_place() {
    for (flags, said) in [
        (&["--params", "a,c"][..], "--params, column 3: f has no c"),
        (&["--params", "a,a"], "--params, column 3: a is listed twice"),
        (&["--params", "a,2"], "--params, column 3: 2 is not a name"),
        (&["--params", ""], "no parameter is named"),
        (&["--params", "x,y,a"], "without a variable"),
        (&["--params", "a", "--where", "a^2=x"], "--where, column 5: x is not a parameter"),
        (&["--params", "a", "--where", "a^2="], "--where, column 5"),
        (&["--params", "a", "--where", "a=1, (a"], "--where, column 6"),
        (&["--params", "a", "--where", "a != 0"], "--where, column 3: only equations"),
        (&["--params", "a", "--where", "a=1", "--where", "a=2"], "column 1: no values"),
        (&["--params", "a", "--where", "a=0"], "column 1: the equations make f zero"),
        (&["--where", "a=1"], "--params"),
    ] {
        for command in ["local", "ann"] {
            let complaint = complaint(&[&[command, "a*x^2+a^2*y^3"], flags].concat(), 2);
            assert!(complaint.contains(said), "{complaint}");
        }
    }
    let refused =
        |flags: &[&str]| complaint(&[&["local", "a*x", "--params", "a"], flags].concat(), 2);
    assert!(refused(&["--at", "a=1"]).contains("column 1: a is a parameter"));
    assert!(refused(&["--trace"]).contains("cannot go with"));
}

#[test]
fn a_letter_beside_x_and_y_stays_a_variable_and_gets_a_note() {
    let said = |arguments: &[&str]| {
        String::from_utf8(bsato(arguments).assert().success().get_output().stderr.clone()).unwrap()
    };
    assert!(said(&["local", "x^2+lambda*y^3+t"]).contains("add --params lambda,t"));
    assert!(said(&["ann", "x^2+a*y^3"]).contains("add --params a"));
    assert_eq!(said(&["local", "x^2+a*y^3", "--vars", "x,y,a"]), "");
    assert_eq!(said(&["local", "b^2-4*a*c"]) + &said(&["local", "x*y+z*w+u*v"]), "");
    let found = json(&["local", "x^2+a*y^3"]);
    assert!(texts(&found["variables"]).eq(["a", "x", "y"]) && found["notes"].is_null());
}

#[test]
fn no_stored_case_can_be_changed_unnoticed() {
    let (_folder, path) = scratch_file();
    let question = ["local", "a*x^2+b*y^3", "--params", "a,b", "--operator", "--save", &path];
    let answered = stdout(&question);
    assert_eq!(stdout(&["show", &path]), answered);
    stdout(&["ann", "x^2+a*y^2", "--params", "a", "--where", "a^2=2", "--save", &path]);
    assert_eq!(json(&["verify", &path])["verified"], true);

    let text = fs::read_to_string(&path).unwrap();
    let (lines, mut is_result, mut changed) = (text.lines().collect::<Vec<_>>(), false, 0);
    for (index, line) in lines.iter().enumerate() {
        is_result = line.contains("result:") || (is_result && line.starts_with("        "));
        if is_result && line.contains('"') {
            let more = if line.contains(" b: ") { "*(s+1)\"," } else { "+1\"," };
            let (mut altered, other) = (lines.clone(), line.replace("\",", more));
            altered[index] = &other;
            fs::write(&path, altered.join("\n")).unwrap();
            assert!(complaint(&["verify", &path], 1).contains("check failed"), "{other}");
            changed += 1;
        }
    }
    assert!(changed > 12, "{changed}");

    let (generic, special) = (
        r#"(b: "(s+1)", equations: [], inequations: [["a"]])"#,
        r#"(b: "(s+1/2)*(s+1)", equations: ["a"], inequations: [])"#,
    );
    for (cases, complete, fault) in
        [(generic, true, "some values"), (special, false, "not generic")]
    {
        let question = r#"(f: "a*x+x^2", parameters: (params: "a"))"#;
        let result = format!("(cases: [{cases}], complete: {complete})");
        fs::write(
            &path,
            format!(r#"(findings: [(kind: "cases", question: {question}, result: {result})])"#),
        )
        .unwrap();
        assert!(complaint(&["verify", &path], 1).contains(fault));
    }
}

#[test]
fn a_stopped_run_keeps_the_generic_case() {
    let (_folder, path) = scratch_file();
    let f = format!("a*x+{HOPELESS}");
    let arguments = ["local", &f, "--params", "a", "--timeout", "2", "--save", &path];
    let printed = bsato(&arguments).assert().code(3).get_output().stdout.clone();
    assert!(String::from_utf8(printed).unwrap().contains("stopped before the last cases"));
    let shown = json(&["show", &path]);
    assert_eq!((&shown["b"], &shown["complete"]), (&"(s+1)".into(), &false.into()));
    assert!(cases_at(&shown, &[("a", "0")]).is_empty());
    assert_eq!(json(&["verify", &path])["verified"], true);
}
