//! The quickest exact way to the chains and the Tjurina number of a germ.
//!
//! Both are kept by a change of coordinates and by a unit factor u. The ideal (f, ∂f) does not see u.
//! And u·f is joined to f by a family with constant μ, in which the spectrum is constant (Varchenko), as
//! is the monodromy on cohomology (Lê–Ramanujam). An isolated singularity is finitely determined, so
//! formal changes will do. Hence the shorter f that serves the b-function serves here.

use super::chains::Chains;
use super::{filtration, isolation, tangents};
use crate::algebra::Polynomial;
use crate::bfunction::{Germ, groups_of_variables, summand};
use crate::commutative::support;
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::lattice::{Isolated, Saturation, tjurina_number};

pub struct Singularity {
    pub chains: Chains,
    pub tjurina_number: u64,
}

/// f must vanish at the origin, with all its partials.
pub fn singularity(f: &Polynomial, watch: Watch) -> Result<Singularity> {
    of_germ(f, false, watch)
}

fn of_germ(f: &Polynomial, is_shortest: bool, watch: Watch) -> Result<Singularity> {
    let n = f.dimension();
    if (0..n).any(|i| support(f).all(|exponents| exponents[i] == 0)) {
        return Err(Error::NotIsolated);
    } else if let Some(groups) = groups_of_variables(f) {
        return of_sum(f, &groups, watch);
    }
    let likely = isolation::at_a_glance(f, watch)?;
    if !is_shortest && !likely.as_ref().is_some_and(Isolated::is_light) {
        let germ = Germ::shortened(f, watch)?;
        // f is singular along a multiple factor, and wherever two factors meet.
        let is_multiple = germ.factors.iter().any(|factor| factor.multiplicity > 1);
        if n > 1 && is_multiple || n > 2 && germ.factors.len() > 1 {
            return Err(Error::NotIsolated);
        } else if !germ.shortcuts.is_empty() {
            return of_germ(&germ.multiplied_out(watch.control)?, true, watch);
        }
    }
    if !likely.as_ref().is_some_and(Isolated::is_light)
        && let Some(moved) = tangents::adapted(f, watch.control)?
        && let Some(isolated) = isolation::at_a_glance(&moved, watch)?
        && !matches!(isolated, Isolated::General(..))
    {
        return of_isolated(&moved, isolated, watch);
    }
    of_isolated(f, likely.map_or_else(|| isolation::isolated(f, watch), Ok)?, watch)
}

fn of_isolated(f: &Polynomial, isolated: Isolated, watch: Watch) -> Result<Singularity> {
    let chains = match &isolated {
        Isolated::WeightedHomogeneous(weights) | Isolated::SemiQuasihomogeneous(_, weights) => {
            Chains::from_weights(weights, watch.control)?
        }
        Isolated::General(jacobian, degree) => {
            filtration::chains(&Saturation::new(jacobian, *degree, watch)?, f.dimension(), watch)?
        }
    };
    let tjurina_number = match isolated {
        // By Euler's identity, f lies in the ideal of its partials.
        Isolated::WeightedHomogeneous(_) => chains.milnor_number(),
        _ => tjurina_number(f, watch)?,
    };
    Ok(Singularity { chains, tjurina_number })
}

/// The Milnor algebra of a sum in separate variables is the tensor product. A summand with τ = μ is
/// zero in it, and only multiplies the Tjurina number of the others.
fn of_sum(f: &Polynomial, groups: &[Vec<usize>], watch: Watch) -> Result<Singularity> {
    let (mut chains, mut factor, mut others) = (Chains::of_empty_sum(), 1, Vec::new());
    for group in groups {
        let own = singularity(&summand(f, group), watch)?;
        chains = chains.joined(&own.chains, watch.control)?;
        match own.tjurina_number == own.chains.milnor_number() {
            true => factor *= own.tjurina_number,
            false => others.push((&group[..], own.tjurina_number)),
        }
    }
    let of_others = match others[..] {
        [] => 1,
        [(_, only)] => only,
        _ => {
            let variables: Vec<_> = others.iter().flat_map(|other| other.0).copied().collect();
            tjurina_number(&summand(f, &variables), watch)?
        }
    };
    Ok(Singularity { chains, tjurina_number: factor * of_others })
}
