//! Closed subsets of complex space, given by polynomials over Q.

use crate::algebra::Polynomial;
use crate::basis::GlobalBasis;
use crate::control::{Control, Watch};
use crate::error::Result;
use crate::kernel::{
    Criterion, Int, Ring, Terms, Wins, one, partial, times_variables, to_operator, to_terms,
};

pub struct Variety {
    pub(super) dimension: usize,
    /// A minimal Gröbner basis of some ideal with these zeros.
    pub(super) ideal: GlobalBasis,
}

impl Variety {
    pub fn new(dimension: usize, equations: &[Polynomial], control: &Control) -> Result<Self> {
        Self::from_terms(
            dimension,
            &equations.iter().map(|equation| to_terms(equation)).collect::<Vec<_>>(),
            control,
        )
    }

    pub fn meet(&self, other: &Self, control: &Control) -> Result<Self> {
        self.with(&other.ideal.elements, control)
    }

    pub fn lies_in(&self, other: &Self, control: &Control) -> Result<bool> {
        self.is_covered_by(&[other], control)
    }

    /// Whether this set lies in the union of the `others`.
    pub fn is_covered_by(&self, others: &[&Self], control: &Control) -> Result<bool> {
        let Some((last, rest)) = others.split_last() else { return Ok(self.is_empty()) };
        for equation in &last.ideal.elements {
            let outside = self.without_zeros_of(equation, control)?;
            if !outside.is_empty() && !outside.is_covered_by(rest, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same set with equations nearer to its radical ideal: x for x³, and so on.
    pub fn simplified(mut self, control: &Control) -> Result<Self> {
        loop {
            let elements = &self.ideal.elements;
            let mut candidates = elements
                .iter()
                .map(|element| self.squarefree(element, control))
                .collect::<Result<Vec<_>>>()?;
            candidates.extend(
                elements
                    .iter()
                    .flat_map(|element| (0..self.dimension).map(|i| partial(element, i))),
            );
            for variable in 0..self.dimension {
                // A finite set has its radical from these (Seidenberg).
                candidates.extend(
                    self.eliminant(variable, control)?
                        .map(|g| self.squarefree(&g, control))
                        .transpose()?,
                );
            }
            let mut found = Vec::new();
            for candidate in candidates {
                if !self.ideal.contains(std::slice::from_ref(&candidate), control)?
                    && self.is_zero(&candidate, control)?
                {
                    found.push(candidate);
                }
            }
            if found.is_empty() {
                return Ok(self);
            }
            self = self.with(&found, control)?;
        }
    }

    /// Few polynomials with these zeros.
    pub fn equations(&self, control: &Control) -> Result<Vec<Polynomial>> {
        self.equations_within(&Self::from_terms(self.dimension, &[], control)?, control)
    }

    /// Few polynomials that cut this set out of `ambient`, which contains it.
    pub fn equations_within(&self, ambient: &Self, control: &Control) -> Result<Vec<Polynomial>> {
        let mut kept = self.ideal.elements.clone();
        for index in (0..kept.len()).rev() {
            let equation = kept.remove(index);
            if !ambient.with(&kept, control)?.is_zero(&equation, control)? {
                kept.insert(index, equation);
            }
        }
        let operators =
            kept.iter().map(|terms| to_operator(self.dimension, terms, &Int::ONE, control));
        let mut equations: Vec<_> = operators
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .filter_map(Polynomial::new)
            .collect();
        equations.sort_by(|a, b| {
            a.degree()
                .cmp(&b.degree())
                .then_with(|| b.terms().next_back().cmp(&a.terms().next_back()))
        });
        Ok(equations)
    }

    fn from_terms(dimension: usize, equations: &[Terms<Int>], control: &Control) -> Result<Self> {
        Ok(Self {
            dimension,
            ideal: GlobalBasis::new(degrevlex(dimension), equations, Watch::silent(control))?,
        })
    }

    fn with(&self, more: &[Terms<Int>], control: &Control) -> Result<Self> {
        Self::from_terms(self.dimension, &[&self.ideal.elements, more].concat(), control)
    }

    pub fn is_empty(&self) -> bool {
        self.ideal
            .elements
            .first()
            .is_some_and(|element| element[0].exponents.iter().all(|&exponent| exponent == 0))
    }

    /// Whether g vanishes on the whole set.
    fn is_zero(&self, g: &Terms<Int>, control: &Control) -> Result<bool> {
        Ok(self.inverting(g, Vec::new(), control)?.is_empty())
    }

    /// The closure of the part where g is not zero.
    pub(super) fn without_zeros_of(&self, g: &Terms<Int>, control: &Control) -> Result<Self> {
        let z = self.dimension;
        let mut elements =
            self.inverting(g, vec![Criterion::Exponent(z, Wins::More)], control)?.ideal.elements;
        elements.retain(|element| element[0].exponents[z] == 0);
        Self::from_terms(self.dimension, &elements, control)
    }

    /// Rabinowitsch's trick: the set with one more coordinate z, where z·g + 1 = 0.
    fn inverting(
        &self,
        g: &Terms<Int>,
        criteria: Vec<Criterion>,
        control: &Control,
    ) -> Result<Self> {
        let mut equations = self.ideal.elements.clone();
        equations.push([times_variables(g, &[self.dimension]), one()].concat());
        let dimension = self.dimension + 1;
        Ok(Self {
            dimension,
            ideal: GlobalBasis::new(
                Ring::graded(vec![1; dimension], criteria),
                &equations,
                Watch::silent(control),
            )?,
        })
    }

    /// The least polynomial in one variable in the ideal, where the set is finite.
    fn eliminant(&self, variable: usize, control: &Control) -> Result<Option<Terms<Int>>> {
        let only = |exponents: &[u32], i: usize| exponents.iter().sum::<u32>() == exponents[i];
        if !(0..self.dimension)
            .all(|i| self.ideal.elements.iter().any(|element| only(&element[0].exponents, i)))
        {
            return Ok(None);
        }
        let others = Criterion::Degree(
            (0..self.dimension).map(|i| u32::from(i != variable)).collect(),
            Wins::More,
        );
        let basis = GlobalBasis::new(
            Ring::graded(vec![1; self.dimension], [others]),
            &self.ideal.elements,
            Watch::silent(control),
        )?;
        Ok(basis.elements.into_iter().find(|element| only(&element[0].exponents, variable)))
    }

    /// g without repeated factors: the generator of (g) : (∂g/∂x₁, …, ∂g/∂xₙ).
    ///
    /// With z₀ = 1, that is the ideal of the u for which u·(z₀ + Σ zᵢ·gᵢ) + Σ aᵢ·zᵢ·g is free of
    /// z₁, …, zₙ; the z's are the components of a module.
    fn squarefree(&self, g: &Terms<Int>, control: &Control) -> Result<Terms<Int>> {
        let component = self.dimension;
        let placed = |terms: &Terms<Int>, i: usize| times_variables(terms, &vec![component; i + 1]);
        let gradient =
            (0..self.dimension).flat_map(|i| placed(&partial(g, i), i)).chain(one()).collect();
        let generators: Vec<_> =
            (0..self.dimension).map(|i| placed(g, i)).chain([gradient]).collect();
        let grading = [vec![1; self.dimension], vec![0]].concat();
        let ring = Ring::graded(grading, [Criterion::Exponent(component, Wins::More)])
            .with_label(component);
        Ok(GlobalBasis::new(ring, &generators, Watch::silent(control))?.elements.swap_remove(0))
    }
}

pub(super) fn degrevlex(dimension: usize) -> Ring {
    let last_cheapest =
        (0..dimension).rev().map(|variable| Criterion::Exponent(variable, Wins::Less));
    let criteria =
        [Criterion::Degree(vec![1; dimension], Wins::More)].into_iter().chain(last_cheapest);
    Ring::new(vec![1; dimension], criteria)
}
