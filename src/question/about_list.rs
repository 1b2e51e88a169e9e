//! What the workbench offers to ask when a list is typed.

use super::finding::Asked;
use super::list::List;
use crate::algebra::Rational;

pub struct ListQuestion {
    /// What the list is taken for, as in "As an ideal".
    pub title: &'static str,
    /// What is then found, in a few words.
    pub about: &'static str,
    /// The point is `None` if its field is empty.
    pub ask: fn(List, Option<Vec<Rational>>) -> Asked,
}

/// In the order of the offer.
pub const ABOUT_LIST: &[ListQuestion] = &[];
