//! Snapshots of whole screens. `INSTA_UPDATE=always cargo test screens` renews them.

use std::sync::Arc;
use std::time::Duration;

use insta::assert_snapshot;
use ratatui::layout::Size;

use super::{Bench, recorded};
use crate::tui::keys::Key::{End, Esc, Home, PageDown, Right, Up};
use crate::tui::widgets::Theme;

/// At the end of the paper's example, as if it had just been computed.
fn worked_example(bench: Bench) -> Bench {
    let mut session = recorded();
    session.runs.iter_mut().for_each(|run| Arc::make_mut(run).checked = true);
    session.playback.run = 1;
    bench.holding(session)
}

fn cusp() -> Bench {
    let mut bench = worked_example(Bench::new());
    bench.write("h").press(&[Up, Esc]);
    bench
}

#[test]
fn first_screen() {
    assert_snapshot!(Bench::new().settle().screen());
}

#[test]
fn a_mistake_and_an_ambiguity() {
    assert_snapshot!("mistake", Bench::new().write("x^2+sin(y)").screen());
    assert_snapshot!("ambiguity", Bench::new().write("x2+y3").screen());
}

#[test]
fn the_loop() {
    let mut bench = worked_example(Bench::new());
    assert_snapshot!("result", bench.screen());
    bench.press(&[Home]).write("  ").press(&[Right; 6]);
    assert_snapshot!("mid_loop", bench.screen());
    assert_snapshot!("mid_loop_scrolled", bench.press(&[PageDown]).screen());
}

#[test]
fn in_ascii() {
    assert_snapshot!(worked_example(Bench::with(Theme::ASCII, None)).screen());
}

#[test]
fn with_room() {
    let mut bench = cusp();
    bench.size = Size::new(140, 40);
    assert_snapshot!("140_by_40", bench.screen());
    bench.size = Size::new(200, 60);
    assert_snapshot!("200_by_60", bench.screen());
}

#[test]
fn the_tabs_of_the_band() {
    for (key, name) in [("s", "settings"), ("g", "graphs"), ("t", "strata"), ("h", "runs")] {
        assert_snapshot!(name, cusp().write(key).screen());
    }
}

#[test]
fn comparison() {
    let mut bench = cusp();
    let entry = bench.write("c").app.desk.runs.current_mut().unwrap();
    for trial in &mut entry.comparison.as_mut().unwrap().0 {
        let mut timing = trial.timing();
        timing.finished.iter_mut().for_each(|(_, elapsed)| *elapsed = Duration::from_millis(3));
        timing.effort.iter_mut().for_each(|effort| effort.elapsed = Duration::from_millis(1));
        timing.end.iter_mut().for_each(|(elapsed, _)| *elapsed = Duration::from_millis(12));
    }
    assert_snapshot!(bench.screen());
}

#[test]
fn what_enter_opens() {
    let mut bench = worked_example(Bench::new());
    assert_snapshot!("opened_row", bench.write("\n").screen());
    assert_snapshot!("gb_b", bench.press(&[Esc]).write("b").press(&[PageDown, Right]).screen());
    assert_snapshot!("gb_both", bench.write("B").press(&[End]).screen());
}

#[test]
fn operators() {
    assert_snapshot!(worked_example(Bench::new()).write("2jjjja").screen());
}

#[test]
fn the_papers_divisions() {
    let mut bench = Bench::new();
    assert_snapshot!("series_division", bench.press(&[Esc]).write("3s").press(&[End]).screen());
    assert_snapshot!("operator_division", bench.write("d").press(&[Right]).screen());
}

#[test]
fn examples() {
    assert_snapshot!(Bench::new().press(&[Esc]).write("4/trifol").screen());
}

#[test]
fn help() {
    assert_snapshot!(Bench::new().write("?").screen());
}
