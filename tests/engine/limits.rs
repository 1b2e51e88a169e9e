//! Stopping, and questions that have no answer.

use std::sync::{Mutex, mpsc};
use std::thread;
use std::time::Duration;

use bsato::{
    Control, Error, Event, LocalOrder, Method, Options, Polynomial, Rational, Stage, Stop,
    Strategy, global_b_function, local_b_function, strata,
};

use crate::{control, events, method, operators, paper, polynomial};

const ZIEGLER: &str = "x*y*z*(x+3*z)*(x+y+z)*(x+2*y+3*z)*(2*x+y+z)*(2*x+3*y+z)*(2*x+3*y+4*z)";
const EIGHT_HYPERPLANES: &str = "x*y*z*w*(x+y)*(x+z)*(x+w)*(y+z+w)";

fn with_certificate() -> Options {
    let mut options = method(Method::Auto);
    options.certificate = true;
    options
}

/// Asks the question that has this stage, and tells whether the stage ran to its end.
fn is_finished(
    stage: Stage,
    f: &str,
    options: &Options,
    on_event: impl Fn(&Event, &Control) + Sync,
) -> bool {
    let (f, control, last) = (polynomial(f), Control::new(), Mutex::new(None));
    let observer = |event: Event| {
        let mut last = last.lock().unwrap();
        if matches!(event, Event::Started(_) | Event::Finished(..)) {
            *last = Some(event.clone());
        }
        if *last == Some(Event::Started(stage)) {
            on_event(&event, &control);
        }
    };
    let error = match stage {
        Stage::Strata => strata(&f, options, &control, &observer).err(),
        Stage::OtherPoints => global_b_function(&f, options, &control, &observer).err(),
        _ => local_b_function(&f, &[], options, &control, &observer).err(),
    };
    assert_eq!(error, Some(Error::Stopped(Stop::Cancelled)), "{stage:?}");
    last.into_inner().unwrap() != Some(Event::Started(stage))
}

#[test]
fn every_stage_stops_at_its_first_report_of_work() {
    let (curve, surface) = ("x^5+y^5+x^2*y^2", "(x*z+y)*(x^3+y^4)");
    for (stage, f, options) in [
        (Stage::Structure, curve, method(Method::Auto)),
        (Stage::Annihilator, curve, method(Method::Oaku)),
        (Stage::GlobalBasis, curve, method(Method::Oaku)),
        (Stage::StandardBasis, curve, paper(Strategy::Mora)),
        (Stage::StandardBasis, curve, paper(Strategy::Lazard)),
        (Stage::MinimalPolynomial, curve, method(Method::Oaku)),
        (Stage::Localisation, "x*(x+y+1)*(x^2-y^3*z)", method(Method::Oaku)),
        (Stage::Lattice, curve, method(Method::Auto)),
        (Stage::Certificate, curve, with_certificate()),
        (Stage::Strata, surface, method(Method::Auto)),
        (Stage::OtherPoints, "(x^2-1)^2+y^3", method(Method::Auto)),
        (Stage::Degrees, ZIEGLER, method(Method::Auto)),
    ] {
        let cancel = |event: &Event, control: &Control| {
            if matches!(event, Event::Progress(_)) {
                control.cancel();
            }
        };
        assert!(!is_finished(stage, f, &options, cancel), "{stage:?}");
    }
}

/// Left alone, each of these stages would take many seconds or for ever.
#[test]
fn a_long_stage_stops_when_cancelled_from_outside() {
    let auto = method(Method::Auto);
    for (stage, f, options) in [
        (Stage::Structure, "(x+y+z+w+x*y)^6*(x-y^2+z*w)^6+x^40+y^41+z^42+w^43", auto.clone()),
        (Stage::Annihilator, "x^20+y^21+x*y^20", method(Method::Oaku)),
        (Stage::StandardBasis, EIGHT_HYPERPLANES, paper(Strategy::Lazard)),
        (Stage::Loop, "x^9+y^10+x*y^9", paper(Strategy::Lazard)),
        (Stage::MinimalPolynomial, ZIEGLER, method(Method::Oaku)),
        (Stage::Lattice, "(y^4-x^11)*(y^3-x^8)*(y^9-x^22)*(y^12-x^29)*(y^4-x^9)", auto.clone()),
        (Stage::Certificate, "x^100000", with_certificate()),
        (Stage::OtherPoints, "x*y*z*w*(x+y)*(x+z)*(x+w)*(y+z+w)*(x-1)", auto.clone()),
    ] {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let cancel_later = |event: &Event, control: &Control| {
                if matches!(event, Event::Started(_)) {
                    let control = control.clone();
                    thread::spawn(move || {
                        thread::sleep(Duration::from_millis(200));
                        control.cancel();
                    });
                }
            };
            sender.send(is_finished(stage, f, &options, cancel_later))
        });
        // Only a guard against a hang.
        assert_eq!(receiver.recv_timeout(Duration::from_secs(120)), Ok(false), "{stage:?}");
    }
}

#[test]
fn only_stages_that_apply_are_reported() {
    for (f, expected) in [
        ("x^2*y^3", &[Stage::Structure][..]),
        ("x^5+y^5+x^2*y^2", &[Stage::Structure, Stage::Lattice]),
        ("(x^2+y^3)^2*(x^3+y^2)", &[Stage::Structure, Stage::Lattice]),
    ] {
        let finished =
            |event| if let Event::Finished(stage, _) = event { Some(stage) } else { None };
        let mut stages: Vec<_> =
            events(f, &method(Method::Auto)).into_iter().filter_map(finished).collect();
        stages.dedup();
        assert_eq!(stages, expected, "{f}");
    }
}

#[test]
fn invalid_questions_are_errors() {
    let cusp = polynomial("x^2+y^3");
    let zero = Polynomial::new(operators(&["0*x"]).remove(0)).unwrap();
    let (mut wrong_order, mut no_precision) = (paper(Strategy::Mora), paper(Strategy::Mora));
    (wrong_order.order, no_precision.start_n) = (Some(LocalOrder::standard(3)), 0);
    let auto = method(Method::Auto);
    for (f, coordinates, options) in
        [(&zero, 0, &auto), (&cusp, 3, &auto), (&cusp, 0, &wrong_order), (&cusp, 0, &no_precision)]
    {
        let answer = local_b_function(
            f,
            &vec![Rational::default(); coordinates],
            options,
            &control(),
            &|_| {},
        );
        assert!(matches!(answer, Err(Error::Invalid(_))));
    }
}

#[test]
fn the_loop_may_start_at_any_n() {
    let mut options = paper(Strategy::Lazard);
    options.start_n = u32::MAX;
    let steps = crate::steps("x^2", &options);
    assert_eq!((steps.len(), steps[0].n, steps[0].degree()), (1, u32::MAX, 2));
}
