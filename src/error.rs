//! Why a computation gave no answer.

use crate::control::Stop;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The answer exists, but the [`Control`](crate::Control) ended the work.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The question has no answer: f is zero, a divisor is zero, sizes do not match.
    #[error("{0}")]
    Invalid(String),
    /// The lattice method was asked for at a singular point that is not isolated.
    #[error("the singularity is not isolated, and the lattice method needs an isolated one")]
    NotIsolated,
    /// An exponent outgrew the widest representation.
    #[error("an exponent passed the engine's limit of 2^31 - 1")]
    ExponentOverflow,
    /// A result failed its own proof, so it is withheld.
    #[error("check failed: {0}")]
    CheckFailed(String),
}

/// The result of anything that can run long or be asked an invalid question.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::Invalid(reason.into())
    }

    pub(crate) fn zero_polynomial() -> Self {
        Self::invalid("zero has no b-function")
    }

    pub(crate) fn no_lucky_prime() -> Self {
        Self::CheckFailed("no prime gave a result that holds over Q".into())
    }
}
