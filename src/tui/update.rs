//! The update function: what keys, the mouse and the passing of time do to the state.

use std::time::{Duration, Instant};

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::{App, Request, View};
use super::keys::Key::{Alt, Char, Ctrl, F1};
use super::keys::{Binding, Key, Keymap, Way};
use super::sessions::Intent;
use super::widgets::Hotspot;
use super::{clipboard, divide, examples, help, operators, runs, sessions, tour, workbench};

/// How often counts and clocks are redrawn while something is being computed.
const TICK: Duration = Duration::from_millis(100);

#[derive(Debug, PartialEq)]
pub enum Input {
    Key(Key),
    Paste(String),
    Mouse(MouseEvent),
    /// Time has passed, and jobs may have news.
    Time(Instant),
}

/// These work even in a dialog.
pub const ALWAYS: Keymap = Keymap {
    title: "At any time",
    bindings: &[
        Binding::new(&[Ctrl('c')], "Stop the computation; if there is none, quit", App::interrupt),
        Binding::new(&[Ctrl('l')], "Repaint the screen", |app| app.requests.push(Request::Repaint)),
        Binding::new(&[Ctrl('z')], "Suspend to the shell", App::suspend)
            .when(|app| !app.is_kiosk()),
    ],
};

#[rustfmt::skip]
const VIEW_KEYS: [Key; 10] = [
    Char('1'), Char('2'), Char('3'), Char('4'), Char('5'),
    Alt('1'), Alt('2'), Alt('3'), Alt('4'), Alt('5'),
];

pub const GENERAL: Keymap = Keymap {
    title: "In every view",
    bindings: &[
        Binding::new(&[Char('?'), F1], "List the keys", help::open).hint("help"),
        Binding::new(&[Char('q'), Ctrl('q')], "Quit", |app| sessions::attempt(app, Intent::Quit))
            .hint("quit"),
        Binding::numbered(&VIEW_KEYS, View::ALL.len(), "Go to a view", App::go_to_view),
        Binding::new(&[Ctrl('t')], "Take the guided tour", tour::start),
    ],
};

impl App {
    pub fn update(&mut self, input: Input) {
        match input {
            Input::Key(key) => self.press(key),
            Input::Paste(text) => self.paste(&text),
            Input::Mouse(mouse) => self.point(mouse),
            Input::Time(now) => {
                self.now = now;
                self.refresh();
            }
        }
    }

    /// The tables of keys in force, the one that is asked first coming first.
    pub fn keymaps(&self) -> Vec<&'static Keymap> {
        let mut keymaps = match (&self.help, &self.dialog, &self.tour) {
            (Some(_), ..) => vec![&help::KEYS],
            (_, Some(dialog), _) => vec![dialog.keys],
            (.., Some(_)) => vec![&tour::KEYS, &GENERAL],
            _ => {
                let mut keymaps = match self.view {
                    View::Workbench => workbench::keymaps(self),
                    View::Operators => operators::KEYMAPS.to_vec(),
                    View::Divide => divide::keymaps(self),
                    View::Examples => vec![&examples::KEYS],
                    View::Sessions => vec![&sessions::BROWSER_KEYS],
                };
                keymaps.extend([&sessions::FILE_KEYS, &GENERAL]);
                keymaps
            }
        };
        keymaps.push(&ALWAYS);
        keymaps
    }

    /// What `key` would do now, unless it would go to a text field.
    pub fn binding_for(&self, key: Key) -> Option<&'static Binding> {
        if self.field().is_some_and(|field| field.typing().takes(key)) {
            return None;
        }
        let mut bindings = self.keymaps().into_iter().flat_map(|keymap| keymap.bindings);
        bindings.find(|binding| binding.has(key) && (binding.works)(self))
    }

    fn press(&mut self, key: Key) {
        self.notice = None;
        if let Some(binding) = self.binding_for(key) {
            binding.press(self, key);
            // The next key may be waiting already, and must find what this one brings up.
            self.refresh();
        } else if let Some(typing) = self.field().map(|field| field.typing())
            && typing.takes(key)
        {
            self.editor_mut().into_iter().for_each(|editor| editor.press(key, typing));
        } else if let Alt(c) = key {
            // Over a slow line, Esc and the key after it can arrive as one.
            self.press(Key::Esc);
            self.press(Char(c));
        }
    }

    fn paste(&mut self, text: &str) {
        self.notice = None;
        let is_free = self.dialog.is_none() && self.help.is_none() && self.tour.is_none();
        if self.field().is_none() && is_free && self.view == View::Workbench {
            workbench::begin_new_f(self);
        }
        if let Some(typing) = self.field().map(|field| field.typing())
            && self.editor_mut().is_some_and(|editor| !editor.paste(text, typing))
        {
            self.warn("That is too long to paste.");
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let place = Position { x: mouse.column, y: mouse.row };
        let here = self.hotspots.iter().filter(|(area, _)| area.contains(place));
        let hotspots: Vec<Hotspot> = here.map(|pair| pair.1).collect();
        for hotspot in hotspots {
            match (mouse.kind, hotspot) {
                (MouseEventKind::Down(MouseButton::Left), Hotspot::Click(click, number)) => {
                    self.notice = None;
                    click(self, number);
                }
                (MouseEventKind::Down(MouseButton::Left), Hotspot::Key(key)) => self.press(key),
                (MouseEventKind::ScrollUp, Hotspot::Wheel(turn)) => turn(self, Way::Back),
                (MouseEventKind::ScrollDown, Hotspot::Wheel(turn)) => turn(self, Way::Forward),
                _ => {}
            }
        }
    }

    /// Collects the news of jobs, and starts those that the state now calls for.
    fn refresh(&mut self) {
        sessions::refresh_files(self);
        runs::refresh(self);
        tour::refresh(self);
        workbench::refresh(self);
        operators::deliver(self, Duration::ZERO);
        clipboard::refresh(self);
        divide::refresh(self);
        match self.view {
            View::Operators => operators::refresh(self),
            View::Examples => examples::refresh(self),
            View::Sessions => sessions::refresh_browser(self),
            View::Workbench | View::Divide => {}
        }
    }

    /// When the state will next change by itself. `None` lets the program sleep.
    pub fn deadline(&self) -> Option<Instant> {
        let deadlines = [
            self.is_computing().then(|| self.now + TICK),
            self.runs.next_beat(),
            self.tour.as_ref().and_then(|tour| tour.deadline()),
            self.files.as_ref().and_then(|files| files.deadline()),
        ];
        deadlines.into_iter().flatten().min()
    }

    /// Whether there is work that the user may want to stop.
    pub fn is_computing(&self) -> bool {
        self.workbench.input.is_waiting()
            || self.runs.is_working()
            || self.divide.is_working()
            || self.operators.is_working()
    }

    pub fn stop_computing(&mut self) {
        self.runs.stop();
        self.workbench.input.stop_waiting();
        self.divide.stop();
        self.operators.stop();
        self.tell("Stopped.");
    }

    fn interrupt(&mut self) {
        if self.is_computing() {
            self.stop_computing();
        } else {
            self.help = None;
            sessions::insist_on_quitting(self);
        }
    }

    pub fn suspend(&mut self) {
        if !self.is_kiosk() {
            self.requests.push(Request::Suspend);
        }
    }

    pub fn go_to_view(&mut self, index: usize) {
        self.go_to(View::ALL[index]);
    }

    pub fn go_to(&mut self, view: View) {
        tour::leave(self);
        self.view = view;
        self.browser.look_again();
    }

    /// The last thing done, however the program ends.
    pub fn shut_down(&mut self) -> Option<String> {
        tour::leave(self);
        self.runs.stop();
        sessions::shut_down(self)
    }
}
