//! The global computations in D\[s\] on which the general methods rest.

mod annihilator;
mod centred;
mod graph;
mod ideal;
mod linear_type;
mod oaku_annihilator;
mod orders;
mod recipe;
mod unit;

pub use annihilator::Annihilator;
pub use graph::Graph;
pub use ideal::{Ideal, PlannedBasis};
pub use orders::TermOrder;
pub use unit::UnitSearch;
