//! Ann f^s over Q.
//!
//! A complete basis is computed modulo a prime, lifted, and applied to f^s over Q. That proves it
//! complete over Q as well: an annihilator with only standard terms could be made primitive, and
//! would reduce to a non-zero annihilator with only standard terms modulo the prime.

use super::linear_type::generating_syzygies;
use super::modular::ModularAnnihilator;
use super::oaku_annihilator::oaku;
use super::{Graph, TermOrder};
use crate::algebra::Polynomial;
use crate::basis::{Buchberger, ModularBasis, groebner_basis, lift, race};
use crate::commutative::Weights;
use crate::control::{Choice, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Int, Prime, Terms, Variables};

/// After this much work on the Rees ideal, a weighted homogeneous f is tried without it.
const ELIMINATION_WORK: u64 = 60_000_000;

/// Less work than this is not worth a second thread.
const LIGHT_WORK: u64 = 2_000_000;

/// How to find Ann f^s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnnihilatorAlgorithm {
    /// Elimination of one shift operator.
    #[default]
    BrianconMaisonobe,
    /// Oaku's homogenisation of the graph ideal, as in the paper.
    Oaku,
}

/// A minimal Gröbner basis of Ann f^s, with what was learnt on the way.
pub struct Annihilator {
    pub graph: Graph,
    pub order: TermOrder,
    /// Primitive, with the leading term first.
    pub basis: Vec<Terms<Int>>,
    /// Whether f is weighted homogeneous, with positive weights.
    pub is_graded: bool,
    /// Modulo this prime, `basis` generates the whole annihilator.
    pub prime: Prime,
    /// Whether, modulo that prime, the symbols of `basis` generate the Rees ideal of (f, ∂f).
    pub fills_rees_ideal: bool,
    /// Whether those of order 1 are known to generate it.
    pub(super) is_of_linear_type: bool,
}

impl Annihilator {
    pub fn new(f: &Polynomial, algorithm: AnnihilatorAlgorithm, watch: Watch) -> Result<Self> {
        Self::avoiding(f, algorithm, &[], watch)
    }

    /// With a prime that is none of the `unlucky` ones.
    pub fn avoiding(
        f: &Polynomial,
        algorithm: AnnihilatorAlgorithm,
        unlucky: &[Prime],
        watch: Watch,
    ) -> Result<Self> {
        let graph = Graph::new(f)?;
        let weights = Weights::homogenising(f);
        let (orders, is_graded) = (TermOrder::candidates(f, weights.as_ref())?, weights.is_some());
        let primes = graph.primes().filter(|prime| !unlucky.contains(prime));
        let find = |prime| modulo(&graph, &orders, is_graded, algorithm, prime, watch);
        let (basis, modular, prime) = proved_basis(&graph, primes, find, watch)?;
        let ModularAnnihilator { order, fills_rees_ideal, is_of_linear_type, .. } = modular;
        Ok(Self { graph, order, basis, is_graded, prime, fills_rees_ideal, is_of_linear_type })
    }

    /// For the graph of an f with parameters. No derivation by one occurs, and the basis includes the
    /// relations. The proof holds as it is, since their quotient has no torsion for the graph's primes.
    pub fn relative(
        f: &Polynomial,
        graph: Graph,
        algorithm: AnnihilatorAlgorithm,
        watch: Watch,
    ) -> Result<Self> {
        let orders = TermOrder::candidates(f, Weights::homogenising(f).as_ref())?;
        let find = |prime| modulo(&graph, &orders, false, algorithm, prime, watch);
        let (basis, modular, prime) = proved_basis(&graph, graph.primes(), find, watch)?;
        // The uses of the Rees ideal need a domain.
        let fills_rees_ideal = modular.fills_rees_ideal && graph.relations.is_empty();
        let (is_graded, is_of_linear_type) = (false, false);
        let order = modular.order;
        Ok(Self { graph, order, basis, is_graded, prime, fills_rees_ideal, is_of_linear_type })
    }
}

fn modulo(
    graph: &Graph,
    orders: &[TermOrder],
    is_graded: bool,
    algorithm: AnnihilatorAlgorithm,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    // The elimination chooses the better order, so it goes first.
    let by_rees = |work| watch.within(work, |watch| rees_ideal(graph, orders, prime, watch));
    let mut rees = None;
    if is_graded && watch.control.threads() > 1 {
        rees = by_rees(LIGHT_WORK)?;
    }
    if is_graded && rees.is_none() {
        let by_syzygies = |watch: Watch| match algorithm {
            AnnihilatorAlgorithm::BrianconMaisonobe => {
                generating_syzygies(graph, orders, prime, watch)
            }
            AnnihilatorAlgorithm::Oaku => Ok(None),
        };
        match watch.or_else(|| by_rees(ELIMINATION_WORK), by_syzygies)? {
            Choice::First(found) => rees = Some(found),
            Choice::Spare(Some((order, syzygies))) => {
                return from_vector_fields(graph, order, syzygies, prime, watch);
            }
            Choice::Spare(None) => {}
        }
    }
    let (order, rees) = rees.map_or_else(|| rees_ideal(graph, orders, prime, watch), Ok)?;
    match algorithm {
        AnnihilatorAlgorithm::BrianconMaisonobe => {
            briancon_maisonobe(graph, order, rees, prime, watch)
        }
        AnnihilatorAlgorithm::Oaku => oaku(graph, order, prime, watch),
    }
}

/// The basis, with how and modulo which prime it was first found.
fn proved_basis(
    graph: &Graph,
    mut primes: impl Iterator<Item = Prime>,
    find: impl Fn(Prime) -> Result<ModularAnnihilator>,
    watch: Watch,
) -> Result<(Vec<Terms<Int>>, ModularAnnihilator, Prime)> {
    while let Some(prime) = primes.next() {
        let modular = find(prime)?;
        let image = |prime| modular.replay(prime, watch);
        let accept = |basis: &[Terms<Int>]| {
            let leads_survive =
                basis.iter().all(|element| prime.image(&element[0].coefficient) != 0);
            Ok(leads_survive && graph.annihilated_by(basis, watch)?)
        };
        let heavy = modular.is_heavy();
        let lifted = lift(prime, &modular.basis, &mut primes, heavy, watch.control, image, accept)?;
        if let Some(basis) = lifted {
            return Ok((basis, modular, prime));
        }
    }
    Err(Error::no_lucky_prime())
}

/// The Rees ideal of (f, ∂f), which holds the symbol of every annihilator, in the order that finds
/// it first. This is Briançon and Maisonobe's elimination with everything commuting: it is cheap,
/// and its cost predicts that of all later stages.
fn rees_ideal(
    graph: &Graph,
    orders: &[TermOrder],
    prime: Prime,
    watch: Watch,
) -> Result<(TermOrder, ModularBasis)> {
    let generators = prime.all_images(&graph.generators());
    let start = |k: usize| {
        Buchberger::new(&orders[k].elimination_ring().commutative(), prime, &generators, watch)
    };
    let (winner, run) = race(orders.len(), watch.control, start)?;
    Ok((orders[winner].clone(), run.finish(&[graph.t()])?))
}

/// Eliminates t from ⟨s + f·t, ∂ᵢ + fᵢ·t⟩, or stops as soon as the symbols fill the Rees ideal.
fn briancon_maisonobe(
    graph: &Graph,
    order: TermOrder,
    rees: ModularBasis,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    let (t, generators) = (graph.t(), graph.generators());
    // The linear elements of the Rees ideal are annihilators as they stand.
    let linear = first_order(rees.elements.clone(), graph.dimension, prime);
    let spanned = groebner_basis(&order.ring().commutative(), prime, &linear, &[], watch)?;
    if spanned.leads().map(|lead| &lead[..t]).eq(rees.leads().map(|lead| &lead[..t])) {
        return from_vector_fields(graph, order, rees, prime, watch);
    }

    let mut run =
        Buchberger::new(&order.elimination_ring(), prime, &prime.all_images(&generators), watch)?;
    let mut missing: Vec<_> = rees.leads().collect();
    while let Some(lead) = missing.last() {
        if run.covers(lead)? {
            missing.pop();
        } else if !run.advance()? {
            break;
        }
    }
    let mut modular = ModularAnnihilator::new(order, generators, run.finish(&[t])?);
    modular.fills_rees_ideal = missing.is_empty();
    Ok(modular)
}

/// For `symbols` whose linear elements generate the Rees ideal.
fn from_vector_fields(
    graph: &Graph,
    order: TermOrder,
    symbols: ModularBasis,
    prime: Prime,
    watch: Watch,
) -> Result<ModularAnnihilator> {
    let mut modular = ModularAnnihilator::new(order, graph.generators(), symbols).completed(
        first_order,
        prime,
        watch,
    )?;
    (modular.fills_rees_ideal, modular.is_of_linear_type) = (true, true);
    Ok(modular)
}

fn first_order(mut symbols: Vec<Terms<u32>>, n: usize, _: Prime) -> Vec<Terms<u32>> {
    symbols.retain(|symbol| Variables::with_s(n).order(&symbol[0].exponents) == 1);
    symbols
}
