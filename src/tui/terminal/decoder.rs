//! From the terminal's bytes to keys, pastes and clicks.
//!
//! crossterm's reader is not used for this. It takes an Esc that ends a read for the key, though on
//! a slow line the rest of an arrow key may still be on its way.

use std::time::Duration;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use crate::tui::keys::Key;
use crate::tui::update::Input;

const ESC: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// An Esc with nothing after it for this long is the key.
const USUAL_WAIT: Duration = Duration::from_millis(250);
/// The same, once the line has shown itself to be slower; and the wait inside a sequence.
const LONG_WAIT: Duration = Duration::from_millis(1_500);

#[derive(Default)]
pub struct Decoder {
    /// The start of something that has not all come yet.
    pending: Vec<u8>,
    /// Whether the last thing decoded was an Esc that was waited for in vain.
    has_given_up: bool,
    is_line_slow: bool,
}

impl Decoder {
    /// How long to wait for more before [`Self::give_up`]; `None` is for ever.
    pub fn patience(&self) -> Option<Duration> {
        match self.pending[..] {
            [] if self.has_given_up => Some(LONG_WAIT),
            [] => None,
            [ESC] if !self.is_line_slow => Some(USUAL_WAIT),
            _ if self.pending.starts_with(PASTE_START) => None,
            _ => Some(LONG_WAIT),
        }
    }

    pub fn give_up(&mut self) -> Option<Input> {
        self.has_given_up = std::mem::take(&mut self.pending) == [ESC];
        self.has_given_up.then_some(Input::Key(Key::Esc))
    }

    /// Takes the bytes of one read.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Input> {
        let mut inputs = Vec::new();
        let continues_esc = matches!(bytes, [b'[' | b'O', ..]);
        if self.pending == [ESC] && !continues_esc {
            // Alt and its letter come together, so these are two keys.
            inputs.extend(self.give_up());
        }
        if std::mem::take(&mut self.has_given_up) && continues_esc {
            // Neither letter is a command, so this is the rest of a key, too late for its Esc.
            (self.pending, self.is_line_slow) = (vec![ESC], true);
        }
        let searched = self.pending.len().saturating_sub(PASTE_END.len());
        self.pending.extend(bytes);
        if self.pending.starts_with(PASTE_START) && paste_end(&self.pending[searched..]).is_none() {
            return inputs;
        }
        let mut used = 0;
        while let Some((length, input)) = first(&self.pending[used..]) {
            used += length;
            inputs.extend(input);
        }
        self.pending.drain(..used);
        inputs
    }
}

/// The length of what starts `bytes`, and its meaning if it has one; `None` if more must come.
fn first(bytes: &[u8]) -> Option<(usize, Option<Input>)> {
    let (length, key) = match bytes {
        _ if bytes.starts_with(PASTE_START) => {
            let end = paste_end(bytes)?;
            let text = String::from_utf8_lossy(&bytes[PASTE_START.len()..end]).into_owned();
            return Some((end + PASTE_END.len(), Some(Input::Paste(text))));
        }
        // The mouse of a terminal that lacks the newer form.
        [ESC, b'[', b'M', rest @ ..] => {
            let numbers = rest.first_chunk::<3>()?.map(|byte| byte.saturating_sub(32).into());
            return Some((6, mouse(&numbers)));
        }
        // The function keys of Linux's console.
        [ESC, b'[', b'[', rest @ ..] => (4, (*rest.first()? == b'A').then_some(Key::F1)),
        [ESC, b'[' | b'O', rest @ ..] => {
            let end = rest.iter().position(|byte| !(b' '..=b'?').contains(byte))?;
            return Some(match rest[end] {
                last @ b'@'..=b'~' => (end + 3, sequence(&rest[..end], last)),
                _ => (end + 2, None),
            });
        }
        [ESC, rest @ ..] => match plain(rest)? {
            (length, Some(Key::Char(c))) => (length + 1, Some(Key::Alt(c))),
            (length, Some(Key::Backspace)) => (length + 1, Some(Key::Ctrl('w'))),
            _ => (1, Some(Key::Esc)),
        },
        _ => plain(bytes)?,
    };
    Some((length, key.map(Input::Key)))
}

fn paste_end(bytes: &[u8]) -> Option<usize> {
    bytes.windows(PASTE_END.len()).position(|window| window == PASTE_END)
}

/// A control character, or a character in UTF-8.
fn plain(bytes: &[u8]) -> Option<(usize, Option<Key>)> {
    let key = match *bytes.first()? {
        // Some terminals send ^J for Enter and ^H for Backspace.
        b'\r' | b'\n' => Key::Enter,
        0x08 | 0x7f => Key::Backspace,
        b'\t' => Key::Tab,
        code @ 1..=26 => Key::Ctrl((b'a' + code - 1).into()),
        0..=31 => return Some((1, None)),
        _ => {
            let start = &bytes[..bytes.len().min(4)];
            return match start.utf8_chunks().next()?.valid().chars().next() {
                Some(c) => Some((c.len_utf8(), Some(Key::Char(c)))),
                None => std::str::from_utf8(start).err()?.error_len().map(|length| (length, None)),
            };
        }
    };
    Some((1, Some(key)))
}

/// What follows `Esc [` or `Esc O`.
fn sequence(parameters: &[u8], last: u8) -> Option<Input> {
    let parameters = std::str::from_utf8(parameters).ok()?;
    let numbers =
        parameters.trim_start_matches('<').split(';').map(|text| text.parse().unwrap_or(0));
    let numbers: Vec<u16> = numbers.collect();
    // The second number is 1, plus 1 for Shift, 2 for Alt and 4 for Ctrl.
    let is_by_word = numbers.get(1).is_some_and(|modifiers| modifiers.saturating_sub(1) & 6 != 0);
    Some(Input::Key(match (last, numbers[0]) {
        (b'M', _) if parameters.starts_with('<') => return mouse(&numbers),
        (b'M', _) => Key::Enter,
        (b'A', _) => Key::Up,
        (b'B', _) => Key::Down,
        (b'C', _) if is_by_word => Key::Alt('f'),
        (b'D', _) if is_by_word => Key::Alt('b'),
        (b'C', _) => Key::Right,
        (b'D', _) => Key::Left,
        (b'Z', _) => Key::BackTab,
        (b'H', _) | (b'~', 1 | 7) => Key::Home,
        (b'F', _) | (b'~', 4 | 8) => Key::End,
        (b'P', _) | (b'~', 11) => Key::F1,
        (b'~', 3) => Key::Delete,
        (b'~', 5) => Key::PageUp,
        (b'~', 6) => Key::PageDown,
        _ => return None,
    }))
}

/// A press, from its button and its place counted from 1.
fn mouse(numbers: &[u16]) -> Option<Input> {
    /// Shift, Alt and Ctrl.
    const MODIFIERS: u16 = 4 | 8 | 16;
    let [button, column, row] = *numbers.first_chunk()?;
    let kind = match button & !MODIFIERS {
        0 => MouseEventKind::Down(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return None,
    };
    let (column, row) = (column.checked_sub(1)?, row.checked_sub(1)?);
    Some(Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded<'a>(reads: impl IntoIterator<Item = &'a [u8]>) -> Vec<Input> {
        let mut decoder = Decoder::default();
        let inputs: Vec<_> = reads.into_iter().flat_map(|bytes| decoder.feed(bytes)).collect();
        inputs.into_iter().chain(decoder.give_up()).collect()
    }

    #[test]
    fn it_does_not_matter_where_the_line_splits_a_sequence() {
        let bytes = "\x1b[D∂\x1bOA\x1b[1;5C\x1b[3~\x1b[Z\x1b[15~\r\x13\x1b[<0;3;2m\x1b[<0;3;2M\
                     \x1b[M #\"\x1b[200~x\x1b[D²\x1b[201~\x1b"
            .as_bytes();
        let keys = [Key::Left, Key::Char('∂'), Key::Up, Key::Alt('f'), Key::Delete, Key::BackTab];
        let keys = keys.into_iter().chain([Key::Enter, Key::Ctrl('s')]).map(Input::Key);
        let clicks = [(); 2].map(|()| mouse(&[0, 3, 2]).unwrap());
        let end = [Input::Paste("x\x1b[D²".into()), Input::Key(Key::Esc)];
        let expected: Vec<_> = keys.chain(clicks).chain(end).collect();
        for size in 1..=bytes.len() {
            assert_eq!(decoded(bytes.chunks(size)), expected, "{size}");
        }
    }

    #[test]
    fn esc_and_a_letter_are_alt_only_in_one_read() {
        assert_eq!(decoded([&b"\x1bf"[..]]), [Input::Key(Key::Alt('f'))]);
        assert_eq!(decoded([&b"\x1b"[..], b"f"]), [Key::Esc, Key::Char('f')].map(Input::Key));
        assert_eq!(decoded([&b"\x1b\x1b[D"[..]]), [Key::Esc, Key::Left].map(Input::Key));
    }

    #[test]
    fn a_rest_that_comes_too_late_is_no_command_and_lengthens_the_wait() {
        let mut decoder = Decoder::default();
        decoder.feed(b"\x1b");
        assert_eq!(decoder.give_up(), Some(Input::Key(Key::Esc)));
        assert_eq!(decoder.feed(b"[D\x1b"), [Input::Key(Key::Left)]);
        assert_eq!(decoder.patience(), Some(LONG_WAIT));
    }

    #[test]
    fn a_key_is_understood_after_any_noise() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2_000 {
            let alphabet = b"\x1b\x1b[[O<;09M~\xe2\x88\xff\0 ";
            let noise: Vec<_> = (0..12).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
            let mut decoder = Decoder::default();
            decoder.feed(&noise);
            decoder.give_up();
            assert_eq!(decoder.feed(b"x"), [Input::Key(Key::Char('x'))]);
        }
    }
}
