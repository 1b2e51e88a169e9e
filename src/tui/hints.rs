//! The keys in force, and the hints that name them.

use ratatui::layout::Rect;

use super::component::Offer;
use super::keys::Key;
use super::widgets::{Hotspot, Screen, Theme, Tone, Typing};

pub struct InForce {
    /// The one that is asked first comes first.
    pub offers: Vec<Offer>,
    /// The field that has the cursor, which gets its keys before any of them.
    pub typing: Option<Typing>,
}

impl InForce {
    /// What `key` would do now, with its place in its set, unless it would go to the field.
    pub fn offer_for(&self, key: Key) -> Option<(&Offer, usize)> {
        if self.typing.is_some_and(|typing| typing.takes(key)) {
            return None;
        }
        let mut working = self.offers.iter().filter(|offer| offer.works);
        working.find_map(|offer| Some((offer, offer.legend.place_of(key)?)))
    }

    /// The hints of the tables whose titles pass the test.
    pub fn hints(&self, theme: Theme, is_wanted: impl Fn(&str) -> bool) -> Vec<Hint> {
        let hint = |offer: &Offer| {
            let text = offer.legend.hint?;
            let reaches =
                |&key| self.offer_for(key).is_some_and(|(found, _)| std::ptr::eq(found, offer));
            let mut alternatives = offer.legend.alternatives(theme.ascii);
            let (keys, name) = alternatives.find(|(keys, _)| keys.iter().all(reaches))?;
            Some(Hint { key: *keys.last()?, name, text })
        };
        self.offers.iter().filter(|offer| is_wanted(offer.title)).filter_map(hint).collect()
    }
}

/// A key that works now, with its name and a word on what it does.
pub struct Hint {
    key: Key,
    name: String,
    text: &'static str,
}

impl Hint {
    pub fn width(&self, screen: &Screen) -> u16 {
        screen.width(&self.name) + screen.width(self.text) + 3
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) -> Rect {
        let pieces = [(Tone::Accent, &*self.name), (Tone::Plain, " "), (Tone::Plain, self.text)];
        let rest = screen.button(area, &pieces, Hotspot::Key(self.key));
        screen.put(rest, Tone::Plain, "  ")
    }
}
