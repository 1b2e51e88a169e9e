//! What the workbench offers to ask when a list is typed.

use super::finding::Asked;
use super::ideal::{IdealB, IdealMultiplier, IdealPlace};
use super::list::List;
use super::tuple::{Tuple, TupleAnnihilator};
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
pub const ABOUT_LIST: &[ListQuestion] = &[
    ListQuestion {
        title: "As an ideal",
        about: "its b-function at the point",
        ask: |list, point| Asked::new(IdealB::of(IdealPlace::local(list, point))),
    },
    ListQuestion {
        title: "As an ideal",
        about: "its global b-function",
        ask: |list, _| Asked::new(IdealB::of(IdealPlace::global(list))),
    },
    ListQuestion {
        title: "As an ideal",
        about: "its multiplier ideals at the point",
        ask: |list, point| Asked::new(IdealMultiplier(IdealPlace::local(list, point))),
    },
    ListQuestion {
        title: "As a tuple",
        about: "its Bernstein–Sato ideal at the point",
        ask: |list, point| Asked::new(Tuple::of(list, Some(point.unwrap_or_default()), false)),
    },
    ListQuestion {
        title: "As a tuple",
        about: "the same, with an operator for each generator",
        ask: |list, point| Asked::new(Tuple::of(list, Some(point.unwrap_or_default()), true)),
    },
    ListQuestion {
        title: "As a tuple",
        about: "its global Bernstein–Sato ideal",
        ask: |list, _| Asked::new(Tuple::of(list, None, false)),
    },
    ListQuestion {
        title: "As a tuple",
        about: "the annihilator of the product of its powers",
        ask: |list, _| Asked::new(TupleAnnihilator::of(list)),
    },
];
