//! A session as it has been written out, so that its runs need not be written again.

use std::io;
use std::sync::{Arc, Weak};

use super::encode::encode;
use super::{Run, Session};

/// The text of a session file, and the runs in it. A run that changes moves to a new address, and
/// these weak references keep the old one from being used again.
#[derive(Clone, Debug)]
pub(crate) struct Transcript {
    pub(super) text: Arc<String>,
    pub(super) runs: Arc<[Weak<Run>]>,
}

impl Transcript {
    pub fn of(session: &Session) -> io::Result<Self> {
        Ok(Self::new(encode(session)?, &session.runs))
    }

    pub(super) fn new(text: String, runs: &[Arc<Run>]) -> Self {
        Self { text: Arc::new(text), runs: runs.iter().map(Arc::downgrade).collect() }
    }
}
