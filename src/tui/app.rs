//! The whole state of the workbench.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::background::{Activity, Workers};
use super::component::{Component, Section};
use super::desk::Desk;
use super::dialog::Dialog;
use super::divide::Divide;
use super::examples::{self, Examples};
use super::family::Family;
use super::header::{self, Header};
use super::help::Help;
use super::hints::InForce;
use super::operators::Operators;
use super::palette::Palette;
use super::places::View;
use super::sessions::{BROWSER_KEYS, Browser, Files};
use super::tour::{self, Tour};
use super::widgets::{Hotspot, Theme};
use super::workbench::Workbench;
use crate::question::job::Job;

pub struct App {
    pub desk: Desk,
    pub view: View,
    pub workbench: Workbench,
    pub operators: Operators,
    pub divide: Divide,
    pub examples: Examples,
    pub browser: Browser,
    pub family: Family,
    /// The only way to the file system. A kiosk has none.
    pub files: Option<Files>,
    pub tour: Option<Tour>,
    pub dialog: Option<Dialog>,
    pub help: Option<Help>,
    pub palette: Option<Palette>,
    /// A text for the clipboard, while it is being written.
    pub copying: Option<Job<Copied>>,
    /// Those of the last frame.
    pub hotspots: Vec<(Rect, Hotspot)>,
}

pub enum Copied {
    /// A text for the clipboard, and what it is.
    Written(&'static str, String),
    /// A text of this many bytes went to a file instead.
    Diverted(usize, PathBuf),
    Exported(PathBuf),
}

impl App {
    pub fn new(theme: Theme, workers: Workers, files: Option<Files>) -> Self {
        let has_recoverable_work = files.as_ref().is_some_and(Files::has_orphans);
        Self {
            desk: Desk {
                is_kiosk: files.is_none(),
                has_recoverable_work,
                ..Desk::new(theme, workers)
            },
            view: View::Workbench,
            workbench: Workbench::default(),
            operators: Operators::default(),
            divide: Divide::default(),
            examples: Examples::default(),
            browser: Browser::default(),
            family: Family::default(),
            files,
            tour: None,
            dialog: None,
            help: None,
            palette: None,
            copying: None,
            hotspots: Vec::new(),
        }
    }

    /// The component that the keys go to first.
    fn front(&self) -> &dyn Component {
        if let Some(palette) = &self.palette {
            return palette;
        }
        match (&self.help, &self.dialog, &self.tour, self.view) {
            (Some(help), ..) => help,
            (_, Some(dialog), ..) => dialog,
            (_, _, Some(tour), _) => tour,
            (.., View::Workbench) => &self.workbench,
            (.., View::Operators) => &self.operators,
            (.., View::Divide) => &self.divide,
            (.., View::Examples) => &self.examples,
            (.., View::Sessions) => &self.browser,
            (.., View::Family) => &self.family,
        }
    }

    /// The same, with the desk beside it.
    pub fn front_mut(&mut self) -> (&mut dyn Component, &mut Desk) {
        match self {
            Self { palette: Some(palette), desk, .. } => (palette, desk),
            Self { help: Some(help), desk, .. } => (help, desk),
            Self { dialog: Some(dialog), desk, .. } => (dialog, desk),
            Self { tour: Some(tour), desk, .. } => (tour, desk),
            _ => self.view_mut(),
        }
    }

    /// The view on show, with the desk beside it.
    pub fn view_mut(&mut self) -> (&mut dyn Component, &mut Desk) {
        let view: &mut dyn Component = match self.view {
            View::Workbench => &mut self.workbench,
            View::Operators => &mut self.operators,
            View::Divide => &mut self.divide,
            View::Examples => &mut self.examples,
            View::Sessions => &mut self.browser,
            View::Family => &mut self.family,
        };
        (view, &mut self.desk)
    }

    /// All the work that the user may want to stop.
    pub fn activities(&self) -> Vec<Activity> {
        let views: [&dyn Component; 4] =
            [&self.workbench, &self.operators, &self.divide, &self.family];
        self.desk
            .runs
            .activities()
            .into_iter()
            .chain(views.into_iter().flat_map(Component::activities))
            .collect()
    }

    pub fn keys_in_force(&self) -> InForce {
        let mut offers = self.front().offers(&self.desk);
        if self.help.is_none() && self.palette.is_none() && self.dialog.is_none() {
            offers.extend(Header.offers(&self.desk));
        }
        offers.extend(header::ALWAYS.offers(&Header, &self.desk));
        InForce { offers, typing: self.front().typing() }
    }

    /// Every table of keys outside the dialogs.
    pub fn all_keys() -> Vec<Section> {
        let mut sections = Workbench::sections();
        sections.extend(Operators::sections().into_iter().chain(Divide::sections()));
        sections.extend(Family::sections());
        sections.extend([
            examples::KEYS.section(),
            BROWSER_KEYS.section(),
            header::FILE_KEYS.section(),
        ]);
        sections.extend([
            tour::KEYS.section(),
            header::GENERAL.section(),
            header::ALWAYS.section(),
        ]);
        sections
    }

    /// Runs f as if it had been typed.
    pub fn run_text(&mut self, f: &str, point: &str) {
        self.view = View::Workbench;
        self.workbench.run_text(&mut self.desk, f, point);
    }
}
