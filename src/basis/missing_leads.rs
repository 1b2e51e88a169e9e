//! Sparing a standard basis the work that is known to be in vain.
//!
//! Nearly all the time of a slow run goes into showing that S-polynomials vanish. But the leading
//! ideal can be had more cheaply: the tangent cone does not depend on the tie-breaker, so it is
//! computed with a cheap one, and is homogeneous. A run that has grown slow learns it, and from then
//! on drops whatever lies beyond the leading monomials that it still lacks.

use crate::error::Result;
use crate::kernel::{Exponents, Id, Monomials, Prime, Workspace};

/// The work after which a run counts as slow.
const PATIENCE: u64 = 300_000;

type Survey<'a> = &'a dyn Fn() -> Result<Vec<Exponents>>;

pub struct MissingLeads<'a> {
    /// The generators up to this level generate the ideal.
    pub generated_at: u64,
    survey: Option<Survey<'a>>,
    found: Vec<Id>,
    /// The minimal leading monomials that are still to be found, once they are known.
    missing: Option<Vec<Id>>,
}

impl<'a> MissingLeads<'a> {
    /// `survey` finds the minimal generators of the leading ideal.
    pub fn new(generated_at: u64, survey: Option<Survey<'a>>) -> Self {
        Self { generated_at, survey, found: Vec::new(), missing: None }
    }

    /// Whether a polynomial with this leading monomial can still lead to a missing one. Under a local
    /// order, neither reductions nor S-pairs lower the level or the degree.
    pub fn matters(&mut self, lead: Id, workspace: &mut Workspace<Prime>) -> Result<bool> {
        if let Some(survey) = self.survey.take_if(|_| workspace.work() > PATIENCE) {
            let mut missing = survey()?
                .iter()
                .map(|lead| workspace.monomials.intern(lead))
                .collect::<Result<Vec<_>>>()?;
            missing.retain(|lead| !self.found.contains(lead));
            self.missing = Some(missing);
        }
        let monomials: &Monomials = &workspace.monomials;
        let lies_beyond = |&other: &Id| {
            monomials.level(other) >= monomials.level(lead)
                && monomials.degree(other) >= monomials.degree(lead)
        };
        Ok(self.missing.as_ref().is_none_or(|missing| missing.iter().any(lies_beyond)))
    }

    pub fn record(&mut self, lead: Id) {
        self.found.push(lead);
        self.missing.iter_mut().for_each(|missing| missing.retain(|&other| other != lead));
    }

    /// Whether a leading monomial is known to be lacking.
    pub fn is_missed(&self) -> bool {
        self.missing.as_ref().is_some_and(|missing| !missing.is_empty())
    }
}
