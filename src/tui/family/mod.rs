//! The Family view: b-functions as lines of roots on one axis, with their changes marked.

mod axis;
mod cases;
mod earlier;
mod form;
mod layout;
mod members;
mod page;
mod roots;
mod rows;
mod view;

pub use view::{Family, is_family};
