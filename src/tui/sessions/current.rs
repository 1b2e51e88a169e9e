//! The session that the workbench holds: gathering it, and putting another in its place.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::autosave::Unsaved;
use super::content::Content;
use crate::bfunction::Method;
use crate::session::{DivideInput, Findings, Session, Stamp};
use crate::tui::app::App;
use crate::tui::divide::{Divide, Preset, parted};
use crate::tui::family::is_family;
use crate::tui::places::{Pane, View};
use crate::tui::widgets::count;

impl Content {
    pub fn of(app: &App) -> Self {
        Self {
            runs: app.desk.runs.revision,
            notes: app.workbench.notes.editor.text().to_owned(),
            divide: Some(app.divide_input())
                .filter(|input| !Preset::ALL.iter().any(|preset| preset.input() == *input))
                .unwrap_or_default(),
            draft: app.workbench.input.draft(&app.desk),
        }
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
    pub(super) fn needs_autosave(&self) -> bool {
        self.files.as_ref().is_some_and(|files| files.saved != Some(Content::of(self)))
    }

    pub fn session(&self) -> Session {
        let (notes, divide) =
            (self.workbench.notes.editor.text().to_owned(), parted(self.divide_input()));
        let runs = self.desk.runs.entries.iter().map(|entry| entry.run.clone()).collect();
        let comments = self.files.as_ref().map(|files| files.comments.clone()).unwrap_or_default();
        let (playback, draft) = (self.desk.runs.place(), self.workbench.input.draft(&self.desk));
        let transcripts = self.files.iter().flat_map(|files| files.transcripts.clone()).collect();
        Session {
            runs,
            findings: self.desk.runs.findings.clone(),
            scenes: self.desk.scenes.to_vec(),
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

    pub(super) fn unsaved(&self) -> Unsaved {
        let origin = self.files.as_ref()?.path().map(Path::to_owned);
        self.needs_autosave().then(|| (self.session(), origin))
    }
}

/// Puts a session in place of the present one. Only a run without any outcome is computed, and
/// by the paper's method unless the file names another.
pub fn adopt(app: &mut App, session: Session, file: Option<(PathBuf, Option<Stamp>)>) {
    (app.tour, app.desk.tour, app.view) = (None, None, View::Workbench);
    app.divide = Divide::of(&session.divide);
    app.family = Default::default();
    app.workbench.notes.editor.set(&session.notes);
    app.workbench.notes.editor.move_to(0);
    app.desk.runs.replace(session.runs, session.playback);
    app.desk.runs.findings = Findings { open: None, ..session.findings };
    app.desk.scenes = Arc::new(session.scenes);
    app.workbench.begin_new_f(&mut app.desk);
    for entry in &mut app.desk.runs.entries {
        if entry.run.is_method_open && entry.run.is_unstarted() {
            let run = Arc::make_mut(&mut entry.run);
            (run.options.method, run.is_method_open) = (Method::Nakayama, false);
        }
    }
    if let Some(entry) = app.desk.runs.current_mut() {
        if entry.run.is_unstarted() {
            entry.begin(&app.desk.workers, app.desk.now);
        }
        app.workbench.focus(&mut app.desk, Pane::Loop);
    }
    let selected = app.desk.runs.selected;
    app.workbench.reopen(&mut app.desk, selected);
    match app.desk.runs.findings.known.len() {
        0 => {}
        _ if app.desk.runs.entries.is_empty()
            && app.desk.runs.findings.known.iter().all(is_family) =>
        {
            app.view = View::Family
        }
        _ if app.desk.runs.entries.is_empty() => app.workbench.show_findings(&mut app.desk),
        some => app.desk.tell(format!("The session also has {}: press a.", count(some, "finding"))),
    }
    if let Some(draft) = &session.draft {
        app.workbench.resume_draft(&mut app.desk, draft);
    }
    let content = Content::of(app);
    if let Some(files) = &mut app.files {
        (files.file, files.saved, files.comments) = (file, Some(content), session.comments);
        files.transcripts = session.transcripts;
    }
}
