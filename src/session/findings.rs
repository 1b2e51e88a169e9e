//! The answers to questions other than a run's, in a file.
//!
//! A finding of a kind that this release does not know, or with a field that it does not know, is
//! neither shown nor checked, and is written back as it was.

use std::io;

use ron::value::RawValue;
use serde::Deserialize;

use super::FileError;
use super::tokens::without_comments;
use crate::notation::{clipped, visible};
use crate::question::stored::dialect;
use crate::question::{Finding, KINDS, KINDS_APART, Mistake, Unreadable};

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// Oldest first.
    pub known: Vec<Finding>,
    pub unknown: Vec<UnknownFinding>,
    /// The index of the one that `show` takes before any run.
    pub open: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct UnknownFinding {
    /// What it is, and what about it is unknown.
    pub description: String,
    ron: String,
}

/// All that can be asked of a finding of any kind.
#[derive(Deserialize)]
struct Header {
    kind: String,
}

impl Findings {
    pub fn is_empty(&self) -> bool {
        self.known.is_empty() && self.unknown.is_empty()
    }

    pub(super) fn encode(&self) -> io::Result<Vec<Box<RawValue>>> {
        // A finding stands two levels deep in its file.
        let known = self.known.iter().map(|finding| finding.ron().replace('\n', "\n    "));
        let all = known.chain(self.unknown.iter().map(|unknown| unknown.ron.clone()));
        all.map(|ron| RawValue::from_boxed_ron(ron.into()).map_err(io::Error::other)).collect()
    }

    /// `open` counts from 1, and `file` is the text in which a fault is looked up.
    pub(super) fn decode(
        stored: &[Box<RawValue>],
        open: Option<usize>,
        file: &str,
    ) -> Result<Self, FileError> {
        let mut findings = Self::default();
        for (ron, number) in stored.iter().map(|raw| raw.trim().get_ron()).zip(1..) {
            let start = || file.find(ron).unwrap_or(0);
            match read(ron) {
                Ok(finding) => {
                    if open == Some(number) {
                        findings.open = Some(findings.known.len());
                    }
                    findings.known.push(finding);
                }
                // Comments go to the head of the file, and would otherwise be there twice.
                Err(Refusal::Unknown(description)) => findings.unknown.push(UnknownFinding {
                    description: visible(&clipped(&description, 200)),
                    ron: without_comments(ron),
                }),
                Err(Refusal::Damaged { offset, reason }) => {
                    let before = file.get(..start() + offset).unwrap_or_default();
                    return Err(FileError::damaged(before, clipped(&reason, 300)));
                }
            }
        }
        Ok(findings)
    }
}

enum Refusal {
    Unknown(String),
    /// At this byte of the finding.
    Damaged {
        offset: usize,
        reason: String,
    },
}

fn read(ron: &str) -> Result<Finding, Refusal> {
    let misshapen = |error: ron::error::SpannedError| {
        let lines_before = ron.split_inclusive('\n').take(error.span.start.line.saturating_sub(1));
        let line = lines_before.map(str::len).sum::<usize>();
        let column = ron[line..].char_indices().nth(error.span.start.col.saturating_sub(1));
        let offset = line + column.map_or(0, |(place, _)| place);
        Refusal::Damaged { offset, reason: error.code.to_string() }
    };
    let Header { kind: name } = dialect().from_str(ron).map_err(misshapen)?;
    let Some(kind) = KINDS.iter().chain(KINDS_APART).find(|kind| kind.name == name) else {
        return Err(Refusal::Unknown(format!("a finding of the unknown kind {name}")));
    };
    (kind.restore)(ron).map_err(|fault| match fault {
        Unreadable::Shape(error) => match &error.code {
            ron::Error::NoSuchStructField { found, .. } => {
                Refusal::Unknown(format!("a finding of {name} with the unknown field {found}"))
            }
            _ => misshapen(error),
        },
        Unreadable::Value(mistake) => {
            let offset = match &mistake {
                Mistake::Parse { text, error, .. } => {
                    ron.find(&format!("\"{text}\"")).map(|quote| quote + 1 + error.span.start)
                }
                _ => None,
            };
            Refusal::Damaged { offset: offset.unwrap_or(0), reason: mistake.to_string() }
        }
    })
}
