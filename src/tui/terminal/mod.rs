//! The event loop, and all that touches the real terminal.

mod decoder;
mod modes;
mod paint;
mod sources;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::clipboard::CopyToClipboard;
use ratatui::layout::Size;

use self::paint::Painter;
use self::sources::Message;
use super::app::App;
use super::message::Request;
use super::update::Input;

/// Frames that no key asked for are spaced to stay under this rate on an 80×24 screen.
const BYTES_PER_SECOND: f64 = 7_000.0;
const REFERENCE_CELLS: f64 = 80.0 * 24.0;

/// A signal can overtake the keys that were typed just before it by this much.
const LAST_KEYS: Duration = Duration::from_millis(20);

/// Assumed where the terminal does not tell its size, as on a serial line.
const USUAL_SIZE: Size = Size::new(80, 24);
/// No screen is larger, and a false size must not claim gigabytes.
const LARGEST_SIDE: u16 = 1_000;

pub struct EventLoop {
    sender: Sender<Message>,
    messages: Receiver<Message>,
    painter: Painter,
    /// Until then, only input may cause a frame.
    quiet_until: Instant,
}

impl EventLoop {
    pub fn new() -> Self {
        let (sender, messages) = channel();
        Self { sender, messages, painter: Painter::default(), quiet_until: Instant::now() }
    }

    /// A function by which any thread can ask for an update.
    pub fn waker(&self) -> Arc<dyn Fn() + Send + Sync> {
        let sender = self.sender.clone();
        Arc::new(move || drop(sender.send(Message::Wake)))
    }

    /// Runs `app` to its end and returns the exit status and any last word for the user. Whatever
    /// the end, the terminal is given back and unsaved work is kept.
    pub fn run(mut self, app: &mut App) -> (io::Result<u8>, Option<String>) {
        modes::give_back_on_panic();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            modes::take()?;
            sources::start(&self.sender)?;
            self.turn_until_done(app)
        }));
        modes::give_back();
        sources::IS_SAVING.store(true, SeqCst);
        let farewell = app.shut_down();
        (outcome.unwrap_or_else(|panic| resume_unwind(panic)), farewell)
    }

    fn turn_until_done(&mut self, app: &mut App) -> io::Result<u8> {
        let mut next = Some(Message::Wake);
        loop {
            let mut prompted = false;
            // All that is waiting is handled before a frame is drawn, so a burst of keys costs one.
            while let Some(message) = next.take().or_else(|| self.messages.try_recv().ok()) {
                prompted |= !matches!(message, Message::Wake);
                match message {
                    Message::Input(input) => deliver(app, input),
                    // A terminal may have cut or reflowed its cells even if it ends at the same size.
                    Message::Resized => self.painter = Painter::default(),
                    Message::Wake => {}
                    Message::Suspend => app.desk.suspend(),
                    Message::Resumed => self.retake(modes::take)?,
                    Message::End(signal) => {
                        self.deliver_last_keys(app);
                        return Ok(sources::status(signal));
                    }
                }
            }
            app.update(Input::Time(Instant::now()));
            for request in std::mem::take(&mut app.desk.requests) {
                match request {
                    Request::Quit => return Ok(0),
                    Request::Suspend => self.retake(modes::suspend)?,
                    Request::Repaint => self.painter = Painter::default(),
                    Request::Copy(text) => {
                        crossterm::execute!(
                            io::stdout(),
                            CopyToClipboard::to_clipboard_from(text)
                        )?;
                    }
                }
            }
            let deadline = if prompted || Instant::now() >= self.quiet_until {
                self.show(app, prompted)?;
                app.deadline()
            } else {
                Some(self.quiet_until)
            };
            next = match deadline {
                Some(at) => {
                    self.messages.recv_timeout(at.saturating_duration_since(Instant::now())).ok()
                }
                None => self.messages.recv().ok(),
            };
        }
    }

    fn deliver_last_keys(&self, app: &mut App) {
        std::thread::sleep(LAST_KEYS);
        for message in self.messages.try_iter().collect::<Vec<_>>() {
            if let Message::Input(input) = message {
                deliver(app, input);
            }
        }
    }

    fn retake(&mut self, how: fn() -> io::Result<()>) -> io::Result<()> {
        self.painter = Painter::default();
        how()
    }

    fn show(&mut self, app: &mut App, prompted: bool) -> io::Result<()> {
        let size = terminal_size();
        let screen = app.frame(size);
        let bytes = self.painter.paint(&screen.buffer, screen.cursor);
        if !prompted {
            let cells = f64::from(size.width) * f64::from(size.height);
            let rate = BYTES_PER_SECOND * (cells / REFERENCE_CELLS).max(1.0);
            self.quiet_until = Instant::now() + Duration::from_secs_f64(bytes.len() as f64 / rate);
        }
        let mut out = io::stdout().lock();
        out.write_all(bytes.as_bytes())?;
        out.flush()
    }
}

fn deliver(app: &mut App, input: Input) {
    app.desk.now = Instant::now();
    app.update(input);
}

fn terminal_size() -> Size {
    match rustix::termios::tcgetwinsize(io::stdout()) {
        Ok(size) if size.ws_col > 0 || size.ws_row > 0 => {
            Size::new(size.ws_col.min(LARGEST_SIDE), size.ws_row.min(LARGEST_SIDE))
        }
        _ => USUAL_SIZE,
    }
}
