//! The matrix of t on the Brieskorn lattice, as a truncated series in τ = ∂ₜ⁻¹.
//!
//! The lattice is the power series modulo Σ aᵢ·fᵢ = τ·Σ ∂aᵢ/∂xᵢ, and t multiplies a monomial by f.
//! So f·m is divided by the Jacobian ideal, the divergence of the cofactors is divided again for the
//! next power of τ, and so on. If one such round lowers the degree by at most δ, then a term more
//! than k·δ above the Milnor algebra's top degree leaves no remainder in the next k + 1 rounds.

use rustc_hash::FxHashMap;

use super::milnor::Jacobian;
use crate::algebra::lcm;
use crate::basis::{Truncation, map_in_parallel, truncated_basis};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{
    Divisors, Domain, Exponents, Fate, Int, Poly, Prime, Seed, Term, Terms, Workspace, one,
    times_variables,
};

/// Milnor numbers above this have their columns shared among threads.
const HEAVY_COLUMNS: usize = 40;

/// t·mⱼ for the monomial basis m₀, m₁, … of the Milnor algebra, lowest degree first.
pub struct Connection {
    pub columns: Vec<Column>,
    /// If the entries are only residues.
    pub only_modulo: Option<Prime>,
}

pub struct Column {
    /// The degree of mⱼ.
    pub degree: u64,
    /// (k, i, c) stands for c·τᵏ·mᵢ.
    pub entries: Vec<(usize, usize, Int)>,
    pub denominator: Int,
}

impl Connection {
    /// The singularity must be isolated. For a monomial of degree k, `precision(k)` powers of τ are
    /// found; it must not fall as k rises.
    pub fn new<D: Domain>(
        domain: D,
        jacobian: &Jacobian,
        socle_estimate: u64,
        precision: impl Fn(u64) -> usize + Sync,
        watch: Watch,
    ) -> Result<Self> {
        let division = Division::new(domain, jacobian, socle_estimate, &precision, watch)?;
        let count = division.staircase.len();
        let places =
            division.staircase.iter().zip(0..).map(|(monomial, i)| (&monomial[..], i)).collect();
        let fresh = || {
            let mut workspace = Workspace::new(jacobian.ring.clone(), domain, watch.control);
            workspace.store_terms(&division.basis).map(|divisors| (workspace, divisors))
        };
        let columns = map_in_parallel(
            count,
            count > HEAVY_COLUMNS,
            watch.control,
            fresh,
            |(workspace, divisors), j| {
                watch.report(j, count - j)?;
                let monomial = &division.staircase[j];
                division.column(
                    monomial,
                    precision(jacobian.weights.weigh(monomial)),
                    &places,
                    workspace,
                    divisors,
                )
            },
        )?;
        Ok(Self { columns, only_modulo: domain.prime() })
    }
}

/// A standard basis of the Jacobian ideal that is precise enough. The cofactor of the partial by
/// variable i is in part i + 1.
struct Division<'a, D: Domain> {
    jacobian: &'a Jacobian,
    basis: Vec<Terms<D::Coefficient>>,
    staircase: Vec<Exponents>,
    /// For each round, the highest degree that matters.
    limits: Vec<u64>,
}

impl<'a, D: Domain> Division<'a, D> {
    fn new(
        domain: D,
        jacobian: &'a Jacobian,
        socle_estimate: u64,
        precision: &impl Fn(u64) -> usize,
        watch: Watch,
    ) -> Result<Self> {
        let (graph, weights) = (&jacobian.graph, &jacobian.weights);
        let part = jacobian.ring.part();
        let with_cofactor = |(i, partial): (usize, &Terms<Int>)| {
            [partial.clone(), times_variables(&one(), &vec![part; i + 1])].concat()
        };
        let partials = graph.partials.iter().enumerate().map(with_cofactor);
        let generators: Vec<_> = partials.chain(jacobian.field.clone()).collect();
        let orders = graph.partials.iter().map(|partial| {
            partial.iter().map(|term| weights.weigh(&term.exponents)).min().unwrap_or(0)
        });
        let orders: Vec<u64> = [0].into_iter().chain(orders).collect();

        let (mut leads, mut tails) = (socle_estimate, socle_estimate);
        loop {
            // A cofactor is kept as far as its product with the partial is.
            let parts: Vec<u64> = orders.iter().map(|order| tails.saturating_sub(*order)).collect();
            let basis = truncated_basis(
                &jacobian.ring,
                domain,
                &domain.all_images(&generators),
                &Truncation { leads, parts: &parts },
                watch,
            )?;
            let staircase = jacobian.staircase(&basis, watch.control)?;
            let top = staircase
                .iter()
                .flatten()
                .next_back()
                .map_or(2 * leads + 1, |highest| weights.weigh(highest));
            let losses = basis.iter().flat_map(|element| {
                let cofactors = element.iter().filter(|term| term.exponents[part] > 0);
                cofactors.map(|Term { exponents: e, .. }| {
                    (weights.weigh(&element[0].exponents)
                        + u64::from(weights.of_x[e[part] as usize - 1]))
                    .saturating_sub(weights.weigh(e))
                })
            });
            let loss = losses.max().unwrap_or(0);
            let limits: Vec<u64> = (0..precision(top) as u64)
                .rev()
                .map(|rounds_left| top + rounds_left * loss)
                .collect();
            match staircase {
                Some(staircase) if top <= leads && limits[0] <= tails => {
                    return Ok(Self { jacobian, basis, staircase, limits });
                }
                Some(_) => (leads, tails) = (leads.max(top), tails.max(limits[0])),
                None => (leads, tails) = (top, tails.max(top)),
            }
        }
    }

    fn column(
        &self,
        monomial: &[u32],
        precision: usize,
        places: &FxHashMap<&[u32], usize>,
        workspace: &mut Workspace<D>,
        divisors: &mut Divisors,
    ) -> Result<Column> {
        let (n, weights) = (self.jacobian.graph.partials.len(), &self.jacobian.weights.of_x);
        // The part after the cofactors tracks the scale of the integer arithmetic.
        let scale_part = n as u32 + 1;
        let (domain, f) = (workspace.domain, &self.jacobian.graph.f);
        let factor = workspace.monomials.intern(monomial)?;
        let mut dividend =
            workspace.import(&domain.images(f))?.shifted(factor, &mut workspace.monomials)?;
        let mut scale = Int::ONE;
        let mut rounds = Vec::new();
        let limits = &self.limits[self.limits.len() - precision..];
        for (round, &limit) in limits.iter().enumerate() {
            let next_limit = limits.get(round + 1);
            let tagged = workspace.tagged(dividend, scale_part, domain.image(&scale))?;
            let divided = workspace.reduce(Seed::Poly(&tagged), |monomials, id| match monomials
                .part(id)
            {
                0 if monomials.degree(id) <= limit => divisors.fate(monomials, id),
                0 => Fate::Drop,
                part if part == scale_part => Fate::Keep,
                part if next_limit.is_some_and(|next| {
                    monomials.degree(id) <= next + u64::from(weights[part as usize - 1])
                }) =>
                {
                    Fate::Keep
                }
                _ => Fate::Drop,
            })?;
            scale = domain.preimage(&divided.coefficients[divided.len() - 1]);
            rounds.push((domain.preimages(&workspace.export_part(&divided, 0)), scale.clone()));
            // Reduction subtracts, so the parts hold the cofactors negated.
            scale = -scale;
            dividend = Poly::default();
            for i in 0..n {
                let cofactor = workspace.part(&divided, i as u32 + 1)?;
                let derivative = workspace.derivative(i, &cofactor)?;
                dividend = workspace.add(dividend, derivative);
            }
        }
        let denominator = lcm(rounds.iter().map(|round| &round.1));
        let mut entries = Vec::new();
        for (k, (remainder, scale)) in rounds.into_iter().enumerate() {
            let factor = &denominator / scale;
            entries.extend(remainder.into_iter().map(|Term { exponents, coefficient: c }| {
                (k, places[&exponents[..]], c * &factor)
            }));
        }
        Ok(Column { degree: self.jacobian.weights.weigh(monomial), entries, denominator })
    }
}
