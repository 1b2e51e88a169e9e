//! A panic in the event loop. The program has no way to cause one, so the test runs itself again in
//! a pseudo-terminal, with a key that does.

use std::io::{Read, Write};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::EventLoop;
use crate::tui::app::App;
use crate::tui::dialog::Dialog;
use crate::tui::job::{Limits, Workers};
use crate::tui::keys::{Binding, Key, Keymap};
use crate::tui::widgets::Theme;

const IS_CHILD: &str = "BSATO_TEST_CHILD";
const FAULTY: Keymap = Keymap {
    title: "Faulty",
    bindings: &[Binding::new(&[Key::Enter], "", |_| panic!("on purpose"))],
};

#[test]
fn a_panic_gives_the_terminal_back_before_it_is_printed() {
    if std::env::var_os(IS_CHILD).is_some() {
        let events = EventLoop::new();
        let workers = Workers {
            limits: Limits { timeout: None, memory: u64::MAX, threads: 1 },
            wake: events.waker(),
        };
        let mut app = App::new(Theme::ASCII, workers, None);
        app.dialog = Some(Dialog::new(&FAULTY, ""));
        events.run(&mut app).0.unwrap();
        return;
    }
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["a_panic_gives_the_terminal_back", "--nocapture"]);
    command.env(IS_CHILD, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let (mut keys, mut output) = (pair.master.take_writer().unwrap(), Vec::new());
    keys.write_all(b"\r").unwrap();
    pair.master.try_clone_reader().unwrap().read_to_end(&mut output).unwrap();
    assert!(!child.wait().unwrap().success());

    let mut terminal = vt100::Parser::default();
    terminal.process(&output);
    let screen = terminal.screen();
    assert!(screen.contents().contains("on purpose") && !screen.contents().contains("Faulty"));
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_ne!(pair.master.get_termios().unwrap().local_flags.bits() & libc::ICANON, 0);
}
