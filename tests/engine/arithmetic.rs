//! Products, the action on f^s, and annihilators.

use bsato::notation::{Style, read_operators};
use bsato::{AnnihilatorAlgorithm, Operator, Polynomial, annihilator, apply};

use crate::random::{self, OPERATORS, PLANE};
use crate::{control, operators, polynomial, times};

#[test]
fn leibniz() {
    let [dx3, x2, product] =
        operators(&["dx^3", "x^2", "x^2*dx^3+6*x*dx^2+6*dx"]).try_into().unwrap();
    assert_eq!(times(&dx3, &x2), product);
}

/// If Q·f^s = g·f^(s−k), then P·Q·f^s is P·g applied to f^(s−k), which a shift of s makes f^s.
#[test]
fn a_product_acts_as_its_factors_do_in_turn() {
    for mut rng in random::seeds(40) {
        let [p, q] = [0; 2].map(|_| random::sum(&mut rng, &OPERATORS, 3, 0..=3));
        let read = read_operators(&[&p, &q, &random::singular_curve(&mut rng, PLANE)]).unwrap();
        let [p, q, f] = read.operators.try_into().unwrap();
        let f = Polynomial::new(f).unwrap();
        let shifted = |operator: &Operator, by: i64| {
            let text = read
                .names
                .printer(Style::Plain)
                .operator(operator)
                .replace('s', &format!("(s+({by}))"));
            operators(&[&text, "x*y"]).swap_remove(0)
        };
        let first = apply(&q, &f, &control()).unwrap();
        let second =
            apply(&shifted(&times(&p, &first.factor), first.drop.into()), &f, &control()).unwrap();
        let whole = apply(&times(&p, &q), &f, &control()).unwrap();
        let raised = |factor: Operator, by| (0..by).fold(factor, |product, _| times(&product, &f));
        let in_turn = shifted(&second.factor, -i64::from(first.drop));
        assert_eq!(raised(in_turn, whole.drop), raised(whole.factor, first.drop + second.drop));
    }
}

#[test]
fn both_algorithms_give_one_reduced_basis_that_kills_f_to_the_s() {
    let curves = random::seeds(20).map(|mut rng| random::singular_curve(&mut rng, PLANE));
    let surfaces = random::seeds(8).map(|mut rng| random::singular_surface(&mut rng));
    // The last two need annihilators of order above 1.
    for text in
        curves.chain(surfaces).chain(["x^4+y^5+x*y^4", "x*y*(x+y)*(x*z+y)"].map(String::from))
    {
        let f = polynomial(&text);
        let [first, second] = [AnnihilatorAlgorithm::BrianconMaisonobe, AnnihilatorAlgorithm::Oaku]
            .map(|algorithm| annihilator(&f, algorithm, &control(), &|_| {}).unwrap());
        assert_eq!(first, second, "{text}");
        assert!(first.len() >= f.dimension(), "{text}");
        assert!(first.iter().all(|p| apply(p, &f, &control()).unwrap().factor.is_zero()), "{text}");
    }
}

#[test]
fn exponents_widen_and_never_wrap() {
    for k in [127, 128, 255, 256, 32_767, 32_768, 65_536, 100_000] {
        let found =
            annihilator(&polynomial(&format!("x^{k}")), Default::default(), &control(), &|_| {});
        assert_eq!(found.unwrap(), operators(&[format!("{k}*s-x*dx")]));
    }
}
