//! Questions about one left ideal of D\[s\], for checking what a session claims.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::GlobalBasis;
use crate::algebra::Operator;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Divisors, Echelon, Int, Integers, Poly, Seed, Workspace, to_monic, to_terms};

pub struct LeftIdeal {
    dimension: usize,
    basis: GlobalBasis,
}

impl LeftIdeal {
    pub fn new(dimension: usize, basis: GlobalBasis) -> Self {
        Self { dimension, basis }
    }

    pub fn contains(&self, members: &[Operator], control: &Control) -> Result<bool> {
        self.basis.contains(&members.iter().map(to_terms).collect::<Vec<_>>(), control)
    }

    /// Whether u·g − r is in the ideal for a polynomial u of at most this degree with u(0) ≠ 0.
    /// No such u may take g itself into the ideal.
    ///
    /// That is so exactly when g and r are proportional modulo the ideal and the multiples xᵃ·g with
    /// a ≠ 0. These are added degree by degree.
    pub fn joins_by_a_unit(
        &self,
        [g, r]: [&Operator; 2],
        degree: u64,
        control: &Control,
    ) -> Result<bool> {
        let mut workspace = Workspace::new(self.basis.ring.clone(), Integers, control);
        let divisors = workspace.store_terms(&self.basis.elements)?;
        let mut space = Quotient { workspace, divisors, echelon: Echelon::default() };
        let mut pair =
            [space.workspace.import(&to_terms(g))?, space.workspace.import(&to_terms(r))?];
        // The multiples of the last degree that were new, by their multipliers' exponents.
        let mut newest = BTreeMap::from([(vec![0; self.dimension], space.reduce(&pair[0])?)]);
        for reached in 0.. {
            pair = [space.reduce(&pair[0])?, space.reduce(&pair[1])?];
            let monic = |poly| to_monic(self.dimension, &space.workspace.export(poly), control);
            if pair.iter().any(Poly::is_zero) {
                break;
            } else if monic(&pair[0])? == monic(&pair[1])? {
                return Ok(true);
            } else if reached == degree || newest.is_empty() {
                break;
            }
            newest = space.divide_out_multiples_of(&newest)?;
        }
        Ok(false)
    }
}

/// D\[s\] modulo the ideal and a growing vector space.
struct Quotient<'a> {
    workspace: Workspace<'a, Integers>,
    divisors: Divisors,
    echelon: Echelon,
}

type Multiples = BTreeMap<Vec<u32>, Poly<Int>>;

impl Quotient<'_> {
    fn reduce(&mut self, poly: &Poly<Int>) -> Result<Poly<Int>> {
        self.workspace.reduce(Seed::Poly(poly), |monomials, id| {
            self.echelon.after(self.divisors.fate(monomials, id), id)
        })
    }

    /// Adds each of the vectors times each x, and returns the products that were new.
    fn divide_out_multiples_of(&mut self, vectors: &Multiples) -> Result<Multiples> {
        let mut products = Multiples::new();
        for (multiplier, vector) in vectors {
            for i in 0..multiplier.len() {
                let mut raised = multiplier.clone();
                raised[i] += 1;
                if let Entry::Vacant(slot) = products.entry(raised) {
                    slot.insert(self.workspace.times_variable(i, vector)?);
                }
            }
        }
        let mut new = Multiples::new();
        for (multiplier, product) in products {
            let reduced = self.reduce(&product)?;
            if !reduced.is_zero() {
                self.echelon.insert(reduced.clone(), &mut self.workspace);
                new.insert(multiplier, reduced);
            }
        }
        Ok(new)
    }
}
