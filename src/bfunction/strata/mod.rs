//! The sets on which the local b-function is constant.
//!
//! Each power of each root lives on a closed set. A b-function that occurs is met on the
//! intersection of the sets of its own factors, outside the sets of all other factors.

mod sample;
mod sets;

use super::events::{Reporter, Stage};
use super::site::Site;
use super::{BFunction, Observer, Options, Stratum, oaku};
use crate::algebra::{Polynomial, Rational, rational};
use crate::commutative::Variety;
use crate::control::{Control, Watch};
use crate::error::Result;

/// A closed set, and the factors s − root of the global b-function that divide the local one on
/// exactly that set.
struct Locus {
    variety: Variety,
    roots: Vec<Rational>,
}

/// The sets on which the local b-function is constant, lowest degree first. Each b-function comes
/// once, and the sets cover complex space.
///
/// ```
/// use bsato::notation::read_polynomial;
/// use bsato::{Control, Options, strata};
///
/// let umbrella = read_polynomial("x^2-y^2*z")?.polynomial;
/// let strata = strata(&umbrella, &Options::default(), &Control::new(), &|_| {})?;
/// assert_eq!(strata.iter().map(|stratum| stratum.b.degree()).collect::<Vec<_>>(), [0, 1, 2, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn strata(
    f: &Polynomial,
    options: &Options,
    control: &Control,
    observer: Observer,
) -> Result<Vec<Stratum>> {
    let reporter = Reporter { control, observer };
    let site = Site::new(f, &[], control)?;
    let supports = oaku::supports(&site, options, reporter)?;
    reporter.stage(Stage::Strata, |watch| {
        let layers = supports
            .iter()
            .flat_map(|support| support.layers.iter().map(|layer| (&support.root, &layer[..])));
        let loci = loci(
            f.dimension(),
            [(&rational(-1), std::slice::from_ref(f))].into_iter().chain(layers),
            watch,
        )?;
        let mut strata = Vec::new();
        cut(
            &loci,
            Variety::new(f.dimension(), &[], control)?,
            &mut Vec::new(),
            &mut strata,
            watch,
        )?;
        strata.sort_by_key(|stratum| stratum.b.degree());
        Ok(strata)
    })
}

/// Gathers the factors that live on the same set.
fn loci<'a>(
    n: usize,
    factors: impl Iterator<Item = (&'a Rational, &'a [Polynomial])>,
    watch: Watch,
) -> Result<Vec<Locus>> {
    let mut loci: Vec<Locus> = Vec::new();
    'factors: for (root, equations) in factors {
        watch.report(loci.len(), 0)?;
        let variety = Variety::new(n, equations, watch.control)?.simplified(watch.control)?;
        for locus in &mut loci {
            if locus.variety.lies_in(&variety, watch.control)?
                && variety.lies_in(&locus.variety, watch.control)?
            {
                locus.roots.push(root.clone());
                continue 'factors;
            }
        }
        loci.push(Locus { variety, roots: vec![root.clone()] });
    }
    Ok(loci)
}

/// Adds the strata inside `closure` that agree with `inside`, which says for each of the first loci
/// whether a stratum lies in it.
fn cut(
    loci: &[Locus],
    closure: Variety,
    inside: &mut Vec<bool>,
    strata: &mut Vec<Stratum>,
    watch: Watch,
) -> Result<()> {
    watch.report(strata.len(), 0)?;
    let control = watch.control;
    let chosen = |wanted: bool| {
        loci.iter().zip(inside.iter()).filter(move |entry| *entry.1 == wanted).map(|entry| entry.0)
    };
    let avoided: Vec<_> = chosen(false).map(|locus| &locus.variety).collect();
    if closure.is_covered_by(&avoided, control)? {
        return Ok(());
    }
    let Some(next) = loci.get(inside.len()) else {
        let b = BFunction::from_roots(
            chosen(true).flat_map(|locus| &locus.roots).map(|root| (root.clone(), 1)),
        );
        let closure = closure.simplified(control)?;
        strata.push(Stratum {
            inequations: inequations(&closure, avoided, control)?,
            equations: closure.equations(control)?,
            b,
        });
        return Ok(());
    };
    for (choice, closure) in [(true, closure.meet(&next.variety, control)?), (false, closure)] {
        inside.push(choice);
        cut(loci, closure, inside, strata, watch)?;
        inside.pop();
    }
    Ok(())
}

/// Short conditions that remove the `avoided` sets from `closure`.
fn inequations(
    closure: &Variety,
    mut avoided: Vec<&Variety>,
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    let mut conditions = Vec::new();
    let mut kept = Vec::new();
    while let Some(variety) = avoided.pop() {
        let removed = closure.meet(variety, control)?;
        if !removed.is_covered_by(&[&avoided[..], &kept].concat(), control)? {
            conditions.push(removed.simplified(control)?.equations_within(closure, control)?);
            kept.push(variety);
        }
    }
    conditions.reverse();
    Ok(conditions)
}
