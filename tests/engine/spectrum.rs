//! Spectra and monodromy: against Singular's, and against the theorems that tie them to the roots.

use std::collections::{BTreeMap, BTreeSet};

use bsato::{Control, Error, Method, Rational, Spectrum, Stop, spectrum};
use fastrand::Rng;

use crate::random::{PLANE, seeds, sum};
use crate::{control, local, method, polynomial, table};

const SPACE: [&str; 3] = ["x", "y", "z"];

fn outcome(f: &str) -> Result<Spectrum, Error> {
    spectrum(&polynomial(f), &[], &control(), &|_| {})
}

#[track_caller]
fn of(f: &str) -> Spectrum {
    outcome(f).unwrap_or_else(|error| panic!("{f}: {error}"))
}

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

fn numbers(found: &Spectrum) -> table::Roots {
    found.numbers.iter().map(|own| (own.value.clone(), own.multiplicity as u32)).collect()
}

fn class(value: &Rational) -> Rational {
    value - value.floor()
}

/// Mostly neither semi-quasihomogeneous nor Newton-nondegenerate, and not always isolated.
fn singularity(rng: &mut Rng) -> String {
    let branch = |rng: &mut Rng| {
        let (x, y) = if rng.bool() { ("x", "y") } else { ("y", "x") };
        let (tangent, a) = (rng.u32(..3), rng.u32(1..=2));
        format!("(({x}+{tangent}*{y})^{a}+{}*{y}^{})", rng.u32(1..4), a + rng.u32(1..=2))
    };
    let powers = |rng: &mut Rng| SPACE.map(|x| format!("{x}^{}", rng.u32(4..=5))).join("+");
    match rng.u32(..4) {
        0 => format!("{}*{}*{}", branch(rng), branch(rng), branch(rng)),
        1 => format!("x^{}+y^{}+{}", rng.u32(5..10), rng.u32(5..10), sum(rng, &PLANE, 2, 4..=6)),
        2 => format!("(y^2-x^3)^2+{}", sum(rng, &PLANE, 2, 6..=7)),
        _ => format!("{}+{}", powers(rng), sum(rng, &SPACE, 2, 3..=4)),
    }
}

fn isolated(count: u64) -> Vec<(String, Spectrum)> {
    let solve = |f: String| match outcome(&f) {
        Err(Error::NotIsolated) => None,
        outcome => Some((f.clone(), outcome.unwrap_or_else(|error| panic!("{f}: {error}")))),
    };
    let all: Vec<_> = seeds(count).filter_map(|mut rng| solve(singularity(&mut rng))).collect();
    assert!(all.len() as u64 > count / 2);
    all
}

#[test]
fn the_table_is_reproduced() {
    for row in table::cells(include_str!("../data/spectrum.tsv")) {
        let (name, found) = (row[0], of(row[1]));
        let counts = [found.milnor_number, found.tjurina_number].map(|count| count.to_string());
        assert_eq!(counts, row[2..4], "{name}");
        if row[4] != "?" {
            assert_eq!(Some(numbers(&found)), table::roots(row[4].split(' ')), "{name}");
            let blocks = found.monodromy.iter();
            let blocks = blocks.map(|own| format!("{},{},{}", own.exponent, own.size, own.count));
            assert_eq!(blocks.collect::<Vec<_>>().join("; "), row[5], "{name}");
        }
    }
}

#[test]
fn the_spectrum_is_symmetric_and_fits_the_roots() {
    for (f, found) in isolated(48) {
        let (n, spectral) = (polynomial(&f).dimension() as i64, numbers(&found));
        let mirrored = spectral.iter().map(|(value, count)| (ratio(n - 2, 1) - value, *count));
        assert_eq!(mirrored.collect::<table::Roots>(), spectral, "{f}");

        let answer = local(&f, &[], &method(Method::Lattice));
        assert_eq!(answer.milnor_number, Some(spectral.values().sum::<u32>().into()), "{f}");
        let mut roots = crate::roots(&answer.b);
        roots.retain(|root, multiplicity| {
            *multiplicity -= u32::from(*root == ratio(-1, 1));
            *multiplicity > 0
        });
        assert_eq!(
            roots.keys().next_back(),
            Some(&(ratio(-1, 1) - &found.numbers[0].value)),
            "{f}"
        );

        // The eigenvalues are the exp(2πi·root), and a root's multiplicity needs a block (Malgrange).
        let exponents: BTreeSet<_> = found.monodromy.iter().map(|b| b.exponent.clone()).collect();
        assert_eq!(exponents, roots.keys().map(|root| class(&-root)).collect(), "{f}");
        for exponent in exponents {
            let blocks = || found.monodromy.iter().filter(|blocks| blocks.exponent == exponent);
            let own =
                || roots.iter().filter(|root| class(&-root.0) == exponent).map(|root| *root.1);
            let largest = blocks().map(|blocks| blocks.size).max();
            assert!(own().max() <= largest && largest <= Some(own().sum()), "{f}");
            let dimension: u64 = blocks().map(|own| own.count * u64::from(own.size)).sum();
            let in_class = spectral.iter().filter(|number| class(number.0) == exponent);
            assert_eq!(dimension, in_class.map(|number| u64::from(*number.1)).sum::<u64>(), "{f}");
        }
    }
}

/// The engine takes only the lower half from the lattice. This finds it another way: the numbers
/// up to 0 are those of the positive points on or below the polygon (M. Saito).
#[test]
fn a_nondegenerate_curve_has_the_spectrum_of_its_newton_polygon() {
    for mut rng in seeds(24) {
        let (p, q) = (rng.i64(2..=4), rng.i64(2..=4));
        let (a, b) = (2 * p + rng.i64(1..=4), 2 * q + rng.i64(1..=4));
        let f = format!("x^{a}+3*x^{p}*y^{q}+y^{b}+x^{}*y^{q}-x*y^{b}", p + 1);
        let mut expected = BTreeMap::new();
        for (i, j) in (1..a).flat_map(|i| (1..b).map(move |j| (i, j))) {
            let level = ratio(i * q + j * (a - p), a * q).min(ratio(j * p + i * (b - q), b * p));
            *expected.entry(level - ratio(1, 1)).or_default() += 1;
        }
        let (found, zero) = (of(&f), ratio(0, 1));
        let lower = |all: table::Roots| all.into_iter().filter(|number| number.0 <= zero);
        assert!(lower(numbers(&found)).eq(lower(expected)), "{f}");
        // Each point inside the segment from the origin to the corner gives a block of size 2.
        let blocks = found.monodromy.iter().filter(|blocks| blocks.size == 2);
        let inner = (1..p).filter(|i| i * q % p == 0).count();
        assert_eq!(blocks.map(|blocks| blocks.count).sum::<u64>(), inner as u64, "{f}");
    }
}

/// A term above the Newton polyhedron keeps μ, and sends the sum through the lattice. The last two have
/// a spectral number so low that two powers of ∂ₜ⁻¹ are needed.
#[test]
fn a_sum_in_separate_variables_is_the_same_when_it_is_hidden() {
    for (f, higher) in [
        ("x^5+x^2*y^2+y^5+z^3", "x^2*y^2*z^2"),
        ("x^6+x^2*y^2+y^5+z^4", "x*y*z^3"),
        ("x^5+x^2*y^2+y^5+z^4+w^5", "x*y*z^2*w"),
        ("x^7+x^3*y^3+y^7+z^7", "x^2*y^2*z^3"),
    ] {
        let (plain, hidden) = (of(f), of(&format!("{f}+{higher}")));
        assert_eq!((hidden.numbers, hidden.monodromy), (plain.numbers, plain.monodromy), "{f}");
    }
    let twice = of("x^5+x^2*y^2+y^5+z^5+z^2*w^2+w^5");
    assert_eq!((twice.milnor_number, twice.tjurina_number), (121, 101));
    assert_eq!(twice.monodromy.iter().filter(|blocks| blocks.size == 3).count(), 1);
}

#[test]
fn coordinates_units_and_the_point_change_nothing() {
    for (f, found) in isolated(16).into_iter().filter(|(f, _)| !f.contains('z')) {
        let moved = format!("(1+x-y)*({})", f.replace('x', "(x-1+2*y)"));
        let again = spectrum(&polynomial(&moved), &[ratio(1, 1)], &control(), &|_| {});
        assert_eq!(again, Ok(found), "{f}");
    }
}

#[test]
fn weights_are_found_behind_a_linear_change() {
    let hidden = of("(x+2*y+z)^5+(y-z)^6+(x-3*z)^7+x^2*y^3*z^3");
    assert_eq!(hidden.numbers, of("x^5+y^6+z^7").numbers);
}

#[test]
fn other_points_are_told_apart() {
    for f in ["x^2*y", "x^2-y^2*z", "(x^2+y^3)^2", "x*y*z", "(x+y)^2+z^3", "(y-x^2)^2+(z-x^3)^3"] {
        assert_eq!(outcome(f), Err(Error::NotIsolated), "{f}");
    }
    assert_eq!(outcome("(x*y+z^3+x^2*z)^2+(x^3-y*z+y^4)^3"), Err(Error::NotIsolated));
    // Its singular line does not pass through the origin.
    assert_eq!(of("(x^2+y^3+z^3)*(x-1)^2").milnor_number, 4);
    assert!(matches!(outcome("x^2+y^2+1"), Err(Error::Invalid(_))));
    assert_eq!(of("x+y^2"), Spectrum::default());
    assert_eq!(Some(numbers(&of("x^3+x^4"))), table::roots(["-2/3", "-1/3"]));
    let cancelled = Control::new();
    cancelled.cancel();
    let stopped = spectrum(&polynomial("x^2+y^3"), &[], &cancelled, &|_| {});
    assert_eq!(stopped, Err(Stop::Cancelled.into()));
}
