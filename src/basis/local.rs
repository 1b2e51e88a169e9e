//! The agenda that GB-a and GB-b share: generators and S-pairs, lowest sugar first.

use super::pairs::{Pair, Pairs};
use crate::error::Result;
use crate::kernel::{Domain, Id, Poly, Seed, Terms, Workspace};

/// The next polynomial to reduce.
pub enum Task<C> {
    Generator(u64, Poly<C>),
    Pair(Pair),
}

impl<C: Clone> Task<C> {
    pub fn seed(&self) -> Seed<'_, C> {
        match self {
            Self::Generator(_, poly) => Seed::Poly(poly),
            Self::Pair(pair) => Seed::Pair(pair.first, pair.second, pair.lcm),
        }
    }

    /// The leading monomial before anything cancels.
    pub fn lead(&self) -> Id {
        match self {
            Self::Generator(_, poly) => poly.lead(),
            Self::Pair(pair) => pair.lcm,
        }
    }

    /// The degree of the homogenised symbol.
    pub fn sugar(&self) -> u64 {
        match self {
            Self::Generator(sugar, _) => *sugar,
            Self::Pair(pair) => pair.sugar,
        }
    }
}

/// The non-zero generators as tasks, the first to do last.
pub fn by_sugar<D: Domain>(
    generators: &[Terms<D::Coefficient>],
    workspace: &mut Workspace<D>,
) -> Result<Vec<Task<D::Coefficient>>> {
    let mut tasks = Vec::new();
    for generator in generators {
        let poly = workspace.import(generator)?;
        if !poly.is_zero() {
            let monomials = &workspace.monomials;
            tasks
                .push(Task::Generator(monomials.degree(poly.lead()) + poly.ecart(monomials), poly));
        }
    }
    tasks.sort_by_key(Task::sugar);
    tasks.reverse();
    Ok(tasks)
}

pub fn next_task<C: Clone>(generators: &mut Vec<Task<C>>, pairs: &mut Pairs) -> Option<Task<C>> {
    let due = |task: &mut Task<C>| pairs.next_sugar().is_none_or(|sugar| task.sugar() <= sugar);
    generators.pop_if(due).or_else(|| pairs.pop().map(Task::Pair))
}

pub fn minimal_elements<D: Domain>(
    pairs: &Pairs,
    workspace: &Workspace<D>,
) -> Vec<Terms<D::Coefficient>> {
    let minimal = pairs.minimal(&workspace.monomials);
    minimal.into_iter().map(|element| workspace.export(&workspace.elements()[element])).collect()
}
