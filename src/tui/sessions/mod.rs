//! Saving, opening, autosaving and recovering sessions, and the Sessions view.

mod autosave;
mod browser;
mod commands;
mod files;
mod manage;
mod paths;
mod transfer;

pub use browser::{BROWSER_KEYS, Browser, draw, refresh_browser};
pub use commands::{FILE_KEYS, Intent, RECOVERY_OFFER, attempt, insist_on_quitting};
pub use files::{Files, adopt, load_preferences, refresh_files, shut_down};
