//! The parts that the panes are drawn from.

mod document;
mod editor;
pub mod glossary;
mod glyphs;
mod lattice;
mod list;
mod passage;
mod pending;
mod reading;
mod screen;
mod scroll;
mod staircase;
mod theme;
mod typeset;

pub use document::Document;
pub use editor::{EDITING_KEYS, Editor, Typing};
pub use lattice::Lattice;
pub use list::{List, Row};
pub use passage::Passage;
pub use reading::{draw_mistake, draw_remarks, remarks};
pub use screen::{Hotspot, Reaction, Screen, below, bottom_edge, indented, row, top_edge};
pub use scroll::{Scroll, draw_bar};
pub use staircase::{Axes, Staircase};
pub use theme::{Theme, Tone};
pub use typeset::{Mark, Typesetter, count, tell_left_out};
