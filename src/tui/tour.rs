//! A tour: captions over the real views, which compute what they show.

use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::component::{Binding, Component, Keymap, Offer};
use super::desk::Desk;
use super::keys::Key::{Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Up};
use super::keys::Way;
use super::message::Message;
use super::widgets::{Document, Screen, Tone, bottom_edge};
use super::workbench::Settings;
use crate::session::{DivideInput, Scene, decode};

/// A scene stays for a look at the panes, and for as long as its caption takes to read.
const LOOKING: Duration = Duration::from_millis(3_000);
const PER_WORD: Duration = Duration::from_millis(150);

pub static GUIDED: LazyLock<Arc<Vec<Scene>>> = LazyLock::new(|| {
    Arc::new(decode(include_str!("../../assets/tour.ron")).expect("the tour is a session").scenes)
});

pub const KEYS: Keymap<Tour> = Keymap {
    title: "The tour",
    bindings: &[
        Binding::pair(
            &[Left, Right, Up, Down, PageUp, PageDown],
            "Previous scene, next scene",
            turn,
        )
        .hint("scenes"),
        Binding::new(&[Char(' ')], "Hold the tour, or let it run by itself", play)
            .hint("play/pause"),
        Binding::<Tour>::pair(&[Home, End], "First scene, last scene", |tour, desk, way| {
            desk.send(Message::EnterScene {
                index: way.moved(0, usize::MAX, tour.scenes.len()),
                by_itself: false,
            });
        }),
        Binding::new(&[Esc, Enter], "Leave the tour, and explore from here", |_, desk| {
            desk.send(Message::LeaveTour)
        })
        .hint("explore from here"),
    ],
};

fn turn(tour: &mut Tour, desk: &mut Desk, way: Way) {
    desk.send(Message::EnterScene {
        index: way.moved(tour.scene, 1, tour.scenes.len()),
        by_itself: false,
    });
}

fn play(tour: &mut Tour, desk: &mut Desk) {
    if tour.moves_on.take().is_some() {
        return;
    }
    desk.send(Message::EnterScene { index: (tour.scene + 1) % tour.scenes.len(), by_itself: true });
}

pub struct Tour {
    /// At least one.
    pub scenes: Arc<Vec<Scene>>,
    pub scene: usize,
    /// When the next scene comes, unless the visitor has taken over.
    moves_on: Option<Instant>,
    /// The user's own inputs and settings, which come back afterwards.
    pub divide: DivideInput,
    pub settings: Settings,
}

impl Tour {
    pub fn new(scenes: Arc<Vec<Scene>>, divide: DivideInput, settings: Settings) -> Self {
        Self { scenes, scene: 0, moves_on: None, divide, settings }
    }

    /// It moves on by itself if `now` is given.
    pub fn enter(&mut self, index: usize, now: Option<Instant>) {
        let stay =
            LOOKING + PER_WORD * self.scenes[index].caption.split_whitespace().count() as u32;
        self.scene = index;
        self.moves_on = now.filter(|_| index + 1 < self.scenes.len()).map(|now| now + stay);
    }

    /// Draws the caption at the foot of `body`, and returns what is left.
    pub fn draw(&self, screen: &mut Screen, body: Rect) -> Rect {
        let scene = &self.scenes[self.scene];
        let caption = Document::of(screen.theme, Tone::Strong, &scene.caption);
        let height =
            caption.height(body.width.saturating_sub(4)).clamp(2, (body.height / 3).max(2)) + 2;
        let [rest, frame] = Layout::vertical([Fill(1), Length(height)]).areas(body);
        let inside = screen.pane(
            frame,
            &format!("Tour {}/{}: {}", self.scene + 1, self.scenes.len(), scene.title()),
            true,
        );
        caption.draw(screen, inside);
        screen.put_right(
            bottom_edge(frame),
            Tone::Faint,
            if self.moves_on.is_some() { " ▸ running by itself " } else { " held " },
        );
        rest
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.moves_on
    }
}

impl Component for Tour {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }
}
