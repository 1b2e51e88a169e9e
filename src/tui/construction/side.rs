//! One strategy's computation, its recording, and the place reached in that.

use std::sync::{Arc, Mutex, PoisonError};

use crate::basis::printed::{Deed, Recording};
use crate::bfunction::{Strategy, record_basis};
use crate::control::{Progress, Watch};
use crate::error::Result;
use crate::notation::Labelled;
use crate::session::Run;
use crate::tui::background::{Activity, Derived, Workers};
use crate::tui::keys::Way;

pub struct Side {
    pub strategy: Strategy,
    pub recording: Arc<Recording>,
    /// Anything past the last step means that one.
    pub step: usize,
    work: Derived<(), ()>,
    progress: Arc<Mutex<Progress>>,
}

impl Side {
    pub fn start(question: Arc<Run>, strategy: Strategy, workers: &Workers) -> Self {
        let (recording, progress) =
            (Arc::<Recording>::default(), Arc::<Mutex<Progress>>::default());
        let mut side = Self {
            strategy,
            recording: recording.clone(),
            step: 0,
            work: Derived::default(),
            progress: progress.clone(),
        };
        let job = workers.spawn(workers.limits.control(), move |control| {
            let listener =
                |counts| *progress.lock().unwrap_or_else(PoisonError::into_inner) = counts;
            let (f, watch) = (
                question.f.centred_at(&question.point, control)?,
                Watch { control, listener: &listener },
            );
            record_basis(&f, &question.order(), strategy, &recording, watch)
        });
        side.work.follow((), |_| job);
        side
    }

    pub fn collect(&mut self) {
        self.work.wait(std::time::Duration::ZERO);
    }

    pub fn stop(&mut self) {
        self.work.stop();
    }

    pub fn activity(&self) -> Option<Activity> {
        let activity =
            Activity::of(format!("GB-{} as printed", self.strategy.key()), self.work.job()?);
        Some(Activity { stage: Some(self.progress().told()), ..activity })
    }

    /// `None` while the computation goes on.
    pub fn outcome(&self) -> Option<&Result<()>> {
        self.work.outcome()
    }

    /// That of the computation, which may be far ahead of the step on show.
    pub fn progress(&self) -> Progress {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn place(&self) -> usize {
        self.step.min(self.recording.len().saturating_sub(1))
    }

    /// Whether no further step will come.
    pub fn is_at_end(&self) -> bool {
        (self.outcome().is_some() || self.recording.is_full())
            && self.place() + 1 >= self.recording.len()
    }

    pub fn move_by(&mut self, way: Way, distance: usize) {
        self.step = way.moved(self.place(), distance, self.recording.len());
    }

    pub fn move_by_pair(&mut self, way: Way) {
        loop {
            let before = self.place();
            self.move_by(way, 1);
            let step = self.recording.step(self.step);
            if self.step == before || step.is_none_or(|step| matches!(step.deed, Deed::Taken(_))) {
                return;
            }
        }
    }
}
