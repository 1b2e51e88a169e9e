//! The minimal polynomial of s on a module that is given by a Gröbner basis: Noro's method.
//!
//! Where a prime divides no leading coefficient, normal forms that are independent modulo it are
//! independent over Q, so the degree found there cannot be too high. One check over Q shows that
//! the polynomial with the lifted roots kills the generators.

use super::BFunction;
use super::splitting::{small_roots, too_large_to_recognise};
use super::vectors::Vectors;
use crate::algebra::rational;
use crate::basis::{GlobalBasis, share};
use crate::control::{Control, Watch};
use crate::error::{Error, Result};
use crate::kernel::{Domain, Echelon, Int, Integers, Poly, Prime, Ring, Seed, Terms, one};

/// So many failures to find small roots mean that there is a large one.
const PRIMES_TRIED: usize = 4;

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
}

impl<'a> Module<'a> {
    /// D\[s\] modulo a left ideal.
    pub fn of_operators(basis: &'a GlobalBasis) -> Self {
        Self { ring: &basis.ring, relations: &basis.elements, s: basis.ring.part() - 1 }
    }

    /// The least monic polynomial in s that kills all the `generators`.
    pub fn minimal_polynomial(&self, generators: &[Terms<Int>], watch: Watch) -> Result<BFunction> {
        self.divisor_of(None, generators, watch)
    }

    /// The same, where a polynomial that kills them may be known, which then needs no second check.
    pub fn divisor_of(
        &self,
        known: Option<&BFunction>,
        generators: &[Terms<Int>],
        watch: Watch,
    ) -> Result<BFunction> {
        let mut unrecognised = 0;
        for prime in self.primes() {
            let image = self.first_relation(generators, prime, watch)?;
            match small_roots(&image, prime, watch.control)?.map(BFunction::from_roots) {
                Some(roots)
                    if known == Some(&roots) || self.kills(&roots, generators, watch)? =>
                {
                    return Ok(roots);
                }
                Some(_) => {}
                None => unrecognised += 1,
            }
            // Modulo an unlucky prime the polynomial loses factors, but those that remain are small.
            if unrecognised == PRIMES_TRIED {
                return Err(too_large_to_recognise());
            }
        }
        Err(Error::no_lucky_prime())
    }

    /// Whether some power of s is zero in the ring, which must have finite dimension.
    pub fn is_nilpotent(&self, watch: Watch) -> Result<bool> {
        let prime = self.primes().next().ok_or_else(Error::no_lucky_prime)?;
        let image = self.first_relation(&[one()], prime, watch)?;
        let power = BFunction::from_roots([(rational(0), image.len() as u32 - 1)]);
        Ok(image.iter().filter(|&&c| c != 0).count() == 1 && self.kills(&power, &[one()], watch)?)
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

    pub fn over_integers<'c>(&self, control: &'c Control) -> Result<Vectors<'c, Integers>> {
        Vectors::new(self.ring, Integers, self.relations, self.s, control)
    }

    pub fn modulo<'c>(&self, prime: Prime, control: &'c Control) -> Result<Vectors<'c, Prime>> {
        Vectors::new(self.ring, prime, &prime.all_images(self.relations), self.s, control)
    }

    /// The primes modulo which normal forms are the images of those over Q.
    pub fn primes(&self) -> impl Iterator<Item = Prime> {
        Prime::avoiding(self.relations.iter().map(|relation| &relation[0].1))
    }

    /// The minimal polynomial of a random combination of the generators, constant term first.
    fn first_relation(
        &self,
        generators: &[Terms<Int>],
        prime: Prime,
        watch: Watch,
    ) -> Result<Vec<u32>> {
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
        Ok(coefficients)
    }

    fn kills(&self, b: &BFunction, generators: &[Terms<Int>], watch: Watch) -> Result<bool> {
        let heavy =
            self.relations.iter().map(Vec::len).sum::<usize>() * generators.len() > HEAVY_TERMS;
        let killed = share(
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
    vectors: Vectors<'a, Prime>,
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
