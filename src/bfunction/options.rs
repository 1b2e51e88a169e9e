//! The choices that a caller can make.

use crate::algebra::LocalOrder;
use crate::dmodule::AnnihilatorAlgorithm;

/// How to find a local b-function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The quickest exact route that the structure of f allows.
    #[default]
    Auto,
    /// The paper's: a local standard basis, then the N loop.
    Nakayama,
    /// A global basis, then elimination and localisation at the point.
    Oaku,
    /// The Brieskorn lattice, for an isolated singularity.
    Lattice,
}

/// How the paper's method finds its standard basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// GB-a: Buchberger's algorithm with Mora's division.
    Mora,
    /// GB-b: Lazard's homogenisation.
    #[default]
    Lazard,
}

/// The settings of a run. Start from the default and change fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// The method. For a global b-function, any but `Auto` means the general algorithm.
    pub method: Method,
    /// The algorithm for Ann f^s, where the method needs it.
    pub annihilator: AnnihilatorAlgorithm,
    /// GB-a or GB-b, for the paper's method.
    pub strategy: Strategy,
    /// The order of the paper's method; `None` is [`LocalOrder::standard`].
    pub order: Option<LocalOrder>,
    /// Whether the paper's method runs literally, over Q and with Oaku's annihilator. Its candidates
    /// are the same, and it can take far longer.
    pub as_printed: bool,
    /// The first N of the paper's loop; at least 1.
    pub start_n: u32,
    /// Whether to find and check a [`Certificate`](super::Certificate) too.
    pub certificate: bool,
    /// Whether events carry the annihilator, the standard basis and the normal forms, which take
    /// time and memory to write out.
    pub details: bool,
    /// Whether an answer that is found modulo primes may be returned without its check over Q. It
    /// has no effect beside `certificate`.
    pub unproved: bool,
    /// Whether `details` include a standard basis that takes far longer than the loop.
    pub(crate) large_basis: bool,
}

impl Options {
    /// A certificate is for a proved answer.
    pub(super) fn effective(&self) -> Self {
        Self { unproved: self.unproved && !self.certificate, ..self.clone() }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            annihilator: AnnihilatorAlgorithm::default(),
            strategy: Strategy::default(),
            order: None,
            as_printed: false,
            start_n: 1,
            certificate: false,
            details: false,
            unproved: false,
            large_basis: true,
        }
    }
}
