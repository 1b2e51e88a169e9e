//! The search for the singular points of the current f, and what it has found in words.
//!
//! It starts unasked, for a short while, where the points would be marked on a curve or offered in
//! place of a point that is not singular.

use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::factors::{b_function, factors};
use super::report::{cases, place};
use crate::algebra::Polynomial;
use crate::bfunction::{BFunction, SingularPoint, Singularities, Stratum};
use crate::commutative::AlgebraicPoint;
use crate::control::{Control, Stop, Watch};
use crate::error::{Error, Result};
use crate::notation::{Names, clipped};
use crate::question::job::Job;
use crate::question::points::{self, Points};
use crate::question::{Finding, Question, Work};
use crate::session::Run;
use crate::tui::background::{Activity, Derived};
use crate::tui::desk::Desk;
use crate::tui::widgets::{Document, Theme, Tone, Typesetter};

const UNASKED: Duration = Duration::from_secs(2);
/// The real points are only for the eye.
const REAL_POINTS: Duration = Duration::from_secs(1);
const FACTORS_IN_A_CELL: usize = 30;
const POINTS_NAMED: usize = 4;

/// A point with its conjugates, or a stratum.
pub struct Spot {
    pub cells: [String; 4],
    pub page: Document,
    /// The point as it would be typed, or the stratum in which one has to be found.
    pub target: Result<String, Arc<Stratum>>,
    /// The coordinates of its real points.
    pub real: Vec<Vec<f64>>,
}

#[derive(Default)]
pub struct Survey {
    about: Option<(Arc<Polynomial>, Names)>,
    /// Whether the user wants it, so that it takes its time and goes into the session.
    pub is_asked: bool,
    job: Option<(Job<Finding>, Receiver<Arc<Singularities>>)>,
    found: Option<Arc<Singularities>>,
    /// Rises whenever `found` changes.
    version: usize,
    failure: Option<Error>,
    unfiled: Option<Finding>,
    spots: Derived<usize, Vec<Spot>>,
}

/// Whether the run has shown its point to be smooth or off the hypersurface.
fn is_regular(desk: &Desk) -> bool {
    let answer = desk.runs.current().and_then(|entry| entry.run.proved_answer());
    answer.is_some_and(|answer| answer.b.degree() <= 1)
}

impl Survey {
    pub fn spots(&self) -> &[Spot] {
        self.spots.value().map_or(&[], Vec::as_slice)
    }

    /// Those of a plane curve.
    pub fn real_points(&self) -> Vec<[f64; 2]> {
        self.spots()
            .iter()
            .flat_map(|spot| &spot.real)
            .filter_map(|point| point[..].try_into().ok())
            .collect()
    }

    pub fn ask(&mut self, desk: &mut Desk) {
        self.refresh(desk);
        let was_asked = std::mem::replace(&mut self.is_asked, true);
        let is_whole = self.found.is_some() && self.job.is_none() && self.failure.is_none();
        if !(is_whole || (was_asked && self.job.is_some())) {
            self.start(desk);
        }
    }

    pub fn activity(&self) -> Option<Activity> {
        self.job.as_ref().filter(|_| self.is_asked).map(|(job, _)| Activity::of(Points::TITLE, job))
    }

    pub fn stop(&mut self) {
        if self.job.take().is_some() {
            self.failure = Some(Stop::Cancelled.into());
        }
    }

    fn start(&mut self, desk: &Desk) {
        let Some(entry) = desk.runs.current() else { return };
        let (question, (outbox, news)) = (Arc::new(Points::of(entry.run.subject())), channel());
        let (limits, outbox) = (desk.workers.limits, Mutex::new(outbox));
        let limits = if self.is_asked { limits } else { limits.within(UNASKED) };
        let job = desk.workers.watch_within(limits, move |work: Work| {
            // A search that was stopped has no reader.
            let known = |found| _ = outbox.lock().map(|outbox| outbox.send(found));
            let (start, found) = (std::time::Instant::now(), question.solve(work, &known)?);
            let mut finding = Finding::new(question, found);
            finding.elapsed = start.elapsed();
            Ok(finding)
        });
        (self.job, self.failure) = (Some((job, news)), None);
    }

    /// True if it has turned to another f.
    pub fn refresh(&mut self, desk: &mut Desk) -> bool {
        let run = desk.runs.current().map(|entry| entry.run.clone());
        let is_same = |(f, names): &(Arc<Polynomial>, Names), run: &Run| {
            (Arc::ptr_eq(f, &run.f) || *f == run.f) && *names == run.names
        };
        let is_new = !self
            .about
            .as_ref()
            .zip(run.as_deref())
            .is_some_and(|(about, run)| is_same(about, run));
        if is_new {
            self.spots.clear();
            *self = Self::default();
        }
        let Some(run) = run else { return is_new };
        self.about = Some((run.f.clone(), run.names.clone()));
        let is_untried = self.job.is_none() && self.found.is_none() && self.failure.is_none();
        if is_untried && (run.names.dimension() == 2 || is_regular(desk)) {
            self.start(desk);
        }
        self.collect();
        if let Some(finding) = self.unfiled.take_if(|_| self.is_asked && desk.tour.is_none()) {
            desk.runs.file(finding);
        }
        if let Some(found) = &self.found {
            self.spots.follow_in_turn(self.version, |_| {
                let (found, theme) = (found.clone(), desk.theme);
                let control = desk.workers.limits.within(REAL_POINTS).control();
                desk.workers
                    .spawn(control, move |control| Ok(spots(&found, &run.names, theme, control)))
            });
        }
        is_new
    }

    fn collect(&mut self) {
        let Some((job, news)) = &self.job else { return };
        let (outcome, mut latest) = (job.poll(), news.try_iter().last());
        match outcome {
            Some(Ok(finding)) => {
                latest = finding.found::<Points>().cloned();
                (self.job, self.unfiled) = (None, Some(finding));
            }
            Some(Err(error)) => (self.job, self.failure) = (None, Some(error)),
            None => {}
        }
        if latest.is_some() {
            (self.found, self.version) = (latest, self.version + 1);
        }
    }

    /// How far it has got.
    pub fn state(&self, desk: &Desk) -> (Tone, String) {
        let tally = self.found.as_deref().map(points::tally);
        match (&self.failure, tally) {
            _ if self.about.is_none() => (
                Tone::Plain,
                "The singular points of f will be listed here. Run an f first.".into(),
            ),
            (Some(error), _) => {
                (Tone::Bad, format!("✗ Not finished: {}. P tries again.", desk.explain(error)))
            }
            (_, Some(tally)) if self.job.is_some() => (Tone::Faint, format!("{tally}; computing…")),
            (_, Some(tally)) => (Tone::Plain, format!("{tally}, over the complex numbers")),
            (_, None) => (Tone::Faint, "Looking for the singular points…".into()),
        }
    }

    /// What to say under a result at a point that is not singular.
    pub fn offer(&self, desk: &Desk) -> Option<String> {
        let entry = desk.runs.current().filter(|_| is_regular(desk) && desk.tour.is_none())?;
        let fact = match entry.shown_answer()?.b.degree() {
            0 => "f does not vanish at this point.",
            _ => "This is a smooth point.",
        };
        Some(match (self.found.as_deref(), self.spots()) {
            (Some(found), _) if found.points.is_empty() && found.strata == Some(Vec::new()) => {
                format!("{fact} f = 0 has no singular point.")
            }
            (_, [only]) => format!(
                "{fact} P leads to where f = 0 is singular: {}.",
                clipped(&only.cells[0], 60)
            ),
            (Some(found), _) if !found.points.is_empty() => {
                format!("{fact} P lists the {}.", points::tally(found))
            }
            _ => format!("{fact} P lists the singular points."),
        })
    }
}

fn spots(found: &Singularities, names: &Names, theme: Theme, control: &Control) -> Vec<Spot> {
    let typesetter = Typesetter::new(theme, names, None);
    let points = found.points.iter().map(|point| of_point(point, names, &typesetter, control));
    points
        .chain(found.strata.iter().flatten().map(|stratum| of_stratum(stratum, &typesetter)))
        .collect()
}

fn cell(typesetter: &Typesetter, b: Option<&BFunction>) -> String {
    let Some(b) = b else { return "…".into() };
    let more = (b.roots().len() > FACTORS_IN_A_CELL).then(|| "…".to_owned());
    factors(typesetter, b).take(FACTORS_IN_A_CELL).chain(more).collect()
}

fn of_point(
    point: &SingularPoint,
    names: &Names,
    typesetter: &Typesetter,
    control: &Control,
) -> Spot {
    let (mut page, mut described) = (typesetter.document(), points::place(point));
    let real = real_points(point, names.dimension(), control);
    described.b = None;
    place(&mut page, typesetter, &described);
    match real.as_deref() {
        _ if point.count == 1 => {}
        Ok([]) => _ = page.join(Tone::Plain, ";").words(Tone::Plain, "none is real"),
        Ok(real) => {
            page.join(Tone::Plain, ";").words(Tone::Plain, "real near");
            for coordinates in real.iter().take(POINTS_NAMED) {
                let rounded =
                    coordinates.iter().map(|x| ((x * 1e4).round() / 1e4 + 0.0).to_string());
                page.piece(Tone::Plain, &format!("({})", rounded.collect::<Vec<_>>().join(", ")));
            }
            page.words(Tone::Plain, if real.len() > POINTS_NAMED { "…" } else { "" });
        }
        Err(_) => {}
    }
    if let Some(b) = &point.b {
        b_function(
            page.label(Tone::Strong, &format!("b({}) =", typesetter.s())),
            typesetter,
            Tone::Good,
            b,
        );
    }
    let typed = points::written(point, names);
    let position = match &point.rational {
        Some(_) => typed.replace(',', ", "),
        None => described.conditions(&typesetter.printer).join(", "),
    };
    let unknown = if point.b.is_some() { "∞" } else { "…" };
    let milnor_number = point.milnor_number.map_or(unknown.into(), |mu| mu.to_string());
    let cells =
        [position, point.count.to_string(), milnor_number, cell(typesetter, point.b.as_ref())];
    Spot { cells, page, target: Ok(typed), real: real.unwrap_or_default() }
}

fn real_points(point: &SingularPoint, n: usize, control: &Control) -> Result<Vec<Vec<f64>>> {
    if let Some(coordinates) = &point.rational {
        return Ok(Vec::from_iter(
            coordinates.iter().map(num_traits::ToPrimitive::to_f64).collect::<Option<_>>(),
        ));
    }
    let orbits =
        AlgebraicPoint::all(n, &point.equations, Watch::silent(control))?.unwrap_or_default();
    orbits.first().map_or(Ok(Vec::new()), |point| point.orbit.real_points(control))
}

fn of_stratum(stratum: &Stratum, typesetter: &Typesetter) -> Spot {
    let mut page = typesetter.document();
    cases(&mut page, typesetter, std::slice::from_ref(stratum));
    let position = typesetter.printer.conditions(stratum).join(", ");
    let cells = [position, "∞".into(), "∞".into(), cell(typesetter, Some(&stratum.b))];
    Spot { cells, page, target: Err(Arc::new(stratum.clone())), real: Vec::new() }
}
