//! What a run returns.

use super::BFunction;
use crate::algebra::{Operator, Polynomial};

/// A b-function, and how it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The b-function.
    pub b: BFunction,
    /// False if b was only found modulo primes, which takes `Options::unproved`.
    pub proved: bool,
    /// The algorithm that did the main work.
    pub route: Route,
    /// The theorems that spared work, each once.
    pub shortcuts: Vec<Shortcut>,
    /// Known where the route showed the singularity to be isolated.
    pub milnor_number: Option<u64>,
    /// Present if `Options::certificate` asked for it.
    pub certificate: Option<Certificate>,
}

impl Answer {
    pub(super) fn new(b: BFunction, route: Route) -> Self {
        Self {
            b,
            proved: true,
            route,
            shortcuts: Vec::new(),
            milnor_number: None,
            certificate: None,
        }
    }

    pub(super) fn by_theorem(b: BFunction, shortcut: Shortcut) -> Self {
        Self::new(b, Route::Structure).using(shortcut)
    }

    pub(super) fn using(mut self, shortcut: Shortcut) -> Self {
        if !self.shortcuts.contains(&shortcut) {
            self.shortcuts.push(shortcut);
        }
        self
    }

    /// Credits the theorems behind a piece too, and the heavier route. An unproved piece leaves the
    /// whole unproved.
    pub(super) fn resting_on(mut self, piece: &Self) -> Self {
        self.proved &= piece.proved;
        if piece.route as u8 > self.route as u8 {
            self.route = piece.route;
        }
        piece.shortcuts.iter().fold(self, |answer, &shortcut| answer.using(shortcut))
    }
}

/// The algorithm behind an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Route {
    /// Theorems alone: see [`Answer::shortcuts`].
    Structure,
    /// The Brieskorn lattice, or its closed form.
    Lattice,
    /// The global b-function as a minimal polynomial.
    Noro,
    /// A global basis, localised at the point.
    Oaku,
    /// The paper's loop.
    Nakayama,
    /// For a weighted homogeneous f: the points around the origin, then linear algebra in each degree.
    Cone,
}

/// A theorem whose hypotheses were checked and which spared work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shortcut {
    /// Where f does not vanish, b = 1.
    OffHypersurface,
    /// At a smooth point, b = s + 1.
    SmoothPoint,
    /// A factor that does not vanish at the point changes nothing.
    UnitFactor,
    /// The roots for x^k are −1/k, …, −k/k.
    Monomial,
    /// For a product in separate variables, the b-functions multiply.
    SeparateProduct,
    /// For a sum in separate variables, the reduced roots add.
    ThomSebastiani,
    /// The weights of a weighted homogeneous isolated singularity give its roots.
    WeightedHomogeneous,
    /// Every singularity of f shows at the origin, so the local and global b-functions agree.
    LocalIsGlobal,
    /// A change of coordinates that fixes the point changes nothing.
    Coordinates,
    /// Terms that a change of coordinates would remove were dropped.
    Determinacy,
    /// A square in a variable of its own was split off.
    SplitSquare,
    /// A plane curve with a multiple component has a Brieskorn module of finite rank.
    NonReducedCurve,
    /// The global b-function is the lcm of those at finitely many points.
    SingularPoints,
    /// The b-function of a product of linear factors depends only on those through the point.
    Arrangement,
    /// For a relative invariant of a reductive group with an open orbit, the dual invariant is the
    /// operator P.
    Prehomogeneous,
    /// The roots for a free divisor of linear type are symmetric about −1.
    FreeDivisor,
    /// The b-function of an ideal does not depend on its generators, so simpler ones were taken.
    Generators,
}

/// An identity P·f^(s+1) = u·b(s)·f^s with u ≠ 0 at the point, in the caller's coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// u; it is 1 for a global b-function.
    pub unit: Polynomial,
    /// P, reduced modulo the annihilator of f^(s+1).
    pub operator: Operator,
}

/// The complex points at which the local b-function is `b`. The set is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stratum {
    /// All of these vanish on the stratum.
    pub equations: Vec<Polynomial>,
    /// At each point of the stratum, each of these lists has a member that does not vanish.
    pub inequations: Vec<Vec<Polynomial>>,
    /// The local b-function.
    pub b: BFunction,
}
