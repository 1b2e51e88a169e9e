use std::sync::Arc;

use super::{answer_of, full_run, session_of};
use crate::algebra::{Operator, Polynomial, rational};
use crate::bfunction::{BFunction, LoopStep, Verdict};
use crate::control::Control;
use crate::error::Error;
use crate::notation::read_operator;
use crate::session::decode::decode;
use crate::session::encode::encode;
use crate::session::tokens::literals;
use crate::session::{Run, verify};

fn fault(text: &str) -> Option<String> {
    match verify(&decode(text).unwrap().runs[0], &Control::new(), &|_| {}) {
        Ok(()) => None,
        Err(Error::CheckFailed(reason)) => Some(reason),
        Err(error) => panic!("{error}"),
    }
}

/// The file of a release that computed `run` with this change.
fn written_with(run: &Run, change: impl FnOnce(&mut Run)) -> String {
    let mut run = run.clone();
    change(&mut run);
    encode(&session_of(run)).unwrap()
}

fn without_digest(text: &str) -> String {
    text.lines().filter(|line| !line.contains("digest:")).collect::<Vec<_>>().join("\n")
}

fn first_step(run: &mut Run) -> &mut LoopStep {
    Arc::make_mut(&mut run.steps[0])
}

fn last_step(run: &mut Run) -> &mut LoopStep {
    Arc::make_mut(run.steps.last_mut().unwrap())
}

fn cusp() -> Run {
    full_run("(x-1)^2+y^3", "x=1")
}

fn operator(text: &str) -> Operator {
    read_operator(text, &crate::notation::Names::new(vec!["x".into(), "y".into()])).unwrap()
}

fn unit(text: &str) -> Verdict {
    Verdict::UnitFound(Polynomial::new(operator(text)).unwrap())
}

#[test]
fn each_false_part_is_named_even_under_an_intact_digest() {
    type Change = fn(&mut Run);
    let changes: [(&str, Change); 15] = [
        ("the b-function", |run| answer_of(run).b = BFunction::default()),
        ("the b-function", |run| run.point[0] = rational(2)),
        ("Milnor", |run| answer_of(run).milnor_number = Some(3)),
        ("identity", |run| answer_of(run).certificate.as_mut().unwrap().operator += &operator("x")),
        ("global", |run| run.global = Some(Arc::default())),
        ("strata", |run| drop(Arc::make_mut(run.strata.as_mut().unwrap()).pop())),
        ("annihilator", |run| Arc::make_mut(&mut run.annihilator)[0] += &operator("1")),
        ("annihilator", |run| Arc::make_mut(&mut run.annihilator).truncate(1)),
        ("standard basis", |run| Arc::make_mut(&mut run.basis).push(operator("y"))),
        ("standard basis", |run| Arc::make_mut(&mut run.basis).truncate(1)),
        ("candidate", |run| first_step(run).candidate[0] += rational(1)),
        ("normal form", |run| first_step(run).normal_forms[0] += &operator("1")),
        ("verdict", |run| first_step(run).verdict = unit("1")),
        ("verdict", |run| last_step(run).verdict = unit("x")),
        ("too many", |run| run.steps.push(run.steps[0].clone())),
    ];
    let run = cusp();
    assert_eq!(fault(&written_with(&run, |_| {})), None);
    for (part, change) in changes {
        let reason = fault(&written_with(&run, change));
        assert!(reason.as_ref().is_some_and(|reason| reason.contains(part)), "{part}: {reason:?}");
    }
}

#[test]
fn other_valid_choices_pass() {
    let text = written_with(&cusp(), |run| {
        Arc::make_mut(&mut run.annihilator).reverse();
        let multiple = operator("x").times(&run.basis[0], &Control::new()).unwrap();
        Arc::make_mut(&mut run.basis).push(multiple);
        Arc::make_mut(&mut run.basis)[0] = run.basis[0].scaled(&rational(7));
        last_step(run).verdict = unit("1+x");
        // g is s here, and 6·s − 3·x·dx − 2·y·dy kills f^s.
        let rest = operator("1+x-y^2").times(&operator("3*x*dx+2*y*dy"), &Control::new()).unwrap();
        first_step(run).verdict = Verdict::MoraRemainder(rest);
        Arc::make_mut(&mut run.steps[1]).verdict =
            Verdict::NormalForm(operator("1/2*x*dx+1/3*y*dy"));
    });
    assert_eq!(fault(&text), None);
    assert_eq!(fault(&without_digest(&text)), None);
}

#[test]
fn a_remainder_must_be_one_of_its_candidate() {
    let run = cusp();
    for rest in ["1", "x*dx", "3*x*dx+2*y*dy+y", "3*x*dx+2*y*dy+dy", "s"] {
        for verdict in [Verdict::MoraRemainder, Verdict::NormalForm] {
            let text = written_with(&run, |run| first_step(run).verdict = verdict(operator(rest)));
            assert!(fault(&text).is_some_and(|reason| reason.contains("verdict")), "{rest}");
        }
    }
}

#[test]
fn strata_are_compared_as_sets() {
    let fault_with = |changes: &[(&str, &str)]| {
        let strata = r#"(b: "1", inequations: [["x^2-y^2*z"]]),
            (b: "(s+1)", equations: ["x^2-y^2*z"], inequations: [["y"]]),
            (b: "(s+1)^2", equations: ["x", "y"], inequations: [["z"]]),
            (b: "(s+1)^2*(s+3/2)", equations: ["x", "y", "z"])"#;
        let strata =
            changes.iter().fold(strata.to_owned(), |text, (old, new)| text.replace(old, new));
        fault(&format!(r#"(runs: [(f: "x^2-y^2*z", strata: [{strata}])])"#))
    };
    let same = [(r#"[["y"]]"#, r#"[["x", "y^3"]]"#), (r#"["x", "y"]"#, r#"["x+y", "0", "y^2"]"#)];
    assert_eq!(fault_with(&same), None);
    assert_eq!(fault_with(&[(r#"["x", "y"]"#, r#"["x*z", "y"]"#)]), None);
    for changes in [
        &[(r#""1""#, "#"), (r#""(s+1)""#, r#""1""#), ("#", r#""(s+1)""#)][..],
        &[(r#"[["y"]]"#, r#"[["x"]]"#)],
        &[(r#"[["y"]]"#, r#"[["y"], []]"#)],
        &[(r#"[["z"]]"#, "[]")],
        &[(r#", "z"])"#, r#", "z^2-z"])"#)],
        &[(r#"(b: "1","#, r#"(b: "1", equations: ["1"]), (b: "1","#)],
    ] {
        assert!(fault_with(changes).is_some_and(|reason| reason.contains("strata")), "{changes:?}");
    }
}

#[test]
fn a_stopped_run_is_checked_as_far_as_it_got() {
    let stop = |run: &mut Run| {
        run.answer = None;
        run.steps.truncate(1);
    };
    assert_eq!(fault(&written_with(&cusp(), stop)), None);
}

/// Each stored result is changed in turn: by a summand if it is an operator, and by a factor if it
/// is a b-function. The digest is not there to give it away.
#[test]
fn no_result_can_be_changed_unnoticed() {
    let old = include_str!("../../../tests/data/format-1.ron").to_owned();
    let umbrella = written_with(&full_run("x^2-y^2*z", "z=1"), |_| {});
    for text in [written_with(&cusp(), |_| {}), umbrella, old].map(|text| without_digest(&text)) {
        let fault = |text: &str| {
            let runs = decode(text).unwrap().runs;
            runs.iter().find_map(|run| verify(run, &Control::new(), &|_| {}).err())
        };
        assert_eq!(fault(&text), None);
        let (runs, mut changed) = (decode(&text).unwrap().runs, Vec::new());
        for literal in literals(&text).filter(|literal| literal.run.is_some()) {
            let value = literal.value().unwrap();
            let names = &runs[literal.run.unwrap()].names;
            let parameter = names.parameter();
            let other = match literal.key {
                "b" | "global" if value == "1" => format!("({parameter}+1)"),
                "b" | "global" => format!("{value}*({parameter}+1)"),
                "candidate" | "normal_forms" | "unit" | "p" | "annihilator" | "basis"
                | "MoraRemainder" | "NormalForm" | "equations" | "inequations"
                    if !["briancon-maisonobe", "oaku"].contains(&&*value) =>
                {
                    value + "+1"
                }
                "MoraZero" | "UnitFound" => format!("({value})*{}", names.variables()[0]),
                _ => continue,
            };
            let (before, after) =
                (&text[..literal.start], &text[literal.start + literal.spelling.len()..]);
            let found = fault(&format!("{before}{other:?}{after}"));
            assert!(matches!(found, Some(Error::CheckFailed(_))), "{}: {other}", literal.key);
            changed.push(literal.key);
        }
        for key in
            ["b", "global", "equations", "inequations", "p", "annihilator", "basis", "candidate"]
        {
            assert!(changed.contains(&key), "{key}");
        }
    }
}

#[test]
fn no_digit_of_a_result_can_be_changed_unnoticed() {
    let text = written_with(&cusp(), |run| (run.stages, run.strata) = (Vec::new(), None));
    let text = without_digest(&text).replace("version: 1,", "");
    for (place, digit) in text.match_indices(|c: char| c.is_ascii_digit()) {
        let other = (digit.parse::<u32>().unwrap() + 1) % 10;
        let altered = format!("{}{other}{}", &text[..place], &text[place + 1..]);
        // Any constant is a unit.
        let is_unit =
            text[..place].ends_with("MoraZero(\"") || text[..place].ends_with("UnitFound(\"");
        let is_noticed = decode(&altered).is_err() || fault(&altered).is_some();
        assert!(is_noticed || is_unit, "{}", &altered[..=place]);
    }
}

#[test]
fn a_false_route_is_noticed_and_saving_again_does_not_clear_the_edit() {
    let edited = written_with(&cusp(), |_| {}).replace("route: \"nakayama\"", "route: \"oaku\"");
    let saved = encode(&decode(&edited).unwrap()).unwrap();
    assert!(
        fault(&saved).unwrap().contains("route") && decode(&saved).unwrap().runs[0].was_edited()
    );
}

#[test]
fn a_typed_result_is_checked_too() {
    let claim = |b: &str| fault(&format!("(runs: [(f: \"x^2\", result: (b: \"{b}\"))])"));
    assert_eq!(claim("(s+1) (2*s+1)"), None);
    assert!(claim("(s+1)^2").is_some());
}
