//! What must not change a b-function.

use bsato::{Control, Event, Method, Strategy, global_b_function, local_b_function};

use crate::random::{self, PLANE};
use crate::{control, local, method, paper, polynomial, steps};

fn all_methods() -> [bsato::Options; 4] {
    [paper(Strategy::Mora), paper(Strategy::Lazard), method(Method::Oaku), method(Method::Auto)]
}

/// Every method gives `changed(f)` the b-function of f.
fn check(seeds: u64, changed: impl Fn(&str, &mut fastrand::Rng) -> String) {
    for mut rng in random::seeds(seeds) {
        let f = random::singular_curve(&mut rng, PLANE);
        let (expected, g) = (local(&f, &[], &method(Method::Oaku)).b, changed(&f, &mut rng));
        for options in all_methods() {
            assert_eq!(local(&g, &[], &options).b, expected, "{g} with {options:?}");
        }
    }
}

#[test]
fn strategy_order_and_starting_n() {
    for mut rng in random::seeds(40) {
        let f = random::singular_curve(&mut rng, PLANE);
        let (order, start_n) = (random::order(&mut rng, 2, 3), rng.u32(1..6));
        let [a, b] = [Strategy::Mora, Strategy::Lazard].map(|strategy| {
            let mut options = paper(strategy);
            (options.order, options.start_n, options.details) =
                (Some(order.clone()), start_n, true);
            assert_eq!(local(&f, &[], &options).b, local(&f, &[], &method(Method::Oaku)).b, "{f}");
            steps(&f, &options)
                .into_iter()
                .map(|step| (step.n, step.candidate, step.normal_forms))
                .collect::<Vec<_>>()
        });
        assert_eq!(a, b, "{f}");
        assert_eq!(a[0].0, start_n);
    }
}

#[test]
fn variable_names() {
    check(15, |f, _| f.replace('x', "w").replace('y', "a"));
}

#[test]
fn a_linear_change_of_coordinates() {
    check(15, |f, rng| f.replace('x', &format!("(u+{}*v)", rng.u32(1..4))).replace('y', "(v-2*u)"));
}

#[test]
fn a_unit_factor() {
    check(15, |f, rng| format!("({f})*({}+{})", rng.u32(1..4), PLANE[rng.usize(..2)]));
}

#[test]
fn a_translation_of_the_point() {
    for mut rng in random::seeds(10) {
        let f = random::singular_curve(&mut rng, PLANE);
        let moved = f.replace('x', "(x-1/2)").replace('y', "(y+3)");
        for mut options in all_methods() {
            options.certificate = true;
            let answer = local(&moved, &["1/2".parse().unwrap(), "-3".parse().unwrap()], &options);
            assert_eq!(answer.b, local(&f, &[], &options).b, "{f}");
        }
    }
}

/// The engine takes its primes downwards from 2^31. Modulo each of the first, these change type.
#[test]
fn coefficients_that_the_primes_in_use_divide() {
    let multiple = "(2147483647*2147483629*2147483587*2147483579*2147483563*2147483549*2147483543*2147483497*2147483489)";
    let shapes = [
        "x^2+P*y^3",
        "x*(x+P*y)+y^3",
        "x^2+(2+P)*x*y+y^2+y^3",
        "x*y*(x+y)*(x+(1+P)*y)",
        "x^2*(x+y)*(x+(1+P)*y)",
        "(x+y+P)*(x+y)^2",
        "(x+y)^2-(1+P)*(x+y)^2*(1+x)+y^3",
        "x^4+y^5+P*x^2*y^3",
        "x^5+y^5+P*x^2*y^2",
    ];
    for shape in shapes {
        let [f, tame] = [multiple, "7"].map(|p| shape.replace('P', p));
        for mut options in all_methods() {
            options.certificate = shape.len() < 15;
            assert_eq!(local(&f, &[], &options).b, local(&tame, &[], &options).b, "{shape}");
        }
        let [global, expected] = [f, tame].map(|f| {
            global_b_function(&polynomial(&f), &method(Method::Oaku), &control(), &|_| {})
        });
        assert_eq!(global.unwrap().b, expected.unwrap().b, "{shape}");
    }
}

#[test]
fn the_number_of_threads_changes_no_event() {
    let mut options = paper(Strategy::Lazard);
    options.details = true;
    let [one, four] = [1, 4].map(|threads| {
        let events = std::sync::Mutex::new(Vec::new());
        let observer = |event| match event {
            Event::Progress(_) | Event::Finished(..) => {}
            event => events.lock().unwrap().push(event),
        };
        let control = Control::new().with_threads(threads);
        local_b_function(&polynomial("(x*z+y)*(x^3+y^4)"), &[], &options, &control, &observer)
            .unwrap();
        events.into_inner().unwrap()
    });
    assert!(one.len() > 5);
    assert_eq!(one, four);
}
