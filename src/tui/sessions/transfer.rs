//! Saves and loads in the background, and what follows from how they end.

use std::path::PathBuf;
use std::time::Duration;

use super::content::Content;
use super::current::adopt;
use super::dialogs::{CONFLICT_KEYS, LOADING_KEYS};
use super::files::{Transfer, Written};
use crate::control::Control;
use crate::session::{self, FileError, Orphan, Session, Stamp, Transcript};
use crate::tui::app::App;
use crate::tui::background::PATIENCE;
use crate::tui::dialog::Dialog;
use crate::tui::message::{FileCommand, Intent};

/// Another instance's save is over long before this.
const LOCK_PATIENCE: Duration = Duration::from_secs(5);

pub fn write(app: &mut App, path: PathBuf, seen: Option<Stamp>, intent: Option<Intent>) {
    if intent.is_some() {
        app.desk.runs.stop("as the session ended");
    }
    let (session, content) = (app.session(), Content::of(app));
    app.desk.tell("Saving…");
    start(app, move || {
        let outcome = Transcript::of(&session).map_err(FileError::from).and_then(|transcript| {
            let stamp = session::save(&path, &transcript, seen, |waited| waited < LOCK_PATIENCE)?;
            let is_abridged = session.runs.iter().any(|run| run.abridged().is_some());
            Ok(Written { stamp, transcript, is_abridged })
        });
        Transfer::Saved(path, content, intent, outcome)
    });
}

pub fn read(app: &mut App, work: impl FnOnce() -> Transfer + Send + 'static) {
    app.dialog = Some(Dialog::new(&LOADING_KEYS, "Reading the file…"));
    start(app, work);
}

fn start(app: &mut App, work: impl FnOnce() -> Transfer + Send + 'static) {
    let Some(files) = &mut app.files else { return };
    if files.transfer.is_some() {
        app.dialog = None;
        return app.desk.warn("The last save has not finished yet. Try again in a moment.");
    }
    files.transfer = Some(app.desk.workers.spawn(Control::new(), move |_| Ok(work())));
    collect(app, PATIENCE);
}

/// Lets a save that is under way finish. A load is of no more use.
pub fn finish_saving(app: &mut App) {
    if app.dialog.as_ref().is_none_or(|dialog| dialog.keys.title != LOADING_KEYS.title) {
        collect(app, Duration::MAX);
    }
}

pub fn collect(app: &mut App, patience: Duration) {
    let Some(files) = &mut app.files else { return };
    let Some(outcome) = files.transfer.as_ref().and_then(|job| job.wait(patience)) else { return };
    (files.transfer, app.desk.notice) = (None, None);
    app.browser.look_again();
    app.dialog.take_if(|dialog| dialog.keys.title == LOADING_KEYS.title);
    match outcome {
        Ok(Transfer::Saved(
            path,
            content,
            intent,
            Ok(Written { stamp, transcript, is_abridged }),
        )) => {
            (files.file, files.saved) = (Some((path.clone(), Some(stamp))), Some(content));
            files.transcripts = vec![transcript];
            let caveat = ", without its large operators; w in the Sessions view saves them too.";
            app.desk.tell(format!(
                "Saved to {}{}",
                path.display(),
                if is_abridged { caveat } else { "" }
            ));
            if let Some(intent) = intent {
                app.desk.send(FileCommand::Attempt(intent));
            }
        }
        Ok(Transfer::Saved(path, _, intent, Err(FileError::Conflict(found)))) => {
            let was_ours =
                files.file.as_ref().is_some_and(|(own, stamp)| *own == path && stamp.is_some());
            let fault = if was_ours {
                "was changed by someone else since you opened it"
            } else {
                "exists already"
            };
            let dialog = Dialog::new(
                &CONFLICT_KEYS,
                format!("{} {fault}. Replacing it loses what it holds.", path.display()),
            );
            app.dialog = Some(Dialog { stamp: Some(found), ..dialog.about(path).before(intent) });
        }
        Ok(Transfer::Saved(path, .., Err(error))) => {
            app.dialog = Some(Dialog::alert(format!("Not saved. {}", error.about(&path))));
        }
        Ok(Transfer::Loaded(path, Ok((session, stamp)))) => {
            adopt(app, session, Some((path, Some(stamp))));
        }
        Ok(Transfer::Loaded(path, Err(error))) => {
            app.dialog = Some(Dialog::alert(format!("Not opened. {}", error.about(&path))));
        }
        Ok(Transfer::Recovered(orphan, Ok(session))) => recover(app, orphan, session),
        Ok(Transfer::Recovered(orphan, Err(error))) => {
            files.orphans.push(orphan);
            app.dialog = Some(Dialog::alert(format!("The autosave cannot be read: {error}")));
        }
        Err(error) => app.dialog = Some(Dialog::alert(error.to_string())),
    }
}

fn recover(app: &mut App, orphan: Orphan, session: Session) {
    adopt(app, session, orphan.origin.clone().map(|path| (path, None)));
    if let Some(files) = &mut app.files {
        files.saved = None;
        if let Some(keeper) = &mut files.keeper {
            keeper.adopted = Some(orphan);
        }
    }
    app.desk.tell("Your unsaved work is back. Ctrl-S saves it.");
}
