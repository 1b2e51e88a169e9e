//! Opening the workbench.

use std::path::PathBuf;
use std::process::ExitCode;

use super::arguments::Screen;
use super::failure::Result;
use super::{input, sessions};
use crate::tui::{self, Launch, Start};

pub fn open(argument: Option<PathBuf>, screen: Screen) -> Result<ExitCode> {
    let Some(argument) = argument else { return Ok(launch(Start::Empty, screen)) };
    let text = argument.to_string_lossy();
    // A stray file named x must not hide the polynomial x, and a kiosk looks at no file.
    let is_session =
        argument.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
            || (!screen.kiosk && text.contains(['/', '.']) && argument.is_file());
    // A short word is a monomial, whatever has been saved under it.
    let saved = (!screen.kiosk && (is_session || (text.len() > 3 && !argument.exists())))
        .then(|| sessions::located(&argument))
        .filter(|path| *path != argument);
    let start = if is_session || saved.is_some() {
        Start::Session(saved.unwrap_or(argument))
    } else {
        Start::Polynomial(input::formula(&text)?)
    };
    Ok(launch(start, screen))
}

pub fn tour(file: Option<PathBuf>, screen: Screen) -> ExitCode {
    let file = file.map(|path| if screen.kiosk { path } else { sessions::located(&path) });
    launch(Start::Tour(file), screen)
}

fn launch(start: Start, Screen { ascii, kiosk, limits }: Screen) -> ExitCode {
    let (timeout, max_memory, threads) =
        (limits.timeout, limits.max_memory, limits.threads.map(usize::from));
    tui::run(Launch { start, ascii, kiosk, timeout, max_memory, threads })
}
