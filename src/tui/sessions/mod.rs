//! Saving, opening, autosaving and recovering sessions, and the Sessions view.

mod autosave;
mod browser;
mod commands;
mod content;
mod current;
mod dialogs;
mod files;
mod manage;
mod paths;
mod transfer;
mod upkeep;

pub use browser::{BROWSER_KEYS, Browser};
pub use commands::{insist_on_quitting, obey};
pub use current::adopt;
pub use files::Files;
pub use upkeep::{load_preferences, refresh_files, shut_down};
