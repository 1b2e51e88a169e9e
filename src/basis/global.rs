//! Gröbner bases over Q, for well-orders.
//!
//! A run modulo a prime finds the useful steps. Replaying only those over the integers gives
//! elements that lie in the ideal, and Buchberger's criterion over the integers shows that they are
//! a basis of it. An unlucky prime fails one of the two, and the next is tried.

use std::sync::Arc;

use super::buchberger::groebner_basis;
use super::pairs::{Kind, Pair, Pairs};
use super::parallel::map_in_parallel;
use super::plan::Plan;
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Int, Integers, Monomials, Prime, Ring, Seed, Terms, Workspace};

/// Checks that involve more terms than this run on several threads.
const HEAVY_TERMS: usize = 1_000;

/// A proved minimal Gröbner basis, smallest leading monomial first.
pub struct GlobalBasis {
    pub ring: Ring,
    /// Primitive, with the leading term first.
    pub elements: Vec<Terms<Int>>,
    pub plan: Arc<Plan>,
}

impl GlobalBasis {
    pub fn new(ring: Ring, generators: &[Terms<Int>], watch: Watch) -> Result<Self> {
        for prime in Prime::avoiding(generators.iter().flatten().map(|term| &term.coefficient)) {
            let plan =
                groebner_basis(&ring, prime, &prime.all_images(generators), &[], watch)?.plan;
            if let Some(elements) = plan.replay(Integers, generators, watch)?
                && is_basis(&ring, &elements, generators, watch)?
            {
                return Ok(Self { ring, elements, plan: Arc::new(plan) });
            }
        }
        Err(Error::no_lucky_prime())
    }

    /// Whether all the `members` lie in the ideal.
    pub fn contains(&self, members: &[Terms<Int>], control: &Control) -> Result<bool> {
        all_reduce_to_zero(self.ring.clone(), &self.elements, members, Watch::silent(control))
    }
}

/// Whether all S-polynomials of `elements`, and all `generators`, reduce to zero.
fn is_basis(
    ring: &Ring,
    elements: &[Terms<Int>],
    generators: &[Terms<Int>],
    watch: Watch,
) -> Result<bool> {
    let mut workspace = Workspace::new(ring.clone(), Integers, watch.control);
    let mut pairs = Pairs::new(Kind::Plain);
    for (index, element) in elements.iter().enumerate() {
        let poly = workspace.import(element)?;
        pairs.insert(index, &poly, 0, &mut workspace.monomials)?;
    }
    let pairs: Vec<_> = std::iter::from_fn(|| pairs.pop()).collect();
    all_vanish(workspace.monomials, elements, &pairs, generators, watch)
}

/// Whether `divisors` reduce all the `members` to zero in `ring`.
pub fn all_reduce_to_zero(
    ring: Ring,
    divisors: &[Terms<Int>],
    members: &[Terms<Int>],
    watch: Watch,
) -> Result<bool> {
    all_vanish(Monomials::new(ring), divisors, &[], members, watch)
}

fn all_vanish(
    table: Monomials,
    elements: &[Terms<Int>],
    pairs: &[Pair],
    members: &[Terms<Int>],
    watch: Watch,
) -> Result<bool> {
    let count = pairs.len() + members.len();
    let fresh = || {
        let mut workspace = Workspace::with_table(table.clone(), Integers, watch.control);
        workspace.store_terms(elements).map(|divisors| (workspace, divisors))
    };
    let heavy = elements.iter().chain(members).map(Vec::len).sum::<usize>() > HEAVY_TERMS;
    let vanished =
        map_in_parallel(count, heavy, watch.control, fresh, |(workspace, divisors), index| {
            watch.report(elements.len(), count - index)?;
            let remainder = match pairs.get(index) {
                Some(pair) => {
                    workspace.normal_form(Seed::Pair(pair.first, pair.second, pair.lcm), divisors)
                }
                None => {
                    let member = workspace.import(&members[index - pairs.len()])?;
                    workspace.normal_form(Seed::Poly(&member), divisors)
                }
            };
            Ok(remainder?.is_zero())
        })?;
    Ok(vanished.into_iter().all(|zero| zero))
}
