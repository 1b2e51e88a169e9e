//! A kind of question, for those who do not know its type.

use std::sync::Arc;

use clap::{ArgMatches, Args, Command, FromArgMatches};
use ron::error::SpannedError;

use super::contract::Question;
use super::finding::{Asked, Finding, StoredFinding};
use super::flags::AsIdeal;
use super::source::{Mistake, Source};
use super::stored::{dialect, duration};
use super::subject::Subject;
use crate::notation::visible;

#[derive(Clone, Copy, Debug)]
pub struct Kind {
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    /// Its command, with its own flags.
    pub command: fn() -> Command,
    /// Reads what that command was given.
    pub read: fn(&ArgMatches, Source) -> Result<Asked, Mistake>,
    /// Whether it can be asked about a polynomial alone.
    pub takes_only_f: bool,
    /// Asks it so, if it can be.
    pub about_f: fn(Subject) -> Option<Asked>,
    /// Reads what [`Finding::ron`] wrote.
    pub restore: fn(&str) -> Result<Finding, Unreadable>,
}

/// Why a stored finding gave no [`Finding`].
pub enum Unreadable {
    Shape(SpannedError),
    Value(Mistake),
}

impl Kind {
    pub const fn of<Q: Question>() -> Self {
        Self {
            name: Q::NAME,
            title: Q::TITLE,
            about: Q::ABOUT,
            command: || Q::Arguments::augment_args(Command::new(Q::NAME)).after_help(Q::EXAMPLES),
            read: read::<Q, Q>,
            takes_only_f: Q::ABOUT_F.is_some(),
            about_f: |subject| Q::ABOUT_F.map(|ask| Asked::new(ask(subject))),
            restore: restore::<Q>,
        }
    }

    /// The kind of `Q`, whose command asks `I` instead if it is given `--ideal`.
    pub const fn with_ideal<Q: Question, I: Question<Arguments: From<Q::Arguments>>>() -> Self {
        Self {
            command: || AsIdeal::augment_args((Self::of::<Q>().command)()),
            read: |matches, source| match parsed::<AsIdeal>(matches)?.ideal {
                true => read::<Q, I>(matches, source),
                false => read::<Q, Q>(matches, source),
            },
            ..Self::of::<Q>()
        }
    }
}

/// Reads the flags of `Q` as the question `A`.
fn read<Q: Question, A: Question<Arguments: From<Q::Arguments>>>(
    matches: &ArgMatches,
    source: Source,
) -> Result<Asked, Mistake> {
    A::read(parsed::<Q::Arguments>(matches)?.into(), source).map(Asked::new)
}

fn parsed<T: FromArgMatches>(matches: &ArgMatches) -> Result<T, Mistake> {
    T::from_arg_matches(matches).map_err(|error| Mistake::Invalid(error.to_string()))
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Kind {}

fn restore<Q: Question>(ron: &str) -> Result<Finding, Unreadable> {
    let stored: StoredFinding<Q::Arguments, Q::Stored> =
        dialect().from_str(ron).map_err(Unreadable::Shape)?;
    let question = Q::read(stored.question, Source::Session).map_err(Unreadable::Value)?;
    let found = question.restore(&stored.result).map_err(Unreadable::Value)?;
    let mut finding = Finding::new(Arc::new(question), found);
    finding.elapsed = duration(stored.seconds);
    finding.stopped = stored.stopped.as_deref().map(visible);
    finding.checked = false;
    Ok(finding)
}
