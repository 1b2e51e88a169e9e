//! The annihilator, and the operator P, for generic values of the parameters.
//!
//! Both are found over Q\[a\]/E for the equations E. Where that ring is reduced, its localisation at a
//! component is the component's field of functions, and the annihilator localises with it.

use super::members::Members;
use super::region::{Locus, Region};
use super::{Case, Family, operators};
use crate::algebra::{BFunction, Monomial, Operator, Polynomial, Rational};
use crate::basis::GlobalBasis;
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::{Certificate, Observer};
use crate::commutative::{IntegerPolynomial, PolynomialIdeal, factorise, radical};
use crate::control::{Control, Watch};
use crate::dmodule::{AnnihilatorAlgorithm, Ideal, UnitSearch};
use crate::error::{Error, Result};
use crate::kernel::{Criterion, Int, Ring, Wins, to_operator, to_terms};

impl Family<'_> {
    /// Operators that kill f^s for all values, and generate Ann f^s for generic ones.
    pub fn annihilator(&self, control: &Control, observer: Observer) -> Result<Vec<Operator>> {
        let (members, equations) = (self.members_at(&[], control)?, self.ideal(control)?);
        let reporter = Reporter { control, observer };
        let found = operators::annihilator(&members, &equations, self.algorithm, reporter)?;
        let mut generators = Vec::new();
        for terms in &found.basis {
            let operator = to_operator(self.f.dimension(), terms, &Int::ONE, control)?;
            // Those of order 0 are the equations.
            generators.extend((operator.order() > 0).then(|| rotated(&operator, members.n)));
        }
        Ok(generators)
    }

    /// The ideal of the equations, as the annihilator and the operator take it.
    pub fn relations(&self, control: &Control) -> Result<Vec<Operator>> {
        Ok(self.ideal(control)?.iter().map(|g| self.padded(g).into()).collect())
    }

    /// An identity for all values, whose unit is not zero at the point for most values in the case.
    pub fn certificate(
        &self,
        case: &Case,
        control: &Control,
        observer: Observer,
    ) -> Result<Certificate> {
        let (b, dimension) =
            (case.b.as_ref().ok_or_else(Error::zero_polynomial)?, self.f.dimension());
        if b.degree() == 0 {
            return Ok(Certificate { unit: self.f.clone(), operator: Operator::one(dimension) });
        }
        let (members, equations) = (self.members_at(self.point, control)?, self.ideal(control)?);
        let reporter = Reporter { control, observer };
        let algorithm = AnnihilatorAlgorithm::default();
        let annihilator = operators::annihilator(&members, &equations, algorithm, reporter)?;
        let basis = reporter.stage(Stage::GlobalBasis, |watch| {
            annihilator.plan_basis(Ideal::Reduced, watch)?.over_q(watch)
        })?;
        let back: Vec<_> = self.point.iter().map(|coordinate| -coordinate).collect();
        let for_caller =
            |operator: &Operator| rotated(operator, members.n).centred_at(&back, control);
        let unit_for_caller = |unit: &Polynomial| -> Result<_> {
            Ok(Polynomial::new(for_caller(unit)?).expect("a unit stays free of ∂ and s"))
        };
        // The members are a constant multiple of f, and P makes up for it.
        let centred = self.f.centred_at(self.point, control)?;
        let centred = rotated(&centred, self.parameters);
        let last =
            |f: &Operator| f.terms().next_back().map(|term| term.1.clone()).unwrap_or_default();
        let scale: Rational = last(&members.f.to_polynomial()) / last(&centred);
        let whole = |own: &Certificate| -> Result<_> {
            let operator = for_caller(&own.operator)?.scaled(&scale);
            Ok(Certificate { unit: unit_for_caller(&own.unit)?, operator })
        };
        let found = reporter.stage(Stage::Certificate, |watch| {
            let origin = vec![Rational::default(); dimension];
            let g = b.clone().reduced().coefficients(control)?;
            let mut search = UnitSearch::new(&basis, &g, &origin, control)?;
            let is_unit = |u: &Polynomial| self.is_unit(&unit_for_caller(u)?, case, control);
            let unit = loop {
                match search.next_degree_for(is_unit)? {
                    Some(unit) => break unit,
                    None if search.is_exhausted() => {
                        return Err(Error::CheckFailed("the b-function has no operator".into()));
                    }
                    None => {}
                }
            };
            let holds = |own: &Certificate| self.is_identity(&whole(own)?, b, control);
            Certificate::with_unit(unit, &annihilator, &basis, b, holds, watch)
        })?;
        whole(&found)
    }

    /// Whether it is what [`Self::certificate`] promises.
    pub fn certifies(&self, own: &Certificate, case: &Case, control: &Control) -> Result<bool> {
        let Some(b) = &case.b else { return Ok(false) };
        Ok(self.is_unit(&own.unit, case, control)? && self.is_identity(own, b, control)?)
    }

    fn is_identity(&self, own: &Certificate, b: &BFunction, control: &Control) -> Result<bool> {
        let mut difference = own.operator.times(self.f, control)?;
        let b = Operator::in_s(self.f.dimension(), &b.coefficients(control)?);
        difference -= &own.unit.times(&b, control)?;
        // A derivation by a parameter has no reducer, and so fails.
        let graph = operators::graph(&self.members_at(&[], control)?, &self.ideal(control)?)?;
        graph.annihilated_by(
            &[to_terms(&rotated(&difference, self.parameters))],
            Watch::silent(control),
        )
    }

    /// Whether u is non-zero at the point on a part of the case that has its full dimension.
    fn is_unit(&self, u: &Polynomial, case: &Case, control: &Control) -> Result<bool> {
        let members = Members::new(&u.centred_at(self.point, control)?, self.parameters);
        let Some(value) = members.of_degree(0).pop() else { return Ok(false) };
        let (set, all) = (self.set(case), Locus::closed(self.parameters, Vec::new()));
        let dimension = |locus: &Locus| -> Result<_> {
            Ok(set.within(locus, control)?.iter().map(Region::dimension).max())
        };
        Ok(dimension(&all.clone().off(&value))? == dimension(&all)?)
    }

    /// The solutions of the equations, less the components on which f is zero: their ideal saturated by
    /// f's coefficients.
    fn region_of_members<'a>(&self, control: &'a Control) -> Result<Region<'a>> {
        let (region, watch) = (self.region(control)?, Watch::silent(control));
        let coefficients = self.members_at(&[], control)?.coefficients();
        if self.equations.is_empty() || coefficients.values().any(|c| c.degree() == 0) {
            return Ok(region);
        }
        let mut ideal = PolynomialIdeal::unit(self.parameters);
        for coefficient in coefficients.values() {
            if let Some(part) = Region::new(&region.locus().off(coefficient), control)? {
                let closure = PolynomialIdeal::new(self.parameters, &part.closure(), watch)?;
                ideal = ideal.meet(&closure, watch)?;
            }
        }
        let locus = Locus::closed(self.parameters, ideal.basis().to_vec());
        Region::new(&locus, control)?.ok_or_else(Error::zero_polynomial)
    }

    /// A Gröbner basis of an ideal with those zeros, which is radical along the components of the
    /// highest dimension d. By Seidenberg's lemma over their fields of independent
    /// parameters, it is enough that the relations among each d + 1 parameters have no repeated factor.
    fn ideal(&self, control: &Control) -> Result<Vec<IntegerPolynomial>> {
        let m = self.parameters;
        let region = self.region_of_members(control)?;
        let (mut locus, eliminated) = (region.locus(), (m - region.dimension()).saturating_sub(1));
        let generators: Vec<_> = locus.equations.iter().map(IntegerPolynomial::to_terms).collect();
        // An ideal is radical if its leading monomials have no repeated factor.
        if region.relations().iter().all(|g| g[0].exponents.iter().all(|&e| e <= 1)) {
            return Ok(locus.equations);
        }
        let occurring = (0..m).filter(|&i| locus.equations.iter().any(|g| g.degree_in(i) > 0));
        for gone in subsets(&occurring.collect::<Vec<_>>(), eliminated) {
            let weights = (0..m).map(|i| u32::from(gone.contains(&i))).collect();
            let ring = Ring::graded(vec![1; m], [Criterion::Degree(weights, Wins::More)]);
            let basis = GlobalBasis::new(ring, &generators, Watch::silent(control))?.elements;
            for g in basis.into_iter().filter(|g| gone.iter().all(|&i| g[0].exponents[i] == 0)) {
                let factors = factorise(&IntegerPolynomial::from_terms(m, g), control)?
                    .ok_or_else(|| Error::invalid("the equations are too large to factorise"))?;
                locus.equations.push(radical(&factors, control)?);
            }
        }
        Ok(Region::new(&locus, control)?.map_or(locus.equations, |region| region.closure()))
    }
}

/// The operator with its first `count` coordinates moved behind the others.
fn rotated(operator: &Operator, count: usize) -> Operator {
    let n = operator.dimension();
    let term = |(monomial, coefficient): (&Monomial, &Rational)| {
        let mut exponents = monomial.exponents().to_vec();
        exponents[..n].rotate_left(count);
        exponents[n..2 * n].rotate_left(count);
        (Monomial::from_exponents(exponents), coefficient.clone())
    };
    Operator::from_terms(n, operator.terms().map(term))
}

fn subsets(all: &[usize], size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending_in = |i: usize| {
        subsets(&all[..i], size - 1).into_iter().map(move |start| [start, vec![all[i]]].concat())
    };
    (size - 1..all.len()).flat_map(ending_in).collect()
}
