//! A program on a pseudo-terminal, and the screen that a terminal would show for it.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

pub const BSATO: &str = env!("CARGO_BIN_EXE_bsato");
pub const WORKED_EXAMPLE: &str = "x^2*(y+1)^2*z^2";
/// No method ends on this for a very long time.
pub const ENDLESS: &str = "(x*z+y)*(x^14+y^15+x*y^14)*(x*y+y^2*w+z^3+w^5)";

/// Only a hang takes this long.
const HANG: Duration = Duration::from_secs(60);

/// Waits for `condition`, and says whether it came.
pub fn eventually(mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() > HANG {
            return false;
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    true
}

/// A command that sees nothing of the tester's own settings and files.
pub fn command(program: &str, arguments: &[&str], home: &Path) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.env_clear();
    command.cwd(home);
    command.env("HOME", home);
    command.env("PATH", "/usr/bin:/bin");
    command.env("TERM", "xterm");
    command.env("LANG", "C.UTF-8");
    command
}

pub struct Session {
    pub child: Box<dyn Child + Send + Sync>,
    terminal: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Arc<Mutex<(vt100::Parser, Vec<u8>)>>,
}

impl Session {
    /// The workbench at 80×24, once it is drawn.
    pub fn bsato(arguments: &[&str], home: &Path) -> Self {
        let session = Self::start(command(BSATO, arguments, home), 80, 24);
        session.wait_for("Workbench");
        session
    }

    pub fn start(command: CommandBuilder, cols: u16, rows: u16) -> Self {
        let pair =
            native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let parser = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
        let output = Arc::new(Mutex::new((parser, Vec::new())));
        let (mut reader, sink) = (pair.master.try_clone_reader().unwrap(), output.clone());
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let (screen, bytes) = &mut *sink.lock().unwrap();
                screen.process(&chunk[..length]);
                bytes.extend(&chunk[..length]);
            }
        });
        Self { child, keys: pair.master.take_writer().unwrap(), terminal: pair.master, output }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap(), signal)
            .unwrap();
    }

    pub fn resize(&self, cols: u16, rows: u16) {
        let (height, width) = (rows.try_into().unwrap(), cols.try_into().unwrap());
        self.output.lock().unwrap().0.screen_mut().set_size(height, width);
        self.terminal.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
    }

    pub fn screen(&self) -> vt100::Screen {
        self.output.lock().unwrap().0.screen().clone()
    }

    /// All that the program has written.
    pub fn bytes(&self) -> Vec<u8> {
        self.output.lock().unwrap().1.clone()
    }

    #[track_caller]
    pub fn wait_for(&self, text: &str) {
        let has_come = eventually(|| self.screen().contents().contains(text));
        assert!(has_come, "no {text:?} in\n{}", self.screen().contents());
    }

    /// Waits until nothing has been written for a whole second.
    #[track_caller]
    pub fn wait_for_silence(&self) {
        let is_silent = || {
            let before = self.bytes().len();
            std::thread::sleep(Duration::from_secs(1));
            self.bytes().len() == before
        };
        assert!(eventually(is_silent), "the screen never comes to rest");
    }

    #[track_caller]
    pub fn status(&mut self) -> u32 {
        let has_ended = eventually(|| self.child.try_wait().unwrap().is_some());
        assert!(has_ended, "still running:\n{}", self.screen().contents());
        self.child.wait().unwrap().exit_code()
    }

    /// Whether the screen, the cursor, the mouse, pasting and the line discipline are as a shell
    /// wants them.
    pub fn is_restored(&self) -> bool {
        let (screen, flags) = (self.screen(), self.terminal.get_termios().unwrap().local_flags);
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && flags.bits() & (libc::ECHO | libc::ICANON) == libc::ECHO | libc::ICANON
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.signal(Signal::KILL);
            let _ = self.child.wait();
        }
    }
}
