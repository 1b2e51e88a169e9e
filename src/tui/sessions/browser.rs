//! The Sessions view: the saved sessions and the recovered ones, with a preview.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::files::Files;
use super::paths;
use crate::control::Control;
use crate::error::Error;
use crate::notation::write_point;
use crate::session::{self, Entry, Orphan, Session};
use crate::tui::background::Derived;
use crate::tui::component::{Binding, Component, Keymap, Offer, Reacting};
use crate::tui::desk::Desk;
use crate::tui::keys::Key::{Char, Delete, Down, End, Enter, Home, PageDown, PageUp, Up};
use crate::tui::keys::Way;
use crate::tui::message::{FileCommand, Intent};
use crate::tui::widgets::{
    Document, List, Row, Screen, Scroll, Theme, Tone, Typesetter, below, count,
};
use crate::tui::workbench::{b_function, summary};

pub const BROWSER_KEYS: Keymap<Browser> = Keymap {
    title: "Sessions",
    bindings: &[
        Binding::new(&[Enter], "Open the chosen session", open).hint("open").when(has_choice),
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Choose a session", move_by)
            .when(has_choice),
        Binding::pair(&[Home, End], "First session, last session", |browser, _, way| {
            browser.selected = way.moved(0, usize::MAX, browser.items().len());
        }),
        Binding::new(&[Char('s')], "Save the present session under a new name", |_, desk| {
            desk.send(FileCommand::AskWhereToSave)
        })
        .hint("save as")
        .when(has_files),
        Binding::new(
            &[Char('w')],
            "Save the present session whole, with its large operators",
            |_, desk| desk.send(FileCommand::SaveWhole),
        )
        .when(has_files),
        Binding::<Browser>::new(&[Char('r')], "Rename it", |_, desk| {
            desk.send(FileCommand::AskNewName)
        })
        .hint("rename")
        .when(|browser, _| matches!(browser.chosen(), Some(Item::File(_)))),
        Binding::new(&[Char('d'), Delete], "Delete it, after asking", |_, desk| {
            desk.send(FileCommand::AskToDelete)
        })
        .hint("delete")
        .when(has_choice),
        Binding::new(&[Char('o')], "Open a session by its path", |_, desk| {
            desk.send(FileCommand::AskWhatToOpen)
        })
        .hint("open path")
        .when(has_files),
        Binding::new(&[Char('n')], "Start an empty session", |_, desk| {
            desk.send(FileCommand::Attempt(Intent::New))
        })
        .hint("new")
        .when(has_files),
        Binding::<Browser>::pair(&[PageUp, PageDown], "Scroll the preview", |browser, _, way| {
            browser.scroll.by_page(way)
        })
        .when(has_choice),
    ],
};

#[derive(Default)]
pub struct Browser {
    /// With the time at which it was made, from which ages are told.
    listing: Derived<(), (Vec<Entry>, SystemTime)>,
    /// The autosaves that dead instances left.
    orphans: Vec<Entry>,
    selected: usize,
    /// By the file and the time of its last change.
    preview: Derived<(PathBuf, SystemTime), Document>,
    list: Scroll,
    scroll: Scroll,
}

impl Browser {
    fn items(&self) -> Vec<Item> {
        let orphans = self
            .orphans
            .iter()
            .enumerate()
            .map(|(index, entry)| Item::Orphan(index, entry.clone()));
        let saved = self.listing.value().into_iter().flat_map(|(entries, _)| entries);
        orphans.chain(saved.cloned().map(Item::File)).collect()
    }

    pub fn chosen(&self) -> Option<Item> {
        self.items().into_iter().nth(self.selected)
    }

    /// Keeps the list and the preview in step with the files.
    pub fn follow(&mut self, files: &Files, desk: &Desk) {
        let entry = |orphan: &Orphan| Entry {
            path: orphan.path().to_owned(),
            modified: orphan.modified,
            bytes: 0,
        };
        self.orphans = files.orphans.iter().map(entry).collect();
        self.listing.follow((), |()| {
            let folder = files.folder().to_owned();
            desk.workers.spawn(Control::new(), move |_| {
                let entries =
                    session::list(&folder).map_err(|error| Error::invalid(error.to_string()))?;
                Ok((entries, SystemTime::now()))
            })
        });
        if !self.listing.is_working() {
            self.selected = self.selected.min(self.items().len().saturating_sub(1));
        }
        let Some(item) = self.chosen() else { return self.preview.clear() };
        let (entry, theme) = (item.entry().clone(), desk.theme);
        self.preview.follow_in_turn((entry.path.clone(), entry.modified), |_| {
            self.scroll.to(0);
            desk.workers.spawn(Control::new(), move |_| {
                let session = match item {
                    Item::Orphan(..) => session::load_autosave(&entry.path),
                    Item::File(_) => session::load(&entry.path).map(|(session, _)| session),
                };
                Ok(preview(&session.map_err(|error| Error::invalid(error.to_string()))?, theme))
            })
        });
    }

    pub fn draw(
        &self,
        desk: &Desk,
        screen: &mut Screen,
        area: Rect,
        files: Option<&Files>,
        is_unsaved: bool,
    ) {
        let Some(files) = files else {
            let inside = screen.pane(area, "Sessions", true);
            let text = "This is a kiosk, so nothing is read from the disk or written to it. Your runs stay in the Workbench until you leave, and y copies a result to your clipboard.";
            return Document::of(desk.theme, Tone::Plain, text).draw(screen, inside);
        };
        let items = self.items();
        let [present, area] = Layout::vertical([Length(3), Fill(1)]).areas(area);
        let inside = screen.pane(present, "This session", false);
        let state = match (is_unsaved, files.path()) {
            (true, _) => (Tone::Marked, ", with unsaved changes. Ctrl-S saves."),
            (false, Some(_)) => (Tone::Good, ", all saved."),
            (false, None) => (Tone::Plain, "."),
        };
        let runs = format!(": {}", count(desk.runs.entries.len(), "run"));
        screen.put_all(inside, &[(Tone::Strong, &files.title()), (Tone::Plain, &runs), state]);
        let [left, right] =
            Layout::horizontal([Length((area.width / 2).min(64)), Fill(1)]).areas(area);
        let inside = screen.pane(left, "Saved sessions", true);
        let mut folder = Document::of(desk.theme, Tone::Faint, &files.folder().to_string_lossy());
        match self.listing.outcome() {
        Some(Err(error)) => _ = folder.say(Tone::Bad, &format!("✗ {error}")),
        Some(Ok(_)) if items.is_empty() => _ = folder.line().say(
            Tone::Plain,
            "Nothing is saved here yet. Ctrl-S saves your runs, your notes and the Divide view.",
        ),
        _ => {}
    }
        folder.draw(screen, inside);
        let list = List {
            columns: &[("", Fill(1)), ("", Length(10))],
            count: items.len(),
            selected: Some(self.selected),
            scroll: &self.list,
            select: Browser::on_select(|browser, _, index| browser.selected = index),
        };
        list.draw(screen, below(inside, folder.height(inside.width)), |index| {
            let listed = self.listing.value().map(|&(_, made)| made);
            let elapsed =
                listed.and_then(|now| now.duration_since(items[index].entry().modified).ok());
            let name = match &items[index] {
                Item::Orphan(index, _) => {
                    let origin = files.orphans[*index]
                        .origin
                        .as_deref()
                        .map_or("untitled".into(), paths::name);
                    (Tone::Marked, format!("unsaved: {origin}"))
                }
                Item::File(entry) if files.path() == Some(&entry.path) => {
                    (Tone::Strong, format!("{} (open)", paths::name(&entry.path)))
                }
                Item::File(entry) => (Tone::Plain, paths::name(&entry.path)),
            };
            Row::Cells(vec![name, (Tone::Faint, age(elapsed.unwrap_or_default()))])
        });
        screen.react(left, Browser::on_wheel(move_by));

        let inside = screen.pane(right, "Preview", false);
        screen.derived(inside, &self.preview, &self.scroll, Document::all);
        screen.react(right, Browser::on_wheel(|browser, _, way| browser.scroll.by_wheel(way)));
    }

    pub fn look_again(&mut self) {
        self.listing.clear();
    }
}

#[derive(Clone)]
pub enum Item {
    /// With its index among the orphans.
    Orphan(usize, Entry),
    File(Entry),
}

impl Item {
    fn entry(&self) -> &Entry {
        let (Self::Orphan(_, entry) | Self::File(entry)) = self;
        entry
    }
}

fn has_choice(browser: &Browser, _: &Desk) -> bool {
    browser.chosen().is_some()
}

fn has_files(_: &Browser, desk: &Desk) -> bool {
    !desk.is_kiosk
}

fn move_by(browser: &mut Browser, _: &mut Desk, way: Way) {
    browser.selected = way.moved(browser.selected, 1, browser.items().len());
}

fn open(browser: &mut Browser, desk: &mut Desk) {
    match browser.chosen() {
        Some(Item::Orphan(index, _)) => desk.send(FileCommand::Attempt(Intent::Recover(index))),
        Some(Item::File(entry)) => desk.send(FileCommand::Attempt(Intent::Open(entry.path))),
        None => {}
    }
}

fn preview(session: &Session, theme: Theme) -> Document {
    let mut text = Document::of(theme, Tone::Accent, &count(session.runs.len(), "run"));
    if session.runs.iter().any(|run| run.answer.is_some()) {
        text.words(Tone::Marked, "(results not checked)");
    }
    for run in &session.runs {
        text.label(Tone::Strong, "f =").piece(Tone::Plain, &theme.fit(&run.title, 200));
        text.words(Tone::Faint, &format!("at {}", write_point(&run.point, &run.names)));
        text.label(Tone::Faint, "   ");
        match &run.answer {
            Some(answer) => {
                let typesetter = Typesetter::new(theme, &run.names, None);
                if !answer.proved {
                    text.words(Tone::Marked, "(unproved)");
                }
                b_function(&mut text, &typesetter, Tone::Plain, &answer.b);
            }
            None => _ = text.words(Tone::Plain, &summary(theme, run)),
        }
    }
    for finding in &session.findings.known {
        text.say(Tone::Strong, &finding.title);
    }
    if !session.divide.dividend.is_empty() {
        let text_of = |text: &str| theme.fit(text, 100);
        let division = format!(
            "{} by {}",
            text_of(&session.divide.dividend),
            text_of(&session.divide.divisors.join("; "))
        );
        text.line().say(Tone::Accent, "Divide").say(Tone::Plain, &division);
    }
    if !session.notes.is_empty() {
        text.line().say(Tone::Accent, "Notes").say(Tone::Plain, &session.notes);
    }
    text
}

fn age(elapsed: Duration) -> String {
    match elapsed.as_secs() / 60 {
        0 => "just now".into(),
        minutes @ ..60 => format!("{minutes} min ago"),
        minutes @ ..2_880 => format!("{} h ago", minutes / 60),
        minutes => format!("{} d ago", minutes / 1_440),
    }
}

impl Component for Browser {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        BROWSER_KEYS.offers(self, desk)
    }
}
