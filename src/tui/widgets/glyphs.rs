//! Text made fit for the terminal: free of control characters, and in ASCII where it must be.

use std::borrow::Cow;

use unicode_normalization::char::decompose_compatible;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::Theme;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

impl Theme {
    /// `text` as it may be shown.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            return text.into();
        }
        let text = crate::notation::visible(text);
        if self.ascii { to_ascii(&text).into() } else { text.into() }
    }

    /// `text` as it may be shown in `width` cells, with an ellipsis if it had to be cut.
    pub fn fit(self, text: &str, width: usize) -> String {
        // No more than this can show, however long the text is.
        let enough = text.char_indices().nth(4 * width + 4).map_or(text.len(), |(end, _)| end);
        let spelled = self.spell(&text[..enough]);
        if enough == text.len() && spelled.width() <= width {
            return spelled.into_owned();
        }
        let ellipsis = self.spell("…");
        match width.checked_sub(ellipsis.width()) {
            Some(room) => format!("{}{ellipsis}", split_at_width(&spelled, room).0),
            None => split_at_width(&spelled, width).0.to_owned(),
        }
    }
}

/// The longest start of `text` that fits in `width` cells, and the rest.
pub fn split_at_width(text: &str, width: usize) -> (&str, &str) {
    let mut used = 0;
    let overflowing = text.grapheme_indices(true).find(|(_, grapheme)| {
        used += grapheme.width();
        used > width
    });
    text.split_at(overflowing.map_or(text.len(), |(index, _)| index))
}

fn to_ascii(text: &str) -> String {
    let (mut out, mut raised) = (String::new(), false);
    for c in text.chars() {
        let was_raised = std::mem::replace(&mut raised, SUPERSCRIPTS.contains(c));
        if raised && !was_raised {
            out.push('^');
        }
        match c {
            '…' | '⋯' => out.push_str("..."),
            '≠' => out.push_str("!="),
            '≥' => out.push_str(">="),
            '≤' => out.push_str("<="),
            '→' => out.push_str("->"),
            '∈' => out.push_str("in"),
            '∉' => out.push_str("not in"),
            '∩' => out.push_str("meet"),
            '∞' => out.push_str("inf"),
            '†' => out.push_str("(new)"),
            '∋' => out.push_str("has"),
            'ξ' => out.push_str("xi"),
            'Σ' => out.push_str("sum"),
            'τ' => out.push_str("tau"),
            'μ' => out.push_str("mu"),
            '\u{302}' => out.push_str("-hat"),
            _ => decompose_compatible(c, |part| match part {
                '\u{300}'..='\u{36f}' => {}
                _ => out.push(ascii_cell(part)),
            }),
        }
    }
    out
}

/// The nearest ASCII character that fills the same one cell.
pub fn ascii_cell(c: char) -> char {
    match c {
        ' '..='~' => c,
        '─' | '−' | '–' | '—' => '-',
        '━' => '=',
        '│' | '┃' | '┊' | '•' => '|',
        '╭' | '╮' | '╰' | '╯' | '┏' | '┓' | '┗' | '┛' | '┼' | '┬' | '┴' | '└' | '✓' => {
            '+'
        }
        '█' | '■' => '#',
        '░' => ':',
        '·' | '●' | '\u{2801}'..='\u{28ff}' => '*',
        '∙' => '.',
        '▁' => '_',
        '○' => 'o',
        '✗' | '×' => 'x',
        '▸' | '›' | '»' => '>',
        '‹' | '«' => '<',
        '↑' => '^',
        '↓' => 'v',
        '∂' => 'd',
        '′' | '’' | '‘' => '\'',
        '“' | '”' => '"',
        _ => '?',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_and_names_stay_readable_in_ascii() {
        assert_eq!(Theme::ASCII.spell("x¹²·∂x − g₁ ≠ 0"), "x^12*dx - g1 != 0");
        assert_eq!(
            Theme::ASCII.spell("Briançon–Maisonobe, écart, D̂"),
            "Briancon-Maisonobe, ecart, D-hat"
        );
    }

    #[test]
    fn fitted_text_never_overflows() {
        for theme in [Theme::ASCII, Theme::UNICODE] {
            for width in 0..16 {
                assert!(theme.fit("ｘ＾２ + y³ ≠ \x1b[0m", width).width() <= width);
            }
        }
    }
}
