//! A shorter f with the same local b-function.
//!
//! The b-function at the origin is kept by a factor that is a unit there, and by a change of
//! coordinates that fixes the origin, formal ones included. So each irreducible factor matters only up
//! to a unit. Every move below is exact; which are tried affects only the time.

mod determinacy;
mod squares;
mod substitutions;

use crate::algebra::Polynomial;
use crate::bfunction::Shortcut;
use crate::commutative::{Factor, IntegerPolynomial, factorise, multiply_out};
use crate::control::{Control, Watch};
use crate::error::Result;

const MOST_MOVES: usize = 200;

/// A germ at the origin, as a product.
#[derive(Clone)]
pub struct Germ {
    /// All vanish at the origin.
    pub factors: Vec<Factor>,
    /// Whether they are known to be distinct and irreducible.
    pub is_factorised: bool,
    /// The theorems that led here from f; none if this is f.
    pub shortcuts: Vec<Shortcut>,
}

/// Of two germs, the one with the lesser size is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    terms: usize,
    degrees: u64,
}

/// A shorter polynomial with the b-function that `centred` has at the origin, and why.
pub fn shorter_equivalent(
    centred: &Polynomial,
    control: &Control,
) -> Result<Option<(Polynomial, Vec<Shortcut>)>> {
    if super::at_regular_point(centred).is_some() {
        return Ok(None);
    }
    let germ = Germ::shortened(centred, Watch::silent(control))?;
    let shorter = germ.multiplied_out(control)?;
    Ok((shorter.term_count() < centred.term_count()).then_some((shorter, germ.shortcuts)))
}

impl Germ {
    /// f must vanish at the origin.
    pub fn shortened(f: &Polynomial, watch: Watch) -> Result<Self> {
        let whole = Factor { polynomial: IntegerPolynomial::of(f), multiplicity: 1 };
        let mut germ = Self { factors: Vec::new(), is_factorised: false, shortcuts: Vec::new() };
        germ.adopt(vec![whole], watch.control)?;
        // Each move shortens the factors, but splitting them can lengthen them again.
        for _ in 0..MOST_MOVES {
            let (factors, control) = (&germ.factors, watch.control);
            let (shorter, shortcut) = if let Some(moved) = substitutions::best(factors, control)? {
                (moved, Shortcut::Coordinates)
            } else if let Some(jet) = determinacy::sufficient_jet(factors, watch)? {
                (jet, Shortcut::Determinacy)
            } else if let Some(sum) = squares::split(factors, control)? {
                // The sum is taken apart next, which a further move could undo.
                germ.credit(Shortcut::SplitSquare);
                return Ok(Self { factors: sum, is_factorised: false, ..germ });
            } else {
                break;
            };
            germ.credit(shortcut);
            germ.adopt(shorter, control)?;
        }
        Ok(germ)
    }

    pub fn multiplied_out(&self, control: &Control) -> Result<Polynomial> {
        let dimension = self.factors[0].polynomial.dimension();
        Ok(multiply_out(dimension, &self.factors, control)?.to_polynomial())
    }

    /// Takes these factors, split as far as they can be, and without the units.
    fn adopt(&mut self, factors: Vec<Factor>, control: &Control) -> Result<()> {
        let mut parts: Vec<Factor> = Vec::new();
        let mut is_factorised = true;
        for factor in factors {
            if self.is_factorised
                && self.factors.iter().any(|own| own.polynomial == factor.polynomial)
            {
                parts.push(factor);
            } else if let Some(own) = factorise(&factor.polynomial, control)? {
                let raised = |part: Factor| Factor {
                    multiplicity: part.multiplicity * factor.multiplicity,
                    ..part
                };
                parts.extend(own.into_iter().map(raised));
            } else {
                is_factorised = false;
                parts.push(factor);
            }
        }
        if parts.iter().any(|part| part.polynomial.order() == 0) {
            self.credit(Shortcut::UnitFactor);
            parts.retain(|part| part.polynomial.order() > 0);
        }
        parts.sort();
        parts.dedup_by(|later, earlier| {
            let is_same = later.polynomial == earlier.polynomial;
            earlier.multiplicity += if is_same { later.multiplicity } else { 0 };
            is_same
        });
        (self.factors, self.is_factorised) = (parts, is_factorised);
        Ok(())
    }

    fn credit(&mut self, shortcut: Shortcut) {
        if !self.shortcuts.contains(&shortcut) {
            self.shortcuts.push(shortcut);
        }
    }
}

fn size(factors: &[Factor]) -> Size {
    let monomials =
        || factors.iter().flat_map(|factor| factor.polynomial.terms()).map(|term| term.0);
    Size { terms: monomials().count(), degrees: monomials().flatten().map(|&e| u64::from(e)).sum() }
}
