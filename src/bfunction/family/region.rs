//! A locally closed set of parameters, which shrinks until a computation goes one way on all of it.
//!
//! Its ring is R = Q\[a, z\]/J, with one z for the inverse of each polynomial that does not vanish on
//! it. A computation that divides only by units of R holds at each of its complex points. Asked
//! whether c vanishes, the region either finds that it does everywhere, or sets the zeros of c aside.
//! What is set aside has a smaller closure, so working through it ends. J need not be prime or
//! radical, and no point has to be named.

use crate::basis::GlobalBasis;
use crate::commutative::{Factor, IntegerPolynomial, factorise, radical};
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::{Criterion, Int, Integers, Ring, Seed, Terms, Wins, Workspace};

/// Where all the `equations` vanish and none of the `units` does.
#[derive(Clone)]
pub struct Locus {
    pub parameters: usize,
    pub equations: Vec<IntegerPolynomial>,
    pub units: Vec<IntegerPolynomial>,
}

impl Locus {
    pub fn closed(parameters: usize, equations: Vec<IntegerPolynomial>) -> Self {
        Self { parameters, equations, units: Vec::new() }
    }

    pub fn meet(&self, equations: &[IntegerPolynomial]) -> Self {
        Self { equations: [&self.equations, equations].concat(), ..self.clone() }
    }

    pub fn off(mut self, unit: &IntegerPolynomial) -> Self {
        self.units.push(unit.clone());
        self
    }
}

/// It is never empty.
#[derive(Clone)]
pub struct Region<'a> {
    pub parameters: usize,
    pub control: &'a Control,
    units: Vec<IntegerPolynomial>,
    /// A Gröbner basis of J that eliminates the z's.
    relations: Vec<Terms<Int>>,
    /// The points that it has lost.
    pub set_aside: Vec<Locus>,
    /// How often a nilpotent has been made zero. Until then, R changes only by localisation.
    pub nilpotents: usize,
}

impl<'a> Region<'a> {
    /// `None` if the locus has no point.
    pub fn new(locus: &Locus, control: &'a Control) -> Result<Option<Self>> {
        let mut region = Self {
            parameters: locus.parameters,
            control,
            units: Vec::new(),
            relations: Vec::new(),
            set_aside: Vec::new(),
            nilpotents: 0,
        };
        region.relations = region.basis_with(&locus.equations)?;
        for unit in &locus.units {
            let unit = region.reduced(unit, 0)?;
            if unit.is_zero() {
                return Ok(None);
            } else if !region.is_unit(&unit)? {
                region.invert(&region.factors(&unit)?)?;
            }
        }
        region.set_aside.clear();
        Ok((!is_whole_ring(&region.relations)).then_some(region))
    }

    /// The locus in disjoint regions, none of whose equations factorises.
    pub fn components(locus: &Locus, control: &'a Control) -> Result<Vec<Self>> {
        let (mut waiting, mut found) = (vec![locus.clone()], Vec::new());
        'loci: while let Some(locus) = waiting.pop() {
            let Some(region) = Self::new(&locus, control)? else { continue };
            let mut locus = region.locus();
            for equation in region.closure() {
                let factors = region.factors(&equation)?;
                if factors.len() > 1 || factors[0].multiplicity > 1 {
                    let first = waiting.len();
                    for Factor { polynomial, .. } in factors {
                        waiting.insert(first, locus.meet(std::slice::from_ref(&polynomial)));
                        locus = locus.off(&polynomial);
                    }
                    continue 'loci;
                }
            }
            found.push(region);
        }
        Ok(found)
    }

    /// The number of a's and z's.
    pub fn width(&self) -> usize {
        self.parameters + self.units.len()
    }

    /// It changes whenever the ring does.
    pub fn revision(&self) -> usize {
        self.units.len() + self.nilpotents
    }

    pub fn relations(&self) -> &[Terms<Int>] {
        &self.relations
    }

    /// The order on the a's and z's, where they follow so many other variables.
    pub fn criteria(&self, others: usize) -> [Criterion; 2] {
        [self.parameters, 0].map(|light| {
            let weights = (0..others + self.width()).map(|v| u32::from(v >= others + light));
            Criterion::Degree(weights.collect(), Wins::More)
        })
    }

    /// A Gröbner basis of J ∩ Q\[a\].
    pub fn closure(&self) -> Vec<IntegerPolynomial> {
        let equation = |g: &Terms<Int>| IntegerPolynomial::from_terms(self.parameters, g.clone());
        self.free_of_inverses().map(equation).collect()
    }

    pub fn locus(&self) -> Locus {
        Locus { parameters: self.parameters, equations: self.closure(), units: self.units.clone() }
    }

    pub fn dimension(&self) -> usize {
        let leads: Vec<_> = self.free_of_inverses().map(|g| &g[0].exponents[..]).collect();
        self.parameters - height(&leads)
    }

    /// True only if the ring is a domain: all its equations but an irreducible one give a parameter.
    pub fn is_domain(&self) -> Result<bool> {
        let is_other = |g: &&Terms<Int>| g[0].exponents.iter().sum::<u32>() > 1;
        match self.free_of_inverses().filter(is_other).collect::<Vec<_>>()[..] {
            [] => Ok(true),
            [only] => {
                let only = IntegerPolynomial::from_terms(self.parameters, only.clone());
                let factors = factorise(&only, self.control)?.unwrap_or_default();
                Ok(matches!(factors[..], [Factor { multiplicity: 1, .. }]))
            }
            _ => Ok(false),
        }
    }

    /// A constant multiple of the normal form of g, whose a's and z's follow so many other variables.
    /// It has z's only if g has.
    pub fn reduced(&self, g: &IntegerPolynomial, others: usize) -> Result<IntegerPolynomial> {
        let ring = Ring::new(vec![1; others + self.width()], self.criteria(others));
        let mut workspace = Workspace::new(ring, Integers, self.control);
        let moved = |relation: &Terms<Int>| after(&vec![0; others], relation);
        let mut divisors =
            workspace.store_terms(&self.relations.iter().map(moved).collect::<Vec<_>>())?;
        let poly = workspace.import(&g.to_terms())?;
        let poly = workspace.normal_form(Seed::Poly(&poly), &mut divisors)?;
        let has_inverses = g.dimension() > others + self.parameters;
        let width = if has_inverses { self.width() } else { self.parameters };
        Ok(IntegerPolynomial::from_terms(others + width, workspace.export(&poly)))
    }

    /// Afterwards c is either zero or a unit in the ring.
    pub fn vanishes(&mut self, c: &IntegerPolynomial) -> Result<bool> {
        let c = self.reduced(c, 0)?;
        if c.is_zero() || self.is_unit(&c)? {
            return Ok(c.is_zero());
        }
        let factors = self.factors(&self.numerator(&c)?)?;
        let mut smaller = self.clone();
        smaller.invert(&factors)?;
        if !is_whole_ring(&smaller.relations) {
            *self = smaller;
            return Ok(false);
        }
        self.relations = self.basis_with(&[radical(&factors, self.control)?])?;
        self.nilpotents += 1;
        Ok(true)
    }

    /// Afterwards they are all zero, or else have no common zero in the region.
    pub fn all_vanish(&mut self, all: &[IntegerPolynomial]) -> Result<bool> {
        if all.iter().any(|c| !c.is_zero() && c.degree() == 0) {
            return Ok(false);
        }
        // The first member of a basis has fewer zeros than most generators.
        let width = self.width();
        for member in self.basis_with(all)? {
            if !self.vanishes(&IntegerPolynomial::from_terms(width, member))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A constant multiple of the inverse of a unit.
    pub fn inverse(&self, unit: &IntegerPolynomial) -> Result<IntegerPolynomial> {
        let w = self.width();
        if unit.degree() == 0 {
            return Ok(IntegerPolynomial::constant(w, 1));
        }
        let criteria = [Criterion::Exponent(w, Wins::More)].into_iter().chain(self.criteria(0));
        let generators = [&self.relations[..], &[inverting(unit, w).to_terms()]].concat();
        let ring = Ring::new(vec![1; w + 1], criteria);
        let mut basis = GlobalBasis::new(ring, &generators, Watch::silent(self.control))?.elements;
        let last = basis.pop().expect("the inverse is in the basis");
        assert_eq!(last[0].exponents.iter().sum::<u32>(), last[0].exponents[w], "this is no unit");
        Ok(IntegerPolynomial::from_terms(w, last[1..].to_vec()))
    }

    fn is_unit(&self, c: &IntegerPolynomial) -> Result<bool> {
        Ok(c.degree() == 0 || is_whole_ring(&self.basis_with(std::slice::from_ref(c))?))
    }

    /// Sets the zeros of the factors aside. This may leave nothing.
    fn invert(&mut self, factors: &[Factor]) -> Result<()> {
        for Factor { polynomial, .. } in factors {
            if !self.is_unit(polynomial)? {
                self.set_aside.push(self.locus().meet(std::slice::from_ref(polynomial)));
                let relation = inverting(polynomial, self.width());
                self.units.push(polynomial.clone());
                self.relations = self.basis_with(&[relation])?;
            }
        }
        Ok(())
    }

    /// A polynomial in the a's that is c times a unit.
    fn numerator(&self, c: &IntegerPolynomial) -> Result<IntegerPolynomial> {
        let (width, control) = (self.width(), self.control);
        let (mut c, one) =
            (c.mapped(width, <[u32]>::to_vec), IntegerPolynomial::constant(width, 1));
        for (unit, z) in self.units.iter().zip(self.parameters..) {
            c = c.substituted(z, &one, &unit.mapped(width, <[u32]>::to_vec), control)?;
        }
        let mut c = c.mapped(self.parameters, <[u32]>::to_vec).primitive();
        for unit in &self.units {
            while let Some(quotient) = c.over(unit, control)? {
                c = quotient;
            }
        }
        self.reduced(&c, 0)
    }

    /// A polynomial that is too large to factorise stands for itself.
    fn factors(&self, g: &IntegerPolynomial) -> Result<Vec<Factor>> {
        let whole = || vec![Factor { polynomial: g.clone().primitive(), multiplicity: 1 }];
        Ok(factorise(g, self.control)?.unwrap_or_else(whole))
    }

    fn basis_with(&self, more: &[IntegerPolynomial]) -> Result<Vec<Terms<Int>>> {
        let more = more.iter().filter(|g| !g.is_zero()).map(IntegerPolynomial::to_terms);
        let generators: Vec<_> = self.relations.iter().cloned().chain(more).collect();
        let ring = Ring::new(vec![1; self.width()], self.criteria(0));
        Ok(GlobalBasis::new(ring, &generators, Watch::silent(self.control))?.elements)
    }

    fn free_of_inverses(&self) -> impl Iterator<Item = &Terms<Int>> {
        let is_free = |g: &&Terms<Int>| g[0].exponents[self.parameters..].iter().all(|&e| e == 0);
        self.relations.iter().filter(is_free)
    }
}

/// The terms, with these exponents for further variables in front.
pub fn after(front: &[u32], terms: &Terms<Int>) -> Terms<Int> {
    let mut moved = terms.clone();
    moved.iter_mut().for_each(|term| term.exponents = [front, &term.exponents].concat());
    moved
}

pub fn is_whole_ring<C>(basis: &[Terms<C>]) -> bool {
    basis.first().is_some_and(|g| g[0].exponents.iter().all(|&e| e == 0))
}

/// z·g − 1, for a new last variable z.
pub fn inverting(g: &IntegerPolynomial, z: usize) -> IntegerPolynomial {
    let raised = g.mapped(z + 1, |e| [e, &vec![0; z - e.len()], &[1]].concat());
    raised.minus(&IntegerPolynomial::constant(z + 1, 1))
}

/// The least number of variables of which each monomial has one.
fn height(monomials: &[&[u32]]) -> usize {
    let support = |monomial: &&&[u32]| monomial.iter().filter(|&&e| e > 0).count();
    let Some(shortest) = monomials.iter().min_by_key(support) else { return 0 };
    let with = |v: usize| {
        1 + height(&monomials.iter().copied().filter(|other| other[v] == 0).collect::<Vec<_>>())
    };
    (0..shortest.len()).filter(|&v| shortest[v] > 0).map(with).min().unwrap_or(0)
}
