//! The text field: readline's keys, pasting, and a window that follows the cursor.

use std::ops::Range;

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthChar;

use super::scroll::draw_bar;
use super::{Hotspot, Screen, Scroll, Tone, row};
use crate::tui::keys::{Key, Way};

/// Above the parser's own limit, so that a long formula is refused by name and never cut short.
const MAX_BYTES: usize = 32 << 20;

/// The editing keys, with their lines in the help.
pub const EDITING_KEYS: &[(&[Key], InputRequest, &str)] = &[
    (&[Key::Left, Key::Ctrl('b')], InputRequest::GoToPrevChar, "Back a character"),
    (&[Key::Right, Key::Ctrl('f')], InputRequest::GoToNextChar, "Forward a character"),
    (&[Key::Alt('b')], InputRequest::GoToPrevWord, "Back a word"),
    (&[Key::Alt('f')], InputRequest::GoToNextWord, "Forward a word"),
    (&[Key::Home, Key::Ctrl('a')], InputRequest::GoToStart, "To the start"),
    (&[Key::End, Key::Ctrl('e')], InputRequest::GoToEnd, "To the end"),
    (&[Key::Backspace], InputRequest::DeletePrevChar, "Delete backward"),
    (&[Key::Delete, Key::Ctrl('d')], InputRequest::DeleteNextChar, "Delete forward"),
    (&[Key::Ctrl('w')], InputRequest::DeletePrevWord, "Cut the word before"),
    (&[Key::Alt('d')], InputRequest::DeleteNextWord, "Cut the word after"),
    (&[Key::Ctrl('u')], InputRequest::DeleteFromStart, "Cut to the start"),
    (&[Key::Ctrl('k')], InputRequest::DeleteTillEnd, "Cut to the end"),
    (&[Key::Ctrl('y')], InputRequest::Yank, "Put back what was cut"),
];

/// What a field holds, which decides the keys that it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// One line, in which `?` still opens the help.
    Line,
    /// One line of words, in which `?` is typed.
    Sentence,
    /// Any text, with line breaks.
    Prose,
}

impl Typing {
    /// Whether the key is for the editor, and so for nobody else.
    pub fn takes(self, key: Key) -> bool {
        self.request(key).is_some()
    }

    fn request(self, key: Key) -> Option<InputRequest> {
        match key {
            Key::Char('?') if self == Self::Line => None,
            Key::Char(c) => Some(InputRequest::InsertChar(c)),
            Key::Enter if self == Self::Prose => Some(InputRequest::InsertChar('\n')),
            _ => EDITING_KEYS.iter().find(|entry| entry.0.contains(&key)).map(|entry| entry.1),
        }
    }
}

#[derive(Default)]
pub struct Editor {
    input: Input,
}

impl Editor {
    pub fn with(text: &str) -> Self {
        Self { input: text.into() }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    pub fn set(&mut self, text: &str) {
        self.input = std::mem::take(&mut self.input).with_value(text.to_owned());
    }

    pub fn press(&mut self, key: Key, typing: Typing) {
        if let Some(request) = typing.request(key) {
            self.input.handle(request);
        }
    }

    /// False, with nothing changed, if the text would grow too long.
    pub fn paste(&mut self, text: &str, typing: Typing) -> bool {
        if self.text().len() + text.len() >= MAX_BYTES {
            return false;
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        // In a formula a tab parts the cells of a table, where a space would multiply them.
        let text = match typing {
            Typing::Prose => &text.replace('\t', " "),
            Typing::Sentence => &text.replace(['\n', '\t'], " "),
            Typing::Line => text.trim_end_matches(['\n', '\t']),
        };
        let cursor = self.input.cursor();
        let (before, after) = self.text().split_at(self.byte_of(cursor));
        self.set(&[before, text, after].concat());
        self.move_to(cursor + text.chars().count());
        true
    }

    pub fn move_to(&mut self, character: usize) {
        self.input.handle(InputRequest::SetCursor(character));
    }

    fn byte_of(&self, character: usize) -> usize {
        self.text().char_indices().nth(character).map_or(self.text().len(), |(byte, _)| byte)
    }

    /// Draws one line, or `placeholder` for none. A caret goes under `mistake`, given in bytes, if
    /// `area` has a second row; the columns that it takes are returned.
    pub fn draw(
        &self,
        screen: &mut Screen,
        area: Rect,
        focused: bool,
        placeholder: &str,
        mistake: Option<&Range<usize>>,
    ) -> Range<u16> {
        let (text, line) = (self.text(), row(area, 0));
        (0..line.width).for_each(|x| screen.dot(line, x, 0, Tone::Faint, '▁'));
        if text.is_empty() {
            screen.put(line, Tone::Faint, placeholder);
        }
        let cursor = self.byte_of(self.input.cursor());
        let at_mistake = mistake.map(|span| span.start).filter(|&byte| text.is_char_boundary(byte));
        let anchor = if focused { cursor } else { at_mistake.unwrap_or(0) };
        let mut room = usize::from(line.width).saturating_sub(2);
        let before = text[..anchor].char_indices().rev();
        let fitting = before.take_while(|(_, c)| {
            room.checked_sub(width_of(*c)).inspect(|&left| room = left).is_some()
        });
        let start = fitting.last().map_or(anchor, |(byte, _)| byte);
        let first = text[..start].chars().count();

        let (mut x, mut caret) = (0, 0..0);
        let characters = text[start..].char_indices().map(|(byte, c)| (start + byte, c));
        for (index, (byte, c)) in characters.chain([(text.len(), ' ')]).enumerate() {
            if x >= line.width {
                if byte < text.len() {
                    screen.dot(line, line.width.saturating_sub(1), 0, Tone::Accent, '›');
                }
                break;
            }
            let wrong = mistake.is_some_and(|span| span.contains(&byte) || span.start == byte);
            let next = x + width_of(c) as u16;
            if byte < text.len() {
                screen.dot(line, x, 0, if wrong { Tone::Bad } else { Tone::Plain }, shown(c));
            }
            if wrong {
                screen.dot(area, x, 1, Tone::Bad, '^');
                caret = if caret.is_empty() { x..next } else { caret.start..next };
            }
            mark_place(screen, line, x, first + index, focused && byte == cursor);
            x = next;
        }
        if start > 0 {
            screen.dot(line, 0, 0, Tone::Accent, '‹');
        }
        let written = if text.is_empty() { screen.width(placeholder) } else { x.saturating_sub(1) };
        let written = Rect { width: written.min(line.width), ..line };
        screen.buffer.set_style(written, Style::new().underlined());
        caret
    }

    /// The characters on each line, wrapped at spaces where possible.
    fn lines(&self, width: usize) -> Vec<Range<usize>> {
        let characters: Vec<char> = self.text().chars().collect();
        let (mut lines, mut start, mut used) = (Vec::new(), 0, 0);
        for (index, &c) in characters.iter().enumerate() {
            used += width_of(c);
            if c == '\n' || used >= width {
                let space = characters[start..=index].iter().rposition(|c| c.is_whitespace());
                let end = space.map_or(index, |space| start + space) + 1;
                lines.push(start..end);
                (start, used) = (end, characters[end..=index].iter().map(|&c| width_of(c)).sum());
            }
        }
        lines.push(start..characters.len() + 1);
        lines
    }

    /// Moves the cursor to the line above or below, as wrapped to `width`.
    pub fn move_vertically(&mut self, way: Way, width: usize) {
        let (lines, cursor) = (self.lines(width), self.input.cursor());
        if let Some(here) = lines.iter().position(|line| line.contains(&cursor)) {
            let there = &lines[way.moved(here, 1, lines.len())];
            self.move_to((there.start + cursor - lines[here].start).min(there.end - 1));
        }
    }

    /// Draws prose on as many lines as it needs.
    pub fn draw_wrapped(&self, screen: &mut Screen, area: Rect, focused: bool, scroll: &Scroll) {
        let characters: Vec<char> = self.text().chars().collect();
        let (lines, cursor) = (self.lines(area.width.into()), self.input.cursor());
        let here = lines.iter().position(|line| line.contains(&cursor)).filter(|_| focused);
        let window = scroll.window(area, lines.len(), here);
        for (y, line) in (0..).zip(&lines[window.clone()]) {
            let mut x = 0;
            for index in line.clone() {
                let c = characters.get(index).copied().filter(|&c| c != '\n');
                c.into_iter().for_each(|c| screen.dot(area, x, y, Tone::Plain, shown(c)));
                mark_place(screen, row(area, y), x, index, focused && index == cursor);
                x += c.map_or(1, width_of) as u16;
            }
        }
        draw_bar(screen, area, &window, lines.len());
    }
}

/// Lets a click at column `x` or beyond put the cursor on `character`.
fn mark_place(screen: &mut Screen, line: Rect, x: u16, character: usize, is_cursor: bool) {
    let place = super::indented(line, x);
    screen.react(place, Hotspot::Cursor(character));
    if is_cursor && !place.is_empty() {
        screen.cursor = Some(Position { x: place.x, y: place.y });
    }
}

/// Control characters and invisible ones get a cell of their own, so that they can be deleted.
fn shown(c: char) -> char {
    match c {
        '\n' => '↵',
        _ if c.width().unwrap_or(0) == 0 || (c.is_whitespace() && c != ' ') => '␣',
        _ => c,
    }
}

fn width_of(c: char) -> usize {
    shown(c).width().unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::read_polynomial;

    fn pasted(text: &str) -> Option<Vec<String>> {
        let mut editor = Editor::default();
        editor.paste(text, Typing::Line);
        read_polynomial(editor.text()).ok().map(|read| read.names.variables().to_vec())
    }

    #[test]
    fn a_paste_keeps_the_lines_of_a_script_and_the_cells_of_a_row_apart() {
        assert_eq!(
            pasted("g = x^2 -- a square\r\tf = g+y^3\r"),
            Some(vec!["x".into(), "y".into()])
        );
        assert_eq!(pasted("A_2\tx^2+y^3"), None);
    }
}
