//! The quickest exact route: theorems, then a shorter f, then the algorithm that suits its kind.

mod algebraic;
mod arrangement;
mod global;
mod local;
mod pieces;
mod prehomogeneous;
mod shorten;
mod structure;
mod theorems;

pub use algebraic::{at_algebraic_point, singular_set};
pub use global::global_b_function;
pub use local::{local_b_function, slices};
pub use shorten::{Germ, shorter_equivalent};
pub use structure::{
    groups_of_variables, separate_factors, separate_summands, summand, without_idle_variables,
};
pub use theorems::{at_regular_point, power_of_a_variable};
