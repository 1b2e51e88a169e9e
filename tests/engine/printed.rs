//! The paper as printed and the tuned path, each as a test of the other.

use std::time::Duration;

use bsato::{
    Control, Error, Event, LoopStep, Options, Stop, Strategy, apply, divide_dhat, local_b_function,
};

use crate::random::{order, seeds, singular_curve};
use crate::{control, events, operators, paper, polynomial, steps, table};

fn printed(tuned: &Options) -> Options {
    let mut options = tuned.clone();
    options.as_printed = true;
    options
}

/// All of a loop that does not depend on the basis.
fn on_show(f: &str, options: &Options) -> Vec<impl PartialEq + std::fmt::Debug + use<>> {
    let mut options = options.clone();
    options.details = true;
    let row =
        |step: LoopStep| (step.n, step.normal_forms, step.candidate, step.verdict.is_member());
    steps(f, &options).into_iter().map(row).collect()
}

#[test]
fn the_papers_table_has_the_same_loop() {
    let rows = table::rows().into_iter().filter(|row| row.set == "paper");
    // These are left to the benchmark.
    let is_slow = |name, strategy| {
        matches!(
            (name, strategy),
            ("row14" | "row18" | "row27", _) | ("A5" | "A6" | "D6" | "E8", Strategy::Lazard)
        )
    };
    for row in rows {
        for strategy in [Strategy::Mora, Strategy::Lazard] {
            if !is_slow(row.name, strategy) {
                let tuned = paper(strategy);
                assert_eq!(
                    on_show(row.f, &printed(&tuned)),
                    on_show(row.f, &tuned),
                    "{}",
                    row.name
                );
            }
        }
    }
}

#[test]
fn so_have_seeded_curves_in_any_order() {
    let mut compared = 0;
    for mut rng in seeds(24) {
        let f = singular_curve(&mut rng, ["x", "y"]);
        let mut tuned = paper([Strategy::Mora, Strategy::Lazard][rng.usize(..2)]);
        (tuned.order, tuned.start_n) = (Some(order(&mut rng, 2, 2)), rng.u32(1..4));
        // As printed some blow up, and are passed over. Most take milliseconds.
        let limit = Control::new().with_timeout(Duration::from_secs(1));
        match local_b_function(&polynomial(&f), &[], &printed(&tuned), &limit, &|_| {}) {
            Err(Error::Stopped(Stop::Timeout)) => continue,
            answer => assert!(answer.is_ok(), "{f}"),
        }
        assert_eq!(on_show(&f, &printed(&tuned)), on_show(&f, &tuned), "{f} with {tuned:?}");
        compared += 1;
    }
    assert!(compared >= 8, "{compared}");
}

#[test]
fn its_normal_forms_are_the_remainders_of_divide_dhat() {
    for (f, letters) in
        [("x^2*(y+1)^2*z^2", "x+y+z"), ("x*(x+y+1)", "x+y"), ("x^2+y^3+x*y^2", "x+y")]
    {
        let mut options = printed(&paper(Strategy::Lazard));
        options.details = true;
        let (mut basis, order) =
            (Vec::new(), bsato::LocalOrder::standard(polynomial(f).dimension()));
        for event in events(f, &options) {
            match event {
                Event::StandardBasis(operators) => basis = operators,
                Event::Step(step) => {
                    for (power, form) in step.normal_forms.iter().enumerate().take(3) {
                        let (dividend, n) =
                            (&operators(&[&format!("s^{power}"), letters])[0], step.n.into());
                        let division =
                            divide_dhat(dividend, &basis, &order, n, &control(), &mut |_| {})
                                .unwrap();
                        let trusted =
                            division.remainder.terms().filter(|term| term.0.total_degree() < n);
                        assert!(trusted.eq(form.terms()), "{f}, s^{power}, N = {n}");
                    }
                }
                _ => {}
            }
        }
        assert!(!basis.is_empty());
    }
}

#[test]
fn its_annihilator_is_in_the_callers_coordinates() {
    for (f, point) in [("x*(x+y+1)", ["0", "-1"]), ("(x-1)^2-(y-2)^3", ["1", "2"])] {
        let (f, point) = (polynomial(f), point.map(|value| value.parse().unwrap()));
        let (mut options, generators) =
            (printed(&paper(Strategy::Mora)), std::sync::OnceLock::new());
        options.details = true;
        let observer = |event| {
            if let Event::Annihilator(operators) = event {
                generators.set(operators).unwrap();
            }
        };
        assert!(
            local_b_function(&f, &point, &options, &control(), &observer).unwrap().b.degree() > 1
        );
        for generator in generators.get().unwrap() {
            assert!(apply(generator, &f, &control()).unwrap().factor.is_zero());
        }
    }
}

#[test]
fn a_run_that_blows_up_stops_at_its_limit() {
    for strategy in [Strategy::Mora, Strategy::Lazard] {
        let (f, limit) = (
            polynomial("x^7+y^8+x*y^7+x^3*y^5"),
            Control::new().with_timeout(Duration::from_millis(300)),
        );
        let outcome = local_b_function(&f, &[], &printed(&paper(strategy)), &limit, &|_| {});
        assert_eq!(outcome, Err(Stop::Timeout.into()));
    }
}
