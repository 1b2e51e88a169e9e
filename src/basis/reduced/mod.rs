//! The reduced standard basis, whose elements are power series, up to any precision.
//!
//! The exact basis of GB-a or GB-b can have thousands of terms with long coefficients. The reduced one
//! is unique, and so carries no trace of how it was found. Each element is kept below a height, in the
//! sense of [`Series`](super::Series), and S-pairs and reductions lose none of that precision.
//! The terms that are left out are higher than the leading one, so division by the whole elements
//! converges, and by uniqueness it gives the reduced basis.
//!
//! The steps are redone over the integers, unless their coefficients swell. Then the result is lifted
//! from primes, and checked: its S-pairs and the generators must reduce to zero below the height. So
//! does every member then, and in particular the difference of a true element and its lift, which has
//! only standard terms.

mod builder;
mod steps;

use dashu_base::BitTest;

use super::pairs::{Kind, Pairs};
use super::plan::Source;
use super::{Tails, Valuation, lift};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Id, Int, Integers, Monomials, Poly, Prime, Terms};
use builder::Builder;

/// A leading coefficient longer than this on the way means that primes will be quicker.
const SWOLLEN_BITS: usize = 1_000;

/// A step that comes out differently modulo so many primes does so over Q too.
const PRIMES_TRIED: usize = 4;

pub struct ReducedBasis {
    generators: Vec<Terms<Int>>,
    monomials: Monomials,
    /// What each element is the normal form of, and its leading monomial.
    steps: Vec<(Source, Id)>,
}

/// A reduced basis, cut off.
pub struct Approximation {
    /// Each with its leading term first.
    pub elements: Vec<Terms<Int>>,
    /// They are right below this height; `None` if no term is missing.
    pub height: Option<i64>,
    /// It measures the height, and suits the whole basis, missing terms included.
    pub valuation: Valuation,
}

impl ReducedBasis {
    /// Whether the steps reach the same leading monomials over Q. If so, none has divided by the prime
    /// that found them, and the argument in [`standard`](super::standard) applies.
    pub fn holds_over_q(&self, control: &Control) -> Result<bool> {
        let valuation = Valuation::by_degree(self.monomials.ring(), &Tails::default());
        let mut builder = self.builder(Integers, 0, &valuation, control)?;
        builder.keeps_lower_terms = false;
        self.take_steps(&mut builder, |_| true)
    }

    /// Up to this height, or just past the leading monomials, which must be proved. If the valuation
    /// turns out not to suit, that by degree is taken. All that is seen is added to `tails`.
    pub fn up_to(
        &self,
        height: i64,
        valuation: &Valuation,
        tails: &mut Tails,
        control: &Control,
    ) -> Result<Approximation> {
        let ring = self.monomials.ring();
        let mut builder = self.builder(Integers, height, valuation, control)?;
        let is_short = |poly: &Poly<Int>| poly.coefficients[0].bit_len() <= SWOLLEN_BITS;
        let found = match self.take_steps(&mut builder, is_short)? {
            true => Some((builder.elements()?, builder.series.has_dropped)),
            false => self.lifted(builder.height, valuation, tails, control)?.zip(Some(true)),
        };
        found.iter().flat_map(|found| &found.0).for_each(|element| tails.add(element, ring));
        let by_degree = Valuation::by_degree(ring, tails);
        match found {
            Some((elements, is_cut)) if valuation.suits(tails) => {
                let height = is_cut.then_some(builder.height);
                Ok(Approximation { elements, height, valuation: valuation.clone() })
            }
            _ if by_degree != *valuation => self.up_to(0, &by_degree, tails, control),
            _ => Err(Error::no_lucky_prime()),
        }
    }

    fn builder<'a, D: Domain>(
        &self,
        domain: D,
        height: i64,
        valuation: &Valuation,
        control: &'a Control,
    ) -> Result<Builder<'a, D>> {
        let table = self.monomials.clone();
        let mut builder =
            Builder::new(table, domain, &self.generators, valuation.clone(), control)?;
        builder.height = height;
        builder.reach_past(self.steps.iter().map(|step| step.1));
        Ok(builder)
    }

    /// False if a leading monomial comes out differently, or an element fails the test.
    fn take_steps<D: Domain>(
        &self,
        builder: &mut Builder<D>,
        test: impl Fn(&Poly<D::Coefficient>) -> bool,
    ) -> Result<bool> {
        for &(source, lead) in &self.steps {
            let poly = builder.remainder(source)?;
            if poly.ids.first() != Some(&lead) || !test(&poly) {
                return Ok(false);
            }
            builder.add(poly)?;
        }
        Ok(true)
    }

    /// `None` if the valuation does not suit the steps or their result.
    fn lifted(
        &self,
        height: i64,
        valuation: &Valuation,
        tails: &mut Tails,
        control: &Control,
    ) -> Result<Option<Vec<Terms<Int>>>> {
        let image = |prime: Prime| {
            let mut builder = self.builder(prime, height, valuation, control)?;
            self.take_steps(&mut builder, |_| true)?.then(|| builder.elements()).transpose()
        };
        let mut primes =
            Prime::avoiding(self.generators.iter().flatten().map(|term| &term.coefficient));
        for _ in 0..PRIMES_TRIED {
            let prime = primes.next().ok_or_else(Error::no_lucky_prime)?;
            let Some(first) = image(prime)? else { continue };
            first.iter().for_each(|element| tails.add(element, self.monomials.ring()));
            if !valuation.suits(tails) {
                break;
            }
            let accept =
                |elements: &[Terms<Int>]| self.is_basis(elements, height, valuation, control);
            if let Some(elements) = lift(prime, &first, &mut primes, true, control, image, accept)?
            {
                return Ok(Some(elements));
            }
        }
        Ok(None)
    }

    /// The check. No member of a higher order than the elements' is needed to make them.
    fn is_basis(
        &self,
        elements: &[Terms<Int>],
        height: i64,
        valuation: &Valuation,
        control: &Control,
    ) -> Result<bool> {
        let mut builder = self.builder(Integers, height, valuation, control)?;
        let mut pairs = Pairs::new(Kind::ByLevel);
        for (index, element) in elements.iter().enumerate() {
            let workspace = &mut builder.series.workspace;
            let poly = workspace.import(element)?;
            pairs.insert(index, &poly, 0, &mut workspace.monomials)?;
            builder.series.push(poly, element.len() as u64);
        }
        let highest = self.steps.iter().map(|step| self.monomials.level(step.1)).max().unwrap_or(0);
        let monomials = &builder.series.workspace.monomials;
        let is_low = |poly: &Poly<Int>| {
            poly.ids.first().is_some_and(|&lead| monomials.level(lead) <= highest)
        };
        let generators =
            (0..self.generators.len()).filter(|&index| is_low(&builder.generators[index]));
        let pairs = std::iter::from_fn(|| pairs.pop()).filter(|pair| pair.level <= highest);
        let pairs = pairs.map(|pair| Source::Pair(pair.first, pair.second, pair.lcm));
        for source in generators.map(Source::Generator).chain(pairs).collect::<Vec<_>>() {
            if !builder.remainder(source)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
