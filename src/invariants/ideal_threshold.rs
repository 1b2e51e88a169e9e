//! The log canonical threshold of an ideal, which is minus the largest root of its b-function (Budur,
//! Mustață and Saito).

use num_traits::One;

use super::threshold::{Search, WHOLE_WORK, log_canonical_threshold};
use crate::algebra::{Polynomial, Rational};
use crate::bfunction::{Observer, Options, Presentation, Reporter, Stage};
use crate::commutative::Polyhedron;
use crate::control::{Control, Watch};
use crate::error::Result;

/// The log canonical threshold of the ideal of the `generators` at `point`, or its least value at any
/// point for `None`. It can exceed 1, and is `None` where the ideal does not vanish.
///
/// ```
/// use bsato::notation::read_list;
/// use bsato::{Control, ideal_log_canonical_threshold};
///
/// let axes = read_list("x*y, y*z, x*z")?.entries;
/// let threshold = ideal_log_canonical_threshold(&axes, None, &Control::new(), &|_| {})?;
/// assert_eq!(threshold, Some("3/2".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ideal_log_canonical_threshold(
    generators: &[Polynomial],
    point: Option<&[Rational]>,
    control: &Control,
    observer: Observer,
) -> Result<Option<Rational>> {
    let reporter = Reporter { control, observer };
    let Some(ideal) = Presentation::new(generators, point, reporter)? else { return Ok(None) };
    if let [f] = &ideal.polynomials()[..] {
        return log_canonical_threshold(f, ideal.point(), control, observer);
    } else if let Some(sum) = ideal.sum_of_monomials() {
        // J. Howald, "Multiplier ideals of monomial ideals".
        let polyhedron = reporter.stage(Stage::Structure, |_| Polyhedron::of(&sum, control))?;
        return Ok(polyhedron.facets.iter().filter_map(|facet| facet.threshold()).min());
    }
    // As b_g = (s + 1)·b, the threshold of g is the least of 1 and that of the ideal.
    let of_hypersurface = |watch: Watch| {
        let (search, g) = (Search::quick(watch.control), ideal.hypersurface());
        if ideal.is_local { search.at_origin(&g) } else { search.everywhere(&g) }
    };
    let quick =
        reporter.stage(Stage::Structure, |watch| watch.within(WHOLE_WORK, of_hypersurface))?;
    match quick.flatten().filter(|threshold| *threshold < Rational::one()) {
        None => Ok(ideal.b_function(&Options::default(), reporter)?.b.log_canonical_threshold()),
        found => Ok(found),
    }
}
