//! What a kind of question has to say of itself. Nothing has a default, so nothing can be forgotten.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::report::Report;
use super::source::{Mistake, Source};
use super::subject::Subject;
use crate::bfunction::Observer;
use crate::control::Control;
use crate::error::{Error, Result};

/// A question whose arguments have been read.
pub trait Question: Sized + Send + Sync + 'static {
    /// Its command, and its `kind` in a session.
    const NAME: &str;
    /// A word or two for a list.
    const TITLE: &str;
    /// Its line in the help.
    const ABOUT: &str;
    /// The end of its own help.
    const EXAMPLES: &str;

    /// Its flags, which a session stores under the same names.
    type Arguments: clap::Args + Serialize + DeserializeOwned;
    type Found: Clone + Send + Sync;
    /// What was found, as the text that a session stores.
    type Stored: Serialize + DeserializeOwned;

    fn read(arguments: Self::Arguments, source: Source) -> Result<Self, Mistake>;

    /// Arguments that read back as this question. Equal questions have equal ones.
    fn arguments(&self) -> Self::Arguments;

    /// How the workbench asks it about a polynomial; `None` if it takes more than that.
    const ABOUT_F: Option<fn(Subject) -> Self>;

    /// What it is asked about, in plain text.
    fn subject(&self) -> String;

    /// The guesses made in reading it.
    fn notes(&self) -> &[String];

    /// `known` gets whatever is worth keeping if the work is then stopped.
    fn solve(&self, work: Work, known: &(dyn Fn(Self::Found) + Sync)) -> Result<Self::Found>;

    fn standing(&self, found: &Self::Found) -> Standing;

    /// Fails with [`Error::CheckFailed`] unless all of `found` is true. It is then proved.
    fn check(&self, found: &mut Self::Found, work: Work) -> Result<()>;

    fn store(&self, found: &Self::Found) -> Self::Stored;

    fn restore(&self, stored: &Self::Stored) -> Result<Self::Found, Mistake>;

    fn report<'a>(&'a self, found: &'a Self::Found) -> Report<'a>;

    /// Its keys in JSON, to which `proved`, `stopped`, `seconds` and `checked` are added.
    fn keys(&self, found: &Self::Found) -> impl Serialize;
}

/// The limits of a computation, and whoever watches it.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub control: &'a Control,
    pub observer: Observer<'a>,
    /// Told how far work has got that has no stages.
    pub reached: &'a (dyn Fn(String) + Sync),
}

impl<'a> Work<'a> {
    pub fn unwatched(control: &'a Control) -> Self {
        Self { control, observer: &|_| {}, reached: &|_| {} }
    }
}

/// How much of a question is answered, least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// Found modulo primes only.
    Unproved,
    /// Proved, but without this part.
    Lacking(&'static str),
    Whole,
}

impl Standing {
    /// What a stop at this standing came before.
    pub fn missing(self) -> &'static str {
        match self {
            Self::Unproved => "the proof",
            Self::Lacking(part) => part,
            Self::Whole => "the end",
        }
    }
}

pub fn require(holds: bool, otherwise: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::CheckFailed(otherwise.into())) }
}
