//! Renaming and deleting from the Sessions view.

use super::browser::Item;
use super::dialogs::{DELETE_KEYS, DISCARD_KEYS, RENAME_KEYS};
use super::paths;
use crate::session::{self, FileError};
use crate::tui::app::App;
use crate::tui::dialog::Dialog;

pub fn ask_new_name(app: &mut App) {
    if let Some(Item::File(entry)) = app.browser.chosen() {
        let name = paths::name(&entry.path);
        let dialog =
            Dialog::new(&RENAME_KEYS, format!("A new name for {name}:")).about(&entry.path);
        app.dialog = Some(dialog.asking(name.strip_suffix(".ron").unwrap_or(&name)));
    }
}

pub fn ask_to_delete(app: &mut App) {
    app.dialog = app.browser.chosen().map(|item| match item {
        Item::File(entry) => {
            Dialog::new(&DELETE_KEYS, format!("Delete {} for good?", paths::name(&entry.path)))
                .about(&entry.path)
        }
        Item::Orphan(..) => Dialog::new(&DISCARD_KEYS, "Discard this unsaved work for good?"),
    });
}

pub fn rename(app: &mut App) {
    let (Some(dialog), Some(files)) = (app.dialog.take(), &mut app.files) else { return };
    let to = paths::to_save(dialog.answer(), files.folder());
    if dialog.answer().is_empty() || to == dialog.path {
        return;
    }
    let outcome = session::rename(&dialog.path, &to);
    if let Some((path, _)) = &mut files.file
        && outcome.is_ok()
        && *path == dialog.path
    {
        path.clone_from(&to);
    }
    report(app, outcome.map_err(|error| error.about(&to)));
}

pub fn delete(app: &mut App) {
    let (Some(dialog), Some(files)) = (app.dialog.take(), &mut app.files) else { return };
    let outcome = session::delete(&dialog.path);
    if outcome.is_ok() && files.path() == Some(&dialog.path) {
        (files.file, files.saved) = (None, None);
    }
    report(app, outcome.map_err(|error: FileError| error.about(&dialog.path)));
}

pub fn discard(app: &mut App) {
    if let (Some(Item::Orphan(index, _)), Some(files)) = (app.browser.chosen(), &mut app.files) {
        files.orphans.remove(index).discard();
    }
    app.dialog = None;
}

fn report(app: &mut App, outcome: Result<(), String>) {
    app.browser.look_again();
    app.dialog = outcome.err().map(Dialog::alert);
}
