//! From the regions in which a family was worked through to the sets on which b is constant.
//!
//! The regions with one b-function make up a constructible set C. Its closure, less the closure of
//! what C lacks of that, is a dense part of C with one description. The rest of C is smaller, and is
//! described in the same way.

use std::cmp::Reverse;

use super::region::{Locus, Region};
use super::rows::intricacy;
use crate::algebra::Polynomial;
use crate::basis::GlobalBasis;
use crate::commutative::{IntegerPolynomial, Variety};
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::{Criterion, Ring, Wins, times_variables};

/// A closed set without some others, each given by its equations.
#[derive(Clone)]
pub struct Set {
    pub closed: Vec<IntegerPolynomial>,
    pub removed: Vec<Vec<IntegerPolynomial>>,
}

impl Set {
    pub fn of(region: &Region) -> Self {
        let Locus { equations, units, .. } = region.locus();
        Self { closed: equations, removed: units.into_iter().map(|unit| vec![unit]).collect() }
    }

    /// Its points in `locus`, in disjoint regions.
    pub fn within<'a>(&self, locus: &Locus, control: &'a Control) -> Result<Vec<Region<'a>>> {
        let mut regions = Region::components(&locus.meet(&self.closed), control)?;
        for equations in &self.removed {
            let rests = regions.iter().map(|region| outside(region, equations));
            regions = rests.collect::<Result<Vec<_>>>()?.concat();
        }
        Ok(regions)
    }

    /// The points of the region that it lacks.
    pub fn missing_from<'a>(&self, region: Region<'a>) -> Result<Vec<Region<'a>>> {
        let (locus, control) = (region.locus(), region.control);
        if self.within(&locus, control)?.is_empty() {
            return Ok(vec![region]);
        }
        let (mut missing, mut inside) =
            (outside(&region, &self.closed)?, Self { removed: Vec::new(), ..self.clone() });
        for equations in &self.removed {
            missing.extend(inside.within(&locus.meet(equations), control)?);
            inside.removed.push(equations.clone());
        }
        Ok(missing)
    }
}

/// The points of the region at which not all the equations hold.
fn outside<'a>(region: &Region<'a>, equations: &[IntegerPolynomial]) -> Result<Vec<Region<'a>>> {
    let (locus, control) = (region.locus(), region.control);
    if Region::new(&locus.meet(equations), control)?.is_none() {
        return Ok(vec![region.clone()]);
    }
    let part =
        |i: usize| Region::components(&locus.meet(&equations[..i]).off(&equations[i]), control);
    Ok((0..equations.len()).map(part).collect::<Result<Vec<_>>>()?.concat())
}

/// The union of the regions in `own`, largest part first. With the `others` they must make up a
/// closed set, and it is quickest if the largest of these come first.
pub fn union(mut own: Vec<Region>, others: &[&Region]) -> Result<Vec<Set>> {
    let mut sets = Vec::new();
    while let Some(first) = own.first() {
        let (m, control) = (first.parameters, first.control);
        let closed = own[1..].iter().try_fold(first.closure(), |all, next| join(all, next))?;
        let mut removed: Vec<Region> = Vec::new();
        for other in others {
            if lies_in_any(other, &removed)? {
                continue;
            }
            for part in Region::components(&other.locus().meet(&closed), control)? {
                if !lies_in_any(&part, &removed)? {
                    removed.push(part);
                }
            }
        }
        let closure = variety(m, &closed, control)?;
        let removed = fewest(&removed)?;
        let rests = own.iter().flat_map(|region| {
            removed
                .iter()
                .map(|equations| Region::components(&region.locus().meet(equations), control))
        });
        let rest = rests.collect::<Result<Vec<_>>>()?.concat();
        let removed = inequations(m, &closure, &removed, control)?;
        sets.push(Set { closed: integral(&closure.equations(control)?), removed });
        own = rest;
    }
    Ok(sets)
}

/// Short conditions that take the `removed` sets from a closed one that contains them.
fn inequations(
    m: usize,
    closure: &Variety,
    removed: &[Vec<IntegerPolynomial>],
    control: &Control,
) -> Result<Vec<Vec<IntegerPolynomial>>> {
    let varieties: Vec<_> =
        removed.iter().map(|equations| variety(m, equations, control)).collect::<Result<_>>()?;
    let (mut conditions, mut taken) = (Vec::new(), Vec::<Variety>::new());
    'removed: for (own, equations) in varieties.iter().zip(removed) {
        for larger in &taken {
            if own.lies_in(larger, control)? {
                continue 'removed;
            }
        }
        let few = integral(&own.equations_within(closure, control)?);
        // One of its equations may take nothing but removed sets, as b does from a² = 4.
        let mut candidates: Vec<_> = equations.iter().filter(|_| few.len() > 1).collect();
        candidates.sort_by_key(|g| intricacy(g));
        for g in candidates.into_iter().map(std::slice::from_ref) {
            let larger = closure.meet(&variety(m, g, control)?, control)?;
            if larger.is_covered_by(&varieties.iter().collect::<Vec<_>>(), control)? {
                taken.push(larger);
                conditions.push(g.to_vec());
                continue 'removed;
            }
        }
        conditions.push(few);
    }
    conditions
        .sort_by_key(|list| (list.len(), list.iter().map(intricacy).max(), Reverse(list.clone())));
    Ok(conditions)
}

/// The closures of the regions, without those that another is seen to contain.
fn fewest(regions: &[Region]) -> Result<Vec<Vec<IntegerPolynomial>>> {
    let mut kept = Vec::new();
    for (i, region) in regions.iter().enumerate() {
        if !lies_in_any(region, &regions[i + 1..])? {
            kept.push(region.closure());
        }
    }
    Ok(kept)
}

/// True only if the region lies in the closure of one of the others.
fn lies_in_any(region: &Region, others: &[Region]) -> Result<bool> {
    'others: for other in others {
        for equation in other.closure() {
            if !region.reduced(&equation, 0)?.is_zero() {
                continue 'others;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// Equations for the union of a closed set and the closure of a region: t·I + (1 − t)·J without t.
fn join(equations: Vec<IntegerPolynomial>, region: &Region) -> Result<Vec<IntegerPolynomial>> {
    let t = region.parameters;
    let times_t = |g: &IntegerPolynomial| times_variables(&g.to_terms(), &[t]);
    let opposite = |g: IntegerPolynomial| [g.to_terms(), times_t(&g.scaled(&(-1).into()))].concat();
    let generators: Vec<_> =
        equations.iter().map(times_t).chain(region.closure().into_iter().map(opposite)).collect();
    let ring = Ring::graded(vec![1; t + 1], [Criterion::Exponent(t, Wins::More)]);
    let elements = GlobalBasis::new(ring, &generators, Watch::silent(region.control))?.elements;
    let free = elements.into_iter().filter(|g| g[0].exponents[t] == 0);
    Ok(free.map(|g| IntegerPolynomial::from_terms(t, g)).collect())
}

fn variety(m: usize, equations: &[IntegerPolynomial], control: &Control) -> Result<Variety> {
    let equations: Vec<_> = equations.iter().map(IntegerPolynomial::to_polynomial).collect();
    Variety::new(m, &equations, control)
}

fn integral(equations: &[Polynomial]) -> Vec<IntegerPolynomial> {
    equations.iter().map(IntegerPolynomial::of).collect()
}
