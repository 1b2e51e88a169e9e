//! What is written without being asked for: the autosave and the preferences.

use std::time::Duration;

use super::content::Content;
use super::transfer;
use crate::session::Preferences;
use crate::tui::app::App;
use crate::tui::runs::Speed;
use crate::tui::widgets::Tone;

pub fn refresh_files(app: &mut App) {
    transfer::collect(app, Duration::ZERO);
    app.desk.has_recoverable_work = app.files.as_ref().is_some_and(|files| files.has_orphans());
    let content = app.needs_autosave().then(|| Content::of(app));
    let Some(keeper) = app.files.as_mut().and_then(|files| files.keeper.as_mut()) else { return };
    let (failure, is_due) = (keeper.news(), keeper.is_due(content.as_ref(), app.desk.now));
    if let Some(error) = failure {
        app.desk.warn(format!(
            "Your work cannot be autosaved: {error}. Ctrl-S saves it to a file of your choice."
        ));
    }
    let unsaved = is_due.then(|| app.unsaved());
    if let (Some(unsaved), Some(keeper)) =
        (unsaved, app.files.as_mut().and_then(|files| files.keeper.as_mut()))
    {
        keeper.keep(content, unsaved, &app.desk.workers);
    }
}

pub fn load_preferences(app: &mut App) {
    let Some(files) = &mut app.files else { return };
    let Some(path) = files.folders.as_ref().map(|folders| &folders.preferences) else { return };
    match Preferences::load(path) {
        Err(error) => app.desk.notice = Some((Tone::Bad, error.about(path))),
        Ok(preferences) => {
            let settings = &mut app.workbench.settings;
            (settings.strategy, settings.annihilator, settings.tie_break) =
                (preferences.strategy, preferences.annihilator, preferences.tie_break);
            (settings.method, settings.as_printed) = (preferences.method, preferences.as_printed);
            app.workbench.input.history.lines.clone_from(&preferences.history);
            app.desk.runs.speed = Speed::new(preferences.speed.into());
            files.preferences = preferences;
        }
    }
}

/// Writes the last autosave and the preferences. Returns what there is to tell the user.
pub fn shut_down(app: &mut App) -> Option<String> {
    // A save can be slow, and what was typed must not wait behind it.
    if app.files.as_ref()?.transfer.is_some() {
        let unsaved = app.unsaved();
        if let Some(keeper) = &mut app.files.as_mut()?.keeper {
            let _ = keeper.finish(unsaved);
        }
    }
    transfer::finish_saving(app);
    let (unsaved, settings) = (app.unsaved(), &app.workbench.settings);
    let files = app.files.as_mut()?;
    let is_kept = unsaved.is_some();
    let outcome = files.keeper.as_mut()?.finish(unsaved);
    let preferences = Preferences {
        speed: app.desk.runs.speed.factor() as f32,
        method: settings.method,
        as_printed: settings.as_printed,
        strategy: settings.strategy,
        annihilator: settings.annihilator,
        tie_break: settings.tie_break,
        history: app.workbench.input.history.lines.clone(),
    };
    if preferences != files.preferences {
        // They are a convenience, and a damaged file was reported at the start.
        let _ = preferences.save(&files.folders.as_ref()?.preferences);
    }
    match outcome {
        Ok(()) => is_kept
            .then(|| "your unsaved work was kept, and will be offered at the next start".into()),
        Err(error) => Some(format!("your unsaved work could not be kept: {error}")),
    }
}
