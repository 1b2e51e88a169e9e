//! The operator P and the unit u in P·f^(s+1) = u·b(s)·f^s.
//!
//! Each generator g of Ann f^s + (f, ∂f) has a cofactor C with (s + 1)·g·f^s = C·f^(s+1): 0 for an
//! annihilator, s + 1 for f, and ∂ᵢ for fᵢ. Replaying the basis with these, and reducing u·b/(s + 1)
//! to zero, leaves P. Modulo Ann f^(s+1) it is unique, so its images modulo primes can be lifted.

use num_traits::Zero;

use super::events::{Reporter, Stage};
use super::site::Site;
use super::{BFunction, Certificate, Options};
use crate::algebra::{Operator, Polynomial, Rational, rational};
use crate::basis::{GlobalBasis, lift};
use crate::control::{Control, Watch};
use crate::dmodule::{Annihilator, Graph, Ideal, QuotientModule, UnitSearch};
use crate::error::{Error, Result};
use crate::kernel::{
    Domain, Int, Prime, Term, Terms, one, times_variables, to_operator, to_terms, translated,
};

/// An unlucky prime is so rare that this many in a row mean a fault.
const FIRST_PRIMES_TRIED: usize = 64;

/// Replays that add more rows than this are shared among threads.
const HEAVY_ROWS: usize = 200;

/// The part that holds a cofactor, and the one that holds the polynomial being reduced.
const COFACTOR: u32 = 1;
const MEMBER: u32 = 2;

impl Certificate {
    /// A checked certificate for the b-function at the site's point. For a global b-function the
    /// unit comes out as 1.
    pub(super) fn find(
        site: &Site,
        b: &BFunction,
        options: &Options,
        reporter: Reporter,
    ) -> Result<Self> {
        let n = site.f.dimension();
        let in_frame = if b.degree() == 0 {
            let operator = Operator::constant(n, site.f.value_at(&site.point).recip());
            Self { unit: polynomial(site.f.times(&operator, reporter.control)?), operator }
        } else {
            let (annihilator, basis) =
                (site.annihilator(options, reporter)?, site.reduced_basis(options, reporter)?);
            reporter.stage(Stage::Certificate, |watch| {
                Self::from_basis(site, annihilator, basis, b, watch)
            })?
        };
        let unit = polynomial(site.for_caller(&in_frame.unit, reporter.control)?);
        Ok(Self { unit, operator: site.for_caller(&in_frame.operator, reporter.control)? })
    }

    /// Whether the identity holds for f and b, with a unit that is non-zero at `point`, or, for
    /// `None`, everywhere.
    pub(crate) fn holds(
        &self,
        f: &Polynomial,
        point: Option<&[Rational]>,
        b: &BFunction,
        control: &Control,
    ) -> Result<bool> {
        if self.unit.value_at(point.unwrap_or_default()).is_zero()
            || point.is_none() && self.unit.degree() > 0
        {
            return Ok(false);
        }
        let mut difference = self.operator.times(f, control)?;
        difference -=
            &self.unit.times(&Operator::in_s(f.dimension(), &b.coefficients(control)?), control)?;
        Graph::new(f)?.annihilated_by(&[to_terms(&difference)], Watch::silent(control))
    }

    fn from_basis(
        site: &Site,
        annihilator: &Annihilator,
        basis: &GlobalBasis,
        b: &BFunction,
        watch: Watch,
    ) -> Result<Self> {
        let (reduced, control) = (b.clone().reduced(), watch.control);
        let search = UnitSearch::new(basis, &reduced.coefficients(control)?, &site.point, control)?;
        let unit = search.finish()?;
        let unit =
            unit.ok_or_else(|| Error::CheckFailed("the b-function has no operator".into()))?;
        let holds = |own: &Self| own.holds(&site.f, Some(&site.point), b, control);
        Self::with_unit(unit, annihilator, basis, b, holds, watch)
    }

    /// Finds P for a u that takes b(s)/(s + 1) into the ideal of the basis. `holds` checks the result.
    pub(super) fn with_unit(
        unit: Polynomial,
        annihilator: &Annihilator,
        basis: &GlobalBasis,
        b: &BFunction,
        holds: impl Fn(&Self) -> Result<bool>,
        watch: Watch,
    ) -> Result<Self> {
        let (n, reduced, control) = (unit.dimension(), b.clone().reduced(), watch.control);
        let replay = Replay::new(annihilator, basis, to_terms(&unit), &reduced, control)?;
        let certificate = |lifted: &[Terms<Int>]| -> Result<Self> {
            let (Term { exponents: lead, coefficient: scale }, cofactor) =
                (&lifted[0][0], lifted[0][1..].to_vec());
            let of_unit =
                unit.terms().find(|term| term.0.x_exponents() == &lead[..n]).map(|term| term.1);
            let factor = of_unit.ok_or_else(Error::no_lucky_prime)? * &annihilator.graph.scale;
            let operator = to_operator(n, &cofactor, &-scale, control)?.scaled(&factor);
            Ok(Self { unit: unit.clone(), operator })
        };

        let mut primes = Prime::avoiding(
            basis.elements.iter().chain(&replay.generators).flatten().map(|term| &term.coefficient),
        );
        for _ in 0..FIRST_PRIMES_TRIED {
            let prime = primes.next().ok_or_else(Error::no_lucky_prime)?;
            let Some(first) = replay.image(prime, watch)? else { continue };
            let accept = |lifted: &[Terms<Int>]| holds(&certificate(lifted)?);
            let heavy = basis.plan.size() > HEAVY_ROWS;
            if let Some(lifted) = lift(
                prime,
                &first,
                &mut primes,
                heavy,
                control,
                |prime| replay.image(prime, watch),
                accept,
            )? {
                return certificate(&lifted);
            }
        }
        Err(Error::no_lucky_prime())
    }
}

fn polynomial(operator: Operator) -> Polynomial {
    Polynomial::new(operator).expect("a unit stays free of ∂ and s")
}

/// What each prime needs to find the cofactor of u·b(s)/(s + 1).
struct Replay<'a> {
    basis: &'a GlobalBasis,
    generators: Vec<Terms<Int>>,
    /// The basis of Ann f^(s+1), in the cofactors' part.
    cofactor_basis: Vec<Terms<Int>>,
    /// An integer multiple of u.
    unit: Terms<Int>,
    reduced: &'a BFunction,
    s: usize,
}

impl<'a> Replay<'a> {
    fn new(
        annihilator: &Annihilator,
        basis: &'a GlobalBasis,
        unit: Terms<Int>,
        reduced: &'a BFunction,
        control: &Control,
    ) -> Result<Self> {
        let (variables, part) = (basis.ring.variables(), basis.ring.part());
        let s = variables.s();
        let of_f = [times_variables(&one(), &[s]), one()].concat();
        let cofactors = [of_f]
            .into_iter()
            .chain(variables.derivations().map(|v| times_variables(&one(), &[v])));
        let mut generators = annihilator.generators(Ideal::Reduced);
        for (generator, cofactor) in generators[annihilator.basis.len()..].iter_mut().zip(cofactors)
        {
            generator.extend(times_variables(&cofactor, &[part]));
        }
        let shifted = |element| {
            Ok(times_variables(
                &translated(&basis.ring, element, [(s, &rational(1))], control)?,
                &[part],
            ))
        };
        Ok(Self {
            basis,
            generators,
            cofactor_basis: annihilator.basis.iter().map(shifted).collect::<Result<_>>()?,
            unit,
            reduced,
            s,
        })
    }

    /// The leading term of u·b(s)/(s + 1), made monic, followed by the terms of minus its cofactor.
    fn image(&self, prime: Prime, watch: Watch) -> Result<Option<Vec<Terms<u32>>>> {
        let mut divisors = prime.all_images(&self.cofactor_basis);
        let Some(elements) = self.basis.plan.replay_with_cofactors(
            prime,
            &prime.all_images(&self.generators),
            &divisors,
            watch,
        )?
        else {
            return Ok(None);
        };
        divisors.extend(elements);
        let mut vectors =
            QuotientModule::new(&self.basis.ring, prime, &divisors, self.s, watch.control)?;
        let part = self.basis.ring.part();
        let start = vectors.import(
            &[
                prime.images(&one()),
                prime.images(&times_variables(&one(), &[part; MEMBER as usize])),
            ]
            .concat(),
        )?;
        let product = vectors.times_roots(self.reduced.roots(), start)?;
        let product = vectors.times_polynomial(&prime.images(&self.unit), &product)?;
        let [cofactor, mut member] =
            [COFACTOR, MEMBER].map(|part| vectors.workspace.export_part(&product, part));
        if product.has_value(&vectors.workspace.monomials) || member.is_empty() {
            return Ok(None);
        }
        member.truncate(1);
        Ok(Some(vec![prime.normalised([member, cofactor].concat())]))
    }
}
