//! The spectrum and the monodromy of an isolated singularity.

mod algebraic;
mod chains;
mod filtration;
mod isolation;
mod route;
mod tangents;

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::algebra::{Polynomial, Rational, to_rational};
use crate::bfunction::{Observer, Reporter, Site, Stage};
use crate::control::Control;
use crate::error::{Error, Result};
pub use algebraic::spectrum_at;
use route::Singularity;

/// The invariants of an isolated singularity. At a smooth point they are 0 and empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spectrum {
    /// μ: the dimension of the power series modulo the partial derivatives of f.
    pub milnor_number: u64,
    /// τ: the same modulo f too.
    pub tjurina_number: u64,
    /// Rising. Their multiplicities add up to μ.
    pub numbers: Vec<SpectralNumber>,
    /// On the reduced cohomology of the Milnor fibre, by exponent and then by size.
    pub monodromy: Vec<JordanBlocks>,
}

/// A spectral number and how often it occurs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpectralNumber {
    /// In (−1, n − 1) for n variables, so that x² + y³ has ±1/6. M. Saito's is greater by 1.
    pub value: Rational,
    /// At least 1.
    pub multiplicity: u64,
}

/// The Jordan blocks of the monodromy that have one eigenvalue and one size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JordanBlocks {
    /// In [0, 1). The eigenvalue is exp(−2πi·exponent).
    pub exponent: Rational,
    /// At most the number of variables.
    pub size: u32,
    /// At least 1.
    pub count: u64,
}

/// The spectrum and the monodromy of f at `point`; coordinates left out are 0.
///
/// It fails with [`Error::NotIsolated`] where other singular points come arbitrarily near, and with
/// [`Error::Invalid`] where f does not vanish.
///
/// ```
/// use bsato::notation::read_polynomial;
///
/// let f = read_polynomial("x^5+x^2*y^2+y^5")?.polynomial;
/// let found = bsato::spectrum(&f, &[], &bsato::Control::new(), &|_| {})?;
/// assert_eq!((found.milnor_number, found.tjurina_number), (11, 10));
/// assert_eq!(found.numbers[0].value.to_string(), "-1/2");
/// assert!(found.monodromy.iter().any(|blocks| blocks.size == 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn spectrum(
    f: &Polynomial,
    point: &[Rational],
    control: &Control,
    observer: Observer,
) -> Result<Spectrum> {
    if f.is_zero() {
        return Err(Error::invalid("zero has no spectrum"));
    }
    let centred = Site::new(f, point, control)?.centred;
    match centred.terms().map(|(monomial, _)| monomial.total_degree()).min() {
        Some(0) => {
            Err(Error::invalid("f does not vanish at the point, so it has no spectrum there"))
        }
        Some(1) => Ok(Spectrum::default()),
        _ => Reporter { control, observer }.stage(Stage::Lattice, |watch| {
            Spectrum::of(&route::singularity(&centred, watch)?, control)
        }),
    }
}

impl Spectrum {
    fn of(Singularity { chains, tjurina_number }: &Singularity, control: &Control) -> Result<Self> {
        let (mut numbers, mut blocks) = (BTreeMap::new(), BTreeMap::new());
        for (chain, count) in chains.iter() {
            control.check()?;
            chain.numbers().for_each(|number| *numbers.entry(number).or_default() += count);
            *blocks.entry((chain.start.fract(), chain.size)).or_default() += count;
        }
        let exact = |value: RBig| -> Result<Rational> {
            control.check()?;
            Ok(to_rational(value.numerator(), value.denominator().as_ibig()))
        };
        let numbers = numbers.into_iter().map(|(value, multiplicity)| {
            Ok(SpectralNumber { value: exact(value - RBig::ONE)?, multiplicity })
        });
        let monodromy = blocks.into_iter().map(|((exponent, size), count)| {
            Ok(JordanBlocks { exponent: exact(exponent)?, size, count })
        });
        Ok(Self {
            milnor_number: chains.milnor_number(),
            tjurina_number: *tjurina_number,
            numbers: numbers.collect::<Result<_>>()?,
            monodromy: monodromy.collect::<Result<_>>()?,
        })
    }
}
