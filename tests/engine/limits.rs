//! Stopping, and questions that have no answer.

use bsato::{
    Control, Error, Event, LocalOrder, Method, Polynomial, Rational, Stage, Stop, Strategy,
    local_b_function,
};

use crate::{control, events, method, operators, paper, polynomial};

#[test]
fn every_stage_can_be_cancelled() {
    let f = "x^5+y^5+x^2*y^2";
    let mut met = Vec::new();
    for mut options in
        [paper(Strategy::Mora), paper(Strategy::Lazard), method(Method::Oaku), method(Method::Auto)]
    {
        options.certificate = true;
        for started in
            events(f, &options).into_iter().filter(|event| matches!(event, Event::Started(_)))
        {
            let control = Control::new();
            let cancel = |event| {
                if event == started {
                    control.cancel();
                }
            };
            let answer = local_b_function(&polynomial(f), &[], &options, &control, &cancel);
            assert_eq!(answer, Err(Error::Stopped(Stop::Cancelled)));
            met.push(started);
        }
    }
    for stage in [
        Stage::Annihilator,
        Stage::StandardBasis,
        Stage::Loop,
        Stage::Localisation,
        Stage::Lattice,
        Stage::Certificate,
    ] {
        assert!(met.contains(&Event::Started(stage)));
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
