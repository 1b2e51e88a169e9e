//! Buchberger's algorithm modulo a prime, for a well-order, recording a [`Plan`] as it goes.

use super::pairs::{Pair, Pairs};
use super::plan::{Plan, Script, Source, Step};
use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{
    Divisors, Exponents, Fate, Id, LANES, Poly, Prime, Ring, Seed, Terms, Workspace,
};

/// Updating the pairs costs about as much as adding this many terms, for each element and pair.
const BOOKKEEPING_WORK: u64 = 8;

/// A reduced Gröbner basis modulo a prime, smallest leading monomial first, and how it was made.
pub struct ModularBasis {
    pub elements: Vec<Terms<u32>>,
    pub plan: Plan,
}

impl ModularBasis {
    /// The elements free of the `eliminated` variables, which the ring's order must eliminate.
    pub fn new(
        ring: &Ring,
        prime: Prime,
        generators: &[Terms<u32>],
        eliminated: &[usize],
        watch: Watch,
    ) -> Result<Self> {
        let mut run = Buchberger::new(ring, prime, generators, watch)?;
        while run.advance()? {}
        run.finish(eliminated)
    }

    pub fn leads(&self) -> impl Iterator<Item = &Exponents> {
        self.elements.iter().map(|element| &element[0].0)
    }
}

/// A run that can be paused after any step.
pub struct Buchberger<'a> {
    workspace: Workspace<'a, Prime>,
    watch: Watch<'a>,
    divisors: Divisors,
    pairs: Pairs,
    /// Generators that wait for their degree to come up, with it and their index. The next is last.
    pending: Vec<(u64, usize, Poly<u32>)>,
    /// Step k made element k of the workspace.
    steps: Vec<Step>,
    bookkeeping: u64,
}

impl<'a> Buchberger<'a> {
    pub fn new(
        ring: &Ring,
        prime: Prime,
        generators: &[Terms<u32>],
        watch: Watch<'a>,
    ) -> Result<Self> {
        let mut workspace = Workspace::new(ring.clone(), prime, watch.control);
        let mut pending = Vec::new();
        for (index, generator) in generators.iter().enumerate() {
            let poly = workspace.import(generator)?;
            pending.push((poly.degree(&workspace.monomials), index, poly));
        }
        pending.sort_by_key(|entry| std::cmp::Reverse((entry.0, entry.1)));
        Ok(Self {
            workspace,
            watch,
            divisors: Divisors::default(),
            pairs: Pairs::new(false),
            pending,
            steps: Vec::new(),
            bookkeeping: 0,
        })
    }

    /// Takes in one generator or one batch of pairs; `false` once the basis is complete.
    pub fn advance(&mut self) -> Result<bool> {
        self.watch.report(self.steps.len(), self.pairs.waiting() + self.pending.len())?;
        let sugar = self.pairs.next_sugar();
        if let Some((degree, index, poly)) =
            self.pending.pop_if(|entry| sugar.is_none_or(|sugar| entry.0 <= sugar))
        {
            self.admit(&poly, Source::Generator(index), Vec::new(), degree)?;
        } else if let Some(sugar) = sugar {
            self.reduce_batch(sugar)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// A measure of the time spent so far that is the same on every run.
    pub fn work(&self) -> u64 {
        self.workspace.work() + self.bookkeeping
    }

    /// Whether the leading monomial of some element so far divides this one.
    pub fn covers(&mut self, exponents: &[u32]) -> Result<bool> {
        let id = self.workspace.monomials.intern(exponents)?;
        Ok(self.divisors.find(&self.workspace.monomials, id).is_some())
    }

    /// Reduces the elements that are free of the `eliminated` variables by each other.
    pub fn finish(mut self, eliminated: &[usize]) -> Result<ModularBasis> {
        self.divisors = Divisors::default();
        let mut outputs = Vec::new();
        for element in self.pairs.minimal(&self.workspace.monomials) {
            let lead = self.workspace.elements()[element].lead();
            if eliminated
                .iter()
                .all(|&variable| self.workspace.monomials.exponent(lead, variable) == 0)
            {
                let (poly, script) = self.reduce(&self.workspace.elements()[element].clone())?;
                outputs.push(self.keep(poly, Source::Element(element), vec![script]));
            }
        }
        let elements = outputs
            .iter()
            .map(|&output| self.workspace.export(&self.workspace.elements()[output]))
            .collect();
        Ok(ModularBasis {
            elements,
            plan: Plan::new(self.workspace.monomials, self.steps, &outputs),
        })
    }

    /// Reduces several pairs of one sugar together. Most vanish, and the rest are finished singly.
    fn reduce_batch(&mut self, sugar: u64) -> Result<()> {
        let mut batch: Vec<(usize, usize, Id)> = Vec::new();
        while batch.len() < LANES && self.pairs.next_sugar() == Some(sugar) {
            batch.extend(
                self.pairs.pop().map(|Pair { first, second, lcm, .. }| (first, second, lcm)),
            );
        }
        let mut log = Vec::new();
        let results = self.workspace.reduce_pairs(&batch, |monomials, id, lanes| {
            let fate = self.divisors.fate(monomials, id);
            if let Fate::ReduceBy(element) = fate {
                log.push((id, element as u32, lanes));
            }
            fate
        })?;
        for (lane, (poly, (first, second, lcm))) in results.into_iter().zip(batch).enumerate() {
            if !poly.is_zero() {
                let script = log
                    .iter()
                    .filter(|entry| entry.2 >> lane & 1 == 1)
                    .map(|entry| (entry.0, entry.1))
                    .collect();
                self.admit(&poly, Source::Pair(first, second, lcm), vec![script], sugar)?;
            }
        }
        Ok(())
    }

    /// Reduces by the basis as it now stands, and adds what is left.
    fn admit(
        &mut self,
        poly: &Poly<u32>,
        source: Source,
        mut scripts: Vec<Script>,
        sugar: u64,
    ) -> Result<()> {
        let (poly, script) = self.reduce(poly)?;
        if !poly.is_zero() {
            scripts.extend((!script.is_empty()).then_some(script));
            let monomials = &mut self.workspace.monomials;
            let ecart = sugar.max(poly.degree(monomials)) - monomials.degree(poly.lead());
            self.pairs.insert(self.steps.len(), &poly, ecart, monomials)?;
            self.bookkeeping += BOOKKEEPING_WORK * (self.steps.len() + self.pairs.waiting()) as u64;
            self.keep(poly, source, scripts);
        }
        Ok(())
    }

    fn keep(&mut self, poly: Poly<u32>, source: Source, scripts: Vec<Script>) -> usize {
        self.divisors.add(self.steps.len(), poly.lead(), poly.len() as u64);
        self.steps.push(Step { source, scripts, lead: poly.lead() });
        self.workspace.store(poly)
    }

    fn reduce(&mut self, poly: &Poly<u32>) -> Result<(Poly<u32>, Script)> {
        let mut script = Script::new();
        let result = self.workspace.reduce(Seed::Poly(poly), |monomials, id| {
            let fate = self.divisors.fate(monomials, id);
            if let Fate::ReduceBy(element) = fate {
                script.push((id, element as u32));
            }
            fate
        })?;
        Ok((result, script))
    }
}
