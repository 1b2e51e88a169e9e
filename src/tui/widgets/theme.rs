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
    pub palette: Palette,
}

/// The colours that the terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    None,
    /// The 16, whose shades the terminal chooses.
    Basic,
    /// The 256, of which the later ones are the same everywhere.
    Fixed,
}

impl Theme {
    /// What any terminal can show.
    pub const ASCII: Self = Self { ascii: true, palette: Palette::None };
    #[cfg(test)]
    pub const UNICODE: Self = Self { ascii: false, palette: Palette::Basic };

    /// Follows the locale, `TERM` and `NO_COLOR`; `variable` reads the environment.
    pub fn detect(force_ascii: bool, variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let utf8 = locale.to_ascii_lowercase().replace('-', "").contains("utf8");
        let term = set("TERM").unwrap_or_default();
        let palette = if set("NO_COLOR").is_some() || term.starts_with("vt") {
            Palette::None
        } else if term.contains("256color") {
            Palette::Fixed
        } else {
            Palette::Basic
        };
        Self { ascii: force_ascii || !utf8, palette }
    }

    /// The background is never set, so each fixed shade has a contrast of over 4 to 1 with both
    /// black and white.
    pub fn style(self, tone: Tone) -> Style {
        let plain = Style::reset();
        let (basic, shade) = match tone {
            Tone::Plain => return plain,
            Tone::Faint => return plain.dim(),
            Tone::Strong => return plain.bold(),
            Tone::Selected => return plain.reversed(),
            // Many terminals brighten bold colours, and these two then vanish on white.
            Tone::Accent => (plain.cyan(), 31),
            Tone::Good => (plain.green(), 28),
            Tone::Bad => (plain.bold().red(), 161),
            Tone::Marked => (plain.bold().magenta(), 164),
        };
        match self.palette {
            Palette::None => plain.bold(),
            Palette::Basic => basic,
            Palette::Fixed => plain.bold().fg(Color::Indexed(shade)),
        }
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
    fn the_palette_follows_term_unless_no_color_is_set_and_not_empty() {
        let wide = ("TERM", "xterm-256color");
        assert_eq!(detect(&[("TERM", "xterm")]).palette, Palette::Basic);
        assert_eq!(detect(&[wide, ("NO_COLOR", "")]).palette, Palette::Fixed);
        assert_eq!(detect(&[wide, ("NO_COLOR", "1")]).palette, Palette::None);
    }
}
