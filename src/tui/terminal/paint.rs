//! Sends the difference between two frames to the terminal.
//!
//! ratatui's crossterm backend is not used for this. It writes resets even when nothing changed,
//! and spells the 16 basic colours as 256-colour codes, which a 16-colour terminal misreads.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

const ATTRIBUTES: [(Modifier, &str); 4] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
];
const COLOURS: [(Color, &str); 4] =
    [(Color::Red, ";31"), (Color::Green, ";32"), (Color::Magenta, ";35"), (Color::Cyan, ";36")];

/// What the terminal shows. The default knows nothing, and paints the next frame whole.
#[derive(Default)]
pub struct Painter {
    shown: Option<Buffer>,
    cursor: Option<Position>,
}

impl Painter {
    /// The bytes that turn the last frame into this one: none if they are alike.
    pub fn paint(&mut self, frame: &Buffer, cursor: Option<Position>) -> String {
        let mut out = String::new();
        let shown =
            self.shown.take().filter(|shown| shown.area == frame.area).unwrap_or_else(|| {
                out.push_str("\x1b[2J");
                Buffer::empty(frame.area)
            });
        let plain = (Color::Reset, Modifier::empty());
        let (mut pen, mut next) = (plain, None);
        for (x, y, cell) in shown.diff_iter(frame) {
            if next != Some(Position { x, y }) {
                move_to(&mut out, Position { x, y });
            }
            if pen != (cell.fg, cell.modifier) {
                pen = (cell.fg, cell.modifier);
                set_pen(&mut out, cell);
            }
            out.push_str(cell.symbol());
            // Terminals differ on the width of wide characters, so the place is set anew after one.
            next = (cell.symbol().width() == 1).then(|| Position { x: x + 1, y });
        }
        if pen != plain {
            out.push_str("\x1b[m");
        }
        if !out.is_empty() || cursor != self.cursor {
            out.insert_str(0, "\x1b[?25l");
            if let Some(cursor) = cursor {
                move_to(&mut out, cursor);
                out.push_str("\x1b[?25h");
            }
        }
        (self.shown, self.cursor) = (Some(frame.clone()), cursor);
        out
    }
}

fn move_to(out: &mut String, to: Position) {
    let _ = write!(out, "\x1b[{};{}H", to.y + 1, to.x + 1);
}

fn set_pen(out: &mut String, cell: &Cell) {
    out.push_str("\x1b[0");
    out.extend(
        ATTRIBUTES.iter().filter(|(on, _)| cell.modifier.contains(*on)).map(|&(_, code)| code),
    );
    out.extend(COLOURS.iter().filter(|(colour, _)| cell.fg == *colour).map(|&(_, code)| code));
    if let Color::Indexed(shade) = cell.fg {
        let _ = write!(out, ";38;5;{shade}");
    }
    out.push('m');
}
