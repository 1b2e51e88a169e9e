//! Text fields with what was made of them: the formula as read, or a caret and a reason.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Document, Screen, Tone, below, indented};
use crate::notation::ParseError;

/// Draws the reason for a mistake, given the row of its caret and the caret's columns in that row.
/// It goes beside the caret if it fits there, and else below. Returns the rows taken.
pub fn draw_mistake(
    screen: &mut Screen,
    area: Rect,
    caret: Range<u16>,
    mistake: &ParseError,
) -> u16 {
    let reason = mistake.to_string();
    let width = screen.width(&reason).saturating_add(1);
    if width <= area.width.saturating_sub(caret.end) {
        screen.put(indented(area, caret.end + 1), Tone::Bad, &reason);
        return 1;
    }
    if width <= caret.start {
        screen.put(indented(area, caret.start - width), Tone::Bad, &reason);
        return 1;
    }
    1 + draw_remarks(screen, below(area, 1), &Document::of(screen.theme, Tone::Bad, &reason))
}

/// Draws as much of a document as fits, and returns the rows taken.
pub fn draw_remarks(screen: &mut Screen, area: Rect, remarks: &Document) -> u16 {
    remarks.draw(screen, area);
    remarks.height(area.width).min(area.height)
}

/// The parser's notes on what it had to guess.
pub fn remarks(screen: &Screen, notes: &[String]) -> Document {
    let mut document = Document::new(screen.theme);
    for note in notes {
        document.label(Tone::Marked, "Note:").words(Tone::Plain, note);
    }
    document
}
