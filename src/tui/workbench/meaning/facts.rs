//! What is known of the singularity, looked up by α = −root.
//!
//! A spectrum can have millions of numbers, so nothing here walks through a whole list.

use std::fmt::Display;

use num_traits::ToPrimitive;

use crate::algebra::{Rational, rational};
use crate::bfunction::BFunction;
use crate::error::Error;
use crate::invariants::{JordanBlocks, Spectrum};
use crate::tui::keys::Way;
use crate::tui::widgets::Theme;

/// One of the things that are computed for the picture.
pub enum Part<'a, T> {
    Known(&'a T),
    Coming,
    Failed(&'a Error),
}

/// A jumping number up to 1, with its ideal as it is shown.
pub struct WrittenJump {
    pub value: Rational,
    pub ideal: String,
}

/// The closed set on which the local b-function is a multiple of `b`.
pub struct WrittenSet {
    pub b: BFunction,
    pub equations: String,
}

pub struct Facts<'a> {
    pub b: &'a BFunction,
    pub dimension: usize,
    pub spectrum: Part<'a, Spectrum>,
    pub jumps: Part<'a, Vec<WrittenJump>>,
    /// One for each stratum.
    pub sets: Part<'a, Vec<WrittenSet>>,
}

/// The numbers that stand on the axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Roots,
    /// Each greater by 1, as with M. Saito.
    Spectrum,
    /// Those up to 1.
    Jumps,
}

impl Series {
    pub const ALL: [Self; 3] = [Self::Roots, Self::Spectrum, Self::Jumps];
}

impl<'a, T> Part<'a, T> {
    pub fn known(&self) -> Option<&'a T> {
        if let Self::Known(value) = self { Some(value) } else { None }
    }
}

impl Facts<'_> {
    pub fn count(&self, series: Series) -> usize {
        match series {
            Series::Roots => self.b.roots().len(),
            Series::Spectrum => self.spectrum.known().map_or(0, |found| found.numbers.len()),
            Series::Jumps => self.jumps.known().map_or(0, Vec::len),
        }
    }

    /// The α with this index, which rises with it, and its multiplicity.
    pub fn member(&self, series: Series, index: usize) -> Option<(Rational, u64)> {
        match series {
            Series::Roots => self.b.roots().get(index).map(|r| (-&r.value, r.multiplicity.into())),
            Series::Spectrum => {
                let number = self.spectrum.known()?.numbers.get(index)?;
                // The sum is in lowest terms already.
                let (numerator, denominator) = (number.value.numer(), number.value.denom());
                let alpha = Rational::new_raw(numerator + denominator, denominator.clone());
                Some((alpha, number.multiplicity))
            }
            Series::Jumps => self.jumps.known()?.get(index).map(|jump| (jump.value.clone(), 1)),
        }
    }

    /// How many members pass a test that the lower ones pass.
    pub fn position(&self, series: Series, is_low: impl Fn(&Rational) -> bool) -> usize {
        let (mut low, mut high) = (0, self.count(series));
        while low < high {
            let middle = low.midpoint(high);
            match self.member(series, middle).is_some_and(|(alpha, _)| is_low(&alpha)) {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        low
    }

    pub fn multiplicity(&self, series: Series, alpha: &Rational) -> u64 {
        let member = self.member(series, self.position(series, |other| other < alpha));
        member.filter(|member| member.0 == *alpha).map_or(0, |member| member.1)
    }

    /// The nearest number on the axis in that direction.
    pub fn neighbour(&self, alpha: &Rational, way: Way) -> Option<Rational> {
        self.nearest(way, |series| match way {
            Way::Back => self.position(series, |other| other < alpha).checked_sub(1),
            Way::Forward => Some(self.position(series, |other| other <= alpha)),
        })
    }

    /// The last number on the axis in that direction.
    pub fn end(&self, way: Way) -> Option<Rational> {
        match way {
            Way::Back => self.nearest(Way::Forward, |_| Some(0)),
            Way::Forward => self.nearest(Way::Back, |series| self.count(series).checked_sub(1)),
        }
    }

    /// Of one member of each series, the first that is met in this direction.
    fn nearest(&self, way: Way, index: impl Fn(Series) -> Option<usize>) -> Option<Rational> {
        let members = Series::ALL.into_iter().filter_map(|own| self.member(own, index(own)?));
        let alphas = members.map(|member| member.0);
        if way == Way::Forward { alphas.min() } else { alphas.max() }
    }

    /// The jump up to 1 that differs from α by an integer.
    pub fn jump(&self, alpha: &Rational) -> Option<&WrittenJump> {
        let (jumps, value) = (self.jumps.known()?, alpha - alpha.ceil() + rational(1));
        jumps.binary_search_by(|jump| jump.value.cmp(&value)).ok().map(|index| &jumps[index])
    }

    /// Those of the eigenvalue exp(−2πi·α), smallest first.
    pub fn blocks(&self, alpha: &Rational) -> &[JordanBlocks] {
        let all = self.spectrum.known().map_or(&[][..], |found| &found.monodromy);
        let exponent = alpha.fract();
        let rest = &all[all.partition_point(|blocks| blocks.exponent < exponent)..];
        &rest[..rest.partition_point(|blocks| blocks.exponent == exponent)]
    }
}

pub fn real(value: &Rational) -> f64 {
    value.to_f64().unwrap_or(0.0)
}

/// exp(−2πi·factor), in the signs that the terminal has.
pub fn exponential(factor: impl Display, theme: Theme) -> String {
    format!("exp(−{}·{factor})", if theme.ascii { "2*pi*i" } else { "2πi" })
}
