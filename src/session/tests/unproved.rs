use std::sync::Arc;

use super::{answer_of, full_run, session_of};
use crate::bfunction::{Answer, Event, Method};
use crate::session::Run;
use crate::session::decode::decode;
use crate::session::encode::encode;

/// The cusp with only its answer, proved and unproved.
fn cusps() -> [Run; 2] {
    let mut full = full_run("x^2+y^3", "");
    [true, false].map(|proved| {
        let answer = Answer { proved, certificate: None, ..answer_of(&mut full).clone() };
        Run { answer: Some(Arc::new(answer)), ..full.restarted() }
    })
}

#[test]
fn only_an_unproved_answer_takes_format_2() {
    for (run, version) in cusps().into_iter().zip([1, 2]) {
        let text = encode(&session_of(run.clone())).unwrap();
        assert!(text.contains(&format!("version: {version},")), "{text}");
        assert_eq!(text.contains("proved: false"), version == 2);
        assert_eq!(decode(&text).unwrap().runs[0].answer, run.answer);
    }
}

#[test]
fn a_proved_run_supersedes_an_unproved_one_and_never_the_reverse() {
    let [proved, mut unproved] = cusps();
    let stopped = Run { stopped: Some("cancelled".into()), ..proved.restarted() };
    for method in [Method::Nakayama, Method::Oaku] {
        unproved.options.method = method;
        assert!(proved.supersedes(&unproved) && !unproved.supersedes(&proved));
        assert!(unproved.supersedes(&stopped) && !stopped.supersedes(&unproved));
    }
}

#[test]
fn an_unproved_answer_does_not_displace_a_proved_one() {
    let [mut proved, mut unproved] = cusps();
    let mut run = proved.restarted();
    run.record(Event::Known(answer_of(&mut unproved).clone()));
    assert!(run.is_unproved());
    run.record(Event::Known(answer_of(&mut proved).clone()));
    run.record(Event::Known(answer_of(&mut unproved).clone()));
    assert_eq!(run.answer, proved.answer);
}
