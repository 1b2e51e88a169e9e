//! Starting the workbench.

use std::io::{IsTerminal, Write, stderr, stdin, stdout};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use super::app::App;
use super::background::Workers;
use super::desk::RECOVERY_OFFER;
use super::director;
use super::sessions::{self, Files};
use super::terminal::EventLoop;
use super::widgets::Theme;
use crate::question::job::Limits;
use crate::session::{self, FileError, Folders};

/// What each computation of a kiosk's visitor may use, unless the command line says otherwise.
const KIOSK: Limits =
    Limits { timeout: Some(Duration::from_secs(30)), memory: 500 << 20, threads: 1 };

const FAILED: u8 = 1;
const BAD_USE: u8 = 2;

/// What the workbench shows first.
#[derive(Clone, Debug, Default)]
pub(crate) enum Start {
    #[default]
    Empty,
    /// Runs this f, given as typed.
    Polynomial(String),
    Session(PathBuf),
    /// The scenes of this session, or else the guided tour.
    Tour(Option<PathBuf>),
}

/// How the command line asks for the workbench. Limits left out take their defaults.
#[derive(Clone, Debug, Default)]
pub(crate) struct Launch {
    pub start: Start,
    pub ascii: bool,
    pub kiosk: bool,
    pub timeout: Option<Duration>,
    pub max_memory: Option<u64>,
    pub threads: Option<usize>,
}

impl Launch {
    fn limits(&self) -> Limits {
        let usual = match self.kiosk {
            true => KIOSK,
            false => Limits { timeout: None, memory: session::default_memory_limit(), threads: 0 },
        };
        Limits {
            timeout: self.timeout.or(usual.timeout),
            memory: self.max_memory.unwrap_or(usual.memory),
            threads: self.threads.unwrap_or(usual.threads),
        }
    }
}

/// Runs the workbench until the user leaves it. It reports its own failures on standard error.
pub(crate) fn run(launch: Launch) -> ExitCode {
    let variable = |name: &str| std::env::var(name).ok();
    let theme = Theme::detect(launch.ascii, variable);
    let end = |status: u8, message: Option<String>| {
        // After a hang-up there is no standard error, and `eprintln!` would panic.
        if let Some(message) = message {
            let _ = writeln!(stderr(), "bsato: {}", theme.spell(&message));
        }
        ExitCode::from(status)
    };
    if !stdin().is_terminal()
        || !stdout().is_terminal()
        || variable("TERM").as_deref() == Some("dumb")
    {
        let advice = "the workbench needs a terminal (over SSH, use ssh -t). For an answer without one, run: bsato local 'x^2+y^3'";
        return end(BAD_USE, Some(advice.into()));
    }

    let events = EventLoop::new();
    let workers = Workers { limits: launch.limits(), wake: events.waker() };
    let mut app = App::new(theme, workers, (!launch.kiosk).then(|| Files::new(Folders::of_user())));
    sessions::load_preferences(&mut app);
    match launch.start {
        Start::Empty => {}
        Start::Polynomial(f) => app.run_text(&f, ""),
        Start::Tour(None) => director::start(&mut app, 0, true),
        Start::Session(ref path) | Start::Tour(Some(ref path)) => {
            let (session, stamp) = match session::load(path) {
                Ok(loaded) => loaded,
                Err(error) => {
                    let status = if matches!(error, FileError::Io(_)) { FAILED } else { BAD_USE };
                    return end(status, Some(error.about(path)));
                }
            };
            let plays = matches!(launch.start, Start::Tour(_));
            if plays && session.scenes.is_empty() {
                let advice =
                    "has no scenes. Open it without `demo`, mark some with M, and save it.";
                return end(BAD_USE, Some(format!("{} {advice}", path.display())));
            }
            sessions::adopt(&mut app, session, Some((path.clone(), Some(stamp))));
            if plays {
                app.desk.runs.stop("for the tour");
                director::start(&mut app, 0, true);
            }
        }
    }
    // An empty workbench has the offer on its first page.
    if app.desk.has_recoverable_work && app.desk.runs.current().is_some() && app.tour.is_none() {
        app.desk.tell(RECOVERY_OFFER);
    }
    let (outcome, farewell) = events.run(&mut app);
    // Freeing large runs would only delay the exit.
    std::mem::forget(app);
    match outcome {
        Ok(status) => end(status, farewell),
        Err(error) => end(FAILED, Some(format!("the terminal failed: {error}"))),
    }
}
