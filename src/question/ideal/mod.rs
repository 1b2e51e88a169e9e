//! `--ideal`: the questions about the ideal that a list generates.

mod b_function;
mod hypersurface;
mod multiplier;
mod place;
mod threshold;

pub use b_function::{IdealArguments, IdealB};
pub use hypersurface::Hypersurface;
pub use multiplier::IdealMultiplier;
pub use place::IdealPlace;
pub use threshold::IdealThreshold;
