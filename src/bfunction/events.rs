//! The typed events of a run.

use std::time::{Duration, Instant};

use super::Answer;
use crate::algebra::{Operator, Polynomial, Rational};
use crate::control::{Control, Progress, Watch};
use crate::division::MoraOutcome;
use crate::error::Result;

/// Receives the events of a run, in order, possibly from several threads.
pub type Observer<'a> = &'a (dyn Fn(Event) + Sync);

/// A part of a run. Stages never nest, but one may occur more than once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Moving to the point and looking for structure in f.
    Structure,
    /// Ann f^s.
    Annihilator,
    /// A Gröbner basis of Ann f^s + (f) in D\[s\].
    GlobalBasis,
    /// GB-a or GB-b.
    StandardBasis,
    /// The paper's N loop.
    Loop,
    /// The global b-function, from normal forms of the powers of s.
    MinimalPolynomial,
    /// Where each root lives, by elimination.
    Localisation,
    /// The Brieskorn lattice and its saturation.
    Lattice,
    /// The operator P and the unit u.
    Certificate,
    /// Cutting space into the sets on which b is constant.
    Strata,
    /// The b-functions at other points: the singular ones, or those around the origin of a cone.
    OtherPoints,
    /// The roots that the origin of a cone adds, degree by degree.
    Degrees,
}

/// Something that happened in a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A stage began.
    Started(Stage),
    /// The counts of the current stage changed. This can come thousands of times a second.
    Progress(Progress),
    /// A stage ended, after this long.
    Finished(Stage, Duration),
    /// Generators of Ann f^s, in the caller's coordinates. Sent with `Options::details` only.
    Annihilator(Vec<Operator>),
    /// The standard basis, in coordinates centred at the point. Sent with `Options::details` only.
    StandardBasis(Vec<Operator>),
    /// The loop finished one N.
    Step(LoopStep),
    /// The answer, ahead of the run's end: unproved while its check over Q goes on, or proved while
    /// its certificate is sought.
    Known(Answer),
}

/// One N of the paper's loop. Its operators are in coordinates centred at the point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoopStep {
    /// The precision N.
    pub n: u32,
    /// NF(1), NF(s), … up to the candidate's degree, cut to total degree below N. Empty without
    /// `Options::details`.
    pub normal_forms: Vec<Operator>,
    /// The first linear relation among the normal forms: monic, constant term first.
    pub candidate: Vec<Rational>,
    /// Whether the candidate lies in the ideal, and why.
    pub verdict: Verdict,
}

impl LoopStep {
    /// The degree of the candidate.
    pub fn degree(&self) -> usize {
        self.candidate.len().saturating_sub(1)
    }
}

/// The proof that a candidate g is, or is not, in the ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Accepted: Mora's division took this unit times g to zero.
    MoraZero(Polynomial),
    /// Accepted: Mora's division ran out of steps, and linear algebra found this unit u with u·g in
    /// the ideal.
    UnitFound(Polynomial),
    /// Rejected: Mora's division left this remainder, up to a constant factor.
    MoraRemainder(Operator),
    /// Rejected: Mora's division ran out of steps, and a higher precision shows these terms in the
    /// normal form of g.
    NormalForm(Operator),
    /// Accepted: the search for a unit ran out of steps too, and the quickest route proved that g is
    /// the b-function.
    OtherRoute,
}

impl Verdict {
    pub(super) fn of(division: MoraOutcome) -> Self {
        match division {
            MoraOutcome::Zero(unit) => Self::MoraZero(unit),
            MoraOutcome::Remainder(remainder) => Self::MoraRemainder(remainder),
        }
    }

    /// Whether the candidate was accepted.
    pub fn is_member(&self) -> bool {
        matches!(self, Self::MoraZero(_) | Self::UnitFound(_) | Self::OtherRoute)
    }
}

/// The limits of a run and the reader of its events.
#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    pub control: &'a Control,
    pub observer: Observer<'a>,
}

impl<'a> Reporter<'a> {
    /// For work whose stages are not those of the caller's f.
    pub fn silent(control: &'a Control) -> Self {
        Self { control, observer: &|_| {} }
    }

    /// Does `work` between the events that open and close `stage`.
    pub fn stage<T>(&self, stage: Stage, work: impl FnOnce(Watch) -> Result<T>) -> Result<T> {
        (self.observer)(Event::Started(stage));
        self.control.check()?;
        let start = Instant::now();
        let listener = |progress| (self.observer)(Event::Progress(progress));
        let value = work(Watch { control: self.control, listener: &listener })?;
        (self.observer)(Event::Finished(stage, start.elapsed()));
        Ok(value)
    }
}
