//! What keys and clicks do, with the real engine behind them.

use std::sync::Arc;
use std::time::Duration;

use super::{Bench, ENDLESS, recorded};
use crate::algebra::{Monomial, Operator, rational};
use crate::bfunction::BFunction;
use crate::notation::{read_point, read_polynomial};
use crate::tui::app::App;
use crate::tui::examples::GALLERY;
use crate::tui::keys::Key::{Alt, Ctrl, Down, End, Enter, Esc, Left, Right, Tab, Up};
use crate::tui::message::Request;
use crate::tui::runs::Errand;
use crate::tui::tour;
use crate::tui::update::Input;

const BEAT: Duration = Duration::from_millis(470);

#[test]
fn n_climbs_to_seven_before_the_answer_shows() {
    let mut bench = Bench::new();
    bench.write("x^2*(y+1)^2*z^2\n").pass(BEAT);
    for n in 1..=7 {
        bench.hides("b(s) =").pass(BEAT).shows(&format!("▸ {n} "));
    }
    bench.shows("b(s) = (s+1)²(s+1/2)²").shows("(s+1)(s+1/2) is from other points");
    assert_eq!(bench.app.deadline(), None, "an idle workbench sleeps");
}

#[test]
fn settings_reach_the_run_and_come_back_with_it() {
    let mut bench = Bench::new();
    bench
        .write("x^2+y^3\ns")
        .press(&[Right, Down, Down, Right, Down, Down])
        .write("x=3,y=2\n")
        .press(&[End]);
    bench.shows("GB-a").shows("(s+1)(s+5/6)(s+7/6)");
    assert_eq!(bench.app.desk.runs.current().unwrap().run.order().weights(), [3, 2]);
    bench
        .write("h")
        .press(&[Up])
        .shows("GB-b, lex")
        .press(&[Down])
        .shows("GB-a, reverse lex, x=3,y=2");
    bench.press(&[Esc]).write("fa*b\n").shows("have been reset");
}

#[test]
fn a_point_that_f_lacks_keeps_the_focus() {
    let mut bench = Bench::new();
    bench.write("x^2+y^3").press(&[Tab]).write("Y=1\n").shows("did you mean y");
    assert!(bench.app.desk.runs.entries.is_empty());
    bench.press(&[Ctrl('u')]).write("x=1,y=-1\n").press(&[End]).shows("b(s) = (s+1) ");
}

#[test]
fn the_other_reading_is_one_key_away() {
    Bench::new().write("x2+y3").shows("= x² + y³").press(&[Ctrl('x')]).shows("= x₂ + y₃");
}

#[test]
fn the_lattice_method_gives_the_milnor_number_or_says_why_not() {
    let mut bench = Bench::new();
    bench
        .write("x^3+y^4")
        .press(&[Esc])
        .write("s")
        .press(&[Up, Right, Right, Enter])
        .shows("Milnor number 6");
    bench.write("fx^2*y\n").shows("not isolated");
}

#[test]
fn the_comparison_runs_five_ways() {
    Bench::new().write("x^2+y^3\nc").shows("The 5 answers agree");
}

#[test]
fn stopping_ends_the_workers_and_keeps_the_earlier_runs() {
    let mut bench = Bench::new().holding(recorded());
    bench.app.run_text(ENDLESS, "");
    bench.app.desk.now += Duration::from_secs(5);
    while !bench.app.desk.runs.current().unwrap().is_pursuing(Errand::QuickAnswer) {
        bench.tick();
    }
    bench
        .shows("running beside")
        .press(&[Ctrl('c')])
        .press(&[Left])
        .shows("it was stopped at your");
    assert_eq!(bench.app.desk.runs.entries.len(), 3);
}

#[test]
fn a_disagreement_is_loud_and_withholds_the_answer() {
    let mut session = recorded();
    let run = Arc::make_mut(&mut session.runs[1]);
    Arc::make_mut(run.answer.as_mut().unwrap()).b = BFunction::from_roots([(rational(-1), 1)]);
    let mut bench = Bench::new().holding(session);
    bench
        .write("c")
        .shows("Two methods disagree")
        .press(&[Enter, Esc])
        .shows("ERROR")
        .hides("b(s) =");
}

#[test]
fn one_key_runs_the_loop_on_a_shorter_f() {
    let mut bench = Bench::new();
    bench.write("(x-1)^2*(1+y)").press(&[Tab]).write("x=1\n").shows("l runs the loop on x²,");
    bench.shows("unit factor").write("l").shows("unit factor").hides("runs the loop on");
    bench.press(&[End]).shows("b(s) = (s+1)(s+1/2) ");
    let run = &bench.app.desk.runs.entries[1].run;
    assert_eq!((&*run.typed, &run.point[..]), ("x^2", &[rational(0)][..]));
}

#[test]
fn operators_are_applied_copied_and_divided() {
    let mut bench = Bench::new().holding(recorded());
    bench.write("2a").shows("A1·f^s = 0").write("/P\n").shows("P·f^(s+1) = u·b(s)·f^s");
    bench.press(&[Esc]).write("/NF(s)\nyY");
    let copies = ["1/2*z*dz", r"\frac{1}{2} z \partial_{z}"].map(|text| Request::Copy(text.into()));
    assert_eq!(bench.app.desk.requests, copies);
    bench
        .write("/")
        .press(&[Ctrl('u')])
        .write("A1\nd")
        .press(&[End])
        .shows("Mora's division")
        .shows("R is 0");
}

#[test]
fn an_operator_of_100000_terms_can_be_read_to_its_end() {
    let mut session = recorded();
    let term =
        |i: u32| (Monomial::from_exponents([i / 1000, i % 1000, 0, 0, 0, 0, 0]), rational(1));
    Arc::make_mut(&mut Arc::make_mut(&mut session.runs[1]).annihilator)[0] =
        Operator::from_terms(3, (0..100_000).map(term));
    let mut bench = Bench::new().holding(session);
    bench.write("2").shows("100000").press(&[Enter, End]).shows("x⁹⁹y⁹⁹⁹");
    bench.app.operators.search.set("x^77*y^777");
    bench.settle().hides("x⁷⁷y⁷⁷⁷").write("n").shows("x⁷⁷y⁷⁷⁷");
    assert_eq!(bench.write("y").shows("Not copied").app.desk.requests, []);
}

#[test]
fn a_b_function_of_40000_roots_is_cut_for_the_screen_and_too_large_to_copy() {
    let home = tempfile::tempdir().unwrap();
    let mut session = recorded();
    let roots = (1..=40_000).map(|k| (rational(-k) / rational(40_000), 1));
    let run = Arc::make_mut(&mut session.runs[1]);
    Arc::make_mut(run.answer.as_mut().unwrap()).b = BFunction::from_roots(roots);
    run.global = None;
    let mut bench = Bench::at_home(home.path()).holding(session);
    bench.shows("degree 40000").press(&[Tab, End]).shows("35000 more factors").shows("●●●");
    bench.write("y").shows("too large for a terminal's clipboard").hides("was sent");
    assert_eq!(bench.app.desk.requests, []);
    let kept = std::fs::read_to_string(home.path().join("copied.txt")).unwrap();
    assert!(kept.starts_with("(s+1/40000)*") && kept.matches('(').count() == 40_000);
}

#[test]
fn the_mouse_selects() {
    let mut bench = Bench::new().holding(recorded());
    bench.click("✗ no").shows("Cut at N = 1").click("Settings").click("GB-b ›").shows("GB-a, lex");
    bench.click("Examples").click("A2").click("Enter run").shows("x³ + y² + z²");
}

#[test]
fn a_paste_is_one_f_whatever_it_holds() {
    let mut bench = Bench::new().holding(recorded());
    bench.app.update(Input::Paste("x^2\r\n+ y^3\n".into()));
    bench.settle().shows("= x² + y³");
    assert_eq!(bench.app.desk.runs.entries.len(), 2);
}

#[test]
fn esc_and_the_next_key_may_arrive_as_one() {
    Bench::new().press(&[Alt('s')]).shows("▸Settings");
}

#[test]
fn the_tour_runs_by_itself_yields_and_leaves_no_unsaved_work() {
    let mut bench = Bench::new();
    bench.press(&[Ctrl('t')]).shows("Tour 1/").pass(Duration::from_secs(20)).shows("Tour 2/");
    bench.press(&[Right]).pass(Duration::from_secs(600)).shows("Tour 3/");
    for scene in 4..=tour::GUIDED.len() {
        bench.press(&[Right]).shows(&format!("Tour {scene}/")).hides("working…").hides("✗ No");
    }
    bench.press(&[Esc]).hides("Tour").write("q");
    assert_eq!(bench.app.desk.requests, [Request::Quit]);
}

#[test]
fn every_example_reads_without_a_guess() {
    for example in GALLERY.iter().flat_map(|group| &group.examples) {
        let read = read_polynomial(&example.f).unwrap();
        assert_eq!(read.notes, [""; 0], "{}", example.name);
        read_point(&example.at, &read.polynomial, &read.names).unwrap();
    }
}

#[test]
fn the_gallery_holds_the_papers_whole_table() {
    let rows = include_str!("../../../tests/data/bfunctions.tsv")
        .lines()
        .filter(|row| row.starts_with("paper"));
    for f in rows.map(|row| row.split('\t').nth(2).unwrap()) {
        assert!(GALLERY.iter().flat_map(|group| &group.examples).any(|one| one.f == f), "{f}");
    }
}

#[test]
fn the_manual_has_every_key_and_no_action_needs_a_function_key() {
    let manual = include_str!("../../../docs/workbench.md");
    for binding in App::all_keys().into_iter().flat_map(|section| section.legends) {
        let (_, name) = binding.alternatives(false).next().unwrap();
        assert!(manual.contains(&format!("`{name}`")) && name != "F1", "{name}: {}", binding.help);
    }
}
