//! From a factor of f on one line to a factor of f, modulo a prime.

use std::collections::BTreeMap;

use super::residues::{Dense, Residues};
use super::{IntegerPolynomial, Univariate};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Domain, Exponents, Int, Term, Terms};

/// The line xᵢ = offsets\[i\] + slopes\[i\]·x₀, where entry 0 is x₀ itself.
pub struct Line {
    pub offsets: Vec<i64>,
    pub slopes: Vec<i64>,
}

/// A polynomial in x₁, x₂, … whose coefficients are polynomials in x₀.
type Layered = BTreeMap<Exponents, Dense>;

impl Line {
    pub fn restrict(&self, f: &IntegerPolynomial, control: &Control) -> Result<Univariate> {
        let one = Univariate::new(vec![Int::ONE]);
        let powers = |i: usize| {
            let linear = Univariate::new(vec![self.offsets[i].into(), self.slopes[i].into()]);
            let powers = std::iter::successors(Some(one.clone()), |last| Some(last.times(&linear)));
            powers.take(f.degree_in(i) as usize + 1).collect::<Vec<_>>()
        };
        let powers: Vec<_> = (0..f.dimension()).map(powers).collect();
        let mut sum = Univariate::new(Vec::new());
        for (exponents, coefficient) in f.terms() {
            control.check()?;
            let present = exponents.iter().zip(&powers).filter(|entry| *entry.0 > 0);
            let term = present.fold(one.clone(), |term, (&e, of)| term.times(&of[e as usize]));
            sum = sum.plus_multiple(&term, coefficient);
        }
        Ok(sum)
    }

    /// The derivative along the line.
    pub fn derivative(&self, f: &IntegerPolynomial) -> IntegerPolynomial {
        let parts = self.slopes.iter().enumerate().map(|(i, &c)| f.derivative(i).scaled(&c.into()));
        parts.reduce(IntegerPolynomial::plus).expect("a line has a coordinate")
    }

    /// The factor of f that is `on_line` there, with its last term first and monic. f must keep its
    /// degree on the line. `None` if `on_line` is repeated, or extends to no polynomial.
    pub fn extend(
        &self,
        f: &IntegerPolynomial,
        on_line: &Univariate,
        residues: Residues,
    ) -> Result<Option<Terms<u32>>> {
        let (prime, degree) = (residues.prime, on_line.degree() as u32);
        let mut layered = Layered::new();
        for (exponents, coefficient) in f.terms() {
            let mut term = vec![0; exponents[0] as usize];
            term.push(prime.image(coefficient));
            add(&mut layered, [&[0], &exponents[1..]].concat(), &term, residues);
        }
        // One degree more shows whether the factor ends where a polynomial would.
        let centred = self.moved(layered, 1, degree + 1, residues)?;
        let start = residues.monic(on_line.modulo(prime));
        let Some(factor) = lift_factor(centred, start, f.dimension(), residues)? else {
            return Ok(None);
        };
        let mut terms = Terms::new();
        for (exponents, coefficients) in self.moved(factor, -1, degree, residues)? {
            let present = (0..).zip(coefficients).filter(|term| term.1 != 0);
            terms.extend(
                present.map(|(power, c)| Term::new([&[power], &exponents[1..]].concat(), c)),
            );
        }
        terms.sort_by(|a, b| b.exponents.cmp(&a.exponents));
        let scale = prime.inverse(terms[0].coefficient);
        Ok(Some(terms.iter().map(|term| term.with(prime.times(term.coefficient, scale))).collect()))
    }

    /// Replaces each xᵢ by xᵢ + sign·(its value on the line), up to degree `highest` in them.
    fn moved(
        &self,
        mut f: Layered,
        sign: i64,
        highest: u32,
        residues: Residues,
    ) -> Result<Layered> {
        let prime = residues.prime;
        for i in 1..self.slopes.len() {
            let shift = [self.offsets[i], self.slopes[i]].map(|c| prime.small(sign * c));
            for (mut exponents, mut coefficient) in std::mem::take(&mut f) {
                residues.control.check()?;
                let (power, earlier) = (exponents[i], exponents[..i].iter().sum::<u32>());
                for kept in (0..=power).rev() {
                    exponents[i] = kept;
                    if earlier + kept <= highest {
                        add(&mut f, exponents.clone(), &coefficient, residues);
                    }
                    let ratio = prime.times(kept, prime.inverse(power - kept + 1));
                    coefficient =
                        residues.product(&coefficient, &shift.map(|c| prime.times(c, ratio)));
                }
            }
        }
        Ok(f)
    }
}

/// Hensel's lemma, one monomial in x₁, x₂, … at a time, lowest degree first.
fn lift_factor(
    mut defect: Layered,
    start: Dense,
    dimension: usize,
    residues: Residues,
) -> Result<Option<Layered>> {
    let (origin, degree) = (vec![0; dimension], start.len() as u32 - 1);
    let other = residues.divide(&defect.remove(&origin).unwrap_or_default(), &start).0;
    let Some(inverse) = residues.inverse(&other, &start) else { return Ok(None) };
    let mut factors: Vec<Vec<(Exponents, Dense)>> = vec![Vec::new()];
    let mut cofactors = factors.clone();
    for level in 1..=degree + 1 {
        let lower = factors.iter().skip(1).zip(cofactors.iter().rev());
        for ((a, left), partners) in
            lower.flat_map(|(own, rest)| own.iter().map(move |a| (a, rest)))
        {
            residues.control.check()?;
            for (b, right) in partners {
                let product = residues.difference(&[], &residues.product(left, right));
                add(&mut defect, a.iter().zip(b).map(|(a, b)| a + b).collect(), &product, residues);
            }
        }
        let (mut own, mut rest) = (Vec::new(), Vec::new());
        for (exponents, wanted) in defect.iter().filter(|term| term.0.iter().sum::<u32>() == level)
        {
            let part = residues.divide(&residues.product(wanted, &inverse), &start).1;
            if part.len() as u32 + level > degree + 1 {
                return Ok(None);
            }
            let left = residues.difference(wanted, &residues.product(&part, &other));
            rest.push((exponents.clone(), residues.divide(&left, &start).0));
            own.extend((!part.is_empty()).then(|| (exponents.clone(), part)));
        }
        factors.push(own);
        cofactors.push(rest);
    }
    Ok(Some(factors.into_iter().flatten().chain([(origin, start)]).collect()))
}

fn add(sum: &mut Layered, exponents: Exponents, coefficient: &[u32], residues: Residues) {
    let entry = sum.entry(exponents).or_default();
    *entry = residues.sum(entry, coefficient);
}
