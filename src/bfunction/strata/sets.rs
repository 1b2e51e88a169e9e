//! Comparing strata as sets of complex points, however they are described.

use crate::algebra::Polynomial;
use crate::bfunction::Stratum;
use crate::commutative::Variety;
use crate::control::Control;
use crate::error::Result;

impl Stratum {
    /// Whether both have the same points, in a space of this dimension.
    pub(crate) fn is_same_set(
        &self,
        other: &Self,
        dimension: usize,
        control: &Control,
    ) -> Result<bool> {
        if (&self.equations, &self.inequations) == (&other.equations, &other.inequations) {
            return Ok(true);
        }
        let [one, other] = [self, other].map(|stratum| Set::of(stratum, dimension, control));
        let (one, other) = (one?, other?);
        Ok(one.lies_in(&other, control)? && other.lies_in(&one, control)?)
    }
}

/// A closed set without some others.
struct Set {
    closed: Variety,
    removed: Vec<Variety>,
}

impl Set {
    fn of(stratum: &Stratum, dimension: usize, control: &Control) -> Result<Self> {
        let zeros = |equations: &Vec<Polynomial>| {
            let equations: Vec<_> = equations.iter().filter(|g| !g.is_zero()).cloned().collect();
            Variety::new(dimension, &equations, control)
        };
        let removed = stratum.inequations.iter().map(zeros).collect::<Result<_>>()?;
        Ok(Self { closed: zeros(&stratum.equations)?, removed })
    }

    /// Each point that `other` lacks, by its equations or by a removal, must be removed here too.
    fn lies_in(&self, other: &Self, control: &Control) -> Result<bool> {
        let removed: Vec<_> = self.removed.iter().collect();
        for variety in &other.removed {
            if !self.closed.meet(variety, control)?.is_covered_by(&removed, control)? {
                return Ok(false);
            }
        }
        self.closed.is_covered_by(&[&removed[..], &[&other.closed]].concat(), control)
    }
}
