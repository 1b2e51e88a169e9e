//! Relative invariants of prehomogeneous spaces: determinants, Pfaffians and their kin.
//!
//! Let the linear maps that multiply f by a constant form a reductive group with an open orbit. Then
//! the dual space has an invariant f* of the inverse character, f*(∂)·f^(s+1) = b(s)·f^s, and this b
//! is the b-function (A. Gyoja, "Theory of prehomogeneous vector spaces without regularity
//! condition", Corollary 2.5.10). Both hypotheses are checked on the Lie algebra. The operator is
//! applied one factor at a time and at one point, which the open orbit allows.

mod symmetry;
mod taylor;

use crate::algebra::{Int, to_rational};
use crate::bfunction::BFunction;
use crate::commutative::{Factor, IntegerPolynomial, Univariate};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::Prime;
use symmetry::Symmetry;
use taylor::Jets;

/// The coordinates of the point at which everything is evaluated are at most this.
const POINT_RANGE: u32 = 97;

/// `None` unless the product of the factors is shown to be such an invariant.
pub fn b_function(factors: &[Factor], control: &Control) -> Result<Option<BFunction>> {
    let n = factors[0].polynomial.dimension();
    if factors.iter().any(|factor| factor.polynomial.order() < factor.polynomial.degree()) {
        return Ok(None);
    }
    let scattered = Prime::all().take(1).flat_map(Prime::scattered);
    let point: Vec<Int> = scattered.take(n).map(|r| (r % POINT_RANGE + 1).into()).collect();
    let symmetry = Symmetry::of(factors, control)?;
    if !symmetry.has_open_orbit(&point) || !symmetry.is_reductive(control)? {
        return Ok(None);
    }
    // The exponent of factor j is mⱼ·s + remaining[j].
    let mut remaining: Vec<u32> = factors.iter().map(|factor| factor.multiplicity).collect();
    let mut b = BFunction::default();
    for (index, factor) in factors.iter().enumerate() {
        let Some(dual) = symmetry.dual_invariant(index, factor, control)? else { return Ok(None) };
        let jets = Jets::new(&dual, factors, &point, control)?;
        while remaining[index] > 0 {
            let Some(step) = one_step(&dual, &jets, factors, &remaining, control)? else {
                return Ok(None);
            };
            b = b.times(step);
            remaining[index] -= 1;
        }
    }
    Ok(Some(b))
}

/// The polynomial in s by which the dual invariant of one factor lowers its exponent.
fn one_step(
    dual: &IntegerPolynomial,
    jets: &Jets,
    factors: &[Factor],
    remaining: &[u32],
    control: &Control,
) -> Result<Option<BFunction>> {
    let degree = dual.degree() as usize;
    let multiplicities: Vec<_> = factors.iter().map(|factor| factor.multiplicity).collect();
    let f = jets.product(&multiplicities, control)?;
    if f[0].is_zero() {
        return Ok(None);
    }
    // Its values at s = 0, 1, …, over one denominator.
    let mut power = jets.product(remaining, control)?;
    let mut values = Vec::new();
    for s in 0..=degree {
        values.push(jets.apply(dual, &power) * f[0].pow(degree - s));
        power = jets.times(&power, &f, control)?;
    }
    let factors = interpolate(values).factors(control)?;
    let root = |(linear, multiplicity): &(Univariate, u32)| match linear.coefficients() {
        [constant, lead] => Some((to_rational(&-constant, lead), *multiplicity)),
        _ => None,
    };
    let step = factors.iter().map(root).collect::<Option<Vec<_>>>().map(BFunction::from_roots);
    Ok(step.filter(|step| step.degree() == degree))
}

/// A multiple of the polynomial with these values at 0, 1, …, by Newton's forward differences.
fn interpolate(mut values: Vec<Int>) -> Univariate {
    let (mut sum, mut falling) = (Univariate::new(Vec::new()), Univariate::new(vec![Int::ONE]));
    for k in 0..values.len() {
        // After step k, the sum is k! times the series so far.
        let scaled = Univariate::new(Vec::new()).plus_multiple(&sum, &k.into());
        sum = scaled.plus_multiple(&falling, &values[0]);
        falling = falling.times(&Univariate::new(vec![-Int::from(k), Int::ONE]));
        values = values.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
    }
    sum
}
