//! A document that is written in the background.

use ratatui::layout::Rect;

use super::{Document, Passage, Screen, Scroll, Tone};
use crate::tui::background::Derived;

impl Screen {
    /// Draws a document that is written in the background, or says why it is not there.
    pub fn derived<K: PartialEq, T: Send + 'static>(
        &mut self,
        area: Rect,
        derived: &Derived<K, T>,
        scroll: &Scroll,
        passage: impl FnOnce(&T) -> Passage,
    ) {
        match derived.outcome() {
            Some(Ok(value)) => passage(value).draw_scrolled(self, area, scroll),
            Some(Err(error)) => {
                Document::of(self.theme, Tone::Bad, &format!("✗ {error}")).draw(self, area);
            }
            None if derived.is_working() => _ = self.put(area, Tone::Faint, "working…"),
            None => {}
        }
    }
}
