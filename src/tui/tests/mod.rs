//! The workbench without a terminal: keys go in, and frames come out.

mod afternoon;
mod behaviour;
mod exploring;
mod findings;
mod lists;
mod meaning;
mod monkey;
mod opened;
mod screens;
mod sessions;
mod unproved;

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Size;
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::background::Workers;
use super::keys::Key;
use super::sessions::{Files, adopt};
use super::update::Input;
use super::widgets::Theme;
use crate::question::job::Limits;
use crate::session::{self, Folders, Session};

/// Only a hang takes this long.
const HANG: Duration = Duration::from_secs(120);
/// No method ends on this for a very long time.
const ENDLESS: &str = "(x*z+y)*(x^14+y^15+x*y^14)*(x*y+y^2*w+z^3+w^5)";

/// Two runs as the engine once made them, so that screens depend neither on times nor on its tuning.
fn recorded() -> Session {
    session::load(Path::new("src/tui/tests/recorded.ron")).unwrap().0
}

struct Bench {
    app: App,
    size: Size,
}

impl Bench {
    fn with(theme: Theme, files: Option<Files>) -> Self {
        let limits = Limits { timeout: Some(HANG), memory: u64::MAX, threads: 1 };
        let app = App::new(theme, Workers { limits, wake: Arc::new(|| {}) }, files);
        Self { app, size: Size::new(80, 24) }
    }

    /// A workbench that has no folders.
    fn new() -> Self {
        Self::with(Theme::UNICODE, Some(Files::new(None)))
    }

    fn at_home(home: &Path) -> Self {
        let folders = Folders {
            sessions: home.join("sessions"),
            recovery: home.join("recovery"),
            preferences: home.join("preferences.ron"),
        };
        Self::with(Theme::UNICODE, Some(Files::new(Some(folders))))
    }

    fn holding(mut self, session: Session) -> Self {
        adopt(&mut self.app, session, None);
        self.settle();
        self
    }

    fn tick(&mut self) {
        self.app.update(Input::Time(self.app.desk.now));
    }

    fn pass(&mut self, time: Duration) -> &mut Self {
        self.app.desk.now += time;
        self.settle()
    }

    /// Waits for every job. Each holds the waker for as long as its thread lives.
    fn settle(&mut self) -> &mut Self {
        let is_idle = |bench: &Self| Arc::strong_count(&bench.app.desk.workers.wake) == 1;
        let (start, mut calm) = (Instant::now(), 0);
        while calm < 4 {
            let was_idle = is_idle(self);
            self.tick();
            calm = if was_idle && is_idle(self) { calm + 1 } else { 0 };
            std::thread::sleep(Duration::from_micros(if calm == 0 { 500 } else { 0 }));
            assert!(start.elapsed() < HANG, "a job hangs");
        }
        self
    }

    fn press(&mut self, keys: &[Key]) -> &mut Self {
        for &key in keys {
            self.screen();
            self.app.update(Input::Key(key));
            self.settle();
        }
        self
    }

    fn write(&mut self, text: &str) -> &mut Self {
        self.press(
            &text
                .chars()
                .map(|c| if c == '\n' { Key::Enter } else { Key::Char(c) })
                .collect::<Vec<_>>(),
        )
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) {
        self.app.update(Input::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
    }

    /// Clicks where `text` first stands.
    fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let place = (0..)
            .zip(screen.lines())
            .find_map(|(row, line)| Some((line[..line.find(text)?].width(), row)));
        let (column, row) = place.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        self.mouse(MouseEventKind::Down(MouseButton::Left), column as u16, row);
        self.settle()
    }

    fn screen(&mut self) -> String {
        let buffer = self.app.frame(self.size).buffer;
        let line = |y| (0..buffer.area.width).map(|x| buffer[(x, y)].symbol()).collect::<String>();
        (0..buffer.area.height).map(|y| line(y).trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "{text:?} in\n{screen}");
        self
    }
}
