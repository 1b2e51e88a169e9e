//! What the roots of a b-function mean: the spectrum and the monodromy, multiplier ideals, and
//! thresholds.

mod flats;
mod ideal_threshold;
mod multiplier;
mod power;
mod resolution;
mod root;
mod spectrum;
mod threshold;

pub use ideal_threshold::ideal_log_canonical_threshold;
pub use multiplier::{Jump, ideal_multiplier_ideals, multiplier_ideals};
pub use power::{PowerAnnihilator, power_annihilator};
pub use root::root_multiplicity;
pub use spectrum::{JordanBlocks, SpectralNumber, Spectrum, spectrum, spectrum_at};
pub use threshold::log_canonical_threshold;
