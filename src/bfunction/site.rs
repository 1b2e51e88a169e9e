//! A polynomial and a point, in the coordinates that make the polynomial shortest.

use std::cell::OnceCell;

use num_traits::Zero;

use super::events::{Event, Reporter, Stage};
use super::options::Options;
use crate::algebra::{Operator, Polynomial, Rational};
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::dmodule::{Annihilator, Ideal, PlannedBasis};
use crate::error::{Error, Result};
use crate::kernel::{Int, to_operator};

/// Global bases survive a translation, so they are computed in the caller's coordinates or in
/// centred ones, whichever gives f fewer terms: the *frame*.
pub struct Site {
    /// f in the frame.
    pub f: Polynomial,
    /// The point in the frame, with one coordinate for each x.
    pub point: Vec<Rational>,
    /// f in coordinates centred at the point.
    pub centred: Polynomial,
    /// The caller's origin in the frame.
    home: Vec<Rational>,
    annihilator: OnceCell<Annihilator>,
    planned_basis: OnceCell<PlannedBasis>,
    reduced_basis: OnceCell<GlobalBasis>,
}

impl Site {
    pub fn new(f: &Polynomial, point: &[Rational], control: &Control) -> Result<Self> {
        let point = padded(f, point)?;
        let centred = f.centred_at(&point, control)?;
        if centred.term_count() > f.term_count() {
            return Ok(Self { f: f.clone(), point, ..Self::at_origin(centred) });
        }
        Ok(Self {
            home: point.iter().map(|coordinate| -coordinate).collect(),
            ..Self::at_origin(centred)
        })
    }

    pub fn at_origin(f: Polynomial) -> Self {
        let origin = vec![Rational::zero(); f.dimension()];
        Self {
            centred: f.clone(),
            f,
            point: origin.clone(),
            home: origin,
            annihilator: OnceCell::new(),
            planned_basis: OnceCell::new(),
            reduced_basis: OnceCell::new(),
        }
    }

    pub fn is_origin(&self) -> bool {
        self.point.iter().all(Zero::is_zero)
    }

    /// From the frame to the caller's coordinates.
    pub fn for_caller(&self, operator: &Operator, control: &Control) -> Result<Operator> {
        operator.centred_at(&self.home, control)
    }

    /// From centred coordinates to the caller's.
    pub fn uncentred(&self, operator: &Operator, control: &Control) -> Result<Operator> {
        let back: Vec<_> =
            self.home.iter().zip(&self.point).map(|(home, point)| home - point).collect();
        operator.centred_at(&back, control)
    }

    /// Ann f^s in the frame. It is computed, and reported, once.
    pub fn annihilator(&self, options: &Options, reporter: Reporter) -> Result<&Annihilator> {
        if let Some(known) = self.annihilator.get() {
            return Ok(known);
        }
        let annihilator = reporter.stage(Stage::Annihilator, |watch| {
            let annihilator = Annihilator::new(&self.f, options.annihilator, watch)?;
            if options.details {
                (reporter.observer)(Event::Annihilator(
                    self.operators(&annihilator, watch.control)?,
                ));
            }
            Ok(annihilator)
        })?;
        Ok(self.annihilator.get_or_init(|| annihilator))
    }

    /// The basis of Ann f^s + (f, ∂f) in the frame, modulo a prime. It is computed once.
    pub fn planned_basis(&self, annihilator: &Annihilator, watch: Watch) -> Result<&PlannedBasis> {
        if let Some(known) = self.planned_basis.get() {
            return Ok(known);
        }
        let planned = annihilator.plan_basis(Ideal::Reduced, watch)?;
        Ok(self.planned_basis.get_or_init(|| planned))
    }

    /// The same over Q.
    pub fn reduced_basis(&self, options: &Options, reporter: Reporter) -> Result<&GlobalBasis> {
        if let Some(known) = self.reduced_basis.get() {
            return Ok(known);
        }
        let annihilator = self.annihilator(options, reporter)?;
        let basis = reporter.stage(Stage::GlobalBasis, |watch| {
            self.planned_basis(annihilator, watch)?.over_q(watch)
        })?;
        Ok(self.reduced_basis.get_or_init(|| basis))
    }

    /// Takes the basis over Q from a caller that has had it made.
    pub fn keep_reduced_basis(&self, basis: GlobalBasis) {
        self.reduced_basis.get_or_init(|| basis);
    }

    /// The annihilator's basis in the caller's coordinates, with integer coefficients where the
    /// frame allows.
    pub fn operators(&self, annihilator: &Annihilator, control: &Control) -> Result<Vec<Operator>> {
        let operator = |terms| {
            self.for_caller(&to_operator(self.f.dimension(), terms, &Int::ONE, control)?, control)
        };
        annihilator.basis.iter().map(operator).collect()
    }
}

/// The point with a coordinate for each variable of a non-zero f.
fn padded(f: &Polynomial, point: &[Rational]) -> Result<Vec<Rational>> {
    if f.is_zero() {
        return Err(Error::zero_polynomial());
    }
    if point.len() > f.dimension() {
        return Err(Error::invalid("the point has more coordinates than f has variables"));
    }
    Ok(point
        .iter()
        .cloned()
        .chain(std::iter::repeat_with(Rational::zero))
        .take(f.dimension())
        .collect())
}
