//! The help page, made from the components' own tables of keys.

use ratatui::layout::{Constraint, Rect};

use super::app::App;
use super::keys::Key::{Char, Down, End, Enter, Esc, F1, Home, PageDown, PageUp, Up};
use super::keys::{Binding, Keymap, Way};
use super::update::{ALWAYS, GENERAL};
use super::widgets::{Document, EDITING_KEYS, Hotspot, Screen, Scroll, Theme, Tone};
use super::{divide, examples, operators, sessions, tour, workbench};

const KEY_COLUMN: usize = 21;

pub const KEYS: Keymap = Keymap {
    title: "Help",
    bindings: &[
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Scroll", |app, way| {
            scroll(app, |scroll| scroll.by_lines(way, 1));
        })
        .hint("scroll"),
        Binding::pair(&[PageUp, PageDown, Char('b'), Char(' ')], "Turn the page", |app, way| {
            scroll(app, |scroll| scroll.by_page(way));
        })
        .hint("page"),
        Binding::pair(&[Home, End], "Top, bottom", |app, way| {
            scroll(app, |scroll| scroll.all_the_way(way));
        }),
        Binding::new(&[Esc, Char('?'), Char('q'), F1, Enter], "Close", |app| app.help = None)
            .hint("close"),
    ],
};

pub struct Help {
    page: Document,
    scroll: Scroll,
}

/// Every table of keys outside the dialogs.
pub fn all_keymaps() -> Vec<&'static Keymap> {
    let shared = [
        &examples::KEYS,
        &sessions::BROWSER_KEYS,
        &sessions::FILE_KEYS,
        &tour::KEYS,
        &GENERAL,
        &ALWAYS,
    ];
    [workbench::KEYMAPS, operators::KEYMAPS, divide::KEYMAPS, &shared].concat()
}

/// Opens the page, with the keys of the present place first.
pub fn open(app: &mut App) {
    let mut keymaps = app.keymaps();
    let mut others = all_keymaps();
    others.retain(|other| keymaps.iter().all(|keymap| keymap.title != other.title));
    keymaps.extend(others);

    let mut page = Document::of(
        app.theme,
        Tone::Plain,
        "The keys for where you are come first. In a text field, letters and digits are typed: \
         Esc leaves it. The mouse selects and scrolls; hold Shift to select text.",
    );
    for keymap in keymaps {
        page.line().say(Tone::Strong, keymap.title);
        for binding in keymap.bindings {
            let names = binding.alternatives(app.theme.ascii).map(|(_, name)| name);
            add_line(&mut page, app.theme, names, binding.help);
        }
    }
    page.line().say(Tone::Strong, "In a text field");
    for (keys, _, help) in EDITING_KEYS {
        add_line(&mut page, app.theme, keys.iter().map(|key| key.name(app.theme.ascii)), help);
    }
    app.help = Some(Help { page, scroll: Scroll::default() });
}

fn add_line(page: &mut Document, theme: Theme, names: impl Iterator<Item = String>, help: &str) {
    let names = names.collect::<Vec<_>>().join("  ");
    page.label(Tone::Accent, &format!(" {:KEY_COLUMN$}", theme.spell(&names)))
        .words(Tone::Plain, help);
}

fn scroll(app: &mut App, how: impl FnOnce(&mut Scroll)) {
    if let Some(help) = &mut app.help {
        how(&mut help.scroll);
    }
}

impl Help {
    pub fn draw(&self, screen: &mut Screen, body: Rect) {
        let area = body.centered_horizontally(Constraint::Length(100));
        screen.freeze();
        screen.clear(area);
        let inside = screen.pane(area, KEYS.title, true);
        self.page.all().draw_scrolled(screen, inside, &self.scroll);
        let wheel = |app: &mut App, way: Way| scroll(app, |scroll| scroll.by_wheel(way));
        screen.react(body, Hotspot::Wheel(wheel));
    }
}
