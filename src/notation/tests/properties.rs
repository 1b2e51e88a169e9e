use fastrand::Rng;

use crate::algebra::{Monomial, Operator, Polynomial, Rational};
use crate::notation::*;

#[rustfmt::skip]
const NAMES: [&str; 26] = [
    "x", "y", "z", "w", "s", "d", "D", "e", "i", "p", "n", "X", "x1", "x2", "x10", "x1_2", "y_a", "dx",
    "ab", "a", "alpha", "sigma", "xi", "foo", "x'", "d_x",
];

#[rustfmt::skip]
const FRAGMENTS: [&str; 56] = [
    "x", "y", "s", "d", "e", "dx", "xy", "x2", "x1", "alpha", "sin", "0", "1", "2", "17", "999", ".", ",",
    "+", "-", "*", "/", "^", "**", "(", ")", "[", "]", "{", "}", "_", "=", ":=", ";", "$", " ", "\n", "'",
    "∂", "²", "₁", "⁻", "α", "½", "ｘ", "２", "（", "\u{301}", "\\", "\\frac", "\\partial", "\\mathit{",
    "f(x,y)=", "Subscript[", "->", "\u{1b}",
];

fn random_names(rng: &mut Rng) -> Names {
    let count = rng.usize(1..5);
    Names::new(rng.choose_multiple(NAMES.map(String::from), count))
}

fn random_operator(rng: &mut Rng, n: usize, generators: usize) -> Operator {
    let terms = (0..rng.usize(1..5)).map(|_| {
        let exponents = (0..=2 * n).map(|k| if k < generators { rng.u32(..3) } else { 0 });
        let monomial = Monomial::from_exponents(exponents);
        (monomial, Rational::new(rng.i32(-3..4).into(), rng.i32(1..3).into()))
    });
    Operator::from_terms(n, terms)
}

#[test]
fn an_operator_reads_back_from_every_readable_style() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let names = random_names(&mut rng);
        let operator = random_operator(&mut rng, names.dimension(), usize::MAX);
        for style in [Style::Plain, Style::Ascii, Style::Unicode, Style::Latex] {
            let text = names.printer(style).operator(&operator);
            assert_eq!(read_operator(&text, &names).as_ref(), Ok(&operator), "{text} in {names:?}");
        }
    }
}

#[test]
fn a_polynomial_reads_back_without_its_variables_or_with_a_note() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let names = random_names(&mut rng);
        let n = names.dimension();
        let f = Polynomial::new(random_operator(&mut rng, n, n)).unwrap();
        // Beside the variables d and x, a variable dx has to be listed.
        if ["d", "dx"].iter().all(|name| names.variables().iter().any(|x| x == name)) {
            continue;
        }
        let is_word = |name: &String| ["dx", "ab", "foo"].contains(&name.as_str());
        let typeset = [Style::Unicode, Style::Latex].map(|style| names.printer(style).operator(&f));
        for text in typeset.into_iter().chain([write_input(&f, &names)]).filter(|_| !f.is_zero()) {
            let read = read_polynomial(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
            let again = read_operator(&write_input(&read.polynomial, &read.names), &names);
            let is_excused = names.variables().iter().any(is_word) && !read.notes.is_empty();
            assert!(again.as_ref() == Ok(&f) || is_excused, "{text} in {names:?}");
        }
    }
}

#[test]
fn no_text_makes_a_reader_panic() {
    let mut rng = Rng::with_seed(3);
    let f = read_polynomial("x^2+y^3").unwrap();
    for _ in 0..30_000 {
        let text: String =
            (0..rng.usize(..9)).map(|_| FRAGMENTS[rng.usize(..FRAGMENTS.len())]).collect();
        let errors = [
            read_polynomial(&text).err(),
            read_operators(&[&text]).err(),
            read_operator(&text, &f.names).err(),
            read_point(&text, &f.polynomial, &f.names).err(),
            read_ranking(&text, &f.names).err(),
            read_variables(&text).err(),
        ];
        for error in errors.into_iter().flatten() {
            let shown = error.excerpt(&text).concat() + &error.to_string();
            assert!(!shown.contains(char::is_control), "{text:?}");
        }
    }
}

/// A random formula in x = 2/3 and y = −5, in mixed spellings, with its value.
fn random_formula(rng: &mut Rng, depth: u32) -> (String, Rational) {
    let number = |top: i32, bottom: i32| Rational::new(top.into(), bottom.into());
    if depth == 0 {
        let leaves = [
            ("x", number(2, 3)),
            ("ｙ", number(-5, 1)),
            ("xy", number(-10, 3)),
            ("7", number(7, 1)),
            ("0.25x", number(1, 6)),
        ];
        return rng.choice(leaves).map(|(text, value)| (text.to_owned(), value)).unwrap();
    }
    let [(a, left), (b, right)] =
        [depth - 1, rng.u32(..depth)].map(|depth| random_formula(rng, depth));
    let (open, close) = rng.choice([(" (1*", ")"), ("\\left[+", "\\right]"), (" {", "}")]).unwrap();
    match rng.u8(..7) {
        0 => (format!("{a} + {b}"), left + right),
        1 => (format!("{a}−{open}{b}{close}"), left - right),
        2 => (format!("{open}{a}{close}\\cdot -{open}{b}{close}"), -left * right),
        3 => (format!("{open}{a}{close}{open}{b}+0{close}"), left * right),
        4 => (
            format!("-{open}{a}{close}{}", rng.choice(["^2", "**2", "²", "^{1+1}"]).unwrap()),
            -(&left * &left),
        ),
        5 => (format!("{open}{a}{close}^3/2/3"), &left * &left * &left / number(6, 1)),
        _ => (format!("\\frac{{{a}}}{{-4}}"), left / number(-4, 1)),
    }
}

#[test]
fn a_formula_keeps_its_value() {
    let mut rng = Rng::with_seed(5);
    let names = Names::new(vec!["x".into(), "y".into()]);
    let point = [Rational::new(2.into(), 3.into()), Rational::from_integer((-5).into())];
    for _ in 0..1000 {
        let (text, value) = random_formula(&mut rng, 3);
        let read = read_operator(&text, &names).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(Polynomial::new(read).unwrap().value_at(&point), value, "{text}");
    }
}
