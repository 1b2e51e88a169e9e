//! One frame: its cells, its cursor, and the places that answer to the mouse.

use std::any::Any;
use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect, Size};
use ratatui::widgets::canvas::{Canvas, Points};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::glyphs::ascii_cell;
use super::{Theme, Tone};
use crate::tui::keys::Key;

/// What a component wants done. The widgets only carry it.
pub type Reaction = Rc<dyn Any>;

/// What the mouse does in some place.
#[derive(Clone)]
pub enum Hotspot {
    /// A click sets this off, with the number.
    Click(Reaction, usize),
    /// A click is as good as this key.
    Key(Key),
    /// A click puts the cursor of the field in use on this character.
    Cursor(usize),
    Wheel(Reaction),
}

pub struct Screen {
    pub buffer: Buffer,
    pub cursor: Option<Position>,
    /// Outermost first.
    pub hotspots: Vec<(Rect, Hotspot)>,
    pub theme: Theme,
}

impl Screen {
    pub fn new(size: Size, theme: Theme) -> Self {
        let buffer = Buffer::empty(Rect::from((Position::ORIGIN, size)));
        Self { buffer, cursor: None, hotspots: Vec::new(), theme }
    }

    /// Writes on the first row of `area`, cutting with an ellipsis. Returns the rest of that row.
    pub fn put(&mut self, area: Rect, tone: Tone, text: &str) -> Rect {
        let area = row(area, 0).intersection(self.buffer.area);
        if area.is_empty() {
            return area;
        }
        let text = self.theme.fit(text, area.width.into());
        let (end, _) = self.buffer.set_stringn(
            area.x,
            area.y,
            text,
            area.width.into(),
            self.theme.style(tone),
        );
        Rect { x: end, width: area.right() - end, ..area }
    }

    /// Writes one piece after another on the first row of `area`.
    pub fn put_all(&mut self, area: Rect, pieces: &[(Tone, &str)]) -> Rect {
        pieces.iter().fold(area, |rest, (tone, text)| self.put(rest, *tone, text))
    }

    /// Writes at the right end of the first row of `area`. Returns what is left of it.
    pub fn put_right(&mut self, area: Rect, tone: Tone, text: &str) -> Rect {
        let left = area.width.saturating_sub(self.width(text));
        self.put(Rect { x: area.x + left, width: area.width - left, ..area }, tone, text);
        Rect { width: left, ..area }
    }

    /// Writes pieces that answer to a click.
    pub fn button(&mut self, area: Rect, pieces: &[(Tone, &str)], hotspot: Hotspot) -> Rect {
        let rest = self.put_all(area, pieces);
        self.react(
            Rect { width: area.width - rest.width.min(area.width), ..row(area, 0) },
            hotspot,
        );
        rest
    }

    /// Sets the one cell at `x`, `y`, counted from the corner of `area`, if it is inside.
    pub fn dot(&mut self, area: Rect, x: u16, y: u16, tone: Tone, symbol: char) {
        if x < area.width
            && y < area.height
            && let Some(cell) = self.buffer.cell_mut((area.x + x, area.y + y))
        {
            cell.set_char(symbol).set_style(self.theme.style(tone));
        }
    }

    /// Sets Braille dots. `area` is the unit square, with its origin at the lower left.
    pub fn plot(&mut self, area: Rect, tone: Tone, points: impl IntoIterator<Item = [f64; 2]>) {
        let coords: Vec<(f64, f64)> = points.into_iter().map(Into::into).collect();
        let mut dots = Buffer::empty(area);
        Canvas::default()
            .x_bounds([0.0, 1.0])
            .y_bounds([0.0, 1.0])
            .paint(|context| context.draw(&Points { coords: &coords, ..Points::default() }))
            .render(area, &mut dots);
        for place in area.positions() {
            let is_dotted = |c: &char| ('\u{2801}'..='\u{28ff}').contains(c);
            if let Some(symbol) = dots[place].symbol().chars().find(is_dotted) {
                self.dot(area, place.x - area.x, place.y - area.y, tone, symbol);
            }
        }
    }

    /// The cells that `text` takes on this terminal.
    pub fn width(&self, text: &str) -> u16 {
        self.theme.spell(text).width().try_into().unwrap_or(u16::MAX)
    }

    /// Draws a frame, heavy if it has the focus. Returns its inside, less a margin at each side.
    pub fn pane(&mut self, area: Rect, title: &str, focused: bool) -> Rect {
        let (border, line, heading) = match focused {
            true => (BorderType::Thick, Tone::Accent, Tone::Accent),
            false => (BorderType::Rounded, Tone::Faint, Tone::Strong),
        };
        let block = Block::bordered().border_type(border).border_style(self.theme.style(line));
        block.render(area, &mut self.buffer);
        if !title.is_empty() {
            self.put(top_edge(area), heading, &format!(" {title} "));
        }
        area.inner(Margin::new(2, 1))
    }

    /// A line down the middle of `area`.
    pub fn divider(&mut self, area: Rect) {
        (0..area.height).for_each(|y| self.dot(area, area.width / 2, y, Tone::Faint, '│'));
    }

    /// Blanks `area`, for something that lies over the rest.
    pub fn clear(&mut self, area: Rect) {
        Clear.render(area, &mut self.buffer);
        self.cursor = self.cursor.filter(|&cursor| !area.contains(cursor));
    }

    /// Leaves all that was drawn so far deaf to the mouse, and without the cursor.
    pub fn freeze(&mut self) {
        self.hotspots.clear();
        self.cursor = None;
    }

    pub fn react(&mut self, area: Rect, hotspot: Hotspot) {
        self.hotspots.push((area, hotspot));
    }

    /// Respells frames, plots and whatever else is not ASCII, where the terminal needs that.
    pub fn finish(&mut self) {
        if self.theme.ascii {
            for cell in self.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                cell.set_char(cell.symbol().chars().next().map_or(' ', ascii_cell));
            }
        }
    }
}

/// One row of `area`; empty past its end.
pub fn row(area: Rect, index: u16) -> Rect {
    let rest = below(area, index);
    Rect { height: rest.height.min(1), ..rest }
}

/// `area` without its first rows.
pub fn below(area: Rect, rows: u16) -> Rect {
    let rows = rows.min(area.height);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// `area` without its first columns.
pub fn indented(area: Rect, columns: u16) -> Rect {
    let columns = columns.min(area.width);
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// The top of a pane's frame, between the corners.
pub fn top_edge(pane: Rect) -> Rect {
    row(pane, 0).inner(Margin::new(1, 0))
}

/// The bottom of a pane's frame, between the corners.
pub fn bottom_edge(pane: Rect) -> Rect {
    row(pane, pane.height.saturating_sub(1)).inner(Margin::new(1, 0))
}
