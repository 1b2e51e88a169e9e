//! Exact local and global b-functions (Bernstein–Sato polynomials) over Q.
//!
//! ```
//! use bsato::notation::{Style, read_polynomial};
//! let f = read_polynomial("x^2+y^3")?;
//! let (options, control) = (bsato::Options::default(), bsato::Control::new());
//! let answer = bsato::local_b_function(&f.polynomial, &[], &options, &control, &|_| {})?;
//! assert_eq!(f.names.printer(Style::Plain).b_function(&answer.b), "(s+5/6)*(s+1)*(s+7/6)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Call |
//! | --- | --- |
//! | read and print | [`notation`] |
//! | find a b-function | [`local_b_function`], [`global_b_function`], [`strata`] |
//! | measure a singularity | [`log_canonical_threshold`], [`multiplier_ideals`], [`root_multiplicity`], [`spectrum`] |
//! | do so for an ideal | [`ideal_b_function`], [`ideal_log_canonical_threshold`], [`ideal_multiplier_ideals`] |
//! | take several polynomials together | [`bernstein_sato_ideal`], [`tuple_annihilator`] |
//! | work with operators | [`annihilator`], [`power_annihilator`], [`apply`], [`Operator::times`] |
//! | divide as the paper does | [`divide_series`], [`divide_dhat`], [`divide_mora`] |
//!
//! Everything that can run long takes a [`Control`], and a b-function run reports [`Event`]s to an
//! [`Observer`]. "The paper" is H. Nakayama, *An Algorithm Computing the Local b Function by an
//! Approximate Division Algorithm in D̂*.

#![warn(missing_docs)]

mod algebra;
mod basis;
mod bfunction;
mod cli;
mod commutative;
mod control;
mod division;
mod dmodule;
mod error;
mod invariants;
mod kernel;
mod lattice;
pub mod notation;
mod question;
mod session;
mod tui;
mod tuple;

pub use algebra::{
    Action, LocalOrder, Monomial, Operator, Polynomial, Rational, TieBreak, Variable, apply,
};
pub use bfunction::{
    AnnihilatorAlgorithm, Answer, BFunction, Certificate, Event, LoopStep, Method, Observer,
    Options, Root, Route, Shortcut, Stage, Strategy, Stratum, Verdict, annihilator,
    global_b_function, ideal_b_function, local_b_function, strata,
};
pub use cli::main;
pub use control::{Control, Progress, Stop};
pub use division::{
    DhatDivision, DhatStep, MoraDivision, MoraReducer, MoraStep, SeriesDivision, SeriesStep,
    divide_dhat, divide_mora, divide_series,
};
pub use error::{Error, Result};
pub use invariants::{
    JordanBlocks, Jump, PowerAnnihilator, SpectralNumber, Spectrum, ideal_log_canonical_threshold,
    ideal_multiplier_ideals, log_canonical_threshold, multiplier_ideals, power_annihilator,
    root_multiplicity, spectrum,
};
pub use tuple::{
    Product, TupleCertificate, bernstein_sato_ideal, tuple_annihilator, tuple_certificates,
};
