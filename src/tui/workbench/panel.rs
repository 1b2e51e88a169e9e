//! What the framed panes of the Workbench view have in common.

use ratatui::layout::Rect;

use crate::tui::component::{Binding, Component, Keymap};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Down, End, Home, PageDown, PageUp, Up};
use crate::tui::widgets::{Screen, Scroll};

pub trait Panel: Component {
    fn draw(&self, desk: &Desk, screen: &mut Screen, place: Place);
}

/// Where the layout has put a pane. Its frame is drawn already.
#[derive(Clone, Copy)]
pub struct Place {
    pub frame: Rect,
    pub inside: Rect,
    pub focused: bool,
}

/// A pane with a text that can be longer than it.
pub trait Scrolling: Sized + 'static {
    fn scroll(&mut self) -> &mut Scroll;

    const PAGE: Binding<Self> = Binding::pair(
        &[PageUp, PageDown, Char('K'), Char('J')],
        "Scroll by a page",
        |pane, _, way| {
            pane.scroll().by_page(way);
        },
    );

    const READING_KEYS: Keymap<Self> = Keymap {
        title: "Workbench: result, comparison and strata",
        bindings: &[
            Binding::<Self>::pair(&[Up, Down, Char('k'), Char('j')], "Scroll", |pane, _, way| {
                pane.scroll().by_lines(way, 1);
            })
            .hint("scroll"),
            Self::PAGE,
            Binding::pair(&[Home, End], "Top, bottom", |pane, _, way| {
                pane.scroll().all_the_way(way)
            }),
        ],
    };
}
