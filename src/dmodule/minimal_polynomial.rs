//! The minimal polynomial of s on a module that is given by a Gröbner basis: Noro's method.
//!
//! Where a prime divides no leading coefficient, normal forms that are independent modulo it are
//! independent over Q, so the degree found there cannot be too high. One check over Q shows that
//! the polynomial with the lifted roots kills the generators.

use super::QuotientModule;
use super::splitting::Image;
use crate::algebra::BFunction;
use crate::basis::{GlobalBasis, map_in_parallel};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Echelon, Int, Integers, Poly, Prime, Ring, Seed, Terms};

/// An unlucky prime is so rare that this many in a row mean a fault.
const PRIMES_TRIED: usize = 16;

/// Checks of more terms than this, times generators, are shared among threads.
const HEAVY_TERMS: usize = 200_000;

/// The part that holds the polynomial in s of which part 0 is the normal form.
const IN_S: u32 = 1;

/// A module over Q\[s\], as the normal forms for a Gröbner basis.
pub struct Module<'a> {
    pub ring: &'a Ring,
    /// Each with its leading term first.
    pub relations: &'a [Terms<Int>],
    /// The variable s, which must be central.
    pub s: usize,
    /// For relations that are only residues. Then nothing is checked, and nothing is proved.
    pub only_modulo: Option<Prime>,
}

impl<'a> Module<'a> {
    /// D\[s\] modulo a left ideal.
    pub fn of_operators(basis: &'a GlobalBasis) -> Self {
        Self {
            ring: &basis.ring,
            relations: &basis.elements,
            s: basis.ring.variables().s(),
            only_modulo: None,
        }
    }

    pub fn of_operators_modulo(ring: &'a Ring, relations: &'a [Terms<Int>], prime: Prime) -> Self {
        Self { ring, relations, s: ring.variables().s(), only_modulo: Some(prime) }
    }

    /// The least monic polynomial in s that kills all the `generators`.
    pub fn minimal_polynomial(&self, generators: &[Terms<Int>], watch: Watch) -> Result<BFunction> {
        let mut witness = None;
        for prime in self.primes().take(PRIMES_TRIED) {
            let image = self.first_relation(generators, prime, watch)?;
            if let Some(roots) = image.roots(witness.as_ref(), watch.control)?
                && self.kills(&roots, generators, watch)?
            {
                return Ok(roots);
            }
            witness = Some(image);
        }
        Err(Error::no_lucky_prime())
    }

    /// The same as one prime shows it, if that tells its roots.
    pub fn guess(&self, generators: &[Terms<Int>], watch: Watch) -> Result<Option<BFunction>> {
        let prime = self.primes().next().ok_or_else(Error::no_lucky_prime)?;
        self.first_relation(generators, prime, watch)?.roots(None, watch.control)
    }

    /// The minimal polynomial of a power of `factor`, where `known` kills the whole module.
    pub fn divisor_at_power(
        &self,
        known: &BFunction,
        factor: &Terms<Int>,
        exponent: u64,
        watch: Watch,
    ) -> Result<BFunction> {
        let power = [match self.only_modulo {
            Some(prime) => {
                prime.preimages(&self.modulo(prime, watch.control)?.power(factor, exponent)?)
            }
            None => self.over_integers(watch.control)?.power(factor, exponent)?,
        }];
        for prime in self.primes().take(PRIMES_TRIED) {
            let image = self.first_relation(&power, prime, watch)?;
            if let Some(roots) = image.roots_among(known, watch.control)
                && (roots == *known || self.kills(&roots, &power, watch)?)
            {
                return Ok(roots);
            }
        }
        Err(Error::no_lucky_prime())
    }

    /// Few of the `candidates` that generate the module, whose dimension over Q is known.
    pub fn few_generators(
        &self,
        candidates: &[Terms<Int>],
        dimension: usize,
        watch: Watch,
    ) -> Result<Vec<Terms<Int>>> {
        for prime in self.primes() {
            let mut orbits = Orbits::new(self, prime, watch)?;
            let mut chosen = Vec::new();
            for candidate in candidates {
                let rank = orbits.echelon.rank();
                let start = orbits.vectors.workspace.import(&prime.images(candidate))?;
                orbits.follow(start)?;
                chosen.extend((orbits.echelon.rank() > rank).then(|| candidate.clone()));
                if orbits.echelon.rank() == dimension {
                    return Ok(chosen);
                }
            }
        }
        Err(Error::no_lucky_prime())
    }

    pub fn over_integers<'c>(&self, control: &'c Control) -> Result<QuotientModule<'c, Integers>> {
        QuotientModule::new(self.ring, Integers, self.relations, self.s, control)
    }

    pub fn modulo<'c>(
        &self,
        prime: Prime,
        control: &'c Control,
    ) -> Result<QuotientModule<'c, Prime>> {
        QuotientModule::new(self.ring, prime, &prime.all_images(self.relations), self.s, control)
    }

    /// The primes modulo which normal forms are the images of those over Q.
    pub fn primes(&self) -> impl Iterator<Item = Prime> {
        let good = Prime::avoiding(self.relations.iter().map(|relation| &relation[0].coefficient));
        self.only_modulo.into_iter().chain(good.take_while(|_| self.only_modulo.is_none()))
    }

    /// The minimal polynomial of a random combination of the generators.
    pub fn first_relation(
        &self,
        generators: &[Terms<Int>],
        prime: Prime,
        watch: Watch,
    ) -> Result<Image> {
        let mut orbits = Orbits::new(self, prime, watch)?;
        let workspace = &mut orbits.vectors.workspace;
        let mut start = Poly::default();
        for (generator, factor) in generators.iter().zip(prime.scattered()) {
            let summand = workspace.import(&prime.images(generator))?.scaled(&factor, &prime);
            start = workspace.add(start, summand);
        }
        let start = workspace.tagged(start, IN_S, 1)?;
        let relation = orbits.follow(start)?;
        let mut coefficients = vec![0; orbits.echelon.rank() + 1];
        for (id, &coefficient) in relation.terms() {
            coefficients[orbits.vectors.workspace.monomials.exponent(id, self.s) as usize] =
                coefficient;
        }
        Ok(Image { prime, coefficients })
    }

    /// The check over Q, which relations modulo a prime go without.
    pub fn kills(&self, b: &BFunction, generators: &[Terms<Int>], watch: Watch) -> Result<bool> {
        if self.only_modulo.is_some() {
            return Ok(true);
        }
        let heavy =
            self.relations.iter().map(Vec::len).sum::<usize>() * generators.len() > HEAVY_TERMS;
        let killed = map_in_parallel(
            generators.len(),
            heavy,
            watch.control,
            || self.over_integers(watch.control),
            |vectors, index| {
                let mut rest = vectors.import(&generators[index])?;
                for (done, root) in b.roots().chunks(1).enumerate() {
                    watch.report(done, b.roots().len() - done)?;
                    rest = vectors.times_roots(root, rest)?;
                }
                Ok(rest.is_zero())
            },
        )?;
        Ok(killed.into_iter().all(|zero| zero))
    }
}

/// The span, modulo a prime, of some elements and their multiples by powers of s.
struct Orbits<'a> {
    vectors: QuotientModule<'a, Prime>,
    echelon: Echelon,
    s: usize,
    watch: Watch<'a>,
}

impl<'a> Orbits<'a> {
    fn new(module: &Module, prime: Prime, watch: Watch<'a>) -> Result<Self> {
        Ok(Self {
            vectors: module.modulo(prime, watch.control)?,
            echelon: Echelon::default(),
            s: module.s,
            watch,
        })
    }

    /// Adds v, s·v, s²·v, … until one lies in the span, and returns that one's cofactor.
    fn follow(&mut self, mut next: Poly<u32>) -> Result<Poly<u32>> {
        loop {
            self.watch.report(self.echelon.rank(), 0)?;
            let reduced = self.vectors.reduce_with(Seed::Poly(&next), &self.echelon)?;
            let workspace = &mut self.vectors.workspace;
            if !reduced.has_value(&workspace.monomials) {
                return Ok(reduced);
            }
            next = workspace.times_variable(self.s, &reduced)?;
            self.echelon.insert(reduced, workspace);
        }
    }
}
