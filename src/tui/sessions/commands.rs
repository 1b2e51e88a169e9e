//! The commands for files, and the questions that they ask first whenever work would go.

use std::path::PathBuf;

use super::files::{Content, Files, adopt};
use super::paths;
use super::transfer::{Transfer, read, write};
use crate::session::{self, Session};
use crate::tui::app::{App, Request, View};
use crate::tui::dialog::{CANCEL, Dialog};
use crate::tui::keys::Key::{Char, Ctrl, Enter, Tab};
use crate::tui::keys::{Binding, Keymap};
use crate::tui::workbench;

pub const RECOVERY_OFFER: &str =
    "Unsaved work from an earlier session was kept. Ctrl-G gets it back.";
const NO_FILES: &str = "This is a kiosk: sessions cannot be saved or opened here.";

/// Something that puts an end to the present session.
#[derive(Clone, Debug, PartialEq)]
pub enum Intent {
    Quit,
    New,
    Open(PathBuf),
    /// The orphaned autosave with this index.
    Recover(usize),
}

pub const FILE_KEYS: Keymap = Keymap {
    title: "Files",
    bindings: &[
        Binding::new(&[Ctrl('g')], "Get back the unsaved work of an earlier session", |app| {
            attempt(app, Intent::Recover(0));
        })
        .when(App::has_recoverable_work),
        Binding::new(&[Ctrl('s')], "Save the session", |app| save(app, None)),
        Binding::new(&[Ctrl('o')], "Open a session", ask_what_to_open),
    ],
};

const COMPLETE: Binding = Binding::new(&[Tab], "Complete the name", complete).hint("complete");

const UNSAVED_KEYS: Keymap = Keymap {
    title: "Unsaved work",
    bindings: &[
        Binding::new(&[Char('y'), Char('s'), Enter], "Save it first", |app| {
            let intent = app.dialog.take().and_then(|dialog| dialog.intent);
            save(app, intent);
        })
        .hint("save"),
        Binding::new(&[Char('n'), Char('d')], "Give it up", give_up).hint("do not save"),
        CANCEL,
    ],
};

const SAVE_KEYS: Keymap = Keymap {
    title: "Save the session",
    bindings: &[Binding::new(&[Enter], "Save", save_as_typed).hint("save"), COMPLETE, CANCEL],
};

pub const CONFLICT_KEYS: Keymap = Keymap {
    title: "Replace the file?",
    bindings: &[
        Binding::new(&[Char('y')], "Replace it", |app| {
            if let Some(dialog) = app.dialog.take() {
                write(app, dialog.path, dialog.stamp, dialog.intent);
            }
        })
        .hint("replace it"),
        Binding::new(&[Char('n')], "Save under another name", |app| {
            let intent = app.dialog.take().and_then(|dialog| dialog.intent);
            ask_where_to_save(app, intent);
        })
        .hint("choose another name"),
        CANCEL,
    ],
};

const OPEN_KEYS: Keymap = Keymap {
    title: "Open a session",
    bindings: &[Binding::new(&[Enter], "Open", open_as_typed).hint("open"), COMPLETE, CANCEL],
};

/// Does it, after asking if there is unsaved work.
pub fn attempt(app: &mut App, intent: Intent) {
    if !app.has_unsaved_work() {
        return carry_out(app, intent);
    }
    let text = match intent {
        Intent::Quit => "Save the session before quitting?",
        _ => "Save the present session first?",
    };
    app.dialog = Some(Dialog::new(&UNSAVED_KEYS, text).before(Some(intent)));
}

/// For Ctrl-C, which quits when it is pressed again. The autosave then keeps the work.
pub fn insist_on_quitting(app: &mut App) {
    match app.dialog.take() {
        Some(dialog) if dialog.intent == Some(Intent::Quit) => app.requests.push(Request::Quit),
        Some(_) => app.files.iter_mut().for_each(|files| files.transfer = None),
        None => attempt(app, Intent::Quit),
    }
}

fn give_up(app: &mut App) {
    let Some(intent) = app.dialog.take().and_then(|dialog| dialog.intent) else { return };
    app.runs.stop();
    carry_out(app, intent);
}

fn carry_out(app: &mut App, intent: Intent) {
    workbench::shelve_draft(app);
    match intent {
        // Only now is the work given up: if another session fails to open, this one stays unsaved.
        Intent::Quit => {
            let content = Content::of(app);
            if let Some(files) = &mut app.files {
                files.saved = Some(content);
            }
            app.requests.push(Request::Quit);
        }
        Intent::New => adopt(app, Session::default(), None),
        Intent::Open(path) => {
            read(app, move || Transfer::Loaded(path.clone(), session::load(&path)));
        }
        Intent::Recover(index) => {
            let orphans = app.files.as_mut().map(|files| &mut files.orphans);
            if let Some(orphan) =
                orphans.filter(|orphans| index < orphans.len()).map(|orphans| orphans.remove(index))
            {
                read(app, move || {
                    let loaded = orphan.load();
                    Transfer::Recovered(orphan, loaded)
                });
            }
        }
    }
}

fn files_or_refusal(app: &mut App) -> Option<&Files> {
    if app.is_kiosk() {
        app.warn(NO_FILES);
    }
    app.files.as_ref()
}

pub fn save(app: &mut App, intent: Option<Intent>) {
    match files_or_refusal(app).map(|files| files.file.clone()) {
        Some(Some((path, stamp))) => write(app, path, stamp, intent),
        Some(None) => ask_where_to_save(app, intent),
        None => {}
    }
}

pub fn ask_where_to_save(app: &mut App, intent: Option<Intent>) {
    let Some(folder) = files_or_refusal(app).map(Files::folder) else { return };
    let fresh = paths::fresh(folder);
    let text = format!(
        "Type a name, or any path with a / in it. Enter alone takes {}.\nNames go to {}",
        paths::name(&fresh),
        folder.display()
    );
    app.dialog = Some(Dialog::new(&SAVE_KEYS, text).asking("").about(fresh).before(intent));
}

fn save_as_typed(app: &mut App) {
    let (Some(dialog), Some(files)) = (app.dialog.take(), &app.files) else { return };
    let path = if dialog.answer().is_empty() {
        dialog.path
    } else {
        paths::to_save(dialog.answer(), files.folder())
    };
    let stamp = files.file.as_ref().filter(|file| file.0 == path).and_then(|file| file.1);
    write(app, path, stamp, dialog.intent);
}

pub fn ask_what_to_open(app: &mut App) {
    if files_or_refusal(app).is_some() {
        let text = "Type a name or any path, or press Enter alone to choose from the list.";
        app.dialog = Some(Dialog::new(&OPEN_KEYS, text).asking(""));
    }
}

fn open_as_typed(app: &mut App) {
    let (Some(dialog), Some(files)) = (app.dialog.take(), &app.files) else { return };
    match dialog.answer() {
        "" => app.go_to(View::Sessions),
        typed => attempt(app, Intent::Open(paths::to_open(typed, files.folder()))),
    }
}

fn complete(app: &mut App) {
    if let (Some(field), Some(files)) =
        (app.dialog.as_mut().and_then(|dialog| dialog.field.as_mut()), &app.files)
    {
        field.set(&paths::completed(field.text(), files.folder()));
    }
}
