//! The questions about a list that gives each entry an exponent of its own.

mod annihilator;
mod ideal;
mod powers;

pub use annihilator::{ANN, TupleAnnihilator};
pub use ideal::Tuple;
