//! A panic or a freeze in the event loop. The program has no way to cause one, so each test runs
//! itself again in a pseudo-terminal, with a key that does.

use std::io::{Read, Write};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use signal_hook::consts::SIGTERM;

use super::EventLoop;
use crate::question::job::Limits;
use crate::tui::app::App;
use crate::tui::background::Workers;
use crate::tui::component::{Binding, Keymap};
use crate::tui::dialog::Dialog;
use crate::tui::keys::Key;
use crate::tui::widgets::Theme;

const IS_CHILD: &str = "BSATO_TEST_CHILD";
const FAULTY: Keymap<Dialog> = Keymap {
    title: "Faulty",
    bindings: &[
        Binding::new(&[Key::Char('p')], "", |_, _| panic!("on purpose")),
        Binding::new(&[Key::Char('f')], "", |_, _| {
            let _held = std::io::stdout().lock();
            signal_hook::low_level::raise(SIGTERM).unwrap();
            loop {
                std::thread::park();
            }
        }),
    ],
};

/// Presses the key in a child that runs the test of this name, and checks the terminal that it
/// leaves. Returns its exit status and the screen.
fn ending_after(key: &[u8], test: &str) -> (u32, String) {
    if std::env::var_os(IS_CHILD).is_some() {
        let events = EventLoop::new();
        let workers = Workers {
            limits: Limits { timeout: None, memory: u64::MAX, threads: 1 },
            wake: events.waker(),
        };
        let mut app = App::new(Theme::ASCII, workers, None);
        app.dialog = Some(Dialog::new(&FAULTY, ""));
        std::process::exit(events.run(&mut app).0.unwrap().into());
    }
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args([test, "--nocapture"]);
    command.env(IS_CHILD, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let (mut keys, mut output) = (pair.master.take_writer().unwrap(), Vec::new());
    keys.write_all(&[key, b"\r"].concat()).unwrap();
    pair.master.try_clone_reader().unwrap().read_to_end(&mut output).unwrap();

    let mut terminal = vt100::Parser::default();
    terminal.process(&output);
    let screen = terminal.screen();
    assert!(!screen.contents().contains("Faulty"));
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_ne!(pair.master.get_termios().unwrap().local_flags.bits() & libc::ICANON, 0);
    (child.wait().unwrap().exit_code(), screen.contents())
}

#[test]
fn a_panic_gives_the_terminal_back_before_it_is_printed() {
    let (status, screen) = ending_after(b"p", "a_panic_gives_the_terminal_back");
    assert!(status != 0 && screen.contains("on purpose"));
}

#[test]
fn a_signal_gives_the_terminal_back_from_a_frozen_loop() {
    assert_eq!(ending_after(b"f", "a_signal_gives_the_terminal_back").0, 143);
}
