//! The Lie algebra of the linear vector fields that multiply each factor of f by a constant.

use std::collections::BTreeMap;

use crate::commutative::{Factor, IntegerPolynomial, Span, Weights};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{
    Echelon, Exponents, Fate, Int, Integers, Ring, Seed, Term, Terms, Workspace, times_variables,
};

/// The monomials of one degree among which a dual invariant is sought, and those of the right weight.
const MOST_MONOMIALS: f64 = 400_000.0;
const MOST_UNKNOWNS: usize = 2_000;

/// Σ entries\[(i, j)\]·xⱼ·∂ᵢ.
struct Field {
    entries: BTreeMap<(usize, usize), Int>,
    /// What it multiplies each factor by.
    characters: Vec<Int>,
}

pub struct Symmetry {
    dimension: usize,
    basis: Vec<Field>,
}

impl Symmetry {
    /// The factors must be homogeneous.
    pub fn of(factors: &[Factor], control: &Control) -> Result<Self> {
        let n = factors[0].polynomial.dimension();
        // One more variable tells the factors' equations apart.
        let placed = |g: IntegerPolynomial, index: usize| {
            g.mapped(n + 1, |exponents| [exponents, &[index as u32]].concat()).to_terms()
        };
        let mut columns: Vec<Terms<Int>> = Vec::new();
        for i in 0..n {
            let partials = factors
                .iter()
                .zip(0..)
                .flat_map(|(own, k)| placed(own.polynomial.derivative(i), k));
            let partials = partials.collect();
            columns.extend((0..n).map(|j| times_variables(&partials, &[j])));
        }
        let negated = |(own, k): (&Factor, usize)| placed(own.polynomial.scaled(&Int::NEG_ONE), k);
        columns.extend(factors.iter().zip(0..).map(negated));

        let field = |relation: Vec<(usize, Int)>| {
            let mut field =
                Field { entries: BTreeMap::new(), characters: vec![Int::ZERO; factors.len()] };
            for (index, coefficient) in relation {
                match index.checked_sub(n * n) {
                    Some(factor) => field.characters[factor] = coefficient,
                    None => _ = field.entries.insert((index / n, index % n), coefficient),
                }
            }
            field
        };
        let basis = relations(n + 1, &columns, control)?.into_iter().map(field).collect();
        Ok(Self { dimension: n, basis })
    }

    pub fn has_open_orbit(&self, point: &[Int]) -> bool {
        let at_point = |field: &Field| {
            let mut vector = vec![Int::ZERO; self.dimension];
            field.entries.iter().for_each(|(&(i, j), c)| vector[i] += c * &point[j]);
            vector
        };
        let mut span = Span::default();
        self.basis.iter().any(|field| span.insert(at_point(field)) && span.rank() == self.dimension)
    }

    /// True if the trace form is not degenerate, for the unipotent radical lies in its kernel.
    pub fn is_reductive(&self, control: &Control) -> Result<bool> {
        let trace = |a: &Field, b: &Field| -> Int {
            a.entries.iter().filter_map(|(&(i, j), c)| Some(c * b.entries.get(&(j, i))?)).sum()
        };
        let row = |a: &Field| {
            (0..).zip(&self.basis).map(|(k, b)| Term::new(vec![k], trace(a, b))).collect()
        };
        Ok(relations(1, &self.basis.iter().map(row).collect::<Vec<_>>(), control)?.is_empty())
    }

    /// A form of the factor's degree that each transposed field multiplies as the field does the
    /// factor. As a polynomial in the ∂'s, it has the inverse character.
    pub fn dual_invariant(
        &self,
        index: usize,
        factor: &Factor,
        control: &Control,
    ) -> Result<Option<IntegerPolynomial>> {
        let (n, degree) = (self.dimension, factor.polynomial.degree());
        if (1..=degree).map(|k| (n as f64 + f64::from(k)) / f64::from(k)).product::<f64>()
            > MOST_MONOMIALS
        {
            return Ok(None);
        }
        let uniform = Weights { of_x: vec![1; n], degree: degree.into() };
        let mut monomials = uniform.monomials(degree.into()).pop().unwrap_or_default();
        for field in self.basis.iter().filter(|field| field.entries.keys().all(|(i, j)| i == j)) {
            monomials.retain(|monomial| {
                let weights = field.entries.iter().map(|(&(i, _), c)| c * monomial[i]);
                weights.sum::<Int>() == field.characters[index]
            });
        }
        if monomials.len() > MOST_UNKNOWNS {
            return Ok(None);
        }
        let defects = |monomial: &Exponents| {
            let mut terms = Vec::new();
            for (field, label) in self.basis.iter().zip(0..) {
                let own = [monomial, &[label][..]].concat();
                for (&(i, j), c) in field.entries.iter().filter(|entry| monomial[entry.0.1] > 0) {
                    let mut moved = own.clone();
                    moved[j] -= 1;
                    moved[i] += 1;
                    terms.push((moved, c * monomial[j]));
                }
                terms.push((own, -&field.characters[index]));
            }
            IntegerPolynomial::new(n + 1, terms).to_terms()
        };
        let solutions =
            relations(n + 1, &monomials.iter().map(defects).collect::<Vec<_>>(), control)?;
        let form = |solution: Vec<(usize, Int)>| {
            IntegerPolynomial::new(n, solution.into_iter().map(|(k, c)| (monomials[k].clone(), c)))
        };
        Ok(solutions.into_iter().next().map(form))
    }
}

/// A basis of the linear relations among some polynomials: each has indices with coefficients.
fn relations(
    variables: usize,
    polynomials: &[Terms<Int>],
    control: &Control,
) -> Result<Vec<Vec<(usize, Int)>>> {
    let mut workspace = Workspace::new(Ring::graded(vec![1; variables], []), Integers, control);
    let (mut echelon, mut relations) = (Echelon::default(), Vec::new());
    for (terms, part) in polynomials.iter().zip(1..) {
        let poly = workspace.import(terms)?;
        let poly = workspace.tagged(poly, part, Int::ONE)?;
        let reduced = workspace.reduce(Seed::Poly(&poly), |_, id| echelon.after(Fate::Keep, id))?;
        if reduced.has_value(&workspace.monomials) {
            echelon.insert(reduced, &mut workspace);
        } else {
            let entry = |(id, c): (_, &Int)| (workspace.monomials.part(id) as usize - 1, c.clone());
            relations.push(reduced.terms().map(entry).collect());
        }
    }
    Ok(relations)
}
