//! Saturating the Brieskorn lattice H under θ = ∂ₜt, and the minimal polynomial of −θ on the result.
//!
//! With t known modulo τᴷ, the work is in τ^(1−K)·H modulo τ·H. That has the basis τ^(e+1−K)·mⱼ, for
//! e < K, and θ(τᵏ·m) = τ^(k−1)·(t·m) + k·τᵏ·m is known wherever e > 0.

use super::connection::Connection;
use crate::algebra::BFunction;
use crate::control::Watch;
use crate::dmodule::Module;
use crate::error::{Error, Result};
use crate::kernel::{
    Criterion, Domain, Echelon, Exponents, Fate, Int, Integers, Ring, Seed, Term, Terms, Wins,
    Workspace, times_variables,
};

/// The first precision that can show a saturation that is larger than the lattice.
pub const FIRST_PRECISION: usize = 3;

/// The minimal polynomial on the saturation, and the rank, of a lattice that `connection` gives to
/// any precision.
pub fn on_saturation(
    mut connection: impl FnMut(usize) -> Result<Connection>,
    watch: Watch,
) -> Result<(BFunction, u64)> {
    // The saturation has poles of order below the number of variables, so this ends.
    let mut precision = FIRST_PRECISION;
    loop {
        let connection = connection(precision)?;
        let highest = connection.columns.last().map_or(0, |column| column.degree);
        let window = Window::new(&connection, precision, highest + 1)?;
        if let Some(poles) = window.polar_parts(watch)? {
            return Ok((
                window.minimal_polynomial(&poles, watch)?,
                connection.columns.len() as u64,
            ));
        }
        precision += 1;
    }
}

/// The variables: s = −θ; and a basis vector's degree, its e and its j.
pub const S: usize = 0;
const DEGREE: usize = 1;
const POWER: usize = 2;
const MONOMIAL: usize = 3;

/// τ^(1−K)·H modulo τ·H, in which the vector of lower degree leads.
pub struct Window<'a> {
    connection: &'a Connection,
    precision: usize,
    degree_of_tau: u64,
    pub ring: Ring,
    /// s·v + θ(v), for each basis vector v with e > 0.
    pub actions: Vec<Terms<Int>>,
}

impl<'a> Window<'a> {
    pub fn new(connection: &'a Connection, precision: usize, degree_of_tau: u64) -> Result<Self> {
        let highest = connection.columns.last().map_or(0, |column| column.degree);
        u32::try_from(highest + precision as u64 * degree_of_tau)
            .map_err(|_| Error::ExponentOverflow)?;
        let ring = Ring::new(vec![0; 4], [Criterion::Exponent(S, Wins::More)])
            .with_label(DEGREE)
            .with_label(POWER)
            .with_label(MONOMIAL);
        let mut window = Self { connection, precision, degree_of_tau, ring, actions: Vec::new() };
        let vectors =
            (1..precision).flat_map(|e| (0..connection.columns.len()).map(move |j| (e, j)));
        window.actions = vectors.map(|(e, j)| window.action(e, j)).collect();
        Ok(window)
    }

    /// An echelon basis of the saturation modulo the lattice; `None` if it has a pole too high for
    /// this precision.
    pub fn polar_parts(&self, watch: Watch) -> Result<Option<Vec<Terms<Int>>>> {
        match self.connection.only_modulo {
            Some(prime) => self.polar_parts_over(prime, watch),
            None => self.polar_parts_over(Integers, watch),
        }
    }

    fn polar_parts_over<D: Domain>(
        &self,
        domain: D,
        watch: Watch,
    ) -> Result<Option<Vec<Terms<Int>>>> {
        let mut workspace = Workspace::new(self.ring.clone(), domain, watch.control);
        let mut divisors = workspace.store_terms(&domain.all_images(&self.actions))?;
        let mut echelon = Echelon::default();
        // Monomials of high degree come first: they have the shortest images.
        let mut waiting: Vec<_> = self
            .lattice()
            .iter()
            .map(|vector| workspace.import(&domain.images(vector)))
            .collect::<Result<_>>()?;
        while let Some(vector) = waiting.pop() {
            watch.report(echelon.rank(), waiting.len())?;
            let image = workspace.times_variable(S, &vector)?;
            let pole = workspace.reduce(Seed::Poly(&image), |monomials, id| {
                match divisors.fate(monomials, id) {
                    Fate::Keep if monomials.exponent(id, POWER) as usize == self.precision - 1 => {
                        Fate::Drop
                    }
                    fate => echelon.after(fate, id),
                }
            })?;
            if pole.ids.iter().any(|&id| workspace.monomials.exponent(id, POWER) == 0) {
                return Ok(None);
            }
            if !pole.is_zero() {
                waiting.push(pole.clone());
                echelon.insert(pole, &mut workspace);
            }
        }
        Ok(Some(
            workspace.elements()[self.actions.len()..]
                .iter()
                .map(|pole| domain.preimages(&workspace.export(pole)))
                .collect(),
        ))
    }

    /// The degree of a pole's leading term, which must not be negative.
    pub fn degree_of(&self, pole: &Terms<Int>) -> u64 {
        u64::from(pole[0].exponents[DEGREE]) - (self.precision as u64 - 1) * self.degree_of_tau
    }

    /// The minimal polynomial of s on the saturation modulo τ, which the lattice generates.
    pub fn minimal_polynomial(mut self, poles: &[Terms<Int>], watch: Watch) -> Result<BFunction> {
        let multiples: Vec<_> = poles.iter().map(|pole| self.raised(pole, 1)).collect();
        self.actions.extend(multiples);
        let module = Module {
            ring: &self.ring,
            relations: &self.actions,
            s: S,
            only_modulo: self.connection.only_modulo,
        };
        let generators =
            module.few_generators(&self.lattice(), self.connection.columns.len(), watch)?;
        module.minimal_polynomial(&generators, watch)
    }

    /// τᵏ times a vector, which must stay within the window.
    pub fn raised(&self, vector: &Terms<Int>, k: usize) -> Terms<Int> {
        let raised = |term: &Term<Int>| {
            let [power, monomial] = [POWER, MONOMIAL].map(|i| term.exponents[i] as usize);
            Term::new(self.vector(power + k, monomial), term.coefficient.clone())
        };
        vector.iter().map(raised).collect()
    }

    pub fn vector(&self, e: usize, j: usize) -> Exponents {
        let degree = self.connection.columns[j].degree + e as u64 * self.degree_of_tau;
        vec![0, degree as u32, e as u32, j as u32]
    }

    fn lattice(&self) -> Vec<Terms<Int>> {
        (0..self.connection.columns.len())
            .map(|j| vec![Term::new(self.vector(self.precision - 1, j), Int::ONE)])
            .collect()
    }

    fn action(&self, e: usize, j: usize) -> Terms<Int> {
        let column = &self.connection.columns[j];
        let mut diagonal = (Int::from(e + 1) - self.precision) * &column.denominator;
        let mut terms =
            times_variables(&vec![Term::new(self.vector(e, j), column.denominator.clone())], &[S]);
        for (k, i, coefficient) in
            column.entries.iter().filter(|entry| e - 1 + entry.0 < self.precision)
        {
            if (*k, *i) == (1, j) {
                diagonal += coefficient;
            } else {
                terms.push(Term::new(self.vector(e - 1 + k, *i), coefficient.clone()));
            }
        }
        terms.push(Term::new(self.vector(e, j), diagonal));
        terms
    }
}
