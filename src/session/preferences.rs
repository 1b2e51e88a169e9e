//! What the workbench remembers from one start to the next.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::replace::replace;
use super::{FileError, decode_text, files, ron_text};
use crate::algebra::TieBreak;
use crate::bfunction::{AnnihilatorAlgorithm, Method, Strategy};
use crate::question::stored::keyed;

/// Unknown fields are passed over, so that releases can share one file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    /// Of the playback, as a multiple of its usual pace.
    pub speed: f32,
    #[serde(with = "keyed")]
    pub method: Method,
    pub as_printed: bool,
    #[serde(rename = "gb", with = "keyed")]
    pub strategy: Strategy,
    #[serde(with = "keyed")]
    pub annihilator: AnnihilatorAlgorithm,
    #[serde(rename = "order", with = "keyed")]
    pub tie_break: TieBreak,
    /// Polynomials typed earlier, oldest first.
    pub history: Vec<String>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            speed: 1.0,
            method: Method::Nakayama,
            as_printed: false,
            strategy: Strategy::default(),
            annihilator: AnnihilatorAlgorithm::default(),
            tie_break: TieBreak::default(),
            history: Vec::new(),
        }
    }
}

impl Preferences {
    /// The defaults if there is no file. The speed is finite and positive.
    pub fn load(path: &Path) -> Result<Self, FileError> {
        let Some(bytes) = files::read_if_present(path)? else { return Ok(Self::default()) };
        let preferences: Self = ron_text::from_ron(&decode_text(&bytes)?)?;
        let is_usable = preferences.speed.is_normal() && preferences.speed > 0.0;
        Ok(if is_usable { preferences } else { Self { speed: 1.0, ..preferences } })
    }

    /// Fails on a damaged file, which is left for its owner to mend.
    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        Self::load(path)?;
        Ok(replace(path, ron_text::to_ron(self)?.as_bytes())?)
    }
}
