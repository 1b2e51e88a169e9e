//! The jumps of f below 1, from those of its pieces up to 1.

use std::collections::BTreeSet;

use num_traits::One;

use super::candidates::Chain;
use crate::algebra::{Rational, rational};
use crate::commutative::{IntegerPolynomial, PolynomialIdeal};
use crate::control::{Control, Watch};
use crate::error::Result;

/// For g(x) + h(y) at the origin, J(c) is the sum of the J(g^a)·J(h^b) with a + b = c, and the jumps
/// are the sums of theirs (Maxim, Saito and Schürmann, "Thom–Sebastiani theorems for filtered
/// D-modules and for multiplier ideals").
pub fn sum(n: usize, g: &Chain, h: &Chain, watch: Watch) -> Result<Chain> {
    let mut values = BTreeSet::new();
    for (a, _) in g {
        watch.control.check()?;
        values.extend(h.iter().map(|(b, _)| a + b).take_while(|c| *c < Rational::one()));
    }
    let jump = |c: Rational| {
        let mut generators = Vec::new();
        // Each ideal of g is taken just before its end, which leaves the least for h.
        for (index, (end, _)) in g.iter().enumerate() {
            let ideals = [after(n, &g[..index]), at(n, h, &(&c - end))];
            generators.extend(products(&ideals, watch.control)?);
        }
        Ok((c, PolynomialIdeal::new(n, &generators, Watch::silent(watch.control))?))
    };
    values.into_iter().map(jump).collect()
}

/// For g(x)·h(y), the product of two resolutions is one, so the ideals multiply.
pub fn product(n: usize, g: &Chain, h: &Chain, watch: Watch) -> Result<Chain> {
    let values = g.iter().chain(h).map(|jump| &jump.0).filter(|c| !c.is_one());
    let jump = |c: &Rational| {
        let generators = products(&[at(n, g, c), at(n, h, c)], watch.control)?;
        Ok((c.clone(), PolynomialIdeal::new(n, &generators, Watch::silent(watch.control))?))
    };
    values.collect::<BTreeSet<_>>().into_iter().map(jump).collect()
}

/// For a power of g, by J(g^(c+1)) = g·J(g^c).
pub fn power(n: usize, g: &Chain, exponent: u32, control: &Control) -> Result<Chain> {
    let mut chain = Chain::new();
    for whole in 0..exponent {
        let factor = after(n, &chain);
        for (c, ideal) in g {
            let basis = products(&[factor.clone(), ideal.clone()], control)?;
            let value = (c + rational(whole.into())) / rational(exponent.into());
            chain.push((value, PolynomialIdeal::from_basis(n, &basis, control)?));
        }
    }
    chain.pop();
    Ok(chain)
}

fn after(n: usize, jumps: &[(Rational, PolynomialIdeal)]) -> PolynomialIdeal {
    jumps.last().map_or_else(|| PolynomialIdeal::unit(n), |jump| jump.1.clone())
}

fn at(n: usize, chain: &Chain, c: &Rational) -> PolynomialIdeal {
    after(n, &chain[..chain.partition_point(|jump| jump.0 <= *c)])
}

fn products([a, b]: &[PolynomialIdeal; 2], control: &Control) -> Result<Vec<IntegerPolynomial>> {
    a.basis().iter().flat_map(|g| b.basis().iter().map(|h| g.times(h, control))).collect()
}
