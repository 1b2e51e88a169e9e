//! The polynomials entered so far, for ↑ and ↓.

use crate::tui::keys::Way;
use crate::tui::widgets::Editor;

const MOST_LINES: usize = 200;
/// A longer text is kept by its run, and would only swell the preferences file.
const LONGEST_LINE: usize = 10_000;

#[derive(Default)]
pub struct History {
    /// Oldest first.
    pub lines: Vec<String>,
    /// The line being shown, and what was in the editor before browsing began.
    browsing: Option<(usize, String)>,
}

impl History {
    pub fn push(&mut self, line: &str) {
        self.browsing = None;
        if line.len() <= LONGEST_LINE {
            self.lines.retain(|old| old != line);
            self.lines.push(line.to_owned());
            self.lines.drain(..self.lines.len().saturating_sub(MOST_LINES));
        }
    }

    pub fn recall(&mut self, way: Way, editor: &mut Editor) {
        let is_shown = |(place, _): &(usize, String)| {
            self.lines.get(*place).is_some_and(|line| line == editor.text())
        };
        let (from, draft) = self.browsing.take().filter(is_shown).unwrap_or_else(|| {
            // The editor still holds the last line after a run, and ↑ should not seem to do nothing.
            let repeats = self.lines.last().is_some_and(|last| last == editor.text());
            (self.lines.len() - usize::from(repeats), editor.text().to_owned())
        });
        let place = way.moved(from, 1, self.lines.len() + 1);
        editor.set(self.lines.get(place).unwrap_or(&draft));
        self.browsing = Some((place, draft));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn browsing_comes_back_to_the_draft() {
        let (mut history, mut editor) = (History::default(), Editor::with("draft"));
        ["a", "b", "a"].into_iter().for_each(|line| history.push(line));
        let seen = [Way::Back, Way::Back, Way::Back, Way::Forward, Way::Forward].map(|way| {
            history.recall(way, &mut editor);
            editor.text().to_owned()
        });
        assert_eq!(seen, ["a", "b", "b", "a", "draft"]);
    }
}
