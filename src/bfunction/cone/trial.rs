//! Which candidates the origin adds: first modulo the annihilator's prime, then over Q.

use super::candidates::Candidate;
use super::projection::shows_root;
use super::specialised::Specialised;
use crate::algebra::{BFunction, Rational, rational};
use crate::basis::map_in_parallel;
use crate::bfunction::Options;
use crate::bfunction::events::{Reporter, Stage};
use crate::bfunction::site::Site;
use crate::control::Watch;
use crate::dmodule::{Annihilator, Module, QuotientModule};
use crate::error::Result;

pub struct Trial<'a> {
    pub site: &'a Site,
    pub annihilator: &'a Annihilator,
    pub candidates: &'a [Candidate],
    /// b/(s + 1) around the origin.
    pub c: &'a BFunction,
}

/// A root of c that keeps its multiplicity modulo the prime, and how to check that over Q.
pub enum Doubt<'a> {
    Specialised(&'a Candidate, Box<Specialised>),
    Projected(&'a Candidate),
}

impl<'a> Trial<'a> {
    /// The roots that are added for certain, and those that seem not to be.
    pub fn modulo_the_prime(
        &self,
        is_essential_arrangement: bool,
        watch: Watch,
    ) -> Result<(Vec<Rational>, Vec<Doubt<'a>>)> {
        let (mut added, mut doubts, mut low) = (Vec::new(), Vec::new(), Vec::new());
        for (done, candidate) in self.candidates.iter().enumerate() {
            watch.report(done, self.candidates.len() - done)?;
            let (root, m) = (&candidate.root, self.c.multiplicity(&candidate.root));
            if m == 0 {
                added.push(root.clone());
            } else if *root == rational(-1) && is_essential_arrangement {
                added.extend((m as usize + 1 < self.site.f.dimension()).then(|| root.clone()));
            } else if *root >= rational(-1) {
                let specialised = Specialised::new(self.annihilator, root, m, watch)?;
                match specialised.is_higher {
                    true => added.push(root.clone()),
                    false => doubts.push(Doubt::Specialised(candidate, Box::new(specialised))),
                }
            } else {
                low.push(candidate);
            }
        }
        for (&candidate, is_shown) in low.iter().zip(self.projected(&low, watch)?) {
            match is_shown {
                true => added.push(candidate.root.clone()),
                false => doubts.push(Doubt::Projected(candidate)),
            }
        }
        Ok((added, doubts))
    }

    /// Whether each of these candidates shows modulo the prime.
    fn projected(&self, low: &[&Candidate], watch: Watch) -> Result<Vec<bool>> {
        if low.is_empty() {
            return Ok(Vec::new());
        }
        let (candidates, c, control) = (self.candidates, self.c, watch.control);
        let basis = self.site.planned_basis(self.annihilator, watch)?;
        let (ring, prime, image) = (&basis.ring, basis.prime, basis.image(watch)?);
        let module = || QuotientModule::new(ring, prime, image, ring.variables().s(), control);
        map_in_parallel(low.len(), basis.is_heavy(), control, module, |module, index| {
            shows_root(low[index], candidates, c, module)
        })
    }

    /// The doubted roots that are added after all, which takes an unlucky prime.
    pub fn over_q(
        &self,
        doubts: &[Doubt],
        options: &Options,
        reporter: Reporter,
    ) -> Result<Vec<Rational>> {
        let (candidates, c, control) = (self.candidates, self.c, reporter.control);
        let is_projected = doubts.iter().any(|doubt| matches!(doubt, Doubt::Projected(_)));
        let basis = is_projected.then(|| self.site.reduced_basis(options, reporter)).transpose()?;
        let module = basis.map(Module::of_operators);
        let decide = |_: &mut (), index: usize| {
            let (candidate, is_higher) = match &doubts[index] {
                Doubt::Specialised(candidate, specialised) => {
                    (candidate, specialised.is_higher_over_q(Watch::silent(control))?)
                }
                Doubt::Projected(candidate) => {
                    let module = module.as_ref().expect("it was made for these");
                    (
                        candidate,
                        shows_root(candidate, candidates, c, &mut module.over_integers(control)?)?,
                    )
                }
            };
            Ok(is_higher.then(|| candidate.root.clone()))
        };
        let decided = reporter.stage(Stage::Degrees, |_| {
            map_in_parallel(doubts.len(), true, control, || Ok(()), decide)
        })?;
        Ok(decided.into_iter().flatten().collect())
    }
}
