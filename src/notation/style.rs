//! The ways to write.

/// A way to write. The readers take back `Plain`, `Ascii`, `Unicode` and `Latex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `1/2*x^2*dx-s`
    Plain,
    /// `1/2*x^2*dx - s`
    Ascii,
    /// `(1/2)x²∂x − s`
    Unicode,
    /// `\frac{1}{2} x^{2} \partial_{x} - s`
    Latex,
    /// As `Plain`, with names that Singular takes.
    Singular,
    /// As `Plain`, with names that Macaulay2 takes.
    Macaulay2,
    /// As `Plain`, with names that Risa/Asir takes.
    Asir,
}
