//! The Divide view: the paper's three divisions, step by step.

mod form;
mod view;

use std::sync::Arc;
use std::time::Duration;

pub use form::{Preset, Ring, parted};

use self::form::{Form, Part, Read};
use super::background::{PATIENCE, discard};
use super::component::{Activity, Section};
use super::keys::Key::{BackTab, Char, Down, Enter, Esc, Left, Right, Tab, Up};
use super::steps::{Opening, Steps, mora, operator, series};
use super::widgets::{Editor, Typing};
use crate::notation::Labelled;
use crate::question::DivisionKind;
use crate::session::{DivideInput, Framing};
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
    title: "Divide: outside the inputs",
    bindings: &[
        Binding::<Divide>::new(&[Esc], "Stop the division", |_, desk| desk.send(Message::Stop))
            .hint("stop")
            .when(|divide, _| !divide.activities().is_empty()),
        Binding::<Divide>::new(&[Char('e')], "Edit P", |divide, _| {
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
                divide.load(desk, &Preset::Series.input(), None);
            },
        )
        .hint("series"),
        Binding::<Divide>::new(
            &[Char('d')],
            "The paper's example for operators",
            |divide, desk| {
                divide.load(desk, &Preset::Operators.input(), None);
            },
        )
        .hint("D̂"),
        Binding::<Divide>::new(&[Char('m')], "An example of Mora's division", |divide, desk| {
            divide.load(desk, &Preset::Mora.input(), None)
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
    steps: Steps,
}

impl Divide {
    pub fn of(input: &DivideInput) -> Self {
        Self { form: Form::of(input), ..Self::default() }
    }

    pub fn sections() -> [Section; 3] {
        [FORM_KEYS.section(), STEP_KEYS.section(), KEYS.section()]
    }

    pub fn load(&mut self, desk: &mut Desk, input: &DivideInput, ring: Option<Ring>) {
        self.form = Form::of(input);
        self.form.ring = ring;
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
}

fn opening(kind: DivisionKind, read: Arc<Read>) -> Opening {
    Opening::new(kind.label(), move |work| match kind {
        DivisionKind::Series => series::walkthrough(&read.problem, work),
        DivisionKind::Dhat => operator::walkthrough(&read.problem, work),
        DivisionKind::Mora => mora::walkthrough(&read.problem, work),
    })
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
        let own = match self.focus {
            Some(_) => FORM_KEYS.offers(self, desk),
            None => {
                self.steps.offers(desk).into_iter().chain(STEP_KEYS.offers(self, desk)).collect()
            }
        };
        own.into_iter().chain(KEYS.offers(self, desk)).collect()
    }

    fn refresh(&mut self, desk: &mut Desk) {
        self.form.follow_text(&desk.workers, desk.theme, Duration::ZERO);
        self.steps.refresh(desk);
        let Some(read) = self.form.read().filter(|_| self.submitted) else { return };
        self.submitted = false;
        match read {
            Err(mistake) => self.focus = Some(mistake.part),
            Ok(read) => {
                let steps = Steps::of(desk, opening(self.form.kind, read.clone()));
                discard(std::mem::replace(&mut self.steps, steps));
                self.focus = None;
            }
        }
    }

    fn activities(&self) -> Vec<Activity> {
        self.steps.activities()
    }

    fn stop(&mut self) {
        self.steps.stop();
    }

    fn frame(&self, _: &Desk, framing: &mut Framing) {
        (framing.rows, framing.scroll) = (self.steps.rows().collect(), self.steps.scroll());
    }

    fn steer(&mut self, desk: &mut Desk, framing: &Framing) {
        self.steps.follow(desk, &framing.rows, framing.scroll);
    }

    fn parts(&mut self) -> Vec<&mut dyn Component> {
        vec![&mut self.steps]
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
