//! Runs and sessions, their file format, and their storage.

mod abridge;
mod content;
mod decode;
mod encode;
mod error;
mod files;
mod findings;
mod folders;
mod format;
mod journal;
mod memory;
mod preferences;
mod recovery;
mod replace;
mod replay;
mod report;
mod ron_text;
mod run;
mod scene;
mod seal;
mod slips;
mod source;
mod stamp;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod verify;

pub(crate) use abridge::proof_of;
pub(crate) use content::{Added, DivideInput, Draft, Playback, Scene, Session, Transcript};
pub(crate) use decode::decode;
pub(crate) use error::FileError;
pub(crate) use files::{Entry, delete, list, load, load_for_saving, read_all, rename, save};
pub(crate) use findings::Findings;
pub(crate) use folders::Folders;
pub(crate) use journal::load as load_autosave;
pub(crate) use memory::{default_memory_limit, spare_address_space};
pub(crate) use preferences::Preferences;
pub(crate) use recovery::{Autosave, Orphan};
pub(crate) use run::{Run, StageRecord};
pub(crate) use scene::{Framing, Show};
pub(crate) use stamp::Stamp;
pub(crate) use text::{decode_lossily, decode_text};
pub(crate) use verify::verify;
