//! The Newton polyhedron in any number of variables: the convex hull of the orthants above the
//! exponents of f.

use std::collections::BTreeSet;

use dashu_base::{BitTest, Gcd};
use dashu_int::UBig;

use super::{IntegerPolynomial, PolynomialIdeal, Span};
use crate::algebra::{Rational, to_rational};
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::{Exponents, Int};

/// The work of comparing two faces, and of one product of entries.
const STEP_WORK: usize = 10;

pub struct Polyhedron<'a> {
    f: &'a IntegerPolynomial,
    pub facets: Vec<Facet>,
}

/// The inequality weights·a ≥ degree.
#[derive(Clone)]
pub struct Facet {
    pub weights: Vec<Int>,
    pub degree: Int,
    pub face: Face,
}

/// A bit for each axis that the face is parallel to, and then for each term of f that lies on it.
pub type Face = UBig;

impl Facet {
    /// 1/t for the point (t, …, t) of its hyperplane; `None` for a coordinate hyperplane.
    pub fn threshold(&self) -> Option<Rational> {
        let volume: Int = self.weights.iter().sum();
        (!self.degree.is_zero()).then(|| to_rational(&volume, &self.degree))
    }

    fn height(&self, exponents: &[u32]) -> Int {
        self.weights.iter().zip(exponents).map(|(w, &e)| w * e).sum::<Int>() - &self.degree
    }
}

impl<'a> Polyhedron<'a> {
    /// By the double description method: the valid inequalities form a cone, which each term cuts.
    /// f must not be zero.
    pub fn of(f: &'a IntegerPolynomial, control: &Control) -> Result<Self> {
        let n = f.dimension();
        let mut terms: Vec<_> = f.terms().map(|term| term.0).zip(n..).collect();
        terms.sort_by_key(|term| term.0.iter().map(|&e| u64::from(e)).sum::<u64>());
        let (axes, (first, place)) = (UBig::ones(n), terms[0]);
        let wall = |i: usize| Facet {
            weights: (0..n).map(|j| Int::from(i == j)).collect(),
            degree: first[i].into(),
            face: (&axes ^ (UBig::ONE << i)) | (UBig::ONE << place),
        };
        let mut rays: Vec<_> = (0..n).map(wall).collect();
        rays.push(Facet { weights: vec![Int::ZERO; n], degree: Int::NEG_ONE, face: axes });
        for &(exponents, place) in &terms[1..] {
            rays = cut(rays, exponents, place, control)?;
        }
        rays.retain(|ray| ray.weights.iter().any(|weight| !weight.is_zero()));
        Ok(Self { f, facets: rays })
    }

    /// The face that is all of it.
    pub fn whole(&self) -> Face {
        UBig::ones(self.f.dimension() + self.f.term_count())
    }

    /// The terms of f on a face.
    pub fn part(&self, face: &Face) -> IntegerPolynomial {
        let n = self.f.dimension();
        let terms = self.f.terms().zip(n..).filter(|(_, place)| face.bit(*place));
        IntegerPolynomial::new(n, terms.map(|((e, c), _)| (e.clone(), c.clone())))
    }

    /// Whether the part of f on each face within this one has no singular zero in the torus.
    pub fn is_nondegenerate(&self, face: Face, only_compact: bool, watch: Watch) -> Result<bool> {
        let axes = UBig::ones(self.f.dimension());
        let (mut seen, mut waiting, mut parts) = (BTreeSet::new(), vec![face], BTreeSet::new());
        while let Some(face) = waiting.pop() {
            watch.control.spend(STEP_WORK * (self.facets.len() + self.f.term_count()))?;
            let part = on_its_own_torus(&self.part(&face), watch.control)?;
            // Terms with affinely independent exponents cannot cancel in f and all the xᵢ·∂ᵢf.
            if part.term_count() <= part.dimension() + 1 {
                continue;
            } else if !only_compact || (&face & &axes).is_zero() {
                parts.insert(part);
            }
            let smaller = self.facets.iter().map(|facet| &facet.face & &face);
            waiting.extend(smaller.filter(|smaller| seen.insert(smaller.clone())));
        }
        for part in parts {
            if !is_smooth_in_torus(&part, watch)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The extreme rays of the part of a cone that holds for one more term.
fn cut(rays: Vec<Facet>, exponents: &[u32], place: usize, control: &Control) -> Result<Vec<Facet>> {
    let (n, bit) = (exponents.len(), UBig::ONE << place);
    control.spend(STEP_WORK * n * rays.len())?;
    let heights: Vec<_> = rays.iter().map(|ray| ray.height(exponents)).collect();
    let all = || rays.iter().zip(&heights);
    let mut kept = Vec::new();
    for (below, depth) in all().filter(|ray| *ray.1 < Int::ZERO) {
        control.spend(STEP_WORK * rays.len())?;
        for (above, height) in all().filter(|ray| *ray.1 > Int::ZERO) {
            let shared = &below.face & &above.face;
            if shared.count_ones() + 1 < n {
                continue;
            }
            control.spend(STEP_WORK * rays.len())?;
            // Two rays span a side of the cone exactly when no third has all that they share.
            if rays.iter().filter(|ray| &ray.face & &shared == shared).nth(2).is_none() {
                let between = |b: &Int, a: &Int| b * height - a * depth;
                let weights = below.weights.iter().zip(&above.weights);
                let weights: Vec<_> = weights.map(|(b, a)| between(b, a)).collect();
                let nonzero = weights.iter().filter(|weight| !weight.is_zero());
                let common = nonzero.fold(Int::ZERO, |common, weight| common.gcd(weight).into());
                kept.push(Facet {
                    weights: weights.iter().map(|weight| weight / &common).collect(),
                    degree: between(&below.degree, &above.degree) / &common,
                    face: shared | &bit,
                });
            }
        }
    }
    for (mut ray, height) in rays.into_iter().zip(heights).filter(|ray| ray.1 >= Int::ZERO) {
        if height.is_zero() {
            ray.face |= &bit;
        }
        kept.push(ray);
    }
    Ok(kept)
}

/// g in as many variables as its exponents span, and without a monomial factor. The torus that only
/// scales g takes the other coordinates of any point to 1.
fn on_its_own_torus(g: &IntegerPolynomial, control: &Control) -> Result<IntegerPolynomial> {
    let (n, mut span) = (g.dimension(), Span::default());
    let exponents: Vec<_> = g.terms().map(|term| term.0).collect();
    for pair in exponents.windows(2) {
        control.spend(STEP_WORK * n * (span.rank() + 1))?;
        span.insert((0..n).map(|i| Int::from(pair[0][i]) - Int::from(pair[1][i])).collect());
    }
    let lowest = |i: usize| exponents.iter().map(|own| own[i]).min().unwrap_or(0);
    let kept: Vec<_> = span.pivots().map(|i| (i, lowest(i))).collect();
    Ok(g.mapped(kept.len(), |own| kept.iter().map(|&(i, lowest)| own[i] - lowest).collect()))
}

fn is_smooth_in_torus(g: &IntegerPolynomial, watch: Watch) -> Result<bool> {
    let n = g.dimension() + 1;
    let g = g.mapped(n, <[u32]>::to_vec);
    let inverse = IntegerPolynomial::new(n, [(vec![1; n], Int::ONE), (Exponents::new(), Int::ONE)]);
    let mut equations: Vec<_> = (0..n - 1).map(|i| g.derivative(i)).collect();
    equations.extend([g, inverse]);
    Ok(PolynomialIdeal::new(n, &equations, watch)? == PolynomialIdeal::unit(n))
}
