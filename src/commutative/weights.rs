//! Weights on the coordinates that suit f.

use dashu_base::Gcd;
use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::algebra::Polynomial;

/// Larger degrees would widen the packed monomials for little gain.
const MAX_DEGREE: u64 = 1 << 30;

/// Positive weights on the x's, and the highest weighted degree of a term of f.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights {
    pub of_x: Vec<u32>,
    pub degree: u64,
}

impl Weights {
    pub fn new(of_x: Vec<u32>, f: &Polynomial) -> Self {
        let degree = support(f).map(|exponents| weigh(&of_x, exponents)).max().unwrap_or(0);
        Self { of_x, degree }
    }

    pub fn uniform(f: &Polynomial) -> Self {
        Self::new(vec![1; f.dimension()], f)
    }

    /// Weights for which all terms of f have one positive degree, if the search finds any.
    pub fn homogenising(f: &Polynomial) -> Option<Self> {
        let uniform = Self::uniform(f);
        if uniform.is_homogeneous(f) {
            return Some(uniform);
        }
        let points: Vec<_> = support(f).collect();
        Some(Self::new(through(&points, f.dimension())?, f))
            .filter(|weights| weights.is_homogeneous(f))
    }

    /// The weights of the face of f's Newton polyhedron that has a term on or next to each axis;
    /// for a semi-quasihomogeneous f, these are its weights.
    pub fn principal(f: &Polynomial) -> Self {
        let mut weights = Self::uniform(f);
        for round in 0..3 {
            let pointer = |i: usize| {
                let off_axis = |exponents: &[u32]| {
                    exponents.iter().map(|&e| u64::from(e)).sum::<u64>() - u64::from(exponents[i])
                };
                let near =
                    support(f).filter(|exponents| exponents[i] > 0 && off_axis(exponents) <= 1);
                near.min_by_key(|e| {
                    (round == 0 && off_axis(e) > 0, weigh(&weights.of_x, e), off_axis(e))
                })
            };
            let pointers: Vec<_> = (0..f.dimension()).filter_map(pointer).collect();
            match through(&pointers, f.dimension()) {
                Some(of_x) if of_x != weights.of_x => weights = Self::new(of_x, f),
                _ if round == 0 => {}
                _ => break,
            }
        }
        weights
    }

    pub fn weigh(&self, exponents: &[u32]) -> u64 {
        weigh(&self.of_x, exponents)
    }

    /// The terms of f that have the lowest degree.
    pub fn initial_form(&self, f: &Polynomial) -> Polynomial {
        let lowest = support(f).map(|exponents| self.weigh(exponents)).min();
        let terms = f.terms().map(|(monomial, c)| (monomial.x_exponents(), c.clone()));
        Polynomial::from_terms(
            f.dimension(),
            terms.filter(|term| Some(self.weigh(term.0)) == lowest),
        )
    }

    /// The monomials up to a degree, in one list for each degree that occurs, lowest first.
    pub fn monomials(&self, highest: u64) -> Vec<Vec<Vec<u32>>> {
        let mut all = vec![(0, Vec::new())];
        for weight in self.of_x.iter().map(|&weight| u64::from(weight)) {
            let extended = all.iter().flat_map(|(degree, start): &(u64, Vec<u32>)| {
                let powers = 0..=(highest - degree) / weight;
                powers.map(move |k| (degree + k * weight, [start, &[k as u32][..]].concat()))
            });
            all = extended.collect();
        }
        all.sort();
        let of_one_degree = all.chunk_by_mut(|a, b| a.0 == b.0);
        of_one_degree
            .map(|list| list.iter_mut().map(|m| std::mem::take(&mut m.1)).collect())
            .collect()
    }

    /// About how many monomials there are up to a degree.
    pub fn monomials_estimate(&self, highest: u64) -> f64 {
        let sides = self.of_x.iter().zip(1..).map(|(&w, k)| f64::from(w) * f64::from(k));
        sides.map(|side| highest as f64 / side).product()
    }

    pub fn heaviest(&self) -> u64 {
        self.of_x.iter().copied().max().unwrap_or(1).into()
    }

    fn is_homogeneous(&self, f: &Polynomial) -> bool {
        self.degree > 0 && support(f).all(|exponents| self.weigh(exponents) == self.degree)
    }
}

/// Whether ξ(f) = f for a vector field ξ = Σ wᵢ·xᵢ·∂ᵢ, with weights of any sign.
pub fn has_euler_field(f: &Polynomial) -> bool {
    eliminate(&support(f).collect::<Vec<_>>(), f.dimension()).is_some()
}

pub fn support(f: &Polynomial) -> impl Iterator<Item = &[u32]> {
    f.terms().map(|(monomial, _)| monomial.x_exponents())
}

fn weigh(weights: &[u32], exponents: &[u32]) -> u64 {
    weights
        .iter()
        .zip(exponents)
        .map(|(&w, &e)| u64::from(w) * u64::from(e))
        .fold(0, u64::saturating_add)
}

/// Coprime positive weights that give all the points one degree.
fn through(points: &[&[u32]], n: usize) -> Option<Vec<u32>> {
    let degree = |point: &&[u32]| point.iter().map(|&e| u64::from(e)).sum::<u64>();
    let highest = points.iter().map(degree).max().filter(|&highest| highest > 0)?;
    let equations = eliminate(points, n)?;
    // The free weights are tried at the size that suits the longest term, then ever smaller.
    let solution = [1, 2, 8, 64].into_iter().find_map(|shrink: u64| {
        let mut weights = vec![RBig::ONE / UBig::from(highest * shrink); n];
        for (pivot, row) in equations.iter().rev() {
            let others = (0..n)
                .filter(|j| j != pivot)
                .fold(RBig::ZERO, |sum, j| sum + &row[j] * &weights[j]);
            weights[*pivot] = &row[n] - others;
        }
        weights.iter().all(|weight| *weight > RBig::ZERO).then_some(weights)
    })?;
    let scale = solution
        .iter()
        .fold(UBig::ONE, |lcm, w| w.denominator() / (&lcm).gcd(w.denominator()) * lcm);
    u64::try_from(&scale).ok().filter(|&scale| scale <= MAX_DEGREE)?;
    let weights: Vec<u32> = solution
        .iter()
        .map(|w| u32::try_from((w * &scale).numerator()).ok())
        .collect::<Option<_>>()?;
    let common = weights.iter().copied().reduce(|a, b| a.gcd(b))?;
    Some(weights.iter().map(|weight| weight / common).collect())
}

/// The equations point·w = 1 in echelon form, each with its pivot; `None` if they contradict.
fn eliminate(points: &[&[u32]], n: usize) -> Option<Vec<(usize, Vec<RBig>)>> {
    let mut equations: Vec<(usize, Vec<RBig>)> = Vec::new();
    for point in points {
        let mut row: Vec<RBig> = point.iter().chain(&[1]).map(|&e| e.into()).collect();
        for (pivot, earlier) in &equations {
            let factor = row[*pivot].clone();
            if !factor.is_zero() {
                row.iter_mut().zip(earlier).for_each(|(entry, other)| *entry -= &factor * other);
            }
        }
        // Solving for the variable of lowest exponent leaves the most room for a positive solution.
        match (0..n).filter(|&j| !row[j].is_zero()).min_by_key(|&j| (point[j] == 0, point[j])) {
            Some(pivot) => {
                equations.push((pivot, row.iter().map(|entry| entry / &row[pivot]).collect()))
            }
            None if row[n].is_zero() => {}
            None => return None,
        }
    }
    Some(equations)
}
