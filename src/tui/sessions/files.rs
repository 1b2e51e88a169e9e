//! The session's standing with the disk: its file, what is unsaved, and the preferences.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::autosave::{Keeper, Unsaved};
use super::transfer::{self, Transfer};
use crate::bfunction::Method;
use crate::question::job::Job;
use crate::session::{
    DivideInput, Draft, Findings, Folders, Orphan, Preferences, Session, Stamp, Transcript,
};
use crate::tui::app::{App, View};
use crate::tui::divide::{Divide, Preset, parted};
use crate::tui::runs::Speed;
use crate::tui::widgets::Tone;
use crate::tui::workbench::{self, Pane};

/// The parts of a session whose change counts as work. The place in the playback is not one, nor
/// is a built-in example of a division.
#[derive(Clone, Default, PartialEq)]
pub struct Content {
    runs: usize,
    notes: String,
    divide: DivideInput,
    draft: Option<Draft>,
}

impl Content {
    pub fn of(app: &App) -> Self {
        Self {
            runs: app.runs.revision,
            notes: app.workbench.notes.editor.text().to_owned(),
            divide: Some(app.divide_input())
                .filter(|input| !Preset::ALL.iter().any(|preset| preset.input() == *input))
                .unwrap_or_default(),
            draft: workbench::draft(app),
        }
    }
}

pub struct Files {
    /// `None` for a user without a home.
    pub folders: Option<Folders>,
    /// The session's file, with the content last seen in it.
    pub(super) file: Option<(PathBuf, Option<Stamp>)>,
    /// What is in that file, or was given up. `None` for recovered work, which is all unsaved.
    pub(super) saved: Option<Content>,
    /// The comments of that file, which a save writes back.
    comments: String,
    /// The text that was last read or saved, which spares the autosave writing its runs anew.
    pub(super) transcripts: Vec<Transcript>,
    pub(super) keeper: Option<Keeper>,
    pub(super) transfer: Option<Job<Transfer>>,
    /// Newest first.
    pub(super) orphans: Vec<Orphan>,
    preferences: Preferences,
}

impl Files {
    pub fn new(folders: Option<Folders>) -> Self {
        Self {
            file: None,
            saved: Some(Content::default()),
            comments: String::new(),
            transcripts: Vec::new(),
            keeper: folders.as_ref().map(|folders| Keeper::new(&folders.recovery)),
            transfer: None,
            orphans: folders.iter().flat_map(|folders| Orphan::all(&folders.recovery)).collect(),
            preferences: Preferences::default(),
            folders,
        }
    }

    pub fn title(&self) -> String {
        self.path().map_or("untitled".into(), super::paths::name)
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| &*file.0)
    }

    /// Where a bare name is looked for.
    pub(super) fn folder(&self) -> &Path {
        self.folders.as_ref().map_or(Path::new("."), |folders| &folders.sessions)
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.keeper.as_ref()?.deadline()
    }
}

impl App {
    /// Whether to ask before the session ends. A draft is not worth that, since the history takes it.
    pub fn has_unsaved_work(&self) -> bool {
        let is_saved =
            |saved: &Content| *saved == Content { draft: saved.draft.clone(), ..Content::of(self) };
        self.files.as_ref().is_some_and(|files| !files.saved.as_ref().is_some_and(is_saved))
    }

    /// Whether a crash would lose anything.
    fn needs_autosave(&self) -> bool {
        self.files.as_ref().is_some_and(|files| files.saved != Some(Content::of(self)))
    }

    pub fn has_recoverable_work(&self) -> bool {
        self.files.as_ref().is_some_and(|files| !files.orphans.is_empty())
    }

    pub fn session(&self) -> Session {
        let (notes, divide) =
            (self.workbench.notes.editor.text().to_owned(), parted(self.divide_input()));
        let runs = self.runs.entries.iter().map(|entry| entry.run.clone()).collect();
        let comments = self.files.as_ref().map(|files| files.comments.clone()).unwrap_or_default();
        let (playback, draft) = (self.runs.place(), workbench::draft(self));
        let transcripts = self.files.iter().flat_map(|files| files.transcripts.clone()).collect();
        Session {
            runs,
            findings: self.runs.findings.clone(),
            divide,
            notes,
            playback,
            draft,
            comments,
            transcripts,
        }
    }

    /// The user's own inputs, whatever the tour has put in their place.
    pub fn divide_input(&self) -> DivideInput {
        self.tour.as_ref().map_or_else(|| self.divide.form.input(), |tour| tour.divide.clone())
    }

    fn unsaved(&self) -> Unsaved {
        let origin = self.files.as_ref()?.path().map(Path::to_owned);
        self.needs_autosave().then(|| (self.session(), origin))
    }
}

/// Puts a session in place of the present one. Only a run without any outcome is computed, and
/// by the paper's method unless the file names another.
pub fn adopt(app: &mut App, session: Session, file: Option<(PathBuf, Option<Stamp>)>) {
    (app.tour, app.view) = (None, View::Workbench);
    app.divide = Divide::of(&session.divide);
    app.workbench.notes.editor.set(&session.notes);
    app.workbench.notes.editor.move_to(0);
    app.runs.replace(session.runs, session.playback);
    app.runs.findings = Findings { open: None, ..session.findings };
    workbench::begin_new_f(app);
    for entry in &mut app.runs.entries {
        if entry.run.is_method_open && entry.run.is_unstarted() {
            let run = Arc::make_mut(&mut entry.run);
            (run.options.method, run.is_method_open) = (Method::Nakayama, false);
        }
    }
    if let Some(entry) = app.runs.current_mut() {
        if entry.run.is_unstarted() {
            entry.begin(&app.workers, app.now);
        }
        workbench::focus(app, Pane::Loop);
    }
    workbench::reopen(app, app.runs.selected);
    if let Some(draft) = &session.draft {
        workbench::resume_draft(app, draft);
    }
    let content = Content::of(app);
    if let Some(files) = &mut app.files {
        (files.file, files.saved, files.comments) = (file, Some(content), session.comments);
        files.transcripts = session.transcripts;
    }
}

pub fn refresh_files(app: &mut App) {
    transfer::collect(app, Duration::ZERO);
    let content = app.needs_autosave().then(|| Content::of(app));
    let Some(keeper) = app.files.as_mut().and_then(|files| files.keeper.as_mut()) else { return };
    let (failure, is_due) = (keeper.news(), keeper.is_due(content.as_ref(), app.now));
    if let Some(error) = failure {
        app.warn(format!(
            "Your work cannot be autosaved: {error}. Ctrl-S saves it to a file of your choice."
        ));
    }
    let unsaved = is_due.then(|| app.unsaved());
    if let (Some(unsaved), Some(keeper)) =
        (unsaved, app.files.as_mut().and_then(|files| files.keeper.as_mut()))
    {
        keeper.keep(content, unsaved, &app.workers);
    }
}

pub fn load_preferences(app: &mut App) {
    let Some(files) = &mut app.files else { return };
    let Some(path) = files.folders.as_ref().map(|folders| &folders.preferences) else { return };
    match Preferences::load(path) {
        Err(error) => app.notice = Some((Tone::Bad, error.about(path))),
        Ok(preferences) => {
            let settings = &mut app.workbench.settings;
            (settings.strategy, settings.annihilator, settings.tie_break) =
                (preferences.strategy, preferences.annihilator, preferences.tie_break);
            app.workbench.input.history.lines.clone_from(&preferences.history);
            app.runs.speed = Speed::new(preferences.speed.into());
            files.preferences = preferences;
        }
    }
}

/// Writes the last autosave and the preferences. Returns what there is to tell the user.
pub fn shut_down(app: &mut App) -> Option<String> {
    // A save can be slow, and what was typed must not wait behind it.
    if app.files.as_ref()?.transfer.is_some() {
        let unsaved = app.unsaved();
        let _ = app.files.as_mut()?.keeper.as_mut().map(|keeper| keeper.finish(unsaved));
    }
    transfer::finish_saving(app);
    let (unsaved, settings) = (app.unsaved(), &app.workbench.settings);
    let files = app.files.as_mut()?;
    let is_kept = unsaved.is_some();
    let outcome = files.keeper.as_mut()?.finish(unsaved);
    let preferences = Preferences {
        speed: app.runs.speed.factor() as f32,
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
