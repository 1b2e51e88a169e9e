//! Every command with its key, searchable. It is made from the components' own tables of keys.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::component::{Binding, Component, Keymap, Offer, Reacting, Section};
use super::desk::Desk;
use super::keys::Key::{Down, Enter, Esc, PageDown, PageUp, Up};
use super::keys::{Legend, Way};
use super::message::{Command, Message};
use super::places::View;
use super::widgets::{
    Editor, List, Row, Screen, Scroll, Theme, Tone, Typing, below, count, top_edge,
};

const KEYS: Keymap<Palette> = Keymap {
    title: "Commands",
    bindings: &[
        Binding::<Palette>::pair(&[Up, Down], "Choose a command", |palette, _, way| {
            palette.move_by(way, 1)
        })
        .hint("choose"),
        Binding::<Palette>::new(&[Enter], "Carry it out", |palette, desk| {
            if let Some(item) = palette.matches().get(palette.chosen()) {
                desk.send(Message::Command(item.command));
            }
        })
        .hint("do it"),
        Binding::pair(&[PageUp, PageDown], "Move by a page", |palette, _, way| {
            palette.move_by(way, palette.scroll.page())
        }),
        Binding::new(&[Esc], "Close", |_, desk| desk.send(Message::Close)).hint("close"),
    ],
};

pub struct Palette {
    items: Vec<Item>,
    search: Editor,
    /// With the search that it counts within.
    selected: (usize, String),
    scroll: Scroll,
}

struct Item {
    command: Command,
    key: String,
    words: String,
}

/// The words for one key of a set.
fn words(legend: &Legend, place: usize) -> String {
    let parts: Vec<_> = legend.help.split(", ").collect();
    match legend.set_size {
        1 => legend.help.into(),
        2 if parts.len() == 2 => {
            let mut letters = parts[place].chars();
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
        }
        size if size == View::ALL.len() => format!("{}: {:?}", legend.help, View::ALL[place]),
        2 => format!("{} ({})", legend.help, ["back", "forward"][place]),
        _ => format!("{} ({})", legend.help, place + 1),
    }
}

impl Palette {
    pub fn new(theme: Theme, sections: &[Section]) -> Self {
        let mut items = Vec::new();
        for Section { title, legends } in sections {
            for legend in legends {
                items.extend(legend.keys.iter().take(legend.set_size).enumerate().map(
                    |(place, key)| Item {
                        command: Command { title, help: legend.help, place },
                        key: key.name(theme.ascii),
                        words: words(legend, place),
                    },
                ));
            }
        }
        Self {
            items,
            search: Editor::default(),
            selected: Default::default(),
            scroll: Scroll::default(),
        }
    }

    /// Those in which every word of the search occurs; first those that have them in their own words.
    fn matches(&self) -> Vec<&Item> {
        let plain = |text: &str| Theme::ASCII.spell(text).to_lowercase();
        let search = plain(self.search.text());
        let holds = |text: &str| search.split_whitespace().all(|word| plain(text).contains(word));
        let is_found =
            |item: &&Item| holds(&[&item.key, &item.words, item.command.title].join(" "));
        let mut found: Vec<_> = self.items.iter().filter(is_found).collect();
        found.sort_by_key(|item| !holds(&item.words));
        found
    }

    fn chosen(&self) -> usize {
        if self.selected.1 == self.search.text() { self.selected.0 } else { 0 }
    }

    fn select(&mut self, index: usize) {
        self.selected = (index, self.search.text().to_owned());
    }

    fn move_by(&mut self, way: Way, distance: usize) {
        self.select(way.moved(self.chosen(), distance, self.matches().len()));
    }

    pub fn draw(&self, screen: &mut Screen, body: Rect) {
        let (area, found) = (body.centered_horizontally(Length(120)), self.matches());
        screen.freeze();
        screen.clear(area);
        let inside = screen.pane(area, KEYS.title, true);
        screen.put_right(
            top_edge(area),
            Tone::Faint,
            &format!(" {} ", count(found.len(), "command")),
        );
        let field = screen.put(inside, Tone::Accent, ": ");
        self.search.draw(screen, field, true, "search", None);
        let list = List {
            columns: &[("key", Length(9)), ("command", Fill(5)), ("where", Fill(2))],
            count: found.len(),
            selected: Some(self.chosen()).filter(|_| !found.is_empty()),
            scroll: &self.scroll,
            select: Self::on_select(|palette, _, index| palette.select(index)),
        };
        list.draw(screen, below(inside, 1), |index| {
            let Item { command, key, words } = found[index];
            Row::Cells(vec![
                (Tone::Accent, key.clone()),
                (Tone::Plain, words.clone()),
                (Tone::Faint, command.title.into()),
            ])
        });
        if found.is_empty() {
            screen.put(below(inside, 2), Tone::Plain, "No command has all of these words.");
        }
        screen.react(body, Self::on_wheel(|palette, _, way| palette.move_by(way, 1)));
    }
}

impl Component for Palette {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn typing(&self) -> Option<Typing> {
        Some(Typing::Sentence)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.search)
    }
}
