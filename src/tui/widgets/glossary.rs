//! The terms of the trade, each in a line, for the screens on which they appear.

pub const ECART: &str =
    "Écart: how far the degree in x rises above the leading term's, among the terms of top order.";
pub const H: &str = "h pads all terms to one degree, with ∂x·x = x·∂x + h². A divisor may have no more h's than the term.";
pub const GLOBAL_BASIS: &str =
    "A global basis is a Gröbner basis for a well-order, and serves at every point.";
pub const UNIT: &str = "A unit u is a polynomial with u(0) ≠ 0, so 1/u is a power series.";
