use std::sync::Arc;

use super::{answer_of, full_run, session_of};
use crate::algebra::{Monomial, Operator, rational};
use crate::bfunction::Verdict;
use crate::control::Control;
use crate::session::decode::decode;
use crate::session::encode::encode;
use crate::session::{Run, verify};

/// The cusp, and the same with a large operator of every kind.
fn cusps() -> [Run; 2] {
    let term = |i: u32| (Monomial::from_exponents([i / 100, i % 100, 0, 0, 0]), rational(1));
    let large = Operator::from_terms(2, (0..5_000).map(term));
    let mut cusp = full_run("x^2+y^3", "");
    cusp.options.certificate = false;
    let mut run = cusp.clone();
    (run.annihilator, run.basis) = (vec![large.clone()].into(), vec![large.clone()].into());
    let step = Arc::make_mut(&mut run.steps[0]);
    (step.normal_forms, step.verdict) = (vec![large.clone()], Verdict::NormalForm(large.clone()));
    answer_of(&mut run).certificate.as_mut().unwrap().operator = large;
    [cusp, run]
}

fn saved_and_read(run: Run) -> (usize, Run) {
    let text = encode(&session_of(run)).unwrap();
    (text.len(), Run::clone(&decode(&text).unwrap().runs[0]))
}

#[test]
fn large_operators_are_left_out_and_computed_again() {
    let [cusp, large] = cusps();
    assert!(encode(&session_of(large.clone())).unwrap().contains("version: 2"));
    let (bytes, read) = saved_and_read(large);
    assert!(bytes < 10_000 && read.is_abridged);
    assert!(read.answer.as_ref().unwrap().certificate.is_none());
    verify(&read, &Control::new(), &|_| {}).unwrap();
    let whole = read.restored(&Control::new()).unwrap();
    assert_eq!((&whole.basis, &whole.steps), (&cusp.basis, &cusp.steps));
    assert!(!whole.annihilator.is_empty() && !saved_and_read(whole).1.is_abridged);
}

#[test]
fn they_are_stored_when_asked_and_then_stay() {
    let [_, mut large] = cusps();
    large.options.certificate = true;
    assert_eq!(saved_and_read(large.clone()).1.answer, large.answer);
    let (_, read) = saved_and_read(Run { keeps_large_operators: true, ..large.clone() });
    let (_, again) = saved_and_read(read);
    assert_eq!(
        (again.annihilator, again.basis, again.steps),
        (large.annihilator, large.basis, large.steps)
    );
}

#[test]
fn a_verdict_without_its_proof_is_still_checked() {
    let [_, large] = cusps();
    let text = encode(&session_of(large)).unwrap().replace("Rejected", "Accepted");
    let run = &decode(&text).unwrap().runs[0];
    assert!(verify(run, &Control::new(), &|_| {}).unwrap_err().to_string().contains("verdict"));
    assert!(run.restored(&Control::new()).is_err());
}

#[test]
fn an_acceptance_by_the_quickest_route_stays_one_and_lacks_nothing() {
    let [mut cusp, _] = cusps();
    Arc::make_mut(cusp.steps.last_mut().unwrap()).verdict = Verdict::OtherRoute;
    let (_, read) = saved_and_read(cusp.clone());
    assert!(read.steps == cusp.steps && !read.is_abridged && !read.was_edited());
    verify(&read, &Control::new(), &|_| {}).unwrap();
}
