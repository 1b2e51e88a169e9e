//! The isolated points of a variety, and the rest of it.
//!
//! Take a basis of its ideal I for an order in which all other variables come before xᵢ, and let hᵢ(xᵢ)
//! be the product of the leading coefficients. Then I : hᵢ^∞ is the contraction of I from Q(xᵢ)
//! (Gianni, Trager and Zacharias), so its zeros are the components on which xᵢ is not constant.
//! Each component of positive dimension is among these for some i. An isolated point is on none of
//! them, so all the hᵢ vanish there, which leaves finitely many points to try.

use super::algebraic_point::distinct_factors;
use super::points::is_finite;
use super::{AlgebraicPoint, Univariate, Variety};
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Int, Ring, Terms, Wins};

impl Variety {
    /// The isolated points, and varieties whose union is the rest. None of those is empty.
    pub fn isolated_points(&self, watch: Watch) -> Result<(Vec<AlgebraicPoint>, Vec<Self>)> {
        let (coefficients, rest) = self.moving_parts(watch)?;
        let equations = [&self.ideal.elements[..], &coefficients].concat();
        let candidates = AlgebraicPoint::among(self.dimension, &equations, watch)?
            .ok_or_else(|| Error::CheckFailed("the isolated points are infinitely many".into()))?;
        let mut points = Vec::new();
        for point in candidates {
            if !is_on_any(&point, &rest, watch.control)? {
                points.push(point);
            }
        }
        Ok((points, rest))
    }

    /// Whether no component of positive dimension passes through the point.
    pub fn is_finite_at(&self, point: &AlgebraicPoint, watch: Watch) -> Result<bool> {
        Ok(!is_on_any(point, &self.moving_parts(watch)?.1, watch.control)?)
    }

    /// `None` if they are infinitely many.
    pub fn points(&self, watch: Watch) -> Result<Option<Vec<AlgebraicPoint>>> {
        AlgebraicPoint::among(self.dimension, &self.ideal.elements, watch)
    }

    /// The hᵢ, and the zeros of I : hᵢ^∞ where it has any. A finite set needs neither.
    fn moving_parts(&self, watch: Watch) -> Result<(Vec<Terms<Int>>, Vec<Self>)> {
        let (mut coefficients, mut parts) = (Vec::new(), Vec::new());
        for i in (0..self.dimension).filter(|_| !is_finite(&self.ideal.elements, self.dimension)) {
            let h = self.leading_coefficients(i, watch)?.in_variable(self.dimension, i).to_terms();
            parts.push(self.without_zeros_of(&h, watch.control)?);
            coefficients.push(h);
        }
        parts.retain(|part| !part.is_empty());
        Ok((coefficients, parts))
    }

    /// hᵢ, without repeated factors.
    fn leading_coefficients(&self, i: usize, watch: Watch) -> Result<Univariate> {
        let n = self.dimension;
        let others = || (0..n).filter(|&j| j != i);
        let criteria = [Criterion::Degree((0..n).map(|j| u32::from(j != i)).collect(), Wins::More)]
            .into_iter()
            .chain(others().rev().map(|j| Criterion::Exponent(j, Wins::Less)))
            .chain([Criterion::Exponent(i, Wins::More)]);
        let basis = GlobalBasis::new(Ring::new(vec![1; n], criteria), &self.ideal.elements, watch)?;
        let mut factors = Vec::new();
        for element in &basis.elements {
            let lead = &element[0].exponents;
            let leading =
                element.iter().filter(|term| others().all(|j| term.exponents[j] == lead[j]));
            let coefficient = leading.map(|term| (term.exponents[i], term.coefficient.clone()));
            factors.extend(distinct_factors(&Univariate::from_terms(coefficient), watch.control)?);
        }
        factors.sort();
        factors.dedup();
        Ok(factors.iter().fold(Univariate::new(vec![Int::ONE]), |product, own| product.times(own)))
    }
}

pub fn is_on_any(point: &AlgebraicPoint, varieties: &[Variety], control: &Control) -> Result<bool> {
    for variety in varieties {
        if point.is_zero_of(&variety.ideal.elements, control)? {
            return Ok(true);
        }
    }
    Ok(false)
}
