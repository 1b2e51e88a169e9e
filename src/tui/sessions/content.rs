//! What tells saved work from unsaved.

use crate::session::{DivideInput, Draft};

/// The parts of a session whose change counts as work. The place in the playback is not one, nor
/// is a built-in example of a division.
#[derive(Clone, Default, PartialEq)]
pub struct Content {
    pub runs: usize,
    pub notes: String,
    pub divide: DivideInput,
    pub draft: Option<Draft>,
}
