use super::{plain, plain_operator};
use crate::notation::{
    Names, Style, read_operator, read_operators, read_polynomial, read_polynomial_in,
};

#[track_caller]
fn refusal(text: &str) -> String {
    match read_polynomial(text) {
        Ok(_) => panic!("{text} was read as {}", plain(text)),
        Err(error) => error.to_string(),
    }
}

fn notes(text: &str) -> String {
    read_polynomial(text).unwrap().notes.join("\n")
}

#[test]
fn the_table_of_typed_forms_is_read_as_it_says() {
    let table = include_str!("../../../tests/data/notation.tsv");
    for line in table.lines().filter(|line| !line.starts_with('#')).skip(1) {
        let [typed, means, _] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        if let Some(cause) = means.strip_prefix("refuse: ") {
            let cause = cause.trim_end_matches(", and where").trim_end_matches(" that it passes");
            let message = refusal(typed);
            assert!(
                cause.split(' ').all(|word| message.contains(word) || word == "the"),
                "{message}"
            );
        } else if let Some(means) = means.strip_suffix(", or ask") {
            let expected = means.replace("x2*x3+x4*x5", "x_2*x_3+x_4*x_5");
            assert_eq!(plain(typed), plain(&expected));
            assert!(notes(typed).contains("digits after a letter"), "{typed}");
        } else {
            assert_eq!(plain(typed), plain(means), "{typed}");
        }
    }
}

#[test]
fn each_kind_of_form_is_read_without_a_note() {
    for (typed, means) in [
        ("x^3+y^3-3xyz", "x^3-3*x*y*z+y^3"),
        ("(x+y)(x-y)", "x^2-y^2"),
        ("-x^2", "-x^2"),
        ("x^{2*3}-2^-1y", "x^6-1/2*y"),
        (r"\[ \frac12 x^2_1 \, \left\{ x_2 + 1 \right\} . \]", "1/2*x1^2*x2+1/2*x1^2"),
        (r"$$\tfrac{x^{2}_{1,2}}{3} \times y$$", "1/3*x1_2^2*y"),
        ("\\begin{align*} f &= x^2 \\\\ &+ y^3 \\end{align*}", "x^2+y^3"),
        ("x^2 +\r\n y^3\r\n", "x^2+y^3"),
        ("\u{feff}𝑥² – ½𝑦³", "x^2-1/2*y^3"),
        ("α²·β + \\alpha + \\[Beta]", "alpha^2*beta+alpha+beta"),
        ("f[x_, y_] := x^2 + y^3", "x^2+y^3"),
        ("Subscript[x, 1]^2 == Subscript[x, 2]^3", "x1^2-x2^3"),
        ("x_(1,2)*x(2)(1)+x[1,1]", "x1_1+x1_2*x2_1"),
        ("x1x2+x_3x_4", "x1*x2+x3*x4"),
        ("sage: f = x^2 + y^3", "x^2+y^3"),
        ("o5 = x^2", "x^2"),
        ("[3] x^2+y^3;", "x^2+y^3"),
        ("_[1]=x^2", "x^2"),
        ("Out[2]= x^2", "x^2"),
        ("In[2]:= x^2", "x^2"),
        ("x = 1", "x-1"),
        ("x^2e+3", "e*x^2+3"),
        ("x_α+x_{\\alpha}", "2*x_alpha"),
        ("C : y^2 = x^3,", "-x^3+y^2"),
        ("f(x,y) = x^2+y^3 = 0", "x^2+y^3"),
        ("x(x+y+1) = 0", "x^2+x*y+x"),
        ("f(ab, c) = ab^2+c", "ab^2+c"),
        ("x'^2+x", "x+x'^2"),
        (".5x+2.", "1/2*x+2"),
    ] {
        assert_eq!((plain(typed).as_str(), notes(typed).as_str()), (means, ""), "{typed}");
    }
}

#[test]
fn every_guess_leaves_a_note_with_the_other_reading() {
    for (typed, means, note) in [
        ("x2+y3", "x^2+y^3", "x_2+y_3"),
        ("(x2+y3)*(x3+y2)", "x^5+x^3*y^3+x^2*y^2+y^5", "(x_2+y_3)"),
        ("x2*x3+x4", "x2*x3+x4", "x^2*x^3+x^4"),
        ("x1^2+y3", "x1^2+y3", "for powers"),
        ("ad-bc", "a*d-b*c", "f(ad, ...)"),
        ("foo^2+bar^3", "bar^3+foo^2", "f*o*o"),
        ("y = x^2", "-x^2+y", "equation"),
        ("a = x^2", "x^2", "a =="),
        ("1e-3x", "1/1000*x", "1*e-3"),
        ("x/2y", "1/2*x*y", "denominator"),
        ("pi*x", "pi*x", "rational"),
        ("V(x+y)", "V*x+V*y", "multiplies"),
        ("y(x) = x^2", "x^2", "a name for the right side"),
        ("n+u+nu", "n+nu+u", "n*u"),
        ("g(x)+y", "g*x+y", "product"),
        ("s^2+t^3", "s^2+t^3", "sigma"),
        ("f(x) = x^2+a", "x^2+a", "also include a"),
    ] {
        assert_eq!(plain(typed), means);
        assert!(notes(typed).contains(note), "{typed}: {}", notes(typed));
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    for (typed, cause) in [
        ("x 2 + y 3", "^2"),
        ("x^2+y^3 (1)", "sign is missing"),
        ("x^2\ny^3", "new line"),
        ("x2*y3+z5", "x^2*y^3+z^5 or x_2*y_3+z_5"),
        ("2e-3*x", "ambiguous"),
        ("x^2^3", "ambiguous"),
        ("Rational(1,2)*x", "function"),
        ("sinx+y", "function"),
        ("x*Exp[y]", "function"),
        ("Together[(x+y)^2]", "function"),
        ("\\sqrt{2}x", "rational"),
        ("x⁻¹", "negative exponent"),
        ("xⁿ", "must be a number"),
        ("x_1+\\cdots+x_n", "left out"),
        ("х^2+x", "U+0445"),
        ("x∂x", "derivation"),
        ("x+y)", "never opened"),
        ("(x+y]", "unclosed"),
        ("x=y=z^2=1", "one polynomial"),
        ("x\u{1b}[2J", "\\u{1b}"),
        ("", "missing"),
    ] {
        assert!(refusal(typed).contains(cause), "{typed}: {}", refusal(typed));
    }
}

#[test]
fn each_limit_is_named() {
    let many_variables: Vec<_> = (0..101).map(|i| format!("x{i}")).collect();
    for (typed, limit) in [
        ("(".repeat(100_000) + "x", "nested"),
        ("\\frac".repeat(100_000), "nested"),
        ("x+".repeat(500_001), "bytes"),
        ("x^99999999999999999999".to_owned(), "exponent"),
        ("(x^1000)^1000".to_owned(), "exponent"),
        (many_variables.join("+"), "variables"),
        ("9".repeat(20_001), "digits"),
        ("((99^999)^999)^999".to_owned(), "digits"),
        ("1e999999999".to_owned(), "digits"),
        ("(a+b+c+d+e+f+g+h)^100".to_owned(), "expand"),
        ("x".repeat(101), "name"),
    ] {
        let message = refusal(&typed);
        assert!(message.contains("limit of") && message.contains(limit), "{message}");
    }
}

#[test]
fn large_everyday_inputs_are_within_the_limits() {
    let quadric: Vec<_> = (1..=20).map(|i| format!("x{i}^2")).collect();
    assert_eq!(plain(&quadric.join("+")), quadric.join("+"));
    let large = format!("{}*x^1000", "7".repeat(200));
    assert_eq!(plain(&large), large);
    assert_eq!(read_polynomial("(x+y)^1000").unwrap().polynomial.terms().len(), 1001);
    assert_eq!(read_polynomial("(x+y+z+1)^30").unwrap().polynomial.terms().len(), 5456);
}

#[test]
fn listed_variables_settle_the_reading() {
    let read = |text, list: &[&str]| {
        let list: Vec<_> = list.iter().map(|name| name.to_string()).collect();
        read_polynomial_in(text, Some(&list))
            .map(|f| f.names.printer(Style::Plain).operator(&f.polynomial))
    };
    assert_eq!(read("x2+y3", &["x2", "y3"]).unwrap(), "x2+y3");
    assert_eq!(read("x2+xy3", &["y", "x"]).unwrap(), "y^3*x+x^2");
    assert_eq!(read("abc", &["a", "ab", "bc"]).unwrap(), "a*bc");
    assert!(read("x+Y", &["x", "y"]).unwrap_err().to_string().contains("did you mean y?"));
}

#[test]
fn operators_multiply_in_the_order_written() {
    for typed in [
        "dx*x",
        "∂x x",
        r"\partial_x x",
        r"\partial_{x}\cdot x",
        "Dx*x",
        "d_x x",
        "∂ₓx",
        "d/dx x",
        r"\frac{\partial}{\partial x}x",
        "dxx",
        "∂*x",
        "∂_1 x",
    ] {
        assert_eq!(plain_operator(typed), "x*dx+1", "{typed}");
    }
    assert_eq!(plain_operator("(x dx)^2 - s"), "x^2*dx^2+x*dx-s");
    assert_eq!(plain_operator(r"x_1\partial_2^2"), "x1*dx2^2");
    assert_eq!(plain_operator(r"\partial^2"), "dx^2");
    assert_eq!(plain_operator("sigma + s*ds"), "s*ds+sigma");
    assert_eq!(read_operators(&["sigma + s*ds"]).unwrap().names.parameter(), "sigma");
    assert_eq!(plain_operator("d*dd"), "d*dd");
}

#[test]
fn a_long_operator_reads_back() {
    let term = |k: u32| {
        format!("{}/7*x^{}*y^{}*dx^{}", 7 * k + 1, k % 50 + 2, k / 50 % 50 + 2, k / 2500 + 2)
    };
    let text = (0..150_000).map(term).collect::<Vec<_>>().join("+");
    let names = Names::new(vec!["x".into(), "y".into()]);
    assert_eq!(read_operator(&text, &names).unwrap().terms().len(), 150_000);
    assert!(read_operator(&format!("{}/7*dx", "1".repeat(25_000)), &names).is_ok());
}
