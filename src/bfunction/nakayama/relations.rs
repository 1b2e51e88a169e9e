//! The spaces L_{i,N}, for all N at once.
//!
//! Each normal form is reduced by the earlier ones, pivoting on terms of lowest total degree. If
//! what is left of NF(sⁱ) starts in total degree d, then L_{i,N} is non-zero exactly for N ≤ d,
//! provided that L_{i−1,N} is zero.

use num_traits::Zero;

use crate::algebra::{Operator, Rational, from_big, to_rational};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{
    Criterion, Echelon, Fate, Int, Integers, Poly, Ring, Seed, Term, Terms, Variables, Wins,
    Workspace, to_operator, to_terms,
};

/// The part that holds the polynomial in s of which part 0 is the normal form.
pub const IN_S: u32 = 1;

pub struct Relations<'a> {
    variables: Variables,
    workspace: Workspace<'a, Integers>,
    echelon: Echelon,
    /// Row i ends with its term in sⁱ.
    rows: Vec<Poly<Int>>,
}

impl<'a> Relations<'a> {
    pub fn new(dimension: usize, control: &'a Control) -> Self {
        let variables = Variables::with_s(dimension);
        let grading = vec![1; variables.count()];
        let ring = Ring::new(grading.clone(), [Criterion::Degree(grading, Wins::Less)]);
        Self {
            variables,
            workspace: Workspace::new(ring, Integers, control),
            echelon: Echelon::default(),
            rows: Vec::new(),
        }
    }

    /// Adds the next normal form, which is right below total degree `trusted`, as all before it are.
    pub fn push(&mut self, form: &Terms<Int>, trusted: u64) -> Result<()> {
        let form = self.workspace.import(form)?;
        let row = self.workspace.reduce(Seed::Poly(&form), |monomials, id| {
            let untrusted = monomials.part(id) == 0 && monomials.degree(id) >= trusted;
            self.echelon.after(if untrusted { Fate::Drop } else { Fate::Keep }, id)
        })?;
        if row.has_value(&self.workspace.monomials) {
            self.echelon.insert(row.clone(), &mut self.workspace);
        }
        self.rows.push(row);
        Ok(())
    }

    /// As [`Self::push`], for an operator.
    pub fn push_operator(&mut self, form: &Operator, trusted: u64) -> Result<()> {
        let mut power = vec![0; self.variables.count()];
        power[self.variables.s()] = self.rows.len() as u32;
        power.push(IN_S);
        let power = Term::new(power, from_big(&form.cleared().0));
        self.push(&[to_terms(form), vec![power]].concat(), trusted)
    }

    /// The lowest total degree of a trusted term in the normal form of `polynomial(degree)`.
    pub fn lowest_degree(&self, degree: usize) -> Option<u64> {
        let (row, monomials) = (&self.rows[degree], &self.workspace.monomials);
        row.has_value(monomials).then(|| monomials.degree(row.lead()))
    }

    /// The monic polynomial of this degree whose normal form starts latest, constant term first.
    pub fn polynomial(&self, degree: usize) -> Vec<Rational> {
        let mut coefficients = vec![Rational::zero(); degree + 1];
        for Term { exponents, coefficient } in self.workspace.export_part(&self.rows[degree], IN_S)
        {
            coefficients[exponents[self.variables.s()] as usize] =
                to_rational(&coefficient, self.scale(degree));
        }
        coefficients
    }

    /// The trusted terms of that normal form.
    pub fn value(&self, degree: usize) -> Result<Operator> {
        let terms = self.workspace.export_part(&self.rows[degree], 0);
        to_operator(
            self.variables.coordinates().len(),
            &terms,
            self.scale(degree),
            self.workspace.control,
        )
    }

    fn scale(&self, degree: usize) -> &Int {
        &self.rows[degree].coefficients[self.rows[degree].len() - 1]
    }
}
