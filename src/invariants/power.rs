//! Ann f^α in the Weyl algebra, for a rational α.
//!
//! If no β − k with an integer k ≥ 1 is a root of the global b-function, Ann f^β is Ann f^s with β in
//! the place of s (Kashiwara, Oaku). So β is α, or else the lowest root α − k. From there each
//! step up is a computation of syzygies: P kills f^(β+1) exactly when P·f kills f^β. For a natural
//! number α the steps start from Ann 1, which the ∂'s generate.
//!
//! The bases are for an order that compares the order of operators first, so their elements of order
//! at most k generate all annihilators of order at most k. Each basis is proved by Buchberger's
//! criterion over the integers.

use num_traits::{Signed, Zero};

use super::root::Roots;
use crate::algebra::{Operator, Polynomial, Rational, rational};
use crate::basis::GlobalBasis;
use crate::bfunction::{AnnihilatorAlgorithm, Observer, Options, Reporter, Site, Stage};
use crate::commutative::Weights;
use crate::control::{Control, Watch};
use crate::dmodule::TermOrder;
use crate::error::Result;
use crate::kernel::{
    Criterion, Int, Ring, Terms, Wins, one, times_variables, to_operator, to_terms, translated,
};

/// The operators that kill a power of f.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PowerAnnihilator {
    /// They generate the left ideal, and are free of s. None has an order above `least_order`.
    pub generators: Vec<Operator>,
    /// The least k for which the operators of order at most k generate it.
    pub least_order: u32,
}

/// Ann f^`power`, also where that is larger than Ann f^s with the power in the place of s.
///
/// ```
/// use bsato::notation::read_polynomial;
/// use bsato::{AnnihilatorAlgorithm, Control, power_annihilator};
///
/// let (f, power) = (read_polynomial("x^2+y^2+z^2")?.polynomial, "-1/2".parse()?);
/// let algorithm = AnnihilatorAlgorithm::default();
/// let found = power_annihilator(&f, &power, algorithm, &Control::new(), &|_| {})?;
/// assert_eq!(found.least_order, 2); // the Laplacian
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn power_annihilator(
    f: &Polynomial,
    power: &Rational,
    algorithm: AnnihilatorAlgorithm,
    control: &Control,
    observer: Observer,
) -> Result<PowerAnnihilator> {
    let (site, reporter) = (Site::new(f, &[], control)?, Reporter { control, observer });
    let options = Options { annihilator: algorithm, ..Options::default() };
    let (order, mut reached, generators);
    if f.degree() == 0 || (power.is_integer() && !power.is_negative()) {
        order = TermOrder::candidates(f, Weights::homogenising(f).as_ref())?.swap_remove(0);
        reached = if f.degree() == 0 { power.clone() } else { Rational::zero() };
        let derivation = |variable| times_variables(&one(), &[variable]);
        generators = order.variables().derivations().map(derivation).collect();
    } else {
        reached = safe_power(power, f.dimension(), &Roots::new(&site, false, &options, reporter))?;
        let annihilator = site.annihilator(&options, reporter)?;
        order = annihilator.order.clone();
        generators = specialised(&annihilator.basis, &order, &reached, control)?;
    }
    reporter.stage(Stage::GlobalBasis, |watch| {
        let mut basis = GlobalBasis::new(order.ring(), &generators, watch)?.elements;
        while reached < *power {
            basis = one_power_up(&basis, f, &order, watch)?;
            reached += rational(1);
        }
        let (count, least_order) = generating_part(&basis, &order, watch)?;
        let operator = |terms| to_operator(f.dimension(), terms, &Int::ONE, control);
        let generators = basis[..count].iter().map(operator).collect::<Result<_>>()?;
        Ok(PowerAnnihilator { generators, least_order })
    })
}

/// The lowest root that is `power` less a positive integer, or else `power`.
fn safe_power(power: &Rational, dimension: usize, roots: &Roots) -> Result<Rational> {
    let mut candidate = power - power.floor() - rational(dimension as i64);
    while candidate < *power && candidate.is_negative() {
        if roots.multiplicity(&candidate)? > 0 {
            return Ok(candidate);
        }
        candidate += rational(1);
    }
    Ok(power.clone())
}

fn specialised(
    operators: &[Terms<Int>],
    order: &TermOrder,
    value: &Rational,
    control: &Control,
) -> Result<Vec<Terms<Int>>> {
    let (ring, s) = (order.ring(), order.variables().s());
    let at_value = |operator| {
        let mut terms = translated(&ring, operator, [(s, value)], control)?;
        terms.retain(|term| term.exponents[s] == 0);
        Ok(terms)
    };
    operators.iter().map(at_value).collect()
}

/// A basis of the P with P·f in the ideal: those for which (0, P) lies in the module of (f, 1) and
/// the (Q, 0). The variable s is free, and numbers the two components.
fn one_power_up(
    ideal: &[Terms<Int>],
    f: &Polynomial,
    order: &TermOrder,
    watch: Watch,
) -> Result<Vec<Terms<Int>>> {
    let s = order.variables().s();
    let first = |terms: &Terms<Int>| times_variables(terms, &[s]);
    let mut generators: Vec<_> = ideal.iter().map(first).collect();
    generators.push([first(&to_terms(f)), one()].concat());
    let mut basis = GlobalBasis::new(module_ring(order), &generators, watch)?.elements;
    basis.retain(|element| element[0].exponents[s] == 0);
    Ok(basis)
}

fn module_ring(order: &TermOrder) -> Ring {
    let (variables, mut grading) = (order.variables(), order.grading().to_vec());
    let s = variables.s();
    grading[s] = 0;
    let criteria = vec![Criterion::Exponent(s, Wins::More), variables.by_derivations()];
    order.refining(grading, criteria).with_label(s)
}

/// How many elements of a basis have the least order that generates its ideal, and that order.
fn generating_part(basis: &[Terms<Int>], order: &TermOrder, watch: Watch) -> Result<(usize, u32)> {
    let order_of = |element: &Terms<Int>| order.variables().order(&element[0].exponents);
    let mut count = 0;
    for level in basis.chunk_by(|a, b| order_of(a) == order_of(b)) {
        count += level.len();
        let (low, high) = basis.split_at(count);
        if high.is_empty()
            || GlobalBasis::new(order.ring(), low, watch)?.contains(high, watch.control)?
        {
            return Ok((count, order_of(&level[0])));
        }
    }
    Ok((0, 0))
}
