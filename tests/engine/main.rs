//! The mathematics, tested through the library: against other systems' answers, against the paper's
//! examples, and on seeded random inputs.

mod arithmetic;
mod divisions;
mod early;
mod ideals;
mod invariance;
mod limits;
mod methods;
mod multiplier;
mod printed;
mod random;
mod reference;
mod shortcuts;
mod spectrum;
mod strata;
#[allow(dead_code, reason = "the benchmark reads the other columns")]
#[path = "../../benches/peers/table.rs"]
mod table;
mod tuples;

use std::sync::Mutex;
use std::time::Duration;

use bsato::notation::{read_operators, read_polynomial};
use bsato::{
    Answer, BFunction, Control, Event, LoopStep, Method, Operator, Options, Polynomial, Rational,
    Strategy, local_b_function,
};

/// Only a guard against a hang.
fn control() -> Control {
    Control::new().with_timeout(Duration::from_secs(300))
}

#[track_caller]
fn polynomial(text: &str) -> Polynomial {
    read_polynomial(text).unwrap().polynomial
}

/// The operators, in the variables that any of them mentions.
#[track_caller]
fn operators<T: AsRef<str>>(texts: &[T]) -> Vec<Operator> {
    read_operators(&texts.iter().map(AsRef::as_ref).collect::<Vec<_>>()).unwrap().operators
}

fn times(a: &Operator, b: &Operator) -> Operator {
    a.times(b, &control()).unwrap()
}

fn method(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

fn paper(strategy: Strategy) -> Options {
    let mut options = method(Method::Nakayama);
    options.strategy = strategy;
    options
}

#[track_caller]
fn local(f: &str, point: &[Rational], options: &Options) -> Answer {
    match local_b_function(&polynomial(f), point, options, &control(), &|_| {}) {
        Ok(answer) => answer,
        Err(error) => panic!("{f} with {options:?}: {error}"),
    }
}

fn events(f: &str, options: &Options) -> Vec<Event> {
    let events = Mutex::new(Vec::new());
    let observer = |event| events.lock().unwrap().push(event);
    local_b_function(&polynomial(f), &[], options, &control(), &observer).unwrap();
    events.into_inner().unwrap()
}

fn steps(f: &str, options: &Options) -> Vec<LoopStep> {
    let step = |event| if let Event::Step(step) = event { Some(step) } else { None };
    events(f, options).into_iter().filter_map(step).collect()
}

fn roots(b: &BFunction) -> table::Roots {
    b.roots().iter().map(|root| (root.value.clone(), root.multiplicity)).collect()
}
