//! Factors, colengths and points of polynomials that are built to have known ones.

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::control::{Control, Watch};
use crate::kernel::Int;
use crate::kernel::naive::{integers, seeded};

fn in_the_plane(terms: &[(u32, u32, i64)]) -> IntegerPolynomial {
    IntegerPolynomial::new(2, terms.iter().map(|&(a, b, c)| (vec![a, b], c.into())))
}

/// zᵏ + 2·(1 + x·g) with g of lower degree in z: irreducible, by Eisenstein's criterion at x = 0.
fn irreducible() -> impl Strategy<Value = IntegerPolynomial> {
    (1..4_u32, vec((0..2_u32, 0..3_u32, 0..3_u32, integers()), 0..4)).prop_map(|(k, terms)| {
        let others = terms.into_iter().map(|(a, b, c, value)| (vec![a + 1, b, c % k], value));
        let fixed = [(vec![0, 0, k], Int::ONE), (vec![0, 0, 0], Int::from(2))];
        IntegerPolynomial::new(3, others.chain(fixed)).primitive()
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_product_falls_into_its_factors(parts in vec((irreducible(), 1..3_u32), 1..4)) {
        let control = Control::new();
        let mut factors: Vec<_> =
            parts.into_iter().map(|(polynomial, multiplicity)| Factor { polynomial, multiplicity }).collect();
        factors.sort();
        factors.dedup_by(|a, b| a.polynomial == b.polynomial);
        let product = multiply_out(3, &factors, &control).unwrap();
        let mut found = factorise(&product, &control).unwrap().unwrap();
        found.sort();
        prop_assert_eq!(found, factors);
    }

    /// Two graphs meet to the order at which they first differ, whatever units they carry.
    #[test]
    fn intersection_numbers(order in 1..9_u32, slope in -3..4_i64, unit in -3..4_i64) {
        let control = Control::new();
        let first = in_the_plane(&[(0, 1, 1), (1, 0, slope)]);
        let second = first.clone().plus(in_the_plane(&[(order, 0, 5), (order + 1, 0, 1)]));
        let second = second.times(&in_the_plane(&[(0, 0, 1), (1, 1, unit)]), &control).unwrap();
        prop_assert_eq!(colength(&[first, second], Watch::silent(&control)).unwrap(), u64::from(order));
    }

    /// (xᵏ − 3)²·(x − a)² + (y − c·x)² is singular at the zeros of both squares.
    #[test]
    fn singular_points_come_in_galois_orbits(k in 2..6_u32, a in -4..5_i64, c in -3..4_i64) {
        let control = Control::new();
        let in_x = in_the_plane(&[(k, 0, 1), (0, 0, -3)]).times(&in_the_plane(&[(1, 0, 1), (0, 0, -a)]), &control);
        let [first, second] = [in_x.unwrap(), in_the_plane(&[(0, 1, 1), (1, 0, -c)])].map(|g| g.power(2, &control).unwrap());
        let mut orbits = singular_points(&first.plus(second), Watch::silent(&control)).unwrap().unwrap();
        orbits.sort_by_key(|orbit| orbit.minimal_polynomial.degree());
        let degrees: Vec<_> = orbits.iter().map(|orbit| orbit.minimal_polynomial.degree()).collect();
        prop_assert_eq!(degrees, [1, k as usize]);
        prop_assert_eq!(orbits[0].rational_point(), Some([a, c * a].map(crate::algebra::rational).to_vec()));
    }
}
