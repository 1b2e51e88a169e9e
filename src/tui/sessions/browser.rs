//! The Sessions view: the saved sessions and the recovered ones, with a preview.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::commands::{self, Intent, attempt};
use super::{manage, paths};
use crate::control::Control;
use crate::error::Error;
use crate::notation::write_point;
use crate::session::{self, Entry, Session};
use crate::tui::app::App;
use crate::tui::background::Derived;
use crate::tui::keys::Key::{Char, Delete, Down, Enter, PageDown, PageUp, Up};
use crate::tui::keys::{Binding, Keymap, Way};
use crate::tui::widgets::{
    Document, Hotspot, List, Row, Screen, Scroll, Theme, Tone, Typesetter, below, count,
};
use crate::tui::workbench::{b_function, summary};

pub const BROWSER_KEYS: Keymap = Keymap {
    title: "Sessions",
    bindings: &[
        Binding::new(&[Enter], "Open the chosen session", open).hint("open").when(has_choice),
        Binding::pair(&[Up, Down, Char('k'), Char('j')], "Choose a session", move_by)
            .when(has_choice),
        Binding::new(&[Char('s')], "Save the present session under a new name", |app| {
            commands::ask_where_to_save(app, None);
        })
        .hint("save as")
        .when(has_files),
        Binding::new(
            &[Char('w')],
            "Save the present session whole, with its large operators",
            |app| {
                app.runs.keep_large_operators();
                commands::save(app, None);
            },
        )
        .when(has_files),
        Binding::new(&[Char('r')], "Rename it", manage::ask_new_name)
            .hint("rename")
            .when(|app| matches!(chosen(app), Some(Item::File(_)))),
        Binding::new(&[Char('d'), Delete], "Delete it, after asking", manage::ask_to_delete)
            .hint("delete")
            .when(has_choice),
        Binding::new(&[Char('o')], "Open a session by its path", commands::ask_what_to_open)
            .hint("open path")
            .when(has_files),
        Binding::new(&[Char('n')], "Start an empty session", |app| attempt(app, Intent::New))
            .hint("new")
            .when(has_files),
        Binding::pair(&[PageUp, PageDown], "Scroll the preview", |app, way| {
            app.browser.scroll.by_page(way);
        })
        .when(has_choice),
    ],
};

#[derive(Default)]
pub struct Browser {
    /// With the time at which it was made, from which ages are told.
    listing: Derived<(), (Vec<Entry>, SystemTime)>,
    selected: usize,
    /// By the file and the time of its last change.
    preview: Derived<(PathBuf, SystemTime), Document>,
    list: Scroll,
    scroll: Scroll,
}

impl Browser {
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

fn items(app: &App) -> Vec<Item> {
    let orphans =
        app.files.iter().flat_map(|files| &files.orphans).enumerate().map(|(index, orphan)| {
            Item::Orphan(
                index,
                Entry { path: orphan.path().to_owned(), modified: orphan.modified, bytes: 0 },
            )
        });
    let saved = app.browser.listing.value().into_iter().flat_map(|listing| &listing.0);
    orphans.chain(saved.cloned().map(Item::File)).collect()
}

pub fn chosen(app: &App) -> Option<Item> {
    items(app).into_iter().nth(app.browser.selected)
}

fn has_choice(app: &App) -> bool {
    chosen(app).is_some()
}

fn has_files(app: &App) -> bool {
    !app.is_kiosk()
}

fn move_by(app: &mut App, way: Way) {
    app.browser.selected = way.moved(app.browser.selected, 1, items(app).len());
}

fn open(app: &mut App) {
    match chosen(app) {
        Some(Item::Orphan(index, _)) => attempt(app, Intent::Recover(index)),
        Some(Item::File(entry)) => attempt(app, Intent::Open(entry.path)),
        None => {}
    }
}

pub fn refresh_browser(app: &mut App) {
    let Some(files) = &app.files else { return };
    app.browser.listing.follow((), |()| {
        let folder = files.folder().to_owned();
        app.workers.spawn(Control::new(), move |_| {
            let entries =
                session::list(&folder).map_err(|error| Error::invalid(error.to_string()))?;
            Ok((entries, SystemTime::now()))
        })
    });
    if !app.browser.listing.is_working() {
        app.browser.selected = app.browser.selected.min(items(app).len().saturating_sub(1));
    }
    let Some(item) = chosen(app) else { return app.browser.preview.clear() };
    let (entry, theme) = (item.entry().clone(), app.theme);
    app.browser.preview.follow_in_turn((entry.path.clone(), entry.modified), |_| {
        app.browser.scroll.to(0);
        app.workers.spawn(Control::new(), move |_| {
            let session = match item {
                Item::Orphan(..) => session::load_autosave(&entry.path),
                Item::File(_) => session::load(&entry.path).map(|loaded| loaded.0),
            };
            Ok(preview(&session.map_err(|error| Error::invalid(error.to_string()))?, theme))
        })
    });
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

pub fn draw(app: &App, screen: &mut Screen, area: Rect) {
    let Some(files) = &app.files else {
        let inside = screen.pane(area, "Sessions", true);
        let text = "This is a kiosk, so nothing is read from the disk or written to it. Your runs stay in the Workbench until you leave, and y copies a result to your clipboard.";
        return Document::of(app.theme, Tone::Plain, text).draw(screen, inside);
    };
    let (browser, items) = (&app.browser, items(app));
    let [present, area] = Layout::vertical([Length(3), Fill(1)]).areas(area);
    let inside = screen.pane(present, "This session", false);
    let state = match (app.has_unsaved_work(), files.path()) {
        (true, _) => (Tone::Marked, ", with unsaved changes. Ctrl-S saves."),
        (false, Some(_)) => (Tone::Good, ", all saved."),
        (false, None) => (Tone::Plain, "."),
    };
    let runs = format!(": {}", count(app.runs.entries.len(), "run"));
    screen.put_all(inside, &[(Tone::Strong, &files.title()), (Tone::Plain, &runs), state]);
    let [left, right] = Layout::horizontal([Length((area.width / 2).min(64)), Fill(1)]).areas(area);
    let inside = screen.pane(left, "Saved sessions", true);
    let mut folder = Document::of(app.theme, Tone::Faint, &files.folder().to_string_lossy());
    match browser.listing.outcome() {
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
        selected: Some(browser.selected),
        scroll: &browser.list,
        select: |app, index| app.browser.selected = index,
    };
    list.draw(screen, below(inside, folder.height(inside.width)), |index| {
        let listed = browser.listing.value().map(|listing| listing.1);
        let elapsed = listed.and_then(|now| now.duration_since(items[index].entry().modified).ok());
        let name = match &items[index] {
            Item::Orphan(index, _) => {
                let origin =
                    files.orphans[*index].origin.as_deref().map_or("untitled".into(), paths::name);
                (Tone::Marked, format!("unsaved: {origin}"))
            }
            Item::File(entry) if files.path() == Some(&entry.path) => {
                (Tone::Strong, format!("{} (open)", paths::name(&entry.path)))
            }
            Item::File(entry) => (Tone::Plain, paths::name(&entry.path)),
        };
        Row::Cells(vec![name, (Tone::Faint, age(elapsed.unwrap_or_default()))])
    });
    screen.react(left, Hotspot::Wheel(move_by));

    let inside = screen.pane(right, "Preview", false);
    screen.derived(inside, &browser.preview, &browser.scroll, Document::all);
    screen.react(right, Hotspot::Wheel(|app, way| app.browser.scroll.by_wheel(way)));
}
