//! The useful steps of one basis computation, for replaying over another domain.

use crate::control::Watch;
use crate::error::Result;
use crate::kernel::{Domain, Fate, Id, Monomials, Poly, Ring, Seed, Terms, Workspace};

/// The monomials that one reduction cancelled, largest first, each with its reducer.
pub type Cancellations = Vec<(Id, u32)>;

#[derive(Clone, Copy)]
pub enum Source {
    Generator(usize),
    Pair(usize, usize, Id),
    Element(usize),
}

/// How one element was made.
#[derive(Clone)]
pub struct ElementRecord {
    pub source: Source,
    pub passes: Vec<Cancellations>,
    pub lead: Id,
}

/// Whatever the domain, a replay only adds left multiples of the generators, so its results lie in
/// their ideal.
pub struct Plan {
    monomials: Monomials,
    /// Step k makes element k.
    steps: Vec<ElementRecord>,
    outputs: Vec<usize>,
    /// Whether terms below the symbol, which no pass covers, are reduced too.
    reduces_lower_terms: bool,
}

impl Plan {
    /// Keeps only the steps on which `outputs` depend.
    pub fn new(monomials: Monomials, steps: Vec<ElementRecord>, outputs: &[usize]) -> Self {
        let mut needed = vec![false; steps.len()];
        outputs.iter().for_each(|&output| needed[output] = true);
        for (index, step) in steps.iter().enumerate().rev() {
            if needed[index] {
                let mut reducers = step.passes.iter().flatten().map(|&(_, reducer)| reducer);
                debug_assert!(reducers.all(|k| (k as usize) < index), "a step uses a later one");
                step.passes
                    .iter()
                    .flatten()
                    .for_each(|&(_, reducer)| needed[reducer as usize] = true);
                match step.source {
                    Source::Generator(_) => {}
                    Source::Pair(first, second, _) => {
                        (needed[first], needed[second]) = (true, true)
                    }
                    Source::Element(element) => needed[element] = true,
                }
            }
        }
        let places: Vec<usize> = needed
            .iter()
            .scan(0, |next, &kept| Some(std::mem::replace(next, *next + usize::from(kept))))
            .collect();
        let mut steps: Vec<ElementRecord> =
            steps.into_iter().zip(needed).filter_map(|(step, kept)| kept.then_some(step)).collect();
        for step in &mut steps {
            step.passes
                .iter_mut()
                .flatten()
                .for_each(|entry| entry.1 = places[entry.1 as usize] as u32);
            step.source = match step.source {
                Source::Pair(first, second, lcm) => {
                    Source::Pair(places[first], places[second], lcm)
                }
                Source::Element(element) => Source::Element(places[element]),
                generator => generator,
            };
        }
        Self {
            monomials,
            steps,
            outputs: outputs.iter().map(|&output| places[output]).collect(),
            reduces_lower_terms: false,
        }
    }

    /// The plan for the outputs with these indices alone.
    pub fn restricted(&self, kept: &[usize]) -> Self {
        let outputs: Vec<_> = kept.iter().map(|&index| self.outputs[index]).collect();
        Self {
            reduces_lower_terms: self.reduces_lower_terms,
            ..Self::new(self.monomials.clone(), self.steps.clone(), &outputs)
        }
    }

    /// The indices of the generators that a replay reads.
    pub fn generators_used(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| {
            if let Source::Generator(index) = step.source { Some(index) } else { None }
        })
    }

    /// Takes a plan that was made for symbols to the operators themselves, in `ring`.
    pub fn for_operators(self, ring: &Ring) -> Self {
        Self { monomials: self.monomials.with_rules_of(ring), ..self }
    }

    /// Has the lower terms reduced by whatever elements there are, which needs a well-order.
    pub fn reducing_lower_terms(self) -> Self {
        Self { reduces_lower_terms: true, ..self }
    }

    /// How many rows a replay adds: a measure of its cost.
    pub fn size(&self) -> usize {
        self.steps.iter().flat_map(|step| &step.passes).map(Vec::len).sum()
    }

    /// The outputs, or `None` if some leading monomial came out differently.
    pub fn replay<D: Domain>(
        &self,
        domain: D,
        generators: &[Terms<D::Coefficient>],
        watch: Watch,
    ) -> Result<Option<Vec<Terms<D::Coefficient>>>> {
        self.replay_with_cofactors(domain, generators, &[], watch)
    }

    /// Like [`Self::replay`], with the generators' cofactors reduced by `cofactor_basis`.
    pub fn replay_with_cofactors<D: Domain>(
        &self,
        domain: D,
        generators: &[Terms<D::Coefficient>],
        cofactor_basis: &[Terms<D::Coefficient>],
        watch: Watch,
    ) -> Result<Option<Vec<Terms<D::Coefficient>>>> {
        let mut workspace = Workspace::with_table(self.monomials.clone(), domain, watch.control);
        let mut divisors = workspace.store_terms(cofactor_basis)?;
        let base = cofactor_basis.len();
        for (done, step) in self.steps.iter().enumerate() {
            watch.report(done, self.steps.len() - done)?;
            let (mut poly, mut pair) = match step.source {
                Source::Generator(index) => (workspace.import(&generators[index])?, None),
                Source::Element(element) => (workspace.elements()[base + element].clone(), None),
                Source::Pair(first, second, lcm) => {
                    (Poly::default(), Some((base + first, base + second, lcm)))
                }
            };
            for cancellations in &step.passes {
                let seed = match pair.take() {
                    Some((first, second, lcm)) => Seed::Pair(first, second, lcm),
                    None => Seed::Poly(&poly),
                };
                let mut cancellations = &cancellations[..];
                poly = workspace.reduce(seed, |monomials, id| {
                    match scripted(&mut cancellations, monomials, id) {
                        Some(reducer) => Fate::ReduceBy(base + reducer),
                        None if self.is_unscripted(id, step, monomials) => {
                            divisors.fate(monomials, id)
                        }
                        None => Fate::Keep,
                    }
                })?;
            }
            if poly.ids.first() != Some(&step.lead) {
                return Ok(None);
            }
            let length = poly.len() as u64;
            divisors.add(workspace.store(poly), step.lead, length);
        }
        let output = |&output: &usize| workspace.export(&workspace.elements()[base + output]);
        Ok(Some(self.outputs.iter().map(output).collect()))
    }

    /// Whether the term is to be reduced although the recorded run had no such terms.
    fn is_unscripted(&self, id: Id, step: &ElementRecord, monomials: &Monomials) -> bool {
        monomials.part(id) > 0
            || self.reduces_lower_terms && monomials.level(id) < monomials.level(step.lead)
    }
}

/// The reducer for `id`, moving on past the entries for larger monomials, which did not occur.
fn scripted(cancellations: &mut &[(Id, u32)], monomials: &Monomials, id: Id) -> Option<usize> {
    while let [(monomial, reducer), rest @ ..] = *cancellations {
        if *monomial != id && monomials.compare(*monomial, id).is_lt() {
            break;
        }
        *cancellations = rest;
        if *monomial == id {
            return Some(*reducer as usize);
        }
    }
    None
}
