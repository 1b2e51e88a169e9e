//! The weights that an expert would give Risa/Asir.

use bsato::{Polynomial, Rational, Variable};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Where the weights are not unique, each free one is tried up to this.
const LARGEST_FREE_WEIGHT: usize = 6;

/// Small positive weights for which f is homogeneous, if it has any.
pub fn find(f: &Polynomial) -> Option<Vec<u64>> {
    let n = f.dimension();
    let exponents =
        f.terms().map(|(m, _)| (0..n).map(|i| i64::from(m.exponent(Variable::X(i)))).collect());
    let exponents: Vec<Vec<i64>> = exponents.collect();
    let difference = |a: &Vec<i64>| {
        (0..n).map(|i| Rational::from_integer((a[i] - exponents[0][i]).into())).collect()
    };
    let equations = reduced(exponents.iter().map(difference));
    let free: Vec<_> = (0..n).filter(|i| equations.iter().all(|(pivot, _)| pivot != i)).collect();

    let solution = |mut choice: usize| {
        let mut weights = vec![Rational::zero(); n];
        for &i in &free {
            weights[i] = Rational::from_integer((choice % LARGEST_FREE_WEIGHT + 1).into());
            choice /= LARGEST_FREE_WEIGHT;
        }
        for (pivot, row) in &equations {
            weights[*pivot] = -free.iter().map(|&i| &row[i] * &weights[i]).sum::<Rational>();
        }
        let scale = weights.iter().fold(One::one(), |scale, weight| weight.denom().lcm(&scale));
        weights
            .iter()
            .map(|weight| (weight * &scale).to_u64().filter(|_| weight.is_positive()))
            .collect()
    };
    let choices = 0..LARGEST_FREE_WEIGHT.pow(free.len() as u32);
    choices.filter_map(solution).min_by_key(|weights: &Vec<u64>| weights.iter().sum::<u64>())
}

/// The reduced echelon form: each row with the place of its pivot, which is 1.
fn reduced(rows: impl Iterator<Item = Vec<Rational>>) -> Vec<(usize, Vec<Rational>)> {
    let eliminate = |row: &mut Vec<Rational>, pivot: usize, by: &[Rational]| {
        let factor = row[pivot].clone();
        row.iter_mut().zip(by).for_each(|(entry, other)| *entry -= &factor * other);
    };
    let mut echelon: Vec<(usize, Vec<Rational>)> = Vec::new();
    for mut row in rows {
        echelon.iter().for_each(|(pivot, by)| eliminate(&mut row, *pivot, by));
        let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { continue };
        let row: Vec<_> = row.iter().map(|entry| entry / &row[pivot]).collect();
        echelon.iter_mut().for_each(|(_, earlier)| eliminate(earlier, pivot, &row));
        echelon.push((pivot, row));
    }
    echelon
}
