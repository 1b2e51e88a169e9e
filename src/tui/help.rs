//! The help page, made from the components' own tables of keys.

use ratatui::layout::{Constraint, Rect};

use super::component::{Binding, Component, Keymap, Offer, Reacting, Section};
use super::desk::Desk;
use super::keys::Key::{Char, Down, End, Enter, Esc, F1, Home, PageDown, PageUp, Up};
use super::message::Message;
use super::widgets::{Document, EDITING_KEYS, Screen, Scroll, Theme, Tone};

const KEY_COLUMN: usize = 21;

const KEYS: Keymap<Help> = Keymap {
    title: "Help",
    bindings: &[
        Binding::<Help>::pair(&[Up, Down, Char('k'), Char('j')], "Scroll", |help, _, way| {
            help.scroll.by_lines(way, 1);
        })
        .hint("scroll"),
        Binding::<Help>::pair(
            &[PageUp, PageDown, Char('b'), Char(' ')],
            "Turn the page",
            |help, _, way| {
                help.scroll.by_page(way);
            },
        )
        .hint("page"),
        Binding::pair(&[Home, End], "Top, bottom", |help, _, way| {
            help.scroll.all_the_way(way);
        }),
        Binding::new(&[Esc, Char('?'), Char('q'), F1, Enter], "Close", |_, desk| {
            desk.send(Message::Close)
        })
        .hint("close"),
    ],
};

pub struct Help {
    page: Document,
    scroll: Scroll,
}

fn add_line(page: &mut Document, theme: Theme, names: impl Iterator<Item = String>, help: &str) {
    let names = names.collect::<Vec<_>>().join("  ");
    page.label(Tone::Accent, &format!(" {:KEY_COLUMN$}", theme.spell(&names)))
        .words(Tone::Plain, help);
}

impl Help {
    pub fn new(theme: Theme, sections: &[Section]) -> Self {
        let mut page = Document::of(
            theme,
            Tone::Plain,
            "The keys for where you are come first. In a text field, letters and digits are typed: \
         Esc leaves it. The mouse selects and scrolls; hold Shift to select text.",
        );
        for section in sections {
            page.line().say(Tone::Strong, section.title);
            for legend in &section.legends {
                let names = legend.alternatives(theme.ascii).map(|(_, name)| name);
                add_line(&mut page, theme, names, legend.help);
            }
        }
        page.line().say(Tone::Strong, "In a text field");
        for (keys, _, help) in EDITING_KEYS {
            add_line(&mut page, theme, keys.iter().map(|key| key.name(theme.ascii)), help);
        }
        Self { page, scroll: Scroll::default() }
    }

    pub fn draw(&self, screen: &mut Screen, body: Rect) {
        let area = body.centered_horizontally(Constraint::Length(100));
        screen.freeze();
        screen.clear(area);
        let inside = screen.pane(area, KEYS.title, true);
        self.page.all().draw_scrolled(screen, inside, &self.scroll);
        screen.react(body, Self::on_wheel(|help, _, way| help.scroll.by_wheel(way)));
    }
}

impl Component for Help {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }
}
