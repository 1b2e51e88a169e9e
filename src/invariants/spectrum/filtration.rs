//! The chains of any isolated singularity, from the V-filtration on its Brieskorn lattice H.
//!
//! Let C^α be the generalised eigenspace of θ = ∂ₜt in the Gauss–Manin system, and N = θ − α on it.
//! The parts of degree α of those vectors of H that have no lower part form a subspace H^α. Under
//! τ = ∂ₜ⁻¹ these subspaces are the Hodge filtration (Varchenko, Scherk–Steenbrink). So H^α has a basis
//! vector for each member ≤ α of each chain in α + Z, and the rank r(α, k) of Nᵏ on H^α counts those
//! that have k members after them. The chains that start at α and are longer than k then number
//!
//! r(α, k) − r(α − 1, k) − r(α − 1, k + 1) + r(α − 2, k + 1).
//!
//! A chain or its mirror image starts below n/2, unless it is n/2 alone, and μ counts those. So only
//! α < n/2 is needed.
//!
//! The saturation S of H is stable under θ, so it holds each part of each of its vectors. If α₁ is the
//! least eigenvalue and α₁ + m ≥ n/2, then τᵐS has no part below n/2, and all can be read in
//! M = S/τᵐS. There a linear form that θ − α kills, applied often enough, sees only the part of degree
//! α. The forms of the eigenvalues below α cut out the vectors with no lower part. So r(α, k) is what
//! the forms φ∘Nᵏ of the eigenvalue α add to the rank of those, on H. All this is done over Q.

use std::collections::{BTreeMap, BTreeSet};

use dashu_ratio::RBig;

use super::chains::{Chain, Chains};
use crate::algebra::{BFunction, Root, from_big};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Echelon, Fate, Int, Seed, Terms};
use crate::lattice::{Functionals, Saturation};

/// For each eigenvalue α below n/2: r(α, 0), r(α, 1), ….
type Ranks = BTreeMap<RBig, Vec<usize>>;

/// For a singularity in n variables.
pub fn chains(saturation: &Saturation, n: usize, watch: Watch) -> Result<Chains> {
    let middle = RBig::from_parts(n.into(), 2_u8.into());
    let depth_for = |b: &BFunction| {
        let least = b.roots().first().map_or(RBig::ZERO, eigenvalue);
        (1..n).find(|&depth| &least + RBig::from(depth) >= middle).unwrap_or(n)
    };
    let mut depth = 1;
    loop {
        let forms = saturation.functionals(depth, watch)?;
        let (module, generators) = (forms.module(), forms.generators(watch)?);
        // A prime tells early that this depth will not do.
        if 2 * depth < n
            && let Some(likely) = module.guess(&generators, watch)?
            && depth_for(&likely) > depth
        {
            depth = depth_for(&likely);
            continue;
        }
        let b = module.minimal_polynomial(&generators, watch)?;
        if depth_for(&b) > depth {
            depth = depth_for(&b);
            continue;
        }
        let (low, high) = b.roots().split_at(b.roots().partition_point(|r| eigenvalue(r) < middle));
        let ranks = ranks(&forms, &generators, low, high, watch)?;
        let mut chains = outside_the_middle(&ranks, n)?;
        let rest =
            saturation.rank().checked_sub(chains.milnor_number()).ok_or_else(inconsistent)?;
        chains.add(Chain { start: middle, size: 1 }, rest)?;

        let of_roots: BTreeSet<_> = b.roots().iter().map(|r| eigenvalue(r).fract()).collect();
        let of_chains: BTreeSet<_> = chains.iter().map(|(chain, _)| chain.start.fract()).collect();
        return (of_roots == of_chains).then_some(chains).ok_or_else(inconsistent);
    }
}

/// `low` and `high` are together the roots of the minimal polynomial, with the eigenvalues rising.
fn ranks(
    forms: &Functionals,
    generators: &[Terms<Int>],
    low: &[Root],
    high: &[Root],
    watch: Watch,
) -> Result<Ranks> {
    let mut vectors = forms.module().over_integers(watch.control)?;
    // For each root, forms that generate all of its own.
    let mut parts = vec![Vec::new(); low.len()];
    for (done, generator) in generators.iter().enumerate() {
        watch.report(done, generators.len() - done)?;
        let whole = vectors.import(generator)?;
        let lower = vectors.times_roots(high, whole)?;
        for (own, part) in parts.iter_mut().zip(vectors.leaving_one_out(low, lower)?) {
            own.extend((!part.is_zero()).then_some(part));
        }
    }

    let (mut echelon, mut ranks) = (Echelon::default(), Ranks::new());
    for (root, own) in low.iter().zip(parts) {
        watch.report(ranks.len(), low.len() - ranks.len())?;
        let factor = [Root { multiplicity: 1, ..root.clone() }];
        let mut powers = vec![own];
        for k in 1..root.multiplicity as usize {
            let next = powers[k - 1].iter().map(|form| vectors.times_roots(&factor, form.clone()));
            powers.push(next.collect::<Result<_>>()?);
        }
        let (before, mut added) = (echelon.rank(), Vec::new());
        for power in powers.iter().rev() {
            for form in power {
                let rest =
                    vectors.workspace.reduce(Seed::Poly(form), |monomials, id| {
                        match forms.vanishes_on_lattice(monomials, id) {
                            true => Fate::Drop,
                            false => echelon.after(Fate::Keep, id),
                        }
                    })?;
                if !rest.is_zero() {
                    echelon.insert(rest, &mut vectors.workspace);
                }
            }
            added.insert(0, echelon.rank() - before);
        }
        ranks.insert(eigenvalue(root), added);
    }
    Ok(ranks)
}

/// All chains but n/2 alone.
fn outside_the_middle(ranks: &Ranks, n: usize) -> Result<Chains> {
    let (mut chains, mut past_the_middle) = (Chains::default(), Vec::new());
    for (alpha, own) in ranks {
        let r = |less: u8, k: usize| {
            let ranks = ranks.get(&(alpha - RBig::from(less)));
            ranks.and_then(|ranks| ranks.get(k)).map_or(0, |&rank| rank as i64)
        };
        let longer_than = |k: usize| r(0, k) - r(1, k) - r(1, k + 1) + r(2, k + 1);
        for size in 1..=own.len() {
            let count = longer_than(size - 1) - longer_than(size);
            let count = u64::try_from(count).map_err(|_| inconsistent())?;
            let chain = Chain { start: alpha.clone(), size: size as u32 };
            let mirrored = chain.mirrored(n);
            if chain > mirrored {
                past_the_middle.push((chain, count));
                continue;
            } else if chain < mirrored {
                chains.add(mirrored, count)?;
            }
            chains.add(chain, count)?;
        }
    }
    // These have been counted twice: as they are, and as mirror images.
    let agree = past_the_middle.iter().all(|(chain, count)| chains.count(chain) == *count);
    agree.then_some(chains).ok_or_else(inconsistent)
}

/// That of θ = −s.
fn eigenvalue(root: &Root) -> RBig {
    RBig::from_parts_signed(-from_big(root.value.numer()), from_big(root.value.denom()))
}

fn inconsistent() -> Error {
    Error::CheckFailed("the spectrum does not fit its symmetry, or the roots".into())
}
