//! The things that can be asked, as values.
//!
//! Each kind is one file with one [`Question`](contract::Question), and a line in [`KINDS`]. The
//! command line, the workbench and sessions know only [`Kind`], [`Finding`] and [`Report`].

mod annihilator;
pub mod answer;
mod contract;
mod division;
mod finding;
pub mod flags;
mod global;
pub mod job;
pub mod json;
mod kind;
mod multiplier;
mod place;
mod position;
mod report;
mod root;
mod source;
mod spectrum;
pub mod stored;
pub mod strata;
mod subject;
mod threshold;
mod valued;

pub use annihilator::Annihilator;
pub use contract::{Question, Standing, Work, require};
pub use division::DivisionKind;
pub use finding::Finding;
pub use global::{Global, GlobalAnswer};
pub use kind::{Kind, Unreadable};
pub use multiplier::Multiplier;
pub use position::Position;
pub use report::{Algebra, Line, Report, Value};
pub use source::{Mistake, Source};
pub use strata::Strata;
pub use subject::Subject;
pub use valued::VALUED;

/// In the order of the command line's help.
pub const KINDS: &[Kind] = &[
    Kind::of::<Global>(),
    Kind::of::<Annihilator>(),
    Kind::of::<Strata>(),
    Kind::of::<spectrum::Spectrum>(),
    Kind::of::<Multiplier>(),
    Kind::of::<threshold::Threshold>(),
    Kind::of::<root::Root>(),
    Kind::of::<division::Division>(),
];
