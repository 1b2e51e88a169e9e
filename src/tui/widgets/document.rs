//! Prose and formulas that wrap to any width.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::passage::{Paragraph, Piece};
use super::{Passage, Screen, Theme, Tone};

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

    pub fn theme(&self) -> Theme {
        self.theme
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

    /// Adds one word that may be broken between its parts.
    pub fn formula(&mut self, tone: Tone, parts: impl IntoIterator<Item = String>) -> &mut Self {
        parts
            .into_iter()
            .enumerate()
            .fold(self, |document, (place, part)| document.push(tone, &part, place > 0))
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

    pub fn all(&self) -> Passage<'_> {
        Passage(&self.paragraphs)
    }

    pub fn height(&self, width: u16) -> u16 {
        self.all().height(width)
    }

    pub fn draw(&self, screen: &mut Screen, area: Rect) {
        self.all().draw(screen, area);
    }
}
