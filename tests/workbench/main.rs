//! The real program in a pseudo-terminal.

mod picture;
mod session;
mod ssh;
mod terminal;
