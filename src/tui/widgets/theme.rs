//! What text means, and how that looks on this terminal.

use ratatui::style::{Color, Style};

/// The role of a piece of text. Whatever a tone says is also said by a word or a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Faint,
    Strong,
    /// Titles, keys and the focused frame.
    Accent,
    Good,
    Bad,
    /// A leading term, a new term, or a root from elsewhere.
    Marked,
    /// The selected row, or what a search found.
    Selected,
}

/// What the terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub ascii: bool,
    pub colour: bool,
}

impl Theme {
    /// Follows the locale, `TERM` and `NO_COLOR`; `variable` reads the environment.
    pub fn detect(force_ascii: bool, variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let utf8 = locale.to_ascii_lowercase().replace('-', "").contains("utf8");
        let monochrome = set("TERM").is_some_and(|term| term.starts_with("vt"));
        Self { ascii: force_ascii || !utf8, colour: set("NO_COLOR").is_none() && !monochrome }
    }

    /// The background is never set, and only the four basic colours that read on both light and
    /// dark backgrounds are used.
    pub fn style(self, tone: Tone) -> Style {
        let plain = Style::reset();
        let (style, colour) = match tone {
            Tone::Plain => return plain,
            Tone::Faint => return plain.dim(),
            Tone::Strong => return plain.bold(),
            Tone::Selected => return plain.reversed(),
            Tone::Accent => (plain.bold(), Color::Cyan),
            Tone::Good => (plain.bold(), Color::Green),
            Tone::Bad => (plain.bold(), Color::Red),
            Tone::Marked => (plain.bold(), Color::Magenta),
        };
        if self.colour { style.fg(colour) } else { style }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detect(environment: &[(&str, &str)]) -> Theme {
        let variable = |name: &str| environment.iter().find(|pair| pair.0 == name);
        Theme::detect(false, |name| variable(name).map(|pair| pair.1.to_owned()))
    }

    #[test]
    fn the_strongest_locale_variable_decides() {
        assert!(detect(&[]).ascii);
        assert!(!detect(&[("LANG", "en_GB.UTF-8")]).ascii);
        assert!(!detect(&[("LC_ALL", ""), ("LC_CTYPE", "C.utf8"), ("LANG", "C")]).ascii);
        assert!(detect(&[("LC_ALL", "ja_JP.eucJP"), ("LANG", "en_GB.UTF-8")]).ascii);
    }

    #[test]
    fn an_empty_no_color_does_not_count() {
        assert!(detect(&[("NO_COLOR", "")]).colour);
        assert!(!detect(&[("NO_COLOR", "1")]).colour);
    }
}
