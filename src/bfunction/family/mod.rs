//! The local b-functions of a polynomial with parameters, for all their complex values.
//!
//! The members on a [`Region`] are computed together, and the region shrinks until they all have one
//! b-function. What it sets aside is worked through in the same way.

mod connection;
mod flatness;
mod generic;
mod isolated;
mod members;
mod multiplicities;
mod operators;
mod region;
mod route;
mod rows;
mod samples;
mod scaling;
mod sets;
mod triviality;

use std::cmp::Reverse;

use super::events::{Reporter, Stage};
use super::{AnnihilatorAlgorithm, BFunction, Observer, Options};
use crate::algebra::{Monomial, Polynomial, Rational};
use crate::commutative::IntegerPolynomial;
use crate::control::Control;
use crate::error::{Error, Result};
use members::Members;
use region::{Locus, Region};
use sets::Set;

/// A polynomial whose first variables are parameters. All that goes in and out is in its variables.
pub struct Family<'a> {
    pub f: &'a Polynomial,
    pub parameters: usize,
    /// Polynomials in the parameters, whose zeros are the values that count.
    pub equations: &'a [Polynomial],
    /// With 0 for each parameter; coordinates left out are 0 too.
    pub point: &'a [Rational],
    pub algorithm: AnnihilatorAlgorithm,
}

/// Values of the parameters, described as a [`Stratum`](super::Stratum) is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub equations: Vec<Polynomial>,
    pub inequations: Vec<Vec<Polynomial>>,
    /// `None` where f is zero.
    pub b: Option<BFunction>,
}

/// A region, and the b-function of its members.
type Settled<'a> = (Region<'a>, Option<BFunction>);

impl Family<'_> {
    /// Disjoint cases that cover all values. The first is the generic one: no other case with a
    /// b-function has a higher dimension.
    ///
    /// From when that is known, `known` gets the cases so far and the number of regions left.
    pub fn cases(
        &self,
        control: &Control,
        observer: Observer,
        known: &dyn Fn(Vec<Case>, usize),
    ) -> Result<Vec<Case>> {
        let reporter = Reporter { control, observer };
        let regions = Region::components(&self.region(control)?.locus(), control)?;
        let settled = self.settle(regions, reporter, &|settled, left| {
            known(settled.iter().map(|(own, b)| self.case(&Set::of(own), b)).collect(), left);
            Ok(())
        })?;
        reporter.stage(Stage::Strata, |watch| {
            let mut cases: Vec<Case> = Vec::new();
            for (done, (_, b)) in settled.iter().enumerate() {
                watch.report(cases.len(), settled.len() - done)?;
                if cases.iter().all(|case| case.b != *b) {
                    let with = |same: bool| settled.iter().filter(move |own| (own.1 == *b) == same);
                    let own = with(true).map(|own| own.0.clone()).collect();
                    let others: Vec<_> = with(false).map(|other| &other.0).collect();
                    cases.extend(sets::union(own, &others)?.iter().map(|set| self.case(set, b)));
                }
            }
            Ok(cases)
        })
    }

    /// Fails with [`Error::CheckFailed`] unless each case holds, the first is generic, and, if they are
    /// said to, they cover all values.
    pub fn check(
        &self,
        cases: &[Case],
        cover: bool,
        control: &Control,
        observer: Observer,
    ) -> Result<()> {
        let wrong =
            |fault: String| Err(Error::CheckFailed(format!("the cases are wrong: {fault}")));
        let allowed = self.region(control)?;
        let everything = Locus::closed(self.parameters, Vec::new());
        let mut generic_dimension = 0;
        for (case, number) in cases.iter().zip(1..) {
            let regions = self.set(case).within(&everything, control)?;
            let Some(dimension) = regions.iter().map(Region::dimension).max() else {
                return wrong(format!("number {number} has no member"));
            };
            generic_dimension = if number == 1 { dimension } else { generic_dimension };
            for region in &regions {
                if !Set::of(&allowed).missing_from(region.clone())?.is_empty() {
                    return wrong(format!("number {number} does not keep to the equations"));
                }
            }
            let agrees = |settled: &[Settled]| match settled.iter().all(|own| own.1 == case.b) {
                true => Ok(()),
                false => wrong(format!("number {number} has members with another b-function")),
            };
            agrees(&self.settle(regions, Reporter { control, observer }, &|own, _| agrees(own))?)?;
        }
        let coefficients = self.members_at(&[], control)?.coefficients().into_values().collect();
        let non_zero = Set { closed: Vec::new(), removed: vec![coefficients] };
        let highest =
            non_zero.within(&allowed.locus(), control)?.iter().map(Region::dimension).max();
        if cases.first().is_none_or(|first| first.b.is_none()) || highest > Some(generic_dimension)
        {
            return wrong("the first is not generic".into());
        }
        let mut left = if cover { vec![allowed] } else { Vec::new() };
        for set in cases.iter().map(|case| self.set(case)) {
            let rests = left.into_iter().map(|region| set.missing_from(region));
            left = rests.collect::<Result<Vec<_>>>()?.concat();
        }
        if left.is_empty() { Ok(()) } else { wrong("some values have none".into()) }
    }

    /// Rational values in the case and their member, in the x's alone, if a short search finds any.
    pub fn member(
        &self,
        case: &Case,
        control: &Control,
    ) -> Result<Option<(Vec<Rational>, Polynomial)>> {
        let everything = Locus::closed(self.parameters, Vec::new());
        for region in self.set(case).within(&everything, control)? {
            if let Some(values) = samples::rational_point(&region)? {
                let term = |(monomial, c): (&Monomial, &Rational)| {
                    let (own, x) = monomial.x_exponents().split_at(self.parameters);
                    let own = Polynomial::from_terms(self.parameters, [(own, c.clone())]);
                    (x.to_vec(), own.value_at(&values))
                };
                let n = self.f.dimension() - self.parameters;
                let member = Polynomial::from_terms(n, self.f.terms().map(term));
                return Ok(Some((values, member)));
            }
        }
        Ok(None)
    }

    /// Works through the regions. The result has those with a b-function first, and among them the
    /// largest; `progress` gets it so far, once its first entry is final.
    fn settle<'a>(
        &self,
        mut waiting: Vec<Region<'a>>,
        reporter: Reporter,
        progress: &dyn Fn(&[Settled], usize) -> Result<()>,
    ) -> Result<Vec<Settled<'a>>> {
        let members = self.members_at(self.point, reporter.control)?;
        let options = Options { annihilator: self.algorithm, ..Options::default() };
        let (mut settled, mut has_generic) = (Vec::<Settled>::new(), false);
        loop {
            // After the generic case the smallest go first, which a stopped run is then sure to have.
            match has_generic {
                true => waiting.sort_by_cached_key(|region| Reverse(region.dimension())),
                false => waiting.sort_by_cached_key(Region::dimension),
            }
            let Some(mut region) = waiting.pop() else { return Ok(settled) };
            let b = route::b_function(&members, &options, &mut region, reporter)?;
            for locus in std::mem::take(&mut region.set_aside) {
                waiting.extend(Region::components(&locus, region.control)?);
            }
            settled.push((region, b));
            settled.sort_by_cached_key(|(own, b)| (b.is_none(), Reverse(own.dimension())));
            let (first, b) = &settled[0];
            has_generic = b.is_some() && waiting.iter().all(|r| r.dimension() <= first.dimension());
            if has_generic {
                progress(&settled, waiting.len())?;
            }
        }
    }

    /// All the values that count. They must not all make f zero.
    fn region<'a>(&self, control: &'a Control) -> Result<Region<'a>> {
        let locus = Locus::closed(self.parameters, self.in_parameters(self.equations));
        let region = Region::new(&locus, control)?
            .ok_or_else(|| Error::invalid("no values of the parameters solve the equations"))?;
        let coefficients: Vec<_> =
            self.members_at(&[], control)?.coefficients().into_values().collect();
        match region.clone().all_vanish(&coefficients)? {
            true => Err(Error::invalid("the equations make f zero, and zero has no b-function")),
            false => Ok(region),
        }
    }

    /// Fails with [`Error::Invalid`] if the equations leave no member with a b-function.
    pub fn require_members(&self, control: &Control) -> Result<()> {
        self.region(control).map(drop)
    }

    fn members_at(&self, point: &[Rational], control: &Control) -> Result<Members> {
        Ok(Members::new(&self.f.centred_at(point, control)?, self.parameters))
    }

    fn in_parameters(&self, all: &[Polynomial]) -> Vec<IntegerPolynomial> {
        all.iter()
            .map(|g| IntegerPolynomial::of(g).mapped(self.parameters, <[u32]>::to_vec))
            .collect()
    }

    fn padded(&self, g: &IntegerPolynomial) -> Polynomial {
        g.mapped(self.f.dimension(), <[u32]>::to_vec).primitive().to_polynomial()
    }

    fn set(&self, case: &Case) -> Set {
        let removed = case.inequations.iter().map(|list| self.in_parameters(list)).collect();
        Set { closed: self.in_parameters(&case.equations), removed }
    }

    fn case(&self, set: &Set, b: &Option<BFunction>) -> Case {
        let padded = |list: &Vec<_>| list.iter().map(|g| self.padded(g)).collect();
        // Where f is zero is a closed set.
        let inequations = set.removed.iter().filter(|_| b.is_some()).map(padded).collect();
        Case { equations: padded(&set.closed), inequations, b: b.clone() }
    }
}
