//! The reduction loop.

use super::multiples::Multiples;
use super::queue::Queue;
use super::{Domain, Id, Monomials, Poly};
use crate::control::Control;
use crate::error::Result;

/// About this many word operations pass between two looks at the [`Control`].
const WORK_BETWEEN_CHECKS: usize = 1 << 17;

/// One bit for each of the polynomials that are reduced together.
pub type Lanes = u8;

/// What becomes of the largest term that is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It goes to the result.
    Keep,
    /// It is negligible.
    Drop,
    /// A multiple of the stored element with this index cancels it.
    ReduceBy(usize),
}

/// Dense storage for the coefficients of a [`Sum`].
pub trait Cells {
    type Coefficient;
    /// A coefficient for each lane.
    type Value;

    /// Adds `factor · row[k]` to the cell `slots[k]`, of which there are now `count`.
    fn add_row(
        &mut self,
        count: usize,
        slots: &[u32],
        row: &[Self::Coefficient],
        factor: &Self::Value,
    );

    /// Empties a cell, and tells in which lanes it was non-zero.
    fn take(&mut self, slot: u32) -> (Self::Value, Lanes);

    /// The factor by which a row that starts with `lead` cancels `value`. To stay integral this may
    /// scale the whole sum, of which `emitted` terms have been output.
    fn cancel(
        &mut self,
        value: Self::Value,
        lead: &Self::Coefficient,
        emitted: usize,
    ) -> Self::Value;

    /// Roughly the word operations that cancelling by a row of this length takes.
    fn cost(&self, length: usize) -> usize {
        length
    }

    /// Brings the output to one scale, once all cells are empty.
    fn finish(&mut self, _output: &mut [Self::Value]) {}
}

/// A polynomial that is being added up and reduced. After an error it must not be used again.
pub struct Sum<C> {
    cells: C,
    queue: Queue,
    slots: Vec<u32>,
    /// How many terms have been added, ever: a clock that is the same on every run.
    pub terms_added: u64,
}

impl<C: Cells<Value: Clone>> Sum<C> {
    pub fn new(cells: C) -> Self {
        Self { cells, queue: Queue::default(), slots: Vec::new(), terms_added: 0 }
    }

    pub fn add(
        &mut self,
        ids: &[Id],
        row: &[C::Coefficient],
        factor: &C::Value,
        monomials: &Monomials,
    ) {
        debug_assert_eq!(ids.len(), row.len());
        self.terms_added += ids.len() as u64;
        self.queue.enter(ids, monomials, &mut self.slots);
        self.cells.add_row(self.queue.slot_count(), &self.slots, row, factor);
    }

    /// Empties the sum from its largest term down, as `fate` directs.
    pub fn reduce<D: Domain<Coefficient = C::Coefficient>>(
        &mut self,
        multiples: &mut Multiples<D>,
        monomials: &mut Monomials,
        control: &Control,
        mut fate: impl FnMut(&Monomials, Id, Lanes) -> Fate,
    ) -> Result<Poly<C::Value>> {
        let mut output = Poly::default();
        let mut work = 0;
        while let Some((id, slot)) = self.queue.pop(monomials) {
            let (value, lanes) = self.cells.take(slot);
            if lanes == 0 {
                continue;
            }
            match fate(monomials, id, lanes) {
                Fate::Keep => output.push(id, value),
                Fate::Drop => {}
                Fate::ReduceBy(element) => {
                    let (ids, row) = multiples.row(element, id, monomials, control)?;
                    debug_assert_eq!(
                        ids[0], id,
                        "the row must start with the term that it cancels"
                    );
                    let factor = self.cells.cancel(value, &row[0], output.len());
                    self.add(&ids[1..], &row[1..], &factor, monomials);
                    work += self.cells.cost(ids.len());
                }
            }
            work += self.cells.cost(8);
            if work > WORK_BETWEEN_CHECKS {
                control.spend(std::mem::take(&mut work))?;
            }
        }
        control.spend(work)?;
        self.cells.finish(&mut output.coefficients);
        Ok(output)
    }
}
