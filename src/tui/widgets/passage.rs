//! Wrapping and drawing the paragraphs of a document.
//!
//! Their pieces are measured already, so wrapping is one pass of additions. That is fast enough to
//! repeat in every frame for an operator of 100,000 terms.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::glyphs::split_at_width;
use super::scroll::draw_bar;
use super::{Screen, Scroll, Tone, indented, row};

/// A word or a term. It is broken only if it is longer than a whole line.
pub(super) struct Piece {
    pub text: Box<str>,
    pub width: usize,
    pub tone: Tone,
    /// Whether it follows the last piece without a space.
    pub joined: bool,
}

#[derive(Default)]
pub(super) struct Paragraph {
    pub pieces: Vec<Piece>,
    /// The indent of the lines after the first.
    pub hang: usize,
    /// Whether it is a row of a table, and is cut instead of wrapped.
    pub rigid: bool,
}

/// Some or all of a [`Document`](super::Document).
#[derive(Clone, Copy)]
pub struct Passage<'a>(pub(super) &'a [Paragraph]);

impl Passage<'_> {
    /// Calls `place` with the line and column of each piece, and returns the number of lines.
    fn flow(self, width: usize, mut place: impl FnMut(usize, usize, Tone, &str)) -> usize {
        let (width, mut line) = (width.max(4), 0);
        for paragraph in self.0 {
            let hang = if paragraph.hang > width / 3 { 2 } else { paragraph.hang };
            let mut column = 0;
            for (index, piece) in paragraph.pieces.iter().enumerate() {
                column += usize::from(index > 0 && !piece.joined);
                let mut text = &*piece.text;
                if column + piece.width > width && !paragraph.rigid {
                    if index > 0 && (hang + piece.width <= width || column >= width) {
                        (line, column) = (line + 1, hang);
                    }
                    let is_too_long = column + piece.width > width;
                    while is_too_long
                        && let (start, rest) = split_at_width(text, width - column)
                        && !rest.is_empty()
                        && (!start.is_empty() || column > hang)
                    {
                        place(line, column, piece.tone, start);
                        (line, column, text) = (line + 1, hang, rest);
                    }
                }
                place(line, column, piece.tone, text);
                column += if text.len() == piece.text.len() { piece.width } else { text.width() };
            }
            line += 1;
        }
        line
    }

    pub fn height(self, width: u16) -> u16 {
        self.flow(width.into(), |_, _, _, _| {}).try_into().unwrap_or(u16::MAX)
    }

    /// The lines on which text in this tone stands, in order.
    pub fn lines_with(self, wanted: Tone, width: usize) -> Vec<usize> {
        let mut lines = Vec::new();
        self.flow(width, |line, _, tone, _| lines.extend((tone == wanted).then_some(line)));
        lines
    }

    /// Draws the start of the passage, and an ellipsis if there is more.
    pub fn draw(self, screen: &mut Screen, area: Rect) {
        if self.draw_from(screen, area, 0) > area.height.into() {
            screen.put_right(row(area, area.height.saturating_sub(1)), Tone::Plain, " …");
        }
    }

    pub fn draw_scrolled(self, screen: &mut Screen, area: Rect, scroll: &Scroll) {
        let count = self.flow(area.width.into(), |_, _, _, _| {});
        let shown = scroll.window(area, count, None);
        self.draw_from(screen, area, shown.start);
        draw_bar(screen, area, &shown, count);
    }

    fn draw_from(self, screen: &mut Screen, area: Rect, top: usize) -> usize {
        let shown = top..top + usize::from(area.height);
        self.flow(area.width.into(), |line, column, tone, text| {
            if shown.contains(&line) && column < area.width.into() {
                screen.put(indented(row(area, (line - top) as u16), column as u16), tone, text);
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::widgets::{Document, Theme};

    #[test]
    fn wrapping_loses_nothing_and_stays_inside() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let word = |random: &mut fastrand::Rng| {
                let letter = ["x", "∂", "ｘ"][random.usize(..3)];
                letter.repeat(random.usize(1..40))
            };
            let words: Vec<String> = (0..20).map(|_| word(&mut random)).collect();
            let mut document = Document::new(Theme::UNICODE);
            document.label(Tone::Plain, &words[0]).words(Tone::Plain, &words[1..].join(" "));
            let (width, mut placed) = (random.usize(4..50), String::new());
            document.all().flow(width, |_, column, _, text| {
                assert!(column + text.width() <= width);
                placed.push_str(text);
            });
            assert_eq!(placed, words.concat());
        }
    }
}
