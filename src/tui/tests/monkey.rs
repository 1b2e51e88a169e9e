//! Seeded random keys, clicks, pastes and sizes.

use std::time::Duration;

use crossterm::event::{MouseButton, MouseEventKind};
use fastrand::Rng;
use ratatui::layout::Size;

use super::{Bench, recorded};
use crate::tui::keys::Key::{self, Backspace, Char, Enter, Esc};
use crate::tui::update::Input;
use crate::tui::widgets::{EDITING_KEYS, Theme};

const PASTES: [&str; 12] = [
    "x^2+y^3",
    "x*y*(x+y)",
    "7",
    "x^3",
    "s^2+t^3",
    "x=1",
    "dx*x",
    "a*b+c*d+e*g",
    "x^900*y+y^40",
    "ｘ＾２ 日本語 e\u{301}",
    "\x1b[2J\u{202e}\n\t\0",
    "x2+y3",
];

fn random_key(bench: &Bench, random: &mut Rng) -> Key {
    let bindings = bench.app.keys_in_force().offers.into_iter().map(|offer| offer.legend);
    let bound: Vec<Key> = bindings
        .flat_map(|binding| binding.alternatives(false))
        .flat_map(|(keys, _)| keys)
        .copied()
        .collect();
    match random.u8(..20) {
        0 => EDITING_KEYS[random.usize(..EDITING_KEYS.len())].0[0],
        1 => [Backspace, Char('x'), Char('é')][random.usize(..3)],
        2 | 3 => Esc,
        4 => Enter,
        _ => bound[random.usize(..bound.len())],
    }
}

fn random_size(random: &mut Rng) -> Size {
    match random.u8(..6) {
        0 => Size::new(random.u16(..4), random.u16(..4)),
        1 | 2 => Size::new(random.u16(36..60), random.u16(10..18)),
        3 => Size::new(random.u16(116..126), random.u16(30..50)),
        _ => Size::new(random.u16(..210), random.u16(..64)),
    }
}

fn play(seed: u64) {
    let (mut random, home) = (Rng::with_seed(seed), tempfile::tempdir().unwrap());
    let mut bench = if seed.is_multiple_of(3) {
        Bench::with(Theme::ASCII, None)
    } else {
        Bench::at_home(home.path())
    };
    bench.app.desk.workers.limits.timeout = Some(Duration::from_millis(100));
    if seed.is_multiple_of(2) {
        bench = bench.holding(recorded());
    }
    for _ in 0..500 {
        match random.u8(..20) {
            0..3 => bench.size = random_size(&mut random),
            3 => bench.app.update(Input::Paste(PASTES[random.usize(..PASTES.len())].into())),
            4 | 5 => {
                let kinds = [
                    MouseEventKind::Down(MouseButton::Left),
                    MouseEventKind::ScrollUp,
                    MouseEventKind::ScrollDown,
                ];
                bench.mouse(
                    kinds[random.usize(..3)],
                    random.u16(..=bench.size.width),
                    random.u16(..=bench.size.height),
                );
            }
            6 => bench.app.desk.now += Duration::from_millis(random.u64(..3_000)),
            _ => match random_key(&bench, &mut random) {
                // A slash in a dialog would name a file outside the temporary folder.
                Char('/') if bench.app.dialog.is_some() => {}
                key => bench.app.update(Input::Key(key)),
            },
        }
        // As in a burst of input, some keys meet a state that is neither refreshed nor drawn.
        if random.u8(..4) > 0 {
            bench.tick();
            let screen = bench.screen();
            assert!(
                !screen.contains(|c: char| c.is_control() && c != '\n'),
                "seed {seed}: {screen:?}"
            );
            assert!(screen.is_ascii() || !bench.app.desk.theme.ascii, "seed {seed}:\n{screen}");
            assert!(!screen.contains("bug in bsato"), "seed {seed}:\n{screen}");
        }
    }
    bench.app.shut_down();
}

/// `BSATO_SEEDS=500 cargo test monkey` plays for longer.
#[test]
fn nothing_panics_and_only_fit_text_is_drawn() {
    let seeds = std::env::var("BSATO_SEEDS").map_or(18, |seeds| seeds.parse().unwrap());
    (0..seeds).for_each(play);
}

#[test]
fn every_view_can_be_drawn_at_every_small_size() {
    for keys in [
        "1", "s", "g", "c", "t", "h", "n", "z", "2", "3d", "4", "5", "?", "hd", "a", "b", "B",
        "\n", "\n\n", ":", "MS\nS",
    ] {
        let mut session = recorded();
        session.playback.run = 0;
        let mut bench = Bench::new().holding(session);
        bench.write(keys);
        for (width, height) in [0, 1, 39, 40, 41, 47, 73, 79]
            .into_iter()
            .flat_map(|width| (0..24).map(move |height| (width, height)))
        {
            bench.size = Size::new(width, height);
            assert_eq!(bench.screen().lines().count(), usize::from(height));
        }
    }
}
