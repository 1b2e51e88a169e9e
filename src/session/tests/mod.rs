mod abridging;
mod storage;
mod text_form;
mod unproved;
mod verification;

use std::sync::{Arc, Mutex};

use super::{Run, Session};
use crate::bfunction::{Answer, Method, Options, global_b_function, local_b_function, strata};
use crate::control::Control;
use crate::notation::{read_point, read_polynomial};

/// A run of the paper's method with every kind of result.
fn full_run(f: &str, point: &str) -> Run {
    let (reading, control) = (read_polynomial(f).unwrap(), Control::new());
    let point = read_point(point, &reading.polynomial, &reading.names).unwrap();
    let options = Options {
        method: Method::Nakayama,
        certificate: true,
        details: true,
        ..Options::default()
    };
    let question = Run::new(f, reading, point, options);
    let run = Mutex::new(question.clone());
    let record = |event| run.lock().unwrap().record(event);
    let answer =
        local_b_function(&question.f, &question.point, &question.options, &control, &record);
    Run {
        answer: Some(answer.unwrap().into()),
        global: Some(
            global_b_function(&question.f, &Options::default(), &control, &|_| {})
                .unwrap()
                .b
                .into(),
        ),
        strata: Some(strata(&question.f, &Options::default(), &control, &|_| {}).unwrap().into()),
        ..run.into_inner().unwrap()
    }
}

fn answer_of(run: &mut Run) -> &mut Answer {
    Arc::make_mut(run.answer.as_mut().unwrap())
}

fn session_of(run: Run) -> Session {
    Session { runs: vec![Arc::new(run)], ..Session::default() }
}

fn with_notes(notes: &str) -> Session {
    Session { notes: notes.to_owned(), ..Session::default() }
}
