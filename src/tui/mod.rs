//! The terminal workbench.
//!
//! [`app`] is the state, [`update`] changes it, and [`draw`] turns it into a frame. Each view and each
//! pane is a [`component`], which knows only itself and the [`desk`], and sends a [`message`] for
//! anything else. Whatever could be slow is done in the [`background`]. Only [`terminal`] touches the
//! terminal.

mod activity;
mod app;
mod background;
mod clipboard;
mod component;
mod construction;
mod desk;
mod dialog;
mod director;
mod divide;
mod draw;
mod examples;
mod family;
mod header;
mod help;
mod hints;
mod keys;
mod launch;
mod message;
mod operators;
mod palette;
mod places;
mod restore;
mod runs;
mod sessions;
mod steps;
mod terminal;
#[cfg(test)]
mod tests;
mod tour;
mod update;
mod widgets;
mod workbench;

pub(crate) use launch::{Launch, Start, run};
