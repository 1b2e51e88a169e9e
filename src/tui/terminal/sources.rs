//! The threads that feed the event loop: keys, signals and the watch for a hang-up.
//!
//! None of them is ever joined, so leaving does not depend on a terminal that has gone.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

use super::decoder::Decoder;
use super::modes;
use crate::tui::update::Input;

/// How long the event loop has to end, before the process ends without it.
const LAST_RITES: Duration = Duration::from_millis(800);
/// How much longer the last autosave may take once it has begun, as on a slow disk.
const LAST_SAVE: Duration = Duration::from_secs(20);

/// Set once the event loop has ended, and the work is being kept.
pub static IS_SAVING: AtomicBool = AtomicBool::new(false);

/// What wakes the event loop.
pub enum Message {
    Input(Input),
    Resized,
    /// A job has news.
    Wake,
    Suspend,
    Resumed,
    /// This signal, or a hang-up, ends the program.
    End(i32),
}

pub fn start(messages: &Sender<Message>) -> io::Result<()> {
    let signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH])?;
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
            SIGWINCH => Message::Resized,
            _ => end(signal, messages),
        });
    }
}

fn forward_input(messages: &Sender<Message>) {
    let (terminal, mut decoder, mut bytes) = (io::stdin(), Decoder::default(), [0; 4096]);
    loop {
        let patience = decoder.patience().and_then(|patience| Timespec::try_from(patience).ok());
        let inputs = match poll(&mut [PollFd::new(&terminal, PollFlags::IN)], patience.as_ref()) {
            Ok(0) => decoder.give_up().into_iter().collect(),
            Err(Errno::INTR) => continue,
            _ => match rustix::io::read(&terminal, &mut bytes) {
                Ok(length @ 1..) => decoder.feed(&bytes[..length]),
                Err(Errno::INTR | Errno::AGAIN) => continue,
                _ => end(SIGHUP, messages),
            },
        };
        inputs.into_iter().for_each(|input| drop(messages.send(Message::Input(input))));
    }
}

/// SIGHUP reaches only some of the processes on a terminal, but all of them can see it close.
fn watch_for_hang_up(messages: &Sender<Message>) {
    let terminal = io::stdin();
    let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
    while poll(&mut watched, None) == Err(Errno::INTR) {}
    if watched[0].revents().contains(PollFlags::HUP) {
        end(SIGHUP, messages);
    }
}

/// Asks the event loop to end, and ends the process itself if that is stuck.
fn end(signal: i32, messages: &Sender<Message>) -> ! {
    let _ = messages.send(Message::End(signal));
    thread::sleep(LAST_RITES);
    if IS_SAVING.load(SeqCst) {
        thread::sleep(LAST_SAVE);
    }
    modes::give_back_in_haste();
    signal_hook::low_level::exit(status(signal).into())
}
