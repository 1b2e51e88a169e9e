//! Steering the views to what each scene of a tour is about, and making a scene of what they show.

use std::sync::Arc;

use super::app::App;
use super::component::{Binding, Keymap};
use super::desk::Touring;
use super::dialog::{CANCEL, Dialog};
use super::divide::{Divide, Ring, parted};
use super::examples::Examples;
use super::keys::Key::{Char, Enter};
use super::message::SceneCommand;
use super::operators::Operators;
use super::places::View;
use super::runs::{Beat, Entry, Errand, Playback};
use super::tour::{GUIDED, Tour};
use crate::session::{DivideInput, Framing, Scene, Show};

/// It bounds what a kiosk's visitor can pile up.
const MOST_SCENES: usize = 1_000;

const CAPTION_KEYS: Keymap<Dialog> = Keymap {
    title: "Caption",
    bindings: &[
        Binding::new(&[Enter], "Keep it", |_, desk| desk.send(SceneCommand::KeepCaption))
            .hint("keep"),
        CANCEL,
    ],
};

const DELETE_KEYS: Keymap<Dialog> = Keymap {
    title: "Delete a scene",
    bindings: &[
        Binding::new(&[Char('y')], "Delete it", |_, desk| desk.send(SceneCommand::Delete))
            .hint("delete"),
        CANCEL,
    ],
};

/// Starts the session's own tour, or the guided one if it has none.
pub fn start(app: &mut App, index: usize, by_itself: bool) {
    let is_busy = |entry: &Entry| entry.is_pursuing(Errand::Answer) && !entry.is_exhibit;
    if app.desk.runs.entries.iter().any(is_busy) {
        return app.desk.warn("The tour would end your computation. Stop that first, with Ctrl-C.");
    }
    if app.tour.is_none() {
        app.workbench.input.shelve_draft(&app.desk);
        let (divide, settings) = (app.divide_input(), std::mem::take(&mut app.workbench.settings));
        let scenes = if app.desk.scenes.is_empty() { &GUIDED } else { &app.desk.scenes };
        app.tour = Some(Tour::new(Arc::clone(scenes), divide, settings));
    }
    // A lecturer sets the pace of their own tour, but a kiosk has no lecturer.
    enter(app, index, by_itself && (app.desk.scenes.is_empty() || app.desk.is_kiosk));
}

/// Of the tour's runs, only the one on show stays.
pub fn leave(app: &mut App) {
    let Some(tour) = app.tour.take() else { return };
    (app.desk.tour, app.workbench.settings) = (None, tour.settings);
    let current = app.desk.runs.current().map(|entry| entry.id);
    app.desk.runs.retain(|entry| !entry.is_exhibit || Some(entry.id) == current);
    if app.view != View::Divide || tour.divide != DivideInput::default() {
        app.divide = Divide::of(&tour.divide);
    }
}

pub fn enter(app: &mut App, index: usize, by_itself: bool) {
    let Some(tour) = &mut app.tour else { return };
    tour.enter(index, by_itself.then_some(app.desk.now));
    let (scene, desk) = (tour.scenes[index].clone(), &mut app.desk);
    let show = scene.framing.show;
    desk.tour = Some(Touring { shows_result: show == Show::Result });
    app.view = View::showing(show);
    if let Some(run) = scene.run.as_ref().filter(|_| app.view != View::Divide) {
        let serves = |entry: &Entry| {
            entry.run.asks_as(run)
                && (entry.is_pursuing(Errand::Answer)
                    || (entry.run.answer.is_some() && entry.run.stopped.is_none()))
        };
        let known = desk.runs.entries.iter().position(serves);
        if known.is_none() {
            desk.start(run.restarted());
        }
        app.workbench.reopen(desk, known.unwrap_or(desk.runs.selected));
    }
    app.workbench.present(desk, show);
    match app.view {
        View::Operators => app.operators = Operators::default(),
        View::Examples => app.examples = Examples::default(),
        View::Divide => {
            let ring = scene.run.map(|run| Ring { names: run.names.clone(), order: run.order() });
            app.divide.load(desk, &scene.divide, ring);
        }
        _ => {}
    }
}

/// Moves on when it is time, and steers the views to what the scene is about as results arrive.
pub fn refresh(app: &mut App) {
    if let Some(tour) =
        app.tour.as_ref().filter(|tour| tour.deadline().is_some_and(|at| at <= app.desk.now))
    {
        enter(app, tour.scene + 1, true);
    }
    let Some(framing) = app.tour.as_ref().map(|tour| tour.scenes[tour.scene].framing.clone())
    else {
        return;
    };
    if let Some(entry) = app.desk.runs.current_mut() {
        let beat =
            framing.rows.first().filter(|_| has_beat(framing.show)).map(|&index| Beat::at(index));
        entry.playback =
            Playback::paused_at(beat.map_or(entry.last_beat(), |beat| beat.min(entry.last_beat())));
    }
    let (view, desk) = app.view_mut();
    view.steer(desk, &framing);
}

/// Whether the first of a scene's rows is that of the loop.
fn has_beat(show: Show) -> bool {
    matches!(show, Show::Loop | Show::Operators)
}

pub fn obey(app: &mut App, command: SceneCommand) {
    let of_session = |app: &App, index: usize| Some((index, app.desk.scenes.get(index)?.clone()));
    match command {
        SceneCommand::Mark => match present_scene(app) {
            Ok(scene) => app.dialog = ask_for_caption((app.desk.scenes.len(), scene)),
            Err(reason) => app.desk.warn(reason),
        },
        SceneCommand::PlayFrom(index) => start(app, index, false),
        SceneCommand::AskForCaption(index) => {
            app.dialog = of_session(app, index).and_then(ask_for_caption)
        }
        SceneCommand::AskToDelete(index) => {
            let question = format!("Take scene {} out of the tour?", index + 1);
            app.dialog = Some(Dialog {
                scene: of_session(app, index),
                ..Dialog::new(&DELETE_KEYS, question)
            });
        }
        SceneCommand::KeepCaption => {
            let Some(dialog) = app.dialog.take() else { return };
            let caption = dialog.answer().to_owned();
            let Some((index, scene)) = dialog.scene else { return };
            let scenes = app.desk.change_scenes();
            scenes.splice(
                index.min(scenes.len())..scenes.len().min(index + 1),
                [Scene { caption, ..scene }],
            );
            app.desk.tell(format!(
                "Scene {} is kept. S in the Workbench lists the scenes; Ctrl-T plays them.",
                index + 1
            ));
        }
        SceneCommand::Delete => {
            let index = app.dialog.take().and_then(|dialog| dialog.scene).map(|(index, _)| index);
            if let Some(index) = index.filter(|&index| index < app.desk.scenes.len()) {
                app.desk.change_scenes().remove(index);
            }
        }
    }
}

fn ask_for_caption((index, scene): (usize, Scene)) -> Option<Dialog> {
    let question = format!("What should the audience read under scene {}?", index + 1);
    let dialog = Dialog::new(&CAPTION_KEYS, question).asking(&scene.caption);
    Some(Dialog { scene: Some((index, scene)), ..dialog })
}

fn present_scene(app: &mut App) -> Result<Scene, &'static str> {
    if app.desk.scenes.len() >= MOST_SCENES {
        return Err("The tour has as many scenes as it can take.");
    }
    let mut scene = Scene {
        run: app.desk.runs.current().map(|entry| Arc::new(entry.run.restarted())),
        ..Scene::default()
    };
    let show = match app.view {
        View::Workbench => Show::Loop,
        View::Operators => Show::Operators,
        View::Divide if app.divide.form.dividend.text().is_empty() => {
            return Err("Divide something first.");
        }
        View::Divide => {
            // The run only lends its variables and its order to an operator that came from it.
            let ring = app.divide.form.ring.as_ref();
            scene.run = scene.run.filter(|run| {
                ring.is_some_and(|ring| ring.names == run.names && ring.order == run.order())
            });
            scene.divide = parted(app.divide.form.input());
            Show::Divide
        }
        View::Examples => {
            scene.run = None;
            Show::Examples
        }
        View::Family if app.family.count() == 0 => return Err("Sweep a family first."),
        View::Family => {
            scene.run = None;
            Show::Family
        }
        View::Sessions => return Err("The list of sessions cannot be a scene."),
    };
    let beat = app.desk.runs.current().map(|entry| entry.playback.selected.index());
    scene.framing = Framing {
        show,
        rows: beat.filter(|_| has_beat(show)).into_iter().collect(),
        ..Framing::default()
    };
    let (view, desk) = app.view_mut();
    view.frame(desk, &mut scene.framing);
    let Framing { show, topic, rows, .. } = &scene.framing;
    match show {
        // A finding of the session is about no run.
        Show::Question if !rows.is_empty() => return Ok(Scene { run: None, ..scene }),
        Show::Question if topic.is_empty() => return Err("There is no answer yet."),
        _ => {}
    }
    let needs_run = matches!(app.view, View::Workbench | View::Operators);
    if needs_run && scene.run.is_none() { Err("Run an f first.") } else { Ok(scene) }
}
