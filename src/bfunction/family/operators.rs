//! Any members at all: Oaku's method over the ring R of a region.
//!
//! The bases of operators take the parameters as ordinary variables, and need not specialise. They
//! give the roots for generic members, and identities that bound b wherever their units are not zero.
//! That b is no smaller anywhere comes from flatness over R, which `flatness.rs` finds.
//!
//! Let N = D\[s\]·f^s, let T be the shift s → s + 1, and M = N/TN = D\[s\]/(Ann f^s + (f)). Where M is
//! flat, Ann f^s specialises. For T then stays injective on the fibre of N at a point a; and if P kills
//! the member's f^s, then P·f^s = g·f^(s−k) with g zero at a, so that Tᵏ kills its class in that fibre,
//! which is therefore zero.
//!
//! With σ = s − α, the root α occurs k times or more where Q = σᵏ⁻¹M/σᵏM is not zero at the origin. If
//! M/σᵏ⁻¹M and M/σᵏM are flat, so is Q, and its fibres are the members' Q. Along a curve of parameters
//! their characteristic cycles then specialise, as the symbols of M have fibres of dimension n. So if
//! the origin is in the generic support, it is in each one.

use super::flatness::make_flat;
use super::members::Members;
use super::region::{Region, after, inverting};
use super::samples::some_points;
use crate::algebra::{BFunction, Operator, Root, rational};
use crate::basis::GlobalBasis;
use crate::bfunction::events::{Reporter, Stage};
use crate::commutative::{IntegerPolynomial, Weights};
use crate::control::Watch;
use crate::dmodule::{Annihilator, AnnihilatorAlgorithm, Graph, Ideal, Module, QuotientModule};
use crate::error::Result;
use crate::kernel::{Criterion, Int, Integers, Poly, Terms, Wins, one, times_variables, to_terms};

/// A root is not taken to live at the origin alone unless this power of each x shows it.
const CONFINING_POWER: usize = 40;
/// How often the units of a region multiply an element before it is taken not to be zero there.
const TORSION_ROUNDS: usize = 32;

/// f as the kernel sees it, where the parameters are coordinates without a derivation.
pub fn graph(members: &Members, equations: &[IntegerPolynomial]) -> Result<Graph> {
    Graph::with_parameters(&members.f.to_polynomial(), members.n, behind(members.n, equations))
}

/// Over Q\[a\] modulo the `equations`, which must be the closure of a region.
pub fn annihilator(
    members: &Members,
    equations: &[IntegerPolynomial],
    algorithm: AnnihilatorAlgorithm,
    reporter: Reporter,
) -> Result<Annihilator> {
    let (f, graph) = (members.f.to_polynomial(), graph(members, equations)?);
    reporter.stage(Stage::Annihilator, |watch| Annihilator::relative(&f, graph, algorithm, watch))
}

/// No member may be zero.
pub fn b_function(
    members: &Members,
    algorithm: AnnihilatorAlgorithm,
    region: &mut Region,
    reporter: Reporter,
) -> Result<BFunction> {
    // Flatness is over the ring that the annihilator had, so one that loses a nilpotent starts again.
    loop {
        let nilpotents = region.nilpotents;
        let annihilator = annihilator(members, &region.closure(), algorithm, reporter)?;
        let basis = reporter.stage(Stage::GlobalBasis, |watch| {
            let basis = match annihilator.graph.relations.is_empty() {
                true => annihilator.plan_basis(Ideal::Full, watch)?.over_q(watch)?,
                false => {
                    let generators = annihilator.generators(Ideal::Full);
                    GlobalBasis::new(annihilator.order.ring(), &generators, watch)?
                }
            };
            make_flat(&basis, members.n, region, watch).map(|()| basis)
        })?;
        if region.nilpotents == nilpotents {
            let b = Quotient { members, annihilator, basis }.b_function(region, reporter)?;
            if region.nilpotents == nilpotents {
                return Ok(b);
            }
        }
    }
}

/// M, which is flat on the region.
struct Quotient<'m> {
    members: &'m Members,
    annihilator: Annihilator,
    basis: GlobalBasis,
}

impl Quotient<'_> {
    fn b_function(&self, region: &mut Region, reporter: Reporter) -> Result<BFunction> {
        let (global, at_origin) = reporter.stage(Stage::MinimalPolynomial, |watch| {
            match self.guided_by_a_sample(region, watch)? {
                Some(found) => Ok(found),
                None => Ok((self.minimal_polynomial(region, watch)?, Vec::new())),
            }
        })?;
        // Positive weights make every support a cone, which contains the origin.
        let is_graded = Weights::homogenising(&self.members.support()).is_some();
        // Over a domain a flat module that is not zero is not zero generically.
        let is_domain = region.is_domain()?;
        reporter.stage(Stage::Localisation, |watch| {
            let (mut roots, silent) = (Vec::new(), Watch::silent(watch.control));
            for root in global.roots() {
                watch.report(roots.len(), global.roots().len() - roots.len())?;
                let multiplicity = match is_domain && (is_graded || at_origin.contains(root)) {
                    true => root.multiplicity,
                    false => self.generic_multiplicity(root, region, silent)?,
                };
                // The full power leaves a summand of M. And −1 is a root of every member.
                let least = 1 + u32::from(root.value == rational(-1));
                for k in [multiplicity.saturating_sub(1), multiplicity] {
                    if multiplicity >= least && (1..root.multiplicity).contains(&k) {
                        let power = Root { multiplicity: k, ..root.clone() };
                        make_flat(&self.modulo(power, silent)?, self.members.n, region, silent)?;
                    }
                }
                roots.push((root.value.clone(), multiplicity));
            }
            Ok(BFunction::from_roots(roots))
        })
    }

    /// The minimal polynomial of s over R, if it is that of a few members; and roots that are seen
    /// to live nowhere but at the origin.
    fn guided_by_a_sample(
        &self,
        region: &Region,
        watch: Watch,
    ) -> Result<Option<(BFunction, Vec<Root>)>> {
        let (n, control) = (self.members.n, watch.control);
        let Some(points) = some_points(region)?.filter(|points| points.dimension() == 0) else {
            return Ok(None);
        };
        let generators = [behind(n, &points.closure()), self.annihilator.generators(Ideal::Full)];
        let sample = GlobalBasis::new(self.basis.ring.clone(), &generators.concat(), watch)?;
        let b = Module::of_operators(&sample).minimal_polynomial(&[one()], watch)?;

        let units = behind(n, &region.locus().units);
        let mut vectors = Module::of_operators(&self.basis).over_integers(control)?;
        let start = vectors.import(&one())?;
        let image = vectors.times_roots(b.roots(), start)?;
        let Some(rounds) = rounds_to_kill(&units, image, TORSION_ROUNDS, &mut vectors)? else {
            return Ok(None);
        };
        if Weights::homogenising(&self.members.support()).is_some() {
            return Ok(Some((b, Vec::new())));
        }

        let mut in_sample = Module::of_operators(&sample).over_integers(control)?;
        let components = in_sample.components(&b, b.roots())?.into_iter();
        let components = components.zip(vectors.components(&b, b.roots())?);
        let mut at_origin = Vec::new();
        'roots: for (root, (sampled, component)) in b.roots().iter().zip(components) {
            let mut powers = Vec::new();
            for x in 0..n {
                let factor = [times_variables(&one(), &[x])];
                match rounds_to_kill(&factor, sampled.clone(), CONFINING_POWER, &mut in_sample)? {
                    Some(power) => powers.push(times_variables(&one(), &vec![x; power])),
                    None => continue 'roots,
                }
            }
            for power in powers {
                let multiple = vectors.times_polynomial(&power, &component)?;
                if rounds_to_kill(&units, multiple, rounds + 1, &mut vectors)?.is_none() {
                    continue 'roots;
                }
            }
            at_origin.push(root.clone());
        }
        Ok(Some((b, at_origin)))
    }

    /// That of s over R, with a variable for the inverse of each unit.
    fn minimal_polynomial(&self, region: &Region, watch: Watch) -> Result<BFunction> {
        let (order, mut generators) = (&self.annihilator.order, self.basis.elements.clone());
        let (mut grading, n) = (order.grading().to_vec(), self.members.n);
        for unit in region.locus().units {
            let moved = unit.mapped(n + unit.dimension(), |e| [&vec![0; n], e].concat());
            generators.push(inverting(&moved, grading.len()).to_terms());
            grading.push(1);
        }
        let ring = order.refining(grading, vec![order.variables().by_order()]);
        let basis = GlobalBasis::new(ring, &generators, watch)?;
        Module::of_operators(&basis).minimal_polynomial(&[one()], watch)
    }

    /// The basis for M modulo a power of s − α.
    fn modulo(&self, power: Root, watch: Watch) -> Result<GlobalBasis> {
        let power = BFunction::from_roots([(power.value, power.multiplicity)]);
        let power = Operator::in_s(self.members.f.dimension(), &power.coefficients(watch.control)?);
        let generators = [vec![to_terms(&power)], self.annihilator.generators(Ideal::Full)];
        GlobalBasis::new(self.basis.ring.clone(), &generators.concat(), watch)
    }

    /// How often a root occurs at the origin for generic members, by the criterion of
    /// `oaku/elimination.rs`. The region shrinks to where it occurs no more often.
    fn generic_multiplicity(&self, root: &Root, region: &mut Region, watch: Watch) -> Result<u32> {
        let (order, n) = (&self.annihilator.order, self.members.n);
        let (variables, s) = (order.variables(), order.variables().s());
        // The ideal with the partials lacks one factor s + 1.
        let known = u32::from(root.value == rational(-1));
        let power = root.multiplicity - known;
        if power == 0 {
            return Ok(known);
        }
        let mut grading = order.grading().to_vec();
        grading[s] = 0;
        let criteria = vec![variables.by_derivations(), Criterion::Exponent(s, Wins::Less)];
        let generators = self.annihilator.generators_near(&root.value, power, watch.control)?;
        let mut basis =
            GlobalBasis::new(order.refining(grading, criteria), &generators, watch)?.elements;
        basis.retain(|element| variables.derivations().all(|v| element[0].exponents[v] == 0));
        for k in 0..power {
            // For u(x, a)·σᵏ + (higher powers of σ), the value of u at the origin.
            let value = |element: &Terms<Int>| {
                let terms = element.iter().map(|term| (&term.exponents, &term.coefficient));
                let terms = terms.filter(|(e, _)| e[s] == k && e[..n].iter().all(|&e| e == 0));
                IntegerPolynomial::new(
                    region.parameters,
                    terms.map(|(e, c)| (e[n..].to_vec(), c.clone())),
                )
            };
            let values: Vec<_> =
                basis.iter().filter(|g| g[0].exponents[s] == k).map(value).collect();
            if !region.all_vanish(&values)? {
                return Ok(known + k);
            }
        }
        Ok(root.multiplicity)
    }
}

/// The least power of the product of the factors that kills the vector, if it is at most `most`.
fn rounds_to_kill(
    factors: &[Terms<Int>],
    mut vector: Poly<Int>,
    most: usize,
    vectors: &mut QuotientModule<Integers>,
) -> Result<Option<usize>> {
    // One that dies out does not swell much first.
    let longest = 16 * (vector.len() + 64);
    for rounds in 0..=most {
        if vector.is_zero() || vector.len() > longest {
            return Ok(vector.is_zero().then_some(rounds));
        }
        for factor in factors {
            vector = vectors.times_polynomial(factor, &vector)?;
        }
    }
    Ok(None)
}

/// Polynomials in the parameters, where these follow n coordinates.
fn behind(n: usize, all: &[IntegerPolynomial]) -> Vec<Terms<Int>> {
    all.iter().map(|g| after(&vec![0; n], &g.to_terms())).collect()
}
