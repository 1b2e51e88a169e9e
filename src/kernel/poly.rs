//! Polynomials inside and outside a workspace.

use std::cmp::Ordering;

use super::{Domain, Id, Int, Monomials};
use crate::error::Result;

/// One exponent for each variable of a ring; missing ones are 0.
pub type Exponents = Vec<u32>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term<C> {
    pub exponents: Exponents,
    pub coefficient: C,
}

impl<C> Term<C> {
    pub fn new(exponents: Exponents, coefficient: C) -> Self {
        Self { exponents, coefficient }
    }

    /// The same monomial with another coefficient.
    pub fn with<D>(&self, coefficient: D) -> Term<D> {
        Term::new(self.exponents.clone(), coefficient)
    }
}

impl<C> From<(Exponents, C)> for Term<C> {
    fn from((exponents, coefficient): (Exponents, C)) -> Self {
        Self { exponents, coefficient }
    }
}

/// A polynomial that belongs to no table: the form in which values pass between rings.
pub type Terms<C> = Vec<Term<C>>;

/// Non-zero terms, leading term first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly<C> {
    pub ids: Vec<Id>,
    pub coefficients: Vec<C>,
}

impl<C> Default for Poly<C> {
    fn default() -> Self {
        Self { ids: Vec::new(), coefficients: Vec::new() }
    }
}

impl<C> FromIterator<(Id, C)> for Poly<C> {
    fn from_iter<T: IntoIterator<Item = (Id, C)>>(terms: T) -> Self {
        let (ids, coefficients) = terms.into_iter().unzip();
        Self { ids, coefficients }
    }
}

impl<C: Clone> Poly<C> {
    pub fn term(id: Id, coefficient: C) -> Self {
        Self { ids: vec![id], coefficients: vec![coefficient] }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn is_zero(&self) -> bool {
        self.ids.is_empty()
    }

    /// The leading monomial of a non-zero polynomial.
    pub fn lead(&self) -> Id {
        self.ids[0]
    }

    pub fn terms(&self) -> impl Iterator<Item = (Id, &C)> {
        self.ids.iter().copied().zip(&self.coefficients)
    }

    /// Appends a term that is smaller than all the others.
    pub fn push(&mut self, id: Id, coefficient: C) {
        self.ids.push(id);
        self.coefficients.push(coefficient);
    }

    /// Removes the smallest term.
    pub fn pop(&mut self) -> Option<(Id, C)> {
        self.ids.pop().zip(self.coefficients.pop())
    }

    pub fn filtered(&self, keep: impl Fn(Id) -> bool) -> Self {
        self.terms().filter(|term| keep(term.0)).map(|(id, c)| (id, c.clone())).collect()
    }

    /// Whether anything is left in part 0.
    pub fn has_value(&self, monomials: &Monomials) -> bool {
        self.ids.first().is_some_and(|&lead| monomials.part(lead) == 0)
    }

    /// The highest degree of a term.
    pub fn degree(&self, monomials: &Monomials) -> u64 {
        self.ids.iter().map(|&id| monomials.degree(id)).max().unwrap_or(0)
    }

    /// How far the degree rises above the leading term's, among the terms of its part and level.
    pub fn ecart(&self, monomials: &Monomials) -> u64 {
        let place = |id| (monomials.part(id), monomials.level(id));
        let top = place(self.lead());
        let symbol = self.ids.iter().take_while(|&&id| place(id) == top);
        symbol.map(|&id| monomials.degree(id)).max().unwrap_or(0) - monomials.degree(self.lead())
    }

    /// The commutative product with a monomial.
    pub fn shifted(&self, factor: Id, monomials: &mut Monomials) -> Result<Self> {
        Ok(Self {
            ids: monomials.products(factor, &self.ids)?,
            coefficients: self.coefficients.clone(),
        })
    }

    pub fn scaled<D: Domain<Coefficient = C>>(&self, factor: &C, domain: &D) -> Self {
        let coefficients = self.coefficients.iter().map(|c| domain.multiply(c, factor)).collect();
        Self { ids: self.ids.clone(), coefficients }
    }

    pub fn plus<D: Domain<Coefficient = C>>(
        self,
        other: Self,
        domain: &D,
        monomials: &Monomials,
    ) -> Self {
        if other.is_zero() {
            return self;
        }
        let capacity = self.len() + other.len();
        let mut sum =
            Self { ids: Vec::with_capacity(capacity), coefficients: Vec::with_capacity(capacity) };
        let mut others = other.ids.into_iter().zip(other.coefficients).peekable();
        for (id, coefficient) in self.ids.into_iter().zip(self.coefficients) {
            while let Some((other, c)) = others
                .next_if(|next| next.0 != id && monomials.compare(next.0, id) == Ordering::Greater)
            {
                sum.push(other, c);
            }
            match others.next_if(|next| next.0 == id) {
                None => sum.push(id, coefficient),
                Some((_, c)) => {
                    let total = domain.add(coefficient, &c);
                    if !domain.is_zero(&total) {
                        sum.push(id, total);
                    }
                }
            }
        }
        others.for_each(|(id, c)| sum.push(id, c));
        sum
    }
}

/// The polynomial 1.
pub fn one() -> Terms<Int> {
    vec![Term::new(Vec::new(), Int::ONE)]
}

/// The commutative product with each of `variables`.
pub fn times_variables<C: Clone>(terms: &Terms<C>, variables: &[usize]) -> Terms<C> {
    let mut product = terms.clone();
    for Term { exponents, .. } in &mut product {
        for &variable in variables {
            exponents.resize(exponents.len().max(variable + 1), 0);
            exponents[variable] += 1;
        }
    }
    product
}

/// The derivative by one variable, for which every term must have an exponent.
pub fn partial(terms: &Terms<Int>, variable: usize) -> Terms<Int> {
    let mut derivative: Terms<Int> =
        terms.iter().filter(|term| term.exponents[variable] > 0).cloned().collect();
    for Term { exponents, coefficient } in &mut derivative {
        *coefficient *= exponents[variable];
        exponents[variable] -= 1;
    }
    derivative
}
