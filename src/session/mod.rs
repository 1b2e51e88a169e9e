//! The RON session format and its storage.
