//! Guessing the hyperplanes of a Bernstein–Sato ideal, from where they meet r lines modulo a prime.
//!
//! Fixing the σ's at scattered values c leaves a module on which u has a minimal polynomial. The
//! hyperplane u + Σ αⱼ·σⱼ + β gives it a root, which moves by −αⱼ·λ when cⱼ moves by λ. The αⱼ are short
//! fractions, and that tells which root went where. The caller proves the guess.

use std::collections::BTreeMap;

use super::differences::{Differences, Element};
use super::factored::hyperplane;
use crate::algebra::{Int, lcm};
use crate::basis::groebner_basis;
use crate::commutative::Factor;
use crate::control::Watch;
use crate::dmodule::Module;
use crate::error::Result;
use crate::kernel::{Domain, Prime, Term, Terms, one};

/// A numerator and a positive denominator.
type Fraction = (i64, i64);

/// The factors besides those of `start`. Those with few variables come first, since they leave the
/// shortest normal forms.
pub fn guess(module: &Differences, start: &Element, watch: Watch) -> Result<Option<Vec<Factor>>> {
    let (prime, differences) = (module.prime, module.parameters() - 1);
    let scattered: Vec<u32> = prime.scattered().skip(1).take(2 * differences).collect();
    let (values, steps) = scattered.split_at(differences);
    let Some(roots) = roots_on_line(module, start, values, watch)? else { return Ok(None) };
    let mut moved_roots = Vec::new();
    for (j, step) in steps.iter().enumerate() {
        let mut moved = values.to_vec();
        moved[j] = prime.add(moved[j], step);
        let Some(roots) = roots_on_line(module, start, &moved, watch)? else { return Ok(None) };
        moved_roots.push(roots);
    }

    let mut factors = Vec::new();
    for (root, multiplicity) in roots {
        watch.control.check()?;
        let (mut constant, mut fractions) = (prime.minus(0, root), Vec::new());
        for ((moved, &step), &value) in moved_roots.iter().zip(steps).zip(values) {
            let Some((slope, fraction)) = shortest_slope(prime, root, moved, step) else {
                return Ok(None);
            };
            constant = prime.minus(constant, prime.times(slope, value));
            fractions.push(fraction);
        }
        let Some(constant) = prime.small_fraction(constant) else { return Ok(None) };
        let denominators = fractions.iter().chain([&constant]).map(|own| Int::from(own.1));
        let scale = lcm(&denominators.collect::<Vec<_>>());
        let cleared = |(top, bottom): Fraction| &scale / bottom * top;
        let mut slopes: Vec<Int> = fractions.into_iter().map(cleared).collect();
        slopes.insert(0, &scale - slopes.iter().sum::<Int>());
        factors.push(Factor { polynomial: hyperplane(&slopes, cleared(constant)), multiplicity });
    }
    factors.sort_by_cached_key(|factor| (factor.polynomial.term_count(), factor.clone()));
    Ok(Some(factors))
}

/// The slope between 0 and 1 that takes the root to one of the `moved` ones.
fn shortest_slope(
    prime: Prime,
    root: u32,
    moved: &[(u32, u32)],
    step: u32,
) -> Option<(u32, Fraction)> {
    let inverse = prime.inverse(step);
    let slopes = moved.iter().map(|&(other, _)| prime.times(prime.minus(root, other), inverse));
    let fractions = slopes.filter_map(|slope| Some((slope, prime.small_fraction(slope)?)));
    fractions.filter(|(_, (top, bottom))| (0..=*bottom).contains(top)).min_by_key(|own| own.1.1)
}

/// Those of the minimal polynomial of u on `start`, with their multiplicities,
/// where the σ's have these values.
fn roots_on_line(
    module: &Differences,
    start: &Element,
    values: &[u32],
    watch: Watch,
) -> Result<Option<Vec<(u32, u32)>>> {
    let (prime, ring, u) = (module.prime, &module.basis.ring, module.variables().s());
    let specialised = |element: &Terms<u32>| -> Terms<u32> {
        let mut sum = BTreeMap::new();
        for Term { exponents, coefficient } in element {
            let powers = values.iter().zip(&exponents[u + 1..]).map(|(&c, &k)| prime.power(c, k));
            let value = powers.fold(*coefficient, |product, power| prime.times(product, power));
            let total: &mut u32 = sum.entry(exponents[..=u].to_vec()).or_default();
            *total = prime.add(*total, &value);
        }
        sum.into_iter().filter(|term| term.1 != 0).map(Term::from).collect()
    };
    let mut relations: Vec<_> = module.image.iter().map(specialised).collect();
    if !module.is_free() {
        relations = groebner_basis(ring, prime, &relations, &[], watch)?.elements;
    }
    let relations: Vec<_> = relations.iter().map(|terms| prime.preimages(terms)).collect();
    let line = Module::of_operators_modulo(ring, &relations, prime);
    let mut vectors = line.modulo(prime, watch.control)?;
    let mut product = vectors.import(&prime.images(&one()))?;
    for unit in &start.units {
        product = vectors.times_polynomial(&prime.images(unit), &product)?;
    }
    for factor in &start.factors {
        let factor = prime.images(&module.operator(&factor.polynomial, watch.control)?);
        product = vectors.times_polynomial(&specialised(&factor), &product)?;
    }
    let product = prime.preimages(&vectors.workspace.export(&product));
    line.first_relation(&[product], prime, watch)?.split(watch.control)
}
