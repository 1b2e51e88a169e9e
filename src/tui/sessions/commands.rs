//! The commands for files, and the questions that they ask first whenever work would go.

use super::content::Content;
use super::current::adopt;
use super::dialogs::{OPEN_KEYS, SAVE_KEYS, UNSAVED_KEYS};
use super::files::{Files, Transfer};
use super::transfer::{read, write};
use super::{manage, paths};
use crate::session::{self, Session};
use crate::tui::app::App;
use crate::tui::dialog::Dialog;
use crate::tui::message::{FileCommand, Intent, Message, Request};
use crate::tui::places::View;

const NO_FILES: &str = "This is a kiosk: sessions cannot be saved or opened here.";

pub fn obey(app: &mut App, command: FileCommand) {
    let take_intent = |app: &mut App| app.dialog.take().and_then(|dialog| dialog.intent);
    match command {
        FileCommand::Attempt(intent) => attempt(app, intent),
        FileCommand::Save => save(app, None),
        FileCommand::SaveWhole => {
            app.desk.runs.keep_large_operators();
            save(app, None);
        }
        FileCommand::AskWhereToSave => ask_where_to_save(app, None),
        FileCommand::AskWhatToOpen => ask_what_to_open(app),
        FileCommand::AskNewName => manage::ask_new_name(app),
        FileCommand::AskToDelete => manage::ask_to_delete(app),
        FileCommand::SaveFirst => {
            let intent = take_intent(app);
            save(app, intent);
        }
        FileCommand::GiveUp => give_up(app),
        FileCommand::SaveAsTyped => save_as_typed(app),
        FileCommand::SaveElsewhere => {
            let intent = take_intent(app);
            ask_where_to_save(app, intent);
        }
        FileCommand::Replace => {
            if let Some(dialog) = app.dialog.take() {
                write(app, dialog.path, dialog.stamp, dialog.intent);
            }
        }
        FileCommand::OpenAsTyped => open_as_typed(app),
        FileCommand::CancelLoading => {
            app.dialog = None;
            if let Some(files) = &mut app.files {
                files.transfer = None;
            }
        }
        FileCommand::Complete => complete(app),
        FileCommand::Rename => manage::rename(app),
        FileCommand::Delete => manage::delete(app),
        FileCommand::Discard => manage::discard(app),
    }
}

/// Does it, after asking if there is unsaved work.
fn attempt(app: &mut App, intent: Intent) {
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
        Some(dialog) if dialog.intent == Some(Intent::Quit) => {
            app.desk.requests.push(Request::Quit)
        }
        Some(_) => {
            if let Some(files) = &mut app.files {
                files.transfer = None;
            }
        }
        None => attempt(app, Intent::Quit),
    }
}

fn give_up(app: &mut App) {
    let Some(intent) = app.dialog.take().and_then(|dialog| dialog.intent) else { return };
    app.desk.runs.stop("as the session ended");
    carry_out(app, intent);
}

fn carry_out(app: &mut App, intent: Intent) {
    app.workbench.input.shelve_draft(&app.desk);
    match intent {
        // Only now is the work given up: if another session fails to open, this one stays unsaved.
        Intent::Quit => {
            let content = Content::of(app);
            if let Some(files) = &mut app.files {
                files.saved = Some(content);
            }
            app.desk.requests.push(Request::Quit);
        }
        Intent::New => adopt(app, Session::default(), None),
        Intent::Open(path) => {
            read(app, move || Transfer::Loaded(path.clone(), session::load(&path)));
        }
        Intent::Recover(index) => {
            if let Some(files) = app.files.as_mut().filter(|files| index < files.orphans.len()) {
                let orphan = files.orphans.remove(index);
                read(app, move || {
                    let loaded = orphan.load();
                    Transfer::Recovered(orphan, loaded)
                });
            }
        }
    }
}

fn files_or_refusal(app: &mut App) -> Option<&Files> {
    if app.desk.is_kiosk {
        app.desk.warn(NO_FILES);
    }
    app.files.as_ref()
}

fn save(app: &mut App, intent: Option<Intent>) {
    match files_or_refusal(app).map(|files| files.file.clone()) {
        Some(Some((path, stamp))) => write(app, path, stamp, intent),
        Some(None) => ask_where_to_save(app, intent),
        None => {}
    }
}

fn ask_where_to_save(app: &mut App, intent: Option<Intent>) {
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
    let stamp = files.file.as_ref().filter(|(own, _)| *own == path).and_then(|(_, stamp)| *stamp);
    write(app, path, stamp, dialog.intent);
}

fn ask_what_to_open(app: &mut App) {
    if files_or_refusal(app).is_some() {
        let text = "Type a name or any path, or press Enter alone to choose from the list.";
        app.dialog = Some(Dialog::new(&OPEN_KEYS, text).asking(""));
    }
}

fn open_as_typed(app: &mut App) {
    let (Some(dialog), Some(files)) = (app.dialog.take(), &app.files) else { return };
    match dialog.answer() {
        "" => app.desk.send(Message::GoTo(View::Sessions)),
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
