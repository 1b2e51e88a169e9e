use std::sync::Arc;

use super::{answer_of, full_run, session_of};
use crate::algebra::{Operator, Polynomial, rational};
use crate::bfunction::{BFunction, LoopStep, Verdict};
use crate::control::Control;
use crate::error::Error;
use crate::notation::read_operator;
use crate::session::decode::decode;
use crate::session::encode::encode;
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
        let (Verdict::MoraRemainder(rest) | Verdict::NormalForm(rest)) =
            &mut first_step(run).verdict
        else {
            panic!()
        };
        *rest = rest.scaled(&rational(3));
    });
    assert_eq!(fault(&text), None);
}

#[test]
fn a_stopped_run_is_checked_as_far_as_it_got() {
    let stop = |run: &mut Run| {
        run.answer = None;
        run.steps.truncate(1);
    };
    assert_eq!(fault(&written_with(&cusp(), stop)), None);
}

#[test]
fn no_digit_of_a_result_can_be_changed_unnoticed() {
    let text = written_with(&cusp(), |run| run.stages.clear()).replace("version: 1,", "");
    for (place, digit) in text.match_indices(|c: char| c.is_ascii_digit()) {
        let other = (digit.parse::<u32>().unwrap() + 1) % 10;
        let altered = format!("{}{other}{}", &text[..place], &text[place + 1..]);
        assert!(decode(&altered).is_err() || fault(&altered).is_some(), "{}", &altered[..=place]);
    }
}

#[test]
fn saving_an_edited_file_again_does_not_clear_it() {
    let edited = written_with(&cusp(), |_| {}).replace("route: \"nakayama\"", "route: \"oaku\"");
    assert!(fault(&encode(&decode(&edited).unwrap()).unwrap()).unwrap().contains("edited"));
}

#[test]
fn a_typed_result_is_checked_too() {
    let claim = |b: &str| fault(&format!("(runs: [(f: \"x^2\", result: (b: \"{b}\"))])"));
    assert_eq!(claim("(s+1) (2*s+1)"), None);
    assert!(claim("(s+1)^2").is_some());
}
