//! Rows in columns, one of them selected.

use ratatui::layout::{Constraint, Layout, Rect};

use super::scroll::draw_bar;
use super::{Hotspot, Reaction, Screen, Scroll, Tone, below, indented, row};

/// A row: its cells, or a heading that spans the columns.
pub enum Row {
    Cells(Vec<(Tone, String)>),
    Heading(String),
}

pub struct List<'a> {
    /// The head and the width of each column. If all the heads are empty, none is drawn.
    pub columns: &'a [(&'a str, Constraint)],
    pub count: usize,
    pub selected: Option<usize>,
    pub scroll: &'a Scroll,
    /// Gets the index of a row that is clicked.
    pub select: Reaction,
}

impl List<'_> {
    /// Asks `row_at` for the visible rows only.
    pub fn draw(&self, screen: &mut Screen, mut area: Rect, row_at: impl Fn(usize) -> Row) {
        let layout = Layout::horizontal(self.columns.iter().map(|&(_, width)| width)).spacing(1);
        let places = layout.split(indented(area, 2));
        let cells = |line: Rect| places.iter().map(move |place| place.intersection(line));
        if self.columns.iter().any(|(head, _)| !head.is_empty()) {
            for (place, (head, _)) in cells(row(area, 0)).zip(self.columns) {
                screen.put(place, Tone::Faint, head);
            }
            area = below(area, 1);
        }
        // The row above the selected one may be its heading, so that is brought into view first.
        self.scroll.window(area, self.count, self.selected.map(|index| index.saturating_sub(1)));
        let shown = self.scroll.window(area, self.count, self.selected);
        for (y, index) in (0..).zip(shown.clone()) {
            let line = row(area, y);
            match row_at(index) {
                Row::Heading(text) => _ = screen.put(line, Tone::Accent, &text),
                Row::Cells(texts) => {
                    let selected = self.selected == Some(index);
                    if selected {
                        screen.put(line, Tone::Selected, "▸");
                        screen.buffer.set_style(line, screen.theme.style(Tone::Selected));
                    }
                    for (place, (tone, text)) in cells(line).zip(texts) {
                        screen.put(place, if selected { Tone::Selected } else { tone }, &text);
                    }
                    screen.react(line, Hotspot::Click(self.select.clone(), index));
                }
            }
        }
        draw_bar(screen, area, &shown, self.count);
    }
}
