//! The methods against each other, and each shortcut against the general engine.

use bsato::{
    Answer, Error, Method, Route, Shortcut, Strategy, global_b_function, local_b_function,
};

use crate::random::{self, PLANE};
use crate::{control, local, method, paper, polynomial};

fn global(f: &str, chosen: Method) -> Answer {
    global_b_function(&polynomial(f), &method(chosen), &control(), &|_| {}).unwrap()
}

#[track_caller]
fn check_shortcut(f: &str, shortcut: Shortcut) {
    let answer = local(f, &[], &method(Method::Auto));
    assert!(answer.shortcuts.contains(&shortcut), "{f}: {answer:?}");
    assert_eq!(answer.b, local(f, &[], &method(Method::Oaku)).b, "{f}");
    assert_eq!(global(f, Method::Auto).b, global(f, Method::Oaku).b, "{f}");
}

#[test]
fn the_methods_agree_and_local_divides_global() {
    let curves = random::seeds(40).map(|mut rng| random::singular_curve(&mut rng, PLANE));
    for f in curves.chain(random::seeds(25).map(|mut rng| random::singular_surface(&mut rng))) {
        let b = local(&f, &[], &method(Method::Oaku)).b;
        assert_eq!(local(&f, &[], &method(Method::Auto)).b, b, "{f}");
        assert_eq!(local(&f, &[], &paper(Strategy::Lazard)).b, b, "{f}");
        let lattice =
            local_b_function(&polynomial(&f), &[], &method(Method::Lattice), &control(), &|_| {});
        assert!(
            [Ok(b.clone()), Err(Error::NotIsolated)].contains(&lattice.map(|answer| answer.b)),
            "{f}"
        );
        let whole = global(&f, Method::Oaku).b;
        assert!(b.divides(&whole), "{f}");
        assert_eq!(global(&f, Method::Auto).b, whole, "{f}");
    }
}

#[test]
fn regular_points() {
    for mut rng in random::seeds(8) {
        let f = random::singular_curve(&mut rng, PLANE);
        check_shortcut(&format!("{f}+3"), Shortcut::OffHypersurface);
        check_shortcut(&format!("{f}+x-7*y"), Shortcut::SmoothPoint);
    }
}

#[test]
fn unit_factors() {
    for g in ["x^2*y^3", "x^2-y^2*z", "x*y*(x+y)", "(x^2+y^3)^2"] {
        check_shortcut(&format!("({g})*(2+x-y)"), Shortcut::UnitFactor);
    }
}

#[test]
fn products_and_sums_in_separate_variables() {
    for mut rng in random::seeds(16) {
        let g = random::singular_curve(&mut rng, PLANE);
        let h = ["z^2", "z^3", "z*w", "z^2*w", "z^2+w^3"][rng.usize(..5)];
        check_shortcut(&format!("({g})*({h})"), Shortcut::SeparateProduct);
        check_shortcut(&format!("{g}+{h}"), Shortcut::ThomSebastiani);
    }
}

#[test]
fn a_sum_is_not_split_without_an_euler_field() {
    let answer = local("x^5+y^5+x^2*y^2+z^5+w^5+z^2*w^2", &[], &method(Method::Auto));
    assert_eq!(
        (answer.route, answer.milnor_number, answer.shortcuts),
        (Route::Lattice, Some(121), vec![])
    );
}

#[test]
fn terms_above_the_milnor_algebra_are_dropped_and_no_others() {
    check_shortcut("x^4+y^5+x^3*y^3", Shortcut::WeightedHomogeneous);
    let [plain, deformed] =
        ["x^4+y^5", "x^4+y^5+x^2*y^3"].map(|f| local(f, &[], &method(Method::Auto)).b);
    assert_ne!(plain, deformed);
    assert_eq!(deformed, local("x^4+y^5+x^2*y^3", &[], &method(Method::Oaku)).b);
}

/// Arnold's list, and Kouchnirenko's formula.
#[test]
fn milnor_numbers() {
    for (f, mu) in [
        ("x+y^2", 0),
        ("x*y", 1),
        ("x*y+z^3", 2),
        ("x^3+x*y^3", 7),
        ("x^3+y^7+x*y^5", 12),
        ("x^5+y^6+z^7+x*y*z", 17),
        ("x^8+y^8+z^8+x^2*y^2*z^2", 215),
    ] {
        for chosen in [Method::Lattice, Method::Auto] {
            assert_eq!(local(f, &[], &method(chosen)).milnor_number, Some(mu), "{f}");
        }
    }
}

#[test]
fn the_lattice_refuses_what_is_not_isolated() {
    for f in ["x^2*y", "(x^2+y^3)^2", "(x+y+x*y)^2*(1+x)", "(x+z)^2-(y-z)^2*(z+x^2)", "x^2+y^2+0*z"]
    {
        let answer =
            local_b_function(&polynomial(f), &[], &method(Method::Lattice), &control(), &|_| {});
        assert_eq!(answer, Err(Error::NotIsolated), "{f}");
    }
}

#[test]
fn a_constant_has_the_b_function_one() {
    for mut options in [
        method(Method::Auto),
        method(Method::Oaku),
        method(Method::Lattice),
        paper(Strategy::Mora),
        paper(Strategy::Lazard),
    ] {
        options.certificate = true;
        for f in ["7", "7+0*x"] {
            assert_eq!(local(f, &[], &options).b.degree(), 0);
            assert_eq!(
                global_b_function(&polynomial(f), &options, &control(), &|_| {})
                    .unwrap()
                    .b
                    .degree(),
                0
            );
        }
    }
}

#[test]
fn semi_quasihomogeneous_deformations() {
    for mut rng in random::seeds(12) {
        let (a, b) = (rng.u32(4..=5), rng.u32(5..=6));
        let f = format!(
            "x^{a}+y^{b}+{}*x^{}*y^{}+{}*x^{}*y^{}",
            rng.u32(..3),
            a - 2,
            b - 2,
            rng.u32(..3),
            a - 1,
            rng.u32(2..4)
        );
        assert_eq!(
            local(&f, &[], &method(Method::Lattice)).b,
            local(&f, &[], &method(Method::Oaku)).b,
            "{f}"
        );
    }
    let f = "x^4+y^4+z^4+x^2*y^2*z";
    assert_eq!(local(f, &[], &method(Method::Lattice)).b, local(f, &[], &method(Method::Oaku)).b);
}

#[test]
fn a_lone_singular_point_is_recognised_whatever_its_milnor_number() {
    let f = "a^16+b^16+c^16+d^16+e^16+g^16+h^16+k^16+k^17";
    assert_eq!(global(f, Method::Auto).b, local(f, &[], &method(Method::Auto)).b);
}

/// Mora's division alone does not show in minutes that these S-polynomials vanish.
#[test]
fn gb_a_ends_where_its_divisions_would_not() {
    for f in ["(1+y)^2*(x^2-y^3)", "x^4+y^5-3*x^2*y^2-3*x^3*y", "x^2+y^2+z^3+w^2+w*y*z-3*x*y*z"] {
        assert_eq!(
            local(f, &[], &paper(Strategy::Mora)).b,
            local(f, &[], &method(Method::Auto)).b,
            "{f}"
        );
    }
}

/// Roots on a line, on some of its points only, and on neither, seen from points on and off it.
#[test]
fn localising_along_a_line() {
    for f in ["x*y*(x+y)*(x*z+y)", "x^2-y^2*(z-1)", "(x^2-y^3*z)*(z+1)", "x^2+y^2*z^2*(z-1)^3"] {
        for z in ["0", "1", "-1"] {
            let point = ["0", "0", z].map(|value| value.parse().unwrap());
            assert_eq!(
                local(f, &point, &method(Method::Oaku)).b,
                local(f, &point, &paper(Strategy::Lazard)).b,
                "{f} at z = {z}"
            );
        }
    }
}

/// The exact bases here have thousands of terms, so the loop runs on the reduced one.
#[test]
fn the_loop_on_large_bases_in_weighted_orders() {
    let inputs = [
        "(x*y+x*y^3)*(x^2*y-3*x*y-3*x^2*y^2)*(x^2-3*y)",
        "x^2*y^5+x^4*y^3+x^3*y^3-x^4*y^4",
        "(x*y^2-3*x^2*y^2+x*y^3)*(x*y^2+x*y)*(x*y^2+2*x^2)",
    ];
    for (f, mut rng) in inputs.into_iter().zip(random::seeds(3)) {
        let (b, order) = (local(f, &[], &method(Method::Auto)).b, random::order(&mut rng, 2, 2));
        let [mora, lazard] = [Strategy::Mora, Strategy::Lazard].map(|strategy| {
            let mut options = paper(strategy);
            options.order = Some(order.clone());
            assert_eq!(local(f, &[], &options).b, b, "{f}");
            let steps = crate::steps(f, &options).into_iter();
            steps.map(|step| (step.verdict.is_member(), step.candidate)).collect::<Vec<_>>()
        });
        assert_eq!(mora, lazard, "{f}");
        assert_eq!(mora.last().map(|(_, g)| g.len() - 1), Some(b.degree()), "{f}");
    }
}
