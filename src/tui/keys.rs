//! Keys, and the tables in which each component lists its own.
//!
//! Dispatch, the footer and the help page all read these tables, so they cannot drift apart.

use super::app::App;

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

/// The keys of one component.
pub struct Keymap {
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

#[derive(Clone, Copy)]
enum Action {
    /// Any of the keys does this.
    Single(fn(&mut App)),
    /// The keys come in pairs, back then forward.
    Paired(fn(&mut App, Way)),
    /// The keys come in runs of this length, and the action gets the place in the run.
    Numbered(usize, fn(&mut App, usize)),
}

/// Keys and what they do.
#[derive(Clone, Copy)]
pub struct Binding {
    keys: &'static [Key],
    action: Action,
    /// A line for the help page.
    pub help: &'static str,
    /// A word or two for the footer.
    pub hint: Option<&'static str>,
    /// Whether the keys do anything at present.
    pub works: fn(&App) -> bool,
}

impl Binding {
    pub const fn new(keys: &'static [Key], help: &'static str, action: fn(&mut App)) -> Self {
        Self::with(keys, help, Action::Single(action))
    }

    pub const fn pair(keys: &'static [Key], help: &'static str, action: fn(&mut App, Way)) -> Self {
        Self::with(keys, help, Action::Paired(action))
    }

    pub const fn numbered(
        keys: &'static [Key],
        count: usize,
        help: &'static str,
        action: fn(&mut App, usize),
    ) -> Self {
        Self::with(keys, help, Action::Numbered(count, action))
    }

    const fn with(keys: &'static [Key], help: &'static str, action: Action) -> Self {
        Self { keys, action, help, hint: None, works: |_| true }
    }

    pub const fn hint(mut self, hint: &'static str) -> Self {
        self.hint = Some(hint);
        self
    }

    pub const fn when(mut self, works: fn(&App) -> bool) -> Self {
        self.works = works;
        self
    }

    pub fn has(&self, key: Key) -> bool {
        self.keys.contains(&key)
    }

    pub fn press(&self, app: &mut App, key: Key) {
        let Some(index) = self.keys.iter().position(|&own| own == key) else { return };
        match self.action {
            Action::Single(action) => action(app),
            Action::Paired(action) => action(app, [Way::Back, Way::Forward][index % 2]),
            Action::Numbered(count, action) => action(app, index % count),
        }
    }

    /// The alternative sets of keys, each with its name: "r", "←→", "PgUp/PgDn", "1-5".
    pub fn alternatives(&self, ascii: bool) -> impl Iterator<Item = (&'static [Key], String)> {
        let size = match self.action {
            Action::Single(_) => 1,
            Action::Paired(_) => 2,
            Action::Numbered(count, _) => count,
        };
        self.keys.chunks(size).map(move |keys| (keys, name(keys, ascii)))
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
