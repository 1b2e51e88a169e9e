//! The shortcuts that change f or leave the general engine, against that engine.

use bsato::{Answer, Method, Options, Route, Shortcut, global_b_function};
use fastrand::Rng;

use crate::{control, local, method, polynomial, random};

/// Small, so that terms often cancel and branches often coincide.
fn coefficient(rng: &mut Rng) -> &'static str {
    ["+", "-", "+2*", "-2*", "+3*", "-4*"][rng.usize(..6)]
}

/// One of the patterns, with a coefficient for each ±.
fn one_of(rng: &mut Rng, patterns: &[&str]) -> String {
    let letters = patterns[rng.usize(..patterns.len())].chars();
    letters.map(|c| if c == '±' { coefficient(rng).to_owned() } else { c.to_string() }).collect()
}

fn branch(rng: &mut Rng) -> String {
    one_of(rng, &["x", "y", "x±y", "y±x^2", "x±y^2", "x^2±y^3", "x^2±y^2", "x±y±x*y"])
}

fn global(f: &str, options: &Options) -> Answer {
    global_b_function(&polynomial(f), options, &control(), &|_| {}).unwrap()
}

fn at_origin(f: &str, options: &Options) -> Answer {
    local(f, &[], options)
}

/// All of the seeded inputs have the general engine's answer, and a quarter or more get it in the way
/// under test.
#[track_caller]
fn check(
    solve: fn(&str, &Options) -> Answer,
    is_tested: impl Fn(&Answer) -> bool,
    input: impl Fn(&mut Rng) -> String,
) {
    let mut tested = 0;
    for f in random::seeds(40).map(|mut rng| input(&mut rng)) {
        let answer = solve(&f, &method(Method::Auto));
        assert_eq!(answer.b, solve(&f, &method(Method::Oaku)).b, "{f}");
        tested += usize::from(is_tested(&answer));
    }
    assert!(tested >= 10, "only {tested}");
}

fn uses(shortcut: Shortcut) -> impl Fn(&Answer) -> bool {
    move |answer| answer.shortcuts.contains(&shortcut)
}

#[test]
fn units_that_only_factorising_shows() {
    check(at_origin, uses(Shortcut::UnitFactor), |rng| {
        format!("({})^2*({})*({})", branch(rng), branch(rng), one_of(rng, &["1±x", "2±x±y"]))
    });
}

#[test]
fn changes_of_coordinates() {
    check(at_origin, uses(Shortcut::Coordinates), |rng| {
        let f = one_of(rng, &["X^2±y^2*z", "X*y*(X±y*z)", "X^2*(y^2±z^3)", "X*y*z*(X±y)"]);
        f.replace('X', &one_of(rng, &["(x±y)", "(x±z^2)", "(x±y*z)", "(x±x*z)"]))
    });
}

#[test]
fn jets() {
    check(at_origin, uses(Shortcut::Determinacy), |rng| {
        let low = one_of(rng, &["x*(x^2±y^2*z", "z*(x*y±z^3", "y*(x*z±y^2", "z^2*(x^2±y^2±z^2"]);
        format!("{low}{})", one_of(rng, &["±x^4", "±z^5", "±x^2*z^2", "±y^3*z"]))
    });
}

#[test]
fn squares() {
    check(at_origin, uses(Shortcut::SplitSquare), |rng| {
        let square = one_of(rng, &["x^2±x^2*y", "x^2±x^2*z"]);
        square + &one_of(rng, &["±x*y*z±y^3*z", "±x*y^2±y^2*z^2", "±x*y*z±y^2*z"])
    });
}

#[test]
fn curves_with_a_multiple_component() {
    check(at_origin, uses(Shortcut::NonReducedCurve), |rng| {
        let powers = [rng.u32(2..=3), rng.u32(1..=2)];
        let axis = one_of(rng, &["x", "y", "x^2"]);
        format!("({})^{}*({})^{}*{axis}", branch(rng), powers[0], branch(rng), powers[1])
    });
}

#[test]
fn cones() {
    check(
        at_origin,
        |answer| answer.route == Route::Cone,
        |rng| {
            let first = one_of(rng, &["x*y±z^2", "x^2±y*z±y^2", "x^2*y±z^3", "x*y*z±y^3±z^3"]);
            format!("({first})*({})^{}", one_of(rng, &["x", "y", "z", "y±z"]), rng.u32(1..=2))
        },
    );
}

#[test]
fn arrangements() {
    let plane = |rng: &mut Rng| one_of(rng, &["x±y", "y±z", "x±z", "x±y±z", "z^2"]);
    check(at_origin, uses(Shortcut::Arrangement), |rng| {
        format!("x*y*z*({})*({})", plane(rng), plane(rng))
    });
    check(global, uses(Shortcut::Arrangement), |rng| {
        format!("x*(y-1)*({}+1)*({})", plane(rng), plane(rng))
    });
}

#[test]
fn singular_points_rational_or_not() {
    check(global, uses(Shortcut::SingularPoints), |rng| {
        let f = one_of(rng, &["A^2±B^3", "A^3±B^2", "A*B*(A±B)", "A^2*B*(x+y-1)", "A^2±B^2±z^3"]);
        let a = one_of(rng, &["(x^2-2)", "(x^2+1)", "(x^2-1)", "(2*x+1)"]);
        f.replace('A', &a).replace('B', &one_of(rng, &["y", "(y-x)", "(y+1)"]))
    });
}

#[test]
fn relative_invariants_and_free_divisors() {
    for (f, shortcut) in [
        ("a*(e*i-f*h)-b*(d*i-f*g)+c*(d*h-e*g)", Shortcut::Prehomogeneous),
        ("a*(d*f-e^2)-b*(b*f-c*e)+c*(b*e-c*d)", Shortcut::Prehomogeneous),
        ("b^2*c^2-4*a*c^3-4*b^3*d-27*a^2*d^2+18*a*b*c*d", Shortcut::Prehomogeneous),
        ("(a*e-b*d)*(a*f-c*d)*(b*f-c*e)", Shortcut::Prehomogeneous),
        ("x*y*z*(x-y)*(x-z)*(y-z)", Shortcut::FreeDivisor),
    ] {
        let answer = at_origin(f, &method(Method::Auto));
        assert!(answer.shortcuts.contains(&shortcut), "{f}: {answer:?}");
        assert_eq!(answer.b, at_origin(f, &method(Method::Oaku)).b, "{f}");
    }
}

/// Their coordinates have polynomials that split into many factors modulo every prime.
#[test]
fn many_symmetric_points_are_left_to_the_general_engine() {
    for f in [
        "(x^2-2)^2+(y^2-3)^2+(z^2-5)^2+(u^2-7)^2+(v^2-11)^2+(w^2-13)^2",
        "y^2+(x^210-1)^2",
        "(x^8-1)^2+(y^9-2)^3",
    ] {
        assert_eq!(global(f, &method(Method::Auto)).b, global(f, &method(Method::Oaku)).b, "{f}");
    }
}
