//! A list in the field of f.

use super::Bench;
use crate::question::about_list::ABOUT_LIST;
use crate::session::{self, Transcript};
use crate::tui::keys::Key::{Ctrl, Down, End, Enter, Esc, Right};

#[test]
fn every_meaning_of_a_list_can_be_computed_and_is_kept() {
    let mut bench = Bench::new();
    bench.write("ideal(x^2, y)").shows("= (x², y)").shows("2 polynomials in x, y");
    bench.press(&[Enter]).shows("As an ideal").press(&[Enter]).shows("unshifted");
    for _ in 1..ABOUT_LIST.len() {
        bench.press(&[Right]).press(&[Enter]).hides("No answer");
    }
    let saved = session::decode(Transcript::of(&bench.app.session()).unwrap().text()).unwrap();
    assert_eq!(saved.findings.known.len(), ABOUT_LIST.len());
    bench.press(&[Esc]).shows("ideal(x^2, y)");
}

#[test]
fn the_loop_of_an_ideal_is_watched_on_its_hypersurface() {
    let mut bench = Bench::new();
    bench.app.run_text("(x-1)^2; y", "x=1");
    bench.settle().shows("at x=1").write("l").press(&[End]);
    bench.shows("ideal: b(s)/(s+1) = (s+3/2)(s+2)").hides("Note:");
    bench.write("p,t1=1\n").press(&[End]).hides("ideal:");
}

#[test]
fn a_mistake_in_an_entry_and_the_zero_ideal_are_refused() {
    Bench::new().write("x^2, y/x").shows("division by a variable");
    Bench::new().write("0, 0\n\n").shows("zero ideal");
}

#[test]
fn the_zero_set_of_a_pair_is_drawn_with_its_isolated_point() {
    let mut bench = Bench::new();
    bench.write("z; x^4+y^4+2*z*x^2*y^2\n").press(&[Down, Down, Down, Enter]);
    bench.shows("2 generators").shows("(-2, -3/2)").shows("● isolated point");
    bench.press(&[Right, Right, Enter]).shows("ideal, global:").hides("isolated point");
}

#[test]
fn an_answer_about_a_list_is_a_scene_of_its_own() {
    let mut bench = Bench::new();
    bench.write("x^2+y^3; y\nM").shows("no answer yet");
    bench.press(&[Down, Down, Down, Enter]).write("Ma cusp and a line\n").shows("Scene 1 is kept");
    let saved = session::decode(Transcript::of(&bench.app.session()).unwrap().text()).unwrap();
    assert!(saved.scenes[0].run.is_none());
    bench.press(&[Ctrl('t')]).shows("a cusp and a line").shows("(6s₁+2s₂+5)");
}

#[test]
fn behind_an_algebraic_point_the_fields_are_those_of_the_run_on_show() {
    let mut bench = Bench::new();
    bench.write("(x^2-2)^2-y^3\npx=sqrt(2)\n").shows("conjugate points");
    bench.press(&[Esc]).shows("at the origin").hides("sqrt");
}
