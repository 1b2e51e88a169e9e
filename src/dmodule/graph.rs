//! f as the kernel sees it: the ideal of its graph, and the action on f^s that this gives.

use super::presentation::Presentation;
use crate::algebra::{Polynomial, Rational, from_big, to_rational};
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::kernel::{Domain, Int, Integers, Prime, Terms, Variables, partial, to_terms};

/// The variables are the x's, the ∂'s, s, and where needed t, with t·s = (s − 1)·t.
pub struct Graph {
    pub dimension: usize,
    /// A primitive integer multiple of f.
    pub f: Terms<Int>,
    pub partials: Vec<Terms<Int>>,
    /// The multiple: `self.f` is this times the f that was given.
    pub scale: Rational,
    /// Equations among the parameters, which are the last x's and have no partial.
    pub relations: Vec<Terms<Int>>,
}

impl Graph {
    pub fn new(f: &Polynomial) -> Result<Self> {
        let n = f.dimension();
        let first = f.terms().next().ok_or_else(Error::zero_polynomial)?.1;
        let mut terms = Integers.normalised(to_terms(f));
        terms.iter_mut().for_each(|term| term.exponents.truncate(n));
        let numerator = &terms[0].coefficient * from_big(first.denom());
        let scale = to_rational(&numerator, &from_big(first.numer()));
        Ok(Self {
            dimension: n,
            partials: (0..n).map(|i| partial(&terms, i)).collect(),
            f: terms,
            scale,
            relations: Vec::new(),
        })
    }

    /// Only the first n variables are coordinates. The `relations` among the others must be a Gröbner
    /// basis for the order of [`Ring::graded`](crate::kernel::Ring::graded).
    pub fn with_parameters(f: &Polynomial, n: usize, relations: Vec<Terms<Int>>) -> Result<Self> {
        let mut graph = Self { relations, ..Self::new(f)? };
        graph.partials.truncate(n);
        Ok(graph)
    }

    pub fn variables(&self) -> Variables {
        Variables::with_s(self.dimension)
    }

    pub fn s(&self) -> usize {
        self.variables().s()
    }

    pub fn t(&self) -> usize {
        self.variables().count()
    }

    /// The primes that leave every term of f, and of the relations, in place.
    pub fn primes(&self) -> impl Iterator<Item = Prime> {
        let terms = self.f.iter().chain(self.relations.iter().flatten());
        Prime::avoiding(terms.map(|term| &term.coefficient))
    }

    pub fn presentation(&self) -> Presentation {
        let mut presentation = Presentation::new(self.dimension, &[&self.f], self.partials.len());
        presentation.generators.extend(self.relations.clone());
        presentation
    }

    /// Whether all the operators kill f^s.
    pub fn annihilated_by(&self, operators: &[Terms<Int>], watch: Watch) -> Result<bool> {
        self.presentation().annihilated_by(operators, watch)
    }
}
