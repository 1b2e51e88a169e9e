//! Strata against local b-functions at rational points.

use bsato::{Method, Options, Polynomial, Rational, Stratum, strata};

use crate::{control, local, method, polynomial};

fn contains(stratum: &Stratum, point: &[Rational]) -> bool {
    let all_vanish =
        |list: &Vec<Polynomial>| list.iter().all(|g| g.value_at(point) == Rational::default());
    all_vanish(&stratum.equations) && !stratum.inequations.iter().any(all_vanish)
}

/// On a grid and at the `special` points, which between them must meet every stratum.
fn check(f: &str, count: usize, special: &[&str]) {
    let strata = strata(&polynomial(f), &Options::default(), &control(), &|_| {}).unwrap();
    assert_eq!(strata.len(), count, "{f}");
    let n = polynomial(f).dimension() as u32;
    let grid = (0..3_i32.pow(n)).map(|k| {
        (0..n).map(|i| Rational::from_integer((k / 3_i32.pow(i) % 3 - 1).into())).collect()
    });
    let special = special.iter().map(|point| {
        point.split(',').map(|value| value.parse().unwrap()).collect::<Vec<Rational>>()
    });
    let mut met = vec![false; count];
    for point in grid.chain(special) {
        let places: Vec<_> = (0..count).filter(|&k| contains(&strata[k], &point)).collect();
        assert_eq!(places.len(), 1, "{f} at {point:?}");
        assert_eq!(
            strata[places[0]].b,
            local(f, &point, &method(Method::Auto)).b,
            "{f} at {point:?}"
        );
        met[places[0]] = true;
    }
    assert_eq!(met, vec![true; count], "{f}");
}

#[test]
fn the_swallowtail() {
    check("256*z^3-128*x^2*z^2+144*x*y^2*z+16*x^4*z-27*y^4-4*x^3*y^2", 5, &["-6,8,-3", "-2,0,1"]);
}

#[test]
fn surfaces() {
    check("x^5-y^2*z^2", 4, &[]);
    check("x^2*(y+1)^2*z^2", 4, &[]);
    check("x^2*y^2+y^2*z^2+z^2*x^2-x*y*z", 5, &["1/2,0,0", "1/3,1/3,1/3"]);
    check("x*y*(x+y)*(x*z+y)", 5, &["2,-2,1"]);
}

#[test]
fn curves_and_points() {
    check("y*((x+1)*x^3-y^2)", 4, &[]);
    check("x^3*(x-1)^2", 3, &[]);
    check("x+y", 2, &[]);
    check("3+0*x", 1, &[]);
}

#[test]
fn a_stratum_may_have_no_rational_point() {
    let strata =
        strata(&polynomial("y*((x^2+1)^3-y^2)"), &Options::default(), &control(), &|_| {}).unwrap();
    assert_eq!(strata[2].equations, ["y+0*x", "x^2+1+0*y"].map(polynomial));
}
