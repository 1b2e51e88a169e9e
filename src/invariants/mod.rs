//! What the roots of a b-function mean: the spectrum and the monodromy, multiplier ideals, and
//! thresholds.
