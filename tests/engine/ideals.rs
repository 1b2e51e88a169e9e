//! Ideals: against other systems' answers, Howald's formula, and each other's generators.

use bsato::notation::{Style, read_list};
use bsato::{
    BFunction, Error, Jump, Method, Options, Polynomial, Rational, ideal_b_function,
    ideal_log_canonical_threshold, ideal_multiplier_ideals, multiplier_ideals,
};
use fastrand::Rng;

use crate::random::{PLANE, seeds, singular_curve, sum};
use crate::{control, local, method, polynomial, roots, table};

const ORIGIN: Option<&[Rational]> = Some(&[]);

#[track_caller]
fn entries(list: &str) -> Vec<Polynomial> {
    read_list(list).unwrap().entries
}

#[track_caller]
fn b_by(list: &str, point: Option<&[Rational]>, options: &Options) -> BFunction {
    let answer = ideal_b_function(&entries(list), point, options, &control(), &|_| {});
    answer.unwrap_or_else(|error| panic!("{list}: {error}")).b
}

#[track_caller]
fn b(list: &str, point: Option<&[Rational]>) -> BFunction {
    b_by(list, point, &Options::default())
}

#[track_caller]
fn written_b(list: &str, point: Option<&[Rational]>) -> String {
    read_list(list).unwrap().names.printer(Style::Plain).b_function(&b(list, point))
}

#[track_caller]
fn threshold(list: &str, point: Option<&[Rational]>) -> Option<Rational> {
    ideal_log_canonical_threshold(&entries(list), point, &control(), &|_| {}).unwrap()
}

#[track_caller]
fn jumps(list: &str, point: Option<&[Rational]>) -> Vec<Jump> {
    ideal_multiplier_ideals(&entries(list), point, &control(), &|_| {})
        .unwrap_or_else(|error| panic!("{list}: {error}"))
}

fn integers(values: &[i64]) -> Vec<Rational> {
    values.iter().map(|&value| Rational::from_integer(value.into())).collect()
}

#[test]
fn the_b_functions_of_the_table_are_found() {
    for cells in table::cells(include_str!("../data/ideals.tsv")) {
        let found = b(cells[1], None);
        if let Some(expected) = table::roots(cells[3].split(' ')) {
            assert_eq!(roots(&found), expected, "{}", cells[0]);
        }
        assert_eq!(found, b_by(cells[1], None, &method(Method::Oaku)), "{}", cells[0]);
        assert_eq!(threshold(cells[1], None), found.log_canonical_threshold(), "{}", cells[0]);
    }
}

fn small_ideal(rng: &mut Rng) -> [String; 2] {
    let (a, b) = (rng.u32(1..=3), rng.u32(1..=2));
    let other = match rng.u32(..4) {
        0 => format!("x^{a}*y^{b}"),
        1 => format!("y^{a}"),
        2 => format!("x^{b}*(x-1)"),
        _ => format!("x*(y-x^{b})"),
    };
    [format!("x^{}-y^{}", rng.u32(1..=2), rng.u32(2..=3)), other]
}

/// A method that is named takes the generators as they are, so it also checks the shortcuts.
#[test]
fn the_b_function_does_not_depend_on_the_generators() {
    for mut rng in seeds(8) {
        let [f, g] = small_ideal(&mut rng);
        let h = sum(&mut rng, &PLANE, 1, 0..=1);
        let (list, moved) = (format!("{f}; {g}"), format!("{g}+({h})*({f}); 3*({f})"));
        for point in [None, ORIGIN, Some(&integers(&[1, 1])[..])] {
            let expected = b_by(&list, point, &method(Method::Oaku));
            assert_eq!(b_by(&moved, point, &method(Method::Oaku)), expected, "{moved}");
            for same in [&list, &moved, &format!("{moved}; 0; {f}; x*({g})-y*({f})")] {
                assert_eq!(b(same, point), expected, "{same} at {point:?}");
                assert_eq!(threshold(same, point), expected.log_canonical_threshold(), "{same}");
            }
        }
        assert_eq!(b(&format!("(1+x)*({f}); {g}"), ORIGIN), b(&list, ORIGIN), "{list}");
    }
}

#[test]
fn a_principal_ideal_has_the_answers_of_its_generator() {
    for mut rng in seeds(8) {
        let f = singular_curve(&mut rng, PLANE);
        let expected = local(&f, &[], &Options::default()).b;
        assert_eq!(b(&format!("{f}; x*({f})"), ORIGIN), expected, "{f}");
        assert_eq!(b_by(&f, ORIGIN, &method(Method::Oaku)), expected, "{f}");
        let own = multiplier_ideals(&polynomial(&f), None, &control(), &|_| {}).unwrap();
        assert_eq!(jumps(&f, None), own, "{f}");
        assert_eq!(jumps(&format!("{f}; 0"), None).len(), 2 * own.len(), "{f}");
    }
}

#[test]
fn each_point_has_a_b_function_of_its_own() {
    let list = "x^2*(x-1); y";
    assert_eq!(written_b(list, ORIGIN), "(s+3/2)*(s+2)");
    assert_eq!(written_b(list, Some(&integers(&[1]))), "(s+2)");
    assert_eq!(written_b(list, Some(&integers(&[0, 1]))), "1");
    assert_eq!(written_b("(x^2-2)^2; y", None), "(s+3/2)*(s+2)");
    assert_eq!(written_b("x*(x-1); y*(x-1)", None), "(s+1)*(s+2)");
    assert_eq!(written_b("x^2-2; y^2-3; (x*y)^2-6", None), "(s+2)");
}

#[test]
fn a_generator_that_is_solved_for_a_variable_is_split_off() {
    for list in ["z-x*y; z^2; x^2", "z*(1+x)-y^2; z*x", "z*(1+x)-y; y^2*(x+1)", "z-x; z-x^2; y^2"] {
        for point in [None, ORIGIN, Some(&integers(&[-1])[..])] {
            assert_eq!(
                b(list, point),
                b_by(list, point, &method(Method::Oaku)),
                "{list} at {point:?}"
            );
        }
    }
}

#[test]
fn the_unit_ideal_has_no_root_and_the_zero_ideal_is_refused() {
    for list in ["x; 3", "x; x-1", "x*y-1; x^2; y", "2; 0"] {
        assert_eq!(b(list, None).degree(), 0, "{list}");
        assert_eq!(b_by(list, None, &method(Method::Oaku)).degree(), 0, "{list}");
        assert_eq!((threshold(list, None), jumps(list, None)), (None, Vec::new()), "{list}");
    }
    let refusal = |generators: &[Polynomial]| {
        ideal_b_function(generators, None, &Options::default(), &control(), &|_| {}).unwrap_err()
    };
    for generators in [entries("0; 0"), Vec::new(), vec![polynomial("x"), polynomial("x*y")]] {
        assert!(matches!(refusal(&generators), Error::Invalid(_)), "{generators:?}");
    }
}

/// Both lists are reduced bases in graded reverse lex, with the variables in the order of their names.
#[test]
fn the_multiplier_ideals_of_the_table_are_found() {
    let monic = |f: &Polynomial| {
        let first = f.terms().next().unwrap().1;
        format!("{:?}", f.terms().map(|(m, c)| (m, c / first)).collect::<Vec<_>>())
    };
    let sorted =
        |basis: &[Polynomial]| basis.iter().map(monic).collect::<std::collections::BTreeSet<_>>();
    for cells in table::cells(include_str!("../data/ideal-multipliers.tsv")) {
        let (name, list) = (cells[0], cells[1]);
        let expected = cells[2].split("; ").map(|jump| {
            let (value, basis) = jump.split_once(": ").unwrap();
            let all = entries(&format!("{list}; {}", basis.replace(',', ";")));
            (value.parse().unwrap(), sorted(&all[entries(list).len()..]))
        });
        let found =
            jumps(list, None).into_iter().map(|jump| (jump.value, sorted(&jump.generators)));
        assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{name}");
    }
}

/// By Howald's formula, xⁱyʲ leaves the ideals of (xᵃ, yᵇ) at (i + 1)/a + (j + 1)/b.
#[test]
fn the_jumps_of_two_powers_are_howalds() {
    for (a, b) in [(1, 1), (2, 2), (2, 5), (3, 4)] {
        let leaves =
            |i: u32, j: u32| Rational::new(((i + 1) * b + (j + 1) * a).into(), (a * b).into());
        let all = || (0..3 * a).flat_map(|i| (0..3 * b).map(move |j| (i, j)));
        let found = jumps(&format!("x^{a}; y^{b}; 0"), None);
        let mut values: Vec<_> =
            all().map(|(i, j)| leaves(i, j)).filter(|c| *c <= integers(&[3])[0]).collect();
        values.sort();
        values.dedup();
        assert!(found.iter().map(|jump| &jump.value).eq(&values), "{a}, {b}");
        for (jump, (i, j)) in found.iter().flat_map(|jump| all().map(move |own| (jump, own))) {
            let divides = |g: &Polynomial| {
                let exponent = |k| g.terms().next().unwrap().0.exponent(bsato::Variable::X(k));
                exponent(0) <= i && exponent(1) <= j
            };
            assert_eq!(jump.generators.iter().any(divides), leaves(i, j) > jump.value);
        }
    }
}

/// In other coordinates a monomial ideal takes the general route, and keeps its jumping numbers.
#[test]
fn the_general_route_agrees_with_howalds_formula() {
    let values = |list: &str, point| -> Vec<_> {
        jumps(list, point).into_iter().map(|jump| jump.value).collect()
    };
    let one = integers(&[1]);
    for mut rng in seeds(12) {
        let [a, b, c, d] = [2..=4, 0..=1, 0..=1, 2..=3].map(|range| rng.u32(range));
        let list = format!("X^{a}*y^{b}; X^{c}*y^{d}");
        let expected = values(&list.replace('X', "x"), None);
        assert_eq!(values(&list.replace('X', "(x+y)"), None), expected, "{list}");
        let moved = list.replace('X', "(x-1+y)");
        assert_eq!(values(&moved, None), expected, "{list}");
        assert_eq!(values(&moved, Some(&one)), expected, "{list}");
    }
    assert_eq!(values("(x+z)^2; y^3; z^2*y", None), values("x^2; y^3; z^2*y", None));
}
