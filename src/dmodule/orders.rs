//! The term orders that compete for each f.

use crate::algebra::Polynomial;
use crate::commutative::Weights;
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Ring, Variables, Wins};

/// How many arrangements of the coordinates are tried at most.
const ARRANGEMENTS: usize = 12;

/// A well-order on D\[s\]: by order, then weighted degree, then the power of s, then reverse lex.
#[derive(Clone, Debug)]
pub struct TermOrder {
    variables: Variables,
    /// The weights of the x's, the ∂'s and s.
    grading: Vec<u32>,
    /// Those of the shifts.
    of_shifts: Vec<u32>,
    /// The x's and ∂'s, cheapest first.
    ties: Vec<usize>,
}

impl TermOrder {
    /// The orders worth trying, the likeliest first.
    pub fn candidates(f: &Polynomial, homogenising: Option<&Weights>) -> Result<Vec<Self>> {
        Self::for_entries(f, std::slice::from_ref(f), homogenising)
    }

    /// The same with a parameter for each of the entries, whose product is f.
    pub fn for_entries(
        f: &Polynomial,
        entries: &[Polynomial],
        homogenising: Option<&Weights>,
    ) -> Result<Vec<Self>> {
        let mut weightings = homogenising
            .map_or_else(|| vec![Weights::principal(f), Weights::uniform(f)], |w| vec![w.clone()]);
        weightings.dedup();
        let n = f.dimension();
        let variables = Variables::new(n, entries.len());
        let gradings = weightings.iter().map(|weights| grading(weights, entries));
        let gradings = gradings.collect::<Result<Vec<_>>>()?;
        let mut orders = Vec::new();
        for (index, arrangement) in arrangements(n).iter().enumerate() {
            let derivations: Vec<_> =
                arrangement.iter().map(|&i| variables.derivation(i)).collect();
            // Cheap x's win rarely, so they get few entries.
            let families = [
                [&derivations[..], arrangement].concat(),
                [arrangement, &derivations[..]].concat(),
            ];
            for ties in &families[..if index < 2 { 2 } else { 1 }] {
                for (grading, of_shifts) in gradings.iter().cloned() {
                    orders.push(Self { variables, grading, of_shifts, ties: ties.clone() });
                }
            }
        }
        Ok(orders)
    }

    pub fn variables(&self) -> Variables {
        self.variables
    }

    pub fn grading(&self) -> &[u32] {
        &self.grading
    }

    /// D\[s\].
    pub fn ring(&self) -> Ring {
        self.refining(self.grading.clone(), vec![self.variables.by_order()])
    }

    /// D\[s\]⟨t⟩ with t·s = (s − 1)·t, ordered to eliminate t.
    pub fn elimination_ring(&self) -> Ring {
        let shifts = self.variables.shifts();
        let by_shifts = match shifts.len() {
            1 => Criterion::Exponent(shifts.start, Wins::More),
            _ => Criterion::degree_in(shifts, Wins::More),
        };
        let criteria = vec![by_shifts, self.variables.by_order()];
        self.refining([self.grading(), &self.of_shifts].concat(), criteria).with_shifts()
    }

    /// The Weyl algebra with one variable for each weight, ordered by `criteria`, then by the
    /// grading, then as this order breaks ties.
    pub fn refining(&self, grading: Vec<u32>, mut criteria: Vec<Criterion>) -> Ring {
        let s = self.variables.s();
        criteria.push(Criterion::Degree(grading.clone(), Wins::More));
        if !criteria
            .iter()
            .any(|criterion| matches!(criterion, Criterion::Exponent(v, _) if *v == s))
        {
            criteria.push(Criterion::Exponent(s, Wins::More));
        }
        criteria
            .extend(self.ties.iter().map(|&variable| Criterion::Exponent(variable, Wins::Less)));
        Ring::new(grading, criteria).weyl(self.variables)
    }
}

/// The weights that make s + f·t and ∂ᵢ + fᵢ·t as nearly homogeneous as each entry f allows, and those of
/// the t's, of which the lightest weighs 1.
fn grading(weights: &Weights, entries: &[Polynomial]) -> Result<(Vec<u32>, Vec<u32>)> {
    let degree = |f| Weights::new(weights.of_x.clone(), f).degree;
    let degrees: Vec<_> = entries.iter().map(degree).collect();
    let highest = degrees.iter().copied().max().unwrap_or(0);
    let of_s = i32::try_from(highest.max(weights.heaviest()) + 1)
        .map_err(|_| Error::ExponentOverflow)? as u32;
    let of_derivations = weights.of_x.iter().map(|weight| of_s - weight);
    let all = weights.of_x.iter().copied().chain(of_derivations).chain(vec![of_s; entries.len()]);
    Ok((all.collect(), degrees.iter().map(|degree| (highest - degree) as u32 + 1).collect()))
}

/// The rotations of 0..n, each forwards and backwards.
fn arrangements(n: usize) -> Vec<Vec<usize>> {
    let mut all: Vec<Vec<usize>> = Vec::new();
    for rotation in 0..n.clamp(1, ARRANGEMENTS / 2) {
        let forwards: Vec<_> = (0..n).map(|i| (i + rotation) % n).collect();
        let backwards = forwards.iter().rev().copied().collect();
        for arrangement in [forwards, backwards] {
            if !all.contains(&arrangement) {
                all.push(arrangement);
            }
        }
    }
    all
}
