//! Keys, and their names.

/// A key, whichever way the terminal spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Alt(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
    F1,
}

impl Key {
    pub fn name(self, ascii: bool) -> String {
        match self {
            Self::Char(' ') => "Space".into(),
            Self::Char(c) => c.into(),
            Self::Ctrl(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Self::Alt(c) => format!("Alt-{c}"),
            Self::BackTab => "Shift-Tab".into(),
            Self::Up if !ascii => "↑".into(),
            Self::Down if !ascii => "↓".into(),
            Self::Left if !ascii => "←".into(),
            Self::Right if !ascii => "→".into(),
            Self::PageUp => "PgUp".into(),
            Self::PageDown => "PgDn".into(),
            named => format!("{named:?}"),
        }
    }
}

/// Which of two opposite keys was pressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

impl Way {
    /// In the order of a pair of keys.
    pub const BOTH: [Self; 2] = [Self::Back, Self::Forward];

    /// `index` moved by `distance`, staying below `count`.
    pub fn moved(self, index: usize, distance: usize, count: usize) -> usize {
        let moved = match self {
            Self::Back => index.saturating_sub(distance),
            Self::Forward => index.saturating_add(distance),
        };
        moved.min(count.saturating_sub(1))
    }

    /// The neighbour of `current` in the ring of `choices`.
    pub fn cycled<T: Copy + PartialEq>(self, current: T, choices: &[T]) -> T {
        let Some(index) = choices.iter().position(|&choice| choice == current) else {
            return choices.first().copied().unwrap_or(current);
        };
        let step = if self == Self::Forward { 1 } else { choices.len() - 1 };
        choices[(index + step) % choices.len()]
    }
}

/// Keys, and the words for what they do.
#[derive(Clone, Copy)]
pub struct Legend {
    pub keys: &'static [Key],
    /// The keys come in sets of this size, which are alternatives to each other.
    pub set_size: usize,
    /// A line for the help page.
    pub help: &'static str,
    /// A word or two for the footer.
    pub hint: Option<&'static str>,
}

impl Legend {
    /// The place of the key within its set, if it is one of these.
    pub fn place_of(&self, key: Key) -> Option<usize> {
        Some(self.keys.iter().position(|&own| own == key)? % self.set_size)
    }

    /// The alternative sets of keys, each with its name: "r", "←→", "PgUp/PgDn", "1-5".
    pub fn alternatives(self, ascii: bool) -> impl Iterator<Item = (&'static [Key], String)> {
        self.keys.chunks(self.set_size).map(move |keys| (keys, name(keys, ascii)))
    }
}

fn name(keys: &[Key], ascii: bool) -> String {
    let one = |key: &Key| key.name(ascii);
    match keys {
        [back @ (Key::Up | Key::Left), forward] if !ascii => one(back) + &one(forward),
        [back, forward] => format!("{}/{}", one(back), one(forward)),
        [first, _, .., Key::Char(last) | Key::Alt(last)] => format!("{}…{last}", one(first)),
        _ => keys.iter().map(one).collect(),
    }
}
