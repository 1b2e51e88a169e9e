//! The operator P and the unit u in P·F^(s+1) = u·b(s)·F^s.
//!
//! The basis of Ann F^s + (f₁⋯f_r) is replayed with the cofactor 1 on the product. Reducing u·b to zero then
//! leaves P. Modulo Ann F^(s+1) it is unique, so its images modulo primes can be lifted.

use num_traits::Zero;

use super::differences::as_operator;
use super::operators::{for_caller, for_kernel, placed};
use super::{Product, primitive, require_a_tuple};
use crate::algebra::{Int, Operator, Polynomial, Rational, rational};
use crate::basis::{GlobalBasis, lift};
use crate::bfunction::{Observer, Reporter, Stage};
use crate::control::{Control, Watch};
use crate::dmodule::{
    Module, PlannedBasis, Presentation, QuotientModule, TupleAnnihilator, UnitSearch,
};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Poly, Prime, Terms, one, times_variables, to_terms, translated};

/// An unlucky prime is so rare that this many in a row mean a fault.
const FIRST_PRIMES_TRIED: usize = 64;

/// The part that holds a cofactor, and the one that holds the polynomial being reduced.
const COFACTOR: u32 = 1;
const MEMBER: u32 = 2;

/// P·f₁^(s₁+1)⋯f_r^(s_r+1) = u·b·f₁^s₁⋯f_r^s_r, for one b. Both have the coordinates of the operators
/// of [`tuple_annihilator`](super::tuple_annihilator).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TupleCertificate {
    /// P.
    pub operator: Operator,
    /// u, which is 1 at the point, and for the global ideal everywhere.
    pub unit: Polynomial,
}

/// A checked certificate for each of the `generators`, which are those that
/// [`bernstein_sato_ideal`](super::bernstein_sato_ideal) gave for these entries and this point.
pub fn tuple_certificates(
    entries: &[Polynomial],
    point: Option<&[Rational]>,
    generators: &[Product],
    control: &Control,
    observer: Observer,
) -> Result<Vec<TupleCertificate>> {
    require_a_tuple(entries, point)?;
    if generators.iter().flat_map(|b| &b.factors).any(|g| g.0.dimension() != entries.len()) {
        return Err(Error::invalid("a generator must have one variable for each entry"));
    }
    let (reporter, integral) = (Reporter { control, observer }, primitive(entries));
    let annihilator =
        reporter.stage(Stage::Annihilator, |w| TupleAnnihilator::new(&integral, w))?;
    let TupleAnnihilator { order, prime, fills_rees_ideal, .. } = &annihilator;
    let basis = reporter.stage(Stage::GlobalBasis, |watch| {
        let generators = annihilator.with_product();
        PlannedBasis::new(order.ring(), *prime, generators, *fills_rees_ideal, watch)?.over_q(watch)
    })?;
    reporter.stage(Stage::Certificate, |watch| {
        let replay = Replay::new(&annihilator, &basis, control)?;
        generators.iter().map(|b| replay.certificate(entries, point, b, watch)).collect()
    })
}

impl TupleCertificate {
    /// Whether the identity holds, with a unit that is non-zero at `point`, or, for `None`, everywhere.
    pub(crate) fn holds(
        &self,
        entries: &[Polynomial],
        point: Option<&[Rational]>,
        b: &Product,
        control: &Control,
    ) -> Result<bool> {
        let (r, n) = (entries.len(), entries[0].dimension());
        let has_parameter = self.unit.terms().any(|term| term.0.x_exponents()[..r] != *vec![0; r]);
        let place = [&vec![Rational::zero(); r], point.unwrap_or_default()].concat();
        let varies = point.is_none() && self.unit.degree() > 0;
        if has_parameter || varies || self.unit.value_at(&place).is_zero() {
            return Ok(false);
        }
        let mut difference = self.operator.clone();
        for f in entries {
            difference = difference.times(&placed(f, r, r + n), control)?;
        }
        difference -= &self.unit.times(&expanded(b, r + n, control)?, control)?;
        let terms: Vec<_> = primitive(entries).iter().map(|f| f.to_terms()).collect();
        let presentation = Presentation::new(n, &terms.iter().collect::<Vec<_>>(), n);
        let difference = for_kernel(&difference, presentation.variables)?;
        presentation.annihilated_by(&[difference], Watch::silent(control))
    }
}

fn expanded(b: &Product, dimension: usize, control: &Control) -> Result<Operator> {
    let mut product = Operator::one(dimension);
    for (factor, multiplicity) in &b.factors {
        for _ in 0..*multiplicity {
            product = product.times(&placed(factor, 0, dimension), control)?;
        }
    }
    Ok(product)
}

/// What each prime needs to find a cofactor.
struct Replay<'a> {
    annihilator: &'a TupleAnnihilator,
    basis: &'a GlobalBasis,
    generators: Vec<Terms<Int>>,
    /// The basis of Ann F^(s+1), in the cofactors' part.
    cofactor_basis: Vec<Terms<Int>>,
}

impl<'a> Replay<'a> {
    fn new(
        annihilator: &'a TupleAnnihilator,
        basis: &'a GlobalBasis,
        control: &Control,
    ) -> Result<Self> {
        let (ring, step) = (&basis.ring, rational(1));
        let mut generators = annihilator.with_product();
        generators[annihilator.basis.len()].extend(times_variables(&one(), &[ring.part()]));
        let shifted = |element| {
            let offsets = ring.variables().central().map(|s| (s, &step));
            Ok(times_variables(&translated(ring, element, offsets, control)?, &[ring.part()]))
        };
        let cofactor_basis = annihilator.basis.iter().map(shifted).collect::<Result<_>>()?;
        Ok(Self { annihilator, basis, generators, cofactor_basis })
    }

    fn certificate(
        &self,
        entries: &[Polynomial],
        point: Option<&[Rational]>,
        b: &Product,
        watch: Watch,
    ) -> Result<TupleCertificate> {
        let (variables, control) = (self.basis.ring.variables(), watch.control);
        let (r, n) = (entries.len(), entries[0].dimension());
        let mut factors = Vec::new();
        for factor in b.to_factors() {
            let operator = as_operator(&factor.polynomial, variables);
            factors.extend(std::iter::repeat_n(operator, factor.multiplicity as usize));
        }
        let unit = self.unit(&factors, point, control)?;
        let mut unit_terms = to_terms(&unit);
        unit_terms.iter_mut().for_each(|term| term.exponents.truncate(n));
        factors.push(unit_terms);

        // The lifted operator is made for one term of u·b with the coefficient 1, and for primitive entries.
        let unit = placed(&unit, r, r + n);
        let member = unit.times(&expanded(b, r + n, control)?, control)?;
        let last =
            |f: &Polynomial| f.terms().next_back().map_or_else(Rational::zero, |t| t.1.clone());
        let scale = last(&self.annihilator.product.to_polynomial())
            / entries.iter().map(last).product::<Rational>();
        let certificate = |lifted: &[Terms<Int>]| -> Result<TupleCertificate> {
            let (lead, cofactor) = lifted[0].split_at(1);
            let term = for_caller(&lead.to_vec(), &Int::ONE, variables, control)?;
            let own = term.terms().find_map(|(monomial, _)| member.coefficient(monomial));
            let operator =
                for_caller(&cofactor.to_vec(), &-&lead[0].coefficient, variables, control)?;
            let factor = own.ok_or_else(Error::no_lucky_prime)? * &scale;
            Ok(TupleCertificate { operator: operator.scaled(&factor), unit: unit.clone() })
        };

        let known = self.basis.elements.iter().chain(&self.generators).chain(&factors);
        let mut primes = Prime::avoiding(known.flatten().map(|term| &term.coefficient));
        let image = |prime| self.image(&factors, prime, watch);
        for _ in 0..FIRST_PRIMES_TRIED {
            let prime = primes.next().ok_or_else(Error::no_lucky_prime)?;
            let Some(first) = image(prime)? else { continue };
            let accept =
                |lifted: &[Terms<Int>]| certificate(lifted)?.holds(entries, point, b, control);
            if let Some(lifted) = lift(prime, &first, &mut primes, true, control, image, accept)? {
                return certificate(&lifted);
            }
        }
        Err(Error::no_lucky_prime())
    }

    fn unit(
        &self,
        factors: &[Terms<Int>],
        point: Option<&[Rational]>,
        control: &Control,
    ) -> Result<Polynomial> {
        let mut place = point.unwrap_or_default().to_vec();
        place.resize(self.annihilator.product.dimension(), Rational::zero());
        let mut vectors = Module::of_operators(self.basis).over_integers(control)?;
        let b = product(&mut vectors, &one(), factors)?;
        let unit = match point.is_some() || b.is_zero() {
            true => UnitSearch::for_element(vectors, b, &place)?.finish()?,
            false => None,
        };
        unit.ok_or_else(|| Error::invalid("this polynomial is not in the Bernstein–Sato ideal"))
    }

    /// The leading term of the factors' product, made monic, followed by the terms of minus its cofactor.
    fn image(
        &self,
        factors: &[Terms<Int>],
        prime: Prime,
        watch: Watch,
    ) -> Result<Option<Vec<Terms<u32>>>> {
        let GlobalBasis { ring, plan, .. } = self.basis;
        let (generators, shifted) =
            (prime.all_images(&self.generators), prime.all_images(&self.cofactor_basis));
        let Some(elements) = plan.replay_with_cofactors(prime, &generators, &shifted, watch)?
        else {
            return Ok(None);
        };
        let (divisors, s) = ([shifted, elements].concat(), ring.variables().s());
        let mut vectors = QuotientModule::new(ring, prime, &divisors, s, watch.control)?;
        let start = [one(), times_variables(&one(), &[ring.part(); MEMBER as usize])].concat();
        let reduced = product(&mut vectors, &start, factors)?;
        let [cofactor, member] =
            [COFACTOR, MEMBER].map(|k| vectors.workspace.export_part(&reduced, k));
        let lead = member.first().filter(|_| !reduced.has_value(&vectors.workspace.monomials));
        Ok(lead.map(|lead| vec![prime.normalised([vec![lead.clone()], cofactor].concat())]))
    }
}

fn product<D: Domain>(
    vectors: &mut QuotientModule<D>,
    start: &Terms<Int>,
    factors: &[Terms<Int>],
) -> Result<Poly<D::Coefficient>> {
    let domain = vectors.workspace.domain;
    let start = vectors.import(&domain.images(start))?;
    factors.iter().try_fold(start, |vector, g| vectors.times_polynomial(&domain.images(g), &vector))
}
