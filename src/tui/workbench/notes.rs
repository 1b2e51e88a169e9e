//! The user's notes on the session.

use ratatui::layout::Rect;

use crate::tui::app::{App, Field};
use crate::tui::keys::Key::{Down, PageDown, PageUp, Up};
use crate::tui::keys::{Binding, Keymap, Way};
use crate::tui::widgets::{Editor, Hotspot, Screen, Scroll, Tone};

pub const KEYS: Keymap = Keymap {
    title: "Workbench: notes",
    bindings: &[
        Binding::pair(&[Up, Down], "A line up or down", |app, way| move_by(app, way, 1)),
        Binding::pair(&[PageUp, PageDown], "A page up or down", |app, way| {
            move_by(app, way, app.workbench.notes.scroll.page());
        }),
    ],
};

#[derive(Default)]
pub struct Notes {
    pub editor: Editor,
    scroll: Scroll,
}

fn move_by(app: &mut App, way: Way, lines: usize) {
    let notes = &mut app.workbench.notes;
    (0..lines).for_each(|_| notes.editor.move_vertically(way, notes.scroll.width()));
}

pub fn draw(app: &App, screen: &mut Screen, area: Rect) {
    let notes = &app.workbench.notes;
    if notes.editor.text().is_empty() {
        let hint = if app.is_kiosk() {
            "Notes are not kept here."
        } else {
            "Notes are saved with the session."
        };
        screen.put(area, Tone::Faint, hint);
    }
    notes.editor.draw_wrapped(screen, area, app.is_typing_in(Field::Notes), &notes.scroll);
    screen.react(
        area,
        Hotspot::Wheel(|app, way| match app.is_typing_in(Field::Notes) {
            true => move_by(app, way, 1),
            false => app.workbench.notes.scroll.by_wheel(way),
        }),
    );
}
