//! The polynomials in some commuting variables that kill one element of a module.
//!
//! They form an ideal. Its basis comes out degree by degree as the linear relations among the normal
//! forms of the element's multiples, as in the FGLM algorithm.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

use super::QuotientModule;
use crate::error::Result;
use crate::kernel::{Echelon, Id, Int, Integers, Poly, Seed, Terms};

/// The part that holds the multiplier of the element.
const MULTIPLIER: u32 = 1;

pub struct Multipliers<'a> {
    vectors: QuotientModule<'a, Integers>,
    variables: Range<usize>,
    echelon: Echelon,
    /// The multiples of the next degree, by their multipliers' exponents.
    frontier: BTreeMap<Vec<u32>, Poly<Int>>,
    /// Multipliers that lead a relation; their multiples add nothing.
    dependent: Vec<Id>,
}

impl<'a> Multipliers<'a> {
    /// The element is a normal form, with no cofactor.
    pub fn new(
        mut vectors: QuotientModule<'a, Integers>,
        element: Poly<Int>,
        variables: Range<usize>,
    ) -> Result<Self> {
        let element = vectors.workspace.tagged(element, MULTIPLIER, Int::ONE)?;
        let frontier = [(vec![0; variables.end], element)].into();
        Ok(Self {
            vectors,
            variables,
            echelon: Echelon::default(),
            frontier,
            dependent: Vec::new(),
        })
    }

    /// Whether the whole basis has been found.
    pub fn is_exhausted(&self) -> bool {
        self.frontier.is_empty()
    }

    pub fn work(&self) -> u64 {
        self.vectors.workspace.work()
    }

    /// Shows `take` the basis elements of the next degree. The search ends once it gives a value.
    pub fn next_degree<T>(
        &mut self,
        mut take: impl FnMut(Terms<Int>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        for (multiplier, multiple) in std::mem::take(&mut self.frontier) {
            let monomials = &mut self.vectors.workspace.monomials;
            let id = monomials.intern(&multiplier)?;
            if self.dependent.iter().any(|&lead| monomials.divides(lead, id)) {
                continue;
            }
            let reduced = self.vectors.reduce_with(Seed::Poly(&multiple), &self.echelon)?;
            let workspace = &mut self.vectors.workspace;
            if reduced.has_value(&workspace.monomials) {
                for variable in self.variables.clone() {
                    let mut next = multiplier.clone();
                    next[variable] += 1;
                    if let Entry::Vacant(slot) = self.frontier.entry(next) {
                        slot.insert(workspace.times_variable(variable, &reduced)?);
                    }
                }
                self.echelon.insert(reduced, workspace);
                continue;
            }
            if let Some(value) = take(workspace.export_part(&reduced, MULTIPLIER))? {
                return Ok(Some(value));
            }
            self.dependent.push(id);
        }
        Ok(None)
    }
}
