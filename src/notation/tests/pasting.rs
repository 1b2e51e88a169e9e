use fastrand::Rng;

use super::{plain, plain_operator};
use crate::notation::{Style, read_polynomial, read_polynomial_in};

/// What each text means, and the text.
fn scripts() -> Vec<(String, String)> {
    let file = include_str!("../../../tests/data/scripts.txt").replace('⇥', "\t");
    let cases = file.split("\n=== ").skip(1).map(|case| case.split_once('\n').unwrap());
    cases.map(|(means, text)| (means.to_owned(), text.to_owned())).collect()
}

#[test]
fn pasted_scripts_are_read_as_their_file_says() {
    for (means, text) in scripts() {
        if let Some(cause) = means.strip_prefix("refuse: ") {
            let error = read_polynomial(&text).expect_err(&text).to_string();
            assert!(error.contains(cause), "{text}\n{error}");
            continue;
        }
        let read = read_polynomial(&text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        let (means, note) = means.split_once("; note: ").unwrap_or((&means, ""));
        let variables = read.names.variables().join(",");
        let found = (&*read.names.printer(Style::Plain).operator(&read.polynomial), &*variables);
        assert_eq!(found, means.split_once(" in ").unwrap_or((means, &variables)), "{text}");
        let notes = read.notes.concat();
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text}\n{notes}");

        // A session stores the text with its variables.
        let again = read_polynomial_in(&text, Some(read.names.variables()));
        assert_eq!(again.map(|again| again.polynomial), Ok(read.polynomial), "{text}");
    }
}

#[test]
fn listed_variables_are_no_comments_or_functions() {
    let read = |text: &str, name: &str| {
        let read = read_polynomial_in(text, Some(&["x".into(), name.into()])).unwrap();
        read.names.printer(Style::Plain).operator(&read.polynomial)
    };
    assert_eq!(read("x--foo", "foo"), "x+foo");
    assert_eq!(read("x^3 -- sextic", "sextic"), "x^3+sextic");
    assert_eq!(read("ideal{x^3}", "ideal"), "x^3*ideal");
}

#[test]
fn an_operator_may_have_comments() {
    assert_eq!(plain_operator("x*dx /* Euler */ - s -- annihilates"), "x*dx-s");
}

#[test]
fn a_determinant_is_the_product_of_those_of_its_factors() {
    let mut rng = Rng::with_seed(6);
    for n in (2..6).cycle().take(40) {
        // L is triangular with x's on its diagonal, and U with y's.
        let mut entry = |is_zero: bool| if is_zero { 0 } else { rng.i32(-2..3) }.to_string();
        let mut triangle = |letter: &str, is_lower: bool| -> Vec<Vec<String>> {
            let mut row = |i| {
                (0..n)
                    .map(|j| if i == j { letter.to_owned() } else { entry((i < j) == is_lower) })
                    .collect()
            };
            (0..n).map(&mut row).collect()
        };
        let (lower, upper) = (triangle("x", true), triangle("y", false));
        let product = |i: usize, j: usize| {
            let terms: Vec<_> =
                (0..n).map(|k| format!("{}*{}", lower[i][k], upper[k][j])).collect();
            terms.join("+")
        };
        let rows = (0..n).map(|i| (0..n).map(|j| product(i, j)).collect::<Vec<_>>().join(","));
        let text = format!("det([[{}]])", rows.collect::<Vec<_>>().join("],["));
        assert_eq!(plain(&text), format!("x^{n}*y^{n}"), "{text}");
    }
}

#[test]
fn no_damage_to_a_script_makes_the_reader_panic() {
    let mut rng = Rng::with_seed(7);
    let texts: Vec<Vec<char>> = scripts().iter().map(|case| case.1.chars().collect()).collect();
    for _ in 0..20_000 {
        let [mut text, other] = [(); 2].map(|()| rng.choice(&texts).unwrap().clone());
        let (start, from) = (rng.usize(..text.len()), rng.usize(..other.len()));
        let (end, to) =
            (text.len().min(start + rng.usize(..6)), other.len().min(from + rng.usize(..9)));
        text.splice(start..end, other[from..to].iter().copied());
        let text: String = text.into_iter().collect();
        if let Err(error) = read_polynomial(&text) {
            assert!(!error.excerpt(&text).concat().contains(char::is_control), "{text:?}");
        }
    }
}
