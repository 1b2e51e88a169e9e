//! The questions that the workbench asks about f and one rational number.

use super::annihilator::Annihilator;
use super::contract::Question;
use super::finding::Asked;
use super::place::Place;
use super::root::Root;
use super::subject::Subject;
use crate::algebra::Rational;

pub struct Valued {
    /// For a scene.
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    /// What the number is.
    pub prompt: &'static str,
    pub ask: fn(Subject, Rational) -> Asked,
}

pub const VALUED: &[Valued] = &[
    Valued {
        name: Root::NAME,
        title: Root::TITLE,
        about: Root::ABOUT,
        prompt: "The number, such as -5/6:",
        ask: |subject, root| Asked::new(Root { place: Place::of_run(subject), root }),
    },
    Valued {
        name: "power",
        title: "Annihilator of a power",
        about: "The operators that kill one rational power of f",
        prompt: "The exponent, such as -1:",
        ask: |subject, power| Asked::new(Annihilator::of(subject, Some(power))),
    },
];
