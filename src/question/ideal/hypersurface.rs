//! g = Σ yᵢ·fᵢ for a list, with names for the y's that no variable has.

use num_traits::Zero;

use crate::algebra::{Polynomial, Rational};
use crate::bfunction::hypersurface;
use crate::notation::{Names, write_input};
use crate::question::list::List;

/// The loop has a g of its own.
const HEAD: &str = "h(";

pub struct Hypersurface {
    pub g: Polynomial,
    /// Those of the list, and then the y's.
    pub names: Names,
    /// The list in these variables.
    pub entries: Vec<Polynomial>,
}

impl Hypersurface {
    pub fn of(list: &List) -> Self {
        let names = list.names.with_numbered(list.entries.len());
        let embedded = |f: &Polynomial| {
            let terms = f.terms().map(|(monomial, coefficient)| {
                let mut exponents = monomial.x_exponents().to_vec();
                exponents.resize(names.dimension(), 0);
                (exponents, coefficient.clone())
            });
            Polynomial::from_terms(names.dimension(), terms)
        };
        let entries = list.entries.iter().map(embedded).collect();
        Self { g: hypersurface(&list.entries), names, entries }
    }

    /// The names of the y's.
    pub fn multipliers(&self) -> &[String] {
        &self.names.variables()[self.names.dimension() - self.entries.len()..]
    }

    /// g in plain text that reads back with these variables, in their order.
    pub fn text(&self) -> String {
        format!(
            "{HEAD}{}) := {}",
            self.names.variables().join(","),
            write_input(&self.g, &self.names)
        )
    }

    /// The y's of an f that was typed as [`Self::text`] writes it, if they are zero at the point.
    pub fn multipliers_in<'a>(
        typed: &str,
        f: &Polynomial,
        names: &'a Names,
        point: &[Rational],
    ) -> Option<&'a [String]> {
        let (stem, count) = names.last_numbered().filter(|_| typed.starts_with(HEAD))?;
        let first = names.dimension().checked_sub(count)?;
        let multipliers = &names.variables()[first..];
        let are_numbered = multipliers.iter().zip(1..).all(|(y, i)| *y == format!("{stem}{i}"));
        let is_linear = f.terms().all(|(m, _)| m.x_exponents()[first..].iter().sum::<u32>() == 1);
        let is_at_zero = point.iter().skip(first).all(Zero::is_zero);
        (typed.contains(") :=") && are_numbered && is_linear && is_at_zero).then_some(multipliers)
    }
}
