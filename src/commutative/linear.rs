//! Exact linear algebra on short dense vectors.

use crate::algebra::lcm;
use crate::kernel::{Int, Integers};

/// A subspace of Qⁿ, in reduced echelon form. Equal subspaces are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// Primitive, each with its pivot, which is its first entry that is not zero.
    rows: Vec<(usize, Vec<Int>)>,
}

impl Span {
    pub fn of(vectors: impl IntoIterator<Item = Vec<Int>>) -> Self {
        let mut span = Self::default();
        vectors.into_iter().for_each(|vector| _ = span.insert(vector));
        span
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Rising. A member is determined by its entries in these places.
    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.0)
    }

    /// In the order of the pivots. Each is zero at the pivots of the others.
    pub fn rows(&self) -> impl Iterator<Item = &[Int]> {
        self.rows.iter().map(|row| &row.1[..])
    }

    pub fn contains(&self, vector: &[Int]) -> bool {
        self.reduced(vector.to_vec()).iter().all(Int::is_zero)
    }

    /// Whether the vector was new.
    pub fn insert(&mut self, vector: Vec<Int>) -> bool {
        let vector = self.reduced(vector);
        let Some(pivot) = vector.iter().position(|entry| !entry.is_zero()) else { return false };
        self.rows.iter_mut().for_each(|row| eliminate(&mut row.1, &vector, pivot));
        self.rows.insert(self.rows.partition_point(|row| row.0 < pivot), (pivot, vector));
        true
    }

    /// A basis of the vectors of this length that are orthogonal to the subspace.
    pub fn kernel(&self, length: usize) -> Vec<Vec<Int>> {
        let solution = |free: usize| {
            let rows = || self.rows.iter().filter(|row| !row.1[free].is_zero());
            let mut vector = vec![Int::ZERO; length];
            vector[free] = lcm(rows().map(|(pivot, row)| &row[*pivot]));
            for (pivot, row) in rows() {
                vector[*pivot] = -(&vector[free] / &row[*pivot]) * &row[free];
            }
            vector
        };
        (0..length).filter(|&free| self.pivots().all(|pivot| pivot != free)).map(solution).collect()
    }

    fn reduced(&self, mut vector: Vec<Int>) -> Vec<Int> {
        self.rows.iter().for_each(|(pivot, row)| eliminate(&mut vector, row, *pivot));
        Integers.normalise_sparse(&mut vector);
        vector
    }
}

fn eliminate(vector: &mut [Int], row: &[Int], pivot: usize) {
    let factor = vector[pivot].clone();
    if !factor.is_zero() {
        for (entry, other) in vector.iter_mut().zip(row) {
            *entry = &*entry * &row[pivot] - other * &factor;
        }
        Integers.normalise_sparse(vector);
    }
}
