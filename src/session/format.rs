//! The shape of a session file. Every release must go on reading what an earlier one wrote.
//!
//! An unknown field is an error, so that a misspelt `point` cannot pass for the origin. Adding a
//! field or a key therefore takes a new [`VERSION`], which only a file that uses it declares. A new
//! kind of question does not, nor does a new field of one: see [`findings`](super::findings).

use ron::value::RawValue;
use serde::{Deserialize, Serialize};

use super::scene::Show;
use crate::algebra::TieBreak;
use crate::bfunction::{AnnihilatorAlgorithm, Strategy};
use crate::question::DivisionKind;
use crate::question::answer::StoredAnswer;
use crate::question::stored::{is_default, keyed};
use crate::question::strata::StoredStratum;

pub const VERSION: u64 = 2;

/// The keys of routes, shortcuts and stages that a reader of format 1 knows.
const FIRST_ROUTES: &str = "structure lattice noro oaku nakayama";
const FIRST_SHORTCUTS: &str = "off-hypersurface smooth-point unit-factor monomial \
    separate-product thom-sebastiani weighted-homogeneous local-is-global";
const FIRST_STAGES: &str = "structure annihilator global-basis standard-basis loop \
    minimal-polynomial localisation lattice certificate strata";

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Session", default, deny_unknown_fields)]
pub struct SessionFile {
    pub version: u64,
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
    /// With the next three, a short way to type one run.
    #[serde(skip_serializing)]
    pub f: Option<String>,
    #[serde(skip_serializing, alias = "vars")]
    pub variables: Option<Vec<String>>,
    #[serde(skip_serializing, alias = "at")]
    pub point: String,
    #[serde(skip_serializing)]
    pub settings: Settings,
    #[serde(skip_serializing_if = "is_default")]
    pub divide: Divide,
    #[serde(skip_serializing_if = "is_default")]
    pub playback: Playback,
    #[serde(skip_serializing_if = "is_default")]
    pub draft: Option<Draft>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub scenes: Vec<Scene>,
    pub runs: Vec<Run>,
    /// Each kind of question has a shape of its own.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub findings: Vec<Box<RawValue>>,
}

/// One screen of a tour. It holds no result: what it shows is computed when it comes up.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    pub caption: String,
    #[serde(with = "keyed")]
    pub show: Show,
    #[serde(skip_serializing_if = "is_default")]
    pub f: String,
    #[serde(skip_serializing_if = "is_default", alias = "vars")]
    pub variables: Option<Vec<String>>,
    #[serde(skip_serializing_if = "is_default", alias = "at")]
    pub point: String,
    #[serde(skip_serializing_if = "is_default")]
    pub settings: Settings,
    #[serde(skip_serializing_if = "is_default")]
    pub divide: Divide,
    #[serde(skip_serializing_if = "is_default")]
    pub topic: String,
    #[serde(skip_serializing_if = "is_default")]
    pub rows: Vec<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub scroll: usize,
    #[serde(skip_serializing_if = "is_default")]
    pub zoomed: bool,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Draft {
    pub f: String,
    pub point: String,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Divide {
    #[serde(with = "keyed")]
    pub kind: DivisionKind,
    pub p: String,
    pub by: Vec<String>,
    pub precision: String,
}

/// Counted from 1; left out, each is the last.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Playback {
    #[serde(skip_serializing_if = "is_default")]
    pub run: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub step: Option<usize>,
    /// Left out, none is open.
    #[serde(skip_serializing_if = "is_default")]
    pub finding: Option<usize>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Run {
    pub f: String,
    #[serde(alias = "vars")]
    pub variables: Option<Vec<String>>,
    #[serde(alias = "at")]
    pub point: String,
    pub settings: Settings,
    #[serde(skip_serializing_if = "is_default")]
    pub result: Option<StoredAnswer>,
    #[serde(skip_serializing_if = "is_default")]
    pub stopped: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub global: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub strata: Option<Vec<StoredStratum>>,
    #[serde(skip_serializing_if = "is_default")]
    pub seconds: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub stages: Vec<Stage>,
    #[serde(skip_serializing_if = "is_default")]
    pub annihilator: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub basis: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub steps: Vec<LoopRow>,
    #[serde(skip_serializing_if = "is_default")]
    pub digest: Option<String>,
}

impl Run {
    /// The earliest format that can hold this.
    pub fn version(&self) -> u64 {
        let has = |keys: &str, key: &String| keys.split(' ').any(|known| known == key);
        let is_plain = |result: &StoredAnswer| {
            result.proved.is_none()
                && result.route.iter().all(|key| has(FIRST_ROUTES, key))
                && result.shortcuts.iter().all(|key| has(FIRST_SHORTCUTS, key))
        };
        let is_bare = |step: &LoopRow| {
            matches!(step.verdict, Verdict::OtherRoute | Verdict::Accepted | Verdict::Rejected)
        };
        let fits_first = self.result.iter().all(is_plain)
            && !self.settings.as_printed
            && !self.steps.iter().any(is_bare)
            && self.stages.iter().all(|stage| has(FIRST_STAGES, &stage.name));
        if fits_first { 1 } else { 2 }
    }
}

/// The names and values are those of the command line's flags.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// Left out, it is open: each front end takes its own default.
    #[serde(skip_serializing_if = "is_default")]
    pub method: Option<String>,
    #[serde(with = "keyed")]
    pub annihilator: AnnihilatorAlgorithm,
    #[serde(with = "keyed")]
    pub gb: Strategy,
    #[serde(with = "keyed")]
    pub order: TieBreak,
    #[serde(skip_serializing_if = "is_default")]
    pub rank: String,
    #[serde(skip_serializing_if = "is_default")]
    pub weights: String,
    #[serde(skip_serializing_if = "is_default")]
    pub as_printed: bool,
    pub start_n: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub operator: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: None,
            annihilator: AnnihilatorAlgorithm::BrianconMaisonobe,
            gb: Strategy::Lazard,
            order: TieBreak::Lex,
            rank: String::new(),
            weights: String::new(),
            as_printed: false,
            start_n: 1,
            operator: false,
        }
    }
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Stage {
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub found: usize,
    #[serde(skip_serializing_if = "is_default")]
    pub seconds: Option<f64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename = "Step", deny_unknown_fields)]
pub struct LoopRow {
    pub n: u32,
    pub candidate: String,
    pub verdict: Verdict,
    #[serde(default, skip_serializing_if = "is_default")]
    pub normal_forms: Vec<String>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    MoraZero(String),
    UnitFound(String),
    MoraRemainder(String),
    NormalForm(String),
    OtherRoute,
    /// With the next, a verdict whose proof was too large to store.
    Accepted,
    Rejected,
}
