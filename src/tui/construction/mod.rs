//! GB-a and GB-b at work, as the paper has them: one at a time, or side by side.

mod narration;
mod side;
mod view;

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};

use self::side::Side;
use super::component::{Activity, Binding, Component, Keymap, Offer, Reacting};
use super::desk::Desk;
use super::keys::Key::{
    BackTab, Char, Down, End, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use super::keys::Way;
use super::message::Message;
use super::runs::BEAT;
use super::widgets::{Axes, Screen, Staircase, Typesetter};
use crate::bfunction::Strategy;
use crate::notation::Labelled;
use crate::session::{Framing, Run, Show};

pub const KEYS: Keymap<Construction> = Keymap {
    title: "The basis being built",
    bindings: &[
        Binding::new(&[Char(' ')], "Pause or play; at the end, play again", Construction::play)
            .hint("play/pause"),
        Binding::<Construction>::pair(
            &[Left, Right, Up, Down, Char('k'), Char('j')],
            "Step back, step forward",
            |building, _, way| building.each(|side| side.move_by(way, 1)),
        )
        .hint("step"),
        Binding::<Construction>::new(
            &[Char('B'), Char('b')],
            "Both strategies side by side, or one",
            |building, _| {
                building.shows_both = !building.shows_both;
            },
        )
        .hint("both"),
        Binding::<Construction>::new(&[Esc], "Back to the loop", |_, desk| {
            desk.send(Message::ShowLoop)
        })
        .hint("back"),
        Binding::<Construction>::new(&[Tab, BackTab], "The other strategy", |building, _| {
            building.strategy = Way::Forward.cycled(building.strategy, Strategy::ALL);
        })
        .hint("other")
        .when(|building, _| !building.shows_both),
        Binding::<Construction>::pair(
            &[PageUp, PageDown],
            "Previous pair, next pair",
            |building, _, way| {
                building.each(|side| side.move_by_pair(way));
            },
        )
        .hint("pair"),
        Binding::<Construction>::pair(&[Home, End], "First step, last step", |building, _, way| {
            building.each(|side| side.move_by(way, usize::MAX));
        }),
        Binding::pair(
            &[Char('-'), Char('+'), Char('_'), Char('=')],
            "Slower, faster",
            |_, desk, way| {
                desk.runs.speed = desk.runs.speed.changed(way);
            },
        ),
        Binding::new(&[Char('h')], "Change the variable across the staircase", |building, _| {
            building.axes.turn(0)
        }),
        Binding::new(&[Char('v')], "Change the variable up the staircase", |building, _| {
            building.axes.turn(1)
        }),
    ],
};

pub struct Construction {
    question: Arc<Run>,
    strategy: Strategy,
    shows_both: bool,
    /// Each starts when it is first shown.
    sides: Vec<Side>,
    /// When the present step came up, unless paused.
    playing_since: Option<Instant>,
    axes: Axes,
}

impl Construction {
    /// With the run's own strategy, or with both.
    pub fn new(run: &Run, shows_both: bool) -> Self {
        Self {
            question: Arc::new(run.restarted()),
            strategy: run.options.strategy,
            shows_both,
            sides: Vec::new(),
            playing_since: None,
            axes: Axes::default(),
        }
    }

    /// When the next step is due.
    pub fn deadline(&self, desk: &Desk) -> Option<Instant> {
        Some(self.playing_since? + (2 * BEAT).div_f64(desk.runs.speed.factor()))
    }

    pub fn draw(&self, desk: &Desk, screen: &mut Screen, area: Rect) {
        let typesetter =
            Typesetter::new(desk.theme, &self.question.names, self.question.options.order.as_ref());
        let places = Layout::horizontal(self.shown().map(|_| Fill(1))).split(area);
        // Both staircases get the same axes.
        let additions: Vec<_> = self.shown().flat_map(|side| side.recording.additions()).collect();
        let extent: &Vec<_> =
            &additions.iter().filter_map(|step| Some(&step.result.as_ref()?.lead)).collect();
        let stairs = Staircase { axes: self.axes, leads: &[], extent, own: None };
        for (side, &place) in self.shown().zip(places.iter()) {
            view::draw(side, desk, screen, place, &typesetter.clone().shortening(), stairs);
        }
        screen.react(
            area,
            Self::on_wheel(|building, _, way| building.each(|side| side.move_by(way, 1))),
        );
    }

    fn is_shown(&self, strategy: Strategy) -> bool {
        self.shows_both || strategy == self.strategy
    }

    fn shown(&self) -> impl Iterator<Item = &Side> {
        self.sides.iter().filter(|side| self.is_shown(side.strategy))
    }

    /// Moves the sides on show, and pauses.
    fn each(&mut self, change: impl FnMut(&mut Side)) {
        let (both, strategy) = (self.shows_both, self.strategy);
        self.sides.iter_mut().filter(|side| both || side.strategy == strategy).for_each(change);
        self.playing_since = None;
    }

    fn play(&mut self, desk: &mut Desk) {
        if self.playing_since.take().is_some() {
            return;
        }
        if self.shown().all(Side::is_at_end) {
            self.each(|side| side.step = 0);
        }
        self.playing_since = Some(desk.now);
    }
}

impl Component for Construction {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        KEYS.offers(self, desk)
    }

    fn refresh(&mut self, desk: &mut Desk) {
        for &strategy in Strategy::ALL {
            if self.is_shown(strategy) && self.sides.iter().all(|side| side.strategy != strategy) {
                self.sides.push(Side::start(self.question.clone(), strategy, &desk.workers));
                self.sides.sort_by_key(|side| side.strategy.key());
            }
        }
        self.sides.iter_mut().for_each(Side::collect);
        if self.deadline(desk).is_some_and(|due| due <= desk.now) {
            self.each(|side| side.move_by(Way::Forward, 1));
            self.playing_since = Some(desk.now).filter(|_| !self.shown().all(Side::is_at_end));
        }
    }

    fn activities(&self) -> Vec<Activity> {
        self.sides.iter().filter_map(Side::activity).collect()
    }

    fn stop(&mut self) {
        self.sides.iter_mut().for_each(Side::stop);
    }

    fn frame(&self, _: &Desk, framing: &mut Framing) {
        framing.show = match self.strategy {
            _ if self.shows_both => Show::BothStrategies,
            Strategy::Mora => Show::Mora,
            Strategy::Lazard => Show::Lazard,
        };
        framing.rows = self.shown().map(Side::place).collect();
    }

    fn steer(&mut self, desk: &mut Desk, framing: &Framing) {
        self.strategy = if framing.show == Show::Mora { Strategy::Mora } else { Strategy::Lazard };
        self.shows_both = framing.show == Show::BothStrategies;
        self.refresh(desk);
        let mut rows = framing.rows.iter();
        self.each(|side| side.step = rows.next().copied().unwrap_or(usize::MAX));
    }
}
