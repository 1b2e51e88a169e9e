//! The b-functions of one run, as its workers find them and hold them against each other.
//!
//! A b-function can have a million roots. So the workers compare, and the thread that draws only
//! picks up what they have agreed on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::bfunction::{Answer, BFunction};
use crate::notation::{Labelled, Names, Style, clipped};
use crate::session::Run;

/// Of a b-function in a message.
const MOST_CHARACTERS: usize = 300;

pub struct Ledger {
    names: Names,
    /// Held by a worker for as long as it compares.
    turn: Mutex<()>,
    /// Held only to copy or to replace it.
    known: Mutex<Known>,
}

#[derive(Clone, Default)]
pub struct Known {
    /// Rises with every change.
    pub version: usize,
    pub answer: Option<Arc<Answer>>,
    /// The time that the answer took.
    pub elapsed: Duration,
    pub global: Option<Arc<BFunction>>,
    /// Once two proved results contradict each other, nobody can say which is right, and all are
    /// withheld.
    pub contradiction: Option<String>,
}

/// Whose route and time are named when two proved answers agree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Credit {
    Earlier,
    Later,
}

impl Ledger {
    pub fn of(run: &Run) -> Self {
        let (answer, global) = (run.answer.clone(), run.global.clone());
        let known = Known { answer, global, elapsed: run.elapsed, ..Known::default() };
        Self { names: run.names.clone(), turn: Mutex::default(), known: Mutex::new(known) }
    }

    pub fn known(&self) -> Known {
        held(&self.known).clone()
    }

    /// For a worker. An unproved answer yields to any proved one, and contradicts nothing.
    pub fn enter_local(&self, later: Answer, elapsed: Duration, credit: Credit) {
        self.amend(|known| {
            let Some(earlier) = known.answer.as_deref().filter(|earlier| earlier.proved) else {
                return Ok(Some(Known { answer: Some(Arc::new(later)), elapsed, ..known }));
            };
            if !later.proved {
                return Ok(None);
            }
            if earlier.b != later.b {
                let [one, other] = [earlier, &later].map(|answer| {
                    format!("{} gives {}", answer.route.label(), self.write(&answer.b))
                });
                return Err(format!("Two methods disagree: {one}, but {other}."));
            }
            let milnor_number = later.milnor_number.or(earlier.milnor_number);
            let (credited, elapsed, certificate) = match credit {
                Credit::Later => (later.clone(), elapsed, later.certificate),
                Credit::Earlier
                    if later.certificate.is_none() && milnor_number == earlier.milnor_number =>
                {
                    return Ok(None);
                }
                Credit::Earlier => (earlier.clone(), known.elapsed, later.certificate),
            };
            let certificate = certificate.or_else(|| earlier.certificate.clone());
            let answer = Some(Arc::new(Answer { certificate, milnor_number, ..credited }));
            Ok(Some(Known { answer, elapsed, ..known }))
        });
    }

    /// For a worker.
    pub fn enter_global(&self, global: BFunction) {
        self.amend(|known| match known.answer.as_deref() {
            Some(local) if local.proved && !local.b.divides(&global) => {
                let [local, global] = [&local.b, &global].map(|b| self.write(b));
                Err(format!(
                    "The local b-function {local} does not divide the global one, {global}."
                ))
            }
            _ => Ok(Some(Known { global: Some(Arc::new(global)), ..known })),
        });
    }

    /// For a worker whose check over Q has failed.
    pub fn strike_unproved(&self) {
        self.amend(|known| {
            let is_unproved = known.answer.as_ref().is_some_and(|answer| !answer.proved);
            Ok(is_unproved.then_some(Known { answer: None, ..known }))
        });
    }

    /// `change` gives the new state, none if nothing changes, or a contradiction.
    fn amend(&self, change: impl FnOnce(Known) -> Result<Option<Known>, String>) {
        let _turn = held(&self.turn);
        let before = self.known();
        let after = match change(before.clone()) {
            _ if before.contradiction.is_some() => return,
            Ok(None) => return,
            Ok(Some(after)) => after,
            Err(contradiction) => Known { contradiction: Some(contradiction), ..Known::default() },
        };
        *held(&self.known) = Known { version: before.version + 1, ..after };
    }

    fn write(&self, b: &BFunction) -> String {
        clipped(&self.names.printer(Style::Plain).b_function(b), MOST_CHARACTERS)
    }
}

fn held<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
