use crate::notation::{read_list, read_list_in, write_entries};

#[track_caller]
fn plain(text: &str) -> String {
    let read = read_list(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    write_entries(&read.entries, &read.names).join("; ")
}

#[test]
fn a_list_is_read_as_people_write_it() {
    for text in [
        "x^2; y^3",
        "x^2, y^3",
        "x^2,y^3;",
        "x^2\ny^3",
        "(x^2, y^3)",
        "(x^2; y^3)",
        "[x**2, y**3,]",
        "{x², y³}",
        "<x^2, y^3>",
        "x2,y3",
        r"$I = \langle x^2, y^3 \rangle$",
        r"\left( x^{2},\; y^{3} \right)",
        r"F = \{x^2, y^3\}",
        "ideal(x^2, y^3)",
        "ideal{x^2, y^3}",
        "I = ideal(x^2, y^3)",
        "ideal I = x2, y3;",
        "list F = x^2, y^3;",
        "list F = list(x^2, y^3);",
        "f = x^2, g = y^3",
        "f1 = x^2; f2 = y^3; (f1, f2)",
        "x^2 = 0, y^3 = 0",
        "LIB \"dmodvar.lib\";\nring r = 0,(x,y),dp;\nideal I = x2,\n  y3;\nI;\nbfctVarAnn(I);",
        "R = QQ[x,y] -- the plane\ng = y^3\nI = ideal(x^2, g)\njumpingCoefficients I",
        "R = QQ[x,y]\ngeneralB({x^2, y^3}, 1_R)",
        "R.<x,y> = QQ[]\nI = R.ideal([x^2, y^3])",
        "ideal I = x^2; ideal J = I, y^3;",
    ] {
        assert_eq!(plain(text), "x^2; y^3", "{text}");
    }
}

#[test]
fn entries_are_kept_as_they_are() {
    assert_eq!(plain("x; 0; 3; x"), "x; 0; 3; x");
    assert_eq!(plain("(x+1)*(y+1)"), "x*y+x+y+1");
    assert_eq!(plain("ideal(x)"), "x");
    assert_eq!(plain("y = x^2, z = x^3"), "-x^2+y; -x^3+z");
    assert_eq!(plain("M = {{a,b},{c,d}}; det(M), a"), "a*d-b*c; a");
}

#[test]
fn a_written_list_reads_back() {
    for text in ["x_2; y_3", "x_1*x_2; x_3", "-x; -1/2*y; 0", "s; t"] {
        let (read, again) = (read_list(text).unwrap(), read_list(&plain(text)).unwrap());
        assert_eq!((read.entries, read.names), (again.entries, again.names), "{text}");
    }
    let variables = ["end", "x"].map(String::from);
    assert_eq!(read_list_in("end; x", Some(&variables)).unwrap().entries.len(), 2);
}

#[test]
fn a_mistake_in_a_list_is_given_its_place() {
    for (text, fault, reason) in [
        ("x^2, y/x", "x", "division by a variable"),
        ("x,,y", ",", "an entry is missing"),
        ("(x, y); z", "(x, y)", "one list is expected"),
        ("I = ideal(x,y); I^2", "I", "an ideal cannot be part"),
        ("I = ideal(x,y); J = I*z", "I", "an ideal cannot be part"),
        ("x\ny\n-z", "-", "ambiguous"),
        ("x^2; g = y", "x^2", "has no name"),
        ("((x,y),z)", "(x,y)", "a matrix or a list"),
        ("", "", "missing"),
    ] {
        let error = read_list(text).expect_err(text);
        assert!(error.reason.contains(reason), "{text}: {error}");
        assert_eq!(&text[error.span], fault, "{text}");
    }
}
