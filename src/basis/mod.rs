//! Gröbner bases for well-orders, and standard bases for local orders.

mod global;
mod lazard;
mod lift;
mod local;
mod modular;
mod mora;
mod pairs;
mod parallel;
mod plan;
mod race;
mod truncated;

pub use global::{GlobalBasis, all_reduce_to_zero};
pub use lazard::lazard_basis;
pub use lift::lift;
pub use modular::{Buchberger, ModularBasis};
pub use mora::mora_basis;
pub use parallel::share;
pub use plan::Plan;
pub use race::race;
pub use truncated::{Truncation, truncated_basis};
