//! The Workbench view: f, the settings, the loop and the result.

mod algebraic_page;
mod beat_page;
mod comparison;
mod curve;
mod factors;
mod findings;
mod history;
mod input;
mod layout;
mod linear_system;
mod list_page;
mod loop_table;
mod matrix;
mod meaning;
mod notes;
mod number_line;
mod opened_row;
mod panel;
mod plots;
mod point_list;
mod polygon;
mod report;
mod result;
mod run_list;
mod run_order;
mod scene_list;
mod settings;
mod shorter;
mod stages;
mod survey;
mod verdict;
mod view;

pub use factors::{b_function, summary};
pub use plots::Picture;
pub use settings::Settings;
pub use view::Workbench;
