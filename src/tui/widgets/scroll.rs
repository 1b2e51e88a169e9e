//! The place reached in something too long for its pane.

use std::cell::Cell;
use std::ops::Range;

use ratatui::layout::Rect;

use super::{Screen, Tone};
use crate::tui::keys::Way;

/// Only drawing finds out how much fits, so it notes that here for the next key. Drawing changes
/// nothing else.
#[derive(Default)]
pub struct Scroll {
    top: Cell<usize>,
    area: Cell<Rect>,
    count: Cell<usize>,
}

impl Scroll {
    pub fn by_lines(&mut self, way: Way, lines: usize) {
        self.to(way.moved(self.top.get(), lines, usize::MAX));
    }

    pub fn by_page(&mut self, way: Way) {
        self.by_lines(way, self.page());
    }

    pub fn by_wheel(&mut self, way: Way) {
        self.by_lines(way, 3);
    }

    pub fn all_the_way(&mut self, way: Way) {
        self.by_lines(way, usize::MAX);
    }

    pub fn to(&mut self, line: usize) {
        self.top.set(line);
    }

    pub fn top(&self) -> usize {
        self.top.get()
    }

    /// Whether lines follow those last drawn.
    pub fn has_more(&self) -> bool {
        self.top.get().saturating_add(self.area.get().height.into()) < self.count.get()
    }

    /// "line 5 of 80", unless all the lines were drawn.
    pub fn position(&self) -> Option<String> {
        let is_partial = self.top() > 0 || self.has_more();
        is_partial.then(|| format!("line {} of {}", self.top() + 1, self.count.get()))
    }

    /// The lines that a page key moves by.
    pub fn page(&self) -> usize {
        usize::from(self.area.get().height).saturating_sub(1).max(1)
    }

    /// The width at the last drawing.
    pub fn width(&self) -> usize {
        self.area.get().width.into()
    }

    /// Which of `count` lines show in `area`, moved as little as keeps `wanted` among them.
    pub fn window(&self, area: Rect, count: usize, wanted: Option<usize>) -> Range<usize> {
        let height = usize::from(area.height);
        let top = match wanted {
            Some(line) => self.top.get().min(line).max((line + 1).saturating_sub(height)),
            None => self.top.get(),
        };
        let top = top.min(count.saturating_sub(height));
        self.top.set(top);
        self.area.set(area);
        self.count.set(count);
        top..count.min(top + height)
    }
}

/// Shows on the frame right of `area` that there is more than `shown`, and where one is.
pub fn draw_bar(screen: &mut Screen, area: Rect, shown: &Range<usize>, count: usize) {
    if shown.len() >= count || area.is_empty() {
        return;
    }
    let (margin, last) = (Rect { x: area.right() + 1, width: 1, ..area }, area.height - 1);
    if area.height > 2 {
        let place = shown.start * usize::from(last - 2) / (count - shown.len());
        screen.dot(margin, 0, 1 + place as u16, Tone::Faint, '█');
    }
    if shown.start > 0 {
        screen.dot(margin, 0, 0, Tone::Accent, '↑');
    }
    if shown.end < count {
        screen.dot(margin, 0, last, Tone::Accent, '↓');
    }
}
