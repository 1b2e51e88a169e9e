//! Finding a polynomial u, non-zero at a point, with u·g in an ideal.
//!
//! All u with u·g in the ideal form an ideal of Q\[x\]. Its basis comes out degree by degree as the
//! linear relations among the normal forms of x^a·g, as in the FGLM algorithm; and if any member is
//! non-zero at the point, a basis element is.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_traits::Zero;

use super::{Module, QuotientModule};
use crate::algebra::{Polynomial, Rational, from_big};
use crate::basis::GlobalBasis;
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Echelon, Id, Int, Integers, Monomials, Poly, Seed, to_monic};

/// The part that holds the multiplier of g.
const MULTIPLIER: u32 = 1;

pub struct UnitSearch<'a> {
    vectors: QuotientModule<'a, Integers>,
    echelon: Echelon,
    point: &'a [Rational],
    /// The multiples of g of the next degree, by their multipliers' exponents.
    frontier: BTreeMap<Vec<u32>, Poly<Int>>,
    /// Multipliers that lead a relation; their multiples add nothing.
    dependent: Vec<Id>,
}

impl<'a> UnitSearch<'a> {
    /// g is a polynomial in s, constant term first. `point` has one coordinate for each x.
    pub fn new(
        basis: &GlobalBasis,
        g: &[Rational],
        point: &'a [Rational],
        control: &'a Control,
    ) -> Result<Self> {
        let module = Module::of_operators(basis);
        let mut vectors = module.over_integers(control)?;
        // Horner's rule keeps the operands reduced. The cofactor is only the scale until the end.
        let mut value = vectors.workspace.tagged(Poly::default(), MULTIPLIER, Int::ONE)?;
        for coefficient in g.iter().rev() {
            let (tag, scale) = value.pop().expect("no reducer has a cofactor");
            let mut raised = vectors.workspace.times_variable(module.s, &value)?;
            raised.push(tag, scale.clone());
            let constant = Poly::term(Monomials::ONE, scale);
            let summands = [
                (&raised, from_big(coefficient.denom())),
                (&constant, from_big(coefficient.numer())),
            ];
            value = vectors.reduce(Seed::Sum(&summands))?;
        }
        let frontier = [(vec![0; point.len()], value)].into();
        Ok(Self { vectors, echelon: Echelon::default(), point, frontier, dependent: Vec::new() })
    }

    /// Whether the search has shown that there is no unit.
    pub fn is_exhausted(&self) -> bool {
        self.frontier.is_empty()
    }

    pub fn work(&self) -> u64 {
        self.vectors.workspace.work()
    }

    /// Tries the multipliers of the next degree. A unit is scaled to be 1 at the point.
    pub fn next_degree(&mut self) -> Result<Option<Polynomial>> {
        let point = self.point;
        let unit = self.next_degree_for(|u| Ok(!u.value_at(point).is_zero()))?;
        Ok(unit.and_then(|u| Polynomial::new(u.scaled(&u.value_at(point).recip()))))
    }

    /// The same for another meaning of a unit. The polynomials that are none must form an ideal.
    pub fn next_degree_for(
        &mut self,
        is_unit: impl Fn(&Polynomial) -> Result<bool>,
    ) -> Result<Option<Polynomial>> {
        for (multiplier, multiple) in std::mem::take(&mut self.frontier) {
            let monomials = &mut self.vectors.workspace.monomials;
            let id = monomials.intern(&multiplier)?;
            if self.dependent.iter().any(|&lead| monomials.divides(lead, id)) {
                continue;
            }
            let reduced = self.vectors.reduce_with(Seed::Poly(&multiple), &self.echelon)?;
            let workspace = &mut self.vectors.workspace;
            if reduced.has_value(&workspace.monomials) {
                for i in 0..multiplier.len() {
                    let mut next = multiplier.clone();
                    next[i] += 1;
                    if let Entry::Vacant(slot) = self.frontier.entry(next) {
                        slot.insert(workspace.times_variable(i, &reduced)?);
                    }
                }
                self.echelon.insert(reduced, workspace);
                continue;
            }
            let relation = to_monic(
                multiplier.len(),
                &workspace.export_part(&reduced, MULTIPLIER),
                workspace.control,
            )?;
            let relation = Polynomial::new(relation).expect("only x's multiply g");
            if is_unit(&relation)? {
                return Ok(Some(relation));
            }
            self.dependent.push(id);
        }
        Ok(None)
    }
}
