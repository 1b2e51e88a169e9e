//! What makes a long sitting bearable: seeing what runs, finding commands and runs, and room.

use std::time::Duration;

use ratatui::layout::Size;

use super::{Bench, ENDLESS};
use crate::tui::keys::Key::{Char, Ctrl, End, Enter, Esc, Home, Right, Up};
use crate::tui::sessions::load_preferences;
use crate::tui::update::Input;

#[test]
fn work_that_is_out_of_sight_is_on_show_and_its_stop_gives_the_reason() {
    let mut bench = Bench::new();
    bench.app.run_text(ENDLESS, "");
    while bench.app.desk.runs.entries.is_empty() {
        bench.tick();
    }
    [Char('c'), Char('4')].into_iter().for_each(|key| bench.app.update(Input::Key(key)));
    bench.app.desk.now += Duration::from_secs(60);
    bench.shows("Timing tuned GB-a").shows("Ctrl-C stops");
    bench.press(&[Ctrl('c')]).shows("Stopped at your request: b(s)").hides("Ctrl-C stops");
}

#[test]
fn the_palette_finds_a_command_of_another_view_and_carries_it_out() {
    let mut bench = Bench::new();
    bench.press(&[Esc]).write(":example mora").shows("1 command").shows("Divide");
    bench.press(&[Enter]).shows("Mora's division of P");
    bench.write(":view work\n").shows("Polynomial");
}

#[test]
fn the_help_gives_each_key_one_meaning() {
    for keys in ["", "s", "h", "2", "3d", "4", "b", "e"] {
        let mut bench = Bench::new();
        bench.size = Size::new(100, 120);
        let screen = bench.write("x^2+y^3\n").write(keys).write("?").screen();
        let lines = screen.lines().filter_map(|line| line.strip_prefix("┃  "));
        let columns: Vec<String> = lines.map(|line| line.chars().take(21).collect()).collect();
        let mut named: Vec<_> =
            columns.iter().flat_map(|column| column.split_whitespace()).collect();
        named.sort_unstable();
        assert!(named.len() > 10 && named.windows(2).all(|pair| pair[0] != pair[1]), "{screen}");
    }
}

#[test]
fn runs_are_searched_and_sorted_and_show_b_before_their_loop_has_played() {
    let mut bench = Bench::new();
    bench.write("x^3+y^4\nfx*y\nfx^2+y^3\nh").shows("(s+1)(s+5/6)(s+7/6)");
    bench
        .write("RR")
        .shows("by degree")
        .press(&[Home])
        .shows("▸ x*y")
        .press(&[End])
        .shows("▸ x^3+y^4");
    bench.write("/7/6").shows("▸ x^3+y^4").hides("x*y ").write(" y^3").shows("▸ x^2+y^3");
}

#[test]
fn the_method_is_remembered() {
    let home = tempfile::tempdir().unwrap();
    let mut bench = Bench::at_home(home.path());
    bench.press(&[Esc]).write("s").press(&[Up, Right]).app.shut_down();
    let mut later = Bench::at_home(home.path());
    load_preferences(&mut later.app);
    later.shows("Oaku's method");
}

#[test]
fn a_larger_window_keeps_the_facts_and_the_milnor_number_needs_no_other_method() {
    let mut bench = Bench::new();
    bench.write("x^3+y^4\n").press(&[End]);
    for (width, height) in [(80, 24), (100, 30), (120, 34), (140, 40), (200, 60)] {
        bench.size = Size::new(width, height);
        bench.shows("Milnor number 6").shows("complex l").shows("by Nakayama's").shows("unit u =");
    }
}
