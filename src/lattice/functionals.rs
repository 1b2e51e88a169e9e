//! The linear forms on S/τᵐS, where S is the saturation of the Brieskorn lattice H and τ = ∂ₜ⁻¹.
//!
//! S is H plus the span of its polar parts, and τᵐS is τᵐH plus their multiples. If these have poles
//! of order at most κ, then t modulo τ^(κ+m+1) gives θ = ∂ₜt on S modulo τᵐH, exactly. So a window
//! that is m − 1 powers wider than the one that found them will do. It holds τ^(1−m)·S modulo τ·S, on
//! which θ is less by m − 1.
//!
//! The deepest pole of a vector leads. So the relations turn a vector of H into vectors of H only, and
//! the image of H is spanned by some of the basis vectors.

use rustc_hash::{FxHashMap, FxHashSet};

use super::connection::Connection;
use super::milnor::Jacobian;
use super::saturation::{FIRST_PRECISION, S, Window};
use crate::algebra::lcm;
use crate::control::Watch;
use crate::dmodule::Module;
use crate::error::Result;
use crate::kernel::{
    Criterion, Echelon, Fate, Id, Int, Integers, Monomials, Ring, Seed, Term, Terms, Wins,
    Workspace,
};

/// The variable after s numbers the coordinates.
const COORDINATE: usize = 1;

/// The part that tracks the scale of the integer arithmetic.
const SCALE: u32 = 1;

/// The saturation of an isolated singularity's lattice, over Q.
pub struct Saturation<'a> {
    jacobian: &'a Jacobian,
    connection: Connection,
    precision: usize,
    poles: Vec<Terms<Int>>,
}

/// The dual of S/τᵐS, as a module over Q\[s\] with s = −θ.
pub struct Functionals {
    ring: Ring,
    /// s times each coordinate.
    relations: Vec<Terms<Int>>,
    /// The basis starts with this many vectors outside H. The others span the image of H.
    outside: usize,
}

/// s times a basis vector, in the basis.
struct Image {
    entries: Vec<(usize, Int)>,
    denominator: Int,
}

impl<'a> Saturation<'a> {
    pub fn new(jacobian: &'a Jacobian, socle_estimate: u64, watch: Watch) -> Result<Self> {
        let mut precision = FIRST_PRECISION;
        loop {
            let connection =
                Connection::new(Integers, jacobian, socle_estimate, |_| precision, watch)?;
            let window = Window::new(&connection, precision, top_degree(&connection) + 1)?;
            if let Some(poles) = window.polar_parts(watch)? {
                return Ok(Self { jacobian, connection, precision, poles });
            }
            precision += 1;
        }
    }

    /// The Milnor number.
    pub fn rank(&self) -> u64 {
        self.connection.columns.len() as u64
    }

    /// For m = `depth`, which is at least 1.
    pub fn functionals(&self, depth: usize, watch: Watch) -> Result<Functionals> {
        let (precision, top) = (self.precision + depth - 1, top_degree(&self.connection));
        let wider = (depth > 1)
            .then(|| Connection::new(Integers, self.jacobian, top, |_| precision, watch))
            .transpose()?;
        let window = Window::new(wider.as_ref().unwrap_or(&self.connection), precision, top + 1)?;
        let (images, outside) = self.matrix(&window, depth, watch)?;

        let mut rows = vec![Vec::new(); images.len()];
        for (j, image) in images.iter().enumerate() {
            image.entries.iter().for_each(|(i, c)| rows[*i].push((j, c, &image.denominator)));
        }
        let mut relations = Vec::new();
        for (i, row) in rows.into_iter().enumerate() {
            watch.control.check()?;
            let scale = lcm(row.iter().map(|entry| entry.2));
            let mut diagonal = &scale * (depth - 1);
            let mut terms = vec![Term::new(vec![1, i as u32], scale.clone())];
            for (j, c, denominator) in row {
                let coefficient = -(&scale / denominator) * c;
                match i == j {
                    true => diagonal += coefficient,
                    false => terms.push(Term::new(vec![0, j as u32], coefficient)),
                }
            }
            terms.push(Term::new(vec![0, i as u32], diagonal));
            relations.push(terms);
        }
        let criteria = [S, COORDINATE].map(|variable| Criterion::Exponent(variable, Wins::More));
        let ring = Ring::new(vec![0; 2], criteria).with_label(COORDINATE);
        Ok(Functionals { ring, relations, outside })
    }

    /// The matrix of s, and how many of its basis vectors lie outside H.
    fn matrix(&self, window: &Window, depth: usize, watch: Watch) -> Result<(Vec<Image>, usize)> {
        let mut workspace = Workspace::new(window.ring.clone(), Integers, watch.control);
        let multiples: Vec<_> = self.poles.iter().map(|pole| window.raised(pole, depth)).collect();
        let mut divisors = workspace.store_terms(&[&window.actions[..], &multiples].concat())?;
        let vanishing: FxHashSet<Id> =
            workspace.elements()[window.actions.len()..].iter().map(|poly| poly.lead()).collect();

        let mut echelon = Echelon::default();
        let mut poles = Vec::new();
        for pole in &self.poles {
            poles.push(workspace.import(pole)?);
            echelon.insert(poles[poles.len() - 1].clone(), &mut workspace);
        }
        // With no basis vector in another's tail, coordinates are read off at the leading terms.
        let mut basis = Vec::new();
        for pole in poles.iter().filter(|pole| !vanishing.contains(&pole.lead())) {
            basis.push(workspace.reduce(Seed::Poly(pole), |_, id| match id == pole.lead() {
                true => Fate::Keep,
                false => echelon.after(Fate::Keep, id),
            })?);
        }
        let outside = basis.len();
        for e in self.precision - 1..self.precision - 1 + depth {
            for j in 0..self.connection.columns.len() {
                let vector = workspace.import(&vec![Term::new(window.vector(e, j), Int::ONE)])?;
                basis.extend((!vanishing.contains(&vector.lead())).then_some(vector));
            }
        }

        let places: FxHashMap<Id, usize> = basis.iter().map(|b| b.lead()).zip(0..).collect();
        let mut images = Vec::new();
        for vector in &basis {
            watch.report(images.len(), basis.len() - images.len())?;
            let product = workspace.times_variable(S, vector)?;
            let tagged = workspace.tagged(product, SCALE, vector.coefficients[0].clone())?;
            let mut image = workspace.reduce(Seed::Poly(&tagged), |monomials, id| {
                if monomials.part(id) == SCALE {
                    return Fate::Keep;
                }
                match divisors.fate(monomials, id) {
                    Fate::Keep if !places.contains_key(&id) => Fate::Drop,
                    fate => fate,
                }
            })?;
            let (_, denominator) = image.pop().expect("the scale is kept");
            let entries = image.terms().map(|(id, c)| (places[&id], c.clone())).collect();
            images.push(Image { entries, denominator });
        }
        Ok((images, outside))
    }
}

impl Functionals {
    pub fn module(&self) -> Module<'_> {
        Module { ring: &self.ring, relations: &self.relations, s: S, only_modulo: None }
    }

    /// Few forms that generate all.
    pub fn generators(&self, watch: Watch) -> Result<Vec<Terms<Int>>> {
        // θ tends to raise the degree, so the last coordinates have the longest orbits.
        let dimension = self.relations.len();
        let coordinate = |i: usize| vec![Term::new(vec![0, i as u32], Int::ONE)];
        let candidates: Vec<_> = (0..dimension).rev().map(coordinate).collect();
        self.module().few_generators(&candidates, dimension, watch)
    }

    /// Whether this coordinate vanishes on H. The others are independent there.
    pub fn vanishes_on_lattice(&self, monomials: &Monomials, coordinate: Id) -> bool {
        (monomials.exponent(coordinate, COORDINATE) as usize) < self.outside
    }
}

fn top_degree(connection: &Connection) -> u64 {
    connection.columns.last().map_or(0, |column| column.degree)
}
