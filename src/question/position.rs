//! How far a job has got, as its worker reports it and another thread reads it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::bfunction::{Event, Stage};
use crate::control::Progress;
use crate::notation::Labelled;

#[derive(Default)]
pub struct Position(Mutex<Reached>);

#[derive(Default)]
struct Reached {
    finished: Vec<Stage>,
    current: Option<(Stage, Progress)>,
    step: Option<String>,
}

impl Position {
    pub fn observe(&self, event: &Event) {
        let mut reached = self.reached();
        match event {
            Event::Started(stage) => reached.current = Some((*stage, Progress::default())),
            Event::Progress(counts) => {
                if let Some((_, progress)) = &mut reached.current {
                    *progress = *counts;
                }
            }
            Event::Finished(stage, _) => {
                reached.current = None;
                if !reached.finished.contains(stage) {
                    reached.finished.push(*stage);
                }
            }
            Event::Step(step) => {
                reached.step = Some(format!("N = {} gave degree {}", step.n, step.degree()))
            }
            _ => {}
        }
    }

    /// For work that has no stages, or a part of work that has them.
    pub fn reach(&self, step: String) {
        self.reached().step = Some(step);
    }

    /// In words, once anything has been reported.
    pub fn now(&self) -> Option<String> {
        let reached = self.reached();
        let stage = reached.current.map(|(stage, progress)| match progress.told() {
            counts if counts.is_empty() => stage.label().to_owned(),
            counts => format!("{} ({counts})", stage.label()),
        });
        let parts: Vec<_> = stage.into_iter().chain(reached.step.clone()).collect();
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    pub fn finished(&self) -> Vec<Stage> {
        self.reached().finished.clone()
    }

    fn reached(&self) -> MutexGuard<'_, Reached> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
