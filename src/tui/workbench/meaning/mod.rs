//! What the roots mean: one picture of roots, spectrum, jumping numbers and eigenvalues.

mod axis;
mod circle;
mod facts;
mod pane;
mod sentences;

pub use pane::{KEYS, Meaning};
