//! Buchberger's algorithm modulo a prime, for a well-order.

use super::agenda::{Agenda, Pending};
use super::pairs::{Kind, Pair};
use super::plan::{Cancellations, Source};
use super::recorder::{ModularBasis, Recorder};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Divisors, Fate, LANES, Poly, Prime, Ring, Seed, Terms};

/// Updating the pairs costs about as much as adding this many terms, for each element and pair.
const BOOKKEEPING_WORK: u64 = 8;

/// The elements of the reduced Gröbner basis that are free of the `eliminated` variables, which the
/// ring's order must eliminate.
pub fn groebner_basis(
    ring: &Ring,
    prime: Prime,
    generators: &[Terms<u32>],
    eliminated: &[usize],
    watch: Watch,
) -> Result<ModularBasis> {
    let mut run = Buchberger::new(ring, prime, generators, watch)?;
    while run.advance()? {}
    run.finish(eliminated)
}

/// A run that can be paused after any step.
pub struct Buchberger<'a> {
    recorder: Recorder<'a>,
    watch: Watch<'a>,
    divisors: Divisors,
    agenda: Agenda<u32>,
    bookkeeping: u64,
}

impl<'a> Buchberger<'a> {
    pub fn new(
        ring: &Ring,
        prime: Prime,
        generators: &[Terms<u32>],
        watch: Watch<'a>,
    ) -> Result<Self> {
        let mut recorder = Recorder::new(ring, prime, watch.control);
        let agenda = Agenda::new(Kind::Plain, generators, Poly::degree, &mut recorder.workspace)?;
        Ok(Self { recorder, watch, divisors: Divisors::default(), agenda, bookkeeping: 0 })
    }

    /// Takes in one generator or one batch of pairs; `false` once the basis is complete.
    pub fn advance(&mut self) -> Result<bool> {
        self.watch.report(self.recorder.count(), self.agenda.waiting())?;
        match self.agenda.pop() {
            Some(Pending::Pair(pair)) if self.agenda.pairs.next_key() == Some(pair.key()) => {
                self.reduce_batch(pair)?
            }
            Some(pending) => self.admit(pending.seed(), pending.source(), Vec::new())?,
            None => return Ok(false),
        }
        Ok(true)
    }

    /// A measure of the time spent so far that is the same on every run.
    pub fn work(&self) -> u64 {
        self.recorder.workspace.work() + self.bookkeeping
    }

    /// Whether the leading monomial of some element so far divides this one.
    pub fn covers(&mut self, exponents: &[u32]) -> Result<bool> {
        let monomials = &mut self.recorder.workspace.monomials;
        let id = monomials.intern(exponents)?;
        Ok(self.divisors.find(monomials, id).is_some())
    }

    /// Reduces the elements that are free of the `eliminated` variables by each other.
    pub fn finish(mut self, eliminated: &[usize]) -> Result<ModularBasis> {
        self.divisors = Divisors::default();
        let mut outputs = Vec::new();
        for element in self.agenda.pairs.minimal(&self.recorder.workspace.monomials) {
            let workspace = &self.recorder.workspace;
            let poly = &workspace.elements()[element];
            if eliminated
                .iter()
                .all(|&variable| workspace.monomials.exponent(poly.lead(), variable) == 0)
            {
                let (poly, cancellations) = self.reduce(Seed::Poly(&poly.clone()))?;
                outputs.push(self.keep(poly, Source::Element(element), vec![cancellations]));
            }
        }
        Ok(self.recorder.finish(&outputs))
    }

    /// Reduces several pairs of one sugar together. Most vanish, and the rest are finished singly.
    fn reduce_batch(&mut self, first: Pair) -> Result<()> {
        let mut batch = vec![first];
        while batch.len() < LANES && self.agenda.pairs.next_key() == Some(first.key()) {
            batch.extend(self.agenda.pairs.pop());
        }
        let seeds: Vec<_> = batch.iter().map(|pair| (pair.first, pair.second, pair.lcm)).collect();
        let mut log = Vec::new();
        let results = self.recorder.workspace.reduce_pairs(&seeds, |monomials, id, lanes| {
            let fate = self.divisors.fate(monomials, id);
            if let Fate::ReduceBy(element) = fate {
                log.push((id, element as u32, lanes));
            }
            fate
        })?;
        for (lane, (poly, pair)) in
            results.iter().zip(batch).enumerate().filter(|(_, (poly, _))| !poly.is_zero())
        {
            let cancellations = log
                .iter()
                .filter(|entry| entry.2 >> lane & 1 == 1)
                .map(|entry| (entry.0, entry.1))
                .collect();
            self.admit(
                Seed::Poly(poly),
                Source::Pair(pair.first, pair.second, pair.lcm),
                vec![cancellations],
            )?;
        }
        Ok(())
    }

    /// Reduces by the basis as it now stands, and adds what is left.
    fn admit(
        &mut self,
        seed: Seed<u32>,
        source: Source,
        mut passes: Vec<Cancellations>,
    ) -> Result<()> {
        let (poly, cancellations) = self.reduce(seed)?;
        if !poly.is_zero() {
            passes
                .extend((passes.is_empty() || !cancellations.is_empty()).then_some(cancellations));
            let element = self.recorder.count();
            let monomials = &mut self.recorder.workspace.monomials;
            // The true degree, not the pair's sugar: after a fall in degree, stale sugar puts off the
            // pairs that would simplify all others, and coefficients double at each step of a replay.
            let ecart = poly.degree(monomials) - monomials.degree(poly.lead());
            self.agenda.pairs.insert(element, &poly, ecart, monomials)?;
            self.bookkeeping += BOOKKEEPING_WORK * (element + self.agenda.waiting()) as u64;
            self.keep(poly, source, passes);
        }
        Ok(())
    }

    fn keep(&mut self, poly: Poly<u32>, source: Source, passes: Vec<Cancellations>) -> usize {
        self.divisors.add(self.recorder.count(), poly.lead(), poly.len() as u64);
        self.recorder.keep(poly, source, passes)
    }

    fn reduce(&mut self, seed: Seed<u32>) -> Result<(Poly<u32>, Cancellations)> {
        self.recorder.reduce(seed, |monomials, id| self.divisors.fate(monomials, id))
    }
}
