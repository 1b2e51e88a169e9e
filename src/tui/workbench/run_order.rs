//! Which runs a search finds, and in which order they are listed.

use std::cmp::Reverse;

use super::factors::summary;
use crate::bfunction::Method;
use crate::notation::{Labelled, write_point};
use crate::session::Run;
use crate::tui::runs::Entry;
use crate::tui::widgets::Theme;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum SortKey {
    #[default]
    Age,
    F,
    Degree,
    Threshold,
    Time,
}

impl SortKey {
    pub const ALL: [Self; 5] = [Self::Age, Self::F, Self::Degree, Self::Threshold, Self::Time];

    pub fn name(self) -> &'static str {
        match self {
            Self::Age => "age",
            Self::F => "f",
            Self::Degree => "degree of b",
            Self::Threshold => "largest root",
            Self::Time => "time taken",
        }
    }
}

/// f, with the point unless that is the origin.
pub fn question(run: &Run) -> String {
    match write_point(&run.point, &run.names) {
        point if point == "origin" => run.title.clone(),
        point => format!("{} at {point}", run.title),
    }
}

pub fn method(run: &Run) -> String {
    match run.options.method {
        Method::Nakayama if run.options.as_printed => {
            format!("GB-{} printed", run.options.strategy.key())
        }
        Method::Nakayama => format!("GB-{}", run.options.strategy.key()),
        other => other.key().into(),
    }
}

/// The indices of the runs in whose row every word of the search occurs. Those without an answer come
/// last where the order needs one.
pub fn listed(entries: &[Entry], search: &str, key: SortKey) -> Vec<usize> {
    let bare = |text: &str| Theme::ASCII.spell(text).replace(['*', '^', ' '], "").to_lowercase();
    let words: Vec<_> = search.split_whitespace().map(bare).collect();
    let is_found = |run: &Run| {
        let row = bare(&[question(run), method(run), summary(Theme::ASCII, run)].join("|"));
        words.iter().all(|word| row.contains(word))
    };
    let run = |&index: &usize| &entries[index].run;
    let mut found: Vec<_> =
        (0..entries.len()).filter(|index| words.is_empty() || is_found(run(index))).collect();
    let b = |index: &usize| run(index).answer.as_ref().map(|answer| &answer.b);
    match key {
        SortKey::Age => {}
        SortKey::F => found.sort_by_key(|index| &run(index).title),
        SortKey::Degree => {
            found.sort_by_cached_key(|index| b(index).map_or(usize::MAX, |b| b.degree()))
        }
        SortKey::Threshold => found
            .sort_by_key(|index| Reverse(b(index).and_then(|b| Some(&b.roots().first()?.value)))),
        SortKey::Time => found.sort_by_key(|index| run(index).elapsed),
    }
    found
}
