//! The threads that feed the event loop: keys, signals and the watch for a hang-up.
//!
//! None of them is ever joined. crossterm's reader spins for ever once the terminal has gone, so
//! leaving must not depend on it.

use std::io;
use std::panic::catch_unwind;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use crossterm::event::Event;
use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

/// How long the last autosave may take before the process ends without it.
const LAST_RITES: Duration = Duration::from_millis(850);

/// What wakes the event loop.
pub enum Message {
    Input(Event),
    /// A job has news.
    Wake,
    Suspend,
    Resumed,
    /// This signal, or a hang-up, ends the program.
    End(i32),
}

pub fn start(messages: &Sender<Message>) -> io::Result<()> {
    let signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    spawn(messages.clone(), |messages| forward_signals(signals, messages))?;
    spawn(messages.clone(), forward_input)?;
    spawn(messages.clone(), watch_for_hang_up)
}

fn spawn(
    messages: Sender<Message>,
    work: impl FnOnce(&Sender<Message>) + Send + 'static,
) -> io::Result<()> {
    thread::Builder::new().spawn(move || work(&messages)).map(drop)
}

/// The exit status of a process ended by this signal, by the shells' convention.
pub fn status(signal: i32) -> u8 {
    128 + signal as u8
}

fn forward_signals(mut signals: Signals, messages: &Sender<Message>) {
    for signal in signals.forever() {
        let _ = messages.send(match signal {
            SIGTSTP => Message::Suspend,
            SIGCONT => Message::Resumed,
            _ => end(signal, messages),
        });
    }
}

fn forward_input(messages: &Sender<Message>) {
    loop {
        match catch_unwind(crossterm::event::read) {
            Ok(Ok(event)) => drop(messages.send(Message::Input(event))),
            Ok(Err(_)) => end(SIGHUP, messages),
            // crossterm can overflow on a malformed mouse report; the next key is still wanted.
            Err(_) => {}
        }
    }
}

/// SIGHUP reaches only some of the processes on a terminal, but all of them can see it close.
fn watch_for_hang_up(messages: &Sender<Message>) {
    let terminal = io::stdin();
    let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    if watched[0].revents().contains(PollFlags::HUP) {
        end(SIGHUP, messages);
    }
}

/// Asks the event loop to end, and ends the process itself if that is stuck on a dead line.
fn end(signal: i32, messages: &Sender<Message>) -> ! {
    let _ = messages.send(Message::End(signal));
    thread::sleep(LAST_RITES);
    let _ = crossterm::terminal::disable_raw_mode();
    signal_hook::low_level::exit(status(signal).into())
}
