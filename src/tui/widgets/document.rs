//! Prose and formulas that wrap to any width.
//!
//! A document is a list of measured pieces, so wrapping it is one pass of additions. That is fast
//! enough to repeat in every frame for an operator of 100,000 terms.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::glyphs::split_at_width;
use super::scroll::draw_bar;
use super::{Screen, Scroll, Theme, Tone, indented, row};
use crate::tui::job::Derived;

/// A word or a term. It is broken only if it is longer than a whole line.
struct Piece {
    text: Box<str>,
    width: usize,
    tone: Tone,
    /// Whether it follows the last piece without a space.
    joined: bool,
}

#[derive(Default)]
struct Paragraph {
    pieces: Vec<Piece>,
    /// The indent of the lines after the first.
    hang: usize,
    /// Whether it is a row of a table, and is cut instead of wrapped.
    rigid: bool,
}

pub struct Document {
    theme: Theme,
    paragraphs: Vec<Paragraph>,
}

impl Document {
    pub fn new(theme: Theme) -> Self {
        Self { theme, paragraphs: Vec::new() }
    }

    /// A document of one paragraph.
    pub fn of(theme: Theme, tone: Tone, text: &str) -> Self {
        let mut document = Self::new(theme);
        document.say(tone, text);
        document
    }

    /// Begins a paragraph. One left empty is a blank line.
    pub fn line(&mut self) -> &mut Self {
        self.paragraphs.push(Paragraph::default());
        self
    }

    /// Begins a paragraph for each line of `text`.
    pub fn say(&mut self, tone: Tone, text: &str) -> &mut Self {
        text.lines().fold(self, |document, line| document.line().words(tone, line))
    }

    /// Begins a paragraph with a label, under whose end the later lines hang.
    pub fn label(&mut self, tone: Tone, text: &str) -> &mut Self {
        let paragraph = self.line().piece(tone, text).paragraph();
        paragraph.hang = paragraph.pieces[0].width + 1;
        self
    }

    /// Begins a paragraph that is cut at the edge instead of wrapped.
    pub fn rigid(&mut self, tone: Tone, text: &str) -> &mut Self {
        self.line().piece(tone, text).paragraph().rigid = true;
        self
    }

    pub fn words(&mut self, tone: Tone, text: &str) -> &mut Self {
        text.split_whitespace().fold(self, |document, word| document.piece(tone, word))
    }

    /// Adds text that stays on one line, after a space.
    pub fn piece(&mut self, tone: Tone, text: &str) -> &mut Self {
        self.push(tone, text, false)
    }

    /// Adds text that stays on one line, with no space before it.
    pub fn join(&mut self, tone: Tone, text: &str) -> &mut Self {
        self.push(tone, text, true)
    }

    /// Adds a table, its first column set left and the others right. The first row is the head.
    pub fn table(&mut self, rows: &[Vec<String>]) -> &mut Self {
        let theme = self.theme;
        let width = |cell: &String| theme.spell(cell).width();
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column| rows.iter().filter_map(|row| row.get(column)).map(width).max();
        let widths: Vec<usize> = (0..columns).filter_map(widest).collect();
        for (index, row) in rows.iter().enumerate() {
            let mut text = String::new();
            for (column, cell) in row.iter().enumerate() {
                let padding = " ".repeat(widths[column] - width(cell));
                text.extend(if column == 0 {
                    [cell, "", &padding]
                } else {
                    ["  ", &padding, cell]
                });
            }
            self.rigid(if index == 0 { Tone::Strong } else { Tone::Plain }, text.trim_end());
        }
        self
    }

    fn push(&mut self, tone: Tone, text: &str, joined: bool) -> &mut Self {
        let text: Box<str> = self.theme.spell(text).into();
        self.paragraph().pieces.push(Piece { width: text.width(), text, tone, joined });
        self
    }

    fn paragraph(&mut self) -> &mut Paragraph {
        if self.paragraphs.is_empty() {
            self.line();
        }
        let last = self.paragraphs.len() - 1;
        &mut self.paragraphs[last]
    }

    /// Calls `place` with the line and column of each piece, and returns the number of lines.
    fn flow(&self, width: usize, mut place: impl FnMut(usize, usize, Tone, &str)) -> usize {
        let (width, mut line) = (width.max(4), 0);
        for paragraph in &self.paragraphs {
            let hang = if paragraph.hang > width / 3 { 2 } else { paragraph.hang };
            let mut column = 0;
            for (index, piece) in paragraph.pieces.iter().enumerate() {
                column += usize::from(index > 0 && !piece.joined);
                let mut text = &*piece.text;
                if column + piece.width > width && !paragraph.rigid {
                    if index > 0 && (hang + piece.width <= width || column >= width) {
                        (line, column) = (line + 1, hang);
                    }
                    while let (start, rest) = split_at_width(text, width - column)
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

    pub fn height(&self, width: u16) -> u16 {
        self.flow(width.into(), |_, _, _, _| {}).try_into().unwrap_or(u16::MAX)
    }

    /// The lines on which text in this tone stands, in order.
    pub fn lines_with(&self, wanted: Tone, width: usize) -> Vec<usize> {
        let mut lines = Vec::new();
        self.flow(width, |line, _, tone, _| lines.extend((tone == wanted).then_some(line)));
        lines
    }

    /// Draws the start of the document, and an ellipsis if there is more.
    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        if self.draw_from(screen, area, 0) > area.height.into() {
            screen.put_right(row(area, area.height.saturating_sub(1)), Tone::Plain, " …");
        }
    }

    pub fn draw_scrolled(&self, screen: &mut Screen, area: Rect, scroll: &Scroll) {
        let count = self.flow(area.width.into(), |_, _, _, _| {});
        let shown = scroll.window(area, count, None);
        self.draw_from(screen, area, shown.start);
        draw_bar(screen, area, &shown, count);
    }

    fn draw_from(&self, screen: &mut Screen, area: Rect, top: usize) -> usize {
        let shown = top..top + usize::from(area.height);
        self.flow(area.width.into(), |line, column, tone, text| {
            if shown.contains(&line) && column < area.width.into() {
                screen.put(indented(row(area, (line - top) as u16), column as u16), tone, text);
            }
        })
    }
}

impl Screen {
    /// Draws a document that is written in the background, or says why it is not there.
    pub fn derived<K: PartialEq, T: Send + 'static>(
        &mut self,
        area: Rect,
        derived: &Derived<K, T>,
        scroll: &Scroll,
        document: impl FnOnce(&T) -> &Document,
    ) {
        match derived.outcome() {
            Some(Ok(value)) => document(value).draw_scrolled(self, area, scroll),
            Some(Err(error)) => {
                Document::of(self.theme, Tone::Bad, &format!("✗ {error}")).draw(self, area)
            }
            None if derived.is_working() => _ = self.put(area, Tone::Faint, "working…"),
            None => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_nothing_and_stays_inside() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let word = |random: &mut fastrand::Rng| {
                let letter = ["x", "∂", "ｘ"][random.usize(..3)];
                letter.repeat(random.usize(1..40))
            };
            let words: Vec<String> = (0..20).map(|_| word(&mut random)).collect();
            let mut document = Document::new(Theme { ascii: false, colour: false });
            document.label(Tone::Plain, &words[0]).words(Tone::Plain, &words[1..].join(" "));
            let (width, mut placed) = (random.usize(4..50), String::new());
            document.flow(width, |_, column, _, text| {
                assert!(column + text.width() <= width);
                placed.push_str(text);
            });
            assert_eq!(placed, words.concat());
        }
    }
}
