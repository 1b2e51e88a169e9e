//! The whole state of the workbench.

use std::time::Instant;

use ratatui::layout::Rect;

use super::background::Workers;
use super::clipboard::Copied;
use super::dialog::Dialog;
use super::divide::Divide;
use super::examples::Examples;
use super::help::Help;
use super::operators::Operators;
use super::runs::Runs;
use super::sessions::{Browser, Files};
use super::tour::Tour;
use super::widgets::{Editor, Hotspot, Theme, Tone, Typing};
use super::workbench::Workbench;
use crate::question::job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Workbench,
    Operators,
    Divide,
    Examples,
    Sessions,
}

impl View {
    pub const ALL: [Self; 5] =
        [Self::Workbench, Self::Operators, Self::Divide, Self::Examples, Self::Sessions];
}

/// A place where one can type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    F,
    Point,
    Ranking,
    Weights,
    Notes,
    OperatorSearch,
    Dividend,
    Divisors,
    Precision,
    ExampleSearch,
    Dialog,
}

impl Field {
    pub fn typing(self) -> Typing {
        if self == Self::Notes { Typing::Prose } else { Typing::Line }
    }
}

/// What only the event loop can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Repaint,
    Copy(String),
}

pub struct App {
    pub theme: Theme,
    pub workers: Workers,
    pub now: Instant,
    pub view: View,
    pub runs: Runs,
    pub workbench: Workbench,
    pub operators: Operators,
    pub divide: Divide,
    pub examples: Examples,
    pub browser: Browser,
    /// The only way to the file system. A kiosk has none.
    pub files: Option<Files>,
    pub tour: Option<Tour>,
    pub dialog: Option<Dialog>,
    pub help: Option<Help>,
    /// Shown until the next key. No timer removes it, so an idle screen stays silent.
    pub notice: Option<(Tone, String)>,
    pub requests: Vec<Request>,
    /// A text for the clipboard, while it is being written.
    pub copying: Option<Job<Copied>>,
    /// Those of the last frame.
    pub hotspots: Vec<(Rect, Hotspot)>,
}

impl App {
    pub fn new(theme: Theme, workers: Workers, files: Option<Files>) -> Self {
        Self {
            theme,
            workers,
            now: Instant::now(),
            view: View::Workbench,
            runs: Runs::default(),
            workbench: Workbench::default(),
            operators: Operators::default(),
            divide: Divide::default(),
            examples: Examples::default(),
            browser: Browser::default(),
            files,
            tour: None,
            dialog: None,
            help: None,
            notice: None,
            requests: Vec::new(),
            copying: None,
            hotspots: Vec::new(),
        }
    }

    pub fn is_kiosk(&self) -> bool {
        self.files.is_none()
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some((Tone::Accent, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some((Tone::Bad, text.into()));
    }

    /// The field that typing goes to.
    pub fn field(&self) -> Option<Field> {
        if self.help.is_some() {
            return None;
        }
        if let Some(dialog) = &self.dialog {
            return dialog.field.is_some().then_some(Field::Dialog);
        }
        match self.view {
            _ if self.tour.is_some() => None,
            View::Workbench => self.workbench.field(),
            View::Operators => self.operators.searching.then_some(Field::OperatorSearch),
            View::Divide => self.divide.field(),
            View::Examples => self.examples.searching.then_some(Field::ExampleSearch),
            View::Sessions => None,
        }
    }

    pub fn is_typing_in(&self, field: Field) -> bool {
        self.field() == Some(field)
    }

    pub fn editor_mut(&mut self) -> Option<&mut Editor> {
        Some(match self.field()? {
            Field::F => &mut self.workbench.input.f,
            Field::Point => &mut self.workbench.input.point,
            Field::Ranking => &mut self.workbench.settings.ranking,
            Field::Weights => &mut self.workbench.settings.weights,
            Field::Notes => &mut self.workbench.notes.editor,
            Field::OperatorSearch => &mut self.operators.search,
            Field::Dividend => &mut self.divide.form.dividend,
            Field::Divisors => &mut self.divide.form.divisors,
            Field::Precision => &mut self.divide.form.precision,
            Field::ExampleSearch => &mut self.examples.search,
            Field::Dialog => self.dialog.as_mut()?.field.as_mut()?,
        })
    }
}
