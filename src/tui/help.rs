//! The help page, made from the components' own tables of keys.

use ratatui::layout::{Constraint, Rect};

use super::component::{Binding, Component, Keymap, Offer, Reacting};
use super::desk::Desk;
use super::hints::InForce;
use super::keys::Key::{self, Char, Down, End, Enter, Esc, F1, Home, PageDown, PageUp, Up};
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
        Binding::new(&[Char(':')], "Search all commands", |_, desk| {
            desk.send(Message::OpenPalette)
        })
        .hint("all commands"),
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
    /// Each key is listed once, with what it does here and now.
    pub fn new(theme: Theme, in_force: &InForce) -> Self {
        let mut page = Document::of(theme, Tone::Plain, "The keys for where you are.");
        page.piece(Tone::Accent, ":").words(Tone::Plain, "searches the commands of every place.");
        let editing = EDITING_KEYS.iter().filter(|_| in_force.typing.is_some());
        if in_force.typing.is_some() {
            page.words(
                Tone::Plain,
                "In this text field letters and digits are typed; after Esc they are commands.",
            );
        }
        page.words(Tone::Plain, "The mouse selects and scrolls; hold Shift to select text.");

        let mut listed: Vec<Key> = editing.clone().flat_map(|(keys, ..)| *keys).copied().collect();
        let mut title = "";
        for offer in in_force.offers.iter().filter(|offer| offer.works) {
            let is_new =
                |(keys, _): &(&[Key], String)| keys.iter().all(|key| !listed.contains(key));
            let (keys, names): (Vec<_>, Vec<_>) =
                offer.legend.alternatives(theme.ascii).filter(is_new).unzip();
            if names.is_empty() {
                continue;
            }
            listed.extend(keys.concat());
            if std::mem::replace(&mut title, offer.title) != offer.title {
                page.line().say(Tone::Strong, title);
            }
            add_line(&mut page, theme, names.into_iter(), offer.legend.help);
        }
        if in_force.typing.is_some() {
            page.line().say(Tone::Strong, "In a text field");
        }
        for (keys, _, help) in editing {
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
