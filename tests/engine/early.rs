//! What a run tells before it has a proof.

use std::sync::Mutex;

use bsato::{Answer, Event, Method, Options, Stage, global_b_function};

use crate::{control, events, local, method, polynomial};

/// One for each route that works modulo primes.
const MODULAR: [(&str, Method); 6] = [
    ("x^5+y^5+x^2*y^2", Method::Oaku),
    ("x^5+y^5+x^2*y^2", Method::Lattice),
    ("x^4+y^5+x^2*y^3", Method::Auto),
    ("(x^2+y^3)^2*(x^3+y^2)", Method::Auto),
    ("x*y*z^2+x^4+y^4+x^2*y^2*z", Method::Auto),
    ("(x*z+y)*(x^3+y^4)", Method::Auto),
];

fn unproved(chosen: Method) -> Options {
    let mut options = method(chosen);
    options.unproved = true;
    options
}

fn known(events: Vec<Event>) -> Vec<Answer> {
    let answer = |event| if let Event::Known(answer) = event { Some(answer) } else { None };
    events.into_iter().filter_map(answer).collect()
}

#[test]
fn an_answer_without_its_check_says_so() {
    for (f, chosen) in MODULAR {
        let [early, checked] = [unproved(chosen), method(chosen)].map(|way| local(f, &[], &way));
        assert_eq!((early.proved, checked.proved), (false, true), "{f}");
        assert_eq!(early.b, checked.b, "{f}");
    }
}

#[test]
fn a_closed_form_is_proved_even_when_that_was_not_asked() {
    for f in ["x^2*y^3", "x^3+y^5", "1+x"] {
        assert!(local(f, &[], &unproved(Method::Auto)).proved, "{f}");
    }
}

#[test]
fn what_rests_on_an_unproved_piece_is_unproved() {
    let piece = "(x^5+y^5+x^2*y^2)";
    for f in [format!("{piece}*z^2"), format!("{piece}+z^3"), format!("{piece}*(1+x)")] {
        assert!(!local(&f, &[], &unproved(Method::Auto)).proved, "{f}");
        let early = known(events(&f, &method(Method::Auto)));
        assert!(early.iter().all(|answer| answer.b == local(&f, &[], &method(Method::Auto)).b));
    }
}

#[test]
fn the_modular_answer_comes_before_the_proof() {
    let (f, events) = (polynomial("x^7+y^8+x*y^7"), Mutex::new(Vec::new()));
    let observer = |event| events.lock().unwrap().push(event);
    let answer = global_b_function(&f, &method(Method::Oaku), &control(), &observer).unwrap();
    let early = known(events.into_inner().unwrap());
    assert_eq!((&early[0].b, early[0].proved), (&answer.b, false));
}

#[test]
fn the_proved_answer_comes_before_its_certificate() {
    let mut options = method(Method::Auto);
    options.certificate = true;
    let mut events = events("x^2+y^3", &options);
    let search = events.iter().position(|event| *event == Event::Started(Stage::Certificate));
    events.truncate(search.unwrap());
    let early = known(events).pop().unwrap();
    assert_eq!((early.b.degree(), early.proved), (3, true));
}
