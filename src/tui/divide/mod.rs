//! The Divide view: the paper's three divisions, step by step.

mod form;
mod mora;
mod operator;
mod series;
mod sheet;
mod view;

use std::time::Duration;

pub use form::{Preset, Ring, parted};
pub use view::draw;

use self::form::{Form, Part};
use self::sheet::Sheet;
use super::app::{App, Field, View};
use super::background::{Derived, PATIENCE};
use super::keys::Key::{
    BackTab, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use super::keys::{Binding, Keymap, Way};
use super::widgets::Scroll;
use crate::notation::Labelled;
use crate::question::DivisionKind;
use crate::session::DivideInput;

const FORM_KEYS: Keymap = Keymap {
    title: "Divide: the inputs",
    bindings: &[
        Binding::new(&[Enter], "Divide", submit).hint("divide"),
        Binding::pair(&[Left, Right], "Choose the division", change_kind)
            .hint("change")
            .when(|app| app.divide.focus == Some(Part::Kind)),
        Binding::pair(&[Up, Down], "Previous field, next field", next_part).hint("field"),
        Binding::new(&[Esc], "Leave the inputs", |app| app.divide.focus = None).hint("back"),
    ],
};

const STEP_KEYS: Keymap = Keymap {
    title: "Divide: the steps",
    bindings: &[
        Binding::new(&[Esc], "Stop the division", App::stop_computing)
            .hint("stop")
            .when(|app| app.divide.is_working()),
        Binding::pair(
            &[Left, Right, Up, Down, Char('k'), Char('j')],
            "Step back, step forward",
            |app, way| {
                app.divide.move_by(way, 1);
            },
        )
        .hint("step")
        .when(has_sheet),
        Binding::pair(&[Home, End], "The start, the result", |app, way| {
            app.divide.move_by(way, usize::MAX);
        })
        .when(has_sheet),
        Binding::pair(&[PageUp, PageDown, Char('K'), Char('J')], "Scroll the step", |app, way| {
            app.divide.page.by_page(way);
        })
        .when(has_sheet),
        Binding::new(&[Char('e'), Enter], "Edit P", |app| app.divide.focus = Some(Part::Dividend))
            .hint("edit"),
    ],
};

const KEYS: Keymap = Keymap {
    title: "Divide",
    bindings: &[
        Binding::new(&[Char('t')], "The same inputs by the next kind of division", |app| {
            change_kind(app, Way::Forward);
            submit(app);
        })
        .hint("next kind")
        .when(|app| !app.divide.form.dividend.text().is_empty()),
        Binding::new(&[Char('s')], "The paper's example for power series", |app| {
            load(app, Preset::Series);
        })
        .hint("series"),
        Binding::new(&[Char('d')], "The paper's example for operators", |app| {
            load(app, Preset::Operators);
        })
        .hint("D̂"),
        Binding::new(&[Char('m')], "An example of Mora's division", |app| load(app, Preset::Mora))
            .hint("Mora example"),
        Binding::pair(&[BackTab, Tab], "Move among the fields and the steps", next_part),
    ],
};

pub const KEYMAPS: &[&Keymap] = &[&FORM_KEYS, &STEP_KEYS, &KEYS];

#[derive(Default)]
pub struct Divide {
    pub form: Form,
    /// `None` is the table of steps.
    focus: Option<Part>,
    /// Whether a division was asked for and the parser has not yet answered.
    submitted: bool,
    /// By the number of the request.
    sheet: Derived<usize, Sheet>,
    /// The selected row; anything past the last row means that one.
    pub row: usize,
    table: Scroll,
    page: Scroll,
}

impl Divide {
    pub fn of(input: &DivideInput) -> Self {
        Self { form: Form::of(input), ..Self::default() }
    }

    pub fn field(&self) -> Option<Field> {
        match self.focus? {
            Part::Kind => None,
            Part::Dividend => Some(Field::Dividend),
            Part::Divisors => Some(Field::Divisors),
            Part::Precision => Some(Field::Precision),
        }
    }

    pub fn is_working(&self) -> bool {
        self.sheet.is_working()
    }

    pub fn stop(&mut self) {
        if self.is_working() {
            self.sheet.clear();
        }
    }

    fn move_by(&mut self, way: Way, distance: usize) {
        let rows = self.sheet.value().map_or(0, |sheet| sheet.rows.len());
        self.row = way.moved(self.row.min(rows.saturating_sub(1)), distance, rows);
        self.page.to(0);
    }
}

pub fn keymaps(app: &App) -> Vec<&'static Keymap> {
    vec![if app.divide.focus.is_some() { &FORM_KEYS } else { &STEP_KEYS }, &KEYS]
}

fn has_sheet(app: &App) -> bool {
    app.divide.sheet.value().is_some()
}

fn change_kind(app: &mut App, way: Way) {
    app.divide.form.kind = way.cycled(app.divide.form.kind, DivisionKind::ALL);
}

fn next_part(app: &mut App, way: Way) {
    let mut ring = vec![
        Some(Part::Dividend),
        Some(Part::Divisors),
        Some(Part::Precision),
        Some(Part::Kind),
        None,
    ];
    ring.retain(|&part| {
        part != Some(Part::Precision) || app.divide.form.kind != DivisionKind::Mora
    });
    app.divide.focus = way.cycled(app.divide.focus, &ring);
}

pub fn load(app: &mut App, preset: Preset) {
    app.divide.form = Form::of(&preset.input());
    submit(app);
}

pub fn receive_dividend(app: &mut App, ring: Ring, dividend: &str, basis: &str) {
    let form = &mut app.divide.form;
    form.ring = Some(ring);
    form.dividend.set(dividend);
    if !basis.is_empty() {
        form.divisors.set(basis);
    }
    form.kind = DivisionKind::Mora;
    app.view = View::Divide;
    submit(app);
}

pub fn receive_divisor(app: &mut App, ring: Ring, divisor: &str) {
    let form = &mut app.divide.form;
    form.ring = Some(ring);
    let earlier = form.divisors.text().trim();
    form.divisors.set(&if earlier.is_empty() {
        divisor.into()
    } else {
        format!("{earlier}; {divisor}")
    });
    (app.view, app.divide.focus) = (View::Divide, Some(Part::Dividend));
}

fn submit(app: &mut App) {
    app.divide.submitted = true;
    app.divide.form.follow_text(&app.workers, app.theme, PATIENCE);
    refresh(app);
}

pub fn refresh(app: &mut App) {
    let divide = &mut app.divide;
    divide.form.follow_text(&app.workers, app.theme, Duration::ZERO);
    divide.sheet.wait(Duration::ZERO);
    let Some(read) = divide.form.read().filter(|_| divide.submitted) else { return };
    divide.submitted = false;
    match read {
        Err(mistake) => divide.focus = Some(mistake.part),
        Ok(problem) => {
            let (problem, request) =
                (problem.clone(), divide.sheet.key().map_or(0, |last| last + 1));
            divide.sheet.follow(request, |_| {
                app.workers.spawn(app.workers.limits.control(), move |control| {
                    Sheet::of(&problem, control)
                })
            });
            (divide.focus, divide.row) = (None, 0);
        }
    }
}
