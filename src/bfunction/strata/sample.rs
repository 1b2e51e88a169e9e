//! Choosing a point of a stratum.

use crate::algebra::{Polynomial, rational};
use crate::bfunction::Stratum;
use crate::commutative::{AlgebraicPoint, Variety, is_on_any};
use crate::control::{Control, Watch};
use crate::error::Result;

/// The searches that are made for a rational point, before an irrational one will do.
const ATTEMPTS: usize = 12;
/// The values that are tried for a coordinate in one search.
const VALUES: usize = 8;

impl Stratum {
    /// The zeros of its equations, and the sets that it leaves out.
    pub(crate) fn varieties(&self, n: usize, control: &Control) -> Result<(Variety, Vec<Variety>)> {
        let removed = self.inequations.iter().map(|list| Variety::new(n, list, control));
        Ok((Variety::new(n, &self.equations, control)?, removed.collect::<Result<_>>()?))
    }

    /// A point with few conjugates, found by giving the coordinates small values in turn.
    pub(crate) fn sample(&self, n: usize, control: &Control) -> Result<Option<AlgebraicPoint>> {
        let mut best: Option<AlgebraicPoint> = None;
        for attempt in 0..ATTEMPTS.max(n) {
            let (mut cut, removed) = self.varieties(n, control)?;
            for variable in (0..n).map(|i| (i + attempt) % n) {
                for place in (0..VALUES).map(|k| k + attempt / n) {
                    let smaller = cut.meet(&hyperplane(n, variable, place, control)?, control)?;
                    if !smaller.is_covered_by(&Vec::from_iter(&removed), control)? {
                        cut = smaller;
                        break;
                    }
                }
            }
            for point in cut.points(Watch::silent(control))?.unwrap_or_default() {
                let is_better = best.as_ref().is_none_or(|best| point.count() < best.count());
                if is_better && !is_on_any(&point, &removed, control)? {
                    best = Some(point);
                }
            }
            if best.as_ref().is_some_and(|best| best.count() == 1) {
                break;
            }
        }
        Ok(best)
    }
}

/// Where the variable has the value in this place of 0, 1, −1, 2, −2, …
fn hyperplane(n: usize, variable: usize, place: usize, control: &Control) -> Result<Variety> {
    let value = place.div_ceil(2) as i64 * if place.is_multiple_of(2) { -1 } else { 1 };
    let unit: Vec<_> = (0..n).map(|i| u32::from(i == variable)).collect();
    let equation = Polynomial::from_terms(n, [(unit, rational(1)), (vec![0; n], rational(-value))]);
    Variety::new(n, &[equation], control)
}
