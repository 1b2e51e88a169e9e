//! Taking over the terminal, and giving it back as it was.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crossterm::cursor::Show;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::execute;
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{
    DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode,
    enable_raw_mode,
};

// Clicks and the wheel only. crossterm's own mouse mode also reports every movement, which would
// keep an idle connection busy.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1000l";

const HASTE: Duration = Duration::from_millis(100);

static TAKEN: AtomicBool = AtomicBool::new(false);

pub fn take() -> io::Result<()> {
    // After a stop the shell has reset the terminal, while crossterm believes it is still raw.
    disable_raw_mode()?;
    enable_raw_mode()?;
    if !TAKEN.swap(true, SeqCst) {
        execute!(io::stdout(), EnterAlternateScreen)?;
    }
    execute!(io::stdout(), DisableLineWrap, EnableBracketedPaste, Print(MOUSE_ON))
}

/// Errors are ignored: the terminal may be gone, and there is nobody left to tell.
pub fn give_back() {
    if TAKEN.swap(false, SeqCst) {
        restore(&mut io::stdout());
    }
}

/// For another thread, when the event loop is stuck. That may hold the lock on standard output, or
/// the line may be dead, so this goes round the lock and does not wait long.
pub fn give_back_in_haste() {
    let (done, news) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        if let (true, Ok(out)) =
            (TAKEN.swap(false, SeqCst), io::stdout().as_fd().try_clone_to_owned())
        {
            restore(&mut File::from(out));
        }
        done.send(())
    });
    let _ = news.recv_timeout(HASTE);
}

fn restore(out: &mut impl Write) {
    let _ = disable_raw_mode();
    let _ = execute!(
        out,
        SetAttribute(Attribute::Reset),
        Print(MOUSE_OFF),
        DisableBracketedPaste,
        EnableLineWrap,
        LeaveAlternateScreen,
        Show
    );
}

/// Makes a panic on this thread give the terminal back before it is printed. Other threads'
/// panics are caught and shown in the workbench, so printing them would only spoil the screen.
pub fn give_back_on_panic() {
    let (owner, print) = (thread::current().id(), std::panic::take_hook());
    std::panic::set_hook(Box::new(move |panic| {
        if thread::current().id() == owner {
            give_back();
            print(panic);
        }
    }));
}

/// Stops the process as Ctrl-Z does in a shell, and returns when it is continued.
///
/// The default action of SIGTSTP is used, and not SIGSTOP, because the kernel skips it when no
/// shell is there to continue the process, as under `ssh -t host bsato`.
pub fn suspend() -> io::Result<()> {
    give_back();
    // SAFETY: both structures outlive the calls, all zeroes is a valid sigaction, and the handler
    // that was installed is put back unchanged.
    unsafe {
        let (mut default, mut handler): (libc::sigaction, libc::sigaction) = std::mem::zeroed();
        default.sa_sigaction = libc::SIG_DFL;
        libc::sigaction(libc::SIGTSTP, &default, &mut handler);
        libc::raise(libc::SIGTSTP);
        libc::sigaction(libc::SIGTSTP, &handler, std::ptr::null_mut());
    }
    take()
}
