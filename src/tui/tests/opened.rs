//! Opening the loop's rows, watching the basis, and making a tour of that.

use std::time::Duration;

use ratatui::layout::Size;

use super::Bench;
use crate::session::{Transcript, decode};
use crate::tui::keys::Key::{Ctrl, Down, End, Enter, Esc, Home, PageDown, Right, Tab, Up};

fn worked_example() -> Bench {
    let mut bench = Bench::new();
    bench.write("x^2*(y+1)^2*z^2\n").press(&[End]);
    bench
}

#[test]
fn the_verdict_the_unit_and_the_factored_candidate_show_at_80_by_24() {
    let mut bench = worked_example();
    bench.shows("✓ Mora's division takes u·g to 0").shows("g = (s+1)²(s+1/2)²").shows("unit u =");
    bench.press(&[PageDown, PageDown]).shows("unit u =").press(&[Up]).shows("leaves r");
}

#[test]
fn enter_goes_down_to_mono_div_and_esc_comes_back() {
    let mut bench = worked_example();
    bench.press(&[Enter]).shows("at N = 7").shows("NF(s⁴, G, <, 7)");
    bench
        .press(&[Enter])
        .shows("approximate-division of s⁴")
        .press(&[End])
        .shows("R = −(3/8)z³∂z³");
    bench
        .press(&[Home, Down, Enter])
        .shows("K[[x]]-approximate-division")
        .press(&[Down])
        .shows("mono-div");
    bench.press(&[Esc, Esc, Down, Enter]).shows("L_{3,7}").shows("∋ (1/4, 3/2, 13/4, 3, 1)");
    bench.press(&[Esc, Down, Enter, End]).shows("Mora's division of g").shows("R is 0");
    bench.press(&[Esc, Esc]).shows("▸ 7");
}

#[test]
fn the_basis_is_built_step_by_step_and_side_by_side() {
    let mut bench = worked_example();
    bench
        .press(&[Home, Down, Enter])
        .shows("GB-b as printed")
        .shows("G1 is f, homogenised")
        .shows("h²");
    bench
        .press(&[PageDown])
        .shows("S-polynomial")
        .press(&[Tab])
        .shows("GB-a as printed")
        .shows("Écart:");
    bench.write(" ").pass(Duration::from_secs(1)).shows("step 2 of");
    bench
        .write("B")
        .press(&[End])
        .shows("GB-a as printed")
        .shows("GB-b as printed")
        .shows("Queue (0)");
    assert_eq!(bench.screen().matches("No pair is left").count(), 2);
    bench.press(&[Esc]).shows("standard basis");
}

#[test]
fn every_step_of_both_strategies_has_a_page() {
    let mut bench = Bench::new();
    bench.size = Size::new(140, 40);
    bench.write("x^2+y^3+x*y^2\nB");
    let mut pages = String::new();
    for _ in 0..150 {
        pages += &bench.press(&[Right]).screen();
    }
    for words in ["lower écart", "whose leading", "adds nothing", "joins the basis"] {
        assert!(pages.split_whitespace().collect::<Vec<_>>().join(" ").contains(words), "{words}");
    }
}

#[test]
fn marked_scenes_are_reordered_saved_and_played_as_they_were() {
    let mut bench = worked_example();
    bench.press(&[Up, Enter, Enter, Down]).write("MWhy this order?\n").press(&[Esc, Esc]);
    bench.write("b").press(&[Tab, Right, Right]).write("MMora\n").press(&[Esc]);
    bench.write("3d").press(&[Right]).write("MDividing\n").write("2ja").write("MApplied\n");
    bench.write("1Mspare\nS").press(&[End]).write("dy").press(&[Home, Down]).write("K");
    assert!(bench.app.has_unsaved_work());

    let text = Transcript::of(&bench.app.session()).unwrap().text().to_owned();
    let mut session = decode(&text).unwrap();
    assert_eq!(session.scenes.len(), 4);
    session.runs.clear();
    let mut class = Bench::new().holding(session);
    class.press(&[Ctrl('t')]).shows("Tour 1/4").shows("GB-a as printed").shows("step 3 of");
    class
        .press(&[Right])
        .shows("Why this order?")
        .shows("division of s³, N = 6")
        .shows("Order k = 3");
    class.press(&[Right]).shows("Dividing").shows("Order k = 2");
    class.press(&[Right]).shows("A2·f^s = 0");
}

#[test]
fn the_frozen_scenes_open() {
    let session = decode(include_str!("../../../tests/data/format-2-scenes.ron")).unwrap();
    assert!(session.runs[0].options.as_printed);
    let mut bench = Bench::new().holding(session);
    bench.press(&[Ctrl('t')]).shows("Tour 1/2").shows("The spaces L_{i,N}");
    bench.press(&[Right]).shows("GB-b as printed").shows("Side by side");
}
