use crate::notation::*;

fn point(text: &str) -> Result<String, String> {
    let f = read_polynomial("x^1000+y^3").unwrap();
    let point = read_point(text, &f.polynomial, &f.names).map_err(|error| error.to_string())?;
    Ok(write_point(&point, &f.names))
}

#[test]
fn points_are_read_in_every_usual_form() {
    for typed in [
        "x=1,y=-1/2",
        " y = −0.5 ; x = 1 ",
        "x=1 y=-1/2",
        "(1, -1/2)",
        r"$(x, y) = (1, -\frac{1}{2})$",
        "{x -> 1, y -> -1/2}",
        "{x => 1, y => -1/2}",
        "ｘ＝１，ｙ＝－１／２",
    ] {
        assert_eq!(point(typed).as_deref(), Ok("x=1,y=-1/2"), "{typed}");
    }
    for typed in ["", "origin", "0", "x=0", "(0,0)"] {
        assert_eq!(point(typed).as_deref(), Ok("origin"), "{typed}");
    }
}

#[test]
fn a_doubtful_point_is_refused() {
    for (typed, cause) in [
        ("X=1", "did you mean x?"),
        ("z=1", "the variables are x, y"),
        ("x=1,x=2", "twice"),
        ("x=0,5", "decimals"),
        ("1,2,3", "2 numbers"),
        ("1,,2", "missing"),
        ("x=y", "rational number"),
        ("x=1/0", "division by zero"),
        ("x=", "missing"),
        ("x=1/10^30", "limit"),
    ] {
        assert!(
            point(typed).is_err_and(|error| error.contains(cause)),
            "{typed}: {:?}",
            point(typed)
        );
    }
}

#[test]
fn variables_weights_and_rankings_are_read() {
    assert_eq!(read_variables(r"(x_1, \alpha y)").unwrap(), ["x1", "alpha", "y"]);
    assert!(read_variables("x,x").is_err() && read_variables("x,2y").is_err());
    let names = Names::new(read_variables("x,y").unwrap());
    assert_eq!(read_weights("y=2", &names).unwrap(), [1, 2]);
    assert_eq!(read_weights("3,2", &names).unwrap(), [3, 2]);
    assert!(read_weights("x=0", &names).is_err() && read_weights("x=3/2", &names).is_err());
    let ranking = |text| read_ranking(text, &names).map(|ranking| write_ranking(&ranking, &names));
    assert_eq!(ranking("y > x > ∂y > dx > s").unwrap(), "y,x,dy,dx,s");
    assert_eq!(ranking("dy").unwrap(), "dy,s,dx,x,y");
    assert!(ranking("dz").is_err() && ranking("s,s").is_err());
}

#[test]
fn the_limit_on_terms_holds_for_f_moved_to_the_point() {
    let is_refused = |f: &str, point: &str| {
        let f = read_polynomial(f).unwrap();
        read_point(point, &f.polynomial, &f.names).is_err_and(|error| {
            error.reason == "this passes the limit of 100000 terms once f is moved to the point"
        })
    };
    assert!(is_refused("x^5000*y^5000*z^5000-1", "1,1,1"));
    assert!(is_refused("(x+y)^500", "1,1") && is_refused("x^999*y^99+z", "1,1,0"));
    assert!(!is_refused("x^5000*y^5000*z^5000-1", "x=1") && !is_refused("x^999*y^99", "1,1"));
    // Terms that share their lower powers count them once.
    assert!(!is_refused("(x+y+z)^40", "1,1,1"));
}
