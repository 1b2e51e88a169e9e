//! Bases against Buchberger's algorithm as [`naive`] has it.

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::algebra::{LocalOrder, rational};
use crate::control::{Control, Watch};
use crate::kernel::naive::{self, Plain, integers, polynomials, rings};
use crate::kernel::{Domain, Exponents, Int, Integers, Prime, Ring, Term, Terms};

/// The local ideals hold all monomials of this degree.
const CUT: u32 = 7;

fn generators() -> impl Strategy<Value = Vec<Plain>> {
    vec(polynomials((-5..6).prop_map(Int::from), 1, 3), 1..4)
}

/// In x and y, among the five variables of D\[s\] in the plane.
fn germs() -> impl Strategy<Value = Vec<Plain>> {
    let term = (0..4_u32, 0..4_u32, 1..6_i64).prop_filter("a unit", |(a, b, _)| a + b > 1);
    let term = term.prop_map(|(a, b, c)| (vec![a, b, 0, 0, 0], rational(c)));
    vec(vec(term, 1..4).prop_map(Plain::from_iter), 1..4)
}

fn as_terms(polys: &[Plain]) -> Vec<Terms<Int>> {
    polys.iter().map(naive::to_terms).collect()
}

fn leads<C>(basis: &[Terms<C>], variables: usize) -> Vec<Exponents> {
    sorted(basis.iter().map(|element| element[0].exponents[..variables].to_vec()))
}

fn plain_leads(ring: &Ring, basis: &[Plain]) -> Vec<Exponents> {
    sorted(basis.iter().map(|element| naive::lead(ring, element).unwrap().clone()))
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort();
    items
}

fn prime() -> Prime {
    Prime::all().next().unwrap()
}

proptest! {
    #![proptest_config(naive::seeded(150))]

    #[test]
    fn the_modular_basis_is_the_image_of_the_reduced_one(ring in rings(), generators in generators()) {
        let expected = naive::basis(&ring, &generators, u32::MAX);
        prop_assume!(expected.is_some());
        let (control, images) = (Control::new(), prime().all_images(&as_terms(&generators)));
        let found = groebner_basis(&ring, prime(), &images, &[], Watch::silent(&control)).unwrap();
        let plain = |element: Terms<u32>| {
            let terms = element.into_iter();
            Some(terms.map(|term| (term.exponents[..4].to_vec(), term.coefficient)).collect())
        };
        let expected = expected.iter().flatten().map(|element| naive::modulo(element, prime()));
        prop_assert_eq!(sorted(found.elements.into_iter().map(plain)), sorted(expected));
    }

    #[test]
    fn the_basis_over_q_decides_membership(
        ring in rings(),
        generators in generators(),
        other in polynomials(integers(), 1, 3),
        variable in 0..4_usize,
    ) {
        let expected = naive::basis(&ring, &generators, u32::MAX);
        prop_assume!(expected.is_some());
        let (expected, control) = (expected.unwrap(), Control::new());
        let found = GlobalBasis::new(ring.clone(), &as_terms(&generators), Watch::silent(&control)).unwrap();
        prop_assert_eq!(leads(&found.elements, 4), plain_leads(&ring, &expected));
        let is_member = |poly: Plain| naive::remainder(&ring, poly, &expected, u32::MAX).is_empty();
        prop_assert!(found.elements.iter().all(|element| is_member(naive::from_terms(element, 4))));
        for poly in [other, naive::times_variable(&ring, variable, &generators[0])] {
            let contained = found.contains(&[naive::to_terms(&poly)], &control).unwrap();
            prop_assert_eq!(contained, is_member(poly));
        }
    }

    #[test]
    fn both_local_algorithms_find_the_leading_ideal(mut generators in germs()) {
        let ring = Ring::local(&LocalOrder::standard(2)).commutative();
        let expected = naive::basis(&ring, &generators, CUT);
        prop_assume!(expected.is_some());
        let highest = (0..=CUT).map(|a| Plain::from([(vec![a, CUT - a, 0, 0, 0], rational(1))]));
        generators.extend(highest);
        let (control, images) = (Control::new(), prime().all_images(&as_terms(&generators)));
        for algorithm in [mora_basis, lazard_basis] {
            let missing = &mut MissingLeads::new(0, None);
            let found = algorithm(&ring, prime(), &images, missing, Watch::silent(&control)).unwrap();
            let mut found = leads(&found.elements, 5);
            found.retain(|lead| lead.iter().sum::<u32>() < CUT);
            prop_assert_eq!(found, plain_leads(&ring, expected.as_ref().unwrap()));
        }
    }

    #[test]
    fn lifting_recovers_fractions_of_any_length(lead in 1..1_000_000_i64, tail in vec(integers(), 1..5)) {
        let coefficients = [Int::from(lead)].into_iter().chain(tail).filter(|c| !c.is_zero());
        let terms = (0..9).rev().zip(coefficients).map(|(power, c)| Term::new(vec![power], c));
        let wanted = [Integers.normalised(terms.collect())];
        let image = |prime: Prime| vec![prime.normalised(prime.images(&wanted[0]))];
        let mut primes = Prime::avoiding(wanted[0].iter().map(|term| &term.coefficient)).take(60);
        let first = primes.next().unwrap();
        let is_right = |lifted: &[Terms<Int>]| Ok(sorted(lifted[0].clone()) == sorted(wanted[0].clone()));
        let image_at = |prime| Ok(Some(image(prime)));
        let lifted = lift(first, &image(first), &mut primes, false, &Control::new(), image_at, is_right);
        prop_assert!(lifted.unwrap().is_some());
    }
}
