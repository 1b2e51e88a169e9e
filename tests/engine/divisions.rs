//! The paper's worked examples, and the conditions that each division promises.

use bsato::{
    LocalOrder, Monomial, Operator, Strategy, Variable, divide_dhat, divide_mora, divide_series,
};

use crate::random::{self, OPERATORS, PLANE};
use crate::{control, operators, paper, steps, times};

type Term = (Monomial, bsato::Rational);

/// A dividend and two divisors that are not zero.
fn operands(rng: &mut fastrand::Rng, letters: &[&str]) -> (Operator, Vec<Operator>) {
    loop {
        let sums = [(3, 1..=3), (2, 1..=2), (3, 1..=2)]
            .map(|(terms, degrees)| random::sum(rng, letters, terms, degrees));
        let mut all = operators(&[&sums[..], &["x*y".to_owned()]].concat());
        if !all.iter().any(Operator::is_zero) {
            return (all.remove(0), all[..2].to_vec());
        }
    }
}

fn combination(quotients: &[Operator], divisors: &[Operator], rest: &[&Operator]) -> Operator {
    let mut sum = rest[0].clone();
    rest[1..].iter().for_each(|&operator| sum += operator);
    quotients.iter().zip(divisors).for_each(|(q, g)| sum += &times(q, g));
    sum
}

fn below(operator: &Operator, degree: u64) -> Vec<Term> {
    operator
        .terms()
        .filter(|term| term.0.total_degree() < degree)
        .map(|(m, c)| (m.clone(), c.clone()))
        .collect()
}

/// The first divisor whose leading monomial divides the product of `factors`.
fn region(factors: &[&Monomial], leads: &[&Monomial]) -> Option<usize> {
    let variables = [Variable::X(0), Variable::X(1), Variable::D(0), Variable::D(1), Variable::S];
    leads.iter().position(|lead| {
        variables.iter().all(|&v| lead.exponent(v) <= factors.iter().map(|m| m.exponent(v)).sum())
    })
}

fn leads<'a>(divisors: &'a [Operator], order: &LocalOrder) -> Vec<&'a Monomial> {
    divisors.iter().map(|divisor| order.leading_term(divisor).unwrap().0).collect()
}

/// Each quotient stays in its own region of the partition, and raising N changes no trusted term.
fn check_quotients(coarse: &[Operator], fine: &[Operator], leads: &[&Monomial], n: u64) {
    for (i, (coarse, fine)) in coarse.iter().zip(fine).enumerate() {
        assert!(coarse.terms().all(|term| region(&[term.0, leads[i]], leads) == Some(i)));
        let trusted = n.saturating_sub(leads[i].total_degree());
        assert_eq!(below(coarse, trusted), below(fine, trusted));
    }
}

#[test]
fn the_papers_series_example() {
    let all = operators(&["x", "1+x", "x-x^2+x^3-x^4", "x^5", "x-x^2+x^3-x^4+x^5", "-x^6"]);
    // The table that the paper prints for N = 5 is that of N = 6.
    for (n, expected) in [(5, &all[2..4]), (6, &all[4..])] {
        let division = divide_series(
            &all[0],
            &all[1..2],
            &LocalOrder::standard(1),
            n,
            &control(),
            &mut |_| {},
        )
        .unwrap();
        assert!(division.remainder.is_zero());
        assert_eq!([division.quotients[0].clone(), division.leftover], expected);
    }
}

#[test]
fn the_papers_dhat_example() {
    let all = operators(&[
        "dx^2",
        "(1+x)*dx+x",
        "(1-x+x^2-x^3+x^4-x^5+x^6)*dx",
        "-x^7*dx^2-dx-x^7*dx-1+x-x^2+x^3-x^4+x^5-x^6",
        "-1+x-x^2+x^3-x^4",
        "-x^7*dx^2+x^5*dx-x^7*dx-1+2*x-2*x^2+2*x^3-2*x^4+2*x^5-x^6",
        "0",
    ]);
    let mut table = Vec::new();
    let division =
        divide_dhat(&all[0], &all[1..2], &LocalOrder::standard(1), 5, &control(), &mut |step| {
            table.push((step.loss, step.bound, step.quotients[0].clone(), step.remainder.clone()));
        });
    let expected = [(3, 9, 2, 3), (1, 6, 4, 5), (0, 5, 6, 5)]
        .map(|(m, bound, q, r)| (m, bound, all[q].clone(), all[r].clone()));
    assert_eq!(table, expected);
    assert_eq!(division.unwrap().remainder, all[5]);
}

#[test]
fn the_papers_normal_forms() {
    let mut options = paper(Strategy::Lazard);
    options.details = true;
    let expected = operators(&[
        "1",
        "1/2*z*dz",
        "1/4*z^2*dz^2+1/4*z*dz",
        "1/8*z^3*dz^3+3/8*z^2*dz^2+1/8*z*dz",
        "-3/8*z^3*dz^3-31/16*z^2*dz^2-31/16*z*dz-1/4",
        "x*y",
    ]);
    assert_eq!(steps("x^2*(y+1)^2*z^2", &options)[6].normal_forms, expected[..5]);
}

#[test]
fn series_division() {
    for mut rng in random::seeds(60) {
        let ((f, divisors), order, n) =
            (operands(&mut rng, &PLANE), random::order(&mut rng, 2, 1), rng.u64(1..7));
        let [coarse, fine] = [n, n + 3]
            .map(|n| divide_series(&f, &divisors, &order, n, &control(), &mut |_| {}).unwrap());
        let leads = leads(&divisors, &order);
        assert_eq!(
            combination(&coarse.quotients, &divisors, &[&coarse.remainder, &coarse.leftover]),
            f
        );
        assert!(coarse.remainder.terms().all(|term| region(&[term.0], &leads).is_none()));
        assert_eq!(below(&coarse.leftover, n), []);
        assert_eq!(below(&coarse.remainder, n), below(&fine.remainder, n));
        check_quotients(&coarse.quotients, &fine.quotients, &leads, n);
    }
}

#[test]
fn dhat_division() {
    for mut rng in random::seeds(60) {
        let ((p, divisors), order, n) =
            (operands(&mut rng, &OPERATORS), random::order(&mut rng, 2, 1), rng.u64(1..5));
        let [coarse, fine] = [n, n + 2]
            .map(|n| divide_dhat(&p, &divisors, &order, n, &control(), &mut |_| {}).unwrap());
        let leads = leads(&divisors, &order);
        assert_eq!(combination(&coarse.quotients, &divisors, &[&coarse.remainder]), p);
        assert!(
            below(&coarse.remainder, n).iter().all(|term| region(&[&term.0], &leads).is_none())
        );
        assert_eq!(below(&coarse.remainder, n), below(&fine.remainder, n));
        check_quotients(&coarse.quotients, &fine.quotients, &leads, n);
    }
}

#[test]
fn mora_division() {
    let mut with_unit = 0;
    for mut rng in random::seeds(200) {
        let ((p, divisors), order) =
            (operands(&mut rng, &OPERATORS), random::order(&mut rng, 2, 3));
        let division = divide_mora(&p, &divisors, &order, &control(), &mut |_| {}).unwrap();
        assert_eq!(
            combination(&division.quotients, &divisors, &[&division.remainder]),
            times(&division.unit, &p)
        );
        assert_eq!(division.unit.value_at(&[]), "1".parse().unwrap());
        let top = order.leading_term(&p).unwrap().0;
        for product in division.quotients.iter().zip(&divisors).map(|(q, g)| times(q, g)) {
            assert!(
                order.leading_term(&product).is_none_or(|term| order.compare(term.0, top).is_le())
            );
        }
        let lead = order.leading_term(&division.remainder);
        assert!(lead.is_none_or(|term| region(&[term.0], &leads(&divisors, &order)).is_none()));
        with_unit += usize::from(division.unit.terms().len() > 1);
    }
    assert!(with_unit > 5);
}

/// The loop's sharper precision bound against the paper's own division.
#[test]
fn the_loops_normal_forms_are_the_papers() {
    for f in ["y^2-x^2*(x+1)", "y^2-x^4-x^5", "x^2*(1+y)+y^3", "x^3*(x-1)^5"] {
        let mut options = paper(Strategy::Mora);
        options.details = true;
        let basis = crate::events(f, &options).into_iter().find_map(|event| match event {
            bsato::Event::StandardBasis(basis) => Some(basis),
            _ => None,
        });
        let order = LocalOrder::standard(crate::polynomial(f).dimension());
        for step in steps(f, &options) {
            for (i, form) in step.normal_forms.iter().enumerate().take(3) {
                let power = operators(&[&format!("s^{i}"), f]).swap_remove(0);
                let division = divide_dhat(
                    &power,
                    basis.as_ref().unwrap(),
                    &order,
                    step.n.into(),
                    &control(),
                    &mut |_| {},
                );
                assert_eq!(
                    below(form, u64::MAX),
                    below(&division.unwrap().remainder, step.n.into()),
                    "{f}"
                );
            }
        }
    }
}
