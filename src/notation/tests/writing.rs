use crate::algebra::Rational;
use crate::bfunction::BFunction;
use crate::notation::*;

#[test]
fn an_operator_is_written_in_each_style() {
    let read = read_operators(&["x_1^2 ∂_α/2 - 3s"]).unwrap();
    let written = |style| read.names.printer(style).operator(&read.operators[0]);
    assert_eq!(written(Style::Plain), "1/2*x1^2*dalpha-3*s");
    assert_eq!(written(Style::Ascii), "1/2*x1^2*dalpha - 3*s");
    assert_eq!(written(Style::Unicode), "(1/2)x₁²∂α − 3s");
    assert_eq!(written(Style::Latex), r"\frac{1}{2} x_{1}^{2} \partial_{\alpha} - 3 s");
}

#[test]
fn a_b_function_is_written_factored() {
    let root = |top: i32, bottom: i32| Rational::new(top.into(), bottom.into());
    let b = BFunction::from_roots([(root(-1, 1), 2), (root(-1, 2), 1)]);
    let written = |style, b| Names::new(Vec::new()).printer(style).b_function(b);
    assert_eq!(written(Style::Plain, &b), "(s+1/2)*(s+1)^2");
    assert_eq!(written(Style::Unicode, &b), "(s+1/2)(s+1)²");
    assert_eq!(written(Style::Latex, &b), r"\left(s + \frac{1}{2}\right)(s + 1)^{2}");
    assert_eq!(written(Style::Plain, &BFunction::default()), "1");
}

#[test]
fn f_is_echoed_so_that_it_reads_back() {
    for (typed, echo) in [("x_2+y_3", "x2^1+y3^1"), ("x_2 y", "x2^1*y"), ("x_1+x_2", "x1+x2")] {
        let f = read_polynomial(typed).unwrap();
        assert_eq!(write_input(&f.polynomial, &f.names), echo);
        assert_eq!(read_polynomial(echo).unwrap().names, f.names);
    }
}

#[test]
fn an_error_is_shown_under_its_place() {
    let text = "ｘ^2+(y^3";
    assert_eq!(read_polynomial(text).unwrap_err().excerpt(text), [text, "     ^"]);
}

#[test]
fn a_short_formula_is_a_display_and_a_long_one_may_break_between_its_factors() {
    assert_eq!(displayed("f = x^{2} + y^{3}"), "\\[ f = x^{2} + y^{3} \\]\n");
    let b = BFunction::from_roots((1..=13).map(|k| (Rational::new((-k).into(), 20.into()), 1)));
    let long = displayed(&Names::new(Vec::new()).printer(Style::Latex).b_function(&b));
    assert_eq!((long.matches("\\left(").count(), long.matches("\\allowbreak").count()), (13, 12));
}

#[test]
fn a_broken_formula_reads_back() {
    let monomial: Vec<_> = (1..=60).map(|i| format!("x_{i}^{i}")).collect();
    for f in ["(x+y/3+z)^60", "7^300*x-5^200/3^100*y+2^400", &monomial.join("*")] {
        let read = read_polynomial(f).unwrap();
        let formula = read.names.printer(Style::Latex).operator(&read.polynomial);
        let source = displayed(&format!("f = {formula}"));
        assert!(source.lines().all(|line| line.len() < 200), "{source}");
        assert_eq!(read_polynomial(&source).unwrap().polynomial, read.polynomial);
    }
}
