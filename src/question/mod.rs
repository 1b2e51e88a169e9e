//! The things that can be asked, as values.
//!
//! Each kind is one file with one [`Question`](contract::Question), and a line in [`KINDS`]. The
//! command line, the workbench and sessions know only [`Kind`], [`Finding`] and [`Report`].

pub mod about_list;
pub mod algebraic;
mod annihilator;
pub mod answer;
pub mod cases;
mod contract;
mod division;
mod finding;
pub mod flags;
mod global;
pub mod ideal;
pub mod job;
pub mod json;
mod kind;
pub mod list;
mod multiplier;
pub mod parameters;
mod place;
pub mod points;
mod position;
mod report;
mod root;
pub mod sheet;
mod source;
mod spectrum;
pub mod stored;
pub mod strata;
mod subject;
pub mod sweep;
mod threshold;
mod tuple;
mod valued;

pub use annihilator::Annihilator;
pub use contract::{Question, Standing, Work, require};
pub use division::DivisionKind;
pub use finding::{Asked, Finding};
pub use global::{Global, GlobalAnswer};
pub use kind::{Kind, Unreadable};
pub use multiplier::Multiplier;
pub use position::Position;
pub use report::{Algebra, Line, Place, Report, Value};
pub use source::{Mistake, SeveralGiven, Source};
pub use strata::Strata;
pub use subject::Subject;
pub use tuple::Tuple;
pub use valued::VALUED;

/// In the order of the command line's help.
pub const KINDS: &[Kind] = &[
    Kind::with_ideal::<Global, ideal::IdealB>(),
    tuple::ANN,
    Kind::of::<Strata>(),
    Kind::of::<spectrum::Spectrum>(),
    Kind::with_ideal::<Multiplier, ideal::IdealMultiplier>(),
    Kind::with_ideal::<threshold::Threshold, ideal::IdealThreshold>(),
    Kind::of::<root::Root>(),
    Kind::of::<points::Points>(),
    Kind::of::<Tuple>(),
    Kind::of::<division::Division>(),
];

/// Those whose command is not made from their arguments. A session holds them like the others.
pub const KINDS_APART: &[Kind] = &[
    Kind::of::<sweep::Sweep>(),
    Kind::of::<algebraic::AtAlgebraicPoint>(),
    Kind::of::<cases::Cases>(),
    Kind::of::<ideal::IdealB>(),
    Kind::of::<ideal::IdealThreshold>(),
    Kind::of::<ideal::IdealMultiplier>(),
    Kind::of::<tuple::TupleAnnihilator>(),
];
