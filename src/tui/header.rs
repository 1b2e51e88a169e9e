//! The tabs of the views, and the keys that belong to no view.

use ratatui::layout::Rect;

use super::component::{Binding, Component, Keymap, Offer, Reacting};
use super::desk::Desk;
use super::keys::Key::{self, Alt, Char, Ctrl, Esc, F1};
use super::message::FileCommand::{AskWhatToOpen, Attempt, Save};
use super::message::{Intent, Message, Request, SceneCommand};
use super::places::View;
use super::widgets::{Screen, Tone};

/// These work even in a dialog.
pub const ALWAYS: Keymap<Header> = Keymap {
    title: "At any time",
    bindings: &[
        Binding::new(&[Ctrl('c')], "Stop all that is running; if nothing is, quit", |_, desk| {
            desk.send(Message::Interrupt)
        }),
        Binding::new(&[Ctrl('l')], "Repaint the screen", |_, desk| {
            desk.requests.push(Request::Repaint)
        }),
        Binding::new(&[Ctrl('z')], "Suspend to the shell", |_, desk| desk.suspend())
            .when(|_, desk| !desk.is_kiosk),
    ],
};

#[rustfmt::skip]
const VIEW_KEYS: [Key; 12] = [
    Char('1'), Char('2'), Char('3'), Char('4'), Char('5'), Char('6'),
    Alt('1'), Alt('2'), Alt('3'), Alt('4'), Alt('5'), Alt('6'),
];

/// These work on the tour too.
pub const GENERAL: Keymap<Header> = Keymap {
    title: "In every view",
    bindings: &[
        Binding::new(&[Char('?'), F1], "List the keys of this place", |_, desk| {
            desk.send(Message::OpenHelp)
        })
        .hint("help"),
        Binding::new(&[Char(':'), Alt('x')], "Search all commands", |_, desk| {
            desk.send(Message::OpenPalette)
        }),
        Binding::new(&[Char('q'), Ctrl('q')], "Quit", |_, desk| desk.send(Attempt(Intent::Quit)))
            .hint("quit"),
        Binding::numbered(&VIEW_KEYS, View::ALL.len(), "Go to a view", go_to_view),
        Binding::new(
            &[Ctrl('t')],
            "Take the tour: the session's own, or else the guided one",
            |_, desk| desk.send(Message::StartTour),
        ),
        Binding::new(
            &[Char('M'), Ctrl('r')],
            "Mark this screen as a scene of your own tour",
            |_, desk| {
                desk.send(SceneCommand::Mark);
            },
        )
        .when(|_, desk| desk.tour.is_none()),
        Binding::new(&[Esc], "Back to the Workbench", |_, desk| {
            desk.send(Message::GoTo(View::Workbench))
        }),
    ],
};

pub const FILE_KEYS: Keymap<Header> = Keymap {
    title: "Files",
    bindings: &[
        Binding::new(&[Ctrl('g')], "Get back the unsaved work of an earlier session", |_, desk| {
            desk.send(Attempt(Intent::Recover(0)));
        })
        .when(|_, desk| desk.has_recoverable_work),
        Binding::new(&[Ctrl('s')], "Save the session", |_, desk| desk.send(Save)),
        Binding::new(&[Ctrl('o')], "Open a session", |_, desk| desk.send(AskWhatToOpen)),
    ],
};

pub struct Header;

fn go_to_view(_: &mut Header, desk: &mut Desk, index: usize) {
    desk.send(Message::GoTo(View::ALL[index]));
}

impl Component for Header {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        let files = desk.tour.is_none().then_some(&FILE_KEYS);
        files.into_iter().chain([&GENERAL]).flat_map(|keys| keys.offers(self, desk)).collect()
    }
}

impl Header {
    /// `session` is the name of the present one.
    pub fn draw(screen: &mut Screen, area: Rect, current: View, session: &str, is_unsaved: bool) {
        // Where the tabs would crowd out the name of the session, they lose the space between them,
        // and then the name of the program.
        let gap = if area.width < 96 { "" } else { " " };
        let is_crowded = (72..96).contains(&area.width) && screen.width(session) > area.width - 72;
        let program = if is_crowded { "" } else { "bsato " };
        let mut rest = screen.put_all(area, &[(Tone::Strong, gap), (Tone::Strong, program)]);
        for (index, view) in View::ALL.into_iter().enumerate() {
            let (number, name) = (format!(" {}", index + 1), format!(" {view:?}{gap}"));
            let chosen = format!("▸{} {view:?}{gap}", index + 1);
            let pieces: &[_] = match view == current {
                true => &[(Tone::Selected, &*chosen)],
                false if area.width < 72 => &[(Tone::Accent, &*number), (Tone::Plain, " ")],
                false => &[(Tone::Accent, &*number), (Tone::Plain, &name)],
            };
            rest = screen.button(rest, pieces, Self::on_click(go_to_view, index));
        }
        let rest = screen.put_right(rest, Tone::Strong, if is_unsaved { "*" } else { " " });
        let name = screen.theme.fit(session, rest.width.saturating_sub(1).into());
        screen.put_right(rest, Tone::Faint, &name);
    }
}
