//! The multiplier ideals of an ideal I = (f₁, …, fᵣ) in n variables.
//!
//! From ℓ = min(r, n) on, J(I^c) = I·J(I^(c−1)) by Skoda's theorem. Below ℓ, a monomial ideal has
//! Howald's formula, and any other takes this route.
//!
//! Let δ generate the module of the graph of f, let s = −Σ ∂ᵢ·tᵢ, and let G(K) = V⁰D·K·δ for an ideal K. J(I^c)
//! holds the h for which h·δ lies in V^(>c) (Budur, Mustață and Saito). So G(K) lies in V^(>c) for
//! K = I·J(I^(c−1)). This K contains Iᵐ for the least m with c < lct + m, so Π b(s + k) over k < m kills
//! G(1)/G(K). Hence a jump c is k − α for a root α of b, and a member of the ideal before it stays exactly
//! when it vanishes in the part of G(1)/G(K) at s = −c. T. Shibuta has this for K = Iᵐ (arXiv:0807.4302).
//!
//! The Fourier transform tᵢ → ∂/∂yᵢ takes δ to e^g for g = Σ yᵢ·fᵢ, and s to Σ yᵢ·∂/∂yᵢ. An operator that is
//! homogeneous in y takes e^g to Σ pⱼ·e^g and g^s to Σ s(s − 1)⋯(s − j + 1)·pⱼ·g^(s−j) with the same pⱼ, whose
//! degrees in y differ. So it kills both or neither, and G(1)/G(K) is the part of D\[s\]/(Ann g^s + (K)) that
//! has degree 0 in y. All this commutes with passing to a local ring.
//!
//! Each of the bases is proved by Buchberger's criterion over the integers.

use std::collections::BTreeSet;

use num_traits::One;

use super::candidates::Chain;
use super::general::without_other_points;
use super::{Jump, monomial, moved_to, multiplier_ideals};
use crate::algebra::{BFunction, Polynomial, Rational, rational};
use crate::basis::{GlobalBasis, map_in_parallel};
use crate::bfunction::{Observer, Options, Presentation, Reporter, Stage};
use crate::commutative::{IntegerPolynomial, PolynomialIdeal};
use crate::control::{Control, Watch};
use crate::dmodule::{Annihilator, AnnihilatorAlgorithm};
use crate::error::Result;

/// The jumping numbers of the ideal of the `generators` up to the number of these, rising, at `point`
/// or on the whole space for `None`. There are none where the ideal does not vanish. Beyond that
/// number, J(I^c) = I·J(I^(c−1)).
///
/// ```
/// use bsato::notation::read_list;
/// use bsato::{Control, ideal_multiplier_ideals};
///
/// let generators = read_list("x^2, y^3")?.entries;
/// let jumps = ideal_multiplier_ideals(&generators, None, &Control::new(), &|_| {})?;
/// let values: Vec<_> = jumps.iter().map(|jump| jump.value.to_string()).collect();
/// assert_eq!(values, ["5/6", "7/6", "4/3", "3/2", "5/3", "11/6", "2"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ideal_multiplier_ideals(
    generators: &[Polynomial],
    point: Option<&[Rational]>,
    control: &Control,
    observer: Observer,
) -> Result<Vec<Jump>> {
    let reporter = Reporter { control, observer };
    let Some(ideal) = Presentation::new(generators, point, reporter)? else {
        return Ok(Vec::new());
    };
    let spread = ideal.generators.len().min(ideal.dimension());
    let chain = if let [f] = &ideal.polynomials()[..] {
        Some(of_polynomial(f, &ideal, reporter)?)
    } else if let Some(sum) = ideal.sum_of_monomials() {
        Some(reporter.stage(Stage::Structure, |watch| monomial::of_ideal(&sum, spread, watch))?)
    } else {
        by_roots(&ideal, spread, reporter)?
    };
    let Some(chain) = chain else { return Ok(Vec::new()) };
    let chain = reporter.stage(Stage::Structure, |watch| {
        by_skoda(chain, &ideal, spread..=generators.len(), watch)
    })?;
    Ok(moved_to(point.unwrap_or_default(), chain, control)?.into_iter().map(Jump::of).collect())
}

/// The jumps up to 1.
fn of_polynomial(f: &Polynomial, ideal: &Presentation, reporter: Reporter) -> Result<Chain> {
    let jump = |Jump { value, generators }| {
        let generators: Vec<_> = generators.iter().map(IntegerPolynomial::of).collect();
        Ok((
            value,
            PolynomialIdeal::new(f.dimension(), &generators, Watch::silent(reporter.control))?,
        ))
    };
    let jumps = multiplier_ideals(f, ideal.point(), reporter.control, reporter.observer)?;
    jumps.into_iter().map(jump).collect()
}

/// Adds the jumps in a range that starts at ℓ to those below it.
fn by_skoda(
    mut chain: Chain,
    ideal: &Presentation,
    range: std::ops::RangeInclusive<usize>,
    watch: Watch,
) -> Result<Chain> {
    let [first, last] = [range.start(), range.end()].map(|&end| rational(end as i64));
    let unit = PolynomialIdeal::unit(ideal.dimension());
    let mut next = Some(first);
    while let Some(c) = next.filter(|c| *c <= last) {
        watch.report(chain.len(), 0)?;
        let own = from_earlier(&chain, ideal, &c, watch)?;
        let own = if ideal.is_local { without_other_points(own, watch)? } else { own };
        if !holds(&own, chain.last().map_or(&unit, |jump| &jump.1), ideal, watch)? {
            chain.push((c.clone(), own));
        }
        next = chain.iter().map(|jump| &jump.0 + Rational::one()).find(|later| *later > c);
    }
    Ok(chain)
}

/// I·J(I^(c−1)), which lies in J(I^c).
fn from_earlier(
    chain: &Chain,
    ideal: &Presentation,
    c: &Rational,
    watch: Watch,
) -> Result<PolynomialIdeal> {
    let (unit, before) = (PolynomialIdeal::unit(ideal.dimension()), c - Rational::one());
    let earlier = chain.iter().rfind(|jump| jump.0 <= before).map_or(&unit, |jump| &jump.1);
    PolynomialIdeal::product(ideal.dimension(), &ideal.generators, earlier.basis(), watch)
}

fn holds(
    outer: &PolynomialIdeal,
    inner: &PolynomialIdeal,
    ideal: &Presentation,
    watch: Watch,
) -> Result<bool> {
    match ideal.is_local {
        true => outer.contains_at_origin(inner.basis(), watch),
        false => outer.contains(inner.basis(), watch.control),
    }
}

/// A possible jump c.
struct Candidate {
    value: Rational,
    /// The whole part of c − lct. A candidate needs only the jumps of lower layers.
    layer: Rational,
    /// That of −c in Π b(s + k).
    multiplicity: u32,
}

fn candidates(b: &BFunction, threshold: &Rational, bound: usize) -> Vec<Candidate> {
    let shifts = || (0..bound as i64).map(rational);
    let values = b.roots().iter().flat_map(|root| shifts().map(|k| k - &root.value));
    let values: BTreeSet<_> = values.filter(|c| *c < rational(bound as i64)).collect();
    let candidate = |value: Rational| Candidate {
        layer: (&value - threshold).floor(),
        multiplicity: shifts().map(|k| b.multiplicity(&(k - &value))).sum(),
        value,
    };
    values.into_iter().map(candidate).collect()
}

/// The jumps below `bound`; `None` for the unit ideal.
fn by_roots(ideal: &Presentation, bound: usize, reporter: Reporter) -> Result<Option<Chain>> {
    let (n, control) = (ideal.dimension(), reporter.control);
    let b = ideal.b_function(&Options::default(), reporter)?.b;
    let Some(threshold) = b.log_canonical_threshold() else { return Ok(None) };
    let candidates = candidates(&b, &threshold, bound);
    if candidates.is_empty() {
        return Ok(Some(Chain::new()));
    }
    let annihilator = reporter.stage(Stage::Annihilator, |watch| {
        Annihilator::new(&ideal.hypersurface(), AnnihilatorAlgorithm::default(), watch)
    })?;
    reporter.stage(Stage::Localisation, |watch| {
        let silent = Watch::silent(control);
        let (mut chain, mut current, mut done) = (Chain::new(), PolynomialIdeal::unit(n), 0);
        for layer in candidates.chunk_by(|a, b| a.layer == b.layer) {
            let part = |(): &mut (), index: usize| {
                watch.report(done + index, candidates.len() - done - index)?;
                let known = from_earlier(&chain, ideal, &layer[index].value, silent)?;
                vanishing_in_part(&annihilator, &known, &layer[index], silent)
            };
            let parts = map_in_parallel(layer.len(), true, control, || Ok(()), part)?;
            for (candidate, part) in layer.iter().zip(parts) {
                let part = if ideal.is_local { without_other_points(part, silent)? } else { part };
                if !holds(&part, &current, ideal, silent)? {
                    current = current.meet(&part, silent)?;
                    chain.push((candidate.value.clone(), current.clone()));
                }
            }
            done += layer.len();
        }
        Ok(Some(chain))
    })
}

/// The polynomials in x that vanish in the part of D\[s\]/(Ann g^s + `known`) at one candidate.
fn vanishing_in_part(
    annihilator: &Annihilator,
    known: &PolynomialIdeal,
    candidate: &Candidate,
    watch: Watch,
) -> Result<PolynomialIdeal> {
    let mut generators = annihilator.basis.clone();
    generators.extend(known.basis().iter().map(IntegerPolynomial::to_terms));
    let generators =
        annihilator.near(&generators, &-&candidate.value, candidate.multiplicity, watch.control)?;
    // This ring compares the order first, so it eliminates the ∂'s and s.
    let basis = GlobalBasis::new(annihilator.order.ring(), &generators, watch)?;
    let (n, all) = (known.basis()[0].dimension(), annihilator.graph.dimension);
    let variables = annihilator.graph.variables();
    let polynomials = basis.elements.into_iter().filter(|g| variables.order(&g[0].exponents) == 0);
    // The ideal is graded by the degree in y, so y = 0 gives its part of degree 0.
    let at_zero = |g| {
        let g = IntegerPolynomial::from_terms(all, g);
        g.filtered(|exponents| exponents[n..].iter().all(|&e| e == 0)).mapped(n, <[u32]>::to_vec)
    };
    let polynomials: Vec<_> = polynomials.map(at_zero).filter(|g| !g.is_zero()).collect();
    PolynomialIdeal::new(n, &polynomials, watch)
}
