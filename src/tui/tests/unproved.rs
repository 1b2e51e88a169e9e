//! An answer that is known modulo primes only.

use std::sync::Arc;
use std::time::Duration;

use super::{Bench, ENDLESS, recorded};
use crate::algebra::rational;
use crate::bfunction::{Answer, BFunction};
use crate::session::Session;
use crate::tui::keys::Key::{Ctrl, Esc};
use crate::tui::message::Request;
use crate::tui::runs::Credit;

/// (s + 1)³, which is not the b-function of anything here.
fn guess() -> Answer {
    let b = BFunction::from_roots([(rational(-1), 3)]);
    Answer {
        b,
        proved: false,
        certificate: None,
        ..recorded().runs[0].proved_answer().unwrap().clone()
    }
}

#[test]
fn it_is_shown_while_the_proof_goes_on_and_kept_when_that_is_stopped() {
    let mut bench = Bench::new();
    bench.app.run_text(ENDLESS, "");
    while bench.app.desk.runs.current().is_none() {
        bench.tick();
    }
    bench.app.desk.runs.entries[0].ledger.enter_local(guess(), Duration::ZERO, Credit::Earlier);
    while !bench.screen().contains("b(s) =") {
        bench.tick();
    }
    bench.shows("unproved: b(s) = (s+1)³").shows("The check over Q goes on").hides("✓ proved");
    bench.press(&[Ctrl('c')]).write("yY").shows("unproved: b(s) = (s+1)³").shows("it was stopped");
    let copies = ["(s+1)^3 (unproved)", r"(s + 1)^{3} \quad \mbox{(unproved)}"];
    assert_eq!(bench.app.desk.requests, copies.map(|text| Request::Copy(text.into())));
    bench.write("h").shows("(unproved) (s+1)³").press(&[Esc]);
    assert!(bench.app.session().runs[0].is_unproved());
}

#[test]
fn the_proved_answer_replaces_it_without_an_alarm() {
    for key in ["v", "c"] {
        let mut run = recorded().runs[0].restarted();
        run.answer = Some(Arc::new(guess()));
        let session = Session { runs: vec![Arc::new(run)], ..Session::default() };
        let mut bench = Bench::new().holding(session);
        bench.shows("unproved").write(key).press(&[Esc]).hides("unproved").hides("ERROR");
        bench.shows("b(s) = (s+1)(s+5/6)(s+7/6)");
        assert!(bench.app.has_unsaved_work());

        bench.app.desk.runs.entries[0].ledger.enter_local(guess(), Duration::ZERO, Credit::Later);
        bench.settle().hides("unproved").shows("(s+5/6)");
    }
}
