//! Exact local and global b-functions (Bernstein–Sato polynomials) over Q.

#![warn(missing_docs)]

mod algebra;
mod basis;
mod bfunction;
mod cli;
mod control;
mod division;
mod error;
mod kernel;
pub mod notation;
mod session;
mod tui;

pub use algebra::{
    Action, LocalOrder, Monomial, Operator, Polynomial, Rational, TieBreak, Variable, apply,
};
pub use bfunction::{
    AnnihilatorAlgorithm, Answer, BFunction, Certificate, Event, LoopStep, Method, Observer,
    Options, Root, Route, Shortcut, Stage, Strategy, Stratum, Verdict, annihilator,
    global_b_function, local_b_function, strata,
};
pub use cli::main;
pub use control::{Control, Progress, Stop};
pub use division::{
    DhatDivision, DhatStep, MoraDivision, MoraReducer, MoraStep, SeriesDivision, SeriesStep,
    divide_dhat, divide_mora, divide_series,
};
pub use error::{Error, Result};
