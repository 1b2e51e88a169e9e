//! The picture of what the roots mean.

use super::Bench;
use crate::tui::keys::Key::{End, Home, Left, Right};

/// With a window so wide that no sentence is broken.
fn picture_of(f: &str) -> Bench {
    let mut bench = Bench::new();
    bench.size = (220, 50).into();
    bench.write(f).write("\nm");
    bench
}

#[test]
fn a_root_that_has_moved_is_no_jumping_number() {
    let mut bench = picture_of("x^4+y^5+x*y^4");
    bench.shows("−9/20 is a simple root").shows("threshold").shows("μ = 12, τ = 11");
    bench.press(&[Right]).shows("11/20 is not a jumping number").shows("−31/20 moved by 1");
    bench.press(&[End]).shows("−31/20 is not a root").shows("it is the root −11/20");
    bench.press(&[Home, Left]).shows("It is a root exactly where");
}

#[test]
fn a_double_root_shows_its_block() {
    picture_of("x^5+x^2*y^2+y^5").shows("−1/2 is a double root").shows("1 Jordan block of size 2");
}

#[test]
fn a_singularity_that_is_not_isolated_has_roots_and_jumps_only() {
    let mut bench = picture_of("(x^2+y^3)^2");
    bench.shows("not isolated").hides("try again").press(&[Right]).shows("1/2 is a jumping number");
    bench.press(&[Right]).shows("7/12 is not a jumping number");
}

#[test]
fn points_without_a_singularity_say_so() {
    picture_of("x+y^2").shows("none at a smooth point").shows("wherever f = 0");
    picture_of("1+x").shows("has no roots");
}

#[test]
fn the_diagonal_crosses_the_newton_polygon() {
    picture_of("x^2+y^3").write("g").shows("diagonal meets it at 6/5");
}
