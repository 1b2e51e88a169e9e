//! The user's notes on the session.

use super::panel::{Panel, Place};
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Down, PageDown, PageUp, Up};
use crate::tui::keys::Way;
use crate::tui::widgets::{Editor, Screen, Scroll, Tone, Typing};

pub const KEYS: Keymap<Notes> = Keymap {
    title: "Workbench: notes",
    bindings: &[
        Binding::pair(&[Up, Down], "A line up or down", |notes, _, way| move_by(notes, way, 1)),
        Binding::pair(&[PageUp, PageDown], "A page up or down", |notes, _, way| {
            move_by(notes, way, notes.scroll.page());
        }),
    ],
};

#[derive(Default)]
pub struct Notes {
    pub editor: Editor,
    scroll: Scroll,
}

fn move_by(notes: &mut Notes, way: Way, lines: usize) {
    (0..lines).for_each(|_| notes.editor.move_vertically(way, notes.scroll.width()));
}

impl Component for Notes {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn typing(&self) -> Option<Typing> {
        Some(Typing::Prose)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }
}

impl Panel for Notes {
    fn draw(&self, desk: &Desk, screen: &mut Screen, Place { inside: area, focused, .. }: Place) {
        if self.editor.text().is_empty() {
            let hint = if desk.is_kiosk {
                "Notes are not kept here."
            } else {
                "Notes are saved with the session."
            };
            screen.put(area, Tone::Faint, hint);
        }
        self.editor.draw_wrapped(screen, area, focused, &self.scroll);
        screen.react(
            area,
            match focused {
                true => Notes::on_wheel(|notes, _, way| move_by(notes, way, 1)),
                false => Notes::on_wheel(|notes, _, way| notes.scroll.by_wheel(way)),
            },
        );
    }
}
