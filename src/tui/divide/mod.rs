//! The Divide view: the paper's three divisions, step by step.

mod form;
mod mora;
mod operator;
mod series;
mod view;
mod walkthrough;

use std::time::Duration;

pub use form::{Preset, Ring, parted};

use self::form::{Form, Part};
use self::walkthrough::{Problem, Walkthrough, Writer};
use super::background::{Derived, PATIENCE};
use super::component::Section;
use super::keys::Key::{
    BackTab, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use super::widgets::{Editor, Scroll, Typing};
use crate::control::Control;
use crate::error::Result;
use crate::notation::Labelled;
use crate::question::DivisionKind;
use crate::session::DivideInput;
use crate::tui::component::{Binding, Component, Keymap, Offer};
use crate::tui::desk::Desk;
use crate::tui::keys::Way;
use crate::tui::message::Message;

const FORM_KEYS: Keymap<Divide> = Keymap {
    title: "Divide: the inputs",
    bindings: &[
        Binding::new(&[Enter], "Divide", submit).hint("divide"),
        Binding::<Divide>::pair(&[Left, Right], "Choose the division", change_kind)
            .hint("change")
            .when(|divide, _| divide.focus == Some(Part::Kind)),
        Binding::pair(&[Up, Down], "Previous field, next field", next_part).hint("field"),
        Binding::<Divide>::new(&[Esc], "Leave the inputs", |divide, _| divide.focus = None)
            .hint("back"),
    ],
};

const STEP_KEYS: Keymap<Divide> = Keymap {
    title: "Divide: the steps",
    bindings: &[
        Binding::<Divide>::new(&[Esc], "Stop the division", |_, desk| desk.send(Message::Stop))
            .hint("stop")
            .when(|divide, _| divide.is_working()),
        Binding::<Divide>::pair(
            &[Left, Right, Up, Down, Char('k'), Char('j')],
            "Step back, step forward",
            |divide, _, way| {
                divide.move_by(way, 1);
            },
        )
        .hint("step")
        .when(has_walkthrough),
        Binding::<Divide>::pair(&[Home, End], "The start, the result", |divide, _, way| {
            divide.move_by(way, usize::MAX);
        })
        .when(has_walkthrough),
        Binding::<Divide>::pair(
            &[PageUp, PageDown, Char('K'), Char('J')],
            "Scroll the step",
            |divide, _, way| {
                divide.page.by_page(way);
            },
        )
        .when(has_walkthrough),
        Binding::<Divide>::new(&[Char('e'), Enter], "Edit P", |divide, _| {
            divide.focus = Some(Part::Dividend)
        })
        .hint("edit"),
    ],
};

const KEYS: Keymap<Divide> = Keymap {
    title: "Divide",
    bindings: &[
        Binding::<Divide>::new(
            &[Char('t')],
            "The same inputs by the next kind of division",
            |divide, desk| {
                change_kind(divide, desk, Way::Forward);
                submit(divide, desk);
            },
        )
        .hint("next kind")
        .when(|divide, _| !divide.form.dividend.text().is_empty()),
        Binding::<Divide>::new(
            &[Char('s')],
            "The paper's example for power series",
            |divide, desk| {
                divide.load(desk, Preset::Series);
            },
        )
        .hint("series"),
        Binding::<Divide>::new(
            &[Char('d')],
            "The paper's example for operators",
            |divide, desk| {
                divide.load(desk, Preset::Operators);
            },
        )
        .hint("D̂"),
        Binding::<Divide>::new(&[Char('m')], "An example of Mora's division", |divide, desk| {
            divide.load(desk, Preset::Mora)
        })
        .hint("Mora example"),
        Binding::pair(&[BackTab, Tab], "Move among the fields and the steps", next_part),
    ],
};

#[derive(Default)]
pub struct Divide {
    pub form: Form,
    /// `None` is the table of steps.
    focus: Option<Part>,
    /// Whether a division was asked for and the parser has not yet answered.
    submitted: bool,
    /// By the number of the request.
    walkthrough: Derived<usize, Walkthrough>,
    /// The selected row; anything past the last row means that one.
    pub row: usize,
    table: Scroll,
    page: Scroll,
}

impl Divide {
    pub fn of(input: &DivideInput) -> Self {
        Self { form: Form::of(input), ..Self::default() }
    }

    pub fn sections() -> [Section; 3] {
        [FORM_KEYS.section(), STEP_KEYS.section(), KEYS.section()]
    }

    pub fn load(&mut self, desk: &mut Desk, preset: Preset) {
        self.form = Form::of(&preset.input());
        submit(self, desk);
    }

    pub fn receive_dividend(&mut self, desk: &mut Desk, ring: Ring, dividend: &str, basis: &str) {
        let form = &mut self.form;
        form.ring = Some(ring);
        form.dividend.set(dividend);
        if !basis.is_empty() {
            form.divisors.set(basis);
        }
        form.kind = DivisionKind::Mora;
        submit(self, desk);
    }

    pub fn receive_divisor(&mut self, ring: Ring, divisor: &str) {
        let form = &mut self.form;
        form.ring = Some(ring);
        let earlier = form.divisors.text().trim();
        form.divisors.set(&if earlier.is_empty() {
            divisor.into()
        } else {
            format!("{earlier}; {divisor}")
        });
        self.focus = Some(Part::Dividend);
    }

    pub fn is_working(&self) -> bool {
        self.walkthrough.is_working()
    }

    pub fn stop(&mut self) {
        if self.is_working() {
            self.walkthrough.clear();
        }
    }

    fn move_by(&mut self, way: Way, distance: usize) {
        let rows = self.walkthrough.value().map_or(0, |walkthrough| walkthrough.rows.len());
        self.row = way.moved(self.row.min(rows.saturating_sub(1)), distance, rows);
        self.page.to(0);
    }
}

fn walk_through(problem: &Problem, control: &Control) -> Result<Walkthrough> {
    let writer = Writer { problem, control };
    match problem.kind {
        DivisionKind::Series => series::walkthrough(&writer),
        DivisionKind::Dhat => operator::walkthrough(&writer),
        DivisionKind::Mora => mora::walkthrough(&writer),
    }
}

fn has_walkthrough(divide: &Divide, _: &Desk) -> bool {
    divide.walkthrough.value().is_some()
}

fn change_kind(divide: &mut Divide, _: &mut Desk, way: Way) {
    divide.form.kind = way.cycled(divide.form.kind, DivisionKind::ALL);
}

fn next_part(divide: &mut Divide, _: &mut Desk, way: Way) {
    let mut ring = vec![
        Some(Part::Dividend),
        Some(Part::Divisors),
        Some(Part::Precision),
        Some(Part::Kind),
        None,
    ];
    ring.retain(|&part| part != Some(Part::Precision) || divide.form.kind != DivisionKind::Mora);
    divide.focus = way.cycled(divide.focus, &ring);
}

fn submit(divide: &mut Divide, desk: &mut Desk) {
    divide.submitted = true;
    divide.form.follow_text(&desk.workers, desk.theme, PATIENCE);
    divide.refresh(desk);
}

impl Component for Divide {
    fn offers(&self, desk: &Desk) -> Vec<Offer> {
        let own = if self.focus.is_some() { FORM_KEYS } else { STEP_KEYS };
        [own, KEYS].iter().flat_map(|keys| keys.offers(self, desk)).collect()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.form.follow_text(&desk.workers, desk.theme, Duration::ZERO);
        self.walkthrough.wait(Duration::ZERO);
        let Some(read) = self.form.read().filter(|_| self.submitted) else { return };
        self.submitted = false;
        match read {
            Err(mistake) => self.focus = Some(mistake.part),
            Ok(problem) => {
                let (problem, request) =
                    (problem.clone(), self.walkthrough.key().map_or(0, |last| last + 1));
                self.walkthrough.follow(request, |_| {
                    desk.workers.spawn(desk.workers.limits.control(), move |control| {
                        walk_through(&problem, control)
                    })
                });
                (self.focus, self.row) = (None, 0);
            }
        }
    }

    fn typing(&self) -> Option<Typing> {
        self.focus.filter(|&part| part != Part::Kind).map(|_| Typing::Line)
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        match self.focus? {
            Part::Kind => None,
            Part::Dividend => Some(&mut self.form.dividend),
            Part::Divisors => Some(&mut self.form.divisors),
            Part::Precision => Some(&mut self.form.precision),
        }
    }
}
